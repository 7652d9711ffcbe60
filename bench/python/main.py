"""The Python package's benchmarks, on one thread. Usage: main.py [GROUP...]

A ratio is the second time over the first. The variable C_CALLS names the library that is built from c_calls.c.
"""

import importlib
import sys

import fqslice as fq

GROUPS = {"steps": "small_steps", "binar": "beside_binar", "galois": "accelerated", "jobs": "whole_jobs"}


def main(groups: list[str]) -> None:
    if not set(groups) <= GROUPS.keys():
        sys.exit(f"The groups are {', '.join(GROUPS)}.")
    fq.set_threads(1)
    sys.modules["sage.matrix.matrix_gfpn_dense"] = None  # type: ignore[assignment]  # so that Sage's GF(9) is generic
    print(f"The instruction set is {fq.GF(2).isa}.")
    for group in groups:
        importlib.import_module(GROUPS[group]).main()


if __name__ == "__main__":
    main(sys.argv[1:] or list(GROUPS))
