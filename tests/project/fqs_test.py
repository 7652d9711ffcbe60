"""fqs as users run it.

Usage: fqs_test.py FOLDER, the build folder.
"""

import os
import pty
import signal
import subprocess
import unittest
from pathlib import Path

from programs import PROGRAMS, InFolder, entries, fqs, run


class CommandLine(InFolder):
    def test_commands(self):
        Path("a").write_text("[[1, 2], [3, 4]]\n")
        Path("s").write_text("[[1, 2], [3, 1]]\n")
        self.assertEqual(entries("-q5", "mul", "a", "a"), [[2, 0], [0, 2]])
        self.assertEqual(entries("-q5", "inverse", "a"), [[3, 1], [4, 2]])
        self.assertEqual(entries("-q5", "rref", "s"), [[1, 2], [0, 0]])
        self.assertEqual(entries("-q3", "semi-echelon", "-", data=b"0 2 1\n1 1 1\n"), [[0, 1, 2], [1, 0, 2]])
        self.assertEqual(entries("-q5", "nullspace", "s"), [[2, 1]])
        self.assertEqual(entries("-q5", "nullspace", "--right", "s"), [[3], [1]])
        self.assertEqual(entries("--zmod", 8, "mul", "-", "a", data=b"3 7\n"), [[0, 2]])
        self.assertEqual(entries("--zmod", 4, "howell", "-", data=b"2 1\n"), [[2, 1], [0, 2]])
        self.assertEqual(entries("-q256", "--modulus", "0x11b", "inverse", "-", data=b"83\n"), [[0xCA]])
        self.assertEqual(entries("-q5", "add", "a", "s"), [[2, 4], [1, 0]])
        self.assertEqual(entries("-q5", "transpose", "-", data=b"1 2 3\n"), [[1], [2], [3]])
        self.assertEqual(entries("-q5", "-j2", "solve", "a", "s"), [[1, 2], [0, 0]])
        self.assertEqual(entries("-q5", "hadamard", "a", "s"), [[1, 4], [4, 4]])
        self.assertEqual(entries("-q5", "rref", "--ncols", 1, "a"), [[1, 2], [0, 3]])
        self.assertEqual(entries("-q4", "convert", "--into", 16, "-", data=b"1 2 3\n"), [[1, 6, 7]])
        self.assertEqual(fqs("rank", "-", data=fqs("-q2", "random", "--invertible", 90, 90)), b"90\n")
        self.assertEqual(fqs("-q5", "trace", "s"), b"2\n")
        self.assertEqual(fqs("-q5", "det", "a"), b"3\n")
        self.assertRegex(fqs("--version"), rb"^fqs \d+\.\d+\.\d+\n$")
        self.assertEqual(fqs("-q5", "rank", "s"), b"1\n")
        self.assertEqual(fqs("-q5", "order", "a"), b"8\n")
        self.assertIn(b"chosen", fqs("info"))
        self.assertIn(b"nullspace", fqs("--help"))

    def test_long_orders(self):
        self.assertEqual(fqs("-q65536", "order", "-", data=b"2\n"), b"65535\n")
        self.assertEqual(fqs("-q1024", "order", "-", data=b"2 1\n0 2\n"), b"2046\n")
        too_long = run("fqs", "order", "-", input=fqs("-q2", "random", 24, 24, "--seed", 1))
        self.assertIn(b"multiplicative_order", too_long.stderr)

    def test_errors_give_the_cause_and_the_remedy(self):
        Path("wide").write_text("1 2 0\n2 4 0\n")
        Path("singular").write_text("2 1\n4 2\n")
        for arguments, words in [
            ("-q5 mul wide singular", ["2 x 3", "2 x 2", "columns"]),
            ("-q5 add wide singular", ["2 x 3", "2 x 2", "same shape"]),
            ("-q5 det wide", ["2 x 3", "square"]),
            ("-q5 inverse singular", ["singular"]),
            ("-q6 rank wide", ["GF(6)", "65536"]),
            ("-q 65537 rank wide", ["65537", "prime power q up to 65536"]),
            ("--zmod 12 rank wide", ["Z/12", "Z/256"]),
            ("rank wide", ["names no", "-q"]),
            ("-q8 --modulus x^3+x+1 rank wide", ["degree 3", "from 8 to 15", "such as 11"]),
            ("-q8 --modulus 9 rank wide", ["reducible", "such as 11"]),
            ("--zmod 8 rank wide", ["needs a field"]),
            ("-q5 rref --ncols 4 wide", ["--ncols is 4", "3 columns"]),
            ("-q5 rank --ncols 2 wide", ["rank does not take --ncols"]),
            ("-q5 convert --into 9 wide", ["characteristic 5", "GF(9)"]),
            ("-q8 convert --into 2 wide", ["not in GF(2)"]),
            ("-q5 random --invertible 2 3", ["square", "2 x 3"]),
        ]:
            result = run("fqs", *arguments.split(), text=True)
            self.assertTrue(result.returncode and all(word in result.stderr for word in words), result.stderr)

    def test_errors_give_the_place(self):
        Path("bad").write_text("matrix field=3 rows=2 cols=2\n12\n17\n")
        result = run("fqs", "rank", "bad")
        self.assertEqual((result.returncode, result.stderr), (1, b"bad:3: expected a digit below 3, found 7\n"))
        for arguments in [], ["rank"], ["rank", "missing"], ["fly"], ["-q6", "info"], ["-q3", "random", "2", "x"]:
            result = run("fqs", *arguments)
            self.assertTrue(result.returncode in (1, 2) and result.stderr, arguments)

    def test_progress_is_wiped_from_a_terminal(self):
        self.assertEqual(run("paley_rank", 81).stderr, b"")
        try:
            screen, terminal = pty.openpty()
        except OSError:
            self.skipTest("this system has no pseudo-terminals")
        subprocess.run(
            [PROGRAMS / "docs/examples/paley_rank", "81"], stdout=subprocess.DEVNULL, stderr=terminal, check=True
        )
        os.close(terminal)
        self.assertTrue(os.read(screen, 9999).endswith(b"\r\033[K"))
        os.close(screen)


class Distance(InFolder):
    def setUp(self):
        super().setUp()
        Path("h").write_text("1 0 1 0 1 0 1\n0 1 1 0 0 1 1\n0 0 0 1 1 1 1\n")
        fqs("-q2", "random", 300, 600, "--seed", 0, "-o", "hopeless.fqs")

    def test_each_form(self):
        Path("five").write_text("1 0 0 1 0 0 1 1 0 0\n0 1 0 0 1 0 0 1 1 0\n1 0 1 0 0 0 0 0 1 1\n0 1 0 1 0 1 0 0 0 1\n")
        self.assertEqual(fqs("-q2", "distance", "h"), b"4\n")
        self.assertEqual(fqs("-q2", "distance", "--checks", "h"), b"3\n")
        self.assertEqual(fqs("-q2", "distance", "h", "h"), b"3\n")
        self.assertEqual(fqs("-q2", "-j2", "distance", "--checks", "h", "--subcode", "h"), b"3\n")
        self.assertEqual(fqs("-q2", "distance", "--stabilizers", "five"), b"3\n")
        self.assertEqual(fqs("-q7", "distance", "-", data=b"1 1 1 1 1\n0 1 2 3 4\n"), b"4\n")
        none = run("fqs", "-q2", "distance", "h", "--subcode", "h")
        self.assertEqual((none.returncode, none.stdout), (0, b"infinity\n"))
        self.assertIn(b"no word outside the subcode", none.stderr)

    def assert_word_has_weight(self, weight):
        (word,) = entries("convert", "word.fqs")
        self.assertEqual(sum(word), weight)
        fqs("transpose", "word.fqs", "-o", "column.fqs")
        self.assertEqual(fqs("rank", "-", data=fqs("mul", "hopeless.fqs", "column.fqs")), b"0\n")

    def test_limits(self):
        self.assertRegex(fqs("distance", "hopeless.fqs", "--enough", 5), rb"^5 to \d+\n$")
        bounds = fqs("distance", "--checks", "hopeless.fqs", "--seconds", 0.05, "-o", "word.fqs")
        self.assert_word_has_weight(int(bounds.split(b" to ")[1]))

    def test_ctrl_c_gives_the_bounds_that_the_terminal_showed(self):
        try:
            screen, terminal = pty.openpty()
        except OSError:
            self.skipTest("this system has no pseudo-terminals")
        with subprocess.Popen(
            [PROGRAMS / "fqs", "distance", "--checks", "hopeless.fqs", "-o", "word.fqs"],
            stdout=subprocess.PIPE,
            stderr=terminal,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as search:
            shown = b""
            while b"next lower bound in about" not in shown:
                shown += os.read(screen, 9999)
            search.send_signal(signal.SIGINT)
            bounds = search.communicate()[0]
        os.close(terminal)
        os.close(screen)
        self.assertRegex(shown, rb"distance \d+ to \d+,")
        self.assertEqual(search.returncode, -signal.SIGINT)
        self.assert_word_has_weight(int(bounds.split(b" to ")[1]))

    def test_mistakes(self):
        Path("unit").write_text("1 0 0 0 0 0 0\n")
        for arguments, status, message in [
            ("distance h unit", 1, b"do not commute"),
            ("distance h --subcode unit", 1, b"does not lie in the code"),
            ("distance h hopeless.fqs", 1, b"as many columns in both"),
            ("distance --stabilizers h", 1, b"even length"),
            ("distance --stabilizers --checks h", 2, b"neither"),
            ("distance h h --subcode h", 2, b"no --subcode"),
            ("distance h h h", 2, b"1 or 2 arguments"),
            ("distance h --seconds 0", 2, b"positive"),
            ("distance h --enough x", 2, b"--enough"),
            ("rank h --checks", 2, b"does not take --checks"),
        ]:
            result = run("fqs", "-q2", *arguments.split())
            self.assertEqual((result.returncode, result.stdout), (status, b""), arguments)
            self.assertIn(message, result.stderr)


class Chop(InFolder):
    def setUp(self):
        """The alternating group on four points, whose factor of dimension 2 splits over GF(4)."""
        super().setUp()
        for name, images in ("a", (2, 3, 1, 4)), ("b", (2, 1, 4, 3)), ("c", (3, 4, 1, 2)):
            Path(name).write_text("12 1 4 1\n" + "".join(f"{image}\n" for image in images))

    def table(self, *arguments, data=b""):
        heading, *rows = fqs("chop", *arguments, data=data).decode().splitlines()
        self.assertEqual(heading.split(), ["factor", "dimension", "multiplicity"])
        return [" ".join(row.split()) for row in rows]

    def test_factors(self):
        self.assertEqual(self.table("-q2", "a", "b", "c"), ["1a 1 2", "2a 2 1"])
        self.assertEqual(self.table("-q3", "-j2", "--seed", 5, "a", "b"), ["1a 1 1", "3a 3 1"])
        self.assertEqual(self.table("-q5", "b"), ["1a 1 2", "1b 1 2"])
        self.assertEqual(self.table("-", data=fqs("-q2", "random", 0, 0, "-t", "fqs")), [])
        diagonal = "".join(" ".join(str(i * (i == j)) for j in range(29)) + "\n" for i in range(29))
        self.assertEqual(self.table("-q29", "-", data=diagonal.encode())[25:28], ["1z 1 1", "1aa 1 1", "1ab 1 1"])

    def test_generators_from_several_sources(self):
        all_three = b"".join(fqs("-q2", "convert", name) for name in "abc")
        Path("all").write_bytes(all_three)
        self.assertEqual(self.table("-", "-", "-", data=all_three), ["1a 1 2", "2a 2 1"])
        self.assertEqual(self.table("all", "all", "all", "--matrix", "2,3,1"), ["1a 1 2", "2a 2 1"])
        self.assertEqual(self.table("a", "b", "-", data=fqs("-q2", "convert", "c")), ["1a 1 2", "2a 2 1"])
        for name, entry in ("x", "Z(4)"), ("y", "Z(2)"), ("z", "Z(8)"):
            Path(name).write_text(f"[ [ {entry} ] ]")
        self.table("x", "y", "z", "-o", "line")
        self.assertEqual(fqs("convert", "line-1a-1", "-t", "fqs"), fqs("convert", "x", "--into", 64, "-t", "fqs"))

    def test_the_factors_are_saved(self):
        self.assertEqual(self.table("-q3", "a", "b", "-o", "f.gap"), ["1a 1 1", "3a 3 1"])
        self.assertEqual(sorted(map(str, Path().glob("f*"))), [f"f-{n}a-{i}.gap" for n in (1, 3) for i in (1, 2)])
        self.assertEqual(self.table("f-3a-1.gap", "f-3a-2.gap"), ["3a 3 1"])
        self.assertEqual([fqs("order", f"f-3a-{i}.gap") for i in (1, 2)], [b"3\n", b"2\n"])

    def test_mistakes(self):
        Path("wide").write_text("1 0 0\n0 1 0\n")
        for arguments, status, message in [
            ("-q2 chop", 2, b"1 or more arguments"),
            ("-q2 chop wide", 1, b"needs a square matrix"),
            ("-q2 chop a b wide", 1, b"wide is 2 x 3"),
            ("-q2 chop a b c --matrix 1,1", 2, b"need 2 files"),
            ("-q2 chop a -o -", 2, b"must be a name"),
            ("chop a b", 1, b"-q"),
            ("--zmod 4 chop a b", 1, b"needs a field"),
        ]:
            result = run("fqs", *arguments.split())
            self.assertEqual((result.returncode, result.stdout), (status, b""), arguments)
            self.assertIn(message, result.stderr)


if __name__ == "__main__":
    unittest.main(verbosity=2)
