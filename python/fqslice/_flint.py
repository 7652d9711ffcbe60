"""Exchange with python-flint: its matrices as data, and its polynomials for factoring."""

from __future__ import annotations

from typing import Any

from ._ambiguity import AmbiguousData
from ._core import Matrix, Ring, Zmod, compact_array, matrix
from ._numbering import coefficients_of, number_with
from ._optional import is_instance


def is_matrix(value: object) -> bool:
    return is_instance(value, "flint", "nmod_mat", "fmpz_mod_mat", "fmpz_mat")


def is_element(value: object) -> bool:
    return is_instance(value, "flint", "nmod")


def ring_of(value: Any) -> Ring | None:
    """None for a matrix of integers."""
    return Zmod(int(value.modulus())) if hasattr(value, "modulus") else None


def from_flint(source: Any, ring: Ring) -> Matrix:
    entries = [int(entry) for entry in source.entries()]
    if ring.degree > 1 and max(entries, default=0) >= ring.characteristic:
        raise AmbiguousData(
            f"over {ring!r}, an integer matrix's entries could be elements' numbers or multiples of 1: "
            f"write fq.matrix(M.tolist(), ring) for the one, or fq.matrix(M, {ring.characteristic}).over(ring)"
        )
    return matrix(compact_array(matrix(entries, ring)).reshape(source.nrows(), source.ncols()), ring)


def imported() -> Any:
    try:
        import flint
    except ImportError as error:
        raise ImportError("factoring needs python-flint: pip install python-flint") from error
    return flint


def polynomial(coefficients: list[int], ring: Ring) -> Any:
    """FLINT's polynomial over a field, from its elements' numbers with the constant term first."""
    flint = imported()
    if ring.modulus is None:
        return flint.nmod_poly(coefficients, ring.order)
    p, degree = ring.characteristic, ring.degree
    modulus = flint.fmpz_mod_poly_ctx(p)(coefficients_of(ring.modulus, p, degree + 1))
    field = flint.fq_default_ctx(modulus=modulus)
    return flint.fq_default_poly_ctx(field)([field(coefficients_of(number, p, degree)) for number in coefficients])


def number_of(element: Any, ring: Ring) -> int:
    if ring.modulus is None:
        return int(element)
    return number_with(element.to_list(), ring.characteristic)
