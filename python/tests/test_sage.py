"""Round trips and products beside Sage, by the fast paths and by the public ones behind them."""

import pickle
import subprocess
import sys

import fqslice as fq
import pytest
import sage.all__sagemath_modules as sage
from fqslice import _sage
from sage.groups.matrix_gps.linear import GL
from sage.rings.finite_rings.finite_field_constructor import GF

RINGS = [fq.GF(q) for q in (2, 3, 4, 8, 9, 127, 256, 1024)] + [fq.GF(256, modulus=0x11B), fq.GF(9, modulus=10)]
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
    assert fq.matrix(M.rows()) == A and A @ M.column(0) == M * M.column(0)


@pytest.mark.parametrize("parent", [GF(9, "a"), GF(9), GF(16, "b", modulus=[1, 1, 1, 1, 1]), GF(7)], ids=str)
def test_elements_vectors_and_polynomials(parent):
    z = parent.gen()
    M = sage.matrix(parent, [[z, 1], [z + 2, z**2 + 1]])
    A, v = fq.matrix(M), M.row(1)
    assert A[0, 0] == M[0, 0] and M[0, 0] == A[0, 0] and A[0, 0] != M[0, 0] + 1 and A.det() == M.det()
    assert A[1].to_sage() == v and fq.vector(v) == A[1] and A[1] * z == z * A[1] == z * v
    plain = fq.matrix(A.tolist(), fq.GF(A.ring.order, modulus=A.ring.modulus))
    assert plain @ v == M * v and v @ plain == v * M and (plain @ v).base_ring() is parent
    assert A.solve(M * v) == A.factorize().solve(M * v) == M.solve_right(M * v)
    x = parent["x"].gen()
    assert x.parent()(list(A.charpoly().to_sage())) == M.charpoly()
    assert A.evaluate(z * x**2 + 1) == z * M**2 + 1 and not A.evaluate(0 * x)
    assert A.evaluate(sage.ZZ["x"]([4, 5])) == 5 * M + 4
    for each in A, A[0], A[:, 0], A.row_space().basis(), fq.zeros(1, 1, pickle.loads(pickle.dumps(A.ring))):
        assert pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(each)))).to_sage().base_ring() is parent


def test_an_element_never_passes_for_an_integer():
    F = GF(9, "a")
    x = fq.matrix(sage.matrix([[F.gen()]]))[0, 0]
    assert x.to_sage() == F.gen() and x * F.gen() == F.gen() * x == F.gen() ** 2 and sage.Integer(3) == x
    for attempt in lambda: F(x), lambda: x * sage.matrix([[F.gen()]]), lambda: x == GF(4).gen():
        with pytest.raises((TypeError, ValueError)):
            attempt()


def test_a_pickle_with_a_name_opens_without_sage():
    data = pickle.dumps(fq.matrix(sage.matrix([[GF(9, "a").gen()]])))
    code = f"import pickle, sys; assert pickle.loads({data}) == [[3]] and 'sage' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_integer_matrices_change_ring():
    M = sage.matrix(sage.ZZ, [[4, 5], [-1, 3]])
    for data in M, M.sparse_matrix(), M.rows(), M.change_ring(sage.QQ):
        assert fq.matrix(data, 9).tolist() == [[1, 2], [2, 0]]
    assert fq.matrix(M, 9) == M.change_ring(GF(9)) and fq.vector(M[0], 9) == [1, 2]
    assert fq.matrix([[sage.Integer(4)]], 9).tolist() == [[4]]  # what Sage's preparser makes of [[4]]


def test_elements_of_matrix_groups():
    g = GL(2, GF(9, "a"))([[1, GF(9, "a").gen()], [0, 1]])
    assert fq.matrix(g) == g.matrix() and fq.matrix(g) @ g == g * g and fq.spin([1, 0], [g]).dimension == 2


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
