"""NumPy's .npz files: dense arrays, or what scipy.sparse.save_npz wrote."""

from __future__ import annotations

import io
import math
import zipfile
import zlib

import numpy as np
from numpy.lib import format as npy

from . import _sparse
from ._core import EndOfInput, Matrix, is_inferred, read_stream, storage_bytes
from ._streams import Request, Source

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, RuntimeError, TypeError, ValueError, OverflowError)
FREE_BYTES = 20 << 20  # of memory, beyond the limit
MOST_ARRAYS = 10_000
VALUE_BYTES, INDEX_BYTES = 96, 16  # that converting a sparse matrix takes for each
INDEX_FILES = ("indices.npy", "indptr.npy", "row.npy", "col.npy", "coords.npy")


def _open_archive(source: Source, request: Request) -> tuple[io.BytesIO, zipfile.ZipFile]:
    content = io.BytesIO()
    while content.write(source.read(1 << 20)):
        request.check(content.tell() <= request.limit + FREE_BYTES, source.name, "the .npz file")
    if content.getvalue().count(b"PK\1\2") > MOST_ARRAYS:  # zipfile lists them all at once
        raise ValueError(f"it has over {MOST_ARRAYS} members")
    archive = zipfile.ZipFile(content)
    for member in archive.infolist():
        # zipfile does not bound what it unpacks at a time from bzip2 or LZMA.
        if not member.filename.endswith(".npy") or member.compress_type > zipfile.ZIP_DEFLATED:
            raise ValueError(f"expected NumPy's arrays, found a zip file with {member.filename}: unpack it")
    unpacked = sum(member.file_size for member in archive.infolist())
    request.check(unpacked <= request.longest_file, source.name, "the unpacked file")
    return content, archive


def _count_items(archive: zipfile.ZipFile, name: str) -> int:
    with archive.open(name) as member:
        read_header = npy.read_array_header_1_0 if npy.read_magic(member) == (1, 0) else npy.read_array_header_2_0
        return abs(math.prod(read_header(member)[0]))


def _read_sparse(content: io.BytesIO, archive: zipfile.ZipFile, request: Request, name: str) -> Matrix:
    ring = request.ring
    if ring is None:
        raise ValueError("an .npz file names no field; pass ring=")
    needed = content.getbuffer().nbytes + sum(member.file_size for member in archive.infolist())
    for member in archive.namelist():
        request.check(needed <= request.limit + FREE_BYTES, name, "the unpacked file")
        needed += _count_items(archive, member) * (INDEX_BYTES if member in INDEX_FILES else VALUE_BYTES)
    request.check(needed <= request.limit + FREE_BYTES, name, "converting its entries")

    import scipy.sparse

    content.seek(0)
    sparse = scipy.sparse.load_npz(content)
    shape = (1, *sparse.shape)[-2:]
    request.check(storage_bytes(shape, ring) <= request.limit, name, f"a {shape[0]} x {shape[1]} matrix")
    if hasattr(sparse, "check_format"):  # loading does not look at the indices, and SciPy's C code trusts them
        sparse.check_format(full_check=True)
    if is_inferred(ring) and np.any((sparse.data >= ring.characteristic) | (sparse.data <= -ring.characteristic)):
        raise ValueError(f"{ring} is only the least field of another file's entries; pass the order as ring=")
    return _sparse.from_scipy(sparse, ring)


def _read_dense(archive: zipfile.ZipFile, members: list[str], request: Request, name: str) -> list[Matrix]:
    """The library reads each as the .npy file that it is, so that no array is ever in memory."""
    matrices: list[Matrix] = []
    request = request._replace(whole=True, every=False, matrix=0)
    for member in members:
        with archive.open(member) as stream:
            npy.read_magic(stream)  # the library would take any other format too
            stream.seek(0)
            matrices += read_stream(Source(stream, name), request)
        request = request._replace(limit=max(request.limit - storage_bytes(matrices[-1].shape, matrices[-1].ring), 1))
    return matrices


def read_npz(source: Source, request: Request) -> list[Matrix]:
    try:
        content, archive = _open_archive(source, request)
        members = archive.namelist()
        sparse = {"format.npy", "shape.npy", "data.npy"} <= set(members)
        count = 1 if sparse else len(members)
        if count < max(request.matrix, 1):
            raise EndOfInput(f"{source.name}: expected {max(request.matrix, 1)} matrices or more, found {count}")
        if count > 1 and not request.matrix and not request.every:
            names = ", ".join(member.removesuffix(".npy") for member in members)
            raise ValueError(f"it holds the arrays {names}; matrix=k takes the k-th, and fq.read_all takes them all")
        if sparse:
            return [_read_sparse(content, archive, request, source.name)]
        return _read_dense(archive, [members[request.matrix - 1]] if request.matrix else members, request, source.name)
    except DAMAGE as error:
        if str(error).startswith(source.name):
            raise
        raise ValueError(f"{source.name}: {error}") from error
