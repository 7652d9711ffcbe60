"""Prints the C source of the shared library, which has each public function of the headers under its own name.

The headers' functions are static. So they are compiled under other names, and each gets a wrapper that is not.
"""

import re
from collections.abc import Iterator

from reference import INCLUDE, declarations, headers

PROTOTYPE = re.compile(r"(?P<result>.*?)(?P<name>fqs_\w+)\((?P<parameters>.*)\)")


def prototypes() -> Iterator[re.Match[str]]:
    for header in headers():
        if not header.is_relative_to(INCLUDE / "fqslice/cluster"):
            for _, code in declarations(header):
                if not code.startswith(("#", "typedef")) and (prototype := PROTOTYPE.fullmatch(code)):
                    yield prototype


def wrapper(prototype: re.Match[str]) -> str:
    name = prototype["name"]
    arguments = re.findall(r"[ *](\w+)(?:,|$)", prototype["parameters"])
    action = "" if prototype["result"] == "void " else "return "
    return f"#undef {name}\n{prototype[0]} {{ {action}fqsi_static_{name}({', '.join(arguments)}); }}"


def main() -> None:
    functions = list(prototypes())
    print("// Written by tools/library.py.")
    for function in functions:
        print(f"#define {function['name']} fqsi_static_{function['name']}")
    print("#include <fqslice/replace.h>")
    for function in functions:
        print(wrapper(function))


if __name__ == "__main__":
    main()
