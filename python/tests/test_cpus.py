"""The default number of threads, on made-up control groups."""

import os

import fqslice as fq
import pytest
from fqslice import _cpus


def version_1(folder, quota):
    return {f"cpu/{folder}/cpu.cfs_quota_us": f"{quota}\n", f"cpu/{folder}/cpu.cfs_period_us": "100000\n"}


def made_up_quota(root, membership, files):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": membership}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(os.fsencode(text))
    return _cpus.cpus_in_quota(str(root))


@pytest.mark.parametrize(
    ("membership", "files", "cpus"),
    [
        ("0::/\n", {"cpu.max": "200000 100000\n"}, 2),  # docker --cpus=2
        ("0::/\n", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/\n", {"cpu.max": "1000 100000\n"}, 1),
        ("0::/\n", {"cpu.max": "200000 50000\n"}, 4),
        ("0::/\n", {"cpu.max": "max 100000\n"}, None),
        ("0::/\n", {}, None),
        ("0::/job/step\n", {"job/cpu.max": "300000 100000\n", "job/step/cpu.max": "max 100000\n"}, 3),
        ("0::/job/step\n", {"job/cpu.max": "300000 100000\n", "job/step/cpu.max": "800000 100000\n"}, 3),
        ("0::/job/step\n", {"job/cpu.max": "800000 100000\n", "job/step/cpu.max": "300000 100000\n"}, 3),
        ("0::/job\n", {"other/cpu.max": "100000 100000\n", "job/step/cpu.max": "100000 100000\n"}, None),
        ("0::/pod:a:/b \udcff\n", {"pod:a:/b \udcff/cpu.max": "500000 100000\n"}, 5),
        ("5:cpuset:/a\n4:cpu,cpuacct:/b\n0::/\n", version_1("a", 100000) | version_1("b", 600000), 6),
        ("4:cpu,cpuacct:/docker/1f\n", version_1("", 200000), 2),  # mounted from its own group down
        ("4:cpu:/\n", version_1("", -1), None),
        ("0::/\n", {"cpu.max": "100000 0\n"}, None),
        ("nonsense\n0::/\n", {"cpu.max": ""}, None),
    ],
)
def test_the_tightest_quota_counts(tmp_path, membership, files, cpus):
    assert made_up_quota(tmp_path, membership, files) == cpus


def test_a_system_without_control_groups_has_no_quota(tmp_path):
    assert _cpus.cpus_in_quota(str(tmp_path)) is None


@pytest.mark.skipif("OMP_NUM_THREADS" in os.environ, reason="OMP_NUM_THREADS overrides the rule")
@pytest.mark.parametrize(("seen", "limit", "threads"), [(64, "200000", 2), (3, "800000", 3), (64, "max", 64)])
def test_the_default_heeds_python_and_the_quota(monkeypatch, tmp_path, seen, limit, threads):
    quota = made_up_quota(tmp_path, "0::/\n", {"cpu.max": f"{limit} 100000\n"})
    monkeypatch.setattr(_cpus, "cpus_in_quota", lambda: quota)
    monkeypatch.setattr(os, "process_cpu_count", lambda: seen, raising=False)
    assert fq.get_threads() == threads
