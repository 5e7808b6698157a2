"""The workbooks that `gammaz new` writes, by name."""

from collections.abc import Callable

from gammaz.books.self_check import workbook as self_check
from gammaz.books.templates.hand_check import hand_check
from gammaz.books.templates.model import building, frame
from gammaz.books.templates.pre_design import pre_design
from gammaz.i18n.language import Language

TEMPLATES: dict[str, Callable[[Language], bytes]] = {
    "building": building,
    "frame": frame,
    "hand-check": hand_check,
    "pre-design": pre_design,
    "self-check": self_check.build,
}


def file_name(template: str, language: Language) -> str:
    return f"{template}{'-pt' if language == 'pt' else ''}.xlsx"


def published() -> dict[str, tuple[str, Language]]:
    """The files in `workbooks/`, each with its template and language."""
    languages: tuple[Language, ...] = ("en", "pt")
    pairs = ((template, language) for template in TEMPLATES for language in languages)
    return {file_name(*pair): pair for pair in pairs if pair != ("self-check", "pt")}
