"""The built add-in's VBA, run by pyOpenVBA's interpreter, which cannot call a DLL itself.

This is not Excel: it shows that the VBA does what it was meant to, given Excel's documented behaviour.
"""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject, method

from gammaz.hosts.excel.codes import ERRORS, MODULE
from gammaz.sheet.cells.values import CellError
from tests.support.excel import com

DLL = """
Public Dll As Object
Public ThisCell As Object
Public IsUnseen As Boolean
Sub Attach(given As Object)
    Set Dll = given
End Sub
Function LinksOf(book) ' the interpreter's own workbooks have no links, and no LinkSources
    If Not book Is ActiveWorkbook Then LinksOf = book.LinkSources(xlExcelLinks)
End Function
Function StrPtr(text)
    StrPtr = text
End Function
Function LoadLibraryW(path)
    LoadLibraryW = Dll.Load(path)
End Function
Function XLPyDLLActivateAuto(result, command, mode)
    XLPyDLLActivateAuto = Dll.Start(command)
    If XLPyDLLActivateAuto = 0 Then Set result = Dll Else result = "Could not create Python process."
End Function
"""
NOT_EMULATED = r".*(Private Declare |Attribute GZ_).*"
ERROR_NAMES = {number: name for name, number in ERRORS.items()}


class Dll(VBAObject):
    """Records how the VBA loads the DLL and starts Python, and passes its calls on.

    `connect(dll, command)` gives the server's CallUDF, or None if the server does not start.
    """

    def __init__(self, connect):
        self.connect = connect
        self.loaded, self.commands = [], []
        self.has_library = True

    @method
    def Load(self, path):
        self.loaded.append(path)
        return vba.VBAInt(int(self.has_library), "Long")

    @method
    def Start(self, command):
        self.commands.append(command)
        self.call_udf = self.connect(self.loaded[-1], command)
        return vba.VBAInt(0 if self.call_udf else -1, "Long")

    @method
    def CallUDF(self, module, name, arguments):
        assert module == MODULE
        return from_com(self.call_udf(name, *to_com(arguments)))


def unpack(value, convert, row=tuple):
    if not isinstance(value, vba.VBAArray):
        return convert(value)
    if value.dimensions == 1:
        return row(unpack(item, convert, row) for item in value.items)
    height = value.bounds[0][1] - value.bounds[0][0] + 1
    return tuple(tuple(map(convert, value.items[line::height])) for line in range(height))


def to_com(value):
    def convert(cell):
        if isinstance(cell, vba.VBAErrorValue):
            return com.error(cell.number)
        return None if cell is vba.EMPTY else float(cell) if isinstance(cell, vba.VBAInt) else cell

    return unpack(value, convert, list)


def from_com(value):
    if not isinstance(value, list):
        return vba.VBAInt(value, "Long") if isinstance(value, int) else value
    if not isinstance(value[0], list):
        return vba.VBAArray([(0, len(value) - 1)], items=[from_com(cell) for cell in value])
    by_column = [from_com(cell) for column in zip(*value, strict=True) for cell in column]
    return vba.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Emulator:
    def __init__(self, addin, connect, workbook=None):
        self.app = ExcelApplication.open(workbook) if workbook else ExcelApplication()
        if not workbook:
            self.app.add_workbook()
        self.dll = Dll(connect)
        self.app.add_module(DLL, name="Stubs")
        with ExcelFile(addin) as file:
            for name in ("GammazBridge", "GammazLinks", "GammazFormulas", "GammazMacros", "GammazFunctions"):
                source = re.sub(NOT_EMULATED, "", file.get_module(name)).replace("LongPtr", "Long")
                source = source.replace("Application.ThisCell", "ThisCell")
                source = source.replace("Application.Visible", "Not IsUnseen")
                source = source.replace("book.LinkSources(xlExcelLinks)", "LinksOf(book)")
                source = re.sub(r"Private (Function|Sub)", r"\1", source)  # so that tests can reach them
                self.app.add_module(source, name=name)
            # The interpreter raises no event of the application, so tests call the handlers.
            events = re.sub(r"Attribute .*|WithEvents |Private (?=Sub)", "", file.get_module("ThisWorkbook"))
            self.app.add_module(events, name="Events")
        self.app.interpreter.run("Attach", [self.dll])
        self.macros = 0

    def run(self, statements):
        """Run VBA statements; returns what they assign to `result`."""
        self.macros += 1
        name = f"Macro{self.macros}"
        self.app.add_module(f"Function {name}()\nDim result\n{statements}\n{name} = result\nEnd Function\n")
        return unpack(self.app.interpreter.run(name), _shown)

    def evaluate(self, expression):
        return self.run(f"result = {expression}")


def start_of(addin):
    """The DLL that this add-in loads, and the command with which it starts Python."""
    excel = Emulator(addin, lambda dll, command: lambda *call: "")
    excel.evaluate("GZ_VERSION()")
    return excel.dll.loaded[0], excel.dll.commands[0]


def _shown(cell):
    return CellError(ERROR_NAMES[cell.number]) if isinstance(cell, vba.VBAErrorValue) else cell
