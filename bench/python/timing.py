"""Timing two jobs side by side."""

import sys
import timeit
from collections.abc import Callable
from typing import Any

Job = Callable[[], object]


def best_of_turns(*timers: timeit.Timer) -> list[float]:
    """The least seconds for one run of each. They take turns, so that the machine's noise reaches all alike."""
    once = [timer.timeit(1) for timer in timers]
    if max(once) > 3:
        return [min(first, timer.timeit(1)) if first < 3 else first for first, timer in zip(once, timers, strict=True)]
    counts = [max(1, int(0.003 / timer.timeit(1))) for timer in timers]
    turns = [
        [timer.timeit(count) / count for timer, count in zip(timers, counts, strict=True)]
        for _ in range(3 if max(once) > 0.1 else 15)
    ]
    return [min(times) for times in zip(*turns, strict=True)]


def best_seconds(*jobs: Job) -> list[float]:
    return best_of_turns(*map(timeit.Timer, jobs))


def best_of_statements(*statements: tuple[str, dict[str, Any]]) -> list[float]:
    """Each comes with its variables. A statement spares the shortest jobs the time of a function call."""
    return best_of_turns(*(timeit.Timer(text, globals=variables) for text, variables in statements))


def heading(title: str, ours: str = "fqslice", theirs: str = "peer") -> None:
    print(f"\n{title:58}{ours:>14}{theirs:>14}{'ratio':>10}")


def report(name: str, ours: float, theirs: float) -> None:
    unit, scale = ("us", 1e6) if min(ours, theirs) < 1e-3 else ("ms", 1e3)
    print(f"{name:58}{scale * ours:11.3f} {unit}{scale * theirs:11.3f} {unit}{theirs / ours:9.2f}x", flush=True)


def require(name: str, agree: object) -> None:
    if not agree:
        sys.exit(f"{name}: the results differ")
