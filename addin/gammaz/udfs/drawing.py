"""A model as lines, for charts."""

from gammaz.i18n.language import refusing_in
from gammaz.sheet.cells.values import Cell, Cells, Rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function


@worksheet_function(
    Help(
        "A building's plan or a frame's elevation, as straight lines to chart.",
        "A planta de um edifício ou a elevação de um pórtico, em segmentos de reta para um gráfico.",
    ),
    returns_table=True,
    model=cell_range("The range that holds the model sheet.", "O intervalo que contém a planilha do modelo."),
    storey=value(
        "For a building, the storey's name or number. By default the lowest.",
        "Em um edifício, o nome ou o número do pavimento. Por padrão, o mais baixo.",
    ),
    combination=value(
        "For a frame, a combination or load case whose displaced shape is added.",
        "Em um pórtico, a combinação ou o caso de carga cuja deformada é acrescentada.",
    ),
    method=value(
        "The method for that displaced shape; first order by default.",
        "O método dessa deformada; primeira ordem por padrão.",
    ),
)
def gz_frame_drawing(
    model: Cells, storey: Cell = None, combination: Cell = None, method: Cell = "first order"
) -> Rows:
    # Loaded on first use, so that a sheet of hand checks never waits for the solver.
    from gammaz.api import Model
    from gammaz.building.description import BuildingLayout
    from gammaz.sheet.model import read_sheet
    from gammaz.sheet.results.drawing import drawing_rows, elevation, plan

    sheet = read_sheet(model)  # only read, so that a structure that cannot be analysed is still drawn
    layout = sheet.description.layout
    with refusing_in(sheet.language):
        if isinstance(layout, BuildingLayout):
            return drawing_rows(plan(layout, storey), sheet.language)
        moved = None if combination is None else Model(model).displacements(combination, method)
        return drawing_rows(elevation(layout, moved), sheet.language)
