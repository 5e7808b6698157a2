"""Functions about the add-in itself."""

from gammaz.sheet.cells.values import Rows
from gammaz.udfs.declaration import REFUSALS, Help, worksheet_function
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
)
def gz_why() -> Rows:
    rows: Rows = [[refusal.function, refusal.cause] for refusal in REFUSALS]
    return [["function", "cause"], *rows]
