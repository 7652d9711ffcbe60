"""What an index means, by NumPy's rules."""

from __future__ import annotations

import operator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Positions = range | NDArray[np.intp]  # a range has a step of 1


class Selection(NamedTuple):
    rows: Positions
    cols: Positions
    shape: tuple[int, ...]  # as NumPy has it, without the axes that an integer indexes

    @property
    def matrix_shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.cols)

    def broadcast(self, entries: NDArray[Any]) -> NDArray[Any]:
        for shape in (self.shape, self.matrix_shape):
            try:
                return np.broadcast_to(entries, shape).reshape(self.matrix_shape)
            except ValueError:
                continue
        raise ValueError(f"cannot assign entries of shape {entries.shape} to a selection of shape {self.matrix_shape}")


def is_full_mask(key: object, shape: tuple[int, int]) -> bool:
    if not isinstance(key, np.ndarray | list):
        return False
    mask = np.asarray(key)
    return mask.dtype == np.bool_ and mask.shape == shape


def _out_of_bounds(index: int, axis: int, size: int) -> IndexError:
    return IndexError(f"index {index} is out of bounds for axis {axis} with size {size}")


def _array_positions(indices: NDArray[Any], axis: int, size: int) -> Positions:
    if indices.ndim != 1:
        raise IndexError(f"an index array has one dimension, not the shape {indices.shape}")
    if indices.dtype == np.bool_:
        if len(indices) != size:
            raise IndexError(f"a mask of length {len(indices)} does not match axis {axis} with size {size}")
        return np.flatnonzero(indices)
    if len(indices) == 0:
        return range(0)
    if indices.dtype.kind not in "iu":
        raise IndexError(f"an index array holds integers or booleans, not {indices.dtype}")
    for extreme in (int(indices.min()), int(indices.max())):
        if not -size <= extreme < size:
            raise _out_of_bounds(extreme, axis, size)
    return indices.astype(np.intp) % size


def _classify(index: Any) -> int | slice | NDArray[Any]:
    if isinstance(index, slice):
        return index
    if isinstance(index, list | tuple | range) or np.ndim(index) > 0:
        return np.asarray(index)
    if isinstance(index, bool | np.bool_) or not hasattr(index, "__index__"):
        raise IndexError(f"an index is an integer, a slice, an index array or a mask, not {index!r}")
    return operator.index(index)


def _positions(index: int | slice | NDArray[Any], axis: int, size: int) -> Positions:
    if isinstance(index, np.ndarray):
        return _array_positions(index, axis, size)
    if isinstance(index, int):
        if not -size <= index < size:
            raise _out_of_bounds(index, axis, size)
        return range(index % size, index % size + 1)
    span = range(size)[index]
    if len(span) > 1 and span.step != 1:
        return np.arange(len(span), dtype=np.intp) * span.step + span.start
    return range(span.start, span.start + len(span)) if span else range(0)


def select(key: Any, shape: tuple[int, int]) -> Selection:
    given = list(key) if isinstance(key, tuple) else [key]
    dots = [i for i, index in enumerate(given) if index is Ellipsis]
    gap = dots[0] if dots else len(given)
    before, after = given[:gap], given[gap + 1 :]
    if len(before) + len(after) > 2:
        raise IndexError(f"a matrix has two dimensions, but {len(before) + len(after)} were indexed")
    rows, cols = map(_classify, before + [slice(None)] * (2 - len(before) - len(after)) + after)
    if isinstance(rows, np.ndarray) and isinstance(cols, np.ndarray):
        if rows.shape != (rows.size, 1) or cols.shape != (1, cols.size):
            raise IndexError(
                "two index arrays pick single entries in NumPy and a block in Sage: "
                "write A[np.ix_(rows, cols)] for the block, or np.asarray(A)[rows, cols] for the entries"
            )
        rows, cols = rows.ravel(), cols.ravel()
    down, across = _positions(rows, 0, shape[0]), _positions(cols, 1, shape[1])
    kept = tuple(len(positions) for positions, index in ((down, rows), (across, cols)) if not isinstance(index, int))
    return Selection(down, across, kept)
