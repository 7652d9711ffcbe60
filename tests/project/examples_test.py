"""The example programs whose output needs checking.

Usage: examples_test.py FOLDER, the build folder.
"""

import unittest
from pathlib import Path

from programs import InFolder, run


def logic3(a, b, c, table):
    return table >> (4 * a + 2 * b + c) & 1


class CompositionFactors(InFolder):
    def test_a_cycle_on_pairs(self):
        """The pairs of three points are two regular modules of a group of order 3, whose other factor needs GF(4)."""
        Path("a").write_text("matrix field=2 rows=3 cols=3\n010\n001\n100\n")
        self.assertEqual(
            run("composition_factors", "a", "a", text=True).stdout.splitlines(),
            [
                "dimension 1, multiplicity 2, absolutely irreducible",
                "dimension 2, multiplicity 2, splits over an extension of degree 2",
            ],
        )


class FormulaSearch(unittest.TestCase):
    def test_programs_are_shortest_and_right(self):
        for encoding, gates, length in [
            ("unit-sign", "basic", 6),
            ("binary", "basic", 7),
            ("binary", "and-not", 6),
            ("unit-sign", "three-input", 3),
        ]:
            *program, summary = run("formula_search", "add", encoding, gates, text=True).stdout.splitlines()
            self.assertTrue(summary.startswith(f"{length} gates") and len(program) == length + 2)
            codes = [0, 1, 3 if encoding == "unit-sign" else 2]
            for x in range(3):
                for y in range(3):
                    names = dict(logic3=logic3, x0=codes[x] & 1, x1=codes[x] >> 1, y0=codes[y] & 1, y1=codes[y] >> 1)
                    exec("\n".join(program), names)
                    self.assertEqual(names["r0"] + 2 * names["r1"], codes[(x + y) % 3])


if __name__ == "__main__":
    unittest.main(verbosity=2)
