"""The manual's links lead somewhere, and its commands, formulas and names are the product's."""

import doctest
import importlib.util
import json
import re
import shlex
from urllib.parse import unquote

import pytest

import gammaz
from gammaz.cli import main, make_parser
from gammaz.udfs import FUNCTIONS
from tests.manual.pages import PAGES, ROOT, Page

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
FLOOR_TABLE = Page("docs/learn/check-a-floor-table.md").tables[0]


@pytest.fixture(autouse=True)
def in_the_clone(monkeypatch):
    monkeypatch.chdir(ROOT)


def code_of(page):
    lines = [line for kind in ("sh", "bat") for block in page.blocks(kind) for line in block.splitlines()]
    return [*re.findall(r"`([^`]+)`", page.prose), *(line.partition("#")[0].strip() for line in lines)]


def links_of(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.text):
        path, _, anchor = unquote(target).partition("#")
        yield (page.path.parent / path).resolve() if path else page.path, anchor


@each_page
def test_links_lead_to_files_and_headings(page):
    broken = [
        (path.name, anchor)
        for path, anchor in links_of(page)
        if not path.exists() or (anchor and anchor not in Page(path).anchors)
    ]
    assert broken == []


def test_every_page_and_picture_is_linked_to():
    linked = {path for page in PAGES for path, _ in links_of(page)}
    assert [path.name for path in ROOT.glob("docs/*/*") if path not in linked] == []


def test_the_sections_that_the_source_cites_exist():
    source = " ".join(" ".join(path.read_text("utf-8").split()) for path in ROOT.glob("addin/**/*.py"))
    cited = set(re.findall(r'(docs/[\w/-]+\.md)(?:, "([^"]+)")?', source))
    assert len(cited) > 5
    assert [each for each in cited if f"# {each[1]}" not in Page(each[0]).text] == []


@each_page
def test_paths_exist(page):
    paths = re.findall(r"(?:workbooks|tests|\.ci)/[\w./-]*", " ".join(code_of(page)))
    assert [path for path in paths if "X_Y" not in path and not (ROOT / path).exists()] == []


@each_page
def test_commands_are_understood(page):
    for code in code_of(page):
        if found := re.search(r"(?:^gammaz|-m gammaz|dev\.py) (?!test|lint|windows|survey)(\w.*)", code):
            words = shlex.split(found[1], posix=False)
            assert make_parser().parse_args([*words, "FILE"] if words == ["check"] else words).run, code
        elif found := re.match(r"python -m ((?:gammaz|tests)\.\S+)", code):
            assert importlib.util.find_spec(found[1]), code


@each_page
def test_formulas_call_functions_that_exist_with_their_arguments(page):
    assert set(re.findall(r"GZ_[A-Z_]*[A-Z]\b", page.text)) - {"GZ_NAME"} <= set(FUNCTIONS)
    for name, typed in re.findall(r"=(GZ_\w+)\(([^)]*)\)", page.prose):
        count = len(typed.split(";" if page.is_portuguese else ",")) if typed else 0
        arguments = FUNCTIONS[name].arguments
        assert sum(not each.optional for each in arguments) <= count <= len(arguments), name


def test_formulas_give_the_answers_beside_them():
    answered = r"`=(GZ_\w+)\(([^)]*)\)`(?: gives| dá|\. It gives|\. O resultado é) ([\d.,]*\d)"
    found = [(page, *each) for page in PAGES for each in re.findall(answered, page.prose)]
    assert len(found) == 6
    for page, name, typed, answer in found:
        cells = page.cells(typed.replace('"', "").split(";" if page.is_portuguese else ","))
        value = FUNCTIONS[name].call(*(FLOOR_TABLE if cell == "A1:E5" else cell for cell in cells))
        whole, _, decimals = answer.replace(",", ".").partition(".")
        assert round(value, len(decimals)) == float(f"{whole}.{decimals}"), name


def test_the_command_prints_what_its_page_shows(capsys):
    typed, shown = Page("docs/do/command-line.md").blocks("console")[0].split("\n", 1)
    assert main(typed.split()[2:]) == 0
    assert capsys.readouterr().out.replace("\\", "/") == shown


def test_every_option_and_json_key_is_documented(capsys):
    page = Page("docs/do/command-line.md")
    with pytest.raises(SystemExit):
        main(["check", "--help"])
    options = set(re.findall(r"--[\w-]+", capsys.readouterr().out)) - {"--help"}
    assert options == set(re.findall(r"--\w[\w-]+", page.text))
    main(["check", "--json", "workbooks/frame.xlsx", "workbooks/hand-check.xlsx", "LICENSE"])
    keys = set()
    json.loads(capsys.readouterr().out, object_hook=keys.update)
    assert keys - {"item"} <= set(code_of(page))


def test_the_python_page_runs_and_names_every_method():
    page = Page("docs/look-up/python.md")
    failed, tried = doctest.testfile(str(page.path), module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)
    public = {name for name in vars(gammaz.Model) if not name.startswith("_")}
    assert public <= {code.partition("(")[0] for code in code_of(page)}
