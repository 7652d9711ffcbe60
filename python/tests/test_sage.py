"""Round trips and products beside Sage, by the fast paths and by the public ones behind them."""

import fqslice as fq
import pytest
import sage.all__sagemath_modules as sage
from fqslice import _sage
from sage.rings.finite_rings.finite_field_constructor import GF

RINGS = [fq.GF(q) for q in (2, 3, 4, 8, 9, 127, 256, 1024)] + [fq.GF(256, 0x11B), fq.GF(9, 10)]
RINGS += [fq.Zmod(8), fq.Zmod(256), *map(fq.GF, (11, 121, 251, 257, 65521, 251**2))]


def numbers(M):
    return [[int(x) if M.base_ring().degree() == 1 else x.to_integer() for x in row] for row in M.rows()]


def no_fast_path(*arguments):
    raise AttributeError


@pytest.mark.parametrize("ring", RINGS, ids=repr)
@pytest.mark.parametrize("fast", [True, False])
def test_round_trips_and_products(ring, fast, monkeypatch):
    if not fast:
        monkeypatch.setattr(_sage, "_export", no_fast_path)
        monkeypatch.setattr(_sage, "_import", no_fast_path)
    for m, k, n in (1, 1, 1), (7, 67, 13), (0, 3, 2), (2, 0, 2):
        A, B = fq.random(m, k, ring, seed=1), fq.random(k, n, ring, seed=2)
        a, b = A.to_sage(), B.to_sage()
        assert a.dimensions() == A.shape and numbers(a) == A.tolist() and a.is_mutable()
        assert fq.matrix(a) == fq.matrix(a.sparse_matrix()) == A
        assert (A @ B).to_sage() == a * b and fq.matrix(a * b) == A @ b


@pytest.mark.parametrize("order", [2, 3, 8, 9, 127, 251, 256, 257, 65521])
def test_the_fast_paths_are_taken(order):
    A = fq.random(5, 70, order, seed=3)
    assert _sage._export(_sage._import(A, _sage._space_for(A)), A.ring) == A


@pytest.mark.parametrize("parent", [GF(9, "a"), GF(16, "b", modulus=[1, 1, 1, 1, 1]), sage.Zmod(2), sage.Zmod(7)])
def test_the_parent_comes_back(parent):
    M = sage.matrix(parent, 3, 3, [parent.gen() ** i + i for i in range(9)])
    A = fq.matrix(M)
    assert (A @ A).to_sage() == M * M and A.to_sage().base_ring() is parent
    assert A.scale(parent.gen()).to_sage() == parent.gen() * M
    assert fq.matrix(M.rows()) == A and (A @ M.column(0)).tolist() == (A @ A).T.tolist()[0]


def test_integers_as_indices_and_entries():
    zero, one, big = map(sage.Integer, (0, 1, 10**30))
    A = fq.matrix([[one, -one], [big, zero]], 7)
    A[one, one] = big + one
    assert A.tolist() == [[1, 6], [1, 2]] and A[zero, -one] == 6 and A[one] == A[one:] == [[1, 2]]
    assert A[:, [one, zero]] == [[6, 1], [2, 1]] and (A == one).sum() == 2 and sum([A], zero) == A


def test_integers_need_a_ring_and_others_must_agree():
    assert fq.matrix(sage.matrix(sage.ZZ, [[-1, 10**30]]), sage.Integer(7)).tolist() == [[6, 10**30 % 7]]
    assert sage.Integer(2) * fq.identity(1, 7) == fq.identity(1, 7) * sage.Integer(2) == [[2]]
    for data, ring in (sage.matrix(sage.ZZ, 1), None), (sage.matrix(GF(3), 1), 5), (sage.matrix(sage.Zmod(6), 1), None):
        with pytest.raises((TypeError, ValueError)):
            fq.matrix(data, ring)
    with pytest.raises((TypeError, ValueError)):
        fq.matrix(sage.matrix(sage.QQ, [[sage.QQ(1) / 2]]), 7)
