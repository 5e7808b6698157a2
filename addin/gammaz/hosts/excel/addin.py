"""Builds gammaz.xlam, and reads one back. Neither needs Excel."""

import io
import re
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from pyopenvba import ExcelFile
from pyopenvba.exceptions import PyOpenVBAError

from gammaz.hosts.excel import vba
from gammaz.i18n.language import Language
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Function


def build(target: vba.Target) -> bytes:
    built = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "gammaz.xlam")
        _write_vba(path, vba.modules(target))
        with zipfile.ZipFile(path) as plain, zipfile.ZipFile(built, "w", zipfile.ZIP_DEFLATED) as addin:
            for name in plain.namelist():
                addin.writestr(name, _finished(name, plain.read(name), target.language))
    return built.getvalue()


def is_ours(path: Path) -> bool:
    return vba.BRIDGE in _read_vba(path)


def is_built_for(path: Path, target: vba.Target) -> bool:
    found = _read_vba(path)
    return all(found.get(name, "").endswith(source) for name, source in vba.modules(target).items())


def _write_vba(path: Path, modules: dict[str, str]) -> None:
    with ExcelFile.create_new(path) as addin:
        project = addin.vba_project()
        project.delete_module("Module1")
        for name, source in modules.items():
            if name in addin.module_names():
                addin.set_module(name, source)
            else:
                project.add_module(name, source)
        addin.save()


def _read_vba(path: Path) -> dict[str, str]:
    try:
        with ExcelFile(path) as addin:
            return {name: addin.get_module(name) for name in addin.module_names()}
    except (OSError, zipfile.BadZipFile, PyOpenVBAError):
        return {}


def _finished(part: str, content: bytes, language: Language) -> bytes:
    if part == "xl/workbook.xml":
        return content.replace(b"<extLst>", b"<extLst>" + _argument_help(language).encode())
    if part == "docProps/core.xml":  # the blank add-in names its own author
        return re.sub(rb"(<dc:creator>|<cp:lastModifiedBy>)[^<]*", rb"\1gammaz", content)
    return content


def _argument_help(language: Language) -> str:
    """Where Excel keeps what Application.MacroOptions says of each argument."""
    names = "".join(_described(function, language) for function in FUNCTIONS.values() if function.arguments)
    return (
        '<ext uri="{8193D73E-4604-4355-AFF4-8A2333D13BE4}"'
        ' xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main">'
        f"<x14:definedNames>{names}</x14:definedNames></ext>"
    )


def _described(function: Function, language: Language) -> str:
    texts = [escape(getattr(argument.help, language)) for argument in function.arguments]
    items = "".join(
        f'<x14:argumentDescription index="{index}">{text}</x14:argumentDescription>'
        for index, text in enumerate(texts)
    )
    return (
        f'<x14:definedName name="{function.name}"><x14:argumentDescriptions count="{len(texts)}">'
        f"{items}</x14:argumentDescriptions></x14:definedName>"
    )
