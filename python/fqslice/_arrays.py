"""NumPy's arrays and Python's numbers, taken exactly or refused."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

if TYPE_CHECKING:
    from ._core import Matrix

LARGEST_SHOWN = 20

# The functions of NumPy that would silently compute over the integers or the reals.
ARITHMETIC = frozenset(
    "convolve correlate cross cumprod cumsum dot einsum inner kron outer prod tensordot trace vdot".split()  # noqa: SIM905
)


def out_of_range(order: int) -> str:
    return f"over GF({order}) an integer is an element's number, which must be from 0 to {order - 1}"


def is_scalar(value: object) -> bool:
    return isinstance(value, numbers.Number | np.generic) or getattr(value, "ndim", None) == 0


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
    nested = isinstance(data, list | tuple)
    for part in data if isinstance(data, list | tuple) else [data]:
        if np.any(getattr(part, "_mask", False)):
            raise ValueError("a masked entry has no value; use .filled(0) if it is zero")
    try:
        array = np.asarray(data)
    except ValueError as error:
        raise ValueError("the rows must be sequences of numbers, all of one length") from error
    if array.ndim == 0:
        raise TypeError(f"expected a matrix or a vector, not {type(data).__name__}")
    return np.array(data, dtype=object) if nested and array.dtype.kind == "f" else array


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
        raise ValueError(out_of_range(order))
    return np.array([value % order for value in values], dtype=np.int64).reshape(array.shape)


def cast(entries: NDArray[Any], dtype: DTypeLike | None) -> NDArray[Any]:
    if dtype is None:
        return entries
    converted = entries.astype(dtype, copy=False)
    if converted.dtype.kind in "iu" and not np.can_cast(entries.dtype, dtype) and np.any(converted != entries):
        raise ValueError(f"the entry {entries.max()} does not fit in {converted.dtype}")
    return converted


def numpy_function(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any], kind: type) -> Any:
    """Lets NumPy's functions see a matrix's entries, unless they would pass for arithmetic over its ring."""
    if function.__name__ in ARITHMETIC or function.__module__.startswith("numpy.linalg"):
        raise TypeError(
            f"numpy's {function.__name__} does not compute over a finite ring: "
            "use the matrix's own operators and methods, or np.asarray(A) for its entries as integers"
        )

    def unwrap(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return (list if isinstance(value, list) else tuple)(unwrap(item) for item in value)
        return np.asarray(value) if isinstance(value, kind) else value

    if isinstance(kwargs.get("out"), kind) or function in (np.copyto, np.fill_diagonal, np.put, np.putmask, np.place):
        raise TypeError(f"numpy's {function.__name__} cannot write to a matrix: assign to A[rows, cols]")
    return function(*unwrap(args), **{name: unwrap(value) for name, value in kwargs.items()})


def describe(matrix: Matrix) -> str:
    rows, cols = matrix.shape
    if not (0 < rows <= LARGEST_SHOWN and 0 < cols <= LARGEST_SHOWN):
        return f"<{rows} x {cols} matrix over {matrix.ring!r}>"
    entries = np.array2string(np.asarray(matrix), separator=", ", prefix="matrix(", max_line_width=200)
    return f"matrix({entries}, {matrix.ring!r})"
