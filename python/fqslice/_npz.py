"""NumPy's .npz files: one dense array, or what scipy.sparse.save_npz wrote."""

from __future__ import annotations

import io
import math
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.lib import format as npy

from . import _sparse
from ._core import Matrix, Ring, check_limit, from_saved_array
from ._streams import Source

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, NotImplementedError, TypeError, ValueError)


def _shape_of(saved: Any) -> Sequence[int]:
    """The rows and columns of the only array, from its header alone."""
    with saved.zip.open(saved.zip.namelist()[0]) as member:
        read_header = npy.read_array_header_1_0 if npy.read_magic(member) == (1, 0) else npy.read_array_header_2_0
        shape = read_header(member)[0]
    return math.prod(shape[:-1]), math.prod(shape[-1:])


def _reduction_notes(array: Any, ring: Ring) -> list[str]:
    most = ring.order - 1
    if ring.degree > 1 or array.size == 0 or array.dtype.kind == "b":
        return []
    if int(array.max()) <= most and (array.dtype.kind == "u" or int(array.min()) >= -most):
        return []
    return [
        f"entries outside -{most} to {most} were reduced modulo {ring.order}, so if they are indices, shifts, sizes "
        "or elements of another ring, this is not the matrix that was meant"
    ]


def read_npz(source: Source, ring: Ring | None, format: str, max_bytes: int | None) -> tuple[Matrix, list[str]]:
    """The matrix and its notes."""
    if ring is None:
        raise ValueError(f"{source.name}: an .npz file names no field; pass ring=")
    stream = source.stream if source.seekable else io.BytesIO(b"".join(iter(lambda: source.read(1 << 20), b"")))
    try:
        with np.load(stream, allow_pickle=False) as saved:
            if {"format", "shape", "data"} <= set(saved):
                shape = _sparse.saved_shape(saved)
                check_limit(source.name, shape, ring, max_bytes)
                return _sparse.from_npz(saved, shape, ring), []
            if len(saved) != 1:
                raise ValueError(f"it holds the arrays {list(saved)}; use fq.matrix(np.load(path)[name], ring) for one")
            check_limit(source.name, _shape_of(saved), ring, max_bytes)
            array = saved[next(iter(saved))]
            result = from_saved_array(array, ring)
    except DAMAGE as error:
        raise ValueError(f"{source.name}: {error}") from error
    return result, [f"{source.name}: {note}" for note in _reduction_notes(array, ring)] if format == "auto" else []
