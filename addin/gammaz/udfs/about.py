"""Functions about the add-in itself."""

from gammaz.errors import Message
from gammaz.i18n.language import say
from gammaz.sheet.cells.arguments import language_argument
from gammaz.sheet.cells.values import Cell, Rows
from gammaz.udfs.declaration import REFUSALS, Help, value, worksheet_function
from gammaz.version import __version__


@worksheet_function(Help("The installed version of gammaz.", "A versão instalada do gammaz."))
def gz_version() -> str:
    return __version__


@worksheet_function(
    Help(
        "The latest refusals and their causes, newest first.",
        "As últimas recusas e suas causas, da mais recente à mais antiga.",
    ),
    returns_table=True,
    volatile=True,
    language=value(
        "The language of the causes: en or pt. Left out, each is in the language of its formula.",
        "O idioma das causas: en ou pt. Se omitido, cada uma vem no idioma da sua fórmula.",
    ),
)
def gz_why(language: Cell = None) -> Rows:
    spoken = language_argument(language)
    rows: Rows = [[say(Message("function"), spoken), say(Message("cause"), spoken)]]
    for refusal in REFUSALS:
        cause = say(refusal.message, spoken) if language and refusal.message else refusal.cause
        rows.append([refusal.function, cause])
    return rows
