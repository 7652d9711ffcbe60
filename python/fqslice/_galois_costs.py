"""Whether a job is quicker here than in galois, with the conversions. Times are in nanoseconds, and are estimates that
lean towards galois. `./run bench python galois` shows the call that gains least."""

from __future__ import annotations

from ._core import Ring

FEWEST_LINES, FEWEST_WIDE_LINES = 64, 512  # rows and columns in a product over a prime below 256, and above
OUR_CALL = 15_000
THEIR_PRODUCT, THEIR_TERM = 40_000, 2.5  # over an extension field
THEIR_PIVOT, THEIR_ROW, THEIR_ENTRY = 50_000, 100, 3  # for a pivot, and for each row and entry that it changes


def _our_time(ring: Ring, groups: int) -> int:
    """Where the choice is close, our time goes on conversions, which take a row's entries in groups of 64.
    A group costs about 12 for each bit of an element's number if the planes are the bits of a byte, and else 80."""
    bits_of_a_byte = ring.order <= 256 and (ring.degree == 1 or ring.characteristic == 2)
    for_a_group = ((ring.order - 1).bit_length() + 2) * (12 if bits_of_a_byte else 80)
    return OUR_CALL + for_a_group * groups


def product_gains(ring: Ring, rows: int, inner: int, cols: int) -> bool:
    """Over a prime field, galois multiplies floats with BLAS. That wins unless each entry that we convert takes part
    in many terms."""
    if ring.degree == 1:
        return min(rows, cols) >= (FEWEST_LINES if ring.order <= 256 else FEWEST_WIDE_LINES)
    groups = rows * ((inner + 63) // 64) + (inner + rows) * ((cols + 63) // 64)
    return _our_time(ring, groups) < THEIR_PRODUCT + THEIR_TERM * rows * inner * cols


def elimination_gains(ring: Ring, rows: int, cols: int, searched: int, nonzero: int) -> bool:
    """Pivots are sought in `searched` columns, which have so many nonzero entries. galois skips the zeros, and
    its time shrinks with the rank as ours does not, so only a quarter of the possible pivots count."""
    pivots = max(1, min(rows, searched, nonzero) // 4)
    for_a_pivot = THEIR_PIVOT + nonzero / searched * (THEIR_ROW + THEIR_ENTRY * cols)
    return _our_time(ring, rows * ((cols + 63) // 64)) < pivots * for_a_pivot
