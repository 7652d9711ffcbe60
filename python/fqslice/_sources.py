"""Telling apart the kinds of data that users hold."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _arrays, _flint, _galois, _sage, _sparse
from ._core import Matrix, Ring, as_ring, matrix


def foreign_ring(ring: object) -> Ring:
    if _galois.is_field(ring):
        return _galois.ring_of(ring)
    if _sage.is_parent(ring) and (found := _sage.ring_of(ring)):
        return found
    raise TypeError(f"expected a ring, such as fq.GF(7), or a field's order, not {ring!r}")


def own_ring(data: Any) -> Ring | None:
    if isinstance(data, Matrix):
        return data.ring
    if _galois.is_array(data):
        return _galois.ring_of(type(data))
    if _sage.is_element(data):
        return _sage.ring_of(data.base_ring() if _sage.is_matrix(data) or _sage.is_vector(data) else data.parent())
    if _flint.is_matrix(data) or _flint.is_element(data):
        return _flint.ring_of(data)
    return None


def common_ring(ring: Any, data: Iterable[Any]) -> Ring | None:
    """The ring that is given, or else the first that any of the data has."""
    return next(filter(None, map(own_ring, data)), None) if ring is None else as_ring(ring)


def _agreed_ring(data: object, ring: Ring | None) -> Ring | None:
    own = own_ring(data)
    if ring and own and own != ring:
        raise ValueError(f"the data is over {own!r}, but expected {ring!r}")
    return own or ring


def is_foreign_element(value: object) -> bool:
    scalar = _sage.is_element(value) and not _sage.is_matrix(value) and not _sage.is_vector(value)
    return (scalar or _flint.is_element(value) or _arrays.is_scalar(value)) and own_ring(value) is not None


def element_number(value: Any, ring: Ring) -> Any:
    if not is_foreign_element(value):
        return value
    _agreed_ring(value, ring)
    return _sage.number_of(value) if _sage.is_element(value) else int(value)


def _unwrap_list(items: Any, ring: Ring | None, depth: int = 0) -> tuple[list[Any], Ring | None]:
    """Rows and entries that have a ring bring it inside lists too."""
    if {*map(type, items)} <= {int, np.ndarray}:
        return items, ring
    unwrapped = []
    for item in items:
        ring = _agreed_ring(item, ring)
        if (isinstance(item, list | tuple) or _sage.is_vector(item)) and depth == 0:
            item, ring = _unwrap_list(list(item), ring, 1)
        elif isinstance(item, Matrix):
            if 1 not in item.shape or depth > 0:
                raise ValueError(
                    "a list of matrices is data only if each is one row: fq.vstack and fq.block join others"
                )
            item = np.asarray(item).ravel()
        elif ring and is_foreign_element(item):
            item = element_number(item, ring)
        elif getattr(item, "_mask", False) is not False:
            _arrays.plain([item])
        unwrapped.append(item)
    return unwrapped, ring


def convert(data: Any, ring: Ring | None) -> tuple[Matrix, bool]:
    """The data as a matrix, and whether it is a vector, which becomes a row."""
    ring = _agreed_ring(data, ring)
    if isinstance(data, Matrix):
        return data, False
    if isinstance(data, list | tuple):
        data, ring = _unwrap_list(data, ring)
    if ring is None:
        raise TypeError(f"data of type {type(data).__name__} names no finite ring: write fq.matrix(data, ring)")
    if _sage.is_matrix(data) or _sage.is_vector(data):
        return _sage.from_sage(data.row() if _sage.is_vector(data) else data, ring), _sage.is_vector(data)
    if _flint.is_matrix(data):
        return _flint.from_flint(data, ring), False
    if _sparse.is_sparse(data):
        return _sparse.from_scipy(data, ring), data.ndim == 1
    array = _arrays.plain(data)
    return matrix(array, ring), array.ndim == 1
