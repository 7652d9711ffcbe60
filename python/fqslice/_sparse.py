"""SciPy's sparse matrices, in memory and in .npz files. None is ever made dense as bytes."""

from __future__ import annotations

import sys
from collections.abc import Mapping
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


def from_scipy(data: Any, ring: Ring) -> Matrix:
    if data.ndim > 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {data.shape}")
    entries = (data.reshape((1, data.shape[0])) if data.ndim == 1 else data).tocoo()
    triples = entries.row, entries.col, entries.data
    if not getattr(data, "has_canonical_format", False):
        triples = _sum_repeats(*triples)
    result = from_coordinates(entries.shape, *triples, ring)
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


def _saved_triples(saved: Mapping[str, Array], layout: str, shape: list[int]) -> tuple[Array, Array, Array]:
    values = saved["data"]
    if layout == "coo":
        rows, cols = saved["coords"] if "coords" in saved else (saved["row"], saved["col"])
        return rows, cols, values
    if layout == "dia":
        cols = np.broadcast_to(np.arange(values.shape[1]), values.shape)
        rows = cols - saved["offsets"][:, None]
        inside = (rows >= 0) & (rows < shape[0]) & (cols < shape[1])
        return rows[inside], cols[inside], values[inside]
    starts, minor = saved["indptr"], saved["indices"]
    if starts[0] != 0 or starts[-1] != len(minor) or np.any(np.diff(starts) < 0):
        raise ValueError("its index pointers do not match its indices")
    major = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    if layout == "bsr":
        block, down, across = np.indices(values.shape).reshape(3, -1)
        return major[block] * values.shape[1] + down, minor[block] * values.shape[2] + across, values.ravel()
    return {"csr": (major, minor, values), "csc": (minor, major, values)}[layout]


def saved_shape(saved: Mapping[str, Array]) -> list[int]:
    shape: list[int] = saved["shape"].tolist()
    if len(shape) != 2:
        raise ValueError(f"a matrix has two dimensions, but the data has shape {shape}")
    return shape


def from_npz(saved: Mapping[str, Array], shape: list[int], ring: Ring) -> Matrix:
    """Reads what scipy.sparse.save_npz wrote, without SciPy."""
    layout = saved["format"].astype(str).item()
    rows, cols, values = _saved_triples(saved, layout, shape)
    if not rows.shape == cols.shape == values.shape or rows.dtype.kind not in "iu" or cols.dtype.kind not in "iu":
        raise ValueError("its indices do not match its values")
    if rows.size and min(rows.min(), cols.min()) < 0:
        raise ValueError("it has a negative index")
    return from_coordinates(shape, *_sum_repeats(rows.astype(np.int64), cols.astype(np.int64), values), ring)
