"""The sheets of a workbook or a .csv file. Nothing here opens a file for writing."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from gammaz.errors import InputError, Message
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.files.csv_file import read_csv

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"  # the container of .xls files, and of encrypted newer ones
_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm")


@dataclass(frozen=True)
class Sheet:
    name: str
    cells: Grid  # cells[0][0] is A1


def read_file(path: str | os.PathLike[str], sheet: str | None = None) -> list[Sheet]:
    """A workbook's visible sheets, or just the one named. A .csv file is one sheet, named after the file.

    A formula with no stored value comes as `Uncalculated`, which is refused wherever a table reads it.
    """
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(Message("this is a folder, not a file"))
        with path.open("rb") as file:
            return _read(file, path, sheet)
    except FileNotFoundError:
        raise InputError(Message("the file does not exist")) from None
    except PermissionError:
        raise InputError(Message("the file cannot be opened: it is locked, or you may not read it")) from None
    except OSError as error:
        raise InputError(Message("the file cannot be read: {reason}", reason=error.strerror)) from None


def _read(file: BinaryIO, path: Path, sheet: str | None) -> list[Sheet]:
    """The content tells the format, since files get renamed."""
    start = file.read(4)
    file.seek(0)
    suffix = path.suffix.lower()
    if not start:
        raise InputError(Message("the file is empty"))
    if start == _COMPOUND and _is_encrypted(file, suffix):
        raise InputError(Message("the workbook is protected by a password: save a copy without one"))
    if start == _COMPOUND or (suffix == ".xls" and start != _ZIP):
        raise InputError(Message("the old .xls format cannot be read: save the workbook as .xlsx"))
    if start == _ZIP or suffix in _WORKBOOKS:
        from gammaz.sheet.files.xlsx_file import read_workbook  # openpyxl is slow to import

        return [Sheet(name, cells) for name, cells in read_workbook(file, sheet)]
    return [Sheet(path.stem, read_csv(file))]


def _is_encrypted(file: BinaryIO, suffix: str) -> bool:
    start = file.read(2**20)
    if "EncryptedPackage".encode("utf-16-le") in start:
        return True
    return suffix in _WORKBOOKS and "Workbook".encode("utf-16-le") not in start
