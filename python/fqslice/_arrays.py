"""NumPy's arrays and Python's numbers, taken exactly or refused."""

from __future__ import annotations

import numbers
import operator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._ambiguity import out_of_range

NO_INTEGER, SIGNED, UNSIGNED, BOOLEAN = range(4)  # as in binding/integers.pxi


def is_scalar(value: object) -> bool:
    return isinstance(value, numbers.Number | np.generic) or getattr(value, "ndim", None) == 0


def integer_kind(given: type) -> int:
    if issubclass(given, bool | np.bool_):
        return BOOLEAN
    if issubclass(given, np.unsignedinteger):
        return UNSIGNED
    return SIGNED if issubclass(given, numbers.Integral) and hasattr(given, "__index__") else NO_INTEGER


def whole_number(value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        if isinstance(value, np.ndarray) and value.ndim == 0:
            return whole_number(value.item())
        if not isinstance(value, numbers.Real | np.bool_):
            raise TypeError(f"an entry must be an integer, not {type(value).__name__}") from None
    real: Any = value
    if real != real or abs(real) == float("inf") or real != int(real):
        raise ValueError(f"an entry must be a whole number, not {value}")
    return int(real)


def plain(data: object) -> NDArray[Any]:
    """The data as an ordinary array, with no integer rounded on the way."""
    for part in data if isinstance(data, list | tuple) else [data]:
        if np.any(getattr(part, "_mask", False)):
            raise ValueError("a masked entry has no value; use .filled(0) if it is zero")
    try:
        array = np.asarray(data)
    except ValueError as error:
        raise ValueError("the rows must be sequences of numbers, all of one length") from error
    if array.ndim == 0:
        raise TypeError(f"expected a matrix or a vector, not {type(data).__name__}")
    if array.dtype.kind != "f" or isinstance(data, np.ndarray):
        return array
    if isinstance(data, list | tuple):
        return np.array(data, dtype=object)
    if np.any(np.abs(array) >= np.float64(2**53)):
        raise ValueError(
            f"this {type(data).__name__} turns into floats, which may have rounded its integers: "
            "convert it with .astype(object) first"
        )
    return array


def integers(array: NDArray[Any], order: int, degree: int) -> NDArray[Any]:
    """The same elements in a type that the library takes."""
    kind = array.dtype.kind
    if kind in "biu":
        return array.astype(f"{kind}{array.itemsize}")
    if kind not in "fO":
        raise TypeError(f"entries must be integers, not {array.dtype}")
    if kind == "f":
        with np.errstate(invalid="ignore", over="ignore"):
            rounded = array.astype(np.int64)
            if np.all((rounded == array) & (np.abs(rounded) < 2**53) & np.isfinite(array)):
                return rounded
    values = [whole_number(value) for value in array.flat]
    if degree > 1 and not all(0 <= value < order for value in values):
        raise out_of_range(order)
    return np.array([value % order for value in values], dtype=np.int64).reshape(array.shape)


def cast(entries: NDArray[Any], dtype: DTypeLike) -> NDArray[Any]:
    converted = entries.astype(dtype, copy=False)
    if converted.dtype.kind in "iu" and not np.can_cast(entries.dtype, dtype) and np.any(converted != entries):
        raise ValueError(f"the entry {entries.max()} does not fit in {converted.dtype}")
    return converted


def packed_rows(data: Any, cols: int) -> NDArray[np.uint8]:
    """Packed bits as a contiguous array with a row of bytes for each row."""
    array = np.frombuffer(data, np.uint8) if isinstance(data, bytes | bytearray) else plain(data)
    if array.dtype != np.uint8:
        if array.size > 0 and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() > 255):
            raise ValueError(f"packed bits are integers from 0 to 255, but the data has other entries of {array.dtype}")
        array = array.astype(np.uint8)
    width = (cols + 7) // 8
    # Packing a whole matrix as one run of bits gives the same bytes as packing its rows only if those fill their bytes.
    if array.ndim == 1 and (len(array) == width or (cols > 0 and cols % 8 == 0 and len(array) % width == 0)):
        array = array.reshape(len(array) // width if width else 1, width)
    if array.ndim != 2 or array.shape[1] != width:
        raise ValueError(
            f"{cols} columns take {width} bytes in each row, as from np.packbits(entries, axis=1), "
            f"but the data has shape {array.shape}"
        )
    return np.ascontiguousarray(array)
