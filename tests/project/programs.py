"""Running the built programs. Importing this takes the build folder from the command line."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAMS = Path(sys.argv.pop(1)).resolve()


def run(program, *arguments, **options):
    return subprocess.run(
        [PROGRAMS / ("" if program == "fqs" else "docs/examples") / program, *map(str, arguments)],
        capture_output=True,
        **options,
    )


def fqs(*arguments, data=b""):
    result = run("fqs", *arguments, input=data)
    assert result.returncode == 0, (arguments, result.stderr)
    return result.stdout


def entries(*arguments, data=b""):
    return [[int(x) for x in line.split()] for line in fqs(*arguments, "-t", "rows", data=data).splitlines()]


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
