"""Entries, rows and lists beside NumPy, and Sage's integers beside Python's."""

import importlib
from typing import Any

import fqslice as fq
import numpy as np
from timing import best_of_statements, heading, report

N = 64

# Our statement, and NumPy's if it differs.
STEPS = [
    ("A[i, j]", None),
    ("A[i, j] = x", None),
    ("A[i]", "A[i].copy()"),
    ("A[:, j]", "A[:, j].copy()"),
    ("A.row(i)", "A[i].copy()"),
    ("A.col(j)", "A[:, j].copy()"),
    ("A[1] += A[2]", None),
    ("A[i][j]", None),
    ("A[i] = 0", None),
    ("if A == A: pass", "if np.array_equal(A, A): pass"),
    ("A[:, j] = vector", None),
    ("A[8:24, 8:24]", "A[8:24, 8:24].copy()"),
    ("A[order]", None),
    ("A[:, order]", None),
    ("A[:, listed]", None),
    ("for row in A: pass", None),
    ("make(integers)", None),
    ("make(booleans)", None),
]
WITH_SAGE = ["A[i, j]", "A[i, j] = x", "A[i]", "A[:, listed]", "A * x", "make(integers)"]


def variables(integer: Any, make: Any) -> dict[str, Any]:
    entries = np.asarray(fq.random(N, N, 2, seed=1))
    order = np.random.default_rng(1).permutation(N)
    return {
        "A": make(entries),
        "make": make,
        "np": np,
        "i": integer(5),
        "j": integer(7),
        "x": integer(1),
        "vector": entries[0],
        "order": order,
        "listed": [integer(j) for j in order.tolist()],
        "integers": [[integer(entry) for entry in row] for row in entries.tolist()],
        "booleans": entries.astype(bool).tolist(),
    }


def our_matrix(data: object) -> fq.Matrix:
    return fq.matrix(data, 2)


def numpy_array(data: object) -> object:
    return np.array(data, np.uint8)


def main() -> None:
    heading(f"GF(2), {N} x {N}, with NumPy's integers as indices", theirs="NumPy")
    for ours, theirs in STEPS:
        integer = int if "make" in ours or "listed" in ours else np.int64
        statements = (ours, variables(integer, our_matrix)), (theirs or ours, variables(integer, numpy_array))
        report(ours, *best_of_statements(*statements))
    heading("The same with other integers", "Sage's", "Python's")
    sage_integer = importlib.import_module("sage.all__sagemath_modules").Integer
    for step in WITH_SAGE:
        report(step, *best_of_statements(*((step, variables(kind, our_matrix)) for kind in (sage_integer, int))))
