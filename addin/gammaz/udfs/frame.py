"""Functions on a structure typed into a sheet."""

from typing import TYPE_CHECKING

from gammaz.errors import InputError, Problem, UnstableError
from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.grid import read_grid
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function
from gammaz.udfs.lazy import OnFirstUse

if TYPE_CHECKING:
    from gammaz import api
    from gammaz.sheet import model as model_sheet
    from gammaz.sheet.results import (
        force_unit,
        frame_rows,
        frame_summary,
        frame_value,
        input_check,
        opening,
        trust,
    )
else:
    api = OnFirstUse("gammaz.api")
    model_sheet = OnFirstUse("gammaz.sheet.model")
    force_unit = OnFirstUse("gammaz.sheet.results.force_unit")
    frame_rows, frame_summary, frame_value, input_check, opening, trust = (
        OnFirstUse(f"gammaz.sheet.results.{name}")
        for name in ("frame_rows", "frame_summary", "frame_value", "input_check", "opening", "trust")
    )

_MODEL = cell_range("The range that holds the model sheet.", "O intervalo que contém a planilha do modelo.")
_COMBINATION = value(
    "The name of a combination or of a load case, or a sum such as G + Q + WX.",
    "O nome de uma combinação ou de um caso de carga, ou uma soma como G + Q + WX.",
)
_MODES = value("How many modes; 3 by default.", "Quantos modos; 3 por padrão.")
_METHOD = value(
    "first order (default), amplified, amplified in full, second order or large displacements.",
    "primeira ordem (padrão), majorado, majorado integral, segunda ordem ou grandes deslocamentos.",
)


@worksheet_function(
    Help(
        "The answer in at most eight lines: what to do, gamma-z, buckling, drift and any warning.",
        "A resposta em até oito linhas: o que fazer, gama-z, flambagem, deslocamentos e os alertas.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_verdict(model: Cells) -> Rows:
    opened = api.Model(model)
    return opening.opening_rows(opened.summary(), opened.language)


@worksheet_function(
    Help(
        "One result of a model, by its name, for use in a formula. One that does not exist is an error.",
        "Um resultado do modelo, pelo nome, para usar numa fórmula. O que não existe dá erro.",
    ),
    model=_MODEL,
    item=value(
        "Any item of GZ_FRAME_SUMMARY, such as gamma_z or lambda global. Or, as 1 or 0: trusted (no trust "
        "check warns) and passes (amplification is allowed and drift is within its limits).",
        "Qualquer item de GZ_FRAME_SUMMARY, como gama_z ou lambda global. Ou, como 1 ou 0: confiável "
        "(nenhuma verificação alerta) e passa (admite majoração e atende aos deslocamentos).",
    ),
)
def gz_frame_value(model: Cells, item: Cell) -> float | str:
    opened = api.Model(model)
    with refusing_in(opened.language):
        return frame_value.frame_value(item, opened.summary, opened.language)


@worksheet_function(
    Help(
        "Every result, one to a row: gamma-z, buckling, alpha, drift, the trust checks and the assumptions.",
        "Todos os resultados, um por linha: gama-z, flambagem, alfa, deslocamentos, verificações de "
        "confiança e hipóteses.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_summary(model: Cells) -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_summary.summary_rows(opened.summary(), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Every problem in a model sheet, with its row; then the counts, total loads and equilibrium "
        "residual.",
        "Todos os problemas do modelo, com suas linhas; depois as contagens, cargas totais e o resíduo de "
        "equilíbrio.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_check(model: Cells) -> Rows:
    try:
        opened = api.Model(model)
        warnings, found = opened.warnings(), opened.inventory()
    except InputError as error:
        return input_check.check_rows(error.problems, (), None, model_sheet.sheet_language(model))
    errors: tuple[Problem, ...] = ()
    try:
        opened.gamma_z()
    except UnstableError as error:
        errors = error.problems
    except InputError as error:  # it has no γz, but may be meant for buckling or forces
        warnings += error.problems
    return force_unit.in_force_unit(
        input_check.check_rows(errors, warnings, found, opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Gamma-z, FAVt, the verdict and the amplifier of each combination with horizontal load.",
        "Gama-z, FAVt, a classificação e o majorador de cada combinação com carga horizontal.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_gamma_z(model: Cells) -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_rows.gamma_z_rows(opened.gamma_z(), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Alpha and F_Req of the model in each direction, with the gamma-z that the correlation expects.",
        "Alfa e F_Req do modelo em cada direção, com o gama-z que a correlação prevê.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_alpha(model: Cells) -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(frame_rows.alpha_rows(opened.alpha(), opened.language), opened.results_in)


@worksheet_function(
    Help(
        "The lowest critical load factors, each with the shape of its mode.",
        "Os menores fatores de carga crítica, cada um com a forma do seu modo.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=value(
        "A combination or a load case. By default, the permanent and live cases at 1.0.",
        "Uma combinação ou um caso de carga. Por padrão, os casos permanentes e acidentais com fator 1,0.",
    ),
    modes=_MODES,
    kind=value(
        "all (default), or global to leave out the modes of single members.",
        "todos (padrão), ou global para excluir os modos de barras isoladas.",
    ),
)
def gz_frame_buckling(model: Cells, combination: Cell = None, modes: Cell = 3, kind: Cell = "all") -> Rows:
    opened = api.Model(model)
    return frame_rows.buckling_rows(opened.buckling(combination, modes, kind), opened.language)


@worksheet_function(
    Help(
        "The longest natural periods, with each mode's shape and its shares of the mass.",
        "Os maiores períodos naturais, com a forma de cada modo e suas parcelas da massa.",
    ),
    returns_table=True,
    model=_MODEL,
    modes=_MODES,
)
def gz_frame_periods(model: Cells, modes: Cell = 3) -> Rows:
    opened = api.Model(model)
    return frame_rows.period_rows(opened.periods(modes), opened.language)


@worksheet_function(
    Help(
        "Each floor's loads, movement, Q and B2: the table from which gamma-z can be checked by hand.",
        "Cargas, deslocamentos, Q e B2 de cada pavimento: a tabela para conferir o gama-z à mão.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=_COMBINATION,
    method=_METHOD,
)
def gz_frame_floors(model: Cells, combination: Cell, method: Cell = "first order") -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_rows.floor_rows(opened.floors(combination, method), opened.language), opened.results_in
    )


@worksheet_function(
    Help("The displacements of the nodes, in global axes.", "Os deslocamentos dos nós, nos eixos globais."),
    returns_table=True,
    model=_MODEL,
    combination=_COMBINATION,
    method=_METHOD,
)
def gz_frame_displacements(model: Cells, combination: Cell, method: Cell = "first order") -> Rows:
    opened = api.Model(model)
    return frame_rows.displacement_rows(opened.displacements(combination, method), opened.language)


@worksheet_function(
    Help(
        "The supports' reactions on the structure, in global axes.",
        "As reações dos apoios sobre a estrutura, nos eixos globais.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=_COMBINATION,
    method=_METHOD,
)
def gz_frame_reactions(model: Cells, combination: Cell, method: Cell = "first order") -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_rows.reaction_rows(opened.reactions(combination, method), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Member forces in local axes, at both ends and at the largest moment. Tension is positive.",
        "Esforços nos eixos locais, nas extremidades e na seção de maior momento. Tração é positiva.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=value(
        "A combination, a load case, or envelope for each extreme with its concurrent forces.",
        "Uma combinação, um caso de carga, ou envoltória para cada extremo com os esforços concomitantes.",
    ),
    method=_METHOD,
    member=value("One member's name. By default, all.", "O nome de uma barra. Por padrão, todas."),
)
def gz_frame_forces(
    model: Cells, combination: Cell, method: Cell = "first order", member: Cell = None
) -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_rows.force_rows(opened.forces(combination, method, member), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Sway under 0.3 of each wind case, against H/1700 and Hi/850.",
        "Deslocamentos sob 0,3 de cada caso de vento, comparados a H/1700 e Hi/850.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_drift(model: Cells) -> Rows:
    opened = api.Model(model)
    return frame_rows.frame_drift_rows(opened.drift(), opened.language)


@worksheet_function(
    Help(
        "For each column line, how far the analysis amplified by 0.95 gamma-z lies from second order.",
        "Para cada prumada, quanto a análise majorada por 0,95 gama-z se afasta da segunda ordem.",
    ),
    returns_table=True,
    model=_MODEL,
    combination=value(
        "A combination. By default, the one with the highest gamma-z.",
        "Uma combinação. Por padrão, a de maior gama-z.",
    ),
    method=value(
        "The rigorous method: second order (default) or large displacements.",
        "O método rigoroso: segunda ordem (padrão) ou grandes deslocamentos.",
    ),
)
def gz_frame_compare(model: Cells, combination: Cell = None, method: Cell = "second order") -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        frame_rows.comparison_rows(opened.compare(combination, method), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Whether gamma-z may be used for this structure, and what to do where it may not.",
        "Se o gama-z pode ser usado nesta estrutura, e o que fazer quando não pode.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_trust(model: Cells) -> Rows:
    opened = api.Model(model)
    return trust.trust_rows(opened.trust(), opened.language)


@worksheet_function(
    Help(
        "The ends of columns, walls and cores that must be designed with second-order forces.",
        "As extremidades de pilares e núcleos a dimensionar com os esforços de segunda ordem.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_shortfall(model: Cells) -> Rows:
    opened = api.Model(model)
    return force_unit.in_force_unit(
        trust.shortfall_rows(opened.shortfall(), opened.language), opened.results_in
    )


@worksheet_function(
    Help(
        "Gamma-z, lambda, alpha, drift and concrete volume for each value of one parameter.",
        "Gama-z, lambda, alfa, deslocamento e volume de concreto para cada valor de um parâmetro.",
    ),
    returns_table=True,
    model=_MODEL,
    parameter=value(
        "A setting (fck), a block's column (SLABS.thickness) or one entry's (COLUMNS.P5.bx).",
        "Uma configuração (fck), uma coluna de um bloco (LAJES.espessura) ou de um item (PILARES.P5.bx).",
    ),
    values=cell_range(
        "The values to try, in the unit of that column.", "Os valores a testar, na unidade daquela coluna."
    ),
)
def gz_frame_sweep(model: Cells, parameter: Cell, values: Cells) -> Rows:
    opened = api.Model(model)
    listed = [cell for row in read_grid(values) for cell in row if cell is not None]
    return frame_rows.sweep_rows(listed, opened.sweep(parameter, listed), opened.language)
