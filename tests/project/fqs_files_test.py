"""How fqs reads and writes files.

Usage: fqs_files_test.py FOLDER, the build folder.
"""

import os
import resource
import subprocess
import unittest
from pathlib import Path

from programs import PROGRAMS, InFolder, entries, fqs, run
from replacing import Replacing

TWO = "1 3 2 2\n12\n01\n1 3 2 2\n10\n21\n"


class Files(InFolder):
    def assert_fails(self, line, words, status=1, **options):
        result = run("fqs", *line.split(), **options)
        self.assertEqual((result.returncode, result.stdout), (status, b""), line)
        self.assertRegex(result.stderr.decode(), words)


class Reading(Files):
    def test_a_second_matrix_is_refused_or_chosen(self):
        for format in "meataxe", "meataxe-binary", "gap", "mtx", "sms", "npy", "fqs", "alist":
            first, second = (fqs("-q2", "random", 5, 5, "--seed", seed, "-t", format) for seed in (1, 2))
            Path("first").write_bytes(first)
            Path("both").write_bytes(first + second)
            self.assert_fails("-q2 rank both", "end of the file.*--matrix")
            self.assert_fails("-q2 rank -", "end of the file.*--matrix", input=first + second)
            self.assertEqual(fqs("-q2", "convert", "--matrix", 2, "both", "-t", format), second)
            product = fqs("-q2", "mul", "first", "-", data=second)
            self.assertEqual(fqs("-q2", "mul", "-", "-", data=first + second), product)
            self.assertEqual(fqs("-q2", "mul", "--matrix", "1,2", "both", "both"), product)
            self.assert_fails("-q2 mul - -", "end of the file", input=first + 2 * second)
            self.assert_fails("-q2 rank --matrix 3 both", "expected 3 matrices or more, found 2")

    def test_two_readings_need_the_format_named(self):
        Path("lists").write_text("0 1\n1 4\n")
        Path("swap").write_text("1 2 2 2\n01\n10\n")
        self.assert_fails("-q2 rank lists", r"^lists:2: 4 may be .* format rows .*-f")
        self.assertEqual(fqs("-q2", "-f", "rows", "rank", "lists"), b"2\n")
        self.assertEqual(entries("mul", "-f", "rows,auto", "lists", "swap"), [[1, 0], [0, 1]])

    def test_four_columns_are_no_header(self):
        Path("rows").write_text("1 2 0 0\n0 1 1 2\n2 0 1 0\n1 1 0 1\n")
        self.assert_fails("rank rows", "header or the first row.*-q")
        self.assertEqual(fqs("-q3", "rank", "rows"), b"4\n")

    def test_either_file_may_name_the_ring_or_a_subfield(self):
        Path("2").write_text("[[0*Z(2), Z(2)^0], [Z(2)^0, 0*Z(2)]];\n")
        Path("4").write_text("[[Z(4), 0*Z(2)], [0*Z(2), Z(2)^0]];\n")
        Path("8").write_text("[[0*Z(2), 0*Z(2)], [0*Z(2), Z(8)]];\n")
        Path("named").write_text("1 4 2 2\n20\n01\n")
        Path("plain").write_text("0 1\n1 0\n")
        for swap in "2", "plain":
            for diagonal in "4", "named":
                self.assertEqual(entries("mul", swap, diagonal), [[0, 1], [2, 0]])
                self.assertEqual(entries("mul", diagonal, swap), [[0, 2], [1, 0]])
                self.assertEqual(entries("mul", "-", diagonal, data=Path(swap).read_bytes()), [[0, 1], [2, 0]])
        both = Path("2").read_bytes() + Path("4").read_bytes()
        self.assertEqual(entries("mul", "-", "-", data=both), [[0, 1], [2, 0]])
        self.assertEqual(fqs("add", "4", "8"), fqs("-q64", "add", "4", "8"))
        self.assert_fails("add 8 named", "must agree on the ring")

    def test_gaps_entries_do_not_give_the_ring_of_other_numbers(self):
        Path("f4.sms").write_text("1 1 M\n1 1 2\n0 0 0\n")
        Path("id.g").write_text("[[Z(2)^0]]\n")
        for line in "mul f4.sms id.g", "mul id.g f4.sms":
            self.assert_fails(line, r"^f4.sms:2: 2 may .* larger field.*-q")
            self.assertEqual(entries("-q4", *line.split()), [[2]])

    def test_a_permutation_is_chosen_for_the_file_that_has_several(self):
        Path("perms").write_text("12 1 2 2\n1\n2\n2\n1\n")
        Path("m").write_text("1 3 2 2\n12\n01\n")
        self.assertEqual(entries("mul", "--permutation", 2, "perms", "m"), [[0, 1], [1, 2]])
        self.assert_fails("rank --permutation 2 m", "no file has")

    def test_long_pipes_are_read_whole(self):
        text = fqs("-q3", "random", 2000, 2000, "--seed", 1, "-t", "rows")
        fqs("-q3", "random", 2000, 2, "-o", "b")
        Path("a").write_bytes(text)
        self.assertEqual(fqs("mul", "-", "b", data=text), fqs("mul", "a", "b"))

    def test_an_endless_pipe_takes_no_disk_and_little_memory(self):
        def limits():
            resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
            resource.setrlimit(resource.RLIMIT_DATA, (64 << 20, 64 << 20))

        Path("b").write_text("1 2 1 1\n1\n")
        for line, words in ("1 0 1", "above the limit"), ("a title", "too long"), ("#" * 999, "8 MiB"):
            with subprocess.Popen(["yes", line], stdout=subprocess.PIPE) as endless:
                self.assert_fails("--limit 1000000 mul - b", words, stdin=endless.stdout, preexec_fn=limits)


class Writing(Replacing, Files):
    def command(self, path, size, format):
        return [PROGRAMS / "fqs", "-q3", "random", size, size, "--seed", 1, "-t", format, "-o", path]

    def test_the_other_matrices_of_an_input_are_not_lost(self):
        Path("two.txt").write_text(TWO)
        self.assert_fails("transpose two.txt -o two.txt", "end of the file")
        self.assert_fails("transpose --matrix 1 two.txt -o ./two.txt", "would lose its other matrices")
        self.assertEqual(Path("two.txt").read_text(), TWO)

    def test_the_extension_chooses_the_format_and_never_belies_it(self):
        fqs("-q5", "convert", "-", "-o", "x.csv", data=b"1 2\n")
        self.assertEqual(Path("x.csv").read_text(), "1,2\n")
        for options in "-o x.xlsx", "-t csv -o x.csv.gz", "-t npy -o x.npz":
            self.assert_fails(f"-q5 convert x.csv {options}", "extension")
        self.assert_fails("--zmod 4 convert x.csv -t gap -o x.csv", "cannot hold")
        self.assertEqual((os.listdir(), Path("x.csv").read_text()), (["x.csv"], "1,2\n"))

    def test_matrix_market_over_an_extension_needs_its_convention(self):
        self.assert_fails("-q4 random 2 2 -o x.mtx", "mtx-numbers, for SciPy, or mtx-exponents.*-t")
        for format, value in ("mtx-numbers", b"3"), ("mtx-exponents", b"2"):
            written = fqs("-q4", "convert", "-", "-t", format, data=b"3\n")
            self.assertEqual((written.split()[-1], entries("convert", "-", data=written)), (value, [[3]]))

    def test_a_result_that_cannot_be_printed_is_an_error(self):
        Path("a").write_text("1 2 1 1\n1\n")
        for line in "distance a", "rank a", "convert a", "--help", "--version":
            with open("/dev/full", "wb") as full:
                result = subprocess.run([PROGRAMS / "fqs", *line.split()], stdout=full, stderr=subprocess.PIPE)
            self.assertEqual((result.returncode, result.stderr), (1, b"standard output: No space left on device\n"))


class Options(Files):
    def test_an_option_that_would_have_no_effect_is_refused(self):
        Path("a").write_text("1 2 1 1\n1\n")
        for line in [
            *(f"{command} a -o out" for command in ("rank", "det", "trace", "order", "charpoly", "minpoly")),
            *(f"inverse a {option}" for option in ("--right", "--seed 1", "--invertible", "--ncols 1", "--checks")),
            *(f"-q2 random 1 1 {option}" for option in ("-f rows", "--limit 9", "--matrix 1", "--permutation 1")),
            "rank a -t csv",
            "distance a --into 4",
            "info -q2",
        ]:
            self.assert_fails(line, "does not take --", 2)
        self.assert_fails("distance a -t csv", "only with --output", 2)
        self.assert_fails("distance a a --checks", "no --checks", 2)
        self.assert_fails("rank a --matrix 1,2", "2 files", 2)
        self.assert_fails("mul - - --matrix 1,2", "no --matrix", 2, input=TWO.encode())
        for abbreviation in "--s", "--se":
            self.assert_fails(f"-q5 random 4 4 {abbreviation} 9", "ambiguous", 2)
        self.assertEqual(os.listdir(), ["a"])

    def test_random_repeats_only_with_a_seed(self):
        self.assertEqual(len({fqs("-q2", "random", 16, 16) for _ in range(3)}), 3)
        self.assertEqual(len({fqs("-q2", "random", 16, 16, "--seed", 0) for _ in range(3)}), 1)

    def test_a_distance_with_no_word_leaves_no_stale_one(self):
        Path("word").write_text("stale")
        self.assertEqual(fqs("-q2", "distance", "-", "-o", "word", data=b"0 0 0\n"), b"infinity\n")
        self.assertEqual(Path("word").read_text().split(), ["1", "2", "0", "3"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
