"""The parameter α, F_Req, and γz estimated from them."""

from gammaz.codes.nbr6118 import alpha as clauses
from gammaz.codes.published import correlation
from gammaz.sheet.cells.arguments import keyword_argument, number_argument, whole_argument
from gammaz.sheet.cells.choices import AUTHORS, BETWEEN, BRACINGS, FITS
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.sheet.results import hand_checks
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function
from gammaz.udfs.gamma_z import GAMMA_Z

HEIGHT = value("The building's height above its base (m).", "A altura do edifício acima da base (m).")
_ALPHA = value("The instability parameter alpha.", "O parâmetro de instabilidade alfa.")
_FCK = value(
    "The concrete's fck (MPa): 20 to 50 on the published curves.",
    "O fck do concreto (MPa): de 20 a 50 nas curvas publicadas.",
)
_F_REQ = value(
    "The equivalent stiffness factor, from GZ_F_REQ: 0.5 to 1 on the published curves.",
    "O fator de redução equivalente, de GZ_F_REQ: de 0,5 a 1 nas curvas publicadas.",
)
_FIT = value(
    "cubic (default) or quadratic, as published; or physical, which holds outside their range too.",
    "cúbico (padrão) ou quadrático, como publicados; ou físico, que vale também fora do intervalo deles.",
)


@worksheet_function(
    Help(
        "The instability parameter alpha (NBR 6118, 15.5.2).",
        "O parâmetro de instabilidade alfa (NBR 6118, 15.5.2).",
    ),
    height=HEIGHT,
    vertical_load=value(
        "The whole characteristic vertical load (kN).", "Toda a carga vertical característica (kN)."
    ),
    stiffness=value(
        "EI of the equivalent column (kN.m²), with Ecs and gross sections.",
        "O EI do pilar equivalente (kN.m²), com Ecs e seções brutas.",
    ),
)
def gz_alpha(height: Cell, vertical_load: Cell, stiffness: Cell) -> float:
    return clauses.alpha(
        number_argument(height, "height", above=0),
        number_argument(vertical_load, "vertical_load", above=0),
        number_argument(stiffness, "stiffness", above=0),
    )


@worksheet_function(
    Help(
        "The alpha up to which a structure is non-sway (NBR 6118, 15.5.2).",
        "O alfa até o qual a estrutura é de nós fixos (NBR 6118, 15.5.2).",
    ),
    storeys=value("The number of storeys above the base.", "O número de andares acima da base."),
    bracing=value("frames (default), mixed or walls.", "pórticos (padrão), misto ou pilares-parede."),
)
def gz_alpha_limit(storeys: Cell, bracing: Cell = "frames") -> float:
    return clauses.alpha_limit(
        whole_argument(storeys, "storeys"), keyword_argument(bracing, "bracing", BRACINGS)
    )


@worksheet_function(
    Help(
        "EI (kN.m²) of the uniform cantilever that sways as much as the structure under the same load.",
        "O EI (kN.m²) do pilar em balanço que se desloca tanto quanto a estrutura sob a mesma carga.",
    ),
    height=HEIGHT,
    top_displacement=value("The sway at the top (m).", "O deslocamento no topo (m)."),
    load=cell_range(
        "A uniform load (kN/m); or, with levels, the force at each (kN).",
        "Uma carga uniforme (kN/m); ou, com os níveis, a força em cada um (kN).",
    ),
    levels=cell_range("Each force's height above the base (m).", "A altura de cada força acima da base (m)."),
)
def gz_ei_equivalent(height: Cell, top_displacement: Cell, load: Cells, levels: Cells = None) -> float:
    return hand_checks.equivalent_stiffness(
        number_argument(height, "height", above=0),
        number_argument(top_displacement, "top_displacement"),
        load,
        levels,
    )


@worksheet_function(
    Help(
        "F_Req: the one factor on every member's EI that sways like 0.8 on columns and 0.4 on beams.",
        "F_Req: o fator único no EI de todas as barras que desloca como 0,8 nos pilares e 0,4 nas vigas.",
    ),
    top_reference=value(
        "The top sway with gross sections, or with all of them times reference_factor.",
        "O deslocamento no topo com seções brutas, ou com todas vezes reference_factor.",
    ),
    top_reduced=value(
        "The top sway with reduced stiffness, under the same load and modulus, in the same unit.",
        "O deslocamento no topo com rigidez reduzida, com a mesma carga, módulo e unidade.",
    ),
    reference_factor=value(
        "The factor on EI behind top_reference, such as 0.7; 1 by default.",
        "O fator sobre o EI usado em top_reference, como 0,7; 1 por padrão.",
    ),
)
def gz_f_req(top_reference: Cell, top_reduced: Cell, reference_factor: Cell = 1) -> float:
    return hand_checks.f_req(
        number_argument(top_reference, "top_reference"),
        number_argument(top_reduced, "top_reduced"),
        number_argument(reference_factor, "reference_factor", above=0, most=1),
    )


@worksheet_function(
    Help(
        "Gamma-z estimated from alpha, fck and F_Req (Paiva, 2020), for early design.",
        "O gama-z estimado de alfa, fck e F_Req (Paiva, 2020), para pré-dimensionamento.",
    ),
    alpha=_ALPHA,
    fck=_FCK,
    f_req=_F_REQ,
    fit=_FIT,
    between=value(
        "Between published curves: interpolate (default) or nearest.",
        "Entre as curvas publicadas: interpolar (padrão) ou mais próxima.",
    ),
)
def gz_correlation(
    alpha: Cell, fck: Cell, f_req: Cell, fit: Cell = "cubic", between: Cell = "interpolate"
) -> float:
    return correlation.gamma_z(
        number_argument(alpha, "alpha", least=0),
        number_argument(fck, "fck"),
        number_argument(f_req, "f_req", above=0),
        keyword_argument(fit, "fit", FITS),
        keyword_argument(between, "between", BETWEEN),
    )


@worksheet_function(
    Help(
        "The largest alpha that keeps the correlated gamma-z within this value.",
        "O maior alfa que mantém o gama-z correlacionado dentro deste valor.",
    ),
    gamma_z=GAMMA_Z,
    fck=_FCK,
    f_req=_F_REQ,
    fit=_FIT,
)
def gz_correlation_alpha(gamma_z: Cell, fck: Cell, f_req: Cell, fit: Cell = "cubic") -> float:
    return correlation.largest_alpha(
        number_argument(gamma_z, "gamma_z"),
        number_argument(fck, "fck"),
        number_argument(f_req, "f_req", above=0),
        keyword_argument(fit, "fit", FITS),
    )


@worksheet_function(
    Help(
        "The table of gamma-z for one concrete: alpha down, F_Req across. Blank where a curve falls under 1.",
        "A tabela de gama-z de um concreto: alfa nas linhas, F_Req nas colunas. Em branco onde a curva fica "
        "abaixo de 1.",
    ),
    returns_table=True,
    fck=_FCK,
    fit=_FIT,
)
def gz_correlation_table(fck: Cell, fit: Cell = "cubic") -> Rows:
    return hand_checks.correlation_rows(number_argument(fck, "fck"), keyword_argument(fit, "fit", FITS))


@worksheet_function(
    Help(
        "Gamma-z from alpha alone, on one of the older curves.",
        "O gama-z só a partir de alfa, por uma das curvas mais antigas.",
    ),
    alpha=_ALPHA,
    author=value(
        "carmo, correa-ramalho, campoo (masonry) or graziano.",
        "carmo, correa-ramalho, campoo (alvenaria) ou graziano.",
    ),
)
def gz_correlation_classic(alpha: Cell, author: Cell) -> float:
    return correlation.classic(
        number_argument(alpha, "alpha", least=0), keyword_argument(author, "author", AUTHORS)
    )
