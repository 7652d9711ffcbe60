"""Distances: against exhaustive search with galois, and as users ask for them."""

import itertools
import math
import pickle
import signal

import fqslice as fq
import galois
import numpy as np
import pytest
import scipy.sparse
import stim
from hypothesis import given
from hypothesis import strategies as st

HAMMING = fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)
HOPELESS = fq.random(300, 600, 2, seed=1)


def span(rows):
    field = type(rows)
    messages = field(list(itertools.product(range(field.order), repeat=len(rows))))
    return {tuple(word) for word in (messages @ rows).tolist()}


def surface_code(distance):
    """The hypergraph product of two repetition codes."""
    chain = fq.from_supports([[i, i + 1] for i in range(distance - 1)], distance)
    bits, checks = fq.identity(distance, 2), fq.identity(distance - 1, 2)
    return (
        fq.hstack([fq.kron(chain, bits), fq.kron(checks, chain.T)]),
        fq.hstack([fq.kron(bits, chain), fq.kron(chain.T, checks)]),
    )


@given(st.sampled_from([2, 3, 4, 7]), st.integers(1, 4), st.integers(1, 12), st.integers(0, 2), st.integers(0, 2**32))
def test_against_exhaustive_search(q, k, n, subcode_rows, seed):
    generators = galois.GF(q).Random((k, n), seed=seed)
    subcode = generators[:subcode_rows] if subcode_rows else None
    words = span(generators) - (span(subcode) if subcode_rows else {(0,) * n})
    expected = min(map(np.count_nonzero, words), default=math.inf)
    for code in {"generators": generators}, {"checks": fq.matrix(generators).null_space()}:
        d = fq.distance(**code, modulo=subcode, seed=seed)
        assert (d.lower, d.upper, d.exact) == (expected, expected, True)
        assert (tuple(d.word) in words and np.count_nonzero(d.word) == expected) if words else d.word is None


def test_quantum_codes():
    hx, hz = surface_code(5)
    assert fq.distance(checks=hx).upper == 3  # a stabiliser on the boundary
    assert fq.distance(checks=hx, modulo=hz).upper == fq.css_distance(hx, hz).upper == 5
    assert fq.css_distance(scipy.sparse.csr_matrix(np.asarray(hx)), np.asarray(hz), ring=2).lower == 5
    for stabilisers in fq.block([[hx, 0], [0, hz]]), fq.block([[hx, hx], [0, hz]]):
        d = fq.stabilizer_distance(np.asarray(stabilisers))
        x, z = np.split(d.word, 2)
        assert d.exact and d.upper == np.count_nonzero((x != 0) | (z != 0)) == 5
        assert not (stabilisers @ np.concatenate([z, x])).any() and d.word not in stabilisers.row_space()
    assert fq.stabilizer_distance([[1, 1, 0, 0], [0, 0, 1, 1]]).lower == math.inf


@pytest.mark.parametrize(
    ("name", "letters", "expected"),
    [("qdistrnd/Q{}80.mtx", "XZ", 5), ("mqt-qecc/steane_h{}.npy", "xz", 3), ("mqt-qecc/carbon_h{}.npy", "xz", 4)],
)
def test_published_files(data_folder, name, letters, expected):
    d = fq.css_distance(*(fq.read(data_folder / name.format(letter), 2) for letter in letters))
    assert d.lower == d.upper == expected


def test_pauli_strings():
    for paulis in ["XXXX", "ZZZZ"], [stim.PauliString("XXXX"), stim.PauliString("-ZZZZ")], np.array(["+YYYY", "ZZZZ"]):
        assert fq.stabilizer_distance(paulis) == fq.stabilizer_distance(paulis, ring=2) == 2
    assert fq.stabilizer_distance("XYZ") == fq.stabilizer_distance(stim.PauliString("XYZ")) == 1
    five = ["XZZX_", "_XZZX", "X_XZZ", "ZX_XZ"]
    d = fq.stabilizer_distance(five)
    word = stim.PauliString.from_numpy(xs=d.word[:5].astype(bool), zs=d.word[5:].astype(bool))
    assert d == word.weight == 3 and all(word.commutes(stim.PauliString(each)) for each in five)


def test_a_result_compares_as_the_distance():
    d, rough, none = fq.css_distance(HAMMING, HAMMING), fq.Distance(3, 5, None), fq.Distance(math.inf, math.inf, None)
    assert d == 3 == int(d) and np.int64(3) == d and d != 4 and 2 < d <= 3 and not d > 3 and d in {3} and d != "3"
    assert rough != 2 and rough != 6 and 3 <= rough < 6 and rough >= d and rough == rough and rough < none == math.inf
    for attempt in lambda: rough == 3, lambda: rough != 4, lambda: rough > 3, lambda: rough == d, lambda: int(rough):
        with pytest.raises(ValueError, match="from 3 to 5"):
            attempt()


def test_limits():
    for seconds in 0, 0.05:
        d = fq.distance(HOPELESS, seconds=seconds)
        assert not d.exact and np.count_nonzero(d.word) == d.upper and d.word in HOPELESS.row_space()
    assert fq.distance(HOPELESS, enough=5).lower == 5
    assert fq.distance(HOPELESS, enough=0).lower == 1
    assert fq.distance(HOPELESS, enough=10**30).upper <= 301
    assert pickle.loads(pickle.dumps(fq.distance(checks=HAMMING))).exact


def test_threads_do_not_change_the_result():
    results, before = [], fq.get_threads()
    for threads in 1, 2:
        fq.set_threads(threads)
        d = fq.distance(HOPELESS, enough=105, seed=7)
        results.append((d.lower, d.upper, d.word.tolist()))
    fq.set_threads(before)
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: fq.distance(), TypeError, "either"),
        (lambda: fq.distance(HAMMING, checks=HAMMING), TypeError, "either"),
        (lambda: fq.distance([[1, 1]]), TypeError, "ring=2"),
        (lambda: fq.distance(HAMMING, modulo=[1, 0, 0, 0, 0, 0, 0]), ValueError, "not in the code"),
        (lambda: fq.distance(checks=HAMMING, modulo=[[1, 1]]), ValueError, "shapes"),
        (lambda: fq.distance(checks=HAMMING, modulo=fq.zeros(1, 7, 3)), ValueError, "GF"),
        (lambda: fq.distance(fq.identity(2, fq.Zmod(4))), ValueError, "needs a field"),
        (lambda: fq.distance(HAMMING, seconds=-1), ValueError, "seconds"),
        (lambda: fq.distance(HAMMING, seconds=math.nan), ValueError, "seconds"),
        (lambda: fq.distance(HAMMING, enough=-1), ValueError, "enough"),
        (lambda: fq.distance(HAMMING, enough=2.5), TypeError, "integer"),
        (lambda: fq.css_distance(HAMMING, fq.identity(7, 2)), ValueError, "do not commute"),
        (lambda: fq.stabilizer_distance([[1, 0], [1, 1]]), ValueError, "do not commute"),
        (lambda: fq.stabilizer_distance(HAMMING), ValueError, "even length"),
        (lambda: fq.stabilizer_distance(fq.zeros(1, 2, 3)), ValueError, "GF"),
        (lambda: fq.stabilizer_distance([[1, 0]], ring=3), ValueError, "qubits"),
        (lambda: fq.stabilizer_distance([[1, 1, 1, 1], [3, 3, 3, 3]]), ValueError, "zeros and ones"),
        (lambda: fq.stabilizer_distance(scipy.sparse.csr_array([[2, 0]])), ValueError, "zeros and ones"),
        (lambda: fq.stabilizer_distance(["XX", "ZZZ"]), ValueError, "lengths"),
        (lambda: fq.stabilizer_distance(["XX", "iZZ"]), ValueError, "letters"),
        (lambda: fq.stabilizer_distance(["XX", [0, 0, 1, 1]]), ValueError, "letters"),
        (lambda: fq.css_distance([stim.PauliString("XX")], [[1, 1]], ring=2), ValueError, "Pauli"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_ctrl_c_carries_the_bounds():
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    with pytest.raises(KeyboardInterrupt) as caught:
        fq.distance(HOPELESS)
    signal.signal(signal.SIGALRM, before)
    stop = caught.value
    assert 1 <= stop.lower < stop.upper == np.count_nonzero(stop.word) and stop.word in HOPELESS.row_space()


def test_progress_shows_both_bounds_and_a_forecast(capsys):
    reports = []

    def note(report):
        reports.append(report)
        if report.lower >= 7:
            raise TimeoutError

    with pytest.raises(TimeoutError) as caught, fq.progress(note):
        fq.distance(HOPELESS)
    assert reports == sorted(reports) and reports[-1] < 1 and any(report.seconds > 0 for report in reports)
    assert caught.value.lower == reports[-1].lower and caught.value.upper <= reports[-1].upper < 301
    with fq.progress():
        d = fq.distance(HOPELESS, seconds=0.6)
    shown = capsys.readouterr().err
    assert f"distance {d.lower} to {d.upper} " in shown and "next lower bound in about" in shown
