"""The sheets of a workbook or a .csv file. Nothing here opens a file for writing."""

import os
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from gammaz import limits
from gammaz.errors import InputError, Message
from gammaz.sheet.cells.grid import Grid
from gammaz.sheet.files.csv_file import read_csv

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"  # the container of .xls files, and of encrypted newer ones
_ODS_MANIFEST = "META-INF/manifest.xml"
_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm", ".ods")
_PASSWORD = Message("the workbook is protected by a password: save a copy without one")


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
        raise InputError(_PASSWORD)
    if start == _COMPOUND or (suffix == ".xls" and start != _ZIP):
        raise InputError(Message("the old .xls format cannot be read: save the workbook as .xlsx"))
    if start == _ZIP or suffix in _WORKBOOKS:
        return [Sheet(name, cells) for name, cells in _read_workbook(file, sheet)]
    return [Sheet(path.stem, read_csv(file))]


def _read_workbook(file: BinaryIO, sheet: str | None) -> list[tuple[str, Grid]]:
    from gammaz.sheet.files.ods_file import read_ods
    from gammaz.sheet.files.xlsx_file import read_xlsx  # openpyxl is slow to import

    try:
        with zipfile.ZipFile(file) as archive:
            _check_archive(archive)
            return (read_ods if "content.xml" in archive.namelist() else read_xlsx)(archive, sheet)
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in zip or XML
        raise InputError(Message("the workbook is damaged: open it and save it again as .xlsx")) from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
        limit = limits.UNPACKED_BYTES // 2**20
        raise InputError(Message("the workbook unpacks to more than {limit} MB", limit=limit))
    if "xl/workbook.bin" in archive.namelist():
        raise InputError(Message("the .xlsb format cannot be read: save the workbook as .xlsx"))
    if _ODS_MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_ODS_MANIFEST):
        raise InputError(_PASSWORD)


def _is_encrypted(file: BinaryIO, suffix: str) -> bool:
    start = file.read(2**20)
    if "EncryptedPackage".encode("utf-16-le") in start:
        return True
    return suffix in _WORKBOOKS and "Workbook".encode("utf-16-le") not in start
