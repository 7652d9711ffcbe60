"""Progress bars and callbacks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Meter(NamedTuple):
    """Follows one call."""

    report: Callable[[float], object]
    close: Callable[[], object]


class SearchProgress(float):
    """The fraction done of a search for a distance, with its bounds and the seconds expected for the next lower one."""

    lower: float
    upper: float
    seconds: float

    def __new__(cls, fraction: float, lower: float = 1, upper: float = math.inf, seconds: float = 0) -> SearchProgress:
        made = super().__new__(cls, fraction)
        made.lower, made.upper, made.seconds = lower, upper, seconds
        return made


_meters: ContextVar[Callable[[str], Meter] | None] = ContextVar("fqslice.progress", default=None)


def meter_for(job: str) -> Meter | None:
    make = _meters.get()
    return make(job) if make else None


def _bars() -> Callable[[str], Meter]:
    from tqdm.auto import tqdm

    def make(job: str) -> Meter:
        bar = tqdm(total=1000, desc=job, delay=0.2, miniters=0, bar_format="{l_bar}{bar}| {elapsed}<{remaining}")

        def report(fraction: float) -> None:
            if isinstance(fraction, SearchProgress):  # its fraction says nothing of the time that is left
                is_due = fraction < 1 and math.isfinite(fraction.seconds)
                ahead = f", next lower bound in about {tqdm.format_interval(fraction.seconds)}" if is_due else ""
                bar.bar_format = f"{job} {fraction.lower} to {fraction.upper} |{{bar}}| {{elapsed}}{ahead}"
            bar.update(int(1000 * fraction) - bar.n)

        return Meter(report, bar.close)

    return make


@contextmanager
def progress(callback: Callable[[float], object] | None = None) -> Iterator[None]:
    """Shows a tqdm bar for each long call that this thread makes in the block.

    A callback takes the bar's place. It gets the fraction done, from 0 to 1, and cancels the call by raising.
    In a search for a distance, that number also has the attributes `lower` and `upper`, and the `seconds` that the next
    lower bound is expected to take.

    >>> fractions = []
    >>> with fq.progress(fractions.append):
    ...     rank = fq.random(2000, 2000, 3).rank()
    >>> fractions[-1]
    1.0
    """
    if callback is not None and not callable(callback):
        raise TypeError(f"expected a function or None, not {type(callback).__name__}")
    token = _meters.set(_bars() if callback is None else lambda job: Meter(callback, lambda: None))
    try:
        yield
    finally:
        _meters.reset(token)
