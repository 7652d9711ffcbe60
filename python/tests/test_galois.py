"""Every operation beside galois."""

import functools

import fqslice as fq
import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

FIELDS = [(2, None), (3, None), (4, None), (7, None), (9, None), (127, None), (256, 0x11B), (1024, None)]
FIELDS += [(121, None), (251, None), (65521, None)]
each_field = pytest.mark.parametrize(("order", "modulus"), FIELDS)
sizes = st.integers(1, 9) | st.sampled_from([63, 64, 65])
seeds = st.integers(0, 2**32)


@functools.cache
def field(order, modulus=None):
    return galois.GF(order, irreducible_poly=modulus)


def of_some_rank(F, rows, cols, seed):
    x = F.Random((rows, cols), seed=seed)
    rng = np.random.default_rng(seed)
    return x if seed % 2 else x[rng.integers(rows, size=rows)][:, rng.integers(cols, size=cols)]


def product(x, y):
    """galois's own @ takes seconds to compile for each field."""
    return np.add.reduce(x[:, :, None] * y[None, :, :], axis=1)


def same(ours, theirs):
    return ours.shape == theirs.shape and np.array_equal(np.asarray(ours), np.asarray(theirs))


@each_field
@given(sizes, sizes, sizes, seeds, st.integers(-(2**40), 2**40))
def test_arithmetic(order, modulus, m, k, n, seed, multiple):
    F = field(order, modulus)
    x, y, z = F.Random((m, k), seed=seed), F.Random((m, k), seed=seed + 1), F.Random((k, n), seed=seed + 2)
    X, Y, Z = fq.matrix(x), fq.matrix(y), fq.matrix(z)
    element = F(seed % order)
    assert X.ring == fq.GF(order, modulus=modulus)
    assert type(X.to_galois()) is F and same(X, X.to_galois())
    assert same(X + Y, x + y) and same(X - Y, x - y) and same(-X, -x) and same(X.T, x.T)
    if not F.characteristic <= multiple < order:
        assert same(multiple * X, (multiple % F.characteristic) * x) and X * multiple == multiple * X
    assert same(X.scale(int(element)), x * element) and X * element == X.scale(element)
    assert same(X @ Z, product(x, z)) and X @ z == np.asarray(x) @ Z == X @ Z
    assert same(X @ z[:, 0], product(x, z)[:, 0]) and type(X @ z[:, 0]) is F
    assert same(np.asarray(x[0]) @ Z, product(x, z)[0])
    assert same(fq.vstack([X, Y, X]), np.vstack([x, y, x])) and same(fq.hstack([X, Y]), np.hstack([x, y]))
    assert same(fq.kron(X[:3], Z), (x[:3, None, :, None] * z[None, :, None, :]).reshape(-1, k * n))
    assert (X == Y) == np.array_equal(x, y) and X.copy() == X


@each_field
@given(sizes, sizes, seeds)
def test_elimination(order, modulus, m, n, seed):
    F = field(order, modulus)
    a = of_some_rank(F, m, n, seed)
    A = fq.matrix(a)
    R, pivots = A.rref()
    assert same(R, a.row_reduce())
    assert pivots == [np.flatnonzero(row)[0] for row in np.asarray(R) if row.any()]
    assert A.rank() == len(pivots)
    assert same(A.null_space(), a.null_space()) and same(A.left_null_space(), a.left_null_space())
    b = F.Random((m, 2), seed=seed + 1)
    if np.linalg.matrix_rank(np.hstack([a, b])) == len(pivots):
        assert same(b, product(a, A.solve(b).to_galois())) and same(A.solve(b)[:, 0], A.solve(b[:, 0]))
    else:
        with pytest.raises(np.linalg.LinAlgError):
            A.solve(b)


@each_field
@given(st.integers(1, 9), seeds, st.integers(-5, 5))
def test_square_matrices(order, modulus, n, seed, exponent):
    F = field(order, modulus)
    a = of_some_rank(F, n, n, seed)
    A = fq.matrix(a)
    assert A.det() == np.linalg.det(a)
    if A.det() == 0:
        with pytest.raises(np.linalg.LinAlgError, match=f"{n} x {n}"):
            A.inverse()
        exponent = abs(exponent)
    else:
        assert same(A.inverse(), np.linalg.inv(a))
    factor = np.linalg.inv(a) if exponent < 0 else a
    assert same(A**exponent, functools.reduce(product, [factor] * abs(exponent), F.Identity(n)))


@each_field
@given(sizes, sizes, seeds, st.integers(-(2**70), 2**70) | st.integers(-3, 3))
def test_elements_and_entrywise_products(order, modulus, m, n, seed, exponent):
    F, ring = field(order, modulus), fq.GF(order, modulus=modulus)
    x, y = F.Random((m, n), seed=seed), F.Random((m, n), low=1, seed=seed + 1)
    assert same(fq.matrix(x).hadamard(y), x * y)
    assert fq.matrix(x[:n, :m]).trace() == np.add.reduce(np.diagonal(x))
    for a, b in (x, y), (x[0], y[0, 0]), (x[0, 0], y[0, 0]):
        numbers = np.asarray(a).tolist(), np.asarray(b).tolist()
        ours = ring.add(*numbers), ring.sub(*numbers), ring.mul(*numbers), ring.inverse(numbers[1])
        assert all(map(np.array_equal, ours, (a + b, a - b, a * b, b**-1)))
        assert np.array_equal(ring.pow(numbers[1], exponent), b ** (exponent % (order - 1)))
    assert type(ring.mul(x[0, 0], np.int64(1))) is int and (ring.pow(0, 0), ring.pow(0, 2**70)) == (1, 0)
    with pytest.raises(ZeroDivisionError):
        ring.inverse(0)


def test_elements_modulo_a_power_of_two():
    ring = fq.Zmod(256)
    assert all(ring.pow(x, k) == pow(x, k, 256) for x in range(256) for k in (0, 7, 8, 64, 129, 10**30))
    assert all(ring.inverse(x) == pow(x, -1, 256) for x in range(1, 256, 2))
    with pytest.raises(np.linalg.LinAlgError):
        ring.inverse(2)


@pytest.mark.parametrize(("small", "large"), [(2, 4), (4, 16), (3, 9), (9, 81), (16, 256), (32, 1024)])
def test_subfields(small, large):
    powers = np.arange(small - 1)
    generator, image = field(small).primitive_element, field(large).primitive_element ** ((large - 1) // (small - 1))
    A, B = fq.matrix(generator**powers), fq.matrix(image**powers)
    assert A.over(large) == B and B.over(small) == A and type(A.over(field(large)).to_galois()) is field(large)
    for attempt in lambda: fq.matrix([range(large)], large).over(small), lambda: A.over(5):
        with pytest.raises(ValueError):
            attempt()


@each_field
@given(sizes, sizes, seeds)
def test_limited_pivots(order, modulus, m, n, seed):
    a = of_some_rank(field(order, modulus), m, n, seed)
    A, ncols = fq.matrix(a), seed // 2 % (n + 1)
    R, pivots, T = A.rref(ncols=ncols, transform=True)
    assert same(R, a.row_reduce(ncols=ncols)) and (R, pivots) == A.rref(ncols=ncols)
    assert T @ A == R and T.rank() == m and pivots == A[:, :ncols].rref()[1]
    with pytest.raises(ValueError, match="ncols"):
        A.rref(ncols=n + 1)


@each_field
@given(sizes | st.just(300), sizes, seeds)
def test_kept_factors(order, modulus, m, n, seed):
    F = field(order, modulus)
    A = fq.matrix(of_some_rank(F, m, n, seed))
    factors, original, B = A.factorize(), A.copy(), A @ fq.random(n, 3, A.ring, seed)
    A[:] = 0
    assert factors.rank == original.rank() and factors.solve(B) == original.solve(B)
    for b in [B[:, 0], B[:, :1], B[:, 1].tolist(), np.asarray(B[:, 1]), B[:, 2].to_galois()] * 4:  # past the table
        assert same(factors.solve(b), original.solve(b)) and type(factors.solve(b)) is type(original.solve(b))
    outside = fq.identity(m, A.ring)[:, original.left_null_space().rref()[1][:1]]
    for b in [outside, outside.col(0)] if factors.rank < m else []:
        with pytest.raises(np.linalg.LinAlgError):
            factors.solve(b)
    for b in [0] * (m + 1), fq.zeros(m, 1, 5):
        with pytest.raises(ValueError):
            factors.solve(b)


@each_field
def test_the_field_goes_both_ways(order, modulus):
    F, ring = field(order, modulus), fq.GF(order, modulus=modulus)
    made = type(fq.identity(1, ring).to_galois())
    assert (made.order, made.irreducible_poly.coeffs.tolist()) == (order, F.irreducible_poly.coeffs.tolist())
    assert fq.zeros(1, 1, F).ring == ring
    assert (ring.characteristic, ring.degree, ring.generator) == (F.characteristic, F.degree, F.primitive_element)


def test_a_polynomial_has_one_order():
    f, A = galois.Poly([1, 2, 3], field(7)), fq.matrix([[1, 2], [3, 4]], 7)
    assert A.evaluate(f) == A.evaluate([3, 2, 1]) == A @ A + 2 * A + 3 * A**0
    for coefficients in f.coeffs, list(f.coeffs):
        with pytest.raises(ValueError, match="polynomial itself"):
            A.evaluate(coefficients)


def test_elements_meet_those_of_galois():
    F = field(9)
    for a, b in zip(F.units, F.elements, strict=False):
        x, y = fq.GF(9)(a), fq.GF(9)(b)
        assert type(x.to_galois()) is F and x.to_galois() == a and x == a and a == x and (x < y) == (a < b)
        ours = x + y, x - y, x * y, y / x, x**-2, -x, x + b, a - y, a * y, b / x, 2 * x, 1 / x
        theirs = a + b, a - b, a * b, b / a, a**-2, -a, a + b, a - b, a * b, b / a, 2 * a, a**-1
        assert {*map(type, ours)} == {fq.Element} and [*map(int, ours)] == [*map(int, theirs)]


def test_fields_never_mix():
    x = field(256, 0x11B).Random((2, 2), seed=1)
    A = fq.random(2, 2, 256)
    for attempt in (
        lambda: fq.matrix(x, 256),
        lambda: fq.matrix(list(x), 256),
        lambda: A @ x,
        lambda: A.scale(x[0, 0]),
    ):
        with pytest.raises(ValueError, match="0x11b"):
            attempt()
    with pytest.raises(ValueError, match="Zmod"):
        fq.identity(1, fq.Zmod(8)).to_galois()
    assert x @ fq.matrix(x) == fq.matrix(x) @ x
