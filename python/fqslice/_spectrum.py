"""Orders and eigenspaces, from the factors of the minimal polynomial.

The order follows Celler and Leedham-Green. Modulo an irreducible factor of degree d, the order of x divides q^d - 1,
and is found from the primes of that number. A repeated factor adds a power of the characteristic.
"""

from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

from . import _flint
from ._core import Element, Matrix, identity, matrix

# The bounds on the effort for each cyclotomic factor of q^d - 1. They keep it to a few seconds.
LARGEST_SIEVED = 180  # bits in a number that is factored completely
ELLIPTIC_CURVES = {400: 56, 1000: 46, 3000: 36}  # up to this many bits in a number, primes of this many are sought
TRIAL_DIVISION = 15  # in a larger number, primes of this many bits are sought

Powers = dict[int, int]  # the exponent of each factor of a number


class OrderError(ArithmeticError):
    """A matrix's order depends on a number that resists factoring. The attribute `multiple` is a multiple of the order,
    and `unfactored` lists its composite factors, of which the order may need only a part."""

    def __init__(self, multiple: int, unfactored: list[int]) -> None:
        super().__init__(multiple, unfactored)
        self.multiple = multiple
        self.unfactored = unfactored

    def __str__(self) -> str:
        multiple = self.multiple if self.multiple < 10**300 else f"a number of {self.multiple.bit_length()} bits"
        return (
            f"the order divides {multiple}, which is this error's attribute `multiple`, "
            f"but a factor of {max(self.unfactored).bit_length()} bits resists factoring"
        )


def _is_prime(number: int) -> bool:
    return bool(_flint.imported().fmpz(number).is_probable_prime())


@functools.lru_cache(maxsize=1024)
def _cyclotomic_factors(p: int, k: int) -> list[tuple[int, int]]:
    """The factors of the k-th cyclotomic polynomial's value at p, with exponents. What resists stays as one factor."""
    value = _flint.imported().fmpz_poly.cyclotomic(k)(p)
    sought = next((bits for size, bits in ELLIPTIC_CURVES.items() if value.bit_length() <= size), TRIAL_DIVISION)
    factors = []
    for part, exponent in [(value, 1)] if value.bit_length() <= LARGEST_SIEVED else value.factor_smooth(sought, 0):
        pieces = part.factor() if part.bit_length() <= LARGEST_SIEVED else [(part, 1)]
        factors += [(int(piece), exponent * count) for piece, count in pieces]
    return factors


def _factors_of_unit_count(p: int, n: int) -> Powers:
    """The factors of p^n - 1, which is the product of the cyclotomic polynomials of n's divisors, at p."""
    powers: Powers = {}
    for k in range(1, n + 1):
        for factor, exponent in _cyclotomic_factors(p, k) if n % k == 0 else []:
            powers[factor] = powers.get(factor, 0) + exponent
    return powers


def _product(powers: list[tuple[int, int]]) -> int:
    return math.prod(factor**exponent for factor, exponent in powers)


def _order_of_residue(x: Any, modulus: Any, multiple: list[tuple[int, int]]) -> Powers:
    """The order of x, factored, given the factors of a multiple of it. Raising x to the product of one half of those
    factors leaves an element whose order has only the other half, so each half is solved alone."""
    if x.is_one():
        return {}
    if len(multiple) == 1:
        factor, most = multiple[0]
        rest = _order_of_residue(x.pow_mod(factor, modulus), modulus, [(factor, most - 1)]) if most > 1 else {}
        return {factor: 1 + rest.get(factor, 0)}
    first, second = multiple[: len(multiple) // 2], multiple[len(multiple) // 2 :]
    in_first = _order_of_residue(x.pow_mod(_product(second), modulus), modulus, first)
    return in_first | _order_of_residue(x.pow_mod(_product(first), modulus), modulus, second)


def _order_over_field(a: Matrix) -> tuple[int, list[int]]:
    """A multiple of the order, and its composite factors. It is the order itself if there are none."""
    ring, p = a.ring, a.ring.characteristic
    _flint.imported()  # before the work that would be in vain without it
    coefficients = a.minpoly().tolist()
    if coefficients[0] == 0:
        raise np.linalg.LinAlgError("a singular matrix has no multiplicative order")
    minimal = _flint.polynomial(coefficients, ring)
    x = (minimal * 0 + 1).left_shift(1)
    order, needed = 1, set[int]()
    for factor, repeats in minimal.factor()[1]:
        powers = _order_of_residue(
            x % factor, factor, [*_factors_of_unit_count(p, ring.degree * factor.degree()).items()]
        )
        unipotent_part = next(p**e for e in range(repeats) if p**e >= repeats)
        order = math.lcm(order, _product([*powers.items()]), unipotent_part)
        needed |= powers.keys()
    return order, sorted(factor for factor in needed if not _is_prime(factor))


def multiplicative_order(a: Matrix) -> int:
    order, unfactored = _order_over_field(a if a.ring.is_field else matrix(np.asarray(a) % 2, 2))
    if not a.ring.is_field:  # what is the identity modulo 2 has an order that is a power of 2
        power, one = a**order, identity(len(a), a.ring)
        while power != one:
            power, order = power @ power, 2 * order
    if unfactored:
        raise OrderError(order, unfactored)
    return order


def eigenspaces(a: Matrix) -> list[tuple[int | Element, Matrix]]:
    _flint.imported()  # before the work that would be in vain without it
    roots = _flint.polynomial(a.charpoly().tolist(), a.ring).roots()
    one = identity(len(a), a.ring)
    eigenvalues = sorted(_flint.number_of(root, a.ring) for root, _ in roots)
    return [(a.ring(value), (a - one.scale(value)).null_space()) for value in eigenvalues]
