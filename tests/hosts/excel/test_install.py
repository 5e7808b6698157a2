"""install, uninstall and doctor for Windows, against a temporary profile."""

import sys
from pathlib import Path

import pytest

from gammaz.cli import main
from gammaz.hosts.calc import install as calc
from gammaz.hosts.excel import addin, install, registry
from gammaz.hosts.installation import check_import

LOCKED = PermissionError(13, "The process cannot access the file")


@pytest.fixture
def profile(tmp_path, monkeypatch):
    folder = tmp_path / "Usuários" / "João da Conceição" / "AppData" / "Roaming"
    folder.mkdir(parents=True)
    monkeypatch.setenv("APPDATA", str(folder))
    monkeypatch.setenv("GAMMAZ_LIBREOFFICE", str(tmp_path))  # there is none: the real one is left alone
    return folder


@pytest.fixture
def xlstart(profile):
    folder = profile / "Microsoft" / "Excel" / "XLSTART"
    folder.mkdir(parents=True)
    (folder / "PERSONAL.XLSB").write_bytes(b"the user's own macros")
    return folder


@pytest.fixture
def installed(xlstart):
    install.write(xlstart / "gammaz.xlam", "pt")
    return xlstart / "gammaz.xlam"


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_install_makes_the_folder_that_excel_loads(profile, capsys):
    assert main(["install", "excel"]) == 0
    path = profile / "Microsoft" / "Excel" / "XLSTART" / "gammaz.xlam"
    assert addin.is_built_for(path, install.target_for("en"))
    assert str(path) in capsys.readouterr().out


def test_installing_twice_then_uninstalling_leaves_the_profile_as_it_was(profile, xlstart, capsys):
    before = files(profile)
    assert main(["install"]) == main(["install", "--language", "pt"]) == 0
    assert sorted(path.name for path in xlstart.iterdir()) == ["PERSONAL.XLSB", "gammaz.xlam"]
    assert addin.is_built_for(xlstart / "gammaz.xlam", install.target_for("pt"))
    assert main(["uninstall"]) == main(["uninstall"]) == 0
    assert files(profile) == before
    assert "Excel: nothing to remove." in capsys.readouterr().out


def test_another_file_of_that_name_is_neither_replaced_nor_removed(profile, xlstart, capsys):
    (xlstart / "gammaz.xlam").write_bytes(b"the office's own")
    before = files(profile)
    assert main(["install", "excel"]) == 2
    assert "was not made by gammaz" in capsys.readouterr().err
    assert main(["uninstall"]) == 0
    assert files(profile) == before


def test_an_add_in_that_excel_holds_open_is_left_whole(profile, installed, monkeypatch, capsys):
    def locked(*_):
        raise LOCKED

    before = files(profile)
    monkeypatch.setattr(Path, "replace", locked)
    assert main(["install", "excel"]) == 2
    monkeypatch.setattr(Path, "unlink", locked)
    assert main(["uninstall"]) == 2
    assert capsys.readouterr().err.count("close it and try again") == 2
    assert files(profile) == before


def test_the_microsoft_store_python_is_refused(profile, monkeypatch, capsys):
    monkeypatch.setattr(
        sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12"
    )
    assert main(["install", "excel"]) == 2
    assert "python.org" in capsys.readouterr().err
    assert files(profile) == {}


def test_elsewhere_than_windows_it_points_to_output_and_lite(profile, monkeypatch, capsys):
    monkeypatch.delenv("APPDATA")
    assert main(["install", "excel"]) == main(["install"]) == 2
    assert capsys.readouterr().err.count("xlwings Lite") == 2


def test_output_builds_without_installing(profile, tmp_path):
    assert main(["install", "excel", "--output", str(tmp_path)]) == 0
    assert addin.is_ours(tmp_path / "gammaz.xlam")
    assert files(profile) == {}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--output", "model.xlsx"], "must end in .xlam"),
        (["--output", "g.xlam", "--python", "python"], "not the full path"),
        (["--output", "g.xlam", "--python", r'C:\a" & "b.exe'], "not the full path"),
        (["--python", r"C:\Python\python.exe"], "goes with --output"),
    ],
)
def test_bad_options_are_refused(profile, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(profile)
    assert main(["install", "excel", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert files(profile) == {}


def test_doctor_speaks_the_language_of_the_computer(xlstart, monkeypatch, capsys):
    monkeypatch.setenv("LC_ALL", "pt_BR.UTF-8")
    assert main(["doctor"]) == 1
    assert "não está instalado. Execute `gammaz install excel`." in capsys.readouterr().out


def test_doctor_names_each_fault(installed, monkeypatch, capsys):
    install.write(installed, "en", r"C:\An old place\python.exe")
    monkeypatch.setattr(registry, "values", lambda hive, key: {"requireaddinsig": "1"})
    monkeypatch.setattr(Path, "is_file", lambda path: False)
    assert main(["doctor", "excel"]) == 1
    printed = capsys.readouterr().out
    for fault in ("in another Python", ".dll is missing", "only signed"):
        assert fault in printed


@pytest.mark.parametrize(("is_absent", "code"), [(True, 0), (False, 1)])
def test_a_ready_calc_does_not_hide_a_broken_excel(xlstart, monkeypatch, is_absent, code):
    monkeypatch.setattr(calc, "is_present", lambda: True)
    monkeypatch.setattr(calc, "examine", list)
    monkeypatch.setattr(Path, "is_file", lambda path: False)  # no DLL
    if not is_absent:
        install.write(xlstart / "gammaz.xlam", "en")
    assert main(["doctor"]) == code


ADDIN = Path("XLSTART", "gammaz.xlam")
RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"


@pytest.mark.parametrize(
    ("keys", "blocks"),
    [
        ({"Rules": {RULE.lower(): "1"}}, True),
        ({"Rules": {RULE.lower(): "2"}}, False),
        ({"Rules": {RULE.lower(): "1"}, "ASROnlyExclusions": {sys.prefix.lower(): "0"}}, False),
        ({"Policy Manager": {"asrrules": f"other=2|{RULE}=6"}}, True),
        ({"Policy Manager": {"asrrules": f"{RULE}=1", "asronlyexclusions": f"D:\\x|{sys.prefix}"}}, False),
    ],
)
def test_defenders_rule_against_child_processes_is_found(monkeypatch, keys, blocks):
    monkeypatch.setattr(registry, "values", lambda hive, key: keys.get(key.rpartition("\\")[2], {}))
    assert ["Defender" in str(found.message) for found in registry.obstacles(ADDIN)] == [True] * blocks


@pytest.mark.parametrize(("excluded", "blocks"), [(sys.prefix, True), (ADDIN.parent, False)])
def test_defenders_rule_against_win32_calls_is_found(monkeypatch, excluded, blocks):
    rules = {"asrrules": "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B=1", "asronlyexclusions": str(excluded)}
    monkeypatch.setattr(registry, "values", lambda hive, key: rules if key.endswith("Manager") else {})
    said = [str(found.message) for found in registry.obstacles(ADDIN)]
    assert ["Win32" in each and str(ADDIN) in each for each in said] == [True] * blocks


@pytest.mark.parametrize(
    ("cause", "remedy"),
    [
        ("An Application Control policy has blocked this file.", "Smart App Control"),
        ("Uma política de Controle de Aplicativo bloqueou este arquivo.", "Smart App Control"),
        ("The specified module could not be found.", "afresh"),
    ],
)
def test_a_file_that_windows_blocks_is_not_met_with_installing_again(cause, remedy):
    failing = f"sys; raise ImportError({'DLL load failed while importing _fblas: ' + cause!a})"
    assert remedy in str(check_import(failing).remedy)
