"""Stabilisers on qubits, given as Pauli strings or as rows (x | z)."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from . import _flint, _sources, _sparse
from ._ambiguity import AmbiguousData
from ._core import Matrix, Ring, matrix


def _letters(pauli: object) -> str:
    """A sign changes no distance. But a factor of i makes an operator that stabilises nothing."""
    match = re.fullmatch(r"[+-]?([IXYZ_]*)", str(pauli).strip())
    if match is None:
        raise ValueError(f"a Pauli string is an optional sign and then letters from IXYZ_, not {str(pauli)!r}")
    return match[1]


def _from_strings(paulis: list[Any], ring: Ring) -> Matrix:
    words = [*map(_letters, paulis)]
    if len({*map(len, words)}) > 1:
        raise ValueError("the Pauli strings have different lengths: fill each with I to the number of qubits")
    return matrix([[letter in part for part in ("XY", "ZY") for letter in word] for word in words], ring)


def _check_bits(data: Any) -> None:
    if _sparse.is_sparse(data):
        data = data.tocoo().data
    elif _flint.is_matrix(data):
        data = data.tolist()
    entries = np.asarray(data)
    if not np.all((entries == 0) | (entries == 1)):
        raise AmbiguousData(
            "stabilisers are rows (x | z) of zeros and ones, and other numbers could stand for Pauli operators: "
            'write strings such as "XZZXI" for those, or S % 2 for integers'
        )


def symplectic_rows(data: Any, ring: Ring) -> Matrix:
    def is_pauli(value: object) -> bool:
        return isinstance(value, str) or _sources.is_pauli_string(value)

    if is_pauli(data):
        return _from_strings([data], ring)
    if isinstance(data, list | tuple | np.ndarray) and np.iterable(data) and any(map(is_pauli, data)):
        return _from_strings(list(data), ring)
    rows = matrix(data, ring)
    if _sources.own_ring(data) is None:
        _check_bits(data)
    if rows.shape[1] % 2:
        raise ValueError(f"rows (x | z) have an even length, but these have {rows.shape[1]} entries")
    return rows
