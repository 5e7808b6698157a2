"""`gammaz install`, `gammaz uninstall` and `gammaz doctor`."""

import argparse
import importlib
import locale
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, cast

from gammaz.errors import InputError, Message
from gammaz.i18n.language import Language, refusing_in, say
from gammaz.version import __version__

if TYPE_CHECKING:
    from gammaz.hosts.installation import Finding

HOSTS = {"excel": "Excel", "calc": "Calc"}


class Host(Protocol):
    """What each `gammaz.hosts.*.install` module offers."""

    def is_present(self) -> bool: ...
    def install(self, language: Language) -> Message: ...
    def write(self, path: Path, language: Language, python: str | None) -> None: ...
    def uninstall(self) -> Message | None: ...
    def examine(self) -> list["Finding"]: ...


def add_parser(subparsers: Any) -> None:
    def command(name: str, job: str, run: Callable[[argparse.Namespace], int]) -> Any:
        parser = subparsers.add_parser(name, help=job, description=job)
        parser.add_argument("host", nargs="?", choices=HOSTS, help="default: each one on this computer")
        parser.add_argument("--language", choices=["en", "pt"], help="default: this computer's")
        parser.set_defaults(run=lambda arguments: _in_language(run, arguments))
        return parser

    parser = command("install", "put the GZ_ functions into Excel or LibreOffice Calc", install)
    parser.add_argument("--output", type=Path, metavar="PATH", help="only build the .xlam or .oxt, at PATH")
    parser.add_argument("--python", metavar="PATH", help="with --output: the Python that it is to run")
    command("uninstall", "take the functions out again", uninstall)
    parser = command("doctor", "say what is wrong with the installation, and how to mend it", doctor)
    parser.add_argument("--excel", action="store_true", help="also calculate two workbooks in Excel itself")


def install(arguments: argparse.Namespace) -> int:
    if arguments.output:
        return _build(arguments)
    if arguments.python:
        raise InputError(Message("--python goes with --output"))
    names = [arguments.host] if arguments.host else _present(HOSTS)
    if not names:
        raise InputError(_no_host())
    return _for_each(names, lambda host: host.install(arguments.language), arguments.language)


def uninstall(arguments: argparse.Namespace) -> int:
    names = [arguments.host] if arguments.host else HOSTS
    return _for_each(names, lambda host: host.uninstall(), arguments.language)


def doctor(arguments: argparse.Namespace) -> int:
    """Exits with 0 when a host is ready, and no host that has the add-in has a fault."""
    language = arguments.language
    print(f"gammaz {__version__}, Python {sys.version.split()[0]}")
    if arguments.excel and arguments.host == "calc":
        raise InputError(Message("--excel does not go with calc"))
    names = ["excel"] if arguments.excel else [arguments.host] if arguments.host else _present(HOSTS)
    if not names:
        print(say(_no_host(), language))
    ready, is_broken = [], False
    for name in names:
        findings = _host(name).examine()
        print(HOSTS[name])
        _show(findings, language)
        if arguments.excel:
            findings += _try_in_excel(language)
        if not any(finding.remedy for finding in findings):
            ready.append(HOSTS[name])
        elif not any(finding.is_absent for finding in findings):
            is_broken = True
    if ready:
        print(say(Message("Ready in {hosts}.", hosts=", ".join(ready)), language))
    return 0 if ready and not is_broken else 1


def _try_in_excel(language: Language) -> list["Finding"]:
    from gammaz.hosts.excel import trial  # `gammaz check` starts sooner

    heading = Message(
        "In Excel itself (up to {seconds} s). To report a fault, paste all these lines.",
        seconds=trial.SECONDS,
    )
    print(say(heading, language), flush=True)
    findings = trial.examine(language)
    _show(findings, language)
    return findings


def _show(findings: Iterable["Finding"], language: Language) -> None:
    for finding in findings:
        mark = Message("FAULT") if finding.remedy else Message("ok")
        print(f"  {say(mark, language):5}  {say(finding.message, language)}")


def system_language() -> Language:
    named = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    name = named or locale.setlocale(locale.LC_CTYPE)  # Windows: Portuguese_Brazil.1252
    return "pt" if name.lower().startswith(("pt", "portuguese")) else "en"


def _in_language(run: Callable[[argparse.Namespace], int], arguments: argparse.Namespace) -> int:
    arguments.language = arguments.language or system_language()
    with refusing_in(arguments.language):
        return run(arguments)


def _host(name: str) -> Host:
    return cast(Host, importlib.import_module(f"gammaz.hosts.{name}.install"))  # `gammaz check` starts sooner


def _present(names: Iterable[str]) -> list[str]:
    return [name for name in names if _host(name).is_present()]


def _no_host() -> Message:
    return Message(
        "neither Excel for Windows nor LibreOffice was found. Install LibreOffice 25.2 or later; "
        "Excel for Mac and on the web take xlwings Lite instead (docs/do/install.md)"
    )


def _build(arguments: argparse.Namespace) -> int:
    path = arguments.output
    name = arguments.host or ("calc" if path.suffix.lower() == ".oxt" else "excel")
    suffix = ".oxt" if name == "calc" else ".xlam"
    if path.is_dir():
        path /= f"gammaz{suffix}"
    if path.suffix.lower() != suffix:
        raise InputError(Message("the name given to --output must end in {suffix}", suffix=suffix))
    _host(name).write(path, arguments.language, arguments.python)
    python = arguments.python or sys.executable
    print(say(Message("Wrote {path}, which runs {python}.", path=path, python=python), arguments.language))
    return 0


def _for_each(names: Iterable[str], act: Callable[[Host], Message | None], language: Language) -> int:
    """One host's failure does not keep the other from its turn."""
    code = 0
    for name in names:
        try:
            print(f"{HOSTS[name]}: {say(act(_host(name)) or Message('nothing to remove.'), language)}")
        except InputError as error:
            print(f"gammaz: {HOSTS[name]}: {say(error.message, language)}", file=sys.stderr)
            code = 2
    return code
