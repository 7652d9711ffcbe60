"""Dense matrices over small finite fields, bitsliced.

>>> import fqslice as fq
>>> A = fq.matrix([[1, 2], [3, 4]], fq.GF(7))
>>> A @ A.inverse() == fq.identity(2, 7)
True
"""

from ._accelerate import accelerate_galois
from ._assemble import block, circulant
from ._core import (
    GF,
    Factorization,
    Matrix,
    Ring,
    Subspace,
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
    vstack,
    zeros,
)
from ._distance import Distance, css_distance, distance, stabilizer_distance
from ._habits import UsageWarning
from ._progress import progress
from ._reading import read, read_all
from ._spectrum import OrderError

__all__ = [
    "GF",
    "Distance",
    "Factorization",
    "Matrix",
    "OrderError",
    "Ring",
    "Subspace",
    "UsageWarning",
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
    "vstack",
    "zeros",
]
