"""Writing to a path or an open file. The library chooses the format, and replaces the file."""

from __future__ import annotations

import gzip
import os
import signal
import stat
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import IO, Any

from ._core import Draft, Matrix, choose_format, write_stream
from ._streams import PathOrFile, is_text, name_of, writer_for

BINARY_FORMATS = ("fqs", "npy", "meataxe-binary")
ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def _removed_on_signal(draft: Draft) -> Iterator[None]:
    """Python's default for these signals ends the process at once, which would leave a draft that has a name."""

    def end(number: int, frame: object) -> None:
        draft.close()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    about = os.fstat(draft.fileno())
    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread may set handlers
            for number in ENDING_SIGNALS if stat.S_ISREG(about.st_mode) and about.st_nlink else []:
                if signal.getsignal(number) == signal.SIG_DFL:
                    stack.callback(signal.signal, number, signal.signal(number, end))
        yield


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    draft = Draft(path)
    try:
        with _removed_on_signal(draft), closing(draft):
            with open(draft.fileno(), "wb", closefd=False) as stream:
                yield stream
            draft.commit()
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None


def write(source: Matrix, path_or_file: PathOrFile, format: str | None) -> None:
    with ExitStack() as stack:
        stream: Any = path_or_file
        is_path = isinstance(stream, str | bytes | os.PathLike)
        if not is_path and not hasattr(stream, "write"):
            raise TypeError(f"expected a path or an open file, not {type(stream).__name__}")
        name = os.fsdecode(stream) if is_path else name_of(stream)
        compressed = name.lower().endswith(".gz")
        format = format or "auto"
        # An open file may do its own compressing, so its name counts only if nothing else decides.
        telling = "" if format != "auto" and not is_path else name[:-3] if compressed else name
        format = choose_format(format, telling, source.ring, name)
        if is_path:
            stream = stack.enter_context(_replacing(name))
            if compressed:
                stream = stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
        elif is_text(stream) and format in BINARY_FORMATS:
            raise TypeError(f"{format} is a binary format, but the file is open in text mode")
        write_stream(source, writer_for(stream), format)
