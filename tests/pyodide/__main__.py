"""Runs the self-check's cases through the Lite plugin in Pyodide, under Node. It is no part of CI.

    python -m tests.pyodide FOLDER

FOLDER is an unpacked Pyodide distribution, which must hold the wheels of NumPy, SciPy and Shapely.
The pure packages are taken from this environment, and gammaz from this clone. Nothing is downloaded.
"""

import argparse
import hashlib
import importlib.util
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
COMPILED = ["numpy", "scipy", "shapely"]
PURE = ["gammaz", "xlwings", "openpyxl", "et_xmlfile", "xlsxwriter"]


def files_needed(lock, names):
    """The SHA-256 of each file that these packages need, by its name."""
    files = {}
    for package in (lock["packages"][name] for name in names):
        files |= files_needed(lock, package["depends"]) | {package["file_name"]: package["sha256"]}
    return files


def check_files(folder):
    """Pyodide would download a missing file, and under Node it checks no hash."""
    lock = json.loads((folder / "pyodide-lock.json").read_bytes())
    for name, expected in files_needed(lock, COMPILED).items():
        if not (folder / name).is_file():
            sys.exit(f"{folder} lacks {name}.")
        if hashlib.sha256((folder / name).read_bytes()).hexdigest() != expected:
            sys.exit(f"{name} does not have the hash that pyodide-lock.json gives.")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder.resolve()
    if not (folder / "pyodide.mjs").is_file():
        sys.exit(f"{folder} is not a Pyodide distribution: it has no pyodide.mjs.")
    if not shutil.which("node"):
        sys.exit("Node.js is needed.")
    check_files(folder)
    with tempfile.TemporaryDirectory() as packages:
        for name in PURE:
            source = Path(importlib.util.find_spec(name).origin).parent
            native = shutil.ignore_patterns("__pycache__", "*.so", "*.pyd")
            shutil.copytree(source, Path(packages, name), ignore=native)
        shutil.copy(HERE / "inside.py", packages)
        return subprocess.run(["node", HERE / "start.mjs", folder, packages, *COMPILED]).returncode


if __name__ == "__main__":
    sys.exit(main())
