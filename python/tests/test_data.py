"""What may be given as data, and what is refused."""

import tracemalloc
from fractions import Fraction

import fqslice as fq
import numpy as np
import pytest
import scipy.sparse

TYPES = ["?", "i1", "u1", "i2", ">u2", "i4", "u4", "i8", ">i8", "u8", "f2", "f4", "f8", "g", "O"]


@pytest.mark.parametrize("dtype", TYPES)
@pytest.mark.parametrize("ring", [fq.GF(2), fq.GF(7), fq.GF(127), fq.Zmod(256)])
def test_every_type_and_stride(dtype, ring):
    least = 0 if "u" in dtype and ring.order < 256 else -128  # what may have wrapped round is refused
    array = np.random.default_rng(1).integers(least, 128, size=(70, 300)).astype(dtype)
    views = array, array.T, array[::-1, ::3], array[:, :1], array[:0], np.broadcast_to(array[0], (3, 300))
    for view in views:
        expected = [[int(entry) % ring.order for entry in row] for row in view.tolist()]
        A = fq.matrix(view, ring)
        assert A.shape == view.shape and A.tolist() == expected


def test_unaligned_arrays():
    records = np.zeros((2, 2), "u1,i8")
    records["f1"] = [[1, -1], [9, 3]]
    assert fq.matrix(records["f1"], 7).tolist() == [[1, 6], [2, 3]]


def test_no_integer_is_rounded():
    for row in [2**63 + 1, -1], [10**30 + 1, 2], [2**60 + 1, 1.0], [1e22, Fraction(4, 2)]:
        assert fq.matrix([row], 127).tolist() == [[int(entry) % 127 for entry in row]]
    assert fq.matrix(np.array([[2.0**63, -(2.0**70)]]), 127).tolist() == [[2**63 % 127, -(2**70) % 127]]


@pytest.mark.parametrize(
    "data",
    [
        None, 3, "12", b"12", {1: 2}, [["1"]], [[None]], [[1j]], np.array([["2020"]], "M8[Y]"), iter([[1]]),
        [[1], [1, 2]], [[1], 2], np.zeros((1, 1, 1)), [[[1]]], np.array(1), [[0.5]], [[np.nan]], np.array([[np.inf]]),
        np.ma.array([[1, 2]], mask=[[0, 1]]), [np.ma.array([1, 2], mask=[0, 1])], [[np.ma.masked]],
        [[9]], [[-1]], [[2**64]], np.array([[255]], np.uint8), scipy.sparse.coo_array([[9]]),
    ],
)  # fmt: skip
def test_bad_data(data):
    with pytest.raises((TypeError, ValueError)):
        fq.matrix(data, 9)


def test_bad_rings_and_shapes():
    for order in 0, 1, 6, -7, 2**17, 2**32 + 7:
        with pytest.raises(ValueError, match="65536"):
            fq.GF(order)
    with pytest.raises(ValueError, match="reducible"):
        fq.GF(4, modulus=5)
    for attempt in (
        fq.Matrix,
        fq.Ring,
        lambda: fq.matrix([[1]]),
        lambda: fq.zeros(1, 1, "2"),
        lambda: fq.zeros(1.0, 1, 2),
    ):
        with pytest.raises(TypeError):
            attempt()
    for size in 2**31, 2**62, 2**63, 10**30:
        with pytest.raises(MemoryError):
            fq.zeros(size, size, 2)
    with pytest.raises(MemoryError):
        fq.matrix(np.broadcast_to(np.uint8(1), (2**31, 2**31)), 2)
    with pytest.raises(MemoryError):
        fq.zeros(2**40, 0, 2) @ fq.zeros(0, 2**40, 2)
    with pytest.raises(ValueError, match="-1"):
        fq.zeros(-1, 1, 2)


def test_empty_matrices_of_huge_sizes():
    for A in fq.zeros(2**60, 0, 9), fq.zeros(0, 2**60, 9):
        assert (A + A).T.T == -A == A[:] == A.scale(3) == fq.random(*A.shape, 9)
        assert A.rank() == 0 and A.rref() == (A, []) and str(2**60) in repr(A)


def test_errors_name_shapes_and_rings():
    A = fq.zeros(2, 3, 7)
    for attempt in lambda: A @ A, lambda: A + A.T, A.det, A.inverse, lambda: A**2, lambda: fq.vstack([A, A.T]):
        with pytest.raises(ValueError, match="2 x 3"):
            attempt()
    for attempt in lambda: A - fq.zeros(2, 3, 5), lambda: fq.hstack([A, fq.zeros(2, 3, 5)]), lambda: fq.matrix(A, 5):
        with pytest.raises(ValueError, match=r"GF\(5\)"):
            attempt()
    for attempt in lambda: A * A, lambda: np.ones((2, 3), int) * A:
        with pytest.raises(TypeError, match="@"):
            attempt()
    with pytest.raises(ValueError, match="field"):
        fq.identity(2, fq.Zmod(4)).rank()
    assert fq.zeros(2, 3, 5) != A and A != A.T and A != "A" and A == [[0] * 3] * 2


def test_numpy_never_computes_over_the_integers():
    A = fq.matrix([[2, 2], [2, 2]], 3)
    assert np.full((2, 2), 2) @ A == A and np.int64(2) * A == -A and np.ones((2, 2), int) + A == 0 * A
    for attempt in lambda: np.dot(A, A), lambda: np.linalg.matrix_rank(A), lambda: np.matmul(A, A):
        with pytest.raises(TypeError):
            attempt()
    assert np.count_nonzero(A) == 4
    with pytest.raises(ValueError, match="fit"):
        np.asarray(fq.matrix([[300]], 512), dtype=np.uint8)


@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "bsr", "dia", "lil", "dok"])
@pytest.mark.parametrize("kind", ["array", "matrix"])
def test_sparse(layout, kind, tmp_path):
    array = np.random.default_rng(2).integers(-1, 2, size=(6, 70))
    sparse = getattr(scipy.sparse, f"{layout}_{kind}")(array)
    A = fq.matrix(sparse, 5)
    assert array == A and np.array_equal(A.to_scipy().toarray(), array % 5)
    if layout not in ("lil", "dok"):
        scipy.sparse.save_npz(tmp_path / "a.npz", sparse)
        assert fq.read(tmp_path / "a.npz", 5) == A


@pytest.mark.parametrize("layout", ["coo_array", "csr_matrix"])
@pytest.mark.parametrize(
    ("values", "order", "total"),
    [([1, 1], 4, 0), ([2, 3], 4, 1), ([5, 5], 9, 7), ([2.0, 2.0], 3, 1), (np.uint8([200, 100]), 251, 49)],
)
def test_repeats_add_up_in_the_ring(layout, values, order, total, tmp_path):
    where = (([0, 0], [1, 1]),) if layout == "coo_array" else ([1, 1], [0, 2])
    sparse = getattr(scipy.sparse, layout)((np.array(values), *where))
    scipy.sparse.save_npz(tmp_path / "a.npz", sparse)
    assert fq.matrix(sparse, order).tolist() == fq.read(tmp_path / "a.npz", order).tolist() == [[0, total]]
    assert sparse.nnz == 2


def test_repeated_booleans():
    sparse = scipy.sparse.coo_array(([True, True, True, False], ([0, 1, 0, 1], [1, 0, 1, 0])))
    with pytest.raises(ValueError, match="sum_duplicates"):
        fq.matrix(sparse, 3)
    sparse.sum_duplicates()
    assert fq.matrix(sparse, 3).tolist() == [[0, 1], [1, 0]]
    assert fq.matrix(scipy.sparse.coo_array((2, 3), dtype=bool), 2) == fq.zeros(2, 3, 2)


def test_sparse_is_never_dense_as_bytes():
    tracemalloc.start()
    A = fq.matrix(scipy.sparse.identity(20000), 2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7 and fq.identity(20000, 2) == A
