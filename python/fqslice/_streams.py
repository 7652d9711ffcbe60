"""Python's many kinds of file object, as the bytes that the library reads and writes."""

from __future__ import annotations

import contextlib
import errno
import gzip
import io
import os
from collections.abc import Callable
from typing import IO, TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from ._core import Ring

PathOrFile = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[Any] | gzip.GzipFile

# What was read past a matrix from a stream that cannot seek back, and where that left the stream.
_read_ahead: WeakKeyDictionary[Any, tuple[bytes, int | None]] = WeakKeyDictionary()


class Request(NamedTuple):
    """What to read from a source. The members are the library's options, but `every` asks for all the matrices."""

    ring: Ring | None
    format: str
    limit: int
    permutation: int = 0
    matrix: int = 0
    whole: bool = False
    every: bool = False

    @property
    def longest_file(self) -> int:
        """As for the library's reader."""
        return 32 * (self.limit + (1 << 20))

    def check(self, fits: bool, name: str, what: str) -> None:
        if not fits:
            raise MemoryError(f"{name}: {what} is above the limit of {self.limit} bytes; max_bytes= raises the limit")


def name_of(stream: object) -> str:
    name = getattr(stream, "name", None)
    return os.fsdecode(name) if name and isinstance(name, str | bytes | os.PathLike) else "<stream>"


class Source:
    def __init__(self, stream: Any, name: str) -> None:
        self.stream, self.name = stream, name
        # Compressed files claim to seek, but do it by reading from the start.
        cheap = isinstance(stream, io.BufferedReader | io.BufferedRandom | io.BytesIO | io.FileIO)
        self.seekable = cheap and stream.seekable()
        self.pending = b""
        with contextlib.suppress(TypeError):
            unread, position = _read_ahead.pop(stream, (b"", None))
            if unread and position == self._position():  # or else the owner has moved the stream since
                self.pending = unread

    def _position(self) -> int | None:
        try:
            return int(self.stream.tell())
        except (AttributeError, OSError):
            return None

    def read(self, count: int) -> bytes:
        if not self.pending:
            # A pipe's read would wait for the whole count.
            chunk = getattr(self.stream, "read1", self.stream.read)(count)
            if chunk is None:
                raise BlockingIOError(errno.EAGAIN, "the stream does not block, and has no data yet")
            self.pending = chunk.encode(errors="surrogateescape") if isinstance(chunk, str) else bytes(chunk)
        chunk, self.pending = self.pending[:count], self.pending[count:]
        return chunk

    def peek(self, count: int) -> bytes:
        start = b""
        while len(start) < count and (chunk := self.read(count - len(start))):
            start += chunk
        self.give_back(start)
        return start

    def bytes_left(self) -> int:
        """0 if that is not known."""
        if not self.seekable:
            return 0
        here: int = self.stream.tell()
        end: int = self.stream.seek(0, os.SEEK_END)
        self.stream.seek(here)
        return max(end - here, 0)

    def give_back(self, unread: bytes) -> None:
        if self.seekable:
            self.stream.seek(-len(unread), os.SEEK_CUR)
        else:
            self.pending = unread + self.pending

    def release(self) -> None:
        if self.pending:
            with contextlib.suppress(TypeError):
                _read_ahead[self.stream] = self.pending, self._position()


def writer_for(stream: IO[Any]) -> Callable[[bytes], object]:
    def write_text(chunk: bytes) -> None:
        stream.write(chunk.decode("ascii"))

    def write_all(chunk: bytes) -> None:
        while chunk:
            written: int | None = stream.write(chunk)
            if written is None and isinstance(stream, io.RawIOBase):
                raise BlockingIOError(errno.EAGAIN, "the stream does not block, and is full")
            chunk = b"" if written is None else chunk[written:]

    return write_text if is_text(stream) else write_all


def is_text(stream: object) -> bool:
    return isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")
