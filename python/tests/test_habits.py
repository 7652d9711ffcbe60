"""Habits from NumPy and galois. Each gives the right result, or names what to write. Other warnings are errors here."""

import collections
import contextlib

import fqslice as fq
import numpy as np
import pytest
import scipy.sparse

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def H():
    return fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)


@pytest.fixture
def A():
    return fq.matrix([[1, 2], [3, 4]], 7)


@pytest.fixture
def B():
    return fq.matrix([[2, 1], [1, 1]], 4)


@contextlib.contextmanager
def warns(remedy):
    with pytest.warns(fq.UsageWarning, match=remedy) as seen:
        yield
    assert [each.filename for each in seen] == [__file__]


def run(statement, **variables):
    """pytest's assert keeps each value on the way, so that none would be a temporary."""
    exec(compile(statement, __file__, "exec"), {"fq": fq, "np": np, **variables})


def test_a_comparison_with_a_number_is_entrywise(H, A):
    assert np.all(H @ H.T == 0) and (H @ H.T == 0).all() and not np.any(H @ H.T != 0)
    assert np.sum(H[0] != 0) == 4 and (H == 1).sum(axis=1).tolist() == [4, 4, 4]
    for three in 3, 10, -4, np.int8(3), np.array(3), 3.0:
        assert (A == three).tolist() == (three == A).tolist() == [[False, False], [True, False]]
        assert (A != three).tolist() == [[True, True], [False, True]]
    assert not np.any(A == 0.5) and np.all(A != 0.5) and 3 in A and 5 not in A


def test_a_comparison_has_the_truth_value_of_the_whole(H):
    assert H @ H.T == 0 and H != 0 and H != 1
    assert not bool(H == 0) and not bool(H == 1) and not bool(H @ H.T != 0)
    assert (H == H) is True and (H != H) is False
    with pytest.raises(ValueError, match="ambiguous"):
        bool(~(H == 0))


def test_a_comparison_is_a_mask(H, A):
    assert H[:, H[0] == 1] == np.asarray(H)[:, ::2] and H[H[:, 0] == 1] == H[:1]
    A[A == 3] = 0
    assert A.tolist() == [[1, 2], [0, 4]]


def test_an_extension_has_no_negative_numbers():
    with warns(r"ring\.sub"):
        assert not np.any(fq.matrix([[2]], 9) == -1)


@pytest.mark.parametrize(
    "statement",
    [
        "A[1][0] = 5",
        "A[1][:] = 5",
        "A[1][0] += A[0]",
        "A[:, 0][1] = 5",
        "A.T[0, 1] += 5",
        "A[[0]][0, 0] = 5",
        "A[:1].swap_cols(0, 1)",
    ],
)
def test_a_change_that_would_be_lost(A, statement):
    with warns(r"A\[i, j\] = x"):
        run(statement, A=A)
    assert A.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    "statement",
    [
        "np.put_along_axis(A, np.array([[0], [0]]), 0, axis=1)",
        "np.put_along_axis(arr=A, indices=np.array([[0], [0]]), values=0, axis=1)",
        "np.fill_diagonal(A, 0)",
        "np.copyto(A, 0)",
        "np.putmask(A, A == 1, 0)",
        "np.concatenate([A[1], A[0]], out=A)",
        "np.concatenate([A[1], A[0]], 0, A)",
        "np.take(np.ones(2, np.uint8), [[0, 1], [1, 0]], out=A)",
    ],
)
def test_numpy_cannot_write_to_a_matrix(A, statement):
    with pytest.raises(TypeError, match=r"assign to A\["):
        run(statement, A=A)


@pytest.mark.parametrize("statement", ["A[1][0]", "len(A[0])", "list(A[0])", "A[1][:1]"])
def test_a_row_is_no_vector(A, statement):
    with warns(r"A\.row\(i\)"):
        run(statement, A=A)


@pytest.mark.parametrize(
    ("statement", "remedy"),
    [("sum(A[0])", "np.sum"), ("sum(A[:, 0])", "np.sum"), ("A[1][0] += 1", r"A\[i, j\] \+= x"), ("A * A", "hadamard")],
)
def test_what_is_refused_names_a_remedy(A, statement, remedy):
    with pytest.raises(TypeError, match=remedy):
        run(statement, A=A)


def test_copies_with_a_name_draw_no_warning(A):
    row, rows, kept = A[1], [A[0]], {"T": A.T}
    row[0, 0] = rows[0][0, 0] = kept["T"][0, 0] = 5
    assert (row.tolist(), rows[0].tolist(), len(row), row[0]) == ([[5, 4]], [[5, 2]], 1, row)
    for each in A:
        each.scale_row(0, 2)
        rows.append(each)
    assert fq.vstack(rows[1:]) == 2 * A
    run("A[1] += A[0]; A[0], A[1] = A[1], A[0]; A[0][0, 1]; A[0][:, 1:]; A[:][0]; any(A[0]); fq.vstack(A[0])", A=A)
    assert A.tolist() == [[4, 6], [1, 2]]


def test_unsigned_integers_that_have_wrapped(A):
    x = A.solve([1, 0])
    for statement in "A @ -x", "A[0] = -x", "fq.matrix(list(-x)[:1], 7)", "A.scale((-x)[0])", "(-x)[0] * A":
        with warns(r"astype\(int\)"):
            run(statement, A=A.copy(), x=x)
    with warns(r"astype\(int\)"):
        fq.matrix(scipy.sparse.csr_array(-x[None]), 7)
    with warns(r"astype\(int\)"):
        fq.matrix(-np.ones((100, 100), np.uint16), 257)
    assert (A @ -x.astype(int)).tolist() == (A @ A.ring.sub(0, x)).tolist() == [6, 0]


def test_unsigned_integers_that_mean_what_they_say():
    every_byte = np.arange(256, dtype=np.uint8)
    assert fq.matrix(every_byte[:128], 7) == every_byte[:128] % 7
    assert fq.matrix(every_byte[:251], 251) == every_byte[:251]
    assert fq.matrix(every_byte, fq.Zmod(8)) == every_byte % 8
    assert fq.matrix(-(every_byte % 2), 2) == every_byte % 2


def test_packed_bits(H):
    with warns("from_packbits"):
        assert fq.matrix(np.packbits(H, axis=1), 2).shape == (3, 1)
    with warns("bitorder='little'"):
        fq.from_packbits(H.to_packbits("little"), 7)


def test_a_multiple_that_may_mean_an_element(B):
    assert B.det() == 3
    with warns(r"A\.scale\(3\)"):
        assert B.det() * B.inverse() == B.inverse()
    with warns(r"A\.scale\(2\)"):
        assert not B * 2
    C = fq.matrix([[1, 5]], 9)
    assert 2 * C == -1 * C == -C and 1 * B == 5 * B == B and 10 * fq.identity(1, 7) == [[3]]


@pytest.mark.parametrize("name", ["poly", "nanprod", "cumulative_sum", "prod", "cumsum", "nancumsum", "trace", "diff"])
def test_numpy_does_no_arithmetic(A, name):
    if not hasattr(np, name):
        pytest.skip(f"this NumPy has no {name}")
    with pytest.raises(TypeError, match=r"np\.asarray"):
        getattr(np, name)(A)


def test_a_function_that_is_not_known_to_be_safe(A):
    with warns(r"np\.asarray"):
        assert np.array_equal(np.gradient(A), np.gradient(np.asarray(A)))


@pytest.mark.parametrize(
    "name", ["sum", "nonzero", "count_nonzero", "vstack", "flip", "triu", "unique", "argmax", "mean"]
)
def test_safe_functions_see_the_entries(A, name):
    ours, theirs = getattr(np, name)(A), getattr(np, name)(np.asarray(A))
    assert type(ours) is type(theirs) and np.array_equal(ours, theirs)


def test_sums_and_lists_of_matrices(A, H):
    assert sum([A, A]) == 2 * A and sum(H) == H[0] + H[1] + H[2] and 0 - A == -A
    assert fq.matrix([H[0], H[1]]) == H[:2] and fq.matrix([H[:, 0], [1, 1, 1]]) == [[1, 0, 0], [1, 1, 1]]
    assert np.array_equal(np.concatenate(collections.deque([A, A])), np.asarray(fq.vstack([A, A])))
    with pytest.raises(ValueError, match="vstack"):
        fq.matrix([A, A])
    with pytest.raises(ValueError, match=r"GF\(7\)"):
        fq.matrix([H[0, :2], A[0]])


def test_the_second_argument_of_gf():
    with pytest.raises(ValueError, match="modulus, not a degree"):
        fq.GF(2, 4)
    with warns("modulus, not a degree"):
        assert fq.GF(2, 3) == fq.GF(2)
    assert fq.GF(4, 7) == fq.GF(4) and fq.GF(2, modulus=3) == fq.GF(2)


@pytest.mark.parametrize("kind", ["csr_array", "csr_matrix", "csc_array", "coo_matrix", "lil_array"])
def test_sparse_matrices(A, kind):
    sparse = A.to_scipy(kind)
    assert type(sparse) is getattr(scipy.sparse, kind) and np.array_equal(sparse.toarray(), A)
    assert type(sparse @ A) is fq.Matrix and sparse @ A == A @ sparse == A @ A
    with pytest.raises(ValueError, match="csr_matrix"):
        A.to_scipy("csr")
