"""fqs-mpi as users run it, beside fqs: on one machine, and between two hosts.

Usage: fqs_mpi_test.py FOLDER MPIRUN, with the build folder.
"""

import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from programs import PROGRAMS, InFolder
from replacing import Replacing

MPIRUN = sys.argv.pop(1)
MANUAL = Path(__file__).resolve().parents[2] / "docs/fqs.md"
TWO_HOSTS = Path(__file__).resolve().parents[1] / "cluster/two_hosts.sh"
FQS_MPI = PROGRAMS / "fqs-mpi"
CPUS = len(os.sched_getaffinity(0))


def run(*command, data=b"", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*map(str, command)], input=data, timeout=120, **options)


def fqs(line, data=b""):
    return run(PROGRAMS / "fqs", *line.split(), data=data)


def fqs_mpi(line, processes=3, **options):
    return run(MPIRUN, "--bind-to", "none", "-n", processes, FQS_MPI, *line.split(), **options)


def own_lines(result):
    """Standard error without the launcher's report of a failure, which starts with a rule."""
    return result.stderr.decode().split("-----")[0].replace("fqs-mpi", "fqs")


class OneMachine(InFolder):
    def setUp(self):
        super().setUp()
        fqs("-q9 random 300 200 --seed 1 -o a.fqs")
        fqs("-q9 random 200 130 --seed 2 -t mtx-exponents -o b.mtx")
        fqs("mul a.fqs b.mtx -o c.gap")

    def assert_as_fqs(self, line, extra="", status=0, data=b""):
        line += "" if line.startswith("rank") else " -o -"
        expected, found = fqs(line, data), fqs_mpi(f"{line} {extra}", data=data)
        self.assertEqual(expected.returncode, status, line)
        self.assertEqual((found.returncode, own_lines(found)), (status, expected.stderr.decode()), line)
        self.assertEqual(found.stdout, expected.stdout, line)

    def test_commands_print_what_fqs_does(self):
        self.assert_as_fqs("mul a.fqs b.mtx -t fqs")
        self.assert_as_fqs(f"mul a.fqs b.mtx --into 81 -j{min(CPUS, 2)}", "--weights 3,0,1.5 --grid-rows 3")
        self.assert_as_fqs("solve a.fqs c.gap -t csv", "--weights equal --grid-rows 1")
        self.assert_as_fqs("rank c.gap")
        self.assert_as_fqs("rref b.mtx --ncols 130 -t npy")
        self.assert_as_fqs("-q5 random 150 70 --seed 7")
        self.assert_as_fqs("--zmod 4 random 150 150 --invertible --seed 1")

    def test_inputs_are_read_as_by_fqs(self):
        Path("plain").write_text("1 0 -2\n")
        Path("named").write_text("[[Z(3)], [Z(3)], [Z(3)]];\n")
        Path("twice.fqs").write_bytes(2 * Path("a.fqs").read_bytes())
        self.assert_as_fqs("mul plain named")
        self.assert_as_fqs("rank twice.fqs", status=1)
        self.assert_as_fqs("rank twice.fqs --matrix 2")
        Path("large").write_text("1 0 7\n")
        self.assert_as_fqs("rank large -q3", status=1)
        self.assert_as_fqs("mul large named -f rows,auto", status=1)
        Path("subfield").write_text("[[Z(9), 0*Z(3), Z(3)]];\n")
        self.assert_as_fqs("mul subfield named")
        # Open MPI 4's mpirun may crash while it relays more standard input than a pipe holds, 64 KiB.
        self.assert_as_fqs("mul - -", data=Path("a.fqs").read_bytes() + fqs("-q9 random 200 5 -t mtx-numbers").stdout)

    def test_errors_are_those_of_fqs_and_come_once(self):
        Path("damaged.fqs").write_bytes(Path("a.fqs").read_bytes()[:-8] + bytes(8))
        fqs("-q9 random 300 1 --seed 1 -o other")
        for line in "rank missing", "rank damaged.fqs", "solve a.fqs other", "mul a.fqs a.fqs", "rref c.gap -t alist":
            self.assert_as_fqs(line, status=1)
        self.assert_as_fqs("mul a.fqs b.mtx --into 3", status=1)
        for line in "rank", "rank a.fqs -o out", "rank a.fqs --right", "rank a.fqs --seed 1":
            self.assert_as_fqs(line, status=2)
        self.assert_as_fqs("rref a.fqs -t mtx", status=1)

    def test_errors_of_its_own_give_the_remedy(self):
        for line, status, words in [
            ("rank a.fqs --weights 1,2", 2, "each of the 3 processes"),
            ("rank a.fqs --weights 1,-2,1", 2, "not negative"),
            ("rank a.fqs --grid-rows 2", 2, "must divide"),
            ("rref a.fqs", 2, "needs -o FILE"),
            ("rref a.fqs -t csv -o x.csv.gz", 1, "extension"),
            ("rref a.fqs --ncols 5 -o -", 1, "only fqs"),
            ("rref a.fqs -o missing/r.fqs", 1, "No such file"),
        ]:
            result = fqs_mpi(line)
            self.assertEqual((result.returncode, own_lines(result).count(words)), (status, 1), result.stderr)

    def test_a_fault_of_one_process_ends_all(self):
        job = [FQS_MPI, "-q9", "rank", "a.fqs"]
        result = run(MPIRUN, "-n", 2, *job, ":", "-n", 1, "env", "FQS_ISA=z80", *job)
        self.assertEqual((result.returncode, own_lines(result).count("check FQS_ISA")), (1, 1), result.stderr)

    def test_random_is_new_each_time_and_one_matrix(self):
        drawn = {fqs_mpi("-q2 random 200 200 --invertible -o -").stdout for _ in range(2)}
        self.assertEqual([fqs("rank -", data).stdout for data in drawn], [b"200\n"] * 2)

    def test_only_a_large_job_is_balanced(self):
        fqs("-q2 random 20000 30 -o tall.fqs")
        fqs("-q2 random 30 20000 -o wide.fqs")
        fqs("mul tall.fqs wide.fqs -o large.fqs")
        # The measuring has a bar of its own, and each bar is wiped once.
        for line, bars in [("tall.fqs", 1), ("large.fqs", 2), ("large.fqs --weights equal", 1)]:
            result = fqs_mpi(f"rank --progress {line}")
            self.assertEqual((result.stdout, result.stderr.count(b"\r\033[K")), (b"30\n", bars))

    def test_it_tells_of_threads_that_binding_takes_away(self):
        def complaints(threads):
            result = run(MPIRUN, "--bind-to", "hwthread", "-n", min(CPUS, 2), FQS_MPI, "-j", threads, "rank", "a.fqs")
            self.assertEqual((result.returncode, result.stdout), (0, b"200\n"), result.stderr)
            return result.stderr.decode()

        self.assertRegex(complaints(32), r"\Afqs-mpi: process 0 .* only 1 of its 32 threads.* --bind-to none\n\Z")
        self.assertEqual(complaints(1), "")

    def test_it_tells_of_threads_that_any_process_lacks(self):
        job = [FQS_MPI, "rank", "a.fqs"]
        result = run(MPIRUN, "-n", 2, *job, ":", "-n", 1, *job, "-j", 4096)
        self.assertRegex(result.stderr.decode(), r"\Afqs-mpi: process 2 .* of its 4096 threads.*\n\Z")

    @unittest.skipIf(CPUS < 2, "the manual's commands ask for two CPUs")
    def test_the_manuals_commands_work_as_they_stand(self):
        script = re.search(r"```sh\n(mpirun .*?)```", MANUAL.read_text(), re.DOTALL)[1]
        path = os.pathsep.join([str(PROGRAMS), str(Path(MPIRUN).parent), os.environ["PATH"]])
        result = run("sh", "-ec", script, env=os.environ | {"PATH": path})
        self.assertEqual((result.returncode, result.stdout, result.stderr), (0, b"5000\n", b""))

    def test_help_comes_once(self):
        self.assertEqual(fqs_mpi("--help").stdout.count(b"--weights"), 1)


class Writing(Replacing, InFolder):
    FORMAT = "fqs"  # which all the processes write together

    def command(self, path, size, format):
        job = ["-q3", "random", size, size, "--seed", 1, "--weights", "equal", "-t", format, "-o", path]
        return [MPIRUN, "-n", 2, FQS_MPI, *job]


class TwoHosts(InFolder):
    N = 8192
    MATRIX_BYTES = N * N // 4

    def matrices_carried(self, line, printed=b""):
        """Runs a job over the link, and gives its traffic in units of one matrix."""
        if b"Open MPI" not in run(MPIRUN, "--version").stdout:
            self.skipTest("the two hosts need Open MPI")
        result = run(TWO_HOSTS, "400mbit", FQS_MPI, "--weights", "equal", *line.split())
        if result.returncode == 77:
            self.skipTest(result.stderr.decode())
        self.assertEqual((result.returncode, result.stdout), (0, printed), result.stderr)
        return int(re.search(rb"carried (\d+) bytes", result.stderr)[1]) / self.MATRIX_BYTES

    # The counts are those of the model in docs/clusters.md, to which TCP adds up to a tenth.
    def test_results_and_traffic_over_a_slow_link(self):
        fqs(f"-q3 random {self.N} {self.N} --seed 0 -o a.fqs")
        self.assertAlmostEqual(self.matrices_carried("mul a.fqs a.fqs -o c.fqs --grid-rows 2"), 1.05, delta=0.07)
        self.assertEqual(Path("c.fqs").read_bytes(), fqs("mul a.fqs a.fqs -t fqs").stdout)
        self.assertAlmostEqual(self.matrices_carried("rank a.fqs", fqs("rank a.fqs").stdout), 1.05, delta=0.12)
        self.assertAlmostEqual(self.matrices_carried("rref a.fqs -o r.fqs"), 1.6, delta=0.2)
        self.assertEqual(Path("r.fqs").read_bytes(), fqs("rref a.fqs -t fqs").stdout)


if __name__ == "__main__":
    unittest.main(verbosity=2)
