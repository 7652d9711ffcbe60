"""Small files that unpack to something vast, and streams that never end."""

import gzip
import io
import subprocess
import sys
import zipfile

import fqslice as fq
import numpy as np
import pytest
import scipy.sparse

LIMIT = 10**7
MEASURE = """
import fqslice as fq, re, sys
def peak(): return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
idle = peak()
try:
    print(len(fq.read_all(sys.argv[1], 2, max_bytes=int(sys.argv[2]))))
except (MemoryError, ValueError) as error:
    print(error)
print(peak() - idle)
"""


def save_repeats(path, count):
    zeros = np.zeros(count, np.int8)
    np.savez_compressed(path, format="coo", shape=[2, 2], data=zeros + 1, row=zeros, col=zeros)


def save_diagonals(path, length):
    scipy.sparse.save_npz(
        path, scipy.sparse.dia_array((np.ones((64, length), bool), range(64)), shape=(length, length))
    )


def save_members(path, count, content=""):
    with zipfile.ZipFile(path, "w") as archive:
        for i in range(count):
            archive.writestr(f"{i}.npy", content)


def save_packed(path, start, unit, count):
    path.write_bytes(gzip.compress(start) + gzip.compress(unit * (2**20 // len(unit))) * count)


@pytest.mark.parametrize(
    ("save", "outcome"),
    [
        (lambda path: save_repeats(path, 5 * 10**7), "limit"),
        (lambda path: save_repeats(path, 5 * 10**6), "limit"),
        (lambda path: save_repeats(path, 230_000), "1"),
        (lambda path: save_diagonals(path, 4900), "1"),
        (lambda path: save_members(path, 20_000), "members"),
        (lambda path: save_packed(path, b"[[", b"0,", 200), "limit"),
        (lambda path: save_packed(path, b"1 2 1 1\n1\n", b"\n", 200), "limit"),
        (lambda path: save_packed(path, b"", b"1 1 M\n0 0 0\n", 200), "limit"),
        (lambda path: save_members(path, 1, "1 0 1 0 1\n"), "magic"),
    ],
)
@pytest.mark.skipif(sys.platform != "linux", reason="the peak memory comes from /proc")
def test_a_limit_bounds_the_memory(save, outcome, tmp_path):
    path = tmp_path / "a.npz"
    save(path)
    printed = subprocess.check_output([sys.executable, "-c", MEASURE, path, str(LIMIT)], text=True).splitlines()
    assert (printed[0] == outcome if outcome == "1" else outcome in printed[0]) and int(printed[1]) < 62_500, printed


def test_the_rings_that_files_name_count_against_the_limit():
    text = "1 2 1 1\n1\n" * 200
    assert len(fq.read_all(io.StringIO(text), 2, max_bytes=10**5)) == 200
    with pytest.raises(MemoryError, match="limit"):
        fq.read_all(io.StringIO(text), max_bytes=10**5)


class Endless(io.RawIOBase):
    def __init__(self, start, unit):
        self.pending, self.unit = start, unit

    def read(self, count):
        self.pending += self.unit * ((count - len(self.pending)) // len(self.unit) + 1)
        chunk, self.pending = self.pending[:count], self.pending[count:]
        return chunk


@pytest.mark.parametrize(
    ("start", "unit"),
    [
        (b"", b"a title\n"),
        (b"PK\3\4", b"\0"),
        (gzip.compress(b"1 2 1 1\n1\n"), b"\0"),
        (gzip.compress(b"1 2 1 1\n1\n"), gzip.compress(b"")),
        (gzip.compress(b"1 2 1 1\n1\n"), gzip.compress(b"x" * 2**20)),
    ],
    ids=["title", "zip", "padding", "empty members", "tail"],
)
def test_an_endless_stream_is_refused(start, unit):
    with pytest.raises(MemoryError, match="limit"):
        fq.read(Endless(start, unit), 2, max_bytes=1000, matrix=1)
