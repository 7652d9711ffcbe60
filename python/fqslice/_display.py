"""Vectors and matrices as text, and for a notebook a matrix as a table or a picture."""

from __future__ import annotations

import base64
import struct
import zlib
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ._core import Matrix, Vector

LONGEST_UNBROKEN_ROW = 20
LARGEST_TABLE = 32  # rows or columns
LARGEST_PICTURE = 512  # pixels on a side
THINNEST_PICTURE = 8
BAND_ENTRIES = 1 << 26


def _title(matrix: Matrix) -> str:
    return "{} x {} matrix over {!r}".format(*matrix.shape, matrix.ring)


def _ends(size: int, count: int) -> list[int]:
    """The first and the last few positions, with one between them for the dots to hide."""
    return [*range(size)] if size <= 2 * count else [*range(count + 1), *range(size - count, size)]


def as_text(matrix: Matrix) -> str:
    """It heeds NumPy's print options. Of a large matrix, only the corners are ever unpacked."""
    rows, cols = matrix.shape
    options = np.get_printoptions()
    if rows * cols == 0:
        return f"<{_title(matrix)}>"
    if rows * cols > options["threshold"]:
        corners = matrix[:, _ends(cols, options["edgeitems"])][_ends(rows, options["edgeitems"])]
        return f"<{_title(matrix)}>\n{np.array2string(np.asarray(corners), separator=', ', threshold=0)}"
    width = 200 if cols <= LONGEST_UNBROKEN_ROW else None
    entries = np.array2string(np.asarray(matrix), separator=", ", prefix="matrix(", max_line_width=width)
    return f"matrix({entries}, {matrix.ring!r})"


def vector_as_text(vector: Vector) -> str:
    return f"vector({np.array2string(np.asarray(vector), separator=', ', prefix='vector(')}, {vector.ring!r})"


def _nonzero_in_any_row(matrix: Matrix, top: int, bottom: int) -> NDArray[np.uint8]:
    from ._core import packed_planes

    cols = matrix.shape[1]
    height = 1 + BAND_ENTRIES // cols
    bands = (packed_planes(matrix[i : min(i + height, bottom)], "big") for i in range(top, bottom, height))
    packed = np.bitwise_or.reduce([np.bitwise_or.reduce(planes, axis=(0, 1)) for planes in bands])
    return np.unpackbits(packed, count=cols)


def _pixels(matrix: Matrix) -> NDArray[Any]:
    """Each covers a block of entries, and is set if any of them is nonzero, so that a lone entry still shows."""
    rows, cols = matrix.shape
    down, across = -(-rows // LARGEST_PICTURE), -(-cols // LARGEST_PICTURE)
    lines = (_nonzero_in_any_row(matrix, top, min(top + down, rows)) for top in range(0, rows, down))
    return np.array([np.bitwise_or.reduceat(line, np.arange(0, cols, across)) for line in lines])


def _png(pixels: NDArray[Any]) -> bytes:
    """One bit for each pixel, black where it is set."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", pixels.shape[1], pixels.shape[0], 1, 0, 0, 0, 0)
    lines = np.pad(np.packbits(pixels == 0, axis=1), ((0, 0), (1, 0)))  # each starts with its filter, which is none
    body = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(lines.tobytes())) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body


def _picture(matrix: Matrix) -> str:
    longest = max(matrix.shape)
    scale = LARGEST_PICTURE // longest or LARGEST_PICTURE / longest
    height, width = (max(round(scale * size), THINNEST_PICTURE) for size in matrix.shape)
    data = base64.b64encode(_png(_pixels(matrix))).decode()
    style = f"width: {width}px; height: {height}px; image-rendering: pixelated; border: 1px solid gray"
    return f'<img src="data:image/png;base64,{data}" alt="its nonzero entries" style="{style}">'


def _table(matrix: Matrix) -> str:
    def cell(entry: int) -> str:
        return f"<td>{entry}</td>" if entry else '<td style="opacity: 0.4">0</td>'

    return "<table>" + "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in matrix.tolist()) + "</table>"


def as_html(matrix: Matrix) -> str:
    if 0 in matrix.shape:
        return f"<div>{_title(matrix)}</div>"
    body = _table(matrix) if max(matrix.shape) <= LARGEST_TABLE else _picture(matrix)
    return f"<div><p>{_title(matrix)}</p>{body}</div>"
