#!/usr/bin/env python3
"""Prints include/fqslice/ring/field_tables.h: each extension field's Conway polynomial and product scheme.

A scheme multiplies polynomials in z whose coefficients lie in a subfield GF(p^s) = GF(p)(w), so it suits any modulus.
Its linear forms are residues modulo small polynomials (Chinese remainders), and the map back is solved for.
"""

import functools
import itertools
import textwrap
from collections.abc import Iterator

Poly = tuple[int, ...]  # coefficients, lowest first
Form = tuple[int, ...]

PRIMES = [p for p in range(2, 256) if all(p % d for d in range(2, p))]
LARGEST_TABULATED_PRIME = 7  # the others have points enough for the library to interpolate
LARGEST_ORDER = 65536
# P. L. Montgomery's 13 products for five terms, as the coefficients that each one sums.
FIVE_TERMS = ("01234", "0234", "0124", "0134", "023", "124", "34", "01", "04", "4", "3", "1", "0")


def digits(number: int, base: int, count: int) -> Poly:
    return tuple(number // base**i % base for i in range(count))


def number_of(coefficients: Poly, base: int) -> int:
    return sum(c * base**i for i, c in enumerate(coefficients))


class Field:
    """GF(p^s), with its elements numbered as in the library. For s > 1, p is 2."""

    def __init__(self, p: int, s: int = 1) -> None:
        self.p, self.s, self.order = p, s, p**s
        self.prime = self if s == 1 else field(p)

    def add(self, x: int, y: int) -> int:
        return x ^ y if self.p == 2 else (x + y) % self.p

    @functools.cache  # noqa: B019, as the few fields live to the end
    def mul(self, x: int, y: int) -> int:
        if self.s == 1:
            return x * y % self.p
        product = multiply(self.prime, digits(x, self.p, self.s), digits(y, self.p, self.s))
        return number_of(remainder(self.prime, product, conway(self.p, self.s)), self.p)

    def dot(self, xs: Poly, ys: Poly) -> int:
        return functools.reduce(self.add, map(self.mul, xs, ys), 0)


@functools.cache
def field(p: int, s: int = 1) -> Field:
    return Field(p, s)


def multiply(k: Field, f: Poly, g: Poly) -> Poly:
    product = [0] * (len(f) + len(g) - 1)
    for (i, x), (j, y) in itertools.product(enumerate(f), enumerate(g)):
        product[i + j] = k.add(product[i + j], k.mul(x, y))
    return tuple(product)


def remainder(k: Field, f: Poly, monic: Poly) -> Poly:
    degree = len(monic) - 1
    rest = list(f) + [0] * degree
    for top in reversed(range(degree, len(f))):
        factor = k.mul(rest[top], k.p - 1)
        for i, c in enumerate(monic):
            rest[top - degree + i] = k.add(rest[top - degree + i], k.mul(factor, c))
    return tuple(rest[:degree])


def power_of_z(k: Field, exponent: int, modulus: Poly) -> Poly:
    result: Poly = (1,)
    for bit in f"{exponent:b}":
        result = remainder(k, (0,) * int(bit) + multiply(k, result, result), modulus)
    return result


@functools.cache
def conway(p: int, n: int) -> Poly:
    """The first primitive polynomial, in Conway's order, whose root's norms are roots of the subfields' ones."""
    k, units, one = field(p), p**n - 1, digits(1, p, n)
    divisors = [d for d in range(2, units + 1) if units % d == 0]
    primes = [d for d in divisors if all(d % e for e in divisors if e < d)]

    def agrees_with_subfield(f: Poly, d: int) -> bool:
        powers = [power_of_z(k, i * units // (p**d - 1), f) for i in range(d + 1)]
        return not any(k.dot(column, conway(p, d)) for column in zip(*powers, strict=True))

    for word in range(p**n):
        f = (*tuple(c * (-1) ** (n - i) % p for i, c in enumerate(digits(word, p, n))), 1)
        primitive = power_of_z(k, units, f) == one and all(power_of_z(k, units // r, f) != one for r in primes)
        if primitive and all(agrees_with_subfield(f, d) for d in range(1, n) if n % d == 0):
            return f
    raise AssertionError("every field has a Conway polynomial")


def monic_polynomials(k: Field, degree: int) -> Iterator[Poly]:
    return ((*digits(i, k.order, degree), 1) for i in range(k.order**degree))


def places(k: Field, largest_degree: int) -> Iterator[Poly | None]:
    """Infinity, as None, and then the irreducible polynomials."""
    yield None
    for degree in range(1, largest_degree + 1):
        for f in monic_polynomials(k, degree):
            if all(any(remainder(k, f, g)) for d in range(1, degree // 2 + 1) for g in monic_polynomials(k, d)):
                yield f


def residue_forms(k: Field, terms: int, place: Poly | None, multiplicity: int) -> list[Form]:
    """Forms whose products give the product modulo place^multiplicity."""
    if place is None:
        return [form[::-1] for form in residue_forms(k, terms, (0, 1), multiplicity)]
    modulus = functools.reduce(functools.partial(multiply, k), [place] * multiplicity)
    if len(place) == 2:
        # Coefficients in powers of z - a. A truncated product needs only the pairs whose degrees stay below the cut.
        pairs = [(i, j) for j in range(multiplicity) for i in range(j + 1) if i + j < multiplicity or i == j]
        inner = [tuple(int(t in pair) for t in range(multiplicity)) for pair in pairs]
        shifted: Poly = (1,)
        residues = []
        for _ in range(terms):
            residues.append((shifted + (0,) * multiplicity)[:multiplicity])
            shifted = multiply(k, shifted, (k.mul(place[0], k.p - 1), 1))
    else:
        inner = product_forms(k, len(modulus) - 1)
        residues = [power_of_z(k, i, modulus) for i in range(terms)]
    return [tuple(k.dot(form, residue) for residue in residues) for form in inner]


@functools.cache
def product_forms(k: Field, terms: int) -> list[Form]:
    """The fewest forms that we know to give the product of two polynomials with this many terms."""
    if terms == 1:
        return [(1,)]
    if k.order == 2 and terms == 5:
        return [tuple(int(str(i) in summed) for i in range(terms)) for summed in FIVE_TERMS]
    if k.order == 2 and terms == 4:  # Karatsuba within Karatsuba
        return [
            tuple(x * y for x in outer for y in inner)
            for outer, inner in itertools.product(product_forms(k, 2), repeat=2)
        ]
    needed = 2 * terms - 1
    best: dict[int, list[Form]] = {0: []}  # by the degree that the moduli cover
    for place in itertools.islice(places(k, min(5, terms - 1)), 2 * needed):
        degree = 1 if place is None else len(place) - 1
        before = dict(best)
        for multiplicity in range(1, 4 if degree == 1 else 2):
            forms = residue_forms(k, terms, place, multiplicity)
            for covered, chosen in before.items():
                total = min(needed, covered + degree * multiplicity)
                if total not in best or len(chosen) + len(forms) < len(best[total]):
                    best[total] = chosen + forms
    return best[needed]


def solve(p: int, equations: list[list[int]], unknowns: int) -> list[list[int]]:
    """Each unknown's values, for the right-hand sides that follow the coefficients."""
    rows, solution = [list(row) for row in equations], {}
    for column in range(unknowns):
        pivot = next(row for row in rows if row[column] and not any(row[:column]))
        pivot[:] = [x * pow(pivot[column], -1, p) % p for x in pivot]
        for row in rows:
            if row is not pivot:
                row[:] = [(x - row[column] * y) % p for x, y in zip(row, pivot, strict=True)]
        solution[column] = pivot
    assert sum(any(row) for row in rows) == unknowns, "the forms do not determine the product"
    return [solution[column][unknowns:] for column in range(unknowns)]


def scheme(p: int, n: int, s: int) -> list[tuple[int, int]]:
    """For each product, its form and its share of the result. Digit i + s j belongs to w^i z^j."""
    k, terms = field(p, s), n // s
    basis = [tuple(p**i * (t == j) for t in range(terms)) for j in range(terms) for i in range(s)]
    forms = [
        tuple(k.prime.dot(inner, digits(k.dot(outer, element), p, s)) for element in basis)
        for outer in product_forms(k, terms)
        for inner in product_forms(k.prime, s)
    ]
    equations = [
        [form[a] * form[b] % p for form in forms]
        + [d for c in multiply(k, basis[a], basis[b]) for d in digits(c, p, s)]
        for a, b in itertools.combinations_with_replacement(range(n), 2)
    ]
    shares = solve(p, equations, len(forms))
    return [(number_of(form, p), number_of(tuple(share), p)) for form, share in zip(forms, shares, strict=True)]


def filled(rows: list[str]) -> str:
    unbroken = " ".join(row.replace(" ", "_") + "," for row in rows)
    return textwrap.fill(unbroken, 120, initial_indent=" " * 8, subsequent_indent=" " * 8).replace("_", " ")


def main() -> None:
    fields: list[str] = []
    products: list[str] = []
    for p, n in ((p, n) for p in PRIMES for n in range(2, 17) if p**n <= LARGEST_ORDER):
        towers = [s for s in (1, 2, 3) if n % s == 0 and (s == 1 or (p == 2 and s < n))]
        s, pairs = 1, []
        if p <= LARGEST_TABULATED_PRIME:
            s = min(towers, key=lambda t: len(product_forms(field(p, t), n // t)) * len(product_forms(field(p), t)))
            pairs = scheme(p, n, s)
        row = p**n, p, number_of(conway(p, n)[:-1], p), n, s, len(products) if pairs else 0, len(pairs)
        fields.append(f"{{{', '.join(map(str, row))}}}")
        products += [f"{{{form}, {share}}}" for form, share in pairs]
    print(f"""\
// Generated by tools/field_tables.py. Polynomials and forms are numbers in base p.
#ifndef FQSI_RING_FIELD_TABLES_H
#define FQSI_RING_FIELD_TABLES_H

#include "../base/compiler.h"

typedef struct fqsi_field {{
    uint32_t order;
    uint16_t prime;
    uint16_t conway; // without its leading 1
    uint8_t degree;
    uint8_t tower;                    // the scheme works over the subfield of this degree, whose Conway root is w
    uint16_t first_product, products; // none if the scheme is plain interpolation
}} fqsi_field;

// A product over the prime field: the linear form that it takes of each operand, and its share of the result.
// Digit i + tower * j belongs to w^i z^j.
typedef struct fqsi_product_row {{
    uint32_t form, share;
}} fqsi_product_row;

// clang-format off
static inline const fqsi_field *fqsi_extension_fields(size_t *count) {{
    static const fqsi_field rows[] = {{
{filled(fields)}
    }};
    *count = FQSI_COUNT_OF(rows);
    return rows;
}}

static inline const fqsi_product_row *fqsi_product_rows_of(const fqsi_field *field) {{
    static const fqsi_product_row rows[] = {{
{filled(products)}
    }};
    return &rows[field->first_product];
}}
// clang-format on

#endif""")


if __name__ == "__main__":
    main()
