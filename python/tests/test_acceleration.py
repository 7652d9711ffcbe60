"""galois with `accelerate_galois` beside galois without it."""

import functools
import importlib
from unittest import mock

import fqslice as fq
import galois
import numpy as np
import pytest
from fqslice import _accelerate, _galois_costs, _galois_jobs
from hypothesis import given
from hypothesis import strategies as st

linalg = importlib.import_module("galois._domains._linalg")

# galois compiles its product for each extension field, which takes seconds unless it is told to use Python.
FIELDS = [(2, None, "auto"), (7, None, "auto"), (251, None, "auto"), (65521, None, "auto"), (256, 0x11B, "auto")]
FIELDS += [(9, None, "python-calculate"), (1024, None, "python-calculate")]
each_field = pytest.mark.parametrize(("order", "modulus", "mode"), FIELDS)
sizes = st.integers(0, 9)


@pytest.fixture
def field(order, modulus, mode):
    F = galois.GF(order, irreducible_poly=modulus)
    before = F.ufunc_mode
    F.compile(mode)
    yield F
    F.compile(before)


@pytest.fixture
def always_gains(monkeypatch):
    """So that small matrices come to us."""
    for name in "product_gains", "elimination_gains":
        monkeypatch.setattr(_galois_costs, name, lambda *arguments: True)
    monkeypatch.setattr(_accelerate, "FEWEST_LINES", 0)


@st.composite
def arrays(draw, F, *shape):
    """Of any type, layout and rank."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    entries = rng.integers(F.order, size=shape) * (rng.random(shape) < draw(st.sampled_from([1, 1, 0.3, 0])))
    if entries.size > 0 and draw(st.booleans()):
        entries = entries[rng.integers(shape[0], size=shape[0])]
    array = F(entries, dtype=draw(st.sampled_from(F.dtypes)), order=draw(st.sampled_from("CF")))
    return array[::-1] if draw(st.booleans()) else array


def outcome(job):
    try:
        result = job()
    except Exception as error:
        return type(error), str(error)
    if not isinstance(result, np.ndarray):
        return type(result), result
    return type(result), result.dtype, result.shape, result.flags.writeable, result.tolist()


def check(job, *arguments):
    before = [each.copy() for each in arguments]
    expected = outcome(functools.partial(job, *arguments))
    with fq.accelerate_galois():
        assert outcome(functools.partial(job, *arguments)) == expected
    assert all(map(np.array_equal, before, arguments))


def comes_to_us(job):
    with fq.accelerate_galois(), mock.patch.object(_galois_jobs, "_ours", wraps=_galois_jobs._ours) as conversion:
        job()
    return conversion.called


@each_field
@given(sizes, sizes, sizes, st.data())
def test_products(field, always_gains, m, k, n, data):
    a, b = data.draw(arrays(field, m, k)), data.draw(arrays(field, k, n))
    vector, stack = data.draw(arrays(field, k)), data.draw(arrays(field, 2, m, k))
    for x, y in (
        (a, b),
        (a, vector),
        (vector, b),
        (vector, vector),
        (stack, b),
        (a, a),
        (a, np.asarray(b)),
        (a, field(1)),
    ):
        check(np.matmul, x, y)
        check(np.dot, x, y)
    check(lambda x, y: np.matmul(x, y, out=field.Zeros((m, n))), a, b)
    assert comes_to_us(lambda: a @ b) == (m * k * n > 0)


@each_field
@given(sizes, sizes, st.integers(-1, 10), st.data())
def test_eliminations(field, always_gains, m, n, ncols, data):
    a = data.draw(arrays(field, m, n))
    for job in field.row_reduce, field.null_space, field.left_null_space, field.column_space, np.linalg.matrix_rank:
        check(job, a)
    check(lambda x: x.row_reduce(ncols=ncols), a)
    check(lambda x: x.row_reduce(eye="right"), a)
    assert comes_to_us(a.row_reduce) == np.any(np.asarray(a))


@each_field
@given(st.integers(0, 6), st.data())
def test_square_matrices(field, always_gains, n, data):
    a, b = data.draw(arrays(field, n, n)), data.draw(arrays(field, n))
    for job in np.linalg.det, np.linalg.inv, lambda x: np.linalg.matrix_power(x, -3), lambda x: np.linalg.det(x[1:]):
        check(job, a)
    check(np.linalg.solve, a, b)


@pytest.mark.parametrize("order", [2, 251, 256])
def test_large_jobs_come_to_us(order):
    a = galois.GF(order).Random((70, 130), seed=1)
    for job in (
        lambda x: x @ x.T,
        lambda x: np.dot(x.T, x),
        lambda x: x.row_reduce(ncols=50),
        lambda x: np.linalg.det(x[:, :70]),
    ):
        assert comes_to_us(functools.partial(job, a))
        check(job, a)


def test_what_stays_with_galois():
    thin, huge = galois.GF(65521).Ones((512, 512)), galois.GF(65537).Identity(3)
    for job in (
        lambda: thin @ thin[0],
        lambda: thin[:8, :8] @ thin[:8, :8],
        huge.row_reduce,
        lambda: np.linalg.det(huge),
    ):
        assert not comes_to_us(job)
        check(job)


def test_switching():
    original = linalg.matmul_jit.__call__
    with fq.accelerate_galois() as acceleration:
        assert acceleration.active and fq.accelerate_galois().active
        with fq.accelerate_galois(False):
            assert linalg.matmul_jit.__call__ is original
        assert linalg.matmul_jit.__call__ is not original
    assert linalg.matmul_jit.__call__ is original and not fq.accelerate_galois(on=False).active


@pytest.mark.parametrize(
    "change",
    [
        lambda patch: patch.delattr(linalg, "det_jit"),
        lambda patch: patch.setattr(linalg.det_jit, "__call__", lambda self, A, method: None),
        lambda patch: patch.setattr(linalg.row_reduce_jit, "__call__", lambda self, A, ncols=None: A),
    ],
)
def test_hooks_that_have_changed(change, monkeypatch):
    original = linalg.matmul_jit.__call__
    change(monkeypatch)
    with pytest.warns(RuntimeWarning, match="hooks") as seen:
        assert not fq.accelerate_galois().active
    assert linalg.matmul_jit.__call__ is original and seen[0].filename == __file__
