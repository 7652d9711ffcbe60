"""What needs python-flint: its matrices as data, orders and eigenspaces."""

import itertools
import pickle
import sys

import flint
import fqslice as fq
import numpy as np
import pytest
from fqslice import _spectrum
from hypothesis import given
from hypothesis import strategies as st

FIELDS = [fq.GF(q) for q in (2, 3, 4, 7, 9)] + [fq.GF(9, modulus=10), fq.GF(16, modulus=31)]
seeds = st.integers(0, 2**32)


def companion(coefficients, order):
    n = len(coefficients) - 1
    return fq.vstack([fq.identity(n, order)[1:], [-int(each) for each in coefficients[:-1]]])


def test_matrices_as_data():
    theirs = flint.nmod_mat([[1, 2, 3], [4, 5, 6]], 7)
    A = fq.matrix(theirs)
    assert A.ring == fq.GF(7) and A.tolist() == [[1, 2, 3], [4, 5, 6]] and A.T @ theirs == theirs.transpose() * theirs
    assert fq.matrix(flint.nmod_mat(0, 3, 8)) == fq.zeros(0, 3, fq.Zmod(8))
    assert fq.matrix(flint.fmpz_mat([[-1, 10**30]]), 7) == [[flint.nmod(6, 7), flint.fmpz(10**30)]]
    assert fq.matrix(flint.fmpz_mat([[1, 2]]), 9) == [[1, 2]]
    with pytest.raises(ValueError, match="multiples of 1"):
        fq.matrix(flint.fmpz_mat([[4, 5]]), 9)
    for data, ring in (theirs, 5), (flint.nmod_mat(1, 1, 6), None), (flint.fmpz_mat(1, 1), None):
        with pytest.raises((TypeError, ValueError)):
            fq.matrix(data, ring)


@pytest.mark.parametrize(
    ("n", "order", "seed", "expected"),
    [(24, 2, 1, 16777215), (16, 3, 1, 14348906), (100, 2, 10, 1266412660188791048368054862847)],
)
def test_orders_from_gap(n, order, seed, expected):
    assert fq.random(n, n, order, seed=seed).multiplicative_order() == expected


@pytest.mark.parametrize("ring", [*FIELDS, fq.Zmod(4), fq.Zmod(256)], ids=repr)
@given(st.integers(0, 3), st.integers(1, 5), seeds)
def test_orders_by_counting(ring, n, repeats, seed):
    jordan = fq.matrix(np.eye(repeats) + np.eye(repeats, k=1), ring)
    A = fq.kron(fq.random_invertible(n, ring, seed), jordan)
    powers = itertools.accumulate(itertools.repeat(A), lambda x, y: x @ y)
    one = fq.identity(len(A), ring)
    assert A.multiplicative_order() == next(k for k, power in enumerate(powers, 1) if power == one)


@pytest.mark.parametrize(("n", "order"), [(60, 2), (30, 9), (10, 251), (6, 65536), (6, 65521)])
def test_large_orders_are_least(n, order):
    A, one = fq.random_invertible(n, order, seed=1), fq.identity(n, order)
    k = A.multiplicative_order()
    assert A**k == one and all(A ** (k // int(prime)) != one for prime, _ in flint.fmpz(k).factor())


@pytest.fixture
def little_effort(monkeypatch):
    monkeypatch.setattr(_spectrum, "LARGEST_SIEVED", 0)
    monkeypatch.setattr(_spectrum, "ELLIPTIC_CURVES", {})
    monkeypatch.setattr(_spectrum, "_cyclotomic_factors", _spectrum._cyclotomic_factors.__wrapped__)


def test_a_number_that_resists(little_effort):
    """2^137 - 1 is the product of two primes of over 60 bits."""
    A = companion([int(i in (0, 21, 137)) for i in range(138)], 2)
    with pytest.raises(fq.OrderError, match=str(2**137 - 1)) as caught:
        A.multiplicative_order()
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.unfactored == [error.multiple] and A**error.multiple == fq.identity(137, 2)


def test_a_number_that_resists_but_is_not_needed(little_effort):
    assert fq.circulant(np.arange(1019) == 1, 2).multiplicative_order() == 1019


def test_what_has_no_order():
    for A in fq.zeros(2, 2, 3), fq.matrix([[2]], fq.Zmod(4)):
        with pytest.raises(np.linalg.LinAlgError, match="singular"):
            A.multiplicative_order()
    with pytest.raises(ValueError, match="2 x 3"):
        fq.zeros(2, 3, 3).multiplicative_order()


@pytest.mark.parametrize("ring", FIELDS, ids=repr)
@given(st.integers(0, 4), seeds)
def test_eigenspaces_by_trying_every_element(ring, n, seed):
    A = fq.kron(fq.random(n, n, ring, seed), [[1, 0], [seed % 2, 1]])
    shifted = {x: A - fq.identity(2 * n, ring).scale(x) for x in range(ring.order)}
    singular = {x: B for x, B in shifted.items() if B.det() == 0}
    assert A.eigenspaces() == [(x, B.null_space()) for x, B in singular.items()]
    assert A.eigenspaces(left=True) == [(x, B.left_null_space()) for x, B in singular.items()]


def test_without_flint(monkeypatch):
    monkeypatch.setitem(sys.modules, "flint", None)
    for attempt in fq.identity(2, 2).multiplicative_order, fq.identity(2, 2).eigenspaces:
        with pytest.raises(ImportError, match="pip install python-flint"):
            attempt()
