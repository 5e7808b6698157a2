"""Keeps xlwings from ending any Excel that gammaz did not start."""

import atexit
import sys


def spare_other_excels() -> None:
    """Call it after importing xlwings.

    As Python exits, xlwings for Windows kills every Excel in which it finds no workbook's window, such as
    one that another program is driving. Its `App.quit` and `App.kill` do the same, so we never call them.
    """
    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)
