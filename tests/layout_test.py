"""The rules of docs/architecture.md that a program can check."""

import re
import unittest
from pathlib import Path

LIBRARY = Path(__file__).resolve().parent.parent / "include/fqslice"
LAYERS = "base cpu vector circuits kernels tiers ring matrix multiply solve setup io cluster".split()
SOURCES = {path: path.read_text() for path in sorted(LIBRARY.glob("*/*.h"))}


class Layout(unittest.TestCase):
    def test_a_folder_includes_only_those_above_it(self):
        self.assertEqual({path.parent.name for path in SOURCES}, set(LAYERS))
        for path, text in SOURCES.items():
            for folder in re.findall(r'"\.\./(\w+)/', text):
                self.assertLess(LAYERS.index(folder), LAYERS.index(path.parent.name), path)

    def test_intrinsics_stay_in_vector_and_kernels(self):
        for path, text in SOURCES.items():
            if path.parent.name not in ("vector", "kernels"):
                self.assertNotRegex(text, r"\b(_mm\d*_\w+|v\w+q_[us]\d+)\(", path)

    def test_every_name_has_a_prefix(self):
        for path, text in SOURCES.items():
            for name in re.findall(r"^#define (\w+)", text, re.MULTILINE):
                # x86.h must define these to steer other people's headers.
                self.assertRegex(name, r"^(FQSI?_|fqsi?_)" + ("|_IMMINTRIN|SIMDE|_mm" if path.name == "x86.h" else ""), path)


if __name__ == "__main__":
    unittest.main()
