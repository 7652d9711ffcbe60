"""Dense matrices over small finite fields, bitsliced.

>>> import fqslice as fq
>>> A = fq.matrix([[1, 2], [3, 4]], fq.GF(7))
>>> A @ A.inverse() == fq.identity(2, 7)
True
"""

from typing import TYPE_CHECKING

from ._accelerate import accelerate_galois
from ._assemble import block, circulant
from ._core import (
    Element,
    Factorization,
    Matrix,
    Module,
    Ring,
    Subspace,
    Vector,
    Zmod,
    __version__,
    from_packbits,
    from_supports,
    get_threads,
    hstack,
    identity,
    kron,
    matrix,
    random,
    random_invertible,
    set_threads,
    spin,
    vector,
    vstack,
    zeros,
)
from ._distance import Distance, css_distance, distance, stabilizer_distance
from ._progress import progress
from ._reading import read, read_all
from ._rings import GF
from ._spectrum import OrderError

__all__ = [
    "GF",
    "Distance",
    "Element",
    "Factorization",
    "Matrix",
    "Module",
    "OrderError",
    "Ring",
    "Subspace",
    "Vector",
    "Zmod",
    "__version__",
    "accelerate_galois",
    "block",
    "circulant",
    "css_distance",
    "distance",
    "from_packbits",
    "from_supports",
    "get_threads",
    "hstack",
    "identity",
    "kron",
    "matrix",
    "progress",
    "random",
    "random_invertible",
    "read",
    "read_all",
    "set_threads",
    "spin",
    "stabilizer_distance",
    "vector",
    "vstack",
    "zeros",
]

if not TYPE_CHECKING:  # to a type checker, this would make every name exist

    def __getattr__(name: str) -> object:
        remedy = ": it raises errors and never warns, so delete the filter" if name.endswith("Warning") else ""
        raise AttributeError(f"fqslice has no attribute {name!r}{remedy}")
