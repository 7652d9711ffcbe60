"""galois's products and eliminations, done here. Each returns None to leave the job to galois."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _galois, _galois_costs
from ._core import Matrix, Ring, compact_array, matrix

LARGEST_ORDER = 65536


class _Rings(dict[Any, Ring | None]):
    """Ours for each of galois's fields, or None. functools.cache would add 4% to galois's smallest products."""

    def __missing__(self, field: Any) -> Ring | None:
        return self.setdefault(field, _galois.ring_of(field) if field.order <= LARGEST_ORDER else None)


rings = _Rings()


def _is_plain(array: Any, field: Any) -> bool:
    """Whether it is a vector or a matrix of this very field, with entries, which are not Python's objects."""
    return type(array) is field and 1 <= array.ndim <= 2 and array.size > 0 and not array.dtype.hasobject


def _ours(entries: NDArray[Any], ring: Ring) -> Matrix:
    """The library imports contiguous bytes fastest, and galois's entries are in range, so NumPy converts them first."""
    convert = np.asarray if entries.flags.forc else np.array
    return matrix(convert(entries, np.uint8 if ring.order <= 256 else None), ring)


def theirs(entries: Any, field: Any, dtype: Any) -> Any:
    return field._view(np.asarray(entries).astype(dtype, copy=False))


def _size_class(dtype: np.dtype[Any]) -> tuple[int, bool]:
    """It orders the types by their largest integers."""
    return dtype.itemsize, dtype.kind == "u"


def product(field: Any, a: Any, b: Any, out: Any, options: dict[str, Any]) -> Any:
    ring = rings[field]
    if ring is None or not _is_plain(a, field) or not _is_plain(b, field) or a.shape[-1] != len(b):
        return None
    inner = len(b)
    rows, cols = a.size // inner, b.size // inner
    if a.ndim + b.ndim == 2 or out is not None or options.keys() - {"casting"}:
        return None
    if not _galois_costs.product_gains(ring, rows, inner, cols):
        return None
    result = _ours(a, ring) @ _ours(np.asarray(b).reshape(inner, cols), ring)
    dtype = a.dtype if ring.degree > 1 or _size_class(a.dtype) < _size_class(b.dtype) else b.dtype
    return theirs(compact_array(result).reshape(a.shape[:-1] + b.shape[1:]), field, dtype)


def echelon_form(field: Any, a: Any, ncols: Any) -> Any:
    """The reduced matrix and its number of pivots."""
    ring = rings[field]
    if ring is None or not _is_plain(a, field) or a.ndim != 2:
        return None
    rows, cols = a.shape
    searched = cols if ncols is None else ncols
    if not isinstance(searched, int | np.integer) or not 0 < searched <= cols:
        return None
    nonzero = int(np.count_nonzero(np.asarray(a)[:, :searched]))
    if nonzero == 0:
        return a.copy(), 0
    if not _galois_costs.elimination_gains(ring, rows, cols, int(searched), nonzero):
        return None
    reduced, pivots = _ours(a, ring).rref(ncols=searched)
    return theirs(compact_array(reduced), field, a.dtype), len(pivots)


def determinant(field: Any, a: Any) -> Any:
    ring = rings[field]
    if ring is None or not _is_plain(a, field) or a.shape != (len(a), len(a)):
        return None
    return theirs(int(_ours(a, ring).det()), field, a.dtype if len(a) in (2, 3) else field.dtypes[0])
