"""Drives a running LibreOffice for `session.py`. It runs in a Python that has `uno`, one JSON line a call."""

import contextlib
import json
import sys
import time
import traceback

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(1200):
        with contextlib.suppress(NoConnectException):
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Remote:
    def __init__(self, pipe):
        self.create = connect(pipe).ServiceManager.createInstance
        self.desktop = self.create("com.sun.star.frame.Desktop")
        # Kept to the end. The bridge frees an object on a thread of its own, and freeing this one destroys
        # a hidden document without Calc's lock: now and then that crashes the request that follows.
        self.functions = self.create("com.sun.star.sheet.FunctionAccess")
        self.books = []

    def open(self, url):
        book = self.desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=True))
        if book is None:
            raise OSError(f"Calc cannot open {url}")
        self.books.append(book)
        return len(self.books) - 1

    def cells(self, book, where):
        """`where` is a defined name, `Sheet!A1:B2`, `Sheet!` for all that it uses, or `A1` on the first."""
        book = self.books[book]
        if book.NamedRanges.hasByName(where):
            return book.NamedRanges.getByName(where).ReferredCells
        name, _, address = where.rpartition("!")
        sheet = book.Sheets.getByName(name.strip("'")) if name else book.Sheets.getByIndex(0)
        if address:
            return sheet.getCellRangeByName(address)
        cursor = sheet.createCursorByRange(sheet.getCellByPosition(0, 0))
        cursor.gotoEndOfUsedArea(True)
        return cursor

    def read(self, book, where):
        cells = self.cells(book, where)
        # A data array has None for an error, and "" for an empty cell.
        return [
            [{"error": cells.getCellByPosition(x, y).String} if v is None else v for x, v in enumerate(row)]
            for y, row in enumerate(cells.getDataArray())
        ]

    def write(self, book, where, rows):
        start = self.cells(book, where)
        for y, row in enumerate(rows):
            for x, value in enumerate(row):
                at = start.RangeAddress
                cell = start.Spreadsheet.getCellByPosition(at.StartColumn + x, at.StartRow + y)
                if isinstance(value, str):
                    cell.setString(value)
                elif value is None:
                    cell.setFormula("")
                else:
                    cell.setValue(value)

    def paste(self, book, where, rows):
        cells = self.cells(book, where)
        rows = [["" if cell is None else cell for cell in row] for row in rows]
        rows += [[]] * (cells.Rows.Count - len(rows))
        cells.setDataArray(tuple(tuple(row + [""] * (cells.Columns.Count - len(row))) for row in rows))

    def enter(self, book, where, formula):
        cells = self.cells(book, where)
        if ":" in where:
            cells.setArrayFormula(formula)
        else:
            cells.setFormula(formula)

    def enter_all(self, book, where, formulas):
        self.cells(book, where).setFormulaArray(tuple(map(tuple, formulas)))

    def recalculate(self, book):
        start = time.perf_counter()
        self.books[book].calculateAll()
        return time.perf_counter() - start

    def catch_up(self, book):
        self.books[book].calculate()

    def sheets(self, book):
        return self.books[book].Sheets.ElementNames

    def export(self, book, url, kind):
        as_shown = {"FilterOptions": "9,34,76,1,,0,false,true,true"} if url.endswith(".csv") else {}
        self.books[book].storeToURL(url, properties(FilterName=kind, **as_shown))

    def close(self, book):
        self.books[book].close(True)

    def descriptions(self):
        listed = self.create("com.sun.star.sheet.FunctionDescriptions")
        found = ({p.Name: p.Value for p in listed.getByIndex(index)} for index in range(listed.Count))
        return {
            entry["Name"]: [entry["Description"], [[a.Name, a.Description] for a in entry["Arguments"] or ()]]
            for entry in found
            if entry["Name"].startswith("GZ_")
        }

    def call(self, name, *arguments):
        return self.functions.callFunction(name, arguments)

    def quit(self):
        with contextlib.suppress(Exception):  # the bridge goes down with it
            self.desktop.terminate()


def main():
    remote = Remote(sys.argv[1])
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        try:
            reply = {"result": getattr(remote, name)(*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
