"""An upper bound on a CSS code's distance, by random information sets.

Usage: code_distance.py [HX HZ [ORDER]], as for quantum_code.py. Each round puts the words that commute with one kind
of check in echelon form on a random order of columns. Its rows are light, and those that are no stabilisers count.
"""

import sys

import fqslice as fq
import numpy as np
from quantum_code import load_checks
from tqdm import trange

ROUNDS = 1000


def lightest_logical(commuting: fq.Matrix, stabilisers: fq.Matrix, name: str) -> int:
    words, trivial = commuting.null_space(), stabilisers.row_space()
    n = words.shape[1]
    rng, best = np.random.default_rng(1), n
    for _ in trange(ROUNDS, desc=name):
        order = rng.permutation(n)
        rows, _pivots = words[:, order].rref()
        weights = rows.row_weights()
        lighter = np.flatnonzero(weights < best)
        logical = trivial.reduce(rows[lighter][:, np.argsort(order)]).row_weights() > 0
        best = int(weights[lighter[logical]].min(initial=best))
    return best


if __name__ == "__main__":
    hx, hz = load_checks(sys.argv[1:])
    print(f"The distance is at most {min(lightest_logical(hz, hx, 'X'), lightest_logical(hx, hz, 'Z'))}.")
