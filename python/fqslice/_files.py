"""Opening, unpacking and replacing files. The library does the parsing."""

from __future__ import annotations

import gzip
import os
import stat
import warnings
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any

from ._core import GF, Matrix, as_ring, format_of_path, read_stream, write_stream
from ._npz import read_npz
from ._streams import Source, is_text, name_of, writer_for

PathOrFile = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[Any] | gzip.GzipFile

GZIP_MAGIC, ZIP_MAGIC = b"\x1f\x8b", b"PK"
BINARY_FORMATS = ("fqs", "npy", "meataxe-binary")


class ReadWarning(UserWarning):
    """A file was read only under an assumption, such as that its entries are to be reduced, and may be no matrix at
    all. Naming the format in `read` confirms the assumption.
    """


def _read_gzip(source: Source, *options: Any) -> tuple[Matrix, list[str]]:
    try:
        with gzip.open(source) as unpacked:  # type: ignore[call-overload]
            result = read_stream(Source(unpacked, source.name), *options)
            while unpacked.read(1 << 20):  # the checksum comes last
                pass
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise ValueError(f"{source.name}: {error}") from error
    return result


def read(
    path_or_file: PathOrFile,
    ring: Any = None,
    format: str | None = None,
    *,
    max_bytes: int | None = None,
    permutation: int | None = None,
) -> Matrix:
    """Reads a matrix in any format of the library's, also inside a .gz, or an .npz of NumPy's or SciPy's.

    The ring is needed where the file names none, and the format where its content is ambiguous. An open file gives
    its next matrix, and EOFError when none is left. A matrix that needs more than `max_bytes` of storage is refused,
    by default 64 GiB. `permutation` picks one, from 1, of a MeatAxe file that holds several. A file that is
    read only under an assumption draws a `ReadWarning`, unless the format is named; for an .npz, that is "npy".

    >>> import io
    >>> fq.read(io.StringIO("1 2\\n3 4\\n"), 5, "rows")
    matrix([[1, 2],
            [3, 4]], GF(5))
    """
    ring = None if ring is None else as_ring(ring)
    options = ring, format or "auto", max_bytes, permutation
    with ExitStack() as stack:
        stream = path_or_file
        if isinstance(stream, str | bytes | os.PathLike):
            stream = stack.enter_context(open(stream, "rb"))
        elif not hasattr(stream, "read"):
            raise TypeError(f"expected a path or an open file, not {type(stream).__name__}")
        source = Source(stream, name_of(stream))
        stack.callback(source.release)
        magic = source.peek(2)
        if magic == GZIP_MAGIC and source.peek(3)[2:] == b"\x08":
            result, notes = _read_gzip(source, *options)
        elif magic == ZIP_MAGIC and source.peek(4)[2:] in (b"\3\4", b"\5\6"):
            result, notes = read_npz(source, ring, format or "auto", max_bytes)
        else:
            result, notes = read_stream(source, *options)
    for note in notes:
        warnings.warn(f"{note} (format= names the format, and silences this)", ReadWarning, stacklevel=2)
    return result


def _format_for(source: Matrix, name: str) -> str:
    implied = format_of_path(name)
    if implied == "unknown":
        raise ValueError(f"{name} has the extension of a format that is not written: use .npy, .csv, .mtx or another")
    if implied != "auto":
        return implied
    return "meataxe" if source.ring == GF(source.ring.order) else "mtx"


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    """Writes beside the target, and renames at the end."""
    mode = os.stat(path).st_mode if os.path.exists(path) else None
    if mode is not None and not stat.S_ISREG(mode):
        with open(path, "wb") as device:
            yield device
        return
    target = os.path.realpath(path)  # so that a link stays a link
    temporary = os.path.join(os.path.dirname(target), f".fqslice-{os.urandom(8).hex()}")
    try:
        with open(temporary, "xb") as stream:
            if mode is not None:
                os.chmod(temporary, stat.S_IMODE(mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    finally:
        with suppress(FileNotFoundError):
            os.unlink(temporary)


def write(source: Matrix, path_or_file: PathOrFile, format: str | None) -> None:
    with ExitStack() as stack:
        stream: Any = path_or_file
        is_path = isinstance(stream, str | bytes | os.PathLike)
        if not is_path and not hasattr(stream, "write"):
            raise TypeError(f"expected a path or an open file, not {type(stream).__name__}")
        name = os.fsdecode(stream) if is_path else name_of(stream)
        compressed = name.lower().endswith(".gz")
        if format in (None, "auto"):
            format = _format_for(source, name[:-3] if compressed else name)
        if is_path:
            stream = stack.enter_context(_replacing(name))
            if compressed:
                stream = stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
        elif is_text(stream) and format in BINARY_FORMATS:
            raise TypeError(f"{format} is a binary format, but the file is open in text mode")
        write_stream(source, writer_for(stream), format)
