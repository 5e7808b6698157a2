"""xlwings' own Windows code, run in a process of its own with only pywin32 replaced."""

import ctypes
import datetime
import importlib
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from unittest import mock

MODULE = "gammaz.hosts.excel.functions"
PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""


def error(number):
    """CVErr(number), as pywin32 hands it over."""
    return 0x800A0000 + number - 2**32


OMITTED = 0x80020004 - 2**32  # DISP_E_PARAMNOTFOUND


def as_com(value):
    """A cell or rows, as Value2 gives them: every number a float, and one cell not wrapped."""
    if isinstance(value, list):
        rows = tuple(tuple(as_com(cell) for cell in row) for row in value)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    return float(value) if type(value) is int else value


def _replace_pywin32():
    for name in PYWIN32.split():
        sys.modules[name] = mock.MagicMock(name=name, __file__=name)
        if "." in name:
            parent, _, child = name.rpartition(".")
            setattr(sys.modules[parent], child, sys.modules[name])
    sys.modules["pywintypes"].TimeType = datetime.datetime
    for module in ("pywintypes", "pythoncom"):
        sys.modules[module].com_error = type("com_error", (Exception,), {})
    for name in ("CDispatch", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError  # no value here is a COM object
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = mock.MagicMock()


def _start():
    if sys.platform == "win32":
        return  # pywin32 itself is there
    for name in ("asyncio", "subprocess", "tempfile", "urllib.request", "uuid", "numpy", "gammaz.udfs"):
        importlib.import_module(name)  # before the platform is disguised
    _replace_pywin32()
    with mock.patch("sys.platform", "win32"):
        importlib.import_module("xlwings")


def _call(name, arguments):
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(MODULE, name, arguments)


@contextmanager
def server():
    """Yields CallUDF, as a function of a worksheet function's name and its COM arguments."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start) as process:
        yield lambda name, *arguments: process.submit(_call, name.lower(), arguments).result()
