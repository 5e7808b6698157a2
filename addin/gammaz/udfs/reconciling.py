"""Functions that set a model beside another program's result."""

from typing import TYPE_CHECKING

from gammaz.sheet.cells.values import Cell, Cells, Rows, as_rows
from gammaz.udfs.declaration import Help, cell_range, value, worksheet_function
from gammaz.udfs.lazy import OnFirstUse

if TYPE_CHECKING:
    from gammaz import api
    from gammaz.sheet.results import reconciliation
else:
    api, reconciliation = OnFirstUse("gammaz.api"), OnFirstUse("gammaz.sheet.results.reconciliation")

_MODEL = cell_range("The range that holds the model sheet.", "O intervalo que contém a planilha do modelo.")


@worksheet_function(
    Help(
        "Why another program's gamma-z differs from the model's: by factor, weight and flexibility.",
        "Por que o gama-z de outro programa difere do modelo: pelo fator, pelo peso e pela flexibilidade.",
    ),
    returns_table=True,
    model=_MODEL,
    table=cell_range(
        "TQS's stability listing, or any floor table that GZ_FLOOR_CHECK reads.",
        "A listagem de estabilidade do TQS, ou qualquer tabela de pavimentos que GZ_FLOOR_CHECK leia.",
    ),
    vertical_factor=value(
        "The other program's factor on a table's vertical loads, if they are characteristic: usually 1.4.",
        "O fator do outro programa nas cargas verticais da tabela, se forem características: em geral 1,4.",
    ),
    gamma_f3=value(
        "The other program's gamma_f3. By default a listing's own, and for a table the model's.",
        "O gama_f3 do outro programa. Por padrão o da própria listagem, e para uma tabela o do modelo.",
    ),
)
def gz_frame_reconcile(
    model: Cells, table: Cells, vertical_factor: Cell = None, gamma_f3: Cell = None
) -> Rows:
    opened = api.Model(model)
    found = opened.reconcile(as_rows(table), vertical_factor, gamma_f3)  # a cell's text is never a path
    return reconciliation.reconciliation_rows(found, opened.description, opened.language)


@worksheet_function(
    Help(
        "Gamma-z along X and Y with each modelling choice changed alone, such as rigid zones or plates.",
        "O gama-z em X e em Y mudando uma hipótese do modelo por vez, como trechos rígidos ou placas.",
    ),
    returns_table=True,
    model=_MODEL,
)
def gz_frame_what_if(model: Cells) -> Rows:
    opened = api.Model(model)
    return reconciliation.what_if_rows(opened.what_if(), opened.language)
