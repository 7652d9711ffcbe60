"""Exchange with galois, which numbers elements as we do."""

from __future__ import annotations

import sys
from typing import Any

from ._core import Entries, Ring, compact_array, make_ring
from ._optional import is_instance


def is_field(value: object) -> bool:
    base = getattr(sys.modules.get("galois"), "FieldArray", None)
    return base is not None and isinstance(value, type) and issubclass(value, base)


def is_array(value: object) -> bool:
    return is_field(type(value))


def is_polynomial(value: object) -> bool:
    return is_instance(value, "galois", "Poly")


def ring_of(field: Any) -> Ring:
    return make_ring(field.order, int(field.irreducible_poly) if field.degree > 1 else None, True, field)


def to_galois(source: Entries) -> Any:
    import galois

    ring = source.ring
    if not ring.is_field:
        raise ValueError(f"galois has only fields, and {ring!r} is none")
    field = ring._origin
    if not is_field(field):
        generator = int(ring.generator or 1)
        field = galois.GF(ring.order, irreducible_poly=ring.modulus, primitive_element=generator, verify=False)
    return compact_array(source).view(field)
