"""Concrete's moduli, wind and out-of-plumb."""

from gammaz.codes.nbr6118 import concrete, imperfection
from gammaz.codes.nbr6123.drag import drag_coefficient
from gammaz.sheet.cells.arguments import flag_argument, keyword_argument, number_argument, whole_argument
from gammaz.sheet.cells.choices import AGGREGATES, CATEGORIES, SIZE_CLASSES, TURBULENCES
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.sheet.results.wind import Site, read_minimum_height, wind_rows
from gammaz.udfs.alpha import HEIGHT
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function

_FCK = value("The concrete's fck (MPa), up to 90.", "O fck do concreto (MPa), até 90.")
_AGGREGATE = value(
    "granite (default), gneiss, basalt, diabase, limestone or sandstone.",
    "granito (padrão), gnaisse, basalto, diabásio, calcário ou arenito.",
)


@worksheet_function(
    Help(
        "Concrete's initial modulus Eci, in MPa (NBR 6118, 8.2.8).",
        "O módulo inicial Eci do concreto, em MPa (NBR 6118, 8.2.8).",
    ),
    fck=_FCK,
    aggregate=_AGGREGATE,
)
def gz_eci(fck: Cell, aggregate: Cell = "granite") -> float:
    return concrete.eci(number_argument(fck, "fck"), keyword_argument(aggregate, "aggregate", AGGREGATES))


@worksheet_function(
    Help(
        "Concrete's secant modulus Ecs, in MPa (NBR 6118, 8.2.8).",
        "O módulo secante Ecs do concreto, em MPa (NBR 6118, 8.2.8).",
    ),
    fck=_FCK,
    aggregate=_AGGREGATE,
)
def gz_ecs(fck: Cell, aggregate: Cell = "granite") -> float:
    return concrete.ecs(number_argument(fck, "fck"), keyword_argument(aggregate, "aggregate", AGGREGATES))


@worksheet_function(
    Help(
        "The drag coefficient Ca of a building with a rectangular plan, from the charts of NBR 6123.",
        "O coeficiente de arrasto Ca de um edifício de planta retangular, pelos ábacos da NBR 6123.",
    ),
    width=value(
        "The plan's side across the wind, l1 (m).", "O lado da planta perpendicular ao vento, l1 (m)."
    ),
    depth=value("The plan's side along the wind, l2 (m).", "O lado da planta paralelo ao vento, l2 (m)."),
    height=value("The height above the ground, h (m).", "A altura sobre o terreno, h (m)."),
    turbulence=value(
        "The wind's turbulence: low (default) or high.", "A turbulência do vento: baixa (padrão) ou alta."
    ),
)
def gz_drag(width: Cell, depth: Cell, height: Cell, turbulence: Cell = "low") -> float:
    return drag_coefficient(
        number_argument(width, "width", above=0),
        number_argument(depth, "depth", above=0),
        number_argument(height, "height", above=0),
        keyword_argument(turbulence, "turbulence", TURBULENCES),
    )


@worksheet_function(
    Help(
        "The characteristic static wind force at each level (NBR 6123).",
        "A força estática característica do vento em cada nível (NBR 6123).",
    ),
    returns_table=True,
    levels=cell_range(
        "The floors' heights above the ground (m).", "As alturas dos pavimentos sobre o terreno (m)."
    ),
    v0=value("The basic wind speed (m/s).", "A velocidade básica do vento (m/s)."),
    category=value(
        "The terrain's category, I to V or 1 to 5.", "A categoria do terreno, de I a V ou de 1 a 5."
    ),
    size_class=value(
        "A (largest side of the face up to 20 m), B (up to 50 m) or C.",
        "A (maior dimensão da fachada até 20 m), B (até 50 m) ou C.",
    ),
    drag=value(
        "The drag coefficient Ca, as from GZ_DRAG.", "O coeficiente de arrasto Ca, como o de GZ_DRAG."
    ),
    width=cell_range(
        "The width of the face that the wind meets (m): one value, or one per level.",
        "A largura da fachada que o vento atinge (m): um valor, ou um por nível.",
    ),
    s1=value("The topographic factor; 1 by default.", "O fator topográfico; 1 por padrão."),
    s3=value("The statistical factor; 1 by default.", "O fator estatístico; 1 por padrão."),
    exposed_heights=cell_range(
        "Each level's height of facade (m). By default half the storey below and half the one above.",
        "A altura de fachada de cada nível (m). Por padrão, meio andar abaixo e meio acima.",
    ),
    minimum_height=value(
        "S2 is constant under this height (m): by default 5, or 10 in category V. 0 for none.",
        "S2 é constante abaixo desta altura (m): por padrão 5, ou 10 na categoria V. 0 para nenhuma.",
    ),
)
def gz_wind(
    levels: Cells,
    v0: Cell,
    category: Cell,
    size_class: Cell,
    drag: Cell,
    width: Cells,
    s1: Cell = 1,
    s3: Cell = 1,
    exposed_heights: Cells = None,
    minimum_height: Cell = None,
) -> Rows:
    site = Site(
        number_argument(v0, "v0", above=0),
        keyword_argument(category, "category", CATEGORIES),
        keyword_argument(size_class, "size_class", SIZE_CLASSES),
        number_argument(s1, "s1", above=0),
        number_argument(s3, "s3", above=0),
        read_minimum_height(minimum_height),
    )
    return wind_rows(site, number_argument(drag, "drag", above=0), levels, width, exposed_heights)


@worksheet_function(
    Help(
        "The building's out-of-plumb angle theta-a, in rad, with its lower bound (NBR 6118, 11.3.3.4.1).",
        "O ângulo de desaprumo teta-a do edifício, em rad, com o limite inferior (NBR 6118, 11.3.3.4.1).",
    ),
    height=HEIGHT,
    columns=value("The number of column lines.", "O número de prumadas de pilares."),
    flat_slab=value(
        "yes for a flat-slab building, which takes theta-1 itself; no by default.",
        "sim para lajes lisas ou cogumelo, que levam o próprio teta-1; não por padrão.",
    ),
)
def gz_imperfection(height: Cell, columns: Cell, flat_slab: Cell = "no") -> float:
    return imperfection.theta_a(
        number_argument(height, "height", above=0),
        whole_argument(columns, "columns"),
        flat_slab=flag_argument(flat_slab, "flat_slab"),
    )
