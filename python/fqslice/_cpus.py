"""How many CPUs the process may use, which in a container is often far fewer than it can see."""

import contextlib
import functools
import math
import os
from collections.abc import Iterator
from pathlib import Path


def usable_cpus() -> int:
    if hasattr(os, "process_cpu_count"):
        cpus: int | None = os.process_cpu_count()
    else:
        cpus = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    quota = cpus_in_quota()
    return min(cpus or 1, quota) if quota else cpus or 1


@functools.cache
def cpus_in_quota(root: str = "/") -> int | None:
    """The tightest limit of Linux's control groups on the process's time, rounded up to whole CPUs."""
    limits = []
    for group, names in _groups(Path(root)):
        with contextlib.suppress(OSError, ValueError):  # a group without a limit has no such file, or it says "max"
            quota, period = map(int, " ".join((group / name).read_text() for name in names).split())
            if quota > 0 and period > 0:
                limits.append(math.ceil(quota / period))
    return min(limits, default=None)


def _groups(root: Path) -> Iterator[tuple[Path, list[str]]]:
    """The process's groups and all those above them, each with the files that hold its quota and its period.

    A container may have its own group mounted as the top one, so that the folders below do not exist.
    """
    try:
        lines = os.fsdecode((root / "proc/self/cgroup").read_bytes()).split("\n")
    except OSError:
        return
    for line in lines:
        controllers, _, path = line.partition(":")[2].partition(":/")
        if line.startswith("0::"):
            mount, names = root / "sys/fs/cgroup", ["cpu.max"]
        elif "cpu" in controllers.split(","):  # version 1
            mount, names = root / "sys/fs/cgroup/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        for group in Path(path), *Path(path).parents:
            yield mount / group, names
