"""The Python process that the add-in starts, which serves every workbook until Excel ends."""

import contextlib
import os

from gammaz.hosts import preload
from gammaz.hosts.excel.codes import MODULE


def serve(class_id: str) -> None:
    repair_environment()
    from xlwings import com_server  # only now, since pywin32 makes a folder in TEMP as it loads

    preload.start(MODULE)
    com_server.serve(class_id)  # type: ignore[no-untyped-call]


def repair_environment() -> None:
    """Take each variable that has an accent afresh from Windows.

    The DLL of xlwings reads Excel's environment in one code page and passes it on in another, so that a
    TEMP under C:\\Users\\João arrives under C:\\Users\\JoÆo, where nothing can be written.
    """
    import pywintypes
    import win32api
    import win32con
    import win32profile
    import win32security

    access = win32con.TOKEN_QUERY | win32con.TOKEN_DUPLICATE
    with contextlib.suppress(pywintypes.error):  # most users need no repair, so a refusal stops nothing
        user = win32security.OpenProcessToken(win32api.GetCurrentProcess(), access)
        fresh = win32profile.CreateEnvironmentBlock(user, False)
        os.environ.update({name: value for name, value in fresh.items() if not value.isascii()})
