"""An element's or a modulus's number, whose digits in base p are its coefficients, with the constant term first."""

from __future__ import annotations

from collections.abc import Iterable
from typing import SupportsInt


def coefficients_of(number: int, p: int, count: int) -> list[int]:
    return [number // p**i % p for i in range(count)]


def number_with(coefficients: Iterable[SupportsInt], p: int) -> int:
    return sum(int(coefficient) * p**i for i, coefficient in enumerate(coefficients))
