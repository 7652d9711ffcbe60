"""The rules of docs/architecture.md that a program can check."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "include/fqslice"
LAYERS = [
    "base",
    "cpu",
    "vector",
    "circuits",
    "kernels",
    "tiers",
    "ring",
    "matrix",
    "multiply",
    "solve",
    "spaces",
    "modules",
    "codes",
    "setup",
    "io",
    "files",
    "cluster",
]
SOURCES = {path: path.read_text() for path in sorted(LIBRARY.glob("*/**/*.h"))}
DEFINITION = re.compile(r"^(?:\w[^;{}=]*?\b(fqsi?_\w+)\([^;{}]*\{|\} (fqsi?_\w+);|struct (fqsi?_\w+) \{)", re.MULTILINE)
PROTOTYPE = re.compile(r"^(?:static|FQSI_CHECKED)\b[^;{}=]*?\b(fqsi?_\w+)\([^;{}]*;", re.MULTILINE)
# The ring carries these without looking inside, so they are its own, though later folders say what they hold.
RING_HANDLES = ["fqsi_multiplier", "fqsi_eliminator"]


def folder_of(path):
    return path.relative_to(LIBRARY).parts[0]


def code_of(text):
    return re.sub(r"//.*", "", text)


class Layout(unittest.TestCase):
    def test_a_folder_includes_only_those_above_it(self):
        self.assertEqual(set(map(folder_of, SOURCES)), set(LAYERS))
        for path, text in SOURCES.items():
            for name in re.findall(r'^#include "(.+?)"', text, re.MULTILINE):
                target = (path.parent / name).resolve()
                self.assertLessEqual(LAYERS.index(folder_of(target)), LAYERS.index(folder_of(path)), path)

    def test_a_folder_declares_and_names_only_what_it_or_one_above_defines(self):
        home = dict.fromkeys(RING_HANDLES, LAYERS.index("ring"))
        for path, text in SOURCES.items():
            for names in DEFINITION.findall(code_of(text)):
                name = "".join(names)
                home[name] = min(home.get(name, len(LAYERS)), LAYERS.index(folder_of(path)))
        self.assertEqual(LAYERS[home["fqs_mul"]], "multiply")
        for path, text in SOURCES.items():
            for name in set(re.findall(r"\bfqsi?_\w+", code_of(text))) & set(home):
                self.assertLessEqual(home[name], LAYERS.index(folder_of(path)), f"{path} names {name}")

    def test_no_cycle_of_calls_in_solve_crosses_files(self):
        """Such a cycle needs a function that one file declares and another defines."""
        ahead = {(path, name) for path, text in SOURCES.items() for name in PROTOTYPE.findall(code_of(text))}
        self.assertTrue(ahead)
        for path, name in ahead:
            if folder_of(path) == "solve":
                self.assertIn(name, [function for function, _, _ in DEFINITION.findall(code_of(SOURCES[path]))], path)

    def test_the_architecture_page_lists_the_folders(self):
        page = (ROOT / "docs/architecture.md").read_text()
        section = page.split("## Folders")[1].split("\n## ")[0]
        self.assertEqual(re.findall(r"^\| `(\w+)/` \|", section, re.MULTILINE), LAYERS)

    def test_docs_hold_only_pages_figures_and_examples(self):
        self.assertEqual(
            {path.name for path in (ROOT / "docs").iterdir() if path.suffix != ".md"}, {"examples", "figures"}
        )

    def test_the_tests_folders_mirror_the_library(self):
        others = {"promises", "project", "harnesses", "slow", "support", "user", "meson.build"}
        self.assertLessEqual({path.name for path in (ROOT / "tests").iterdir()} - others, set(LAYERS))

    def test_no_function_takes_an_array_of_scratch_matrices(self):
        for path, text in SOURCES.items():
            self.assertNotRegex(code_of(text), r"[(,]\s*fqs_mat \w+\[", path)

    def test_intrinsics_stay_in_vector_and_kernels(self):
        for path, text in SOURCES.items():
            if folder_of(path) not in ("vector", "kernels"):
                self.assertNotRegex(text, r"\b(_mm\d*_\w+|v\w+q_[us]\d+)\(", path)

    def test_every_name_has_a_prefix(self):
        for path, text in SOURCES.items():
            for name in re.findall(r"^#define (\w+)", text, re.MULTILINE):
                # intrinsics.h must define these to steer other people's headers.
                self.assertRegex(
                    name, r"^(FQSI?_|fqsi?_)" + ("|_IMMINTRIN|SIMDE|_mm" if path.name == "intrinsics.h" else ""), path
                )


if __name__ == "__main__":
    unittest.main()
