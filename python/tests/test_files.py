import gzip
import io
import os
import zipfile

import fqslice as fq
import numpy as np
import pytest
import scipy.io
import scipy.sparse

FORMATS = """meataxe meataxe-textual meataxe-binary mtx mtx-numbers mtx-exponents sms npy rows gap fqs csv table digits
    alist alist-rows""".split()  # noqa: SIM905


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("suffix", ["", ".gz"])
def test_round_trips(name, suffix, tmp_path):
    A, path = fq.random(300, 1100, 2, seed=1), tmp_path / f"a{suffix}"
    A.write(path, name)
    assert fq.read(path, 2) == fq.read(str(path), fq.GF(2), name) == fq.read(io.BytesIO(path.read_bytes()), 2) == A
    assert os.listdir(tmp_path) == [path.name]


@pytest.mark.parametrize("ring", [fq.GF(9), fq.GF(256, modulus=0x11B), fq.GF(2**16)])
@pytest.mark.parametrize("name", ["a", "a.fqs", "a.mtx-numbers.gz"])
def test_files_keep_the_ring(ring, name, tmp_path):
    A = fq.random(3, 4, ring, seed=2)
    A.write(tmp_path / name)
    assert fq.read(tmp_path / name) == A


def test_numpy_files(tmp_path):
    A = fq.random(3, 4, 7, seed=3)
    A.write(tmp_path / "a.npy")
    assert np.load(tmp_path / "a.npy").tolist() == A.tolist()
    np.savez_compressed(tmp_path / "one.npz", H=np.asarray(A))
    np.savez(tmp_path / "two.npz", Hx=np.asarray(A), Hz=np.asarray(-A))
    assert fq.read(tmp_path / "one.npz", 7) == A
    with pytest.raises(ValueError, match="Hx, Hz; matrix="):
        fq.read(tmp_path / "two.npz", 7)
    assert fq.read_all(tmp_path / "two.npz", 7) == [A, -A] and fq.read(tmp_path / "two.npz", 7, matrix=2) == -A
    with pytest.raises(EOFError):
        fq.read(tmp_path / "two.npz", 7, matrix=3)
    with pytest.raises(ValueError, match="ring="):
        fq.read(tmp_path / "a.npy")


@pytest.mark.parametrize("name", ["dense.npz", "sparse.npz", "a.npy", "a.mtx.gz"])
def test_the_size_limit_holds(name, tmp_path):
    A, path = fq.random(300, 640, 7, seed=6), tmp_path / name
    if name == "dense.npz":
        np.savez_compressed(path, np.asarray(A))
    elif name == "sparse.npz":
        scipy.sparse.save_npz(path, A.to_scipy())
    else:
        A.write(path)
    assert fq.read(path, 7, max_bytes=200_000) == A
    with pytest.raises(MemoryError, match=r"300 x 640 .* 70000 bytes; max_bytes="):
        fq.read(path, 7, max_bytes=70_000)


def test_the_default_limit_holds_for_npz(tmp_path):
    scipy.sparse.save_npz(tmp_path / "a.npz", scipy.sparse.coo_matrix((10**6, 10**6), dtype=np.uint8))
    with pytest.raises(MemoryError, match="limit"):
        fq.read(tmp_path / "a.npz", 2)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "save", "format"),
    [
        ("a.txt", np.savetxt, "rows"),
        ("a.gz", np.savetxt, "rows"),
        ("a.npy", np.save, "npy"),
        ("a.npz", np.savez, "npy"),
    ],
)
def test_two_readings_need_the_format_named(name, save, format, tmp_path):
    path = tmp_path / name
    save(path, [[0, -1, 1], [1, 0, -4]])
    with pytest.raises(ValueError, match=rf"{name}.*modulo 3.*format {format}.*format="):
        fq.read(path, 3)
    assert fq.read(path, 3, format).tolist() == [[0, 2, 1], [1, 0, 2]]
    assert fq.read(path, 5).tolist() == [[0, 4, 1], [1, 0, 1]]


@pytest.mark.parametrize("name", ["two", "two.gz"])
def test_a_path_accounts_for_the_whole_file(name, tmp_path):
    matrices, path = [fq.random(5, 7, order, seed=4) for order in (2, 9)], tmp_path / name
    with (gzip.open if name.endswith("gz") else open)(path, "wb") as stream:
        for A in matrices:
            A.write(stream)
    with pytest.raises(ValueError, match=r":7: expected the end of the file.*matrix=k.*read_all"):
        fq.read(path)
    assert fq.read_all(path) == [fq.read(path, matrix=k) for k in (1, 2)] == matrices
    with pytest.raises(EOFError, match="found 2"):
        fq.read(path, matrix=3)
    with pytest.raises(ValueError, match="from 1"):
        fq.read(path, matrix=0)


def test_gaps_entries_give_only_a_subfield(tmp_path):
    listed = fq.read_all(io.StringIO("[ [ [ Z(4) ] ], [ [ Z(2) ] ], [ [ Z(8) ] ] ]"))
    assert listed == [fq.matrix([[2]], 4).over(64), fq.identity(1, 64), fq.matrix([[2]], 8).over(64)]
    (tmp_path / "f4.sms").write_text("1 1 M\n1 1 2\n0 0 0\n")
    scipy.sparse.save_npz(tmp_path / "f4.npz", scipy.sparse.csr_array([[2]]))
    for name in "f4.sms", "f4.npz":
        with pytest.raises(ValueError, match="least field"):
            fq.read(tmp_path / name, fq.read(io.StringIO("[[Z(2)]]")).ring)


def test_matrix_market_over_an_extension_needs_its_convention(tmp_path):
    A, path = fq.random(3, 4, 9, seed=2), tmp_path / "a.mtx"
    with pytest.raises(ValueError, match=r"mtx-numbers.*mtx-exponents"):
        A.write(path)
    A.write(path, "mtx-numbers")
    assert scipy.io.mmread(path).toarray().tolist() == A.tolist()


def test_text_in_utf16_gets_the_way_to_convert_it():
    with pytest.raises(ValueError, match="iconv"):
        fq.read(io.BytesIO("1 0\n".encode("utf-16")), 2)


def test_a_zip_file_that_is_no_sound_npz_is_refused(tmp_path):
    path = tmp_path / "a.npz"
    np.savez(path, format="csr", shape=[2, 2], data=[1, 1], indices=[0, 1], indptr=[0, 10**8, 2])
    with pytest.raises(ValueError, match=r"a\.npz: "):
        fq.read(path, 2)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("sheet.xml", "1")
    with pytest.raises(ValueError, match=r"sheet\.xml"):
        fq.read(path, 2)


def piped(data):
    out, into = os.pipe()
    os.write(into, data)
    os.close(into)
    return os.fdopen(out, "rb")


@pytest.mark.parametrize(
    "open_stream",
    [
        io.BytesIO,
        piped,
        lambda data: io.StringIO(data.decode()),
        lambda data: gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(data))),
    ],
)
def test_several_matrices_in_a_stream(open_stream):
    matrices, out = [fq.random(5, 7, order, seed=4) for order in (2, 9, 127)], io.BytesIO()
    for A in matrices:
        A.write(out)
    with open_stream(out.getvalue()) as stream:
        assert [fq.read(stream) for _ in matrices] == matrices
        with pytest.raises(EOFError):
            fq.read(stream)


def test_a_file_is_left_after_its_matrix():
    stream = io.BytesIO()
    fq.identity(2, 3).write(stream, "fqs")
    stream.write(b"the rest")
    stream.seek(0)
    assert fq.read(stream) == fq.identity(2, 3) and stream.read() == b"the rest"


def test_damage_is_reported(tmp_path):
    path = tmp_path / "a.gz"
    fq.random(50, 50, 3, seed=5).write(path)
    whole = path.read_bytes()
    for damaged in whole[:-5], whole[:100], whole[:-8] + bytes(8), b"PK\3\4 and no more":
        path.write_bytes(damaged)
        with pytest.raises(ValueError, match=r"a\.gz"):
            fq.read(path, 3)
    with pytest.raises(ValueError, match=":2:"):
        fq.read(io.StringIO("1,2\n3,x\n"), 5)
    with pytest.raises(FileNotFoundError):
        fq.read(tmp_path / "none")
    with pytest.raises(ValueError, match="formats are"):
        fq.read(io.StringIO("1"), 5, "xls")


def test_a_failed_write_loses_nothing(tmp_path):
    path = tmp_path / "a.alist"
    path.write_text("precious")
    with pytest.raises(ValueError, match=r"GF\(3\)"):
        fq.identity(2, 3).write(path)
    for name, format in ("a.npz", None), ("a.csv.xz", "csv"):
        with pytest.raises(ValueError, match="extension"):
            fq.identity(2, 3).write(tmp_path / name, format)
    assert path.read_text() == "precious" and os.listdir(tmp_path) == [path.name]
    with pytest.raises(OSError, match="space"):
        fq.identity(2, 3).write("/dev/full")
    with pytest.raises(TypeError, match="binary"):
        fq.identity(2, 3).write(io.StringIO(), "fqs")


def test_a_streams_exception_comes_through():
    class Broken:
        def read(self, count):
            if count > 4:
                raise ZeroDivisionError
            return b"1" * count

        def write(self, data):
            raise ZeroDivisionError

    for attempt in lambda: fq.read(Broken(), 2), lambda: fq.random(999, 999, 2).write(Broken()):
        with pytest.raises(ZeroDivisionError):
            attempt()
