"""Text files of cells, in whichever encoding and with whichever separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

from gammaz import limits
from gammaz.errors import InputError, Message, Problem
from gammaz.sheet.cells.grid import Grid, check_size, grid_of
from gammaz.sheet.cells.numbers import looks_like_number
from gammaz.sheet.cells.values import PointText

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(r'"?sep=([\t;,|])"?(\r\n|\r|\n)', re.IGNORECASE)
_WHOLE_DECIMAL = re.compile(r'\d\.\d+ *[,\r\n]|"[^",]*\d,\d')
_LISTING = re.compile(r"(?<![^\r\n]) *Caso +Ang +CTot +M2 [\w ]+[\r\n]")  # TQS's
_SEPARATORS = "\t;,|"  # a tie goes to the first
_SAMPLE = 2**16  # characters: enough to tell the encoding and the separator
_CONTROL = re.compile(r"[\x00-\x08]")
_BINARY_SHARE = 0.02  # of control characters: random bytes have 9 in 256
# An accented or Greek letter, or a dash or mathematical sign, in UTF-8. In Windows-1252 these spell nonsense.
_UTF8_LETTER = re.compile(rb"[\xc2\xc3\xce\xcf][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]")


def read_csv(file: BinaryIO) -> Grid:
    """Every cell stays text: only its table can tell what `1.234` means."""
    data = file.read(limits.CSV_BYTES + 1)
    if len(data) > limits.CSV_BYTES:
        raise InputError(Message("the file is larger than {limit} MB", limit=limits.CSV_BYTES // 2**20))
    text = _decoded(data).rstrip("\x1a")
    if _LISTING.search(text):  # fixed-width text, whose commas and quotation marks are only prose
        return grid_of([line] for line in io.StringIO(text.replace("\r\r\n", "\n"), newline=None))
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(text[:_SAMPLE], each))
    if '"' not in text:  # then each line is a row, and the first ones show how wide the rest is at least
        head = grid_of(islice(_rows(text[:_SAMPLE], separator), 200))
        check_size(len(head[0] if head else ()) * text.rstrip(f"{separator} \t\r\n").count("\n"))
    rows = _rows(text, separator)
    may_split_numbers = separator == "," and not _WHOLE_DECIMAL.search(text[:_SAMPLE])
    return grid_of(_refusing_split_numbers(rows) if may_split_numbers else rows)


def _decoded(data: bytes) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    head = data[:_SAMPLE]
    if not encodings and head.count(0) > len(head) / 4:  # in UTF-16, each Latin letter has a zero byte
        encodings = ["utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"]
    for encoding in encodings or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            is_utf8 = encoding == "utf-8-sig" or (encoding == "utf-8" and _UTF8_LETTER.search(data))
            if is_utf8 and not _is_binary(head.decode("latin-1")):
                raise _stray_byte(error) from None
            continue
        control = _CONTROL.search(text)
        if not control:
            return text
        if not _is_binary(text[:_SAMPLE]):
            raise _stray_control(control)
    raise InputError(Message("the file is neither a workbook nor text in UTF-8, UTF-16 or Windows-1252"))


def _is_binary(sample: str) -> bool:
    return len(_CONTROL.findall(sample)) > _BINARY_SHARE * len(sample)


def _stray_byte(error: UnicodeDecodeError) -> InputError:
    """Read as Windows-1252, such a file would have its headers garbled, and seem to lack a column."""
    byte = error.object[error.start : error.start + 1]
    cause = Message(
        "the file is UTF-8, but its '{letter}' (byte {byte}) is in another encoding, such as Windows-1252: "
        "type it again and save the file as UTF-8",
        letter=byte.decode("cp1252", "replace"),
        byte=f"0x{byte.hex().upper()}",
    )
    return InputError(Problem(cause, row=len(error.object[: error.start + 1].splitlines())))


def _stray_control(found: re.Match[str]) -> InputError:
    """It is not dropped: it may stand where a digit was lost."""
    cause = Message(
        "has an invisible control character (code {code}), so the file may be damaged: "
        "export it again, or retype the row",
        code=ord(found[0]),
    )
    return InputError(Problem(cause, row=len(found.string[: found.end()].encode().splitlines())))


def _fit(sample: str, separator: str) -> int:
    """The right separator splits the most rows and leaves the most numbers whole."""
    rows = islice(csv.reader(io.StringIO(sample, newline=""), delimiter=separator), 200)
    return sum(1 + sum(map(looks_like_number, row[:50])) for row in rows if len(row) > 1)


def _lines(text: str, separator: str) -> Iterator[str]:
    for line in io.StringIO(text.replace("\r\r\n", "\n"), newline=""):
        check_size(line.count(separator))  # before one endless line is split
        yield line


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    count = 0
    try:
        for row in csv.reader(
            _lines(text, separator), delimiter=separator, skipinitialspace=True, strict=True
        ):
            count += 1
            yield (
                [PointText(cell.strip()) if "." in cell else cell for cell in row]
                if separator == ","
                else row
            )
    except csv.Error:
        cause = Message("a quotation mark is not closed, or the file is damaged")
        raise InputError(Problem(cause, row=count + 1)) from None


def _refusing_split_numbers(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """Decimal commas with no quotes make a row longer than its header, and shift its cells."""
    width = 0  # of the header since the last title
    for count, row in enumerate(rows, start=1):
        if len(row) == 1:
            width = 0
        elif len(row) > max(width, 2) and not any(map(str.isdecimal, row)):
            width = len(row)
        elif 0 < width < len(row) and row[width].isdecimal():
            cause = Message(
                "has more cells than its header: with decimal commas, part the cells with semicolons"
            )
            raise InputError(Problem(cause, row=count))
        yield row
