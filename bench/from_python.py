"""The package beside Sage, galois, ldpc and the C calls, on one thread. Usage: from_python.py C_CALLS_LIBRARY

Each job goes from the peer's own type to the peer's own type, so our conversions count.
"""

import ctypes
import sys
import timeit
from collections.abc import Callable
from typing import Any

import fqslice as fq
import galois
import ldpc.mod2
import numpy as np


def best_seconds(job: Callable[[], object]) -> float:
    once = timeit.timeit(job, number=1)
    number = max(1, int(0.02 / once))
    return once if once > 3 else min(timeit.repeat(job, number=number, repeat=3 if once > 0.3 else 9)) / number


def compare(name: str, ours: Callable[[], Any], theirs: Callable[[], Any]) -> None:
    agree = ours() == theirs()  # which also warms the peer
    if not (agree.all() if isinstance(agree, np.ndarray) else agree):
        sys.exit(f"{name}: the results differ")
    mine, peer = best_seconds(ours), best_seconds(theirs)
    print(f"{name:52}{1e3 * mine:10.3f} ms{1e3 * peer:10.2f} ms{peer / mine:9.2f}x", flush=True)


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
    entries = np.asarray(large)
    c.prepare(order, ctypes.c_size_t(64))
    extra = best_seconds(lambda: small @ small) - best_seconds(lambda: c.multiply(ctypes.c_size_t(100))) / 100
    c.prepare(order, ctypes.c_size_t(2048))
    inwards = best_seconds(lambda: fq.matrix(entries, order)) / best_seconds(lambda: c.import_bytes(address(entries)))
    outwards = best_seconds(lambda: np.asarray(large)) / best_seconds(export)
    print(
        f"C: GF({order}): a 64 x 64 product takes {1e6 * extra:.2f} us more; "
        f"2048 x 2048 bytes take {inwards:.2f}x to import and {outwards:.2f}x to export"
    )


def main() -> None:
    fq.set_threads(1)
    sys.modules["sage.matrix.matrix_gfpn_dense"] = None  # type: ignore[assignment]  # so that GF(9) is generic
    for order in (2, 3, 7):
        beside_c(ctypes.CDLL(sys.argv[1]), order)
    print(f"{fq.GF(2).isa:52}{'fqslice':>13}{'peer':>13}{'ratio':>10}")
    for order, n in (3, 2048), (7, 2048), (9, 200), (2, 2048), (2, 8192), (256, 512), (256, 2048):
        beside_sage(order, n)
    for order in (2, 3, 256):
        beside_galois(order)
    beside_ldpc()


if __name__ == "__main__":
    main()
