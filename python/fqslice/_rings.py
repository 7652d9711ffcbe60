"""The public way to a field. Pickles call `_core.GF` instead, with the modulus by position."""

from __future__ import annotations

import operator
from typing import NoReturn, SupportsIndex

from ._core import Ring, make_ring


def GF(order: SupportsIndex, *refused: NoReturn, modulus: SupportsIndex | None = None) -> Ring:
    """The field of this order. An extension's modulus is the Conway polynomial, unless one is given as the number
    whose digits in base p are its coefficients.

    >>> fq.GF(256), fq.GF(256, modulus=0x11b)
    (GF(256), GF(256, modulus=0x11b))
    """
    if refused:
        raise TypeError(
            "a second argument of fq.GF could be a degree or a modulus: write fq.GF(p**n), or fq.GF(q, modulus=m)"
        )
    return make_ring(operator.index(order), None if modulus is None else operator.index(modulus), True)
