"""Threads, signals, processes, pickles and memory."""

import copy
import gc
import io
import multiprocessing
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fqslice as fq
import numpy as np
import pytest


def python(code, **environment):
    run = subprocess.run([sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run.stdout.strip()


@pytest.mark.parametrize("ring", [fq.GF(2), fq.GF(9), fq.GF(256, modulus=0x11B), fq.Zmod(8)])
@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (5, 70)])
def test_pickles(ring, shape):
    A = fq.random(*shape, ring, seed=1)
    values = A, ring, ring(3 % ring.order), *A, *A.T[:1]
    for again in pickle.loads(pickle.dumps(values)), copy.deepcopy(values):
        assert again == values and [*map(type, again)] == [*map(type, values)]


@pytest.mark.parametrize("version", ["1.1", "1.2"])
def test_pickles_that_earlier_versions_wrote(version):
    stored = pickle.loads((Path(__file__).parent / f"pickles/{version}.pickle").read_bytes())
    rings = [fq.GF(7), fq.GF(9), fq.GF(256, modulus=0x11B), fq.Zmod(8)]
    matrices = [(rings[2], [[1, 2, 3], [4, 5, 6]]), (rings[3], [[1, 7]]), (fq.GF(3), [[1, 2]])]
    assert stored["rings"] == rings and [(A.ring, A.tolist()) for A in stored["matrices"]] == matrices
    assert stored["subspace"].ring == fq.GF(5) and stored["subspace"].basis().tolist() == [[1, 2, 0]]
    if version != "1.1":
        assert stored["distance"] == 3 and stored["distance"].word.tolist() == [1, 1, 1]
        assert np.argwhere(stored["mask"]).tolist() == [[0, 1]]


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes(method):
    A = fq.random(1500, 1500, 7, seed=2)
    square = A @ A  # so that threads have run before the fork
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.starmap(pow, [(A, 2)] * 2) == [square] * 2


def test_a_matrix_keeps_its_ring():
    A = pickle.loads(pickle.dumps(fq.identity(3, 27)))
    B = A @ A
    del A
    gc.collect()
    assert fq.identity(3, 27) == B @ B


def test_other_threads_run_during_a_call():
    A = fq.random(3000, 3000, 7, seed=3)
    started, seen, order = threading.Event(), [], []

    def watch():
        started.wait()
        seen.append(list(order))

    watcher = threading.Thread(target=watch)
    watcher.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # now only a call that releases the GIL lets the watcher in
    try:
        started.set()
        A @ A
        order.append("done")
    finally:
        sys.setswitchinterval(interval)
    watcher.join()
    assert seen == [[]]


def test_threads_may_write_while_others_read():
    choices = [fq.random(400, 400, 3, seed=seed) for seed in range(2)]
    shared = choices[0].copy()

    def work(i):
        shared[:] = choices[i % 2]
        fq.set_threads(1 + i % 3)
        return shared**2

    with ThreadPoolExecutor(4) as pool:
        squares = list(pool.map(work, range(200)))
    fq.set_threads(None)
    assert all(square in [A @ A for A in choices] for square in squares)


def test_threads_may_share_matrices_and_subspaces():
    assert python((Path(__file__).parent / "stress.py").read_text(), PYTHONDEVMODE="1") == "done"


def test_converting_a_vector_may_change_the_subspace():
    code = """if True:
        import fqslice as fq
        S = fq.Subspace(2, 5)
        class Meddler:
            def __index__(self):
                kept = S.copy()  # so that the insertion replaces the basis
                S.insert([0, 1])
                return 1
        print([Meddler(), 0] in S, S.insert([Meddler(), 0]), S.dimension)
    """
    assert python(code, PYTHONDEVMODE="1") == "False 1 2"


@pytest.mark.parametrize(
    "call",
    [
        lambda A: A**1023,
        lambda A: A.null_space(),
        lambda A: fq.kron(fq.identity(4, 7), A),
        lambda A: fq.kron(A, fq.identity(4, 7)),
    ],
)
def test_ctrl_c_stops_a_call(call):
    A = fq.random(3000, 3000, 7, seed=4)
    fractions = []

    def interrupt(fraction):
        fractions.append(fraction)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt), fq.progress(interrupt):
        call(A)
    assert len(fractions) == 1 and fractions[0] < 1
    assert A == fq.random(3000, 3000, 7, seed=4) == A @ fq.identity(3000, 7)


def test_signals_are_seen_without_a_callback():
    A = fq.random(6000, 6000, 127, seed=5)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        A ** (2**62 - 1)  # minutes, if it were to finish
    signal.signal(signal.SIGALRM, before)


def test_ctrl_c_stops_writing_a_sparse_file():
    A, file = fq.zeros(50_000, 50_000, 2), io.BytesIO()  # seconds, with nothing to write
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        A.write(file, "sms")
    signal.signal(signal.SIGALRM, before)
    assert not file.getvalue().endswith(b"0 0 0\n")


def test_progress(capsys):
    A, fractions = fq.random(1000, 1000, 7, seed=6), []

    def note(fraction):
        fractions.append(fraction)
        assert fq.identity(2, 7).rank() == 2

    with fq.progress(note):
        rank = A.rank()
    assert fractions == sorted(fractions) and fractions[-1] == 1
    with fq.progress():
        assert A.rank() == rank
    assert capsys.readouterr().out == ""


def test_thread_settings():
    show = "import os, fqslice as fq; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); print(fq.get_threads())"
    assert [python(show, OMP_NUM_THREADS=value) for value in ("5", "3,1", "", "many")] == ["5", "3", "1", "1"]
    for threads in 0, -1, 10**6:
        with pytest.raises(ValueError, match="threads"):
            fq.set_threads(threads)


def test_only_numpy_is_imported():
    code = "import sys, fqslice as fq; fq.matrix([[1]], 2).rank(); print(*sys.modules)"
    assert not {"scipy", "galois", "sage", "tqdm"} & set(python(code).split())


def test_small_operations_do_not_leak():
    def resident():
        with open("/proc/self/statm") as file:
            return int(file.read().split()[1]) * resource.getpagesize()

    A = fq.random(8, 8, 3, seed=7)
    x, sizes = fq.GF(4)(0), []
    for _ in range(2):
        for _ in range(100_000):
            ((A @ A + A).T - A).rank()
            assert A[0] @ A == (A @ A)[0] and x * x + x == x
        for _ in range(2000):
            pickle.loads(pickle.dumps(fq.matrix(A[[1, 0], ::2].null_space().tolist(), 3)))
        sizes.append(resident())
    assert sizes[1] - sizes[0] < 2**20
