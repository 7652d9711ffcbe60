"""Compiles and runs each C program in the manual. The text block that follows one is what it must print."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "gap/README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
MPIRUN = [
    "mpirun",
    "--allow-run-as-root",
    "--oversubscribe",
    "--mca",
    "pml",
    "ob1",
    "--mca",
    "btl",
    "self,vader",
    "-n",
    "2",
]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Manual(unittest.TestCase):
    def check_program(self, source, expected):
        distributed = "fqslice/mpi.h" in source
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "main.c").write_text(source)
            compiler = ["mpicc" if distributed else "cc", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include", "main.c"]
            subprocess.run(compiler, cwd=folder, check=True)
            printed = subprocess.check_output(MPIRUN * distributed + ["./a.out"], text=True, cwd=folder)
        self.assertEqual(printed, expected)

    def test_programs_print_what_the_pages_say(self):
        count = 0
        for page in PAGES:
            blocks = BLOCK.findall(page.read_text())
            for i, (language, source) in enumerate(blocks):
                if language == "c" and page.name != "reference.md":
                    with self.subTest(page=page.name, block=i):
                        self.assertEqual(blocks[i + 1][0], "text")
                        self.check_program(source, blocks[i + 1][1])
                    count += 1
        self.assertGreater(count, 0)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text())):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{page.name}: {name}")


if __name__ == "__main__":
    unittest.main()
