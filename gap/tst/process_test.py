"""What only a second process can test: Ctrl-C, a lack of memory, and saved workspaces. The arguments start GAP."""

import re
import resource
import sys
import tempfile
import time
import unittest
from pathlib import Path

import pexpect

GAP = sys.argv[1:]
MIB = 2**20


class Gap:
    """GAP on a terminal, as a user has it."""

    def __init__(self, test, *options):
        self.process = pexpect.spawn(GAP[0], [*GAP[1:], "-A", "-b", "-n", *options], encoding="utf-8", timeout=120)
        test.addCleanup(self.process.close)
        self.process.setecho(False)
        self.wait_for("gap> ")
        self.run('LoadPackage("fqslice", false);; SetUserPreference("UseColorsInTerminal", false);')

    def wait_for(self, prompt):
        self.process.expect_exact(prompt)
        return re.sub(r"\x1b\[[\d;]*m", "", self.process.before).strip()

    def run(self, line, prompt="gap> "):
        self.process.sendline(line)
        return self.wait_for(prompt)

    def interrupt(self, line):
        """Starts something that does not end by itself, and presses Ctrl-C."""
        self.process.sendline(line)
        time.sleep(1.1)  # GAP quits if Ctrl-C is pressed twice in a second
        self.process.sendintr()
        return self.wait_for("brk> ")

    def mapped_bytes(self):
        return int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[0]) * resource.getpagesize()

    def define_large_matrix(self, name, n):
        """Its rows are shifts of one, since GAP takes long to draw n * n random entries."""
        self.run(f"row := RandomMat(1, 2 * {n}, GF(251))[1];;")
        self.run(f"{name} := ImmutableMatrix(251, List([1 .. {n}], i -> row{{[i .. i + {n} - 1]}}));;")


class Process(unittest.TestCase):
    def test_quitting_the_break_loop_frees_the_memory(self):
        gap = Gap(self)
        gap.define_large_matrix("a", 5000)
        gap.run("code := RandomMat(150, 300, GF(7));;")
        for threads, endless in [(1, "a^(2^3000);;"), (2, "a^(2^3000);;"), (2, "FqsliceDistance(code);")]:
            with self.subTest(threads=threads, call=endless):
                gap.run(f"FqsliceSetThreads({threads});")
                sizes = []
                for _ in range(4):
                    self.assertIn("user interrupt", gap.interrupt(endless))
                    gap.run("quit;")
                    sizes.append(gap.mapped_bytes())
                self.assertLess(min(sizes[2:]), max(sizes[:2]) + 8 * MIB)  # one copy of the matrix takes 24 MiB

    def test_a_call_goes_on_after_the_break_loop(self):
        gap = Gap(self)
        gap.define_large_matrix("a", 500)
        gap.run("expected := a^(3^50);; square := a * a;; stop := false;;")
        gap.interrupt("repeat right := a^(3^50) = expected; until stop or not right;")
        # The call that waits has the field's ring, and everything in the workspace moves.
        self.assertEqual(gap.run("CollectGarbage(true); Print(a * a = square); stop := true;;", "brk> "), "true")
        gap.run("return;")
        self.assertEqual(gap.run("right;"), "true")

    def test_a_lack_of_memory_is_an_error(self):
        gap = Gap(self)
        gap.define_large_matrix("a", 6000)
        gap.run("b := a{[1 .. 200]}{[1 .. 200]};; square := b * b;;")
        start = gap.mapped_bytes()
        _, most = resource.prlimit(gap.process.pid, resource.RLIMIT_AS)
        # One copy of the matrix takes 35 MiB, so these fail at different steps.
        for spare, call in [(10, "a * a"), (50, "a * a"), (90, "a * a"), (50, "a^-1"), (50, "NullspaceMat(a)")]:
            with self.subTest(spare=spare, call=call):
                resource.prlimit(gap.process.pid, resource.RLIMIT_AS, (start + spare * MIB, most))
                self.assertIn("Error, fqslice: out of memory", gap.run(f"{call};;", "brk> "))
                gap.run("quit;")
                self.assertLess(gap.mapped_bytes(), start + 8 * MIB)
                self.assertEqual(gap.run("b * b = square;"), "true")

    def test_a_saved_workspace_loads(self):
        with tempfile.TemporaryDirectory() as folder:
            gap = Gap(self)
            gap.run("FqsliceSetThreads(2); matrices := List([2, 9, 257], q -> RandomInvertibleMat(70, GF(q)));;")
            gap.run("results := List(matrices, a -> [a * a, a^-1, CharacteristicPolynomial(a)]);;")
            self.assertEqual(gap.run(f'SaveWorkspace("{folder}/saved");'), "true")
            gap = Gap(self, "-L", f"{folder}/saved")
        self.assertEqual(gap.run("results = List(matrices, a -> [a * a, a^-1, CharacteristicPolynomial(a)]);"), "true")
        self.assertEqual(gap.run("[FQSLICE_finished_jobs(), FqsliceThreads()];"), "[ 9, 2 ]")
        gap.run("FqsliceSetEnabled(false); List(matrices, a -> a * a);;")
        self.assertEqual(gap.run("FQSLICE_finished_jobs();"), "9")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
