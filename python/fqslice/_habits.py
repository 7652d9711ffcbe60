"""Warnings for the habits from NumPy and galois that would give a wrong answer in silence."""

from __future__ import annotations

import operator
import sys
import warnings
from types import FrameType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ._core import Ring

OLD_DISPATCH = "<__array_function__ internals>"  # what stands between NumPy 1.24's functions and their callers

LOST_CHANGE = (
    "this changes a copy, which is then lost: A[i], A[rows, cols] and A.T are copies, not views. "
    "Write to the matrix itself, as in A[i, j] = x"
)
NO_VECTOR = "A[i] is a matrix of one row, not a vector: write A[i, j] for an entry, or A.row(i) for the row's entries"
SUM_WITH_NUMBER = (
    "a number cannot be added to a matrix: write A[i, j] += x for one entry, "
    "A + np.full(A.shape, x) for all of them, or A + fq.identity(n, A.ring).scale(x) for the diagonal"
)
SUM_OF_LINE = (
    "A[i] and A[:, j] are matrices, whose items are rows and not entries: "
    "write np.sum(A[i]), or A.row_weights() and A.col_weights() to count the nonzero entries"
)


class UsageWarning(UserWarning):
    """A statement does what it always has, but that is probably not what was meant."""


def _users_frame() -> tuple[FrameType | None, int]:
    """The innermost frame outside the package, and its stack level as seen from this function's caller."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and (frame.f_globals.get("__package__") == __package__ or frame.f_code.co_filename == OLD_DISPATCH):
        frame, level = frame.f_back, level + 1
    return frame, level


def warn(message: str) -> None:
    warnings.warn(message, UsageWarning, stacklevel=_users_frame()[1])


def caller_names(value: object) -> bool:
    """From Python 3.14 on, using a local variable adds no reference, so the count cannot tell it from a temporary."""
    frame = _users_frame()[0] if sys.version_info >= (3, 14) else None
    return frame is not None and any(local is value for local in frame.f_locals.values())


def _has_wrapped(entries: Any, order: int) -> bool:
    """Whether an unsigned entry is both outside the ring and in the upper half of its type."""
    if not isinstance(entries, np.ndarray | np.generic) or entries.dtype.kind != "u" or entries.size == 0:
        return False
    return int(entries.max()) >= max(order, 1 << (8 * entries.itemsize - 1))


def _warn_of_wrapping(entries: Any, ring: Ring) -> None:
    warn(
        f"the {entries.dtype} {entries.max()} is outside {ring!r}, and is probably a negative number that has wrapped "
        "round, which reduces to the wrong element: write -x.astype(int) or A.ring.sub(0, x) for -x"
    )


def check_unsigned(entries: Any, ring: Ring) -> None:
    """Modulo a power of 2, wrapping round changes no element. But over GF(2), large entries may be packed bits."""
    if not _has_wrapped(entries, ring.order):
        return
    if ring.order % 2 == 1:
        _warn_of_wrapping(entries, ring)
    elif ring.order == 2 and entries.ndim > 0 and np.any((entries > 1) & (entries < np.iinfo(entries.dtype).max)):
        warn(
            f"the {entries.dtype} {entries.max()} is taken modulo 2, but looks like packed bits: "
            "write fq.from_packbits(data, cols) for those, or else data % 2"
        )


def check_multiple(k: Any, ring: Ring) -> None:
    """Warns if the k of `k * A` may be meant as an element's number, or seems to have wrapped round."""
    count, p = operator.index(k), ring.characteristic
    if p <= count < ring.order:
        warn(
            f"over {ring!r}, {count} * A is the sum of {count} copies of A: "
            f"write A.scale({count}) for the element with that number, or {count % p} * A for the sum"
        )
    elif p % 2 == 1 and _has_wrapped(k, ring.order):
        _warn_of_wrapping(k, ring)


def check_bit_order(rows: NDArray[np.uint8], cols: int, bitorder: str) -> None:
    """The unused bits of each row's last byte are zero, which may show that the other order was meant."""
    if cols % 8 == 0 or rows.size == 0:
        return
    seen = int(np.bitwise_or.reduce(rows[:, -1]))
    unused = {"big": 0xFF >> cols % 8, "little": 0xFF << cols % 8}
    other = "little" if bitorder == "big" else "big"
    if seen & unused[bitorder] and not seen & unused[other]:
        warn(f"bits past column {cols} are set, and are ignored: the data looks as if it needs bitorder={other!r}")


def negative_element(number: int, ring: Ring) -> str:
    return f"no element of {ring!r} has the number {number}: write A.ring.sub(0, {-number}) for the negative of one"


def second_is_modulus(order: int, second: int) -> str:
    return (
        f"the second argument of fq.GF is a modulus, not a degree. Write fq.GF({order}**{second}) for the field of "
        "that order, or modulus= for a polynomial"
    )
