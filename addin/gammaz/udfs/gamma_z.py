"""What follows from a γz that is already known."""

from gammaz.codes.nbr6118 import gamma_z as clauses
from gammaz.i18n.language import refusing_in, say
from gammaz.sheet.cells.arguments import keyword_argument, language_argument, number_argument
from gammaz.sheet.cells.choices import CODES
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.results.hand_checks import difference
from gammaz.sheet.results.verdicts import VERDICTS
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function

GAMMA_Z = value("The coefficient gamma-z, from 1.", "O coeficiente gama-z, a partir de 1.")


@worksheet_function(
    Help(
        "A code's verdict on a gamma-z: non-sway, amplify, or second-order analysis.",
        "A classificação de um gama-z por uma norma: nós fixos, majorar, ou análise de segunda ordem.",
    ),
    gamma_z=GAMMA_Z,
    code=value(
        "NBR 6118 (default), ACI 318, EC2 or NBR 6118:1980.",
        "NBR 6118 (padrão), ACI 318, EC2 ou NBR 6118:1980.",
    ),
    language=value("The verdict's language: en (default) or pt.", "O idioma da resposta: en (padrão) ou pt."),
)
def gz_classify(gamma_z: Cell, code: Cell = "NBR 6118", language: Cell = "en") -> str:
    spoken = language_argument(language)
    with refusing_in(spoken):
        verdict = clauses.classify(number_argument(gamma_z, "gamma_z"), keyword_argument(code, "code", CODES))
    return say(VERDICTS[verdict], spoken)


@worksheet_function(
    Help(
        "The factor on horizontal actions (NBR 6118, 15.7.2): 1 up to gamma-z 1.1, then 0.95 gamma-z up to "
        "1.3. Refused above.",
        "O majorador das ações horizontais (NBR 6118, 15.7.2): 1 até gama-z 1,1, depois 0,95 gama-z até 1,3. "
        "Recusado acima disso.",
    ),
    gamma_z=GAMMA_Z,
)
def gz_amplifier(gamma_z: Cell) -> float:
    return clauses.amplifier(number_argument(gamma_z, "gamma_z"))


@worksheet_function(
    Help(
        "The critical load factor of the sway mode, estimated from a gamma-z of up to 1.5, under the same "
        "loads.",
        "O fator de carga crítica do modo de translação, estimado de um gama-z de até 1,5, sob as mesmas "
        "cargas.",
    ),
    gamma_z=GAMMA_Z,
)
def gz_lambda(gamma_z: Cell) -> float:
    return clauses.critical_factor(number_argument(gamma_z, "gamma_z"))


@worksheet_function(
    Help(
        "The amplification lambda / (lambda - 1) from the critical load factor.",
        "A amplificação lambda / (lambda - 1) a partir do fator de carga crítica.",
    ),
    critical_factor=value(
        "The critical load factor lambda, above 1.", "O fator de carga crítica lambda, maior que 1."
    ),
)
def gz_fa(critical_factor: Cell) -> float:
    return clauses.amplification(number_argument(critical_factor, "critical_factor", above=0))


@worksheet_function(
    Help(
        "Gamma-z after the vertical load and the stiffness change in proportion.",
        "O gama-z depois que a carga vertical e a rigidez mudam em proporção.",
    ),
    gamma_z=GAMMA_Z,
    load_ratio=value(
        "New vertical load over old; 1 by default.", "Carga vertical nova sobre a antiga; 1 por padrão."
    ),
    stiffness_ratio=value(
        "New stiffness over old; 1 by default.", "Rigidez nova sobre a antiga; 1 por padrão."
    ),
)
def gz_rescale(gamma_z: Cell, load_ratio: Cell = 1, stiffness_ratio: Cell = 1) -> float:
    return clauses.rescale(
        number_argument(gamma_z, "gamma_z"),
        number_argument(load_ratio, "load_ratio", above=0),
        number_argument(stiffness_ratio, "stiffness_ratio", above=0),
    )


@worksheet_function(
    Help(
        "The Euclidean difference between two sets of results, over the length of the rigorous one.",
        "A diferença euclidiana entre dois conjuntos de resultados, sobre o comprimento do rigoroso.",
    ),
    simplified=cell_range(
        "Results of the simplified method, as a column or a row.",
        "Resultados do método simplificado, em coluna ou linha.",
    ),
    rigorous=cell_range(
        "The same results from the rigorous method.", "Os mesmos resultados pelo método rigoroso."
    ),
)
def gz_difference(simplified: Cells, rigorous: Cells) -> float:
    return difference(simplified, rigorous)
