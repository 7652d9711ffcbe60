"""Block matrices and circulants."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from . import _sources
from ._core import Matrix, Ring, hstack, identity, is_element, matrix, vstack, zeros

Grid = list[list[Any]]


def _side(line: Sequence[Any], axis: int) -> int | None:
    """The height of a row of blocks, or the width of a column, if a matrix in it gives one."""
    return next((each.shape[axis] for each in line if isinstance(each, Matrix)), None)


def _sides(grid: Grid) -> tuple[list[int], list[int]]:
    if len({len(row) for row in grid}) > 1:
        raise ValueError("with a number among the blocks, each row needs the same number of blocks")
    heights, widths = [_side(row, 0) for row in grid], [_side(col, 1) for col in zip(*grid, strict=True)]
    squares = [(i, j) for i, row in enumerate(grid) for j, each in enumerate(row) if _is_scalar(each) and each]
    for _ in squares:  # a multiple of the identity is square, so a known size may pass along a chain of them
        for i, j in squares:
            heights[i] = widths[j] if heights[i] is None else heights[i]
            widths[j] = heights[i] if widths[j] is None else widths[j]
    if None in heights or None in widths:
        raise ValueError(
            "a row or a column of blocks has nothing that gives its size: write fq.zeros(rows, cols, ring)"
        )
    return [side or 0 for side in heights], [side or 0 for side in widths]


def _is_scalar(value: object) -> bool:
    return value is None or is_element(value)


def _scalar_block(value: Any, rows: int, cols: int, ring: Ring) -> Matrix:
    if value is None or ring.add(value, 0) == 0:
        return zeros(rows, cols, ring)
    if rows != cols:
        raise ValueError(f"the block {value} is that multiple of the identity, but its place is {rows} x {cols}")
    return identity(rows, ring).scale(value)


def block(blocks: Iterable[Any], ring: Any = None) -> Matrix:
    """The matrix with these rows of blocks. 0 or None is a zero block of whatever size fits, and another element is
    that multiple of the identity. The ring is needed only if no block has one.

    >>> A = fq.matrix([[2, 3]], 5)
    >>> fq.block([[A, 0], [A, 1]])
    matrix([[2, 3, 0],
            [2, 3, 1]], GF(5))
    """
    given = list(blocks)
    if not all(isinstance(row, list | tuple) for row in given):
        given = [given]  # one row of blocks, as in np.block
    common = _sources.common_ring(ring, (each for row in given for each in row))
    if common is None:
        raise TypeError("no block names a finite ring: write fq.block(blocks, ring)")
    grid: Grid = [[each if _is_scalar(each) else matrix(each, common) for each in row] for row in given]
    if any(_is_scalar(each) for row in grid for each in row):
        heights, widths = _sides(grid)
        for row, height in zip(grid, heights, strict=True):
            for j, width in enumerate(widths):
                if _is_scalar(row[j]):
                    row[j] = _scalar_block(row[j], height, width, common)
    return vstack([hstack(row) for row in grid])


def circulant(first_row: Any, ring: Any = None) -> Matrix:
    """The square matrix in which each row is the one above, rotated one place to the right.
    `scipy.linalg.circulant` takes the first column instead.

    >>> fq.circulant([1, 2, 0], 3)
    matrix([[1, 2, 0],
            [0, 1, 2],
            [2, 0, 1]], GF(3))
    """
    row = matrix(first_row, ring)
    rows, n = row.shape
    if rows != 1:
        raise ValueError(f"a circulant needs one row, but got {rows}")
    result = zeros(n, n, row.ring)
    result[:1] = row
    done = 1
    while done < n:  # each step doubles the rows, by rotating all that are done
        count = min(done, n - done)
        result[done : done + count, done:] = result[:count, : n - done]
        result[done : done + count, :done] = result[:count, n - done :]
        done += count
    return result
