"""Elimination over GF(2) beside binar. Each library has the matrix in its own type, and our vectors are NumPy's."""

import binar
import fqslice as fq
import numpy as np
from timing import best_of_statements, heading, report, require

SHAPES = (32, 64), (32, 256), (32, 1024), (48, 96), (64, 64), (64, 128), (128, 64), (128, 256), (360, 720), (2048, 4096)
JOBS = [
    ("A.rref()", "a.echelonized()"),
    ("A.null_space()", "a.kernel()"),
    ("A.solve(v)", "solve(a, b)"),
    ("factors.solve(v)", "form.solve(b)"),
    ("factors.solve(column)", "form.solve(b)"),
]


def ours_of(a: binar.BitMatrix) -> fq.Matrix:
    return fq.from_supports(a.sparse_rows(), a.column_count)


def compare(rows: int, cols: int) -> None:
    A = fq.random(rows, cols, 2, seed=1)
    v = A @ np.asarray(fq.random(1, cols, 2, seed=2)[0])
    a, b = binar.BitMatrix(np.asarray(A, bool).tolist()), binar.BitVector(v.astype(bool).tolist())
    factors, form = A.factorize(), binar.EchelonForm(a)
    require("rref", ours_of(a.echelonized()) == A.rref()[0])
    require("null_space", ours_of(a.kernel()).howell_form() == A.null_space())
    require("solve", np.array_equal(A @ A.solve(v), v) and np.array_equal(A @ factors.solve(v), v))
    variables = {"A": A, "v": v, "factors": factors, "a": a, "b": b, "form": form, "solve": binar.solve}
    variables["column"] = fq.matrix(v, 2).T
    for ours, theirs in JOBS:
        report(f"{rows} x {cols}: {ours}", *best_of_statements((ours, variables), (theirs, variables)))


def main() -> None:
    heading("GF(2)", theirs="binar")
    for rows, cols in SHAPES:
        compare(rows, cols)
