"""Exchange with Sage.

Its public conversions go entry by entry, so each matrix class has a path through its pickles. Those are private, and
the public way stands behind them.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import io
import struct
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import Element, Matrix, Ring, compact_array, make_ring, matrix, zeros
from ._numbering import coefficients_of, number_with
from ._optional import is_instance
from ._reading import read
from ._rings import GF

MODN_PICKLE_VERSION = 10
MEATAXE_HEADER = struct.Struct("<3i")
PATH_HAS_CHANGED = (AttributeError, ImportError, IndexError, NotImplementedError, TypeError, ValueError)


def is_parent(value: object) -> bool:
    return is_instance(value, "sage.structure.parent", "Parent")


def is_element(value: object) -> bool:
    return is_instance(value, "sage.structure.element", "Element")


def is_matrix(value: object) -> bool:
    """An element of a group such as GL(n, F) counts too."""
    return (
        is_instance(value, "sage.structure.element", "Matrix")
        or is_instance(value, "sage.groups.matrix_gps.group_element", "MatrixGroupElement_generic")
        or is_instance(value, "sage.groups.matrix_gps.group_element_gap", "MatrixGroupElement_gap")
    )


def is_polynomial(value: object) -> bool:
    return is_instance(value, "sage.rings.polynomial.polynomial_element", "Polynomial")


def is_vector(value: object) -> bool:
    return is_instance(value, "sage.structure.element", "Vector")


def ring_of(parent: Any) -> Ring | None:
    """None in characteristic 0, where entries are integers for the caller's ring."""
    characteristic = int(parent.characteristic())
    if characteristic == 0:
        return None
    if parent.is_finite() and parent.order() == characteristic:
        return make_ring(characteristic, None, False, parent)
    if not is_instance(parent, "sage.rings.finite_rings.finite_field_base", "FiniteField"):
        raise TypeError(f"expected a finite field or Z/2^k, not {parent}")
    modulus = number_with(parent.modulus().list(), characteristic)
    return make_ring(int(parent.order()), modulus, True, parent)


def generator_names(ring: Ring) -> tuple[str, ...]:
    """The one that the user chose, or none. A field that Sage named by itself has a prefix."""
    origin = ring._origin
    if is_parent(origin) and ring.degree > 1 and not hasattr(origin, "_prefix"):
        return (origin.variable_name(),)
    return (origin,) if isinstance(origin, str) else ()


def number_of(element: Any) -> int:
    parent = element.parent()
    if parent.order() == parent.characteristic():
        return int(element)
    return number_with(element.polynomial().list(), int(parent.characteristic()))


def _element(parent: Any, ring: Ring, number: int) -> Any:
    if ring.degree == 1:
        return parent(number)
    return sum(c * parent.gen() ** i for i, c in enumerate(coefficients_of(number, ring.characteristic, ring.degree)))


def _field_width(ring: Ring) -> int:
    """The bits that M4RIE gives an entry."""
    return 1 << (ring.degree - 1).bit_length()


def _bits_of(binary: Any) -> NDArray[np.uint8]:
    text = np.frombuffer(binary._export_as_string().encode(), np.uint8)
    return (text[::2] & 1).reshape(binary.dimensions())


def _export(source: Any, ring: Ring) -> Matrix | None:
    kind, shape = type(source).__name__, source.dimensions()
    if kind == "Matrix_mod2_dense":
        return matrix(_bits_of(source), ring)
    if kind in ("Matrix_modn_dense_float", "Matrix_modn_dense_double"):
        (size, little_endian, words), version = source._pickle()
        if version == MODN_PICKLE_VERSION:
            return matrix(np.frombuffer(words, f"{'<' if little_endian else '>'}u{size}").reshape(shape), ring)
    if kind == "Matrix_gf2e_dense":
        bits = _bits_of(source.__reduce__()[1][0]).reshape(*shape, _field_width(ring))
        return matrix(sum(bits[..., i].astype(np.uint16) << i for i in range(ring.degree)), ring)
    if kind == "Matrix_gfpn_dense" and ring == GF(ring.order):
        file = io.BytesIO(MEATAXE_HEADER.pack(ring.order, *shape) + source.__reduce__()[1][3])
        result = read(file, ring, "meataxe-binary")
        return None if file.read(1) else result  # older versions pad the rows
    return None


def from_sage(source: Any, ring: Ring) -> Matrix:
    """A vector becomes a row. Integers are multiples of 1, as for Sage's change_ring, and not elements' numbers."""
    if not is_instance(source, "sage.structure.element", "Matrix"):
        source = source.row() if is_vector(source) else source.matrix()
    rows, cols = map(int, source.dimensions())
    if rows == 0 or cols == 0:
        return zeros(rows, cols, ring)
    finite = source.base_ring().characteristic() != 0
    if not finite and ring.degree > 1:
        return matrix(compact_array(from_sage(source, GF(ring.characteristic))), ring)
    number = number_of if finite else lambda entry: entry
    if source.is_sparse():
        result = zeros(rows, cols, ring)
        for (i, j), entry in source.dict().items():
            result[i, j] = number(entry)
        return result
    with contextlib.suppress(*PATH_HAS_CHANGED):
        if (exported := _export(source, ring)) is not None:
            return exported
    entries = source.list()
    if finite:
        numbers = {entry: number_of(entry) for entry in set(entries)}
        return matrix(np.array([numbers[entry] for entry in entries]).reshape(rows, cols), ring)
    return matrix(np.array(entries, dtype=object).reshape(rows, cols), ring)


def coefficient_vector(polynomial: Any) -> Any:
    return (polynomial.base_ring() ** len(polynomial.list()))(polynomial.list())


def _start_sage() -> None:
    if "sage.matrix.matrix_space" not in sys.modules:
        try:
            importlib.import_module("sage.all")
        except ImportError:
            importlib.import_module("sage.all__sagemath_modules")  # passagemath comes in parts


def _parent_of(ring: Ring) -> Any:
    from sage.rings.finite_rings.finite_field_constructor import GF as SageGF
    from sage.rings.finite_rings.integer_mod_ring import Zmod as SageZmod

    if is_parent(ring._origin):
        return ring._origin
    if not ring.is_field:
        return SageZmod(ring.order)
    names = generator_names(ring)
    if ring.modulus is None or (ring == GF(ring.order) and not names):
        return SageGF(ring.order)
    modulus = coefficients_of(ring.modulus, ring.characteristic, ring.degree + 1)
    return SageGF(ring.order, names or "z", modulus=modulus)


def _binary_matrix(bits: NDArray[Any]) -> Any:
    from sage.matrix.constructor import matrix as sage_matrix

    return sage_matrix(_parent_of(GF(2)), bits.astype(np.int8))


def _import(source: Matrix, space: Any) -> Any:
    kind, ring, (rows, cols) = space.Element.__name__, source.ring, source.shape
    if kind == "Matrix_mod2_dense" and space.base_ring() is _parent_of(GF(2)):
        return _binary_matrix(compact_array(source))
    if kind in ("Matrix_modn_dense_float", "Matrix_modn_dense_double"):
        words, result = compact_array(source), space.matrix().__copy__()
        words = words if words.itemsize == 1 else words.astype(np.int64)
        result._unpickle((words.itemsize, sys.byteorder == "little", words.tobytes()), MODN_PICKLE_VERSION)
        return result
    if kind == "Matrix_gf2e_dense":
        from sage.matrix.matrix_gf2e_dense import unpickle_matrix_gf2e_dense_v0

        bits = compact_array(source)[..., None] >> np.arange(_field_width(ring), dtype=np.uint8) & 1
        return unpickle_matrix_gf2e_dense_v0(_binary_matrix(bits.reshape(rows, -1)), space.base_ring(), rows, cols)
    if kind == "Matrix_gfpn_dense":
        from sage.matrix.matrix_gfpn_dense import mtx_unpickle

        file = io.BytesIO()
        source.write(file, "meataxe-binary")
        return mtx_unpickle(space, rows, cols, file.getvalue()[MEATAXE_HEADER.size :], True)
    return None


@functools.cache
def _meataxe_works(order: int) -> bool:
    """It fails, loudly, if it cannot find its tables."""
    from sage.matrix.matrix_space import MatrixSpace

    try:
        return bool(MatrixSpace(_parent_of(GF(order)), 1)(1))
    except (RuntimeError, OSError):
        return False


def _space_for(source: Matrix) -> Any:
    from sage.matrix.matrix_space import MatrixSpace

    ring, parent = source.ring, _parent_of(source.ring)
    space = MatrixSpace(parent, *source.shape)
    if space.Element.__name__ != "Matrix_gfpn_dense" or (ring == GF(ring.order) and _meataxe_works(ring.order)):
        return space
    return MatrixSpace(parent, *source.shape, implementation="generic")  # the MeatAxe has only Conway polynomials


def element_to_sage(element: Element) -> Any:
    _start_sage()
    return _element(_parent_of(element.ring), element.ring, int(element))


def to_sage(source: Matrix) -> Any:
    _start_sage()
    space = _space_for(source)
    with contextlib.suppress(*PATH_HAS_CHANGED):
        if 0 not in source.shape and (imported := _import(source, space)) is not None:
            return imported
    numbers = compact_array(source).ravel().tolist()
    elements = {number: _element(space.base_ring(), source.ring, number) for number in set(numbers)}
    return space([elements[number] for number in numbers]).__copy__()
