"""The built .xlam, read back by oletools and linted by pyvbaanalysis."""

import inspect
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
import xlwings
from oletools.olevba import VBA_Parser
from pyvbaanalysis import analyze_module, analyze_office_file

from gammaz import udfs
from gammaz.hosts.excel import vba

X14 = "{http://schemas.microsoft.com/office/spreadsheetml/2009/9/main}"


@pytest.fixture(scope="module", params=["en", "pt"])
def language(request):
    return request.param


@pytest.fixture(scope="module")
def modules(built, language):
    parser = VBA_Parser(str(built[language]))
    return {Path(name).stem: code.replace("\r", "") for _, _, name, code in parser.extract_macros()}


@pytest.fixture(scope="module")
def argument_help(built, language):
    with zipfile.ZipFile(built[language]) as addin:
        workbook = ElementTree.fromstring(addin.read("xl/workbook.xml"))
    return {
        name.get("name"): [item.text for item in name.iter(f"{X14}argumentDescription")]
        for name in workbook.iter(f"{X14}definedName")
    }


def test_it_is_a_sound_add_in_package(built, language):
    with zipfile.ZipFile(built[language]) as addin:
        assert addin.testzip() is None
        assert b"application/vnd.ms-excel.addin.macroEnabled.main+xml" in addin.read("[Content_Types].xml")


def test_the_vba_passes_the_linter(built, language):
    findings = analyze_office_file(str(built[language]))
    assert {vba.BRIDGE, vba.WRAPPERS} <= set(findings)
    assert {name: [found.message for found in each] for name, each in findings.items() if each} == {}


def test_only_the_declared_functions_are_offered(modules):
    offered = [
        name
        for code in modules.values()
        if "Option Private Module" not in code
        for name in re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", code, re.MULTILINE)
    ]
    assert sorted(offered) == sorted([*udfs.FUNCTIONS, "GammazRepair"])


def test_each_wrapper_follows_its_python_signature(modules):
    for name, function in udfs.FUNCTIONS.items():
        header, body = re.search(
            rf"Function {name}\((.*?)\) As Variant(.*?)End F", modules[vba.WRAPPERS], re.S
        ).groups()
        parameters = inspect.signature(getattr(udfs, name.lower())).parameters.values()
        declared = re.findall(r"(Optional )?(\w+) As Variant", header)
        assert [(bool(optional), word.rstrip("_")) for optional, word in declared] == [
            (parameter.default is not parameter.empty, parameter.name) for parameter in parameters
        ]
        assert re.findall(r"GammazCells\((\w+)\)", body) == [word for _, word in declared]
        assert f'{name} = GammazAsk("{name}", {function.returns_table}, ' in body
        assert ("Application.Volatile" in body) == function.volatile


def test_names_are_within_the_limits_of_excel():
    for name, function in udfs.FUNCTIONS.items():
        words = [vba.argument_name(argument.name).lower() for argument in function.arguments]
        assert re.fullmatch(r"GZ_[A-Z0-9_]{1,252}", name)
        assert all(re.fullmatch(r"[a-z][a-z0-9_]*", word) for word in words), name
        assert len({*words, name.lower()}) == len(words) + 1, name  # VBA ignores case
        assert len(words) <= 60 and len(",".join(words)) <= 254, name


def test_help_is_there_and_within_the_limits_of_excel(modules, argument_help, language):
    described = dict(re.findall(r'Attribute (\w+)\.VB_Description = "(.*)"', modules[vba.WRAPPERS]))
    for name, function in udfs.FUNCTIONS.items():
        # A letter outside the code page would have come back as a question mark.
        assert described[name].replace('""', '"') == vba.spelled_out(getattr(function.help, language))
        assert argument_help.get(name, []) == [getattr(a.help, language) for a in function.arguments]
        assert all(0 < len(text) <= 255 for text in [described[name], *argument_help.get(name, [])]), name


def test_no_line_is_longer_than_vba_allows(modules):
    assert max(len(line) for code in modules.values() for line in code.splitlines()) <= 1023


def test_nothing_is_read_from_a_workbook_or_its_folder(modules):
    binding = {"GammazLinks", "GammazFormulas", "GammazMacros"}
    assert set(modules) == {"ThisWorkbook", "Sheet1", vba.BRIDGE, vba.WRAPPERS, *binding}
    assert not re.search(
        r"Workbook|Environ|CurDir|GetSetting|\bOpen\b", modules[vba.BRIDGE] + modules[vba.WRAPPERS]
    )


def test_the_dll_is_declared_as_the_installed_xlwings_declares_it(modules):
    def declarations(code):
        found = re.findall(r"PtrSafe Function XLPyDLLActivateAuto (.*)", code)
        return {re.sub(r'Optional | = (""|1)', "", line).strip() for line in found}

    theirs = declarations(Path(xlwings.__file__).with_name("xlwings.bas").read_text(encoding="cp1252"))
    assert declarations(modules[vba.BRIDGE]) == theirs
    assert len(theirs) == 2  # 32 and 64 bits


def test_greek_is_spelled_out():
    assert vba.spelled_out("γz ≤ 1,1; λ, α e ΔM são m⁴") == "gamma_z <= 1,1; lambda, alpha e delta_M são m4"


def test_a_reserved_word_can_name_an_argument():
    def problems(word):
        return analyze_module(
            f"Option Explicit\nFunction F({word} As Variant)\n    F = {word}\nEnd Function\n"
        )

    assert problems("to")
    assert not problems(vba.argument_name("to"))
