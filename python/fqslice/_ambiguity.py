"""Data that could mean two things is refused. Each message says how to write either."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ._core import Ring


class AmbiguousData(ValueError):
    """Unlike other data that cannot be converted, this does not simply count as unequal in a comparison."""


def out_of_range(order: int) -> AmbiguousData:
    return AmbiguousData(
        f"over GF({order}) an integer is an element's number, which must be from 0 to {order - 1}: "
        "write -A.ring(x) for an element's negative, or x % A.ring.characteristic for a multiple of 1"
    )


def row_or_column() -> AmbiguousData:
    return AmbiguousData(
        "here a vector could mean a column as well as a row: write A[:, [j]] or fq.matrix([v]).T for a column, "
        "fq.matrix([v]) for a row, or fq.vector(v) to make a plain vector of A[:, j] or v.T"
    )


def _has_wrapped(entries: Any, order: int) -> bool:
    """Whether an unsigned entry is both outside the ring and in the upper half of its type."""
    if not isinstance(entries, np.ndarray | np.generic) or entries.dtype.kind != "u" or entries.size == 0:
        return False
    return int(entries.max()) >= max(order, 1 << (8 * entries.itemsize - 1))


def check_unsigned(entries: Any, ring: Ring) -> None:
    """Modulo a power of 2, wrapping round changes no element. But over GF(2), large entries may be packed bits."""
    if not _has_wrapped(entries, ring.order):
        return
    if ring.order % 2 == 1:
        raise AmbiguousData(
            f"the {entries.dtype} {entries.max()} is outside {ring!r}, and may be a negative number that has wrapped "
            "round: write -x.astype(int) for -x, or x.astype(int) to reduce the number as it stands"
        )
    if ring.order == 2 and entries.ndim > 0 and np.any((entries > 1) & (entries < np.iinfo(entries.dtype).max)):
        raise AmbiguousData(
            f"the {entries.dtype} {entries.max()} may be packed bits, or an integer to take modulo 2: "
            "write fq.from_packbits(data, cols) for bits, or data % 2 for integers"
        )


def check_multiple(k: Any, ring: Ring) -> None:
    """The k of `k * A` may be meant as an element's number, or may have wrapped round."""
    count, p = operator.index(k), ring.characteristic
    if p <= count < ring.order:
        raise AmbiguousData(
            f"over {ring!r}, the factor {count} could be the element with that number, or a sum of {count} ones: "
            f"write A.scale({count}) or A.ring({count}) * A for the element, and {count % p} * A for the sum"
        )
    check_unsigned(k, ring)


def check_bit_order(rows: NDArray[np.uint8], cols: int, bitorder: str) -> None:
    """The unused bits of each row's last byte are zero, which may show that the other order was meant."""
    if cols % 8 == 0 or rows.size == 0:
        return
    seen = int(np.bitwise_or.reduce(rows[:, -1]))
    unused = {"big": 0xFF >> cols % 8, "little": 0xFF << cols % 8}
    other = "little" if bitorder == "big" else "big"
    if seen & unused[bitorder] and not seen & unused[other]:
        raise AmbiguousData(
            f"bits past column {cols} are set, so the data seems to need bitorder={other!r}: name that order, "
            f"or drop the bits with fq.from_packbits(data, {8 * rows.shape[1]}, {bitorder!r})[:, :{cols}]"
        )
