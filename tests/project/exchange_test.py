"""Files exchanged with GAP, NumPy, pandas and SciPy. A test skips if its peer is not installed, or only in part.

Usage: exchange_test.py FOLDER, the build folder.
"""

import io
import itertools
import shutil
import struct
import subprocess
import unittest

from programs import InFolder, entries, fqs, run

try:
    import numpy
    import pandas
    import scipy.io
    import scipy.sparse
except ImportError:
    numpy = None

PRIMES = [p for p in range(2, 256) if all(p % d for d in range(2, p))]
FIELDS = [p**n for p in PRIMES for n in range(1, 17) if p**n <= 65536]


@unittest.skipUnless(numpy, "NumPy, pandas or SciPy is not installed")
class NumPy(unittest.TestCase):
    def setUp(self):
        self.a = numpy.random.default_rng(1).integers(-100, 100, (7, 70))

    def expect(self, q, write, matrix, format=None):
        file = io.BytesIO()
        write(file)
        named = ["-f", format] if format else []
        found = entries("-q", q, *named, "convert", "-", data=file.getvalue())
        self.assertEqual(found, (matrix.astype(int) % q).tolist())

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
                self.expect(7, lambda f: numpy.save(f, a), a, "npy")
        for version in (2, 0), (3, 0):
            self.expect(125, lambda f: numpy.lib.format.write_array(f, abs(self.a), version), abs(self.a))
        for options in {}, dict(fmt="%d", delimiter=","), dict(fmt="%5.1f", delimiter=";", header="a title"):
            self.expect(5, lambda f: numpy.savetxt(f, self.a, **options), self.a, "rows")
        for show in str, repr, lambda a: str(a.tolist()):
            self.expect(3, lambda f: f.write(show(self.a).encode()), self.a, "rows")

    def test_we_read_scipy(self):
        square = self.a[:, :7]
        for a in self.a, self.a.astype(float), square + square.T, square - square.T:
            self.expect(31, lambda f: scipy.io.mmwrite(f, a), a)
            self.expect(31, lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(a)), a)
        self.expect(2, lambda f: scipy.io.mmwrite(f, scipy.sparse.coo_matrix(self.a > 0), field="pattern"), self.a > 0)

    def test_we_read_pandas(self):
        small = numpy.fmod(self.a, 7)
        for a in small, small[:1, :1], small[:2, :3], small[:, :1]:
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
        ours = lambda format: io.BytesIO(fqs("-q9", "random", 7, 70, "--seed", 1, "-t", format))
        self.assertTrue((pandas.read_csv(ours("csv"), header=None).values == numpy.loadtxt(ours("rows"))).all())
        self.assertTrue((pandas.read_csv(ours("table"), index_col=0).values == numpy.loadtxt(ours("rows"))).all())

    def test_they_read_ours(self):
        for q in 2, 7, 9, 65536:
            ours = lambda format: io.BytesIO(fqs("-q", q, "random", 7, 70, "--seed", 1, "-t", format))
            expected = numpy.loadtxt(ours("rows"))
            self.assertTrue((numpy.load(ours("npy")) == expected).all())
            self.assertTrue((scipy.io.mmread(ours("mtx-numbers")).toarray() == expected).all())
            sparse = scipy.io.mmread(ours("mtx-exponents"))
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
            fqs("-q", q, "random", 5, 70, "--seed", 1, "-o", "m.g")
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
                fqs("-q", q, "random", 23, 23, "--seed", 1, "-o", f"{q}.{format}")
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
