"""On exit xlwings hunts for Excels to kill, unless gammaz has told it not to."""

import subprocess
import sys

import pytest

# It leaves a file, and has no pipe: Wine's COM services would inherit one, and hold it open for ever.
WATCHED = "import xlwings._xlwindows as w; w.Apps.cleanup = lambda: open('hunted', 'x').close(); import {}"


@pytest.mark.parametrize(("module", "hunts"), [("xlwings", True), ("gammaz.hosts.excel.functions", False)])
def test_no_other_excel_is_ended_when_our_python_exits(module, hunts, tmp_path):
    nowhere = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    command = [sys.executable, "-c", WATCHED.format(module)]
    subprocess.run(command, cwd=tmp_path, timeout=120, check=True, **nowhere)
    assert (tmp_path / "hunted").exists() == hunts
