"""Sets up a Python environment, if need be, and runs one thing in it. It needs only Python.

python .ci/dev.py check FILE    any gammaz command: check, new, install, doctor...
python .ci/dev.py test          the tests; further arguments go to pytest
python .ci/dev.py survey        thousands of random buildings, each checked; `survey --help` lists the options
python .ci/dev.py windows       the Windows tests, under Wine; `windows tests` runs the whole suite there
python .ci/dev.py lint          ruff, mypy and the layer contract
python .ci/dev.py set-up        only what those need, so that they can then run side by side

Work is done in .venv, on the source in this folder. `install` instead puts a copy of gammaz into the
user's own application folder, so that the add-in goes on working when this folder is moved or deleted.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
OLDEST_PYTHON = (3, 11)
WINDOWS_TESTS = [
    "tests/hosts/windows",
    "tests/hosts/excel/test_install.py",
    "tests/sheet/test_files.py",
    "tests/cli",
]


def application_folder():
    if os.name == "nt":
        return Path(os.environ["LOCALAPPDATA"], "gammaz")
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "gammaz")


def program(venv, name="python"):
    return venv / "Scripts" / f"{name}.exe" if os.name == "nt" else venv / "bin" / name


def run(*command, cwd=None):
    code = subprocess.run([str(part) for part in command], cwd=cwd).returncode
    if code:
        sys.exit(code)


def is_usable(venv):
    """Whether `venv` is whole, and was made from the Python that is running now."""
    if not (program(venv).exists() and program(venv, "pip").exists()):
        return False
    identity = "import sys; print(ascii((sys.base_prefix, sys.version_info[:2])))"
    asked = [
        subprocess.run([python, "-I", "-S", "-c", identity], capture_output=True).stdout
        for python in (sys.executable, program(venv))
    ]
    return asked[0] == asked[1]


def pip_install(venv, *what, or_else=None):
    print(f"Setting up {venv}; this takes a minute or two.", file=sys.stderr, flush=True)
    if not is_usable(venv):
        clear = ["--clear"] if (venv / "pyvenv.cfg").exists() else []
        run(sys.executable, "-m", "venv", *clear, venv)
    pip = [program(venv), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if not subprocess.run([*pip, *what], cwd=ROOT).returncode:
        return
    if not or_else or subprocess.run([*pip, or_else], cwd=ROOT).returncode:
        sys.exit("pip could not install gammaz.")
    print("gammaz is installed without IfcOpenShell, so it cannot import IFC files.", file=sys.stderr)


def point_at_source():
    """Make the path of the editable install relative. Python 3.11 reads it in the system's code page, and
    then cannot start in a folder such as `Área de Trabalho`."""
    for folder in ("Lib", "lib/python*"):
        for file in VENV.glob(f"{folder}/site-packages/*gammaz*.pth"):
            file.write_text(os.path.relpath(ROOT / "addin", file.parent) + "\n")


def set_up(*extras):
    """Install the project in .venv, again whenever its requirements, its folder or Python change."""
    stamps = [VENV / f"gammaz-{extra}.stamp" for extra in extras or ["base"]]
    state = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    point_at_source()  # mends an install that was cut short
    if not (all(stamp.exists() and stamp.read_text() == state for stamp in stamps) and is_usable(VENV)):
        pip_install(VENV, "-e", f".[{','.join(extras)}]" if extras else ".")
        point_at_source()
        for stamp in stamps:
            stamp.write_text(state)
    return program(VENV)


def python_for(command):
    """The add-in runs the Python that installed it, so `doctor` must examine that one too."""
    folder = application_folder()
    if command == "install":
        pip_install(folder, ".[ifc]", or_else=".")  # IfcOpenShell may have no build for a new Python
    elif command not in ("doctor", "uninstall") or not program(folder).exists():
        return set_up()
    return program(folder)


def lint():
    set_up("lint")
    checks = [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]
    codes = [
        subprocess.run([program(VENV, tool), *options], cwd=ROOT).returncode for tool, *options in checks
    ]
    sys.exit(any(codes))


def main(arguments):
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("gammaz needs Python 3.11 or later.")
    if not arguments:
        sys.exit(__doc__)
    command, *rest = arguments
    if command == "lint":
        lint()
    elif command == "set-up":
        set_up("lint", "test")
    elif command == "test":
        run(set_up("test"), "-m", "pytest", *rest, cwd=ROOT)
    elif command == "survey":
        python = set_up("peers") if "--peer" in rest else set_up()
        run(python, "-m", "tests.survey", *rest, cwd=ROOT)
    elif command == "windows":
        wine = [] if os.name == "nt" else [ROOT / ".ci" / "wine.py"]
        run(set_up("test"), *wine, "-m", "pytest", *(rest or WINDOWS_TESTS), cwd=ROOT)
    else:
        run(python_for(command), "-m", "gammaz", *arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
