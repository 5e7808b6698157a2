import pytest

from gammaz.cli import main

PYTHON = r"C:\Usuários\João D'Ávila & Cia γ\gammaz\Scripts\python.exe"


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The add-in in each language, as the command builds it for another computer."""
    paths = {language: tmp_path_factory.mktemp(language) / "gammaz.xlam" for language in ("en", "pt")}
    for language, path in paths.items():
        assert (
            main(["install", "excel", f"--output={path}", f"--python={PYTHON}", "--language", language]) == 0
        )
    return paths


@pytest.fixture(autouse=True)
def english_computer(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
