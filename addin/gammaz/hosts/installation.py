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


class SetupError(InputError):
    """The add-in cannot be installed or removed; the message says what to do."""


@dataclass(frozen=True)
class Finding:
    """One line of `gammaz doctor`. It is a fault when it has a remedy."""

    fact: Message
    remedy: Message | None = None

    @property
    def message(self) -> Message:
        if self.remedy is None:
            return self.fact
        return Message("{fact}. {remedy}", fact=self.fact, remedy=self.remedy)

    def require(self) -> None:
        if self.remedy:
            raise SetupError(self.message)


def run(command: Sequence[str], env: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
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
            timeout=300,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SetupError(
            Message("{program} could not be run: {error}", program=command[0], error=error)
        ) from error


def check_import(module: str) -> Finding:
    """Import `module` in a fresh Python, started as a host starts it."""
    started = run([sys.executable, *ISOLATION, "-c", f"import {module}"])
    if started.returncode == 0:
        return Finding(Message("{python} loads the functions", python=sys.executable))
    error = started.stdout.strip().rpartition("\n")[2]
    return Finding(
        Message("{python} cannot load the functions: {error}", python=sys.executable, error=error),
        Message("Install gammaz again with pip, in that Python."),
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
