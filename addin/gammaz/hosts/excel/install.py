"""Puts gammaz.xlam where Excel for Windows loads it, takes it away, and examines it."""

import os
import site
import sys
from dataclasses import replace
from importlib import metadata
from pathlib import Path, PureWindowsPath

from gammaz.errors import Message
from gammaz.hosts.excel import addin, registry
from gammaz.hosts.excel.codes import MODULE
from gammaz.hosts.excel.vba import Target
from gammaz.hosts.installation import (
    REINSTALL,
    Finding,
    SetupError,
    cannot_change,
    check_import,
    last_line,
    remedy_for,
    run_python,
    write_over_ours,
)
from gammaz.i18n.language import Language

CALL_SECONDS = 120  # the DLL gives Python a minute to start, and a virus scanner can hold SciPy as long


def addin_path() -> Path | None:
    """In the user's XLSTART, which Excel loads and trusts as it comes. Only Windows sets APPDATA."""
    profile = os.environ.get("APPDATA")
    return Path(profile, "Microsoft", "Excel", "XLSTART", "gammaz.xlam") if profile else None


def target_for(language: Language, python: str | None = None) -> Target:
    """This Python, or the one at the path `python` on another computer, with the same xlwings."""
    xlwings = metadata.distribution("xlwings")
    dlls = [file for file in xlwings.files or () if file.suffix == ".dll"]
    if dlls and python is None:
        folder = str(Path(str(dlls[0].locate())).resolve().parent)
    else:  # pip puts the DLLs at the top of an environment
        beside = PureWindowsPath(python or sys.executable).parent
        folder = str(beside.parent if beside.name.lower() == "scripts" else beside)
    user_packages = site.getusersitepackages()
    is_there = python is None and Path(__file__).is_relative_to(user_packages)
    return Target(
        python or sys.executable, folder, xlwings.version, language, user_packages if is_there else None
    )


def write(path: Path, language: Language, python: str | None = None) -> None:
    if python is not None and ('"' in python or "$(" in python or not PureWindowsPath(python).is_absolute()):
        raise SetupError(Message("{python} is not the full path of a python.exe", python=python))
    write_over_ours(path, addin.build(target_for(language, python)), addin.is_ours)


def install(language: Language) -> Message:
    path = addin_path()
    if path is None:
        raise SetupError(_not_windows().message)
    for finding in _python_faults() or [check_import(MODULE)]:
        finding.require()
    write(path, language)
    return Message("installed as {path}. Restart Excel.", path=path)


def uninstall() -> Message | None:
    path = addin_path()
    if path is None or not addin.is_ours(path):
        return None
    try:
        path.unlink()
    except OSError as error:
        raise cannot_change(path, error) from error
    return Message("removed {path}.", path=path)


def examine() -> list[Finding]:
    path = addin_path()
    if path is None:
        return [_not_windows()]
    faults = [*_python_faults(), *_missing_dlls()]
    return [_check_addin(path), *(faults or [_check_call()]), *registry.obstacles(path)]


def is_present() -> bool:
    path = addin_path()
    return path is not None and (path.parent.parent.is_dir() or registry.has_excel())


def _not_windows() -> Finding:
    return Finding(
        Message("the add-in is for Windows"),
        Message(
            "Use 'gammaz install --output' to build it here, or xlwings Lite on a Mac (docs/do/install.md)."
        ),
        is_absent=True,
    )


def _check_addin(path: Path) -> Finding:
    again = Message("Run `gammaz install excel`.")
    if not addin.is_ours(path):
        return Finding(Message("the add-in is not installed"), again, is_absent=True)
    english = target_for("en")
    if not (addin.is_built_for(path, english) or addin.is_built_for(path, replace(english, language="pt"))):
        return Finding(Message("the add-in was made by another version or in another Python"), again)
    return Finding(Message("the add-in is installed and up to date"))


def _python_faults() -> list[Finding]:
    if "WindowsApps" in PureWindowsPath(sys.base_prefix).parts:
        hidden = Message("this Python is the Microsoft Store's, whose files Excel cannot see")
        return [Finding(hidden, Message("Install Python from python.org, and gammaz in it."))]
    try:
        sys.executable.encode("mbcs" if os.name == "nt" else "utf-8")  # as the DLL of xlwings reads it
    except UnicodeEncodeError:
        foreign = Message("the path {python} has letters that xlwings cannot read", python=sys.executable)
        return [Finding(foreign, Message("Install gammaz in a folder with a plainer name."))]
    return []


def _missing_dlls() -> list[Finding]:
    """Both are needed, since Excel may be of 32 bits whatever Python is."""
    dlls = map(target_for("en").dll, (64, 32))
    return [Finding(Message("{path} is missing", path=dll), REINSTALL) for dll in dlls if not dll.is_file()]


def _check_call() -> Finding:
    """Make the call that Excel makes, with the command that the add-in holds."""
    target = target_for("en")
    dll = target.dll(64 if sys.maxsize > 2**32 else 32)
    try:
        done = run_python("-m", "gammaz.hosts.excel.client", str(dll), target.command, seconds=CALL_SECONDS)
    except SetupError as error:
        return _no_answer(error.message)
    if done.returncode == 0:
        return Finding(Message("called as Excel calls it, {answer}", answer=last_line(done)))
    loading = check_import("xlwings.com_server", MODULE)  # the DLL does not say why Python ended
    return loading if loading.remedy else _no_answer(last_line(done))


def _no_answer(cause: Message | str) -> Finding:
    fact = Message("called as Excel calls it, Python gave no answer ({cause})", cause=cause)
    return Finding(fact, remedy_for(str(cause)))
