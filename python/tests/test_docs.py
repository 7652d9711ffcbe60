"""The examples in docstrings, pages and programs."""

import doctest
import io
import re
import subprocess
import sys
from pathlib import Path

import fqslice as fq
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
PUBLIC = {name: getattr(fq, name) for name in fq.__all__ if name != "__version__"}
CLASSES = [value for value in PUBLIC.values() if isinstance(value, type)]
OWNERS = [base for c in CLASSES for base in c.__mro__ if base.__module__.startswith("fqslice")]
PUBLIC |= {f"{c.__name__}.{name}": value for c in OWNERS for name, value in vars(c).items() if name[0] != "_"}
PUBLIC["fqslice"] = fq


def run_examples(text, name):
    test = doctest.DocTestParser().get_doctest(text, {"fq": fq, "np": np, "io": io, "sys": sys}, name, None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


def run_program(name, *arguments):
    command = [sys.executable, ROOT / "docs/examples" / name, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("name", PUBLIC)
def test_docstrings(name):
    assert PUBLIC[name].__doc__
    run_examples(PUBLIC[name].__doc__, name)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/distance.md", "docs/modules.md"])
def test_pages(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    run_examples("\n".join(blocks), page)


def test_the_quantum_code_example():
    assert "[[7, 1]]" in run_program("quantum_code.py")


def test_the_quantum_code_example_on_published_files(data_folder):
    assert "[[80, 18]]" in run_program("quantum_code.py", *(data_folder / f"qdistrnd/Q{x}80.mtx" for x in "XZ"))


def test_the_distance_example():
    assert "The distance is 12." in run_program("code_distance.py")


def test_the_distance_example_on_published_files(data_folder):
    assert "is 5." in run_program("code_distance.py", *(data_folder / f"qdistrnd/Q{x}80.mtx" for x in "XZ"))
