"""The example programs whose output needs checking.

Usage: examples_test.py FOLDER, the build folder.
"""

import os
import re
import unittest
from pathlib import Path

from programs import InFolder, run

DATA = Path(os.environ["FQS_TEST_DATA"]).resolve() if os.environ.get("FQS_TEST_DATA") else None


def logic3(a, b, c, table):
    return table >> (4 * a + 2 * b + c) & 1


class SplitModule(InFolder):
    def test_a_permutation_module_splits(self):
        Path("a").write_text("matrix field=2 rows=3 cols=3\n010\n001\n100\n")
        Path("b").write_text("matrix field=2 rows=3 cols=3\n010\n100\n001\n")
        self.assertRegex(run("split_module", "a", "b", text=True).stdout, "submodule of dimension [12],")

    @unittest.skipUnless(DATA and DATA.is_dir(), "FQS_TEST_DATA does not name the folder of public matrices")
    def test_the_m11_module_splits(self):
        pair = [DATA / f"momtx-meataxe/text/m11.{i}.txt" for i in (1, 2)]
        sub, quotient = map(int, re.findall(r"dimension (\d+)", run("split_module", *pair, text=True).stdout)[:2])
        self.assertTrue(sub > 0 and quotient > 0 and sub + quotient == 112)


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
