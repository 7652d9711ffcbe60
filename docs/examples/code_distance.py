"""The distance of a CSS code, with a logical operator of that weight.

Usage: code_distance.py [HX HZ [ORDER]], as for quantum_code.py. Without files it takes the bivariate bicycle code
[[144, 12, 12]]. After a minute, or on Ctrl-C, it gives the bounds that it has.
"""

import sys

import fqslice as fq
import numpy as np
from quantum_code import load_checks


def gross_code() -> tuple[fq.Matrix, fq.Matrix]:
    x = fq.kron(fq.circulant(np.arange(12) == 1, 2), fq.identity(6, 2))
    y = fq.kron(fq.identity(12, 2), fq.circulant(np.arange(6) == 1, 2))
    a, b = x**3 + y + y**2, y**3 + x + x**2
    return fq.hstack([a, b]), fq.hstack([b.T, a.T])


def main(arguments: list[str]) -> None:
    hx, hz = load_checks(arguments) if arguments else gross_code()
    try:
        with fq.progress():
            d = fq.css_distance(hx, hz, seconds=60)
    except KeyboardInterrupt as stop:
        d = fq.Distance(**{name: getattr(stop, name) for name in ("lower", "upper", "word")})
    if d.word is None:
        sys.exit("No logical operator was found.")
    print(f"The distance is {d.upper}." if d.exact else f"The distance is from {d.lower} to {d.upper}.")
    is_x = not (hz @ d.word).any() and d.word not in hx.row_space()
    print(f"A logical {'X' if is_x else 'Z'} acts on {np.flatnonzero(d.word).tolist()}.")


if __name__ == "__main__":
    main(sys.argv[1:])
