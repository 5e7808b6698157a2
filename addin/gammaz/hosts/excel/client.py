"""Calls the functions as the add-in's VBA does: through the DLL of xlwings and its COM server.

`gammaz doctor` runs it in a process of its own: python -m gammaz.hosts.excel.client DLL COMMAND
"""

import ctypes
import sys
from typing import Any

import pythoncom

from gammaz.books.self_check.cases import COLUMN
from gammaz.hosts.excel.codes import MODULE

_VT_BSTR = 8
_ACTIVATE = 1  # the DLL's mode that returns the server, and starts it first if need be


class CallError(Exception):
    """The server did not start, or did not answer."""


class _Variant(ctypes.Structure):
    """COM's VARIANT, for the two kinds that the DLL returns: an object, or the text of a failure."""

    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("pointer", ctypes.c_void_p),
        ("record", ctypes.c_void_p),
    )


class Client:
    """The server that `command` starts lives as long as this process does."""

    def __init__(self, dll: str, command: str) -> None:
        windows: Any = ctypes  # whose WinDLL the type checker knows only on Windows
        self._dll = windows.WinDLL(dll)
        self._command = command.encode("mbcs")  # as VBA passes a String

    def server_address(self) -> int:
        result = _Variant()
        self._dll.XLPyDLLActivateAuto(ctypes.byref(result), self._command, _ACTIVATE)
        if result.kind == _VT_BSTR:
            raise CallError(ctypes.wstring_at(result.pointer).splitlines()[0])
        return int(result.pointer)

    def server(self) -> Any:
        return pythoncom.ObjectFromAddress(self.server_address(), pythoncom.IID_IDispatch)

    def ask(self, function: str, *arguments: object) -> Any:
        server = self.server()
        method, call = server.GetIDsOfNames("CallUDF"), (function, "", arguments)
        try:
            return server.Invoke(method, 0, pythoncom.DISPATCH_METHOD, True, MODULE, "ask", call)
        except pythoncom.com_error as error:
            traceback = error.excepinfo and error.excepinfo[2]
            raise CallError((traceback or str(error)).strip().splitlines()[-1]) from error


def _try_out(client: Client) -> float:
    """Analyse a cantilever, which needs SciPy; then give the modulus of a C25 concrete."""
    width = max(map(len, COLUMN.rows))
    model = [row + [None] * (width - len(row)) for row in COLUMN.rows]
    reply = client.ask("GZ_FRAME_FORCES", model, "U1")
    if isinstance(reply[0], int):  # an error value, then its cause
        raise CallError(reply[1])
    return float(client.ask("GZ_ECI", 25.0))


if __name__ == "__main__":
    try:
        print(f"GZ_ECI(25) = {_try_out(Client(*sys.argv[1:])):g}")
    except CallError as failure:
        sys.exit(str(failure))
