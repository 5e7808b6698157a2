"""Functions that say why a structure sways, and what to change."""

from typing import TYPE_CHECKING

from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function
from gammaz.udfs.lazy import OnFirstUse

if TYPE_CHECKING:
    from gammaz import api
    from gammaz.sheet.results import advice, shares
else:
    api = OnFirstUse("gammaz.api")
    advice, shares = OnFirstUse("gammaz.sheet.results.advice"), OnFirstUse("gammaz.sheet.results.shares")

_MODEL = cell_range("The range that holds the model sheet.", "O intervalo que contém a planilha do modelo.")


@worksheet_function(
    Help(
        "Which sections to enlarge to bring gamma-z and FAVt down to a target, best gain per cubic metre "
        "first.",
        "Quais seções aumentar para baixar o gama-z e o FAVt até uma meta, começando pelo maior ganho por "
        "metro cúbico.",
    ),
    returns_table=True,
    model=_MODEL,
    target=value("The gamma-z to reach; 1.1 by default.", "O gama-z a atingir; 1,1 por padrão."),
    drift=value(
        "yes to bring drift within its limits too; no by default.",
        "sim para atender também aos limites de deslocamento; não por padrão.",
    ),
)
def gz_frame_advice(model: Cells, target: Cell = 1.1, drift: Cell = "no") -> Rows:
    opened = api.Model(model)
    return advice.advice_rows(opened.advice(target, drift), opened.language)


@worksheet_function(
    Help(
        "Gamma-z with columns turned by 90 degrees, and with the next class of concrete.",
        "O gama-z com pilares girados de 90 graus, e com a próxima classe de concreto.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_alternatives(model: Cells) -> Rows:
    opened = api.Model(model)
    return advice.alternative_rows(opened.alternatives(), opened.language)


@worksheet_function(
    Help(
        "Where the sway comes from: each member's share of the added moment, largest first.",
        "De onde vem o deslocamento: a parcela de cada elemento no acréscimo de momento, da maior à menor.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=value(
        "A combination. By default, the one that gives the verdict.",
        "Uma combinação. Por padrão, a que define a classificação.",
    ),
    by=value("member (default), block or storey.", "elemento (padrão), bloco ou pavimento."),
)
def gz_frame_shares(model: Cells, combination: Cell = None, by: Cell = "member") -> Rows:
    opened = api.Model(model)
    return shares.share_rows(opened.shares(combination, by), opened.language, is_frame=opened.is_frame)
