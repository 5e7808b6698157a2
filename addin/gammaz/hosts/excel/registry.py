"""What the Windows registry says about Excel. It is only ever read."""

import contextlib
import sys

from gammaz.errors import Message
from gammaz.hosts.installation import Finding

_SECURITY = [
    r"Software\Policies\Microsoft\Office\16.0\Excel\Security",
    r"Software\Microsoft\Office\16.0\Excel\Security",
]


def read(hive: str, key: str, name: str) -> object:
    """A value, or None when it is not there."""
    if sys.platform == "win32":
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(getattr(winreg, hive), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    return None


def has_excel() -> bool:
    return read("HKEY_CLASSES_ROOT", r"Excel.Application\CurVer", "") is not None


def obstacles() -> list[Finding]:
    """The Trust Center settings that stop an add-in in XLSTART."""
    stopping = {
        ("", "DisableAllAddins"): Message("Excel is set to disable all add-ins"),
        ("", "RequireAddinSig"): Message("Excel is set to load only signed add-ins"),
        (r"\Trusted Locations", "AllLocationsDisabled"): Message("Excel is set to trust no folder"),
    }
    remedy = Message("Change that in File > Options > Trust Center, or ask whoever manages this computer.")
    return [
        Finding(fact, remedy)
        for (subkey, name), fact in stopping.items()
        if any(read("HKEY_CURRENT_USER", key + subkey, name) == 1 for key in _SECURITY)
    ]
