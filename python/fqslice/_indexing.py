"""The rarer forms of an index, rewritten as those that binding/selection.pxi reads."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Index = int | slice | NDArray[Any]


def broadcast(entries: NDArray[Any], numpy_shape: tuple[int, ...], shape: tuple[int, int]) -> NDArray[Any]:
    """NumPy's shape of a selection lacks the axes that an integer indexes."""
    for attempt in (numpy_shape, shape):
        try:
            return np.broadcast_to(entries, attempt).reshape(shape)
        except ValueError:
            continue
    raise ValueError(f"cannot assign entries of shape {entries.shape} to a selection of shape {shape}")


def is_full_mask(key: object, shape: tuple[int, int]) -> bool:
    if not isinstance(key, list) and not hasattr(key, "__array__"):
        return False
    mask = np.asarray(key)
    return mask.dtype == np.bool_ and mask.shape == shape


def _classify(index: Any) -> Index:
    if isinstance(index, slice):
        return index
    if isinstance(index, list | tuple | range) or np.ndim(index) > 0:
        return np.asarray(index)
    if isinstance(index, bool | np.bool_) or not hasattr(index, "__index__"):
        raise IndexError(f"an index is an integer, a slice, an index array or a mask, not {index!r}")
    return operator.index(index)


def _plain(index: Index) -> Index:
    if not isinstance(index, np.ndarray):
        return index
    if index.ndim != 1:
        raise IndexError(f"an index array has one dimension, not the shape {index.shape}")
    if len(index) == 0 and index.dtype != np.bool_:
        return slice(0)
    if index.dtype.kind not in "biu":
        raise IndexError(f"an index array holds integers or booleans, not {index.dtype}")
    return index.astype(index.dtype.newbyteorder("="))


def rows_and_cols(key: Any) -> tuple[Index, Index]:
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
    return _plain(rows), _plain(cols)
