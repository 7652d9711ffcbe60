"""Threads that share matrices and subspaces. test_citizen.py runs this under -X dev, which poisons freed memory."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import fqslice as fq

N, ROUNDS = 48, 12
sys.setswitchinterval(1e-6)
fq.set_threads(2)


def together(*jobs):
    start = threading.Barrier(len(jobs))

    def run(job):
        start.wait()
        job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        list(pool.map(run, jobs))


def share_a_subspace(seed):
    rows = fq.random(N - 8, N, 7, seed=seed).tolist()
    whole = fq.matrix(rows, 7).row_space()
    S = fq.Subspace(N, 7)
    S.insert(rows[0])

    def insert():
        for row in rows:
            S.insert([row])

    def ask():
        for _ in rows:
            assert rows[0] in S

    def look():
        for _ in rows:
            assert S <= whole and (S + whole) == whole and (S & whole).dimension <= S.dimension
            assert S.length == N and "GF(7)" in repr(S) and not S.copy().reduce(rows[0]).any()

    together(insert, insert, ask, ask, ask, look)
    assert S == whole


def share_a_matrix(seed):
    # Large enough that the calls release the GIL. Every change keeps the matrix invertible.
    n = 200
    A = fq.identity(n, 7)
    column = fq.random(1, n, 7, seed=seed).tolist()[0]

    def write():
        for i in range(1, 40):
            A.add_row_multiple(i, i - 1, 3)
            A.swap_cols(0, i)
            A[[i, 0]] = A[[0, i]]
            A.pivot(i, A.first_nonzero(i))

    def read():
        for _ in range(5):
            B = A.copy()
            assert A.rank() == n and B @ B.inverse() == fq.identity(n, 7) and len(A.null_space()) == 0
            assert (A @ column).shape == (n,) and (A + A.tolist()).shape == fq.kron([[1]], A).shape

    together(write, read, read, read)


for seed in range(ROUNDS):
    share_a_subspace(seed)
    share_a_matrix(seed)
print("done")
