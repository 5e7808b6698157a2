"""Sets up .venv in this clone, if need be, and runs one thing in it. It needs only Python.

python .ci/dev.py check FILE    any gammaz command: check, new, install, doctor...
python .ci/dev.py test          the tests; further arguments go to pytest
python .ci/dev.py lint          ruff, mypy and the layer contract
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)


def run(*command, cwd=None):
    code = subprocess.run([str(part) for part in command], cwd=cwd).returncode
    if code:
        sys.exit(code)


def set_up(extra=None):
    """Install the project, again whenever its requirements change or the clone moves."""
    stamp = VENV / f"gammaz-{extra or 'base'}.stamp"
    state = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"Setting up {VENV}; this takes a minute, once.", file=sys.stderr, flush=True)
    if not (PYTHON.exists() and any(PROGRAMS.glob("pip*"))):
        run(sys.executable, "-m", "venv", VENV)
    project = f".[{extra}]" if extra else "."
    run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project, cwd=ROOT)
    stamp.write_text(state)


def lint():
    set_up("lint")
    checks = [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]
    codes = [subprocess.run([PROGRAMS / tool, *options], cwd=ROOT).returncode for tool, *options in checks]
    sys.exit(any(codes))


def main(arguments):
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("gammaz needs Python 3.11 or later.")
    if not arguments:
        sys.exit(__doc__)
    if arguments[0] == "lint":
        lint()
    elif arguments[0] == "test":
        set_up("test")
        run(PYTHON, "-m", "pytest", *arguments[1:], cwd=ROOT)
    else:
        set_up()
        run(PYTHON, "-m", "gammaz", *arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
