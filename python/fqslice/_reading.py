"""Opening and unpacking files. The library does the parsing."""

from __future__ import annotations

import gzip
import math
import os
import zlib
from contextlib import ExitStack
from typing import Any

from ._core import DEFAULT_READ_LIMIT, Matrix, as_ring, is_inferred, read_stream, storage_bytes
from ._npz import read_npz
from ._rings import GF
from ._streams import PathOrFile, Request, Source, name_of

GZIP_MAGIC, ZIP_MAGIC = b"\x1f\x8b", b"PK"


class _Packed:
    """The bytes under a gzip stream, which could go on reading padding or empty members and never unpack anything."""

    def __init__(self, source: Source, request: Request) -> None:
        self.source, self.request = source, request
        self.reads_left = (1 << 17) + request.limit // 100

    def read(self, count: int) -> bytes:
        self.reads_left -= 1
        self.request.check(self.reads_left >= 0, self.source.name, "the compressed file")
        return self.source.read(count)


def _read_gzip(source: Source, request: Request) -> list[Matrix]:
    try:
        with gzip.open(_Packed(source, request)) as unpacked:  # type: ignore[call-overload]
            matrices = read_stream(Source(unpacked, source.name), request._replace(whole=True))
            while unpacked.read(1 << 20):  # the checksum comes last
                request.check(unpacked.tell() <= request.longest_file, source.name, "the unpacked file")
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        if isinstance(error, ValueError):  # ours, for a file with too few matrices
            raise
        raise ValueError(f"{source.name}: {error}") from error
    return matrices


def _in_one_field(matrices: list[Matrix], request: Request, name: str) -> list[Matrix]:
    """GAP writes each matrix of a list in its own least field."""
    fields = [A.ring for A in matrices]
    if request.ring or not all(map(is_inferred, fields)) or len({k.characteristic for k in fields}) > 1:
        return matrices
    if len(set(fields)) == 1:
        return matrices
    field = GF(fields[0].characteristic ** math.lcm(*(k.degree for k in fields)))
    request.check(sum(storage_bytes(A.shape, field) for A in matrices) <= request.limit, name, f"the list over {field}")
    return [A.over(field) for A in matrices]


def _read(path_or_file: PathOrFile, request: Request) -> list[Matrix]:
    with ExitStack() as stack:
        stream = path_or_file
        if isinstance(stream, str | bytes | os.PathLike):
            stream = stack.enter_context(open(stream, "rb"))
            request = request._replace(whole=True)
        elif not hasattr(stream, "read"):
            raise TypeError(f"expected a path or an open file, not {type(stream).__name__}")
        source = Source(stream, name_of(stream))
        stack.callback(source.release)
        magic = source.peek(2)
        if magic == GZIP_MAGIC and source.peek(3)[2:] == b"\x08":
            matrices = _read_gzip(source, request)
        elif magic == ZIP_MAGIC and source.peek(4)[2:] in (b"\3\4", b"\5\6"):
            matrices = read_npz(source, request)
        else:
            matrices = read_stream(source, request)
    return _in_one_field(matrices, request, source.name) if request.every else matrices


def _request(ring: Any, format: str | None, max_bytes: int | None) -> Request:
    return Request(None if ring is None else as_ring(ring), format or "auto", max_bytes or DEFAULT_READ_LIMIT)


def read(
    path_or_file: PathOrFile,
    ring: Any = None,
    format: str | None = None,
    *,
    max_bytes: int | None = None,
    permutation: int | None = None,
    matrix: int | None = None,
) -> Matrix:
    """Reads a matrix in any format of the library's, also inside a .gz, or an .npz of NumPy's or SciPy's.

    The ring is needed where the file names none, and the format where its content is ambiguous; for an .npz, that is
    "npy". A path must lead to one matrix and nothing else, unless `matrix` says which of several to take, from 1. An
    open file gives its next matrix, and EOFError when none is left. `permutation` picks one, from 1, of those under one
    MeatAxe header. `max_bytes`, by default 64 GiB, bounds the matrix's storage, and with that the memory and the time.

    >>> import io
    >>> fq.read(io.StringIO("1 2\\n3 4\\n"), 5, "rows")
    matrix([[1, 2],
            [3, 4]], GF(5))
    """
    if matrix is not None and matrix < 1:
        raise ValueError(f"matrix= counts from 1, so it cannot be {matrix}")
    request = _request(ring, format, max_bytes)._replace(permutation=permutation or 0, matrix=matrix or 0)
    return _read(path_or_file, request)[0]


def read_all(
    path_or_file: PathOrFile, ring: Any = None, format: str | None = None, *, max_bytes: int | None = None
) -> list[Matrix]:
    """Reads every matrix of a file, as `read` does one. `max_bytes` bounds their sum.

    A blank line or a comment ends a matrix of plain rows. With no ring given, GAP's matrices come over the least field
    that holds them all.

    >>> import io
    >>> fq.read_all(io.StringIO("[ [ [ Z(4) ] ], [ [ Z(2) ] ] ]"))
    [matrix([[2]], GF(4)), matrix([[1]], GF(4))]
    """
    return _read(path_or_file, _request(ring, format, max_bytes)._replace(every=True))
