"""SciPy's sparse matrices. None is ever made dense as bytes."""

from __future__ import annotations

import sys
from typing import Any

from ._ambiguity import AmbiguousData, check_unsigned
from ._core import Matrix, Ring, compact_array, from_coordinates

BAND_ENTRIES = 1 << 24
LAYOUTS = "csr", "csc", "coo", "bsr", "dia", "dok", "lil"
KINDS = [f"{layout}_{kind}" for layout in LAYOUTS for kind in ("array", "matrix")]


def is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def _check_repeated_booleans(entries: Any) -> None:
    merged = entries.copy()
    merged.sum_duplicates()
    if merged.data.sum() < entries.data.sum():
        raise AmbiguousData(
            "True is repeated, which makes True in SciPy and 1 + 1 in the ring: "
            "call .sum_duplicates() first for the one, or build the matrix from integers for the other"
        )


def from_scipy(data: Any, ring: Ring) -> Matrix:
    """Repeated entries add up in the ring."""
    if data.ndim > 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {data.shape}")
    entries = (data.reshape((1, data.shape[0])) if data.ndim == 1 else data).tocoo()
    check_unsigned(entries.data, ring)
    if entries.dtype == bool and not getattr(data, "has_canonical_format", False):
        _check_repeated_booleans(entries)
    return from_coordinates(entries.shape, entries.row, entries.col, entries.data, ring)


def to_scipy(matrix: Matrix, kind: str) -> Any:
    import scipy.sparse

    if kind not in KINDS:
        raise ValueError(f"{kind!r} is no class of scipy.sparse; the classes are {', '.join(KINDS)}")
    rows, cols = matrix.shape
    height = 1 + BAND_ENTRIES // (cols + 1)
    bands = [scipy.sparse.csr_array(compact_array(matrix[top : top + height])) for top in range(0, rows or 1, height)]
    return getattr(scipy.sparse, kind)(scipy.sparse.vstack(bands), dtype=matrix.dtype)
