"""Registers the extension with LibreOffice, takes it away, and examines it."""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from gammaz.errors import Message
from gammaz.hosts.calc import extension
from gammaz.hosts.installation import Finding, SetupError, check_import, run, write_over_ours
from gammaz.hosts.preload import SOLVER_MODULES
from gammaz.i18n.language import Language

OLDEST = (25, 2)


def find_programs() -> Path | None:
    """The folder that holds LibreOffice's programs. GAMMAZ_LIBREOFFICE names it when it lies elsewhere."""
    if chosen := os.environ.get("GAMMAZ_LIBREOFFICE"):
        folders = [Path(chosen), Path(chosen, "program")]
    else:
        on_path = filter(None, map(shutil.which, ("soffice", "libreoffice")))
        roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)")))
        folders = [
            *(Path(program).resolve().parent for program in on_path),
            *(Path(root, "LibreOffice", "program") for root in roots),
            Path("/Applications/LibreOffice.app/Contents/MacOS"),
            *sorted(Path("/opt").glob("libreoffice*/program"), reverse=True),
        ]
    return next((folder for folder in folders if program(folder, "unopkg").is_file()), None)


def program(folder: Path, name: str) -> Path:
    return folder / (f"{name}.com" if os.name == "nt" else name)  # the .com prints to a console


def check_libreoffice() -> Finding:
    folder = find_programs()
    if folder is None:
        return Finding(
            Message("LibreOffice was not found"),
            Message("Install LibreOffice 25.2 or later, or set GAMMAZ_LIBREOFFICE to its folder."),
            is_absent=True,
        )
    printed = run([str(program(folder, "soffice")), "--version"]).stdout
    found = re.search(r"(\d+)\.(\d+)\.[\d.]+", printed)
    fact = Message("LibreOffice {version} is in {folder}", version=found[0] if found else "?", folder=folder)
    if found and (int(found[1]), int(found[2])) < OLDEST:
        update = Message("Update it to 25.2 or later: older ones do not find the functions.")
        return Finding(fact, update, is_absent=True)
    if not any(Path(place, "pythonloader.py").is_file() for place in (folder, folder.parent / "Resources")):
        support = Message("Install its Python support: the package python3-uno, on Debian.")
        return Finding(fact, support, is_absent=True)
    return Finding(fact)


def write(path: Path, language: Language, python: str | None = None) -> None:
    write_over_ours(path, extension.build(python or sys.executable), extension.is_ours)


def install(language: Language) -> Message:
    """The extension holds both languages, and follows LibreOffice's."""
    for finding in (check_libreoffice(), check_import(extension.WORKER)):
        finding.require()
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "gammaz.oxt")
        write(package, language)
        _unopkg("add", "--force", str(package))
    # Started from a terminal, Debian's LibreOffice would take an active environment for its own Python.
    restart = Message("Close LibreOffice, and start it from the system's menu.")
    if _is_root():
        return Message("installed for all users of this computer. {restart}", restart=restart)
    return Message("installed. {restart}", restart=restart)


def uninstall() -> Message | None:
    if find_programs() is None or not _listing():
        return None
    _unopkg("remove", extension.IDENTIFIER)
    return Message("removed.")


def examine() -> list[Finding]:
    libreoffice = check_libreoffice()
    if libreoffice.remedy:
        return [libreoffice]
    return [libreoffice, _check_extension(), check_import(extension.WORKER, *SOLVER_MODULES)]


def is_present() -> bool:
    return find_programs() is not None


def _check_extension() -> Finding:
    again = Message("Run `gammaz install calc`.")
    listing = _listing()
    if not listing:
        return Finding(Message("the add-in is not installed"), again, is_absent=True)
    if "is registered: no" in listing:
        return Finding(Message("the add-in is disabled"), again)
    if f"Version: {extension.version(sys.executable)}\n" not in listing:
        return Finding(Message("the add-in was made by another version or in another Python"), again)
    return Finding(Message("the add-in is installed and up to date"))


def _listing() -> str:
    """What LibreOffice says of the extension; empty when it is not installed."""
    entries = re.split(r"^(?=Identifier: )", _unopkg("list"), flags=re.MULTILINE)
    return next((entry for entry in entries if entry.startswith(f"Identifier: {extension.IDENTIFIER}\n")), "")


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(action: str, *arguments: str) -> str:
    folder = find_programs()
    assert folder is not None
    scope = ["--shared"] if _is_root() else []  # unopkg refuses to install for root alone
    # LibreOffice's own Python must not be led into this environment.
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    done = run([str(program(folder, "unopkg")), action, *scope, *arguments], env)
    if done.returncode:
        raise SetupError(
            Message("LibreOffice refused; close it and try again. It said: {text}", text=done.stdout.strip())
        )
    return done.stdout
