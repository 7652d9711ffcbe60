"""The package beside Sage, galois, ldpc and the C calls.

Each job goes from the peer's own type to the peer's own type, so our conversions count.
"""

import ctypes
import os
from collections.abc import Callable
from typing import Any

import fqslice as fq
import galois
import ldpc.mod2
import numpy as np
from timing import best_seconds, heading, report, require


def compare(name: str, ours: Callable[[], Any], theirs: Callable[[], Any]) -> None:
    require(name, np.all(ours() == theirs()))  # which also warms the peer
    report(name, *best_seconds(ours, theirs))


def beside_sage(order: int, n: int) -> None:
    a, b = (fq.random(n, n, order, seed).to_sage() for seed in (1, 2))
    name = f"Sage: GF({order}), n = {n}"
    compare(f"{name}, product", lambda: (fq.matrix(a) @ fq.matrix(b)).to_sage(), lambda: a * b)


def beside_galois(order: int) -> None:
    x = galois.GF(order).Random((1000, 2000), seed=1)
    name = f"galois: GF({order}), 1000 x 2000"
    compare(f"{name}, row_reduce", lambda: fq.matrix(x).rref()[0].to_galois(), x.row_reduce)
    compare(f"{name}, null_space", lambda: fq.matrix(x).null_space().to_galois(), x.null_space)


def beside_ldpc() -> None:
    x = np.asarray(fq.random(4096, 4096, 2, seed=1))
    compare("ldpc: GF(2), n = 4096, rank", lambda: fq.matrix(x, 2).rank(), lambda: ldpc.mod2.rank(x))


def beside_c(c: ctypes.CDLL, order: int) -> None:
    def address(array: Any) -> ctypes.c_void_p:
        return ctypes.c_void_p(array.ctypes.data)

    def export() -> None:
        array = np.empty(large.shape, np.uint8)
        c.export_bytes(address(array))

    small, large = fq.random(64, 64, order), fq.random(2048, 2048, order)
    entries = large.astype(np.uint8)
    c.prepare(order, ctypes.c_size_t(64))
    one, hundred = best_seconds(lambda: small @ small, lambda: c.multiply(ctypes.c_size_t(100)))
    report(f"C: GF({order}), n = 64, product", one, hundred / 100)
    c.prepare(order, ctypes.c_size_t(2048))
    imports = best_seconds(lambda: fq.matrix(entries, order), lambda: c.import_bytes(address(entries)))
    report(f"C: GF({order}), n = 2048, from bytes", *imports)
    report(f"C: GF({order}), n = 2048, to bytes", *best_seconds(lambda: large.astype(np.uint8), export))


def main() -> None:
    heading("Whole jobs")
    for order in (2, 3, 7):
        beside_c(ctypes.CDLL(os.environ["C_CALLS"]), order)
    for order, n in (3, 2048), (7, 2048), (9, 200), (2, 2048), (2, 8192), (256, 512), (256, 2048):
        beside_sage(order, n)
    for order in (2, 3, 256):
        beside_galois(order)
    beside_ldpc()
