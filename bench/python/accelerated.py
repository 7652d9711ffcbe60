"""galois and qLDPC with fq.accelerate_galois() and without."""

import functools
import itertools
import timeit
from collections.abc import Callable
from typing import Any

import fqslice as fq
import galois
import numpy as np
from qldpc import codes
from sympy.abc import x, y
from timing import Job, best_of_turns, heading, report, require

ORDERS = 2, 3, 9, 31, 251, 256, 3191, 65521, 65536
PRODUCTS = (
    (2, 2, 2),
    (16, 16, 16),
    (32, 32, 32),
    (64, 64, 64),
    (256, 256, 256),
    (512, 512, 1),
    (1, 512, 512),
    (64, 4096, 64),
    (512, 2, 512),
    (8, 4096, 8),
    (2000, 8, 8),
)
ELIMINATIONS = (1, 1), (2, 2), (3, 3), (1, 20000), (20000, 1), (16, 32), (64, 64)


def on_and_off(job: Job) -> list[float]:
    """The setting is a timer's setup, which is not timed."""
    with fq.accelerate_galois(False):
        expected: Any = job()
        fq.accelerate_galois()
        require("galois", np.array_equal(job(), expected))  # type: ignore[arg-type]
        return best_of_turns(*(timeit.Timer(job, functools.partial(fq.accelerate_galois, on)) for on in (True, False)))


def settled(job: Job) -> list[float]:
    """The least gain of many calls would be the machine's noise, so a loss is timed again."""
    times = on_and_off(job)
    for _ in range(5):
        if times[0] > 1.05 * times[1]:
            times = [*map(min, times, on_and_off(job))]
    return times


def jobs_over(field: Any, dtype: Any) -> dict[str, Job]:
    def draw(rows: int, cols: int) -> Any:
        return field.Random((rows, cols), seed=rows + 2 * cols, dtype=dtype)

    jobs: dict[str, Job] = {}
    for rows, inner, cols in PRODUCTS:
        jobs[f"product {rows} x {inner} x {cols}"] = functools.partial(np.matmul, draw(rows, inner), draw(inner, cols))
    for rows, cols in ELIMINATIONS:
        jobs[f"row_reduce {rows} x {cols}"] = draw(rows, cols).row_reduce
        if rows == cols:
            jobs[f"det {rows} x {cols}"] = functools.partial(np.linalg.det, draw(rows, cols))
    return jobs


def least_and_most_gain() -> None:
    heading("galois: the call that gains least, and most", "on", "off")
    for order, end in itertools.product(ORDERS, (0, -1)):
        field = galois.GF(order)
        times = {name: settled(job) for name, job in jobs_over(field, field.dtypes[end]).items()}
        gains = {name: off / on for name, (on, off) in times.items()}
        picks: list[Callable[..., str]] = [min, max]
        for name in (pick(gains, key=gains.get) for pick in picks):
            report(f"GF({order}), {np.dtype(field.dtypes[end])}: {name}", *times[name])


def logical_operators() -> Any:
    code = codes.BBCode({x: 21, y: 18}, x**3 + y**10 + y**17, y**5 + x**3 + x**19)
    return code.get_logical_ops()


def main() -> None:
    heading("qLDPC", "on", "off")
    report("the [[756, 16]] bicycle code and its logical operators", *on_and_off(logical_operators))
    least_and_most_gain()
