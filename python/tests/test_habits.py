"""Habits from NumPy and galois. Each gives the right result, or an error that names what to write.

Those with Sage, Pauli strings, distances and sparse repeats are with the other tests of those.
"""

import collections
import copy
import pickle
import re
from pathlib import Path

import fqslice as fq
import numpy as np
import pytest
import scipy.sparse

pytestmark = pytest.mark.filterwarnings("error")

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
MATRICES = {
    "H": (HAMMING, 2),
    "A": ([[1, 2], [3, 4]], 7),
    "B": ([[2, 1], [1, 1]], 4),
    "N": ([[3, 5], [1, 8]], 9),
    "W": ([[200, 0], [0, 1]], 251),
}


@pytest.fixture
def names():
    modules = {"collections": collections, "copy": copy, "fq": fq, "np": np, "pickle": pickle, "sparse": scipy.sparse}
    return modules | {name: fq.matrix(*data) for name, data in MATRICES.items()}


def plain(value):
    """As Python's own lists and numbers, so that no comparison of ours has a say in the test."""
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return int(value) if isinstance(value, fq.Element) else value.tolist() if hasattr(value, "tolist") else value


RIGHT = [
    # A row is a vector.
    ("A[1][0], len(A[1]), A[:, 1][-1], A[1][::-1], list(A[0]), sum(A[0])", [3, 2, 4, [4, 3], [1, 2], 3]),
    ("[all(r) for r in H], [any(r) for r in H], [r.all() for r in A]", [[False] * 3, [True] * 3, [True] * 2]),
    ("A[0] @ A[1], A[0] @ A[:, 1], A[:, 0] @ A[:, 1], A[0] @ A, A @ A[0]", [4, 3, 0, [0, 3], [5, 4]]),
    ("A @ A[0].T, A[0].T @ A @ A[1], A[:, 0].T @ A[1], A[1][:, None]", [[5, 4], 5, 1, [[3], [4]]]),
    ("sum(A), A + A[0], A[0] - A, 1 - H[0, :3], A[0] / 2",
     [[4, 6], [[2, 4], [4, 6]], [[0, 0], [5, 5]], [0, 1, 0], [4, 1]]),
    ("(H @ H[0]) % 2, H[0] ^ H[1], H[0].sum(), A[1] > 3", [[0, 0, 0], [1, 1, 0, 0, 1, 1, 0], 4, [False, True]]),
    ("len({A[0], A[0] + 0, A[1]}), -4 in A[1], [3, 4] in A, A[:, 0] in A, 5 in A", [2, True, True, False, False]),
    ("fq.vstack(A), fq.hstack([A[0], A[1]]), fq.matrix([A[:, 0], [1, 1]])",
     [[[1, 2], [3, 4]], [[1, 2, 3, 4]], [[1, 3], [1, 1]]]),
    ("fq.hstack([A, A[:, 0]]), fq.vstack([A, A[:, 0]])", [[[1, 2, 1], [3, 4, 3]], [[1, 2], [3, 4], [1, 3]]]),
    ("fq.spin(A[:, 0], [A]).dimension, A[:, 0] in A.row_space(), H[0].to_packbits()", [2, True, [170]]),
    # Changes in place.
    ("C = A; C += A; A", [[2, 4], [6, 1]]),
    ("C = A; C -= A.T; C *= 2; C @= [[0, 1], [1, 0]]; C /= 2; C %= 7; C[0, 1] = 3; A", [[6, 3], [0, 1]]),
    ("C = A.copy(); V = A[:]; A += A; C, V", [[[1, 2], [3, 4]]] * 2),
    ("A[1] += A[0]; A[0], A[1] = A[1], A[0]; A", [[4, 6], [1, 2]]),
    ("A[:1] += A[1:]; A[:, 1] *= 2; A[[1]] -= A[0]; A[A == 6] += 1; A", [[4, 5], [0, 3]]),
    ("C = H; C ^= H[0]; H[1:] ^= H[2]; H[:, :2]", [[0, 0], [0, 1], [0, 0]]),
    ("P = A[[1, 0]]; P[0, 0] = 5; T = A.T.copy(); T[0, 0] = 0; P[0], T[0], A[:, 0]", [[5, 4], [0, 3], [1, 3]]),
    ("R, _, T = A.rref(ncols=1, transform=True); R[0] = T[0] = 0; R[0], T[0]", [[0, 0], [0, 0]]),
    ("x = np.array(A); x[0] = 0; y = np.asarray(A, float); y[0] = 0; x[0], y[0]", [[0, 0], [0, 0]]),
    # Comparisons.
    ("np.sum(A != A.T), np.any(A == A.T), (A == A.T).sum(axis=0), sum(A[0] != A[:, 0])", [2, True, [1, 1], 1]),
    ("[bool(c) for c in (A == A, A == A.T, A != A.T, A != A, A[0] == [1, 2])]", [True, False, True, False, True]),
    ("[bool(c) for c in (A == A[:1], A == B, A != B, A == 'A', A[:, :1] == A[:, 0])]",
     [False, False, True, False, True]),
    ("str(A == A), f'{A == A.T}', bool((A == A.T) == False), bool((A == A) == True)", ["True", "False", True, True]),
    ("(H == H[1]).all(axis=1), np.argwhere(A != A.T), A[A != A.T]", [[False, True, False], [[0, 1], [1, 0]], [2, 3]]),
    ("~(A == A.T) & (A != 2), np.arange(2)[A[0] == A[:, 0]]", [[[False, False], [True, False]], [0]]),
    ("c = A == A; A[0, 0] = 0; bool(c), c.all(), pickle.loads(pickle.dumps(c)).sum()", [True, True, 4]),
    ("c = A == A; c[0, 0] = False; bool(c), c.sum()", [False, 3]),
    ("[bool(c) for c in (H @ H.T == 0, H != 0, H != 1, H == 0, H == 1)]", [True, True, True, False, False]),
    ("[np.sum(A == x) for x in (3, 10, -4, np.int8(3), np.array(3), 3.0, 0.5)], np.sum(B == 4)", [[1] * 6 + [0], 0]),
    ("H[:, H[0] == 1][2], H[H[:, 0] == 1], np.sum(H[0] != 0)", [[0, 0, 1, 1], HAMMING[:1], 4]),
    # Nothing that we give out wraps round, or forgets its field.
    ("A @ -A.solve([1, 0]), A @ -A.solve(np.array([1, 0])), A @ -A.solve(np.uint8([1, 0]))", [[6, 0]] * 3),
    ("v = W.row(0); x = np.asarray(W)[0]; v + v, fq.vector(x + x, 251)", [[149, 0]] * 2),
    ("fq.matrix(-W.to_scipy(), 251)[0], fq.vector(-W.ring.add([200], 0), 251)", [[51, 0], [51]]),
    ("B.row(0) + B.row(1), B.charpoly() + B.charpoly(), -N.charpoly()[-1]", [[3, 0], [0, 0, 0], 2]),
    ("B[1, 1] += 1; B[1, 1]", 0),
    ("B.det() * B.inverse(), B.inverse() * B.det()", [[[1, 1], [1, 2]]] * 2),
    ("B.trace() + B.det(), sum(B[0]), B[0, 0] ** 2, 1 / B[0, 0], B[0] / B[0, 0], 1 - N[0, 0]", [0, 3, 3, 3, [1, 3], 7]),
    ("B.ring.generator ** 3, B.ring.inverse(B[0, 0]) + 1, B.ring.mul(B[0], B[0]) + B[1]", [1, 2, [2, 0]]),
    ("x = N[0, 1]; int(x), str(x), f'{x:02}', 'abcdef'[x], {5: 1}[x], np.array([x, x]), x > 4",
     [5, "5", "05", "f", 1, [5, 5], True]),
    ("pickle.loads(pickle.dumps(B[0, 0])) * B[0], copy.deepcopy(B[:, 0]) + B[0]", [[3, 2], [0, 0]]),
    ("2 * N, -1 * N, 5 * B, 10 * A[0], fq.matrix([[N[0, 1], 1]])",
     [[[6, 7], [2, 4]]] * 2 + [MATRICES["B"][0], [3, 6], [[5, 1]]]),
    # NumPy's functions.
    ("np.vstack([H, H]).rank(), np.concatenate(collections.deque([A, A])).rank()", [3, 2]),
    ("np.count_nonzero(A), np.argmax(A), np.nonzero(B[0] - 1), np.sum(H, axis=1)", [4, 3, [[0]], [4, 4, 4]]),
    ("np.where(H[0, :2], 0.5, 2), np.take([7, 8, 9], B[0]), np.zeros_like(A[0], dtype=float) + 0.5",
     [[0.5, 2], [9, 8], [0.5, 0.5]]),
    # Data with one reading.
    ("x = np.arange(256, dtype=np.uint8); fq.vector(x[:128], 7)[-1], fq.vector(x[:251], 251)[-1]", [1, 250]),
    ("x = np.uint8([1, 0, 1]); fq.vector(-x, 2), fq.vector(-x, fq.Zmod(8))", [[1, 0, 1], [7, 0, 7]]),
    ("sum([A, A]), 0 - A, fq.matrix([A[:1], A[:, :1]])", [[[2, 4], [6, 1]], [[6, 5], [4, 3]], [[1, 2], [1, 3]]]),
]  # fmt: skip


@pytest.mark.parametrize(("program", "expected"), RIGHT, ids=[program for program, _ in RIGHT])
def test_the_right_answer(names, program, expected):
    statements, _, expression = program.rpartition("; ")
    exec(statements, names)
    assert plain(eval(expression, names)) == expected


REFUSED = {
    "np.array(v)": ["A[1][0] = 5", "row = A[1]; row[0] = 5", "A.row(0)[1] = 6", "A[:, 0][1] += 5", "A[0].flatten()"],
    ".copy()": [
        "A.T[0, 1] = 5", "V = A[:1, :1]; V[0, 0] = 5", "A[:][A == 1] = 0", "A[:1].swap_cols(0, 1)", "A[::-1][0] = 0",
        "V = A[:1]; V += V; V[0, 0] = 0", "np.flip(A)[0, 0] = 0", "np.transpose(A).pivot(0, 0)", "A[0][None][0] = 0",
    ],
    "read-only": ["np.asarray(A)[0, 0] = 6", "np.asarray(H, np.uint8)[0] = 0", "np.asarray(A[0])[0] = 6"],
    "assign to A[": [
        "np.fill_diagonal(A, 0)", "np.copyto(A, 0)", "np.putmask(A, A == 1, 0)", "np.concatenate([A[:1], A[:1]], 0, A)",
        "np.put_along_axis(arr=A, indices=np.array([[0], [0]]), values=0, axis=1)", "np.take([1, 2], [0, 1], out=A[0])",
    ],
    "A = v + B": ["v = A[0]; v += A", "v = A[0]; v @= v"],
    "A = A @ B": ["H @= H.T", "A @= A[0]"],
    "A[i, j] += x": ["A + 1", "A += 1", "B - B[0, 0]"],
    "hadamard": ["A * A", "A[0] * A[1]", "A[0] / A[1]", "A * 0.5", "np.ones(2, int) * A[0]"],
    "A[[i]]": ["A[0][0, 1]", "A[0].rank()", "A[:, 0] @ A[:1]", "A[:, :1] @ A[0]", "A[:, :1] + A[:, 1]"],
    "fq.vector(v)": [
        "A[:, 0] @ A[1]", "A[0].T @ A[1]", "(A @ A[:, 0] + A[:, 1]) @ A[1]", "fq.hstack([A[:, 0], A[:, 1]])",
        "fq.vstack([A[:, 0], A[:, 1]])", "fq.matrix(A.solve(A[:, 0]))", "fq.kron(A[:, 0], A)", "A[:] = A[:, 0]",
        "fq.block([[A, A[:, 0]]])", "np.all(A[:, :1] == A[:, 0])", "fq.matrix(pickle.loads(pickle.dumps(A[:, 0])))",
    ],
    "np.array(A)": ["H[0] | H[1]", "A[0] ^ A[1]", "A[0] % 2", "B[0] % 4", "~H", "A[0] // 2", "fq.vector(H[0], 3)"],
    "int(x)": [
        "N[0, 0] % 3", "N[0, 0] // 3", "B[0, 0] >> 1", "B[0, 0] * np.ones(2, int)", "N[0, 0] = B[0, 0]", "N == B[0, 0]",
    ],
    "bool(A == B)": ["sum([A == A])", "int(A == A)", "np.all(A == H[:2, :2])", "np.any(H == H.T)"],
    "ambiguous": ["bool(~(H == 0))"],
    "-A.ring(x)": ["N == -1", "N[0, 0] == -1", "N[0] == [1, -1]", "N[0, 0] + 9"],
    "A.scale(2)": ["2 * B", "B * 2", "B[0] / 2", "2 * B[0, 0]", "B *= np.uint8(2)"],
    "modulus=": ["fq.GF(2, 3)", "fq.GF(2, 4)", "fq.GF(4, 7)"],
    "from_packbits": ["fq.matrix(np.packbits(H, axis=1), 2)"],
    "bitorder='little'": ["fq.from_packbits(H.to_packbits('little'), 7)"],
    "astype(int)": [
        "A @ -np.uint8([1, 2])", "A[0] = -np.uint8([1, 2])", "fq.matrix([np.uint8(255)], 7)", "A.scale(np.uint8(255))",
        "np.uint8(255) * A", "A[0] == -np.uint8([1, 2])", "A == np.uint8(255)",
        "fq.matrix(-np.ones((99, 99), 'u2'), 257)", "fq.matrix(sparse.csr_array(np.uint8([[255]])), 7)",
    ],
    "A.rank()": ["np.linalg.matrix_rank(np.vstack([H, H]))"],
    "np.asarray(A)": [
        "np.poly(A)", "np.prod(A)", "np.cumsum(A)", "np.trace(A)", "np.diff(A)", "np.gradient(A)", "np.mean(A)",
        "np.sum(A)", "np.linalg.norm(A)", "np.fft.fft(A)", "np.apply_along_axis(sum, 0, A)",
        "np.dot(A[0], A[1])", "np.outer(A[0], A[1])", "np.clip(A, 0, 1)", "np.pad(A, 1, 'mean')", "B[0].sum()",
        "np.dot(B[0, 0], 3)", "np.where(A == 1, -1, A)", "np.append(A[0], 0.5)", "np.pad(B, 1, constant_values=4)",
    ],
    "ufunc": ["np.add(A, A)", "np.negative(B[0, 0])", "x = np.zeros(2, int); x += A[0]"],
    "GF(7)": ["fq.matrix([H[0, :2], A[0]])", "np.vstack([A, B])", "A[0] + B[0]"],
    "vstack": ["fq.matrix([A, A])"],
    "constant term": ["A.evaluate(np.poly1d([1, 2]))"],
    "delete the filter": ["fq.UsageWarning"],
    "fq.vector(data, ring)": ["fq.Vector([1], 2)", "fq.Element(2, 4)", "B.ring([1, 2])"],
}  # fmt: skip


@pytest.mark.parametrize(("program", "remedy"), [(each, remedy) for remedy in REFUSED for each in REFUSED[remedy]])
def test_an_error_that_names_what_to_write(names, program, remedy):
    with pytest.raises((TypeError, ValueError, IndexError, AttributeError), match=re.escape(remedy)):
        exec(program, names)
    assert {name: names[name].tolist() for name in MATRICES} == {name: data for name, (data, _) in MATRICES.items()}


MOVES = """
    np.vstack([X, X[0]]); np.hstack((X, X)); np.concatenate([X[0], [1, 0]]); np.stack([X[0], X[1]], axis=1)
    np.column_stack([X, X[:, 0]]); np.block([[X, X], [X.T, np.ones((2, 2), int)]]); np.append(X, X, 0); np.copy(X)
    np.insert(X, 1, [1, 0], axis=0); np.delete(X, 0, 1); np.roll(X[0], 1); np.flip(X); np.rot90(X); np.tile(X, 2)
    np.repeat(X[0], 2); np.reshape(X[0], (2, 1)); np.ravel(X); np.squeeze(X[:1]); np.atleast_2d(X[0]); np.triu(X)
    np.diag(X); np.diag(X[0]); np.take(X, 0); np.take(a=X, indices=[1], axis=1); np.pad(X, 1, constant_values=1)
    np.where(X == 1, 0, X); np.compress([0, 1], X, 0); np.split(X, 2)[1]; np.sort(X); np.max(X); np.unique(X)
    np.unique(X, return_counts=True)[0]; np.zeros_like(X); np.full_like(X[0], 1); np.select([X == 1], [X.T])
"""


@pytest.mark.parametrize("expression", re.split(r";\s|\n\s*", MOVES.strip()))
@pytest.mark.parametrize("name", "ABN")
def test_moving_entries_keeps_the_ring(names, name, expression):
    ring = names[name].ring
    ours, theirs = (eval(expression, {"np": np, "X": X}) for X in (names[name], np.array(MATRICES[name][0])))
    assert type(ours) is [type(ring(0)), fq.Vector, fq.Matrix][theirs.ndim] and plain(ours) == plain(theirs)
    assert getattr(ours, "ring", ring) == ring


@pytest.mark.parametrize(
    ("ring", "dtype"), [(2, "u1"), (256, "u1"), (512, "u2"), (fq.Zmod(8), "u1"), (3, "i8"), (9, "i8"), (257, "i8")]
)
def test_the_type_of_the_arrays_that_we_give(ring, dtype):
    X, x = fq.identity(2, ring), np.uint8([1, 0])
    arrays = np.asarray(X), np.array(X[0]), X @ x, x @ X, X.solve(x), X.ring.add(x, x), X.ring.pow(x, 2), X.to_scipy()
    assert {each.dtype for each in (*arrays, X, np.stack([X, X]))} == {np.dtype(dtype)}
    assert np.asarray(X, np.int8).dtype == X.astype(np.int8).dtype == np.int8
    assert type(X @ [1, 0]) is type((1, 0) @ X) is type(X.solve(X[0])) is fq.Vector


def test_a_frame_of_mixed_types():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"a": [2**53 + 1], "b": [1.0]})
    with pytest.raises(ValueError, match=r"astype\(object\)"):
        fq.matrix(frame, 7)
    assert fq.matrix(frame.astype(object), 7).tolist() == [[(2**53 + 1) % 7, 1]]
    assert fq.matrix(frame % 7, 7).tolist() == [[(2**53 + 1) % 7, 1]]


@pytest.mark.parametrize("kind", ["csr_array", "csr_matrix", "csc_array", "coo_matrix", "lil_array"])
def test_sparse_matrices(names, kind):
    A = names["A"]
    sparse = A.to_scipy(kind)
    assert type(sparse) is getattr(scipy.sparse, kind) and np.array_equal(sparse.toarray(), A)
    assert type(sparse @ A) is fq.Matrix and sparse @ A == A @ sparse == A @ A
    assert type(sparse @ A[0]) is fq.Vector and sparse @ A[0] == A @ A[0]
    with pytest.raises(ValueError, match="csr_matrix"):
        A.to_scipy("csr")


def test_only_the_hooks_of_galois_can_warn():
    """A warning fails any test here, but these do not take every path."""
    sources = Path(__file__).parents[1].glob("fqslice/**/*.p[xy]*")
    assert [path.name for path in sources if path.suffix != ".pyc" and "warnings" in path.read_text()] == [
        "_accelerate.py"
    ]
