"""How a matrix shows itself."""

import base64
import re
import struct
import tracemalloc
import zlib

import fqslice as fq
import numpy as np
import pytest


def pixels_of(A):
    """Decodes the PNG, where a pixel is true if it is black."""
    data = base64.b64decode(re.search(r'base64,(.*?)"', A._repr_html_())[1])
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    chunks, place = {}, 8
    while place < len(data):
        end = place + 8 + int.from_bytes(data[place : place + 4], "big")
        assert zlib.crc32(data[place + 4 : end]) == int.from_bytes(data[end : end + 4], "big")
        chunks[data[place + 4 : place + 8]], place = data[place + 8 : end], end + 4
    width, height, depth, colours = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    lines = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), np.uint8).reshape(height, -1)
    assert (depth, colours, list(chunks)) == (1, 0, [b"IHDR", b"IDAT", b"IEND"]) and not lines[:, 0].any()
    return np.unpackbits(lines[:, 1:], axis=1, count=width) == 0


@pytest.mark.parametrize("shape", [(1, 24), (1, 1000), (30, 30), (2, 2)])
def test_the_text_of_a_small_matrix_makes_it_again(shape):
    A = fq.random(*shape, 251, seed=1)
    assert eval(repr(A), vars(fq).copy()) == A


@pytest.mark.parametrize("shape", [(1, 1001), (1001, 1), (6, 200), (7, 200), (100, 100)])
def test_a_large_matrix_shows_its_corners_as_numpy_does(shape):
    A = fq.random(*shape, 251, seed=1)
    title, corners = repr(A).split("\n", 1)
    assert title == "<{} x {} matrix over GF(251)>".format(*shape)
    assert corners == np.array2string(np.asarray(A), separator=", ")


def test_print_options():
    A = fq.random(40, 40, 2, seed=1)
    with np.printoptions(threshold=2000):
        assert "..." not in repr(A)
    with np.printoptions(edgeitems=1):
        assert repr(A).endswith(np.array2string(np.asarray(A), separator=", "))


def test_a_large_matrix_is_never_unpacked():
    A = fq.identity(20000, 2)
    tracemalloc.start()
    text, picture = repr(A), pixels_of(A)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7 and "[1, 0, 0, ..., 0, 0, 0]" in text and np.array_equal(picture, np.eye(500))


def test_a_small_matrix_is_a_table():
    A = fq.random(3, 24, 9, seed=1)
    rows = re.findall(r"<tr>(.*?)</tr>", A._repr_html_())
    assert [list(map(int, re.findall(r">(\d+)</td>", row))) for row in rows] == A.tolist()
    assert "3 x 24 matrix over GF(9)" in A._repr_html_() and "0 x 3" in A[:0, :3]._repr_html_()


def test_a_picture_shows_every_nonzero_entry():
    A = fq.random(100, 333, 4, seed=1)
    assert np.array_equal(pixels_of(A), np.asarray(A) != 0)
    lone = fq.zeros(3, 5120, 4)
    lone[2, 4321] = 2
    assert np.argwhere(pixels_of(lone)).tolist() == [[2, 432]]
