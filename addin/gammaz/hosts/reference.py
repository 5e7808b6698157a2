"""The function reference, from the declarations: `python -m gammaz.hosts.reference docs/functions.md`."""

import sys
from pathlib import Path

from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Argument, Function

_INTRODUCTION = """# Functions

<!-- Generated: python -m gammaz.hosts.reference docs/functions.md -->

`GZ_NAME` in a cell is `gammaz.udfs.gz_name` in Python, with the same arguments. Units are kN, m and MPa
unless a header or an argument says otherwise. Arguments in brackets may be left out or left blank.

A function that gives one value works cell by cell when a `value` argument is given a range. A table
spills into the cells below and to the right. Bad input gives an error value, never a number: see
[errors in cells](install.md#errors-in-cells). The Function Wizard shows this help in English or Portuguese.
"""


def reference() -> str:
    functions = sorted(FUNCTIONS.values(), key=lambda function: function.name)
    index = [
        f"| [{function.name}](#{function.name.lower()}) | {_escaped(function.help.en)} |"
        for function in functions
    ]
    sections = [_section(function) for function in functions]
    return "\n".join([_INTRODUCTION, "| Function | Gives |", "|---|---|", *index, "", *sections])


def _section(function: Function) -> str:
    arguments = ", ".join(f"[{a.name}]" if a.optional else a.name for a in function.arguments)
    result = "a table" if function.returns_table else "one value"
    lines = [f"## {function.name}", "", f"`{function.name}({arguments})` gives {result}.", ""]
    lines += [_escaped(function.help.en), "", f"*{_escaped(function.help.pt)}*", ""]
    if function.arguments:
        lines += ["| Argument | Takes | Default | Meaning |", "|---|---|---|---|"]
        lines += [*map(_row, function.arguments), ""]
    return "\n".join(lines)


def _row(argument: Argument) -> str:
    default = f"{argument.default:g}" if isinstance(argument.default, float) else argument.default
    shown = "" if default is None else f"`{default}`"
    return f"| `{argument.name}` | {argument.kind} | {shown} | {_escaped(argument.help.en)} |"


def _escaped(text: str) -> str:
    return text.replace("|", r"\|").replace("*", r"\*")


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference(), encoding="utf-8", newline="\n")
