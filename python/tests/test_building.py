"""Making matrices from parts, and taking them apart, beside NumPy."""

import fqslice as fq
import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

sizes = st.integers(0, 9) | st.sampled_from([63, 64, 65, 130])
orders = st.sampled_from([2, 3, 9, 251, 1024])
seeds = st.integers(0, 2**32)


def sparse_entries(rows, cols, order, seed):
    rng = np.random.default_rng(seed)
    return rng.integers(order, size=(rows, cols)) * rng.integers(2, size=(rows, cols))


@given(sizes, sizes, orders, seeds)
def test_rows_columns_and_supports(rows, cols, order, seed):
    entries = sparse_entries(rows, cols, order, seed)
    A = fq.matrix(entries, order)
    assert [A.row(i - rows).tolist() for i in range(rows)] == entries.tolist()
    assert [A.col(j).tolist() for j in np.arange(cols)] == entries.T.tolist()
    assert A.col_weights().tolist() == np.count_nonzero(entries, axis=0).tolist()
    assert [each.tolist() for each in A.supports()] == [np.flatnonzero(row).tolist() for row in entries]
    assert fq.from_supports(A.supports(), cols, order) == fq.matrix(entries != 0, order)


def test_supports_of_any_kind():
    assert fq.from_supports(iter([range(2), {2}, (), (0, 0)]), 3) == [[1, 1, 0], [0, 0, 1], [0, 0, 0], [1, 0, 0]]
    for support, error in (
        ([3], IndexError),
        ([-1], IndexError),
        ([True], TypeError),
        ([0.0], TypeError),
        (1, TypeError),
    ):
        with pytest.raises(error):
            fq.from_supports([support], 3)
    for attempt in lambda: fq.zeros(2, 3, 2).row(2), lambda: fq.zeros(2, 3, 2).col(-4):
        with pytest.raises(IndexError):
            attempt()


@given(sizes, sizes, st.sampled_from(["big", "little"]), seeds)
def test_packed_bits(rows, cols, bitorder, seed):
    entries = sparse_entries(rows, cols, 2, seed)
    A, packed = fq.matrix(entries, 2), np.packbits(entries, axis=1, bitorder=bitorder)
    assert A.to_packbits(bitorder).dtype == np.uint8 and np.array_equal(A.to_packbits(bitorder), packed)
    assert fq.from_packbits(packed, cols, bitorder) == fq.from_packbits(np.asfortranarray(packed), cols, bitorder) == A


def test_packed_bits_of_other_forms():
    assert fq.from_packbits(b"\x80\x01", 8).supports()[1].tolist() == [7]
    assert fq.from_packbits([[128, 128]], 9) == fq.from_packbits(b"\x80\x80", 9) == fq.from_supports([[0, 8]], 9)
    for data, cols in ([[1, 2]], 8), ([[256]], 8), ([[-1]], 8), ([[0.5]], 8), (b"abc", 9), (b"ab", 7):
        with pytest.raises(ValueError):
            fq.from_packbits(data, cols)
    for attempt in fq.identity(2, 3).to_packbits, lambda: fq.identity(2, 2).to_packbits("middle"):
        with pytest.raises(ValueError):
            attempt()


@given(sizes, sizes, orders, seeds)
def test_lists_of_any_integers(rows, cols, order, seed):
    entries = sparse_entries(rows + 1, cols, order, seed)
    A = fq.matrix(entries, order)
    assert fq.matrix(entries.tolist(), order) == fq.matrix([tuple(row) for row in entries], order) == A
    assert fq.matrix((entries != 0).tolist(), order) == fq.matrix([list(row != 0) for row in entries], order)
    assert fq.matrix((entries != 0).tolist(), order).tolist() == (entries != 0).tolist()


def test_a_list_that_shrinks_while_it_is_read():
    class Shrinking(np.int64):
        def __index__(self):
            row.clear()
            return 1

    row = [Shrinking(1), 1, 1]
    with pytest.raises(IndexError):
        fq.matrix([row], 2)


def test_blocks():
    a, b = sparse_entries(2, 3, 7, 1), sparse_entries(4, 70, 7, 2)
    A, B = fq.matrix(a, 7), fq.matrix(b, 7)
    assert fq.block([[A, 0], [None, B]]) == scipy.linalg.block_diag(a, b)
    assert fq.block([[A, -1], [2, 0]]) == np.block([[a, -np.eye(2)], [2 * np.eye(3), np.zeros((3, 2))]])
    assert fq.block([A, a]) == fq.block([[a, a]], 7) == np.hstack([a, a])
    assert fq.block([[A, A], [B[:, :6]]]) == np.block([[a, a], [b[:, :6]]])


def test_blocks_that_do_not_fit():
    A = fq.zeros(2, 3, 7)
    for blocks in [[A, 0]], [[A, A.T]], [[A, fq.zeros(2, 3, 5)]], [[A, 0], [A]], [[A, 1], [A, A]], [[A], []]:
        with pytest.raises(ValueError):
            fq.block(blocks)
    with pytest.raises(TypeError, match="ring"):
        fq.block([[np.eye(2)]])


@given(sizes, orders, seeds)
def test_circulants(n, order, seed):
    first = sparse_entries(1, n, order, seed)[0]
    assert fq.circulant(first, order).tolist() == [np.roll(first, i).tolist() for i in range(n)]
    with pytest.raises(ValueError, match="one row"):
        fq.circulant([first, first], order)


@pytest.mark.parametrize("ring", [2, 9, 251, fq.Zmod(8)], ids=repr)
def test_random_invertible_matrices(ring):
    for n in 0, 1, 2, 70:
        A = fq.random_invertible(n, ring, seed=n)
        assert A @ A.inverse() == fq.identity(n, ring) and A == fq.random_invertible(n, ring, seed=n)
    assert fq.random_invertible(70, ring) != fq.random_invertible(70, ring)
    assert len({str(fq.random_invertible(2, 2, seed)) for seed in range(100)}) == 6
