"""What the Windows registry says about Excel. It is only ever read."""

import contextlib
import os
import sys
from fnmatch import fnmatch

from gammaz.errors import Message
from gammaz.hosts.installation import Finding

_SECURITY = [
    r"Software\Policies\Microsoft\Office\16.0\Excel\Security",
    r"Software\Microsoft\Office\16.0\Excel\Security",
]

# Defender's attack surface reduction rules, as set by group policy, on this computer, and by Intune.
_DEFENDER = [
    r"Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR",
    r"Software\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR",
]
_INTUNE = r"Software\Policies\Microsoft\Windows Defender\Policy Manager"
_NO_CHILD_PROCESSES = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_BLOCKING = ("1", "6")  # block, and block with a warning; 2 only keeps a log


def values(hive: str, key: str) -> dict[str, str]:
    """A key's values as text, by their names in lower case. A key that cannot be read has none."""
    found: dict[str, str] = {}
    if sys.platform == "win32":
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(getattr(winreg, hive), key) as opened:
            for index in range(winreg.QueryInfoKey(opened)[1]):
                name, value, _ = winreg.EnumValue(opened, index)
                found[name.lower()] = str(value)
    return found


def has_excel() -> bool:
    return bool(values("HKEY_CLASSES_ROOT", r"Excel.Application\CurVer"))


def obstacles() -> list[Finding]:
    """The settings that stop the add-in in Excel, though the same call works outside it."""
    return [*_trust_center(), *_defender()]


def _trust_center() -> list[Finding]:
    stopping = {
        ("", "DisableAllAddins"): Message("Excel is set to disable all add-ins"),
        ("", "RequireAddinSig"): Message("Excel is set to load only signed add-ins"),
        (r"\Trusted Locations", "AllLocationsDisabled"): Message("Excel is set to trust no folder"),
    }
    remedy = Message("Change that in File > Options > Trust Center, or ask whoever manages this computer.")
    return [
        Finding(fact, remedy)
        for (subkey, name), fact in stopping.items()
        if any(values("HKEY_CURRENT_USER", key + subkey).get(name.lower()) == "1" for key in _SECURITY)
    ]


def _defender() -> list[Finding]:
    if _defender_list("Rules", "ASRRules").get(_NO_CHILD_PROCESSES) not in _BLOCKING:
        return []
    excluded = map(os.path.expandvars, _defender_list("ASROnlyExclusions", "ASROnlyExclusions"))
    if any(fnmatch(sys.executable.lower(), f"{path.lower()}*") for path in excluded):
        return []
    return [
        Finding(
            Message("Microsoft Defender is set to block Office from creating child processes"),
            Message("Ask whoever manages this computer to exclude {path} from that rule.", path=sys.prefix),
        )
    ]


def _defender_list(subkey: str, intune_name: str) -> dict[str, str]:
    """Intune keeps in one text, `name=value|name=value`, what the others keep as the values of a key."""
    text = values("HKEY_LOCAL_MACHINE", _INTUNE).get(intune_name.lower(), "").lower()
    found = {name: value for name, _, value in (item.partition("=") for item in text.split("|")) if name}
    for key in _DEFENDER:
        found = values("HKEY_LOCAL_MACHINE", rf"{key}\{subkey}") | found
    return found
