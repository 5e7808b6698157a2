"""Sets up Windows' CPython under Wine, in build/wine, and runs it: `python .ci/wine.py -m pytest`.

It imports gammaz from this clone, so it always runs the current source. The Windows user is João Silva,
whose name puts an accent and a space into every path.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = ROOT / ".ci" / "windows-tools.txt"
FOLDER = ROOT / "build" / "wine"
WHEELS = FOLDER / "wheels"
USER = "João Silva"
HOME = FOLDER / "prefix/drive_c/users" / USER / "AppData/Local/Programs/Python/Python311"
PACKAGES = HOME / "Lib" / "site-packages"
FOR_WINDOWS = ["--platform=win_amd64", "--python-version=3.11"]
# pip judges environment markers by the machine that it runs on, so it would miss these, and ours so marked.
WINDOWS_ONLY = ["pywin32", "colorama"]
ON_WINDOWS = "; sys_platform == 'win32'"
TIME_LIMIT = 1800  # seconds; the whole suite takes a fraction of it


def environment():
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PIP_", "PYTHON"))}
    return inherited | {
        "USER": USER,
        "LC_ALL": "C.UTF-8",  # for which Wine takes the code page 1252
        "WINEPREFIX": str(FOLDER / "prefix"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winedbg.exe,winemenubuilder.exe=d",
        "WINEPATH": rf"C:\users\{USER}\AppData\Local\Programs\Python\Python311",
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": WHEELS.as_uri().replace("file://", "file:///Z:"),
        "PYTHONPYCACHEPREFIX": r"C:\pycache",  # pytest's files hold Windows paths, which Linux must not read
    }


def quietly(*command):
    """With no pipe: Wine's services outlive the command, and would hold one open."""
    nowhere = subprocess.DEVNULL
    return subprocess.run(
        command, env=environment(), stdin=nowhere, stdout=nowhere, stderr=nowhere, timeout=300
    ).returncode


def pip(*arguments):
    subprocess.run(
        [sys.executable, "-m", "pip", "-qq", "--disable-pip-version-check", *arguments], check=True
    )


def fetch_python(folder):
    lines = TOOLS.read_text(encoding="utf-8").splitlines()
    pinned = dict(line.split() for line in lines if not line.startswith("#"))
    source = ["--platform=win-64", "--channel=conda-forge", "--override-channels", "--no-deps"]
    places = ["--root-prefix", folder.with_name("mamba"), "--prefix", folder]
    subprocess.run(["micromamba", "create", "--yes", "--quiet", *source, *places, *pinned], check=True)
    fetched = {json.loads(record.read_bytes())["sha256"] for record in folder.glob("conda-meta/*.json")}
    if not fetched >= set(pinned.values()):
        sys.exit(f"The packages fetched do not have the hashes in {TOOLS.name}.")


def unpack_python():
    """Laid out as python.org's installer does it, which is what users have."""
    fetched = FOLDER / "tools" / "python"
    fetch_python(fetched)
    HOME.mkdir(parents=True)
    for pattern in (
        "DLLs",
        "Lib",
        "python*.exe",
        "python*.dll",
        "vcruntime*.dll",
        "ucrtbase.dll",
        "zlib.dll",
    ):
        for path in fetched.glob(pattern):
            path.rename(HOME / path.name)
    for pattern in ("lib*.dll", "ffi*.dll", "sqlite3.dll"):
        for library in fetched.glob(f"Library/bin/{pattern}"):
            library.rename(HOME / "DLLs" / library.name)
    shutil.rmtree(fetched.parent)
    shutil.rmtree(PACKAGES)  # micromamba adds a pip of its own choice


def install_packages():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    project = settings["project"]
    needed = [line.removesuffix(ON_WINDOWS) for line in project["dependencies"]]
    wanted = [*needed, *project["optional-dependencies"]["test"], *WINDOWS_ONLY, "pip"]
    building = [*settings["build-system"]["requires"], "editables"]  # for install.cmd and dev.py
    options = ["--only-binary=:all:", *FOR_WINDOWS]
    pip("download", *options, "-d", WHEELS, *wanted, *building)
    pip("install", *options, "--no-compile", "--no-index", "-f", WHEELS, "--target", PACKAGES, *wanted)
    for dll in PACKAGES.glob("xlwings*.dll"):  # where pip puts them on Windows
        dll.rename(HOME / dll.name)
    source = f"Z:{ROOT / 'addin'}".replace("/", "\\")
    (PACKAGES / "gammaz.pth").write_text(f"import sys; sys.path.append({source!a})\n")


def set_up():
    """Afresh, whenever anything that it is made from changes."""
    stamp = FOLDER / "stamp"
    inputs = (Path(__file__), TOOLS, ROOT / "pyproject.toml")
    state = hashlib.sha256(os.fsencode(ROOT) + b"".join(path.read_bytes() for path in inputs)).hexdigest()
    if stamp.exists() and stamp.read_text() == state:
        return
    print(f"Setting up {FOLDER}; this takes a minute, once.", file=sys.stderr, flush=True)
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    if quietly("wine", "winecfg", "-v", "win10"):
        sys.exit("Wine could not make its prefix.")
    unpack_python()
    install_packages()
    stamp.write_text(state)


def run(arguments):
    # Started now, Wine's services inherit no test's pipe, on which that test would wait for ever.
    quietly("wineserver", "--persistent")
    quietly("wine", "wineboot")
    # Windows' Python cannot start with its output on a Linux file, so it goes through a pipe.
    command = ["timeout", str(TIME_LIMIT), "wine", "python", *arguments]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    python = subprocess.Popen(command, env=environment(), **pipes)
    with subprocess.Popen(["cat"], stdin=python.stdout):
        try:
            return python.wait()
        finally:
            quietly("wineserver", "--kill")  # only that of our own prefix


def main(arguments):
    if missing := [program for program in ("wine", "micromamba") if not shutil.which(program)]:
        print(f"The Windows tests are skipped: they need {' and '.join(missing)}.", file=sys.stderr)
        return 1 if os.environ.get("CI") else 0
    set_up()
    return run(arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
