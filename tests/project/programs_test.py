"""fqs and the examples as users run them, and files exchanged with GAP, NumPy, pandas and SciPy.

Usage: programs_test.py FOLDER, the build folder. A test skips if its peer is not installed, or only in part.
"""

import io
import itertools
import os
import pty
import re
import resource
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

try:
    import numpy
    import pandas
    import scipy.io
    import scipy.sparse
except ImportError:
    numpy = None

PROGRAMS = Path(sys.argv.pop(1)).resolve()
DATA = Path(os.environ["FQS_TEST_DATA"]).resolve() if os.environ.get("FQS_TEST_DATA") else None
PRIMES = [p for p in range(2, 256) if all(p % d for d in range(2, p))]
FIELDS = [p**n for p in PRIMES for n in range(1, 17) if p**n <= 65536]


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


class CommandLine(InFolder):
    def test_commands(self):
        Path("a").write_text("1 2\n3 4\n")
        Path("s").write_text("1 2\n3 1\n")
        self.assertEqual(entries("-q5", "mul", "a", "a"), [[2, 0], [0, 2]])
        self.assertEqual(entries("-q5", "inverse", "a"), [[3, 1], [4, 2]])
        self.assertEqual(entries("-q5", "rref", "s"), [[1, 2], [0, 0]])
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

    def test_the_extension_chooses_the_format(self):
        fqs("-q5", "convert", "-", "-o", "x.csv", data=b"1 2\n")
        self.assertEqual(Path("x.csv").read_text(), "1,2\n")
        self.assertEqual(run("fqs", "-q5", "convert", "x.csv", "-o", "x.xlsx").returncode, 1)
        self.assertEqual(os.listdir(), ["x.csv"])

    def test_long_orders(self):
        self.assertEqual(fqs("-q65536", "order", "-", data=b"2\n"), b"65535\n")
        self.assertEqual(fqs("-q1024", "order", "-", data=b"2 1\n0 2\n"), b"2046\n")
        too_long = run("fqs", "order", "-", input=fqs("-q2", "random", 24, 24, "--seed", 1))
        self.assertIn(b"multiplicative_order", too_long.stderr)

    def test_either_file_may_name_the_ring_or_a_subfield(self):
        Path("2").write_text("[[0*Z(2), Z(2)^0], [Z(2)^0, 0*Z(2)]];\n")
        Path("4").write_text("[[Z(4), 0*Z(2)], [0*Z(2), Z(2)^0]];\n")
        Path("8").write_text("[[0*Z(2), 0*Z(2)], [0*Z(2), Z(8)]];\n")
        Path("plain").write_text("0 1\n1 0\n")
        for swap in "2", "plain":
            self.assertEqual(entries("mul", swap, "4"), [[0, 1], [2, 0]])
            self.assertEqual(entries("mul", "4", swap), [[0, 2], [1, 0]])
        self.assertEqual(entries("mul", "-", "4", data=Path("2").read_bytes()), [[0, 1], [2, 0]])
        self.assertEqual(
            entries("mul", "-", "-", data=Path("2").read_bytes() + Path("4").read_bytes()), [[0, 1], [2, 0]]
        )
        self.assertEqual(fqs("add", "4", "8"), fqs("-q64", "add", "4", "8"))

    def test_an_unused_matrix_is_noted(self):
        for format in "meataxe", "meataxe-binary", "gap", "mtx", "sms", "npy", "fqs":
            one = fqs("-q3", "random", 3, 3, "-t", format)
            self.assertEqual(run("fqs", "-q3", "rank", "-", input=one).stderr, b"", format)
            self.assertIn(b"second matrix", run("fqs", "-q3", "rank", "-", input=2 * one).stderr, format)
            self.assertEqual(run("fqs", "-q3", "mul", "-", "-", input=2 * one).stderr, b"", format)

    def test_an_assumption_is_noted_unless_the_format_is_named(self):
        Path("lists").write_text("0 1\n1 4\n")
        result = run("fqs", "-q2", "rank", "lists")
        self.assertEqual((result.returncode, result.stdout), (0, b"2\n"))
        self.assertRegex(result.stderr, rb"^lists:2: note: .*reduced modulo 2.*-f[^\n]*\n$")
        self.assertEqual(run("fqs", "-q2", "-f", "rows", "rank", "lists").stderr, b"")
        # The second file names the ring, so the first is read twice.
        Path("gap").write_text("[[Z(2), 0*Z(2)], [0*Z(2), Z(2)]]\n")
        self.assertEqual(run("fqs", "mul", "lists", "gap").stderr.count(b"note"), 1)

    def test_errors_give_the_cause_and_the_remedy(self):
        Path("wide").write_text("1 2 0\n2 4 0\n")
        Path("singular").write_text("1 2\n2 4\n")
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

    def test_a_failed_write_keeps_the_old_file(self):
        def small_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        Path("out").write_text("old")
        self.assertEqual(run("fqs", "-q3", "random", 99, 99, "-o", "out", preexec_fn=small_disk).returncode, 1)
        self.assertEqual(run("fqs", "--zmod", 4, "random", 9, 9, "-t", "gap", "-o", "out").returncode, 1)
        self.assertEqual((os.listdir(), Path("out").read_text()), (["out"], "old"))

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


@unittest.skipUnless(numpy, "NumPy, pandas or SciPy is not installed")
class NumPy(unittest.TestCase):
    def setUp(self):
        self.a = numpy.random.default_rng(1).integers(-100, 100, (7, 70))

    def expect(self, q, write, matrix):
        file = io.BytesIO()
        write(file)
        self.assertEqual(entries("-q", q, "convert", "-", data=file.getvalue()), (matrix.astype(int) % q).tolist())

    def test_we_read_numpy(self):
        for dtype in [
            "?",
            "i1",
            "u1",
            "<i2",
            ">i2",
            "<u2",
            "<i4",
            ">u4",
            "<i8",
            ">i8",
            "<u8",
            "<f2",
            "<f4",
            ">f4",
            "<f8",
            ">f8",
        ]:
            for order in "CF":
                a = (abs(self.a) if "u" in dtype else self.a).astype(dtype, order=order)
                self.expect(7, lambda f: numpy.save(f, a), a)
        for version in (2, 0), (3, 0):
            self.expect(125, lambda f: numpy.lib.format.write_array(f, abs(self.a), version), abs(self.a))
        for options in {}, dict(fmt="%d", delimiter=","), dict(fmt="%5.1f", delimiter=";", header="a title"):
            self.expect(5, lambda f: numpy.savetxt(f, self.a, **options), self.a)
        for show in str, repr, lambda a: str(a.tolist()):
            self.expect(3, lambda f: f.write(show(self.a).encode()), self.a)

    def test_we_read_scipy(self):
        square = self.a[:, :7]
        for a in self.a, self.a.astype(float), square + square.T, square - square.T:
            self.expect(31, lambda f: scipy.io.mmwrite(f, a), a)
            self.expect(31, lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(a)), a)
        self.expect(2, lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(self.a > 0), field="pattern"), self.a > 0)

    def test_we_read_pandas(self):
        for a in self.a, self.a[:1, :1], self.a[:2, :3], self.a[:, :1]:
            names = [f"check {i}" for i in range(len(a))]
            for frame in pandas.DataFrame(a), pandas.DataFrame(a, index=names).add_prefix("x"):
                for separator in ",;\t":
                    self.expect(7, lambda f: frame.to_csv(f, sep=separator), a)
            self.expect(7, lambda f: pandas.DataFrame(a).add_prefix("x").to_csv(f, index=False), a)
            self.expect(7, lambda f: f.write(pandas.DataFrame(a).to_string().encode()), a)
        doubtful = pandas.DataFrame(self.a).to_csv(index=False).encode()
        self.assertIn(b"columns' numbers", run("fqs", "-q7", "rank", "-", input=doubtful).stderr)
        self.assertEqual(entries("-q7", "-f", "table", "convert", "-", data=doubtful), (self.a % 7).tolist())

    def test_pandas_reads_ours(self):
        ours = lambda format: io.BytesIO(fqs("-q9", "random", 7, 70, "-t", format))
        self.assertTrue((pandas.read_csv(ours("csv"), header=None).values == numpy.loadtxt(ours("rows"))).all())
        self.assertTrue((pandas.read_csv(ours("table"), index_col=0).values == numpy.loadtxt(ours("rows"))).all())

    def test_they_read_ours(self):
        for q in 2, 7, 9, 65536:
            ours = lambda format: io.BytesIO(fqs("-q", q, "random", 7, 70, "-t", format))
            expected = numpy.loadtxt(ours("rows"))
            self.assertTrue((numpy.load(ours("npy")) == expected).all())
            sparse = scipy.io.mmread(ours("mtx"))
            if q == 9:
                sparse.data = numpy.array([1, 3, 4, 7, 2, 6, 8, 5])[sparse.data]  # the powers of z
            self.assertTrue(q == 65536 or (sparse.toarray() == expected).all())

    def test_the_native_format_follows_its_specification(self):
        def mix(z):
            z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
            z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
            return z ^ z >> 31

        def summed(words):
            checksum = sum(mix((w + i * 0x9E3779B97F4A7C15) % 2**64) for i, w in enumerate(words, 1)) % 2**64
            return struct.pack(f"<{len(words) + 1}Q", *words, checksum)

        a = self.a % 7
        planes = numpy.pad(a, ((0, 0), (0, 58)))[:, None, :] >> numpy.arange(3)[:, None] & 1
        words = numpy.packbits(planes, bitorder="little").view("<u8").tolist()
        file = b"\x89FQS\r\n\x1a\n" + summed([1, 7, 7, 0, 7, 70]) + summed(words)
        self.assertEqual(entries("convert", "-", data=file), a.tolist())


def gap_has(package):
    script = f'Print(LoadPackage("{package}", false));'
    return subprocess.run(["gap", "-q", "-A", "-T"], input=script, capture_output=True, text=True).stdout == "true"


@unittest.skipUnless(shutil.which("gap"), "GAP is not installed")
class Gap(InFolder):
    @classmethod
    def setUpClass(cls):
        if not gap_has("gapdoc"):
            raise unittest.SkipTest("GAP is installed, but does not start")

    def gap(self, script):
        start = 'SetPrintFormattingStatus("*stdout*", false);;\n'
        result = subprocess.run(["gap", "-q", "-A", "-T"], input=start + script, capture_output=True, text=True)
        self.assertEqual(result.stderr, "")
        return result.stdout.split()

    def test_moduli_are_conway_polynomials(self):
        extensions = [q for q in FIELDS if q not in PRIMES]
        theirs = self.gap(
            f"""for q in {extensions} do p := SmallestRootInt(q);
                  c := CoefficientsOfUnivariatePolynomial(ConwayPolynomial(p, LogInt(q, p)));
                  Print(ValuePol(IntVecFFE(c), p), " "); od;"""
        )
        ours = [struct.unpack_from("<Q", fqs("-q", q, "random", 0, 0, "-t", "fqs"), 32)[0] for q in extensions]
        self.assertEqual(list(map(int, theirs)), ours)

    def test_polynomials_agree(self):
        makers = [
            "RandomMat(30, 30, F)",
            "NullMat(7, 7, F)",
            "Z(q) * IdentityMat(7, F)",
            "PermutationMat(Random(SymmetricGroup(100)), 100, F)",
            "List([1 .. 20], i -> List([1 .. 20], j -> Random(F) * Maximum(0, SignInt(j - i - 2))))",
            "KroneckerProduct(IdentityMat(35, F), RandomMat(3, 3, F)) ^ RandomInvertibleMat(105, F)",
        ]
        fields = [2, 9, 11, 256]
        self.gap(
            f"""F := 0;; for q in {fields} do F := GF(q); i := 0;
                  for m in [{", ".join(makers)}] do name := Concatenation(String(q), "-", String(i)); i := i + 1;
                    PrintTo(name, m);
                    PrintTo(Concatenation(name, "charpoly"), [CoefficientsOfUnivariatePolynomial(
                      CharacteristicPolynomial(F, F, m))]);
                    PrintTo(Concatenation(name, "minpoly"), [CoefficientsOfUnivariatePolynomial(
                      MinimalPolynomial(F, m))]); od; od;"""
        )
        for q, i, command in itertools.product(fields, range(len(makers)), ["charpoly", "minpoly"]):
            ours = list(map(int, fqs("-q", q, command, f"{q}-{i}").split()))
            self.assertEqual([ours], entries("-q", q, "convert", f"{q}-{i}{command}"), (q, i, command))

    def test_we_read_what_it_displays_and_prints(self):
        for q in 2, 7, 9, 11, 121, 127, 256, 257, 65521:
            fqs("-q", q, "random", 5, 70, "-o", "m.g")
            for command in "Display(m)", f"Print(NewMatrix(IsPlistMatrixRep, GF({q}), 70, m))":
                script = f'm := ReadAsFunction("m.g")();; {command};'
                shown = subprocess.run(["gap", "-q", "-A", "-T"], input=script.encode(), capture_output=True).stdout
                self.assertEqual(entries("-q", q, "convert", "-", data=shown), entries("convert", "m.g"), (q, command))
        self.gap('PrintTo("z", List([1 .. 3], i -> List([1 .. 30], j -> ZmodnZObj(i * j, 8))));')
        self.assertEqual(entries("convert", "z"), [[i * j % 8 for j in range(1, 31)] for i in (1, 2, 3)])

    def test_files_go_both_ways(self):
        """GAP reads our matrix in each format, squares it, and writes that in each format."""
        if not gap_has("atlasrep"):
            self.skipTest("GAP lacks its package AtlasRep (gap-atlasrep)")
        fields = [2, 3, 4, 5, 7, 8, 9, 25, 31, 49, 81, 256, 961, 65536, 11, 13, 101, 121, 251, 257, 63001, 65521]
        for q in fields:
            for format in ["gap", "meataxe", "meataxe-textual"] + ["meataxe-binary"] * (q <= 256):
                fqs("-q", q, "random", 23, 23, "-o", f"{q}.{format}")
        agreed = self.gap(
            f"""LoadPackage("atlasrep", false);;
                for q in {fields} do name := x -> Concatenation(String(q), ".", x);
                  m := ReadAsFunction(name("gap"))();
                  Print(m = ScanMeatAxeFile(name("meataxe")) and m = ScanMeatAxeFile(name("meataxe-textual")), " ");
                  PrintTo(name("1"), "square := ", m^2, ";");
                  FileString(name("2"), MeatAxeString(m^2, q));
                  if q <= 256 then
                    Print(m = FFMatOrPermCMtxBinary(name("meataxe-binary")), " ");
                    CMtxBinaryFFMatOrPerm(m^2, q, name("3"));
                  fi; od;"""
        )
        self.assertEqual(agreed, ["true"] * (len(fields) + sum(q <= 256 for q in fields)))
        for q in fields:
            square = fqs("mul", f"{q}.gap", f"{q}.meataxe")
            for kind in [1, 2] + [3] * (q <= 256):
                self.assertEqual(fqs("convert", f"{q}.{kind}"), square, (q, kind))


if __name__ == "__main__":
    unittest.main(verbosity=2)
