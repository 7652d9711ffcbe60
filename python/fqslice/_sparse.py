"""SciPy's sparse matrices. None is ever made dense as bytes."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _habits
from ._core import Matrix, Ring, from_coordinates

BAND_ENTRIES = 1 << 24
LAYOUTS = "csr", "csc", "coo", "bsr", "dia", "dok", "lil"
KINDS = [f"{layout}_{kind}" for layout in LAYOUTS for kind in ("array", "matrix")]

Array = NDArray[Any]


def is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def _sum_repeats(rows: Array, cols: Array, values: Array) -> tuple[Array, Array, Array]:
    """To SciPy, repeated entries add up in their own type, which is not how they would in the ring."""
    order = np.lexsort((cols, rows))
    rows, cols = rows[order], cols[order]
    first = np.flatnonzero((np.diff(rows, prepend=-1) != 0) | (np.diff(cols, prepend=-1) != 0))
    return rows[first], cols[first], np.add.reduceat(values[order], first, dtype=values.dtype.type)


def from_scipy(data: Any, ring: Ring, wary: bool = True) -> Matrix:
    """A wary import warns of integers that seem to have wrapped round."""
    if data.ndim > 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {data.shape}")
    entries = (data.reshape((1, data.shape[0])) if data.ndim == 1 else data).tocoo()
    triples = entries.row, entries.col, entries.data
    if not getattr(data, "has_canonical_format", False):
        triples = _sum_repeats(*triples)
    result = from_coordinates(entries.shape, *triples, ring)
    if wary:
        _habits.check_unsigned(triples[2], ring)
    return result


def to_scipy(matrix: Matrix, kind: str) -> Any:
    import scipy.sparse

    if kind not in KINDS:
        raise ValueError(f"{kind!r} is no class of scipy.sparse; the classes are {', '.join(KINDS)}")
    rows, cols = matrix.shape
    height = 1 + BAND_ENTRIES // (cols + 1)
    bands = [scipy.sparse.csr_array(np.asarray(matrix[top : top + height])) for top in range(0, rows or 1, height)]
    return getattr(scipy.sparse, kind)(scipy.sparse.vstack(bands))
