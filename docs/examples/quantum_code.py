"""From the check matrices of a CSS code to its dimension and logical operators.

Usage: quantum_code.py [HX HZ [ORDER]]. Without files it takes Steane's code. The field is GF(2) unless ORDER is given.
"""

import sys

import fqslice as fq
import numpy as np


def logicals(commuting: fq.Matrix, stabilisers: fq.Matrix) -> fq.Matrix:
    """A basis of what commutes with the first checks, modulo the second."""
    candidates = fq.vstack([stabilisers, commuting.null_space()])
    _, independent = candidates.T.rref()
    return candidates[[row for row in independent if row >= len(stabilisers)]]


def load_checks(arguments: list[str]) -> tuple[fq.Matrix, fq.Matrix]:
    if len(arguments) >= 2:
        hx, hz = (fq.read(path, int(arguments[2]) if arguments[2:] else 2) for path in arguments[:2])
    else:
        hx = hz = fq.matrix([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]], 2)
    if hx @ hz.T:
        sys.exit("The X and Z checks do not commute.")
    return hx, hz


def main(arguments: list[str]) -> None:
    hx, hz = load_checks(arguments)
    n = hx.shape[1]
    print(f"The code is [[{n}, {n - hx.rank() - hz.rank()}]].")

    lx, lz = logicals(hz, hx), logicals(hx, hz)
    lz = (lz @ lx.T).solve(lz)  # now each X commutes with every Z but its own
    for i, (x, z) in enumerate(zip(lx, lz, strict=True)):
        print(f"X{i} acts on {np.flatnonzero(x).tolist()}, and Z{i} on {np.flatnonzero(z).tolist()}")


if __name__ == "__main__":
    main(sys.argv[1:])
