"""Stands for `python -m venv` under Wine: the embeddable CPython has neither venv nor ensurepip.

Where the real module puts a launcher into Scripts, this one puts a copy of the interpreter.
"""

import argparse
import platform
import shutil
import sys
from pathlib import Path

parser = argparse.ArgumentParser()
parser.add_argument("folder", type=Path)
parser.add_argument("--clear", action="store_true")
arguments = parser.parse_args()

home, folder = Path(sys.base_prefix), arguments.folder
if arguments.clear:
    shutil.rmtree(folder)
(folder / "Scripts").mkdir(parents=True, exist_ok=True)
for pattern in ("python.exe", "python*.dll", "vcruntime*.dll", "ucrtbase.dll"):
    for file in home.glob(pattern):
        shutil.copy(file, folder / "Scripts")
settings = f"home = {home}\ninclude-system-site-packages = false\nversion = {platform.python_version()}\n"
(folder / "pyvenv.cfg").write_text(settings, encoding="utf-8")
shutil.copytree(home / "Lib/site-packages/pip", folder / "Lib/site-packages/pip", dirs_exist_ok=True)
(folder / "Scripts" / "pip.exe").touch()
