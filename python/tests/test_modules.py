"""The Module class. The algorithms have their own tests in C, and are compared with GAP's in its package."""

import copy
import itertools
import pickle

import fqslice as fq
import numpy as np
import pytest

FIELDS = [2, 3, 4, 9, 251]


def symmetric_group(n, q):
    """Its permutation module, in a random basis."""
    one, change = fq.identity(n, q), fq.random_invertible(n, q, seed=n)
    return fq.Module(change.inverse() @ one[order] @ change for order in ([*range(1, n), 0], [1, 0, *range(2, n)]))


def shape_of(module, seed=0):
    return [(factor.dimension, multiplicity) for factor, multiplicity in module.composition_factors(seed=seed)]


def commutes(X, M, N):
    return all(g @ X == X @ h for g, h in zip(M.generators, N.generators, strict=True))


@pytest.mark.parametrize("q", FIELDS)
def test_a_permutation_module(q):
    M = symmetric_group(12, q)
    is_uniserial = 12 % M.ring.characteristic == 0
    assert shape_of(M) == ([(1, 2), (10, 1)] if is_uniserial else [(1, 1), (11, 1)])
    assert (M.socle().dimension, M.radical().dimension) == ((1, 11) if is_uniserial else (12, 0))
    assert all(factor.is_irreducible() for factor, _ in M.composition_factors())

    S = M.proper_submodule(seed=3)
    assert not M.is_irreducible() and 0 < S.dimension < 12 and S == M.proper_submodule(seed=3)
    assert commutes(S.basis(), M.submodule(S), M)
    assert M.quotient(S).generators == [S.actions(g)[1] for g in M.generators]

    maps = M.homomorphisms(M.dual())
    assert len(maps) == 2 and all(commutes(X, M, M.dual()) for X in maps)


@pytest.mark.parametrize("q", FIELDS)
def test_isomorphisms(q):
    M = symmetric_group(7, q).composition_factors()[1][0]
    X = M.isomorphism(M.dual())
    assert X.rank() == 6 and commutes(X, M, M.dual())
    trivial = fq.Module([fq.identity(6, q)] * 2)
    assert M.isomorphism(trivial) is None and trivial.isomorphism(M) is None and M.isomorphism(M.tensor(M)) is None
    with pytest.raises(ValueError, match="neither module is irreducible"):
        trivial.isomorphism(trivial)


@pytest.mark.parametrize("q", FIELDS)
def test_the_squares_are_images_of_the_tensor_square(q):
    M = fq.Module([fq.random(5, 5, q, seed=seed) for seed in (1, 2)])
    for square, sign, pairs in [
        (M.exterior_square(), M.ring.characteristic - 1, itertools.combinations(range(5), 2)),
        (M.symmetric_square(), 1, itertools.combinations_with_replacement(range(5), 2)),
    ]:
        X = fq.zeros(25, square.dimension, q)
        for col, (i, j) in enumerate(pairs):
            X[5 * i + j, col], X[5 * j + i, col] = 1, sign
        assert X.rank() == square.dimension and commutes(X, M.tensor(M), square)


def test_dimensions_0_and_1():
    zero, line = fq.Module([fq.zeros(0, 0, 3)]), fq.Module([[[2]]], 3)
    assert not zero.is_irreducible() and zero.proper_submodule() is None and zero.composition_factors() == []
    assert zero.homomorphisms(line) == line.homomorphisms(zero) == [] and zero.isomorphism(zero).shape == (0, 0)
    assert zero.socle().dimension == zero.radical().dimension == zero.symmetric_square().dimension == 0
    assert line.is_irreducible() and shape_of(line) == [(1, 1)] and line.exterior_square().dimension == 0
    assert line.quotient(line.socle()).dimension == line.submodule(line.radical()).dimension == 0


def test_a_module_does_not_change():
    A = fq.matrix([[1, 1], [0, 1]], 5)
    M = fq.Module(A)
    A[0, 1] = 0
    M.generators.clear()
    with pytest.raises(ValueError, match="read-only"):
        M.generators[0][0, 1] = 0
    for same in M, pickle.loads(pickle.dumps(M)), copy.deepcopy(M):
        assert [g.tolist() for g in same.generators] == [[[1, 1], [0, 1]]] and same.ring == fq.GF(5)


def test_mistakes():
    one, M = fq.identity(3, 5), symmetric_group(3, 5)
    for call, words in [
        (lambda: fq.Module([]), "at least one"),
        (lambda: fq.Module([one[:2]]), "generators of 2 x 2"),
        (lambda: fq.Module([one, fq.identity(2, 5)]), "generators of 3 x 3"),
        (lambda: fq.Module([one, fq.identity(3, 7)]), r"over GF\(5\)"),
        (lambda: fq.Module([fq.identity(3, fq.Zmod(4))]), "needs a field"),
        (lambda: M.homomorphisms(fq.Module([one])), "2 and 1 generators"),
        (lambda: M.tensor(symmetric_group(3, 7)), r"over GF\(5\)"),
        (lambda: M.submodule(fq.Subspace(4, 5)), r"GF\(5\)\^4"),
        (lambda: fq.Module([one[[1, 2, 0]]]).quotient(one[:1].row_space()), "does not map the subspace"),
        (lambda: M.is_irreducible(seed=-1), "a seed is"),
    ]:
        with pytest.raises(ValueError, match=words):
            call()
    with pytest.raises(np.linalg.LinAlgError):
        fq.Module([one - one]).dual()


def test_a_long_call_reports_and_can_be_cancelled():
    M, reports = symmetric_group(300, 3), []
    with fq.progress(reports.append):
        M.composition_factors()
    assert reports == sorted(reports) and reports[-1] == 1
    for call in M.composition_factors, M.is_irreducible, M.socle, lambda: M.homomorphisms(M):
        with pytest.raises(ZeroDivisionError), fq.progress(lambda fraction: 1 / 0):
            call()


def test_published_modules(data_folder):
    def module(*names):
        return fq.Module(fq.read(data_folder / name) for name in names)

    V = module("atlasrep/3L37d2G1-f7r6aB0.m1", "atlasrep/3L37d2G1-f7r6aB0.m2")
    cube = V.tensor(V).tensor(V)
    assert len(cube.homomorphisms(cube)) == 65
    assert sorted(shape_of(cube.tensor(V))) == [
        *[(1, 6), (1, 6), (6, 15), (8, 12), (8, 12), (12, 14)],
        *[(20, 6), (27, 3), (27, 3), (30, 1), (30, 11), (48, 4)],
    ]
    held = module("meataxe64/hea", "meataxe64/heb")
    assert shape_of(held) == [(1, 2), (51, 2), (51, 2), (246, 1), (246, 1), (680, 2)]
    assert shape_of(module("meataxe64/f22785a", "meataxe64/f22785b").exterior_square()) == [(3003, 1)]
