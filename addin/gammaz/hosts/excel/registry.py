"""What the Windows registry says about Excel. It is only ever read."""

import contextlib
import os
import sys
from fnmatch import fnmatch
from pathlib import Path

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
_NO_WIN32_CALLS = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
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


def obstacles(addin: Path) -> list[Finding]:
    """The settings that stop the add-in in Excel, though the same call works outside it."""
    no_python = Message("Microsoft Defender is set to block Office from creating child processes")
    no_dll = Message("Microsoft Defender is set to block Win32 API calls from Office macros")
    return [
        *_trust_center(),
        *_defender(_NO_CHILD_PROCESSES, no_python, sys.executable, sys.prefix),
        *_defender(_NO_WIN32_CALLS, no_dll, str(addin), str(addin)),
    ]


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


def _defender(rule: str, fact: Message, file: str, to_exclude: str) -> list[Finding]:
    """Whether a rule blocks `file`, which is the path `to_exclude` or lies under it."""
    if _defender_list("Rules", "ASRRules").get(rule) not in _BLOCKING:
        return []
    excluded = map(os.path.expandvars, _defender_list("ASROnlyExclusions", "ASROnlyExclusions"))
    if any(fnmatch(file.lower(), f"{path.lower()}*") for path in excluded):
        return []
    remedy = Message("Ask whoever manages this computer to exclude {path} from that rule.", path=to_exclude)
    return [Finding(fact, remedy)]


def _defender_list(subkey: str, intune_name: str) -> dict[str, str]:
    """Intune keeps in one text, `name=value|name=value`, what the others keep as the values of a key."""
    text = values("HKEY_LOCAL_MACHINE", _INTUNE).get(intune_name.lower(), "").lower()
    found = {name: value for name, _, value in (item.partition("=") for item in text.split("|")) if name}
    for key in _DEFENDER:
        found = values("HKEY_LOCAL_MACHINE", rf"{key}\{subkey}") | found
    return found
