"""Prints docs/reference.md from the headers' /// comments. Fails if a public function has none."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
SECTIONS = {
    "base": "Versions, statuses and memory",
    "cpu": "Instruction sets",
    "setup": "Making rings",
    "ring": "Rings and elements",
    "matrix": "Matrices",
    "multiply": "Products",
    "solve": "Elimination",
    "spaces": "Subspaces and polynomials",
    "modules": "Modules",
    "codes": "Codes",
    "io": "Formats",
    "files": "Files",
    "cluster": "MPI",
}
DOCUMENTED = re.compile(
    r"((?:^///.*\n)+)(#define .*|typedef (?:struct|enum)[^;{]*\{(?s:.*?)\n\}.*|[^;{]+)", re.MULTILINE
)
PUBLIC_FUNCTION = re.compile(r"^(?:static|FQSI_CHECKED)[^(]*\b(fqs_\w+)\(", re.MULTILINE)
INTRODUCTION = """\
# Reference

`tools/reference.py` makes this page from the headers' comments. The [tutorial](tutorial.md) gives the rules that
hold for every call, and [circuits](circuits.md) the field operations of each instruction set. Names that start with
`fqsi_` or `FQSI_` are internal.
"""


def headers() -> list[Path]:
    contents = [INCLUDE / "fqslice.h", INCLUDE / "fqslice/replace.h", INCLUDE / "fqslice/mpi.h"]
    first = [page.parent / name for page in contents for name in re.findall(r'#include "(\w.+?)"', page.read_text())]
    return first + sorted(set(INCLUDE.glob("fqslice/*/**/*.h")) - set(first))


def declarations(header: Path) -> Iterator[tuple[str, str]]:
    """Each reference comment, with the code that it is on. For a function, that is its prototype on one line."""
    text = header.read_text()
    undocumented = set(PUBLIC_FUNCTION.findall(text))
    for comment, code in DOCUMENTED.findall(text):
        if not code.startswith(("#", "typedef")):
            code = " ".join(re.sub(r"^(FQSI_CHECKED|static inline) ", "", code).split())
        undocumented -= set(re.findall(r"(fqs_\w+)\(", code))
        yield comment, code
    if undocumented:
        sys.exit(f"{header}: no reference comment on {', '.join(sorted(undocumented))}")


def entries(header: Path) -> Iterator[str]:
    for comment, code in declarations(header):
        prose = re.sub(r"^/// ?", "", comment, flags=re.MULTILINE).replace("\nErrors:", "\n\nErrors:")
        prose = re.sub(r"(?<![`\w])(FQS_\w+|fqs_\w+|\*[a-z]+)", r"`\1`", prose)
        yield f"```c\n{code}{'' if code.startswith('#') or code.endswith(';') else ';'}\n```\n\n{prose}"


def main() -> None:
    parts = [INTRODUCTION]
    for folder, title in SECTIONS.items():
        parts.append(f"## {title}\n")
        inside = [header for header in headers() if header.is_relative_to(INCLUDE / "fqslice" / folder)]
        parts += [entry for header in inside for entry in entries(header)]
    print("\n".join(parts), end="")


if __name__ == "__main__":
    main()
