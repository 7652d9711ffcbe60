"""NumPy's functions on our types. Those that move entries keep the ring, those that count or locate give plain arrays,
and all others are refused, since they would compute over the integers."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from . import _sources
from ._core import Entries, ReadOnly, Ring, Value, compact_array, given_dtype, numbers_of, with_ring
from ._rings import GF


def _names(*groups: str) -> list[str]:
    return " ".join(groups).split()


UNIQUE = _names("unique unique_all unique_counts unique_inverse unique_values")  # only their first result has entries

# The functions that move or pick entries, with the positions of the arguments that hold those.
MOVING: dict[str, Sequence[int]] = dict.fromkeys(
    _names(
        "array_split block broadcast_to column_stack concatenate copy delete dstack expand_dims fftshift flip fliplr",
        "flipud hsplit hstack ifftshift matrix_transpose moveaxis pad ravel repeat reshape resize roll rollaxis rot90",
        "row_stack sliding_window_view split squeeze stack swapaxes tile transpose unstack vsplit vstack",
        "amax amin diag diagflat diagonal max min partition sort take take_along_axis tril trim_zeros triu",
        "ones_like zeros_like",
    )
    + UNIQUE,
    (0,),
)
MOVING |= dict.fromkeys(_names("append full_like intersect1d setdiff1d setxor1d union1d"), (0, 1))
MOVING |= dict.fromkeys(_names("atleast_1d atleast_2d atleast_3d"), range(64))
MOVING |= {"choose": (1,), "compress": (1,), "extract": (1,), "insert": (0, 2), "select": (1, 2), "where": (1, 2)}
ENTRY_OPTIONS = _names("constant_values initial")
MOVING_PADS = _names("constant edge reflect symmetric wrap")

# These count, locate or compare the entries. So does a sum over GF(2).
COUNTING = _names(
    "bincount count_nonzero digitize histogram histogram2d histogram_bin_edges histogramdd",
    "argmax argmin argpartition argsort argwhere diag_indices_from flatnonzero in1d isin lexsort nonzero",
    "ravel_multi_index searchsorted tril_indices_from triu_indices_from unravel_index",
    "all allclose any array_equal array_equiv isclose",
)
# These describe, convert or store what np.asarray gives.
DESCRIBING = _names(
    "can_cast iscomplexobj isrealobj may_share_memory ndim result_type shape shares_memory size",
    "array2string array_repr array_str astype ix_ packbits save savetxt savez savez_compressed",
)
WRITE_TO_FIRST = _names("copyto fill_diagonal place put put_along_axis putmask")

REPLACEMENTS = {
    "det": "A.det()",
    "dot": "A @ B",
    "eig": "A.eigenspaces()",
    "eigvals": "A.eigenspaces()",
    "empty_like": "np.zeros_like(A)",
    "inner": "v @ w",
    "inv": "A.inverse()",
    "kron": "fq.kron(A, B)",
    "matmul": "A @ B",
    "matrix_power": "A ** k",
    "matrix_rank": "A.rank()",
    "outer": "fq.matrix([v]).T @ fq.matrix([w])",
    "poly": "A.charpoly()",
    "polyval": "A.evaluate(coefficients)",
    "solve": "A.solve(B)",
    "sum": "sum(A) for the sum of the rows, np.count_nonzero(A) for the weight",
    "trace": "A.trace()",
}

# For the functions to which older versions of NumPy give no signature.
OLD_PARAMETERS = {"concatenate": ["arrays", "axis", "out"], "copyto": ["dst"], "where": ["condition", "x", "y"]}


@functools.cache
def _parameters(function: Callable[..., Any]) -> list[str]:
    """The names that may be given by position."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return OLD_PARAMETERS.get(function.__name__, ["a"])
    return [each.name for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]


def _is_nest(value: object) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, str | bytes | range)


def _leaves(value: Any) -> Iterator[Any]:
    if _is_nest(value):
        for item in value:
            yield from _leaves(item)
    else:
        yield value


def _converted(value: Any, convert: Callable[[Any], Any]) -> Any:
    if not _is_nest(value):
        return convert(value)
    return (tuple if isinstance(value, tuple) else list)(_converted(item, convert) for item in value)


def _first_ring(data: Any) -> Ring | None:
    return next((each.ring for each in _leaves(data) if isinstance(each, Entries)), None)


def _as_numbers(value: Any) -> Any:
    return np.asarray(value) if isinstance(value, Value) else value


def _as_compact_numbers(value: Any) -> Any:
    return compact_array(value) if isinstance(value, Entries) else _as_numbers(value)


def _as_entries(value: Any, ring: Ring) -> Any:
    """A number such as -1 may be a marker as well as an element, so nothing is reduced. The array is read-only, and
    so then is a result that is a view of it."""
    if _sources.own_ring(value) is None and not np.isin(value, np.arange(ring.order)).all():
        raise ValueError(
            f"what NumPy puts among entries over {ring!r} must be from 0 to {ring.order - 1}: "
            "write A.ring(x) for an element, or np.asarray(A) for the entries as integers"
        )
    numbers = numbers_of(value, ring)
    numbers.setflags(write=False)
    return numbers


def _with_ring(result: Any, ring: Ring) -> Any:
    if np.ndim(result) > 2:
        return result.astype(given_dtype(ring))
    return with_ring(np.asarray(result), ring)


def _computes(name: str, given: dict[str, Any]) -> bool:
    if name == "pad":
        return given.get("mode", "constant") not in MOVING_PADS or given.get("reflect_type") == "odd"
    if name == "sum":
        return _first_ring(given["a"]) != GF(2)
    return not any(name in names for names in (MOVING, COUNTING, DESCRIBING, WRITE_TO_FIRST))


def _check(name: str, parameters: list[str], given: dict[str, Any]) -> None:
    if _computes(name, given):
        raise TypeError(
            f"numpy's {name} does not compute over a finite ring: "
            f"use {REPLACEMENTS.get(name, 'our own operators and methods')}, or np.asarray(A) for plain integers"
        )
    if _first_ring(given.get(parameters[0] if name in WRITE_TO_FIRST else "out")):
        raise ReadOnly(f"numpy's {name} cannot write to a matrix: assign to A[rows, cols], or to A[:] for all of it")


def call(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    name, parameters = function.__name__, _parameters(function)
    given = dict(zip(parameters, args, strict=False)) | kwargs
    _check(name, parameters, given)

    places = MOVING.get(name, ())
    entry_keys = {*places, *(each for i, each in enumerate(parameters) if i in places), *ENTRY_OPTIONS}
    entries = [value for key, value in [*enumerate(args), *kwargs.items()] if key in entry_keys]
    wants_plain = given.get("dtype") is not None or given.get("out") is not None
    ring = None if wants_plain or not places else _first_ring(entries)

    def converted(key: int | str, value: Any) -> Any:
        if ring is None or key not in entry_keys:
            return _converted(value, _as_compact_numbers if name in COUNTING else _as_numbers)
        return _converted(value, functools.partial(_as_entries, ring=ring))

    arrays = [converted(i, value) for i, value in enumerate(args)]
    # Unwrapped, the function cannot come back here with a matrix that some other container hides.
    result = inspect.unwrap(function)(*arrays, **{key: converted(key, value) for key, value in kwargs.items()})
    if ring is None:
        return result
    if name in UNIQUE and isinstance(result, tuple):
        return getattr(result, "_make", tuple)([_with_ring(result[0], ring), *result[1:]])
    return _converted(result, functools.partial(_with_ring, ring=ring))
