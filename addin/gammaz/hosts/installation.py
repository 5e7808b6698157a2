"""What installing into any host needs: the interpreter to run, careful writing, and findings."""

import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gammaz.errors import InputError, Message

# Neither PYTHON* variables nor the current folder, which may be a workbook's, decide what is imported.
# -I would also hide the packages that a user without administrator rights has installed.
ISOLATION = ("-E", "-P")

# Windows' error 4551, by its number and as it reads in English and in Portuguese.
_BLOCKED = ("winerror 4551", "application control", "controle de aplicativo")

REINSTALL = Message("Install gammaz and its packages afresh: see docs/do/install.md.")


class SetupError(InputError):
    """The add-in cannot be installed or removed; the message says what to do."""


class TimeLimitError(SetupError):
    """A program was stopped because it took too long."""


@dataclass(frozen=True)
class Finding:
    """One line of `gammaz doctor`. It is a fault when it has a remedy."""

    fact: Message
    remedy: Message | None = None
    is_absent: bool = False  # the host has no add-in at all, which is no fault if another host is ready

    @property
    def message(self) -> Message:
        if self.remedy is None:
            return self.fact
        return Message("{fact}. {remedy}", fact=self.fact, remedy=self.remedy)

    def require(self) -> None:
        if self.remedy:
            raise SetupError(self.message)


def run(
    command: Sequence[str], env: Mapping[str, str] | None = None, seconds: float = 300
) -> subprocess.CompletedProcess[str]:
    """Run a program to its end, with all that it printed in `stdout`."""
    try:
        return subprocess.run(
            command,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
        )
    except subprocess.TimeoutExpired as error:
        raise TimeLimitError(Message("no answer came in {seconds:g} s", seconds=seconds)) from error
    except OSError as error:
        raise SetupError(
            Message("{program} could not be run: {error}", program=command[0], error=error)
        ) from error


def run_python(*arguments: str, seconds: float = 300) -> subprocess.CompletedProcess[str]:
    """A fresh Python, started as a host starts it."""
    return run([sys.executable, *ISOLATION, "-X", "utf8", *arguments], seconds=seconds)


def last_line(done: subprocess.CompletedProcess[str]) -> str:
    return done.stdout.strip().rpartition("\n")[2]


def check_import(*modules: str) -> Finding:
    started = run_python("-c", f"import {', '.join(modules)}")
    if started.returncode == 0:
        return Finding(Message("{python} loads the functions", python=sys.executable))
    error = last_line(started)
    return Finding(
        Message("{python} cannot load the functions: {error}", python=sys.executable, error=error),
        remedy_for(error),
    )


def remedy_for(error: str) -> Message:
    """For a Python that does not load or answer. Installing again is no use if Windows blocks a file."""
    if not any(words in error.lower() for words in _BLOCKED):
        return REINSTALL
    return Message(
        "Windows' Smart App Control, or a policy like it, blocks a file of Python's; installing again will "
        "not help. See docs/do/install.md, or ask whoever manages this computer."
    )


def write_over_ours(path: Path, content: bytes, is_ours: Callable[[Path], bool]) -> None:
    """Write `path` whole or not at all, replacing only an earlier build of the add-in."""
    if path.exists() and not is_ours(path):
        raise SetupError(Message("{path} exists and was not made by gammaz; move it away first", path=path))
    draft = path.with_name(f"~${path.name}.new")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_change(path, error) from error


def cannot_change(path: Path, error: OSError) -> SetupError:
    return SetupError(
        Message(
            "{path} cannot be changed ({error}); if the spreadsheet program is open, close it and try again",
            path=path,
            error=error.strerror,
        )
    )
