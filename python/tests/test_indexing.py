"""Indexing and assignment beside NumPy."""

import fqslice as fq
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def indices(size):
    if size == 0:
        return st.slices(0)
    position = st.integers(-size, size - 1)
    masks = st.lists(st.booleans(), min_size=size, max_size=size).map(np.array)
    return position | position.map(np.int16) | st.slices(size) | st.lists(position, max_size=5) | masks


@st.composite
def cases(draw):
    shape = draw(st.integers(0, 6)), draw(st.integers(0, 6) | st.sampled_from([64, 130]))
    rows, cols = draw(indices(shape[0])), draw(indices(shape[1]))
    key = np.ix_(rows, cols) if np.ndim(rows) and np.ndim(cols) else (rows, cols)
    key = draw(st.sampled_from([key, key, key, rows, (..., cols), (rows, ...)]))
    order = draw(st.sampled_from([2, 3, 9, 1024]))
    return np.random.default_rng(draw(st.integers(0, 99))).integers(order, size=shape), order, key


@settings(max_examples=400)
@given(cases())
def test_reading(case):
    array, order, key = case
    ours, theirs = fq.matrix(array, order)[key], array[key]
    if theirs.ndim == 0:
        assert type(ours) is (int if order < 4 else fq.Element) and ours == theirs
    else:
        assert type(ours) is (fq.Vector if theirs.ndim == 1 else fq.Matrix)
        assert ours.shape == theirs.shape and ours.tolist() == theirs.tolist()


@settings(max_examples=400)
@given(cases())
def test_a_part_is_read_only_where_numpy_gives_a_view(case):
    array, order, key = case
    A = fq.matrix(array, order)
    if array[key].ndim == 0 or array[key].size == 0:
        return
    if array[key].ndim == 1 or np.shares_memory(array[key], array):
        with pytest.raises(ValueError, match=r"np\.array|\.copy\(\)"):
            A[key][0] = 1
    else:
        part = A[key]
        part[0] = 1
        assert part[0] == 1
    assert A == array


@given(st.integers(0, 70).flatmap(lambda size: st.tuples(st.just(size), indices(size))))
def test_a_vector(case):
    size, index = case
    array = np.random.default_rng(size).integers(7, size=size)
    for key in index, (..., index), (index, None), (None, index):
        assert np.array_equal(fq.vector(array, 7)[key], array[key])


@settings(max_examples=400)
@given(cases(), st.sampled_from(["scalar", "array", "row", "ours"]))
def test_assignment(case, kind):
    array, order, key = case
    A = fq.matrix(array, order)
    before, original = A.copy(), array.copy()
    shape = {"scalar": (), "row": array[key].shape[-1:]}.get(kind, array[key].shape)
    array[key] = value = np.random.default_rng(1).integers(order, size=shape)
    A[key] = (fq.vector, fq.matrix)[len(shape) - 1](value, order) if kind == "ours" and shape else value
    assert np.array_equal(A, array)
    assert np.array_equal(before, original)


def test_shapes_and_copies():
    A = fq.matrix(np.arange(6).reshape(2, 3), 7)
    assert (A[0].shape, A[:, 0].shape, A[...].shape, len(A)) == ((3,), (2,), (2, 3), 2)
    whole = A[:].copy()
    whole[0, 0] = 5
    A[[0, 1]] = A[[1, 0]]
    A[:, 1:] = A[:, :-1]
    A[0, 0] = -1
    assert [row.tolist() for row in A] == [[6, 3, 4], [0, 0, 1]]
    mask = np.asarray(A) > 3
    assert A[mask].tolist() == [6, 4]
    A[mask] = [8, 9]
    assert A.tolist() == [[1, 3, 2], [0, 0, 1]]


@pytest.mark.parametrize(
    "key",
    [2, -3, (0, 3), (0, 2**70), (0, 0, 0), 0.0, None, "a", True, [2], [0.5], [True], [[0]], (..., ...), [2**64 - 1]],
)
def test_bad_indices(key):
    A = fq.identity(3, 2)[:2].copy()
    with pytest.raises(IndexError):
        A[key]
    with pytest.raises(IndexError):
        A[key] = 1


def test_a_refused_assignment_changes_nothing():
    A = fq.identity(2, 4)
    with pytest.raises(IndexError, match=r"np\.ix_"):
        A[[0, 1], [0, 1]]
    for value in ([[1, 1], [1, 4]], [1, 1, 1], 4, 0.5, fq.identity(2, 2), "1", None):
        with pytest.raises((ValueError, TypeError)):
            A[:] = value
    assert fq.identity(2, 4) == A
