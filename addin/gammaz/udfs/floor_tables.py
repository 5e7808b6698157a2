"""γz and drift from one row per floor."""

from collections.abc import Iterator

from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.sheet.floors.check import (
    DEFAULT_GAMMA_F3,
    Factors,
    SwayCheck,
    check_direction,
    read_factors,
    worst,
)
from gammaz.sheet.floors.ranges import read_ranges, with_unit
from gammaz.sheet.floors.reader import FloorRange, direction_of_ranges, drift_of_ranges, find_floors, pick
from gammaz.sheet.floors.tqs.check import check_case, pick_cases
from gammaz.sheet.floors.tqs.listing import read_listing
from gammaz.sheet.results.drift import drift_rows
from gammaz.sheet.results.floor_rows import check_rows, floor_value, step_rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function

_TABLE = cell_range(
    "The floor table with its header: level, vertical load, and a horizontal force and a displacement "
    "for each direction. Or ETABS's two tables, or TQS's stability listing.",
    "A tabela de pavimentos com o cabeçalho: nível, carga vertical, e uma força horizontal e um "
    "deslocamento por direção. Ou as duas tabelas do ETABS, ou a listagem de estabilidade "
    "do TQS.",
)
_LEVELS = cell_range(
    "The floors' levels (m), in any order. The base is level 0, or the lowest row if nothing acts or "
    "moves there.",
    "Os níveis dos pavimentos (m), em qualquer ordem. A base é o nível 0, ou a linha mais baixa se nela "
    "nada atua nem se move.",
)
_UNIT = value(
    "The displacements' unit: m, cm or mm. By default their header's, or else m.",
    "A unidade dos deslocamentos: m, cm ou mm. Por padrão a do cabeçalho, ou então m.",
)
_DIRECTION = value(
    "A direction as GZ_FLOOR_CHECK names it, such as X or Y-. By default the worst.",
    "Uma direção como GZ_FLOOR_CHECK a nomeia, como X ou Y-. Por padrão a pior.",
)
_VERTICAL_FACTOR = value(
    "Multiplies the vertical loads: 1.4 for characteristic ones. By default 1, for design values.",
    "Multiplica as cargas verticais: 1,4 para as características. Por padrão 1, para valores de cálculo.",
)
_GAMMA_F3 = value(
    "Divides the added moment: 1 by default, or 1.1.", "Divide o acréscimo de momento: 1 por padrão, ou 1,1."
)
_GAMMA_F3_OR_LISTED = value(
    "Divides the added moment: 1 or 1.1. By default 1, or a listing's own.",
    "Divide o acréscimo de momento: 1 ou 1,1. Por padrão 1, ou o da própria listagem.",
)


@worksheet_function(
    Help(
        "The coefficient gamma-z (NBR 6118, 15.5.3) from four columns or rows with one cell per floor.",
        "O coeficiente gama-z (NBR 6118, 15.5.3) a partir de quatro colunas ou linhas com uma célula por "
        "pavimento.",
    ),
    levels=_LEVELS,
    vertical_loads=cell_range(
        "Each floor's own vertical load (kN).", "A carga vertical própria de cada pavimento (kN)."
    ),
    horizontal_forces=cell_range(
        "Each floor's horizontal force (kN).", "A força horizontal de cada pavimento (kN)."
    ),
    displacements=cell_range(
        "Each floor's first-order displacement under those very forces, with reduced stiffness.",
        "O deslocamento de primeira ordem de cada pavimento sob essas mesmas forças, com rigidez reduzida.",
    ),
    unit=_UNIT,
    vertical_factor=_VERTICAL_FACTOR,
    gamma_f3=_GAMMA_F3,
)
def gz_gamma_z(
    levels: Cells,
    vertical_loads: Cells,
    horizontal_forces: Cells,
    displacements: Cells,
    unit: Cell = None,
    vertical_factor: Cell = None,
    gamma_f3: Cell = 1,
) -> float:
    table = read_ranges(
        {
            "levels": ("level", levels),
            "vertical_loads": ("vertical", vertical_loads),
            "horizontal_forces": ("horizontal", horizontal_forces),
            "displacements": ("displacement", displacements),
        }
    )
    with refusing_in(table.language):
        direction = direction_of_ranges(with_unit(table, unit))
        return check_direction(direction, read_factors(vertical_factor, gamma_f3)).gamma_z


@worksheet_function(
    Help(
        "Gamma-z, the verdict and the amplifier for each direction of a floor table.",
        "O gama-z, a classificação e o majorador para cada direção de uma tabela de pavimentos.",
    ),
    returns_table=True,
    table=_TABLE,
    vertical_factor=_VERTICAL_FACTOR,
    gamma_f3=_GAMMA_F3_OR_LISTED,
)
def gz_floor_check(table: Cells, vertical_factor: Cell = None, gamma_f3: Cell = DEFAULT_GAMMA_F3) -> Rows:
    found = find_floors(table)
    with refusing_in(found.language):
        factors = read_factors(vertical_factor, gamma_f3)
        return check_rows(list(_checks(table, found, factors)), found.language)


@worksheet_function(
    Help(
        "The working of gamma-z floor by floor, with each storey's Q, B2 and fictitious force.",
        "O cálculo do gama-z pavimento a pavimento, com Q, B2 e a força fictícia de cada andar.",
    ),
    returns_table=True,
    table=_TABLE,
    direction=_DIRECTION,
    vertical_factor=_VERTICAL_FACTOR,
    gamma_f3=_GAMMA_F3,
)
def gz_floor_steps(
    table: Cells, direction: Cell = None, vertical_factor: Cell = None, gamma_f3: Cell = 1
) -> Rows:
    found = find_floors(table)
    with refusing_in(found.language):
        factors = read_factors(vertical_factor, gamma_f3)
        chosen = pick(found.directions(factors), direction)
        return step_rows(worst([check_direction(each, factors) for each in chosen]), found.language)


@worksheet_function(
    Help(
        "One result of a floor table, by its name, for use in a formula.",
        "Um resultado de uma tabela de pavimentos, pelo nome, para usar numa fórmula.",
    ),
    table=_TABLE,
    item=value(
        "gamma_z, amplifier, lambda, M1, dM, verdict, direction, or a listing's FAVt. Or, as 1 or 0: passes "
        "(gamma-z is up to 1.3) and trusted (there is no warning).",
        "gama_z, majorador, lambda, M1, dM, classificação, direção, ou o FAVt de uma listagem. Ou, como 1 "
        "ou 0: passa (gama-z até 1,3) e confiável (não há aviso).",
    ),
    direction=_DIRECTION,
    vertical_factor=_VERTICAL_FACTOR,
    gamma_f3=_GAMMA_F3_OR_LISTED,
)
def gz_floor_value(
    table: Cells,
    item: Cell,
    direction: Cell = None,
    vertical_factor: Cell = None,
    gamma_f3: Cell = DEFAULT_GAMMA_F3,
) -> float | str:
    found = find_floors(table)
    with refusing_in(found.language):
        factors = read_factors(vertical_factor, gamma_f3)
        return floor_value(item, _checks(table, found, factors, direction), found.language)


def _checks(table: Cells, found: FloorRange, factors: Factors, direction: Cell = None) -> Iterator[SwayCheck]:
    """The table is read at once, and each direction is checked when it is asked for."""
    if found.is_only_listing:
        listing = read_listing(table)
        return (check_case(listing, case, factors) for case in pick_cases(listing, direction))
    return (check_direction(each, factors) for each in pick(found.directions(factors), direction))


@worksheet_function(
    Help(
        "Each floor's sway against H/1700, and each storey's drift against Hi/850 (NBR 6118, table 13.3).",
        "O deslocamento de cada pavimento ante H/1700, e o relativo ante Hi/850 (NBR 6118, tabela 13.3).",
    ),
    returns_table=True,
    levels=_LEVELS,
    displacements=cell_range(
        "Each floor's displacement under the frequent wind, which is 0.3 of the characteristic one.",
        "O deslocamento de cada pavimento sob o vento frequente, que é 0,3 do característico.",
    ),
    unit=_UNIT,
)
def gz_drift(levels: Cells, displacements: Cells, unit: Cell = None) -> Rows:
    table = read_ranges({"levels": ("level", levels), "displacements": ("displacement", displacements)})
    with refusing_in(table.language):
        return drift_rows(drift_of_ranges(with_unit(table, unit)), table.language)
