"""Random programs of indexing, assignment, arithmetic and comparison, on our types and on galois's side by side.

Each step gives galois's values or raises, and after it every variable still agrees.

The exceptions are where galois aliases a view, and our parts are copies:

- Its `w = A[i]`, `C = A[:k]` and `C = A.T` follow later changes to A.
- Its `w += v` or `C += B` on such a part changes A too.
- Its `A[1] = A[:, 2]` reads entries that it has just overwritten.
- Its `A[0], A[1] = A[1], A[0]` repeats a row, where ours swaps them.

So here galois copies what is assigned, and no step has two targets. It keeps the view for a write that goes
straight through one, such as `A[i][j] = x`, which we must then refuse.
"""

import collections
import contextlib
import copy
import re

import fqslice as fq
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_galois import field

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")

N = 3
SHAPES = {"A": (N, N), "B": (N, N), "C": (N, N), "v": (N,), "w": (N,), "x": (), "y": ()}
TAKER = {(N, N): "C", (N,): "w", (): "y"}  # the variable that takes a result of this shape
REFUSALS = (TypeError, ValueError, IndexError, ZeroDivisionError)


def text(template, *pieces):
    return st.builds(template.format, *pieces)


names, operators = st.sampled_from([*SHAPES]), st.sampled_from("++--*/@")
positions = st.integers(-N, N - 1)
lines = positions | st.slices(N) | st.just(slice(None)) | st.lists(positions, min_size=1, max_size=N)
keys = positions | lines | st.tuples(positions, positions) | st.tuples(lines, lines)
parts = st.one_of(
    names,
    text("{}[{}]", st.sampled_from("ABC"), keys),
    text("{}[:, {}]", st.sampled_from("ABC"), positions),
    text("{}[{}]", st.sampled_from("vw"), lines),
    text("{}.T", st.sampled_from("ACvw")),
    text("{0}[{0} != {1}]", st.sampled_from("Av"), names),
)
places = text("{}[{}]", st.sampled_from("ABC"), keys) | text("{}[{}]", parts, positions)
multiples = st.integers(-3, 10) | st.integers(-300, 300)
steps = st.one_of(
    text("result = {}", parts | text("{}[{}]", parts, positions) | text("-{}", parts)),
    text("result = {} {} {}", parts, operators, parts),
    text("result = {} * {}", multiples, parts),
    text("mask = (left := {}) {} (right := {})", parts, st.sampled_from(["==", "!="]), parts | st.integers(0, 1)),
    text("{} = +{}", places, parts | st.integers(0, 1)),
    text("{} {}= {}", places, operators, parts),
    text("{} {}= {}", st.sampled_from("ABCvw"), operators, parts),
    text("x {}= y", operators),
    st.just("C = A"),
)


def as_ours(array):
    return [fq.GF(type(array).order), fq.vector, fq.matrix][array.ndim](array)


def do_ours(step, ours, ring):
    """Over a prime field an entry is an int, which stands for its residue."""
    after = dict(ours)
    exec(step, {}, after)
    if "mask" in after:
        after["entrywise"] = np.asarray(after["mask"])
    return {name: ring(value) if type(value) in (int, float) else value for name, value in after.items()}


def check_comparison(step, ours, theirs):
    expected = theirs.pop("mask")
    assert ours.pop("entrywise").tolist() == expected.tolist()
    shapes = {np.shape(theirs.pop(side)) for side in ("left", "right")}
    if len(shapes - {()}) <= 1:
        assert bool(ours["mask"]) == (expected.all() if ") == (" in step else expected.any())
    del ours["mask"], ours["left"], ours["right"]


def run(program, F, seed, outcomes):
    theirs = {name: F.Random(shape, seed=seed + i) for i, (name, shape) in enumerate(SHAPES.items())}
    ours, ring = {name: as_ours(value) for name, value in theirs.items()}, fq.GF(F.order)
    for step in program:
        attempt, before = dict(theirs), copy.deepcopy(theirs)
        outcome = "no oracle"
        with contextlib.suppress(*REFUSALS):
            exec(step, {}, attempt)
            if target := re.match(r"(\w) .= ", step):  # galois changes the array, but may then bind the name to a copy
                theirs[target[1]][...], attempt[target[1]] = attempt[target[1]], theirs[target[1]]
            outcome = "refused"
            ours, theirs, outcome = do_ours(step, ours, ring), attempt, "done"
        outcomes[outcome] += 1
        for name in theirs if outcome != "done" else []:
            theirs[name][...] = before[name]
        if "mask" in theirs:
            check_comparison(step, ours, theirs)
        for name, value in theirs.items():
            assert type(ours[name]) is type(as_ours(value)), (step, name)
            assert np.asarray(ours[name]).tolist() == value.tolist(), (step, name)
        if "result" in theirs:
            our_result, their_result = ours.pop("result"), theirs.pop("result")
            if their_result.shape in TAKER:
                taker = TAKER[their_result.shape]
                is_name = step.removeprefix("result = ") in SHAPES
                ours[taker], theirs[taker] = copy.copy(our_result) if is_name else our_result, their_result.copy()


@pytest.mark.parametrize("order", [2, 7, 9, 251, 256])
def test_random_programs(order):
    outcomes = collections.Counter()

    @settings(max_examples=4 * settings().max_examples)
    @given(st.lists(steps, min_size=20, max_size=40), st.integers(0, 2**32))
    def check(program, seed):
        run(program, field(order), seed, outcomes)

    check()
    assert outcomes["done"] > 2 * outcomes["refused"] > 0
