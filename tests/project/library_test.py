"""The installed shared library, as other languages see it.

Usage: library_test.py FOLDER JULIA, with the folder that the library is installed in.
"""

import ctypes
import os
import re
import subprocess
import sys
import tempfile
import unittest
from ctypes import byref, c_char, c_char_p, c_double, c_size_t, c_uint32, c_void_p
from pathlib import Path

FOLDER, JULIA = Path(sys.argv.pop(1)).resolve(), sys.argv.pop(1)
ROOT = Path(__file__).resolve().parents[2]
LIBRARY = FOLDER / "libfqslice.so.2"
REFERENCE = (ROOT / "docs/reference.md").read_text().split("\n## MPI\n")[0]
TUTORIAL = (ROOT / "docs/tutorial.md").read_text()
OK, ERR_SHAPE, ERR_SYNTAX = 0, 2, 17


class Matrix(ctypes.Structure):
    _fields_ = (("rows", c_size_t), ("cols", c_size_t), ("hidden", c_void_p * 6))


class Bounds(ctypes.Structure):
    _fields_ = (("lower", c_size_t), ("upper", c_size_t), ("seconds", c_double))


class ReadError(ctypes.Structure):
    _fields_ = (("line", c_size_t), ("message", c_char * 256))


def output_of(*command, **options):
    return subprocess.check_output(command, text=True, **options)


class Calls(unittest.TestCase):
    def setUp(self):
        self.fqs = ctypes.CDLL(str(LIBRARY))
        self.ring = c_void_p()
        self.call("ring_gf", byref(self.ring), c_uint32(9))
        self.addCleanup(self.fqs.fqs_ring_free, self.ring)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name, "matrix")

    def call(self, name, *arguments, status=OK):
        self.assertEqual(self.fqs[f"fqs_{name}"](*arguments), status, name)

    def cleared(self):
        matrix = Matrix()
        self.addCleanup(self.fqs.fqs_mat_clear, byref(matrix))
        return matrix

    def new(self, rows, cols):
        matrix = self.cleared()
        self.call("mat_init", byref(matrix), self.ring, c_size_t(rows), c_size_t(cols))
        return matrix

    def read(self, text, error=None, status=OK):
        self.path.write_text(text)
        matrix = self.cleared()
        self.call("read_path", byref(matrix), byref(self.ring), bytes(self.path), None, error, status=status)
        return matrix

    def test_a_whole_job(self):
        # The rows are the values of 1, x and x^2 at the numbers 0 to 5, where 3 is z and z^2 = z + 1. So they span a
        # Reed-Solomon code, of distance 6 - 3 + 1.
        code = self.read("matrix field=9 rows=3 cols=6\n111111\n012345\n011428\n")
        self.assertEqual((code.rows, code.cols), (3, 6))
        mixer = self.read("matrix field=9 rows=4 cols=3\n100\n030\n001\n111\n")
        product, entries = self.new(4, 6), ctypes.create_string_buffer(24)
        self.call("mul", byref(product), byref(mixer), byref(code))
        self.call("mat_to_u8", entries, c_size_t(6), byref(product))
        self.assertEqual("".join(map(str, entries.raw)), "111111036471011428101842")

        rank, bounds, generators = c_size_t(), Bounds(), 0
        self.call("rank", byref(rank), byref(product))
        self.call("distance", byref(bounds), None, generators, byref(product), None, None)
        self.assertEqual((rank.value, bounds.lower, bounds.upper), (3, 4, 4))

        self.call("write_path", bytes(self.path.with_suffix(".csv")), byref(mixer), 0, None)
        self.assertEqual(self.path.with_suffix(".csv").read_text(), "1,0,0\n0,3,0\n0,0,1\n1,1,1\n")

    def test_errors_come_back(self):
        wide, error = self.new(2, 3), ReadError()
        self.call("mul", byref(wide), byref(wide), byref(wide), status=ERR_SHAPE)
        self.fqs.fqs_status_string.restype = c_char_p
        self.assertIn(b"shape", self.fqs.fqs_status_string(ERR_SHAPE))
        self.read("matrix field=9 rows=2 cols=2\n10\n0?\n", byref(error), status=ERR_SYNTAX)
        self.assertEqual(error.line, 3, error.message)


class Interface(unittest.TestCase):
    def test_it_exports_the_references_functions_and_nothing_else(self):
        documented = re.findall(r"^```c\n(?!typedef|#)[^(\n]*\b(fqs_\w+)\(", REFERENCE, re.MULTILINE)
        exported = [line.split()[-1] for line in output_of("nm", "--dynamic", "--defined-only", LIBRARY).splitlines()]
        self.assertIn("fqs_mul", documented)
        self.assertEqual(sorted(exported), sorted(documented))

    def test_its_name_has_the_version_and_pkg_config_finds_it(self):
        self.assertRegex(output_of("objdump", "-p", LIBRARY), r"SONAME +libfqslice\.so\.2\n")
        environment = os.environ | {"PKG_CONFIG_PATH": str(FOLDER / "pkgconfig")}
        flags = output_of("pkg-config", "--libs", "libfqslice", env=environment)
        self.assertEqual(flags.split(), [f"-L{FOLDER}", "-lfqslice"])

    def test_the_tutorial_has_the_layout_of_every_struct(self):
        layouts = re.findall(r"^\| `(fqs_\w+)` \| (\d+) \| `(.+)` \|$", TUTORIAL, re.MULTILINE)
        structs = re.findall(r"^typedef struct (fqs_\w+) \{", REFERENCE, re.MULTILINE)
        self.assertEqual(sorted(name for name, _, _ in layouts), sorted(structs))
        source = "#include <fqslice.h>\n"
        source += "#define PLACE(type, member) (offsetof(type, member) << 16 | sizeof((type *)0)->member)\n"
        for name, size, members in layouts:
            claims = [f"sizeof({name}) == {size}", f"sizeof(struct as_{name}) == {size}"]
            for member in set(re.findall(r"(\w+)(?:\[\d+\])?[,;]", members)) - {"hidden"}:
                claims.append(f"PLACE({name}, {member}) == PLACE(struct as_{name}, {member})")
            source += f'struct as_{name} {{ {members} }};\n_Static_assert({" && ".join(claims)}, "{name}");\n'
        output_of("cc", "-fsyntax-only", f"-I{ROOT}/include", "-xc", "-", input=source)

    def test_the_tutorials_example_prints_what_it_says(self):
        program, expected = re.search(r"```julia\n(.*?)```\s*```text\n(.*?)```", TUTORIAL, re.DOTALL).groups()
        environment = os.environ | {"LD_LIBRARY_PATH": str(FOLDER)}
        self.assertEqual(output_of(JULIA, "--startup-file=no", "-e", program, env=environment), expected)


if __name__ == "__main__":
    unittest.main()
