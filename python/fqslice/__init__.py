"""Dense matrices over small finite fields, bitsliced.

>>> import fqslice as fq
>>> A = fq.matrix([[1, 2], [3, 4]], fq.GF(7))
>>> A @ A.inverse() == fq.identity(2, 7)
True
"""

from ._core import (
    GF,
    Matrix,
    Ring,
    Subspace,
    Zmod,
    __version__,
    get_threads,
    hstack,
    identity,
    kron,
    matrix,
    random,
    set_threads,
    spin,
    vstack,
    zeros,
)
from ._files import ReadWarning, read
from ._progress import progress

__all__ = [
    "GF",
    "Matrix",
    "ReadWarning",
    "Ring",
    "Subspace",
    "Zmod",
    "__version__",
    "get_threads",
    "hstack",
    "identity",
    "kron",
    "matrix",
    "progress",
    "random",
    "read",
    "set_threads",
    "spin",
    "vstack",
    "zeros",
]
