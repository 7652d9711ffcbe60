"""The array that a comparison gives."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray


def _plain(value: Any) -> Any:
    return value.view(np.ndarray) if isinstance(value, Comparison) else value


class Comparison(np.ndarray[Any, np.dtype[np.bool_]]):
    """A boolean for each entry, with the truth value of the whole: all of them for ==, and any for !=.

    What is computed from it is an ordinary array, since `~(A == 0)` has no truth value of the whole.
    """

    equal: bool | None = None  # None in a view or a copy

    def __bool__(self) -> bool:
        entries = _plain(self)
        return bool(entries if self.equal is None else entries.all() if self.equal else entries.any())

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            options["out"] = tuple(map(_plain, options["out"]))
        if "where" in options:
            options["where"] = _plain(options["where"])
        return getattr(ufunc, method)(*map(_plain, inputs), **options)

    def __repr__(self) -> str:
        return repr(_plain(self))


def compare(entries: NDArray[Any], other: NDArray[Any] | int | None, equal: bool) -> Comparison:
    """None is a value that no entry has."""
    try:
        same = np.zeros(entries.shape, bool) if other is None else np.equal(entries, other)
    except ValueError:
        shapes = f"{entries.shape} and {np.asarray(other).shape}"
        raise ValueError(f"the shapes {shapes} do not compare entrywise; bool(A == B) compares any") from None
    result: Comparison = (same if equal else ~same).view(Comparison)
    result.equal = equal
    return result
