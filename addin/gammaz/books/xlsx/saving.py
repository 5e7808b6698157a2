"""Files are written whole or not at all, and never over the user's own."""

import io
import os
import stat
import uuid
import zipfile
from pathlib import Path

from gammaz.errors import InputError, Message

_REPORT_MARK = b"gammaz report"  # the archive's comment, which any program drops when it saves the file


def require_new(path: Path, suffix: str = ".xlsx") -> None:
    _require_place(path, suffix)
    if os.path.lexists(path):
        raise InputError(Message("{path} exists, and is left as it is: give another name", path=path))


def save_new(path: Path, content: bytes, suffix: str = ".xlsx") -> None:
    require_new(path, suffix)
    _save(path, content)


def require_report_path(path: Path, inputs: list[Path]) -> None:
    """A report may replace an earlier one that nobody has edited, but no other file."""
    _require_place(path)
    if not os.path.lexists(path):
        return
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(Message("{path} is the input: give the report another name", path=path))
    if not _is_report(path):
        raise InputError(
            Message("{path} exists and is not an unedited gammaz report: give another name", path=path)
        )
    if not path.stat().st_mode & stat.S_IWUSR:  # replacing a file asks only its folder's leave
        raise InputError(Message("{path} is read-only, and is left as it is: give another name", path=path))


def save_report(path: Path, content: bytes, inputs: list[Path]) -> None:
    require_report_path(path, inputs)
    marked = io.BytesIO(content)
    with zipfile.ZipFile(marked, "a") as archive:
        archive.comment = _REPORT_MARK
    _save(path, marked.getvalue())


def _require_place(path: Path, suffix: str = ".xlsx") -> None:
    if path.suffix.lower() != suffix:
        raise InputError(Message("the name {path} must end in .xlsx", path=path))
    if not os.path.isdir(path.parent):  # noqa: PTH112, since Path.is_dir may raise
        raise InputError(Message("{path} cannot be written: its folder does not exist", path=path))


def _is_report(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _REPORT_MARK
    except (OSError, zipfile.BadZipFile):
        return False


def _save(path: Path, content: bytes) -> None:
    draft = path.with_name(f"~${uuid.uuid4().hex}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = Message("{path} cannot be written ({error})", path=path, error=error.strerror)
        if isinstance(error, PermissionError) and os.path.lexists(path):
            cause = Message(
                "{path} cannot be written ({error}); if it is open in a program, close it",
                path=path,
                error=error.strerror,
            )
        raise InputError(cause) from error
