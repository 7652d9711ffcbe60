"""Telling apart the kinds of data that users hold."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _arrays, _flint, _galois, _sage, _sparse
from ._ambiguity import AmbiguousData
from ._core import OTHER_RING, Element, Matrix, Ring, Value, Vector, as_ring, compact_array, matrix, vector
from ._optional import is_instance


def foreign_ring(ring: object) -> Ring:
    if _galois.is_field(ring):
        return _galois.ring_of(ring)
    if _sage.is_parent(ring) and (found := _sage.ring_of(ring)):
        return found
    raise TypeError(f"expected a ring, such as fq.GF(7), or a field's order, not {ring!r}")


def own_ring(data: Any) -> Ring | None:
    if isinstance(data, Value):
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
        raise ValueError(f"the data is over {own!r}, but expected {ring!r}; {OTHER_RING}")
    return own or ring


def is_element_with_ring(value: object) -> bool:
    scalar = _sage.is_element(value) and not _sage.is_matrix(value) and not _sage.is_vector(value)
    scalar = scalar or isinstance(value, Element) or _flint.is_element(value) or _arrays.is_scalar(value)
    return scalar and own_ring(value) is not None


def is_pauli_string(value: object) -> bool:
    return is_instance(value, "stim", "PauliString")


def _refuse_pauli_string(value: object) -> None:
    if is_pauli_string(value):
        raise AmbiguousData(
            "a Pauli string is no row of entries: fq.stabilizer_distance takes it as it is, "
            "and np.concatenate(pauli.to_numpy()) is its row (x | z)"
        )


def element_number(value: Any, ring: Ring) -> Any:
    if not is_element_with_ring(value):
        return value
    _agreed_ring(value, ring)
    return _sage.number_of(value) if _sage.is_element(value) else int(value)


def _unwrap_list(items: Any, ring: Ring | None, depth: int = 0) -> tuple[list[Any], Ring | None]:
    """Rows and entries that have a ring bring it inside lists too."""
    if {*map(type, items)} <= {int, np.ndarray}:
        return items, ring
    unwrapped = []
    ring = common_ring(ring, items)
    for item in items:
        ring = _agreed_ring(item, ring)
        _refuse_pauli_string(item)
        if isinstance(item, list | tuple) and depth == 0:
            item, ring = _unwrap_list(item, ring, 1)
        elif isinstance(item, Vector) or (ring and _sage.is_vector(item)):
            item = compact_array(vector(item, ring))
        elif isinstance(item, Matrix):
            if 1 not in item.shape or depth > 0:
                raise ValueError(
                    "a list of matrices is data only if each is one row: fq.vstack and fq.block join others"
                )
            item = compact_array(item).ravel()
        elif ring and is_element_with_ring(item):
            item = element_number(item, ring)
        elif getattr(item, "_mask", False) is not False:
            _arrays.plain([item])
        unwrapped.append(item)
    return unwrapped, ring


def convert(data: Any, ring: Ring | None) -> tuple[Matrix, bool]:
    """The data as a matrix, and whether it is a vector, which becomes a row."""
    ring = _agreed_ring(data, ring)
    _refuse_pauli_string(data)
    if isinstance(data, list | tuple):
        data, ring = _unwrap_list(data, ring)
    if ring is None:
        raise TypeError(f"data of type {type(data).__name__} names no finite ring: write fq.matrix(data, ring)")
    if _sage.is_matrix(data) or _sage.is_vector(data):
        return _sage.from_sage(data, ring), _sage.is_vector(data)
    if _flint.is_matrix(data):
        return _flint.from_flint(data, ring), False
    if _sparse.is_sparse(data):
        return _sparse.from_scipy(data, ring), data.ndim == 1
    array = _arrays.plain(data)
    return matrix(array, ring), array.ndim == 1


def vector_like(model: Any, result: Vector) -> Any:
    """A vector of NumPy's, galois's or Sage's for a model that is one."""
    if _galois.is_array(model):
        return type(model)(compact_array(result))
    if _sage.is_vector(model):
        return vector(compact_array(result), own_ring(model) or result.ring).to_sage()
    return np.array(result) if isinstance(model, np.ndarray) else result


def coefficients_in(polynomial: Any) -> Any:
    """With the constant term first."""
    if _galois.is_polynomial(polynomial):
        return polynomial.coefficients(order="asc")
    if _sage.is_polynomial(polynomial):
        return _sage.coefficient_vector(polynomial)
    first = polynomial[:1] if isinstance(polynomial, list | tuple) else []
    if isinstance(polynomial, np.poly1d) or any(map(_galois.is_array, [polynomial, *first])):
        raise AmbiguousData(
            "galois and np.poly1d list coefficients from the highest degree down, and we from the constant term up: "
            "give galois's polynomial itself, or write fq.vector(coefficients) with the constant term first"
        )
    return polynomial
