"""A model as lines, for charts."""

from typing import TYPE_CHECKING

from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function
from gammaz.udfs.lazy import OnFirstUse

if TYPE_CHECKING:
    from gammaz.sheet.results.drawing import drawing
else:
    drawing = OnFirstUse("gammaz.sheet.results.drawing.drawing")


@worksheet_function(
    Help(
        "A model's plan, elevation or 3D view, still, displaced or in a mode, as straight lines to chart.",
        "A planta, a elevação ou a vista 3D do modelo, com a deformada ou um modo, em segmentos de reta para "
        "um gráfico.",
    ),
    returns_table=True,
    model=cell_range("The range that holds the model sheet.", "O intervalo que contém a planilha do modelo."),
    storey=value(
        "For a plan, the storey's name or number, or typical. By default the lowest; with a mode, the "
        "top one.",
        "Na planta de um edifício, o nome ou o número do pavimento, ou tipo. Por padrão, o mais baixo; com "
        "um modo, o último.",
    ),
    combination=value(
        "A combination or load case whose displaced shape is added. For a building, give a view too.",
        "A combinação ou o caso de carga cuja deformada é acrescentada. Em edifícios, informe a vista.",
    ),
    method=value(
        "The method for that displaced shape; first order by default.",
        "O método dessa deformada; primeira ordem por padrão.",
    ),
    view=value(
        "plan, elevation X, elevation Y or 3D. By default, a building's plan or a frame's elevation X.",
        "planta, elevação X, elevação Y ou 3D. Por padrão, a planta do edifício ou a elevação X do pórtico.",
    ),
    mode=value(
        "A mode to draw: global, buckling or vibration, with its number if not the first, as in vibration 2.",
        "Um modo a desenhar: global, flambagem ou vibração, com o número se não for o primeiro, como em "
        "vibração 2.",
    ),
)
def gz_frame_drawing(
    model: Cells,
    storey: Cell = None,
    combination: Cell = None,
    method: Cell = "first order",
    view: Cell = None,
    mode: Cell = None,
) -> Rows:
    return drawing.drawing_table(model, storey, combination, method, view, mode)
