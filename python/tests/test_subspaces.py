"""Subspaces, polynomials and row operations, beside galois."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import fqslice as fq
import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from test_galois import field, of_some_rank, product, same, seeds, sizes

each_field = pytest.mark.parametrize("order", [2, 9, 251])


@each_field
@given(sizes, sizes, seeds)
def test_subspaces(order, m, n, seed):
    F = field(order)
    a, b = of_some_rank(F, m, n, seed), of_some_rank(F, n, n, 2 * seed)
    S, T = fq.Subspace(n, order), fq.matrix(b).row_space()
    grew = [S.insert(row) for row in a]
    assert np.flatnonzero(grew).tolist() == fq.matrix(a).pivot_rows()
    assert same(S.basis(), a.row_space()) and same((S + T).basis(), np.vstack([a, b]).row_space())
    assert (S & T).dimension + (S + T).dimension == S.dimension + T.dimension and (S & T) <= S <= S + T
    assert a[0] in S and a in S and pickle.loads(pickle.dumps(S)) == S == fq.matrix(a).row_space()
    residues, coordinates = S.reduce(b, coordinates=True)
    assert residues + coordinates @ S.basis() == b and same(residues[0], S.reduce(b[0]))
    module = fq.spin(a[0], [b])
    assert module == fq.vstack([fq.matrix(a[0]) @ fq.matrix(b) ** k for k in range(n)]).row_space()
    assert module.actions(b)[0] @ module.basis() == module.basis() @ b


@each_field
@given(st.integers(2, 5), seeds)
def test_polynomials_and_factors(order, n, seed):
    F = field(order)
    a = of_some_rank(F, n, n, seed)
    A = fq.matrix(a)
    characteristic, minimal = (galois.Poly(p.to_galois(), order="asc") for p in (A.charpoly(), A.minpoly()))
    assert all(characteristic(x) == np.linalg.det(x * F.Identity(n) - a) for x in F.elements[:6])
    assert characteristic.degree == n and not A.evaluate(A.minpoly()) and not A.evaluate(A.charpoly())
    assert minimal.degree == fq.matrix([np.asarray(A**k).ravel() for k in range(n + 1)], order).rank()
    assert not A.evaluate(minimal) and same(A.evaluate(galois.Poly([1, 0], F)), a)
    assert same(A.evaluate([1, 0, 1]), F.Identity(n) + product(a, a))
    assert A ** (2**200 + 1) == ((A ** (2**100)) ** (2**100)) @ A
    R, pivots, T = A.rref(transform=True)
    P, L, U, Q = A.pluq()
    assert T @ A == R and A.rref() == (R, pivots) and P @ L @ U @ Q == A


def test_row_operations():
    a = field(9).Random((3, 4), low=1, seed=1)
    A, x = fq.matrix(a), field(9)(5)
    before = A.copy()
    A.swap_rows(0, -1), A.swap_cols(1, 2), A.scale_row(1, 5), A.scale_col(0, x)
    A.add_row_multiple(0, 1, 5), A.add_col_multiple(3, 0)
    assert before == a
    a = a[[2, 1, 0]][:, [0, 2, 1, 3]]
    a[1] *= x
    a[:, 0] *= x
    a[0] += x * a[1]
    a[:, 3] += a[:, 0]
    assert same(A, a) and A.row_weights().tolist() == np.count_nonzero(np.asarray(a), axis=1).tolist()
    assert [fq.matrix([[0, 1], [0, 0]], 2).first_nonzero(i) for i in (0, 1)] == [1, None]
    with pytest.raises(IndexError):
        A.swap_rows(0, 2**70)
    with pytest.raises(np.linalg.LinAlgError):
        fq.zeros(1, 1, 2).pivot(0, 0)


def test_bad_input():
    S = fq.Subspace(3, 5)
    for attempt in (
        lambda: S.insert([1, 2]),
        lambda: S.insert(fq.identity(3, 7)),
        lambda: S + fq.Subspace(4, 5),
        lambda: fq.Subspace(3, fq.Zmod(4)),
        lambda: fq.spin([1, 0], [fq.zeros(3, 2, 5)]),
        lambda: fq.matrix([[1, 0]], 5).row_space().actions([[0, 1], [1, 0]]),
        fq.zeros(2, 3, 5).charpoly,
    ):
        with pytest.raises(ValueError):
            attempt()
    assert S != fq.Subspace(4, 5) and fq.zeros(0, 0, 5).minpoly().tolist() == [1]


@pytest.mark.parametrize("at_the_end", [False, True])
def test_a_cancelled_insertion_changes_nothing(at_the_end):
    A = fq.random(900, 1000, 3, seed=1)
    S = A[:10].row_space()

    def meddle(fraction):
        if fraction == 1 or not at_the_end:
            S.insert(A[11])

    with pytest.raises(RuntimeError), fq.progress(meddle):
        S.insert(A)
    assert S == A[:10].row_space()


def test_threads_share_a_subspace():
    A, S = fq.random(800, 1000, 3, seed=2), fq.Subspace(1000, 3)

    def work(top):
        before = S.copy()
        grew = S.insert(A[top : top + 100])
        assert A[top] in S and A[top] not in before
        return grew

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(work, range(0, 800, 100))) == 800
    assert S == A.row_space()
