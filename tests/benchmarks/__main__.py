"""Time gammaz beside OpenSeesPy and PyNite, and print a Markdown table."""

import argparse
import os
import platform
import re
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from tests.benchmarks.figures import AGAINST_THE_RELEASE, PARTS

PAGE = Path(__file__).parents[2] / "docs" / "understand" / "performance.md"
PACKAGES = ("gammaz", "numpy", "scipy", "openseespy", "PyNiteFEA")


def machine():
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}.\n"
        + ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    )


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    every = PARTS | AGAINST_THE_RELEASE
    parser.add_argument("--only", nargs="+", choices=every, metavar="PART", help=", ".join(every))
    parser.add_argument("--write", action="store_true", help="put the table into the performance page")
    arguments = parser.parse_args()
    if arguments.only and arguments.write:
        parser.error("--write needs every part")
    try:
        lines = [f"{machine()}.", "", "| Figure | Measured |", "|---|---|"]
    except PackageNotFoundError as missing:
        parser.error(f'{missing.name} is missing: run python -m pip install -e ".[peers]"')
    print(*lines, sep="\n", flush=True)
    for part in arguments.only or PARTS:
        for what, measured in every[part]():
            lines.append(f"| {what} | {measured} |")
            print(lines[-1], flush=True)
    if arguments.write:
        before, _, after = PAGE.read_text(encoding="utf-8").split("<!-- measured -->")
        table = "\n".join(["", *lines, "", ""])
        PAGE.write_text("<!-- measured -->".join([before, table, after]), encoding="utf-8")


if __name__ == "__main__":
    main()
