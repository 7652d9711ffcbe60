"""What a write to a path must keep."""

import sys
import unittest

import pytest
from replacing import Replacing

SCRIPT = "import fqslice as fq, sys; n = int(sys.argv[2]); fq.random(n, n, 3, seed=1).write(sys.argv[1], sys.argv[3])"


class Writing(Replacing, unittest.TestCase):
    @pytest.fixture(autouse=True)
    def in_folder(self, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)

    def command(self, path, size, format):
        return [sys.executable, "-c", SCRIPT, path, size, format]
