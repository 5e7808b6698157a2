"""On exit xlwings hunts for Excels to kill, unless gammaz has told it not to."""

import subprocess
import sys

import pytest

WATCHED = "import xlwings._xlwindows as windows; windows.Apps.cleanup = lambda: print('hunted'); import {}"


@pytest.mark.parametrize(("module", "said"), [("xlwings", "hunted"), ("gammaz.hosts.excel.functions", "")])
def test_no_other_excel_is_ended_when_our_python_exits(module, said):
    done = subprocess.run([sys.executable, "-c", WATCHED.format(module)], capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, said)
