"""The job in OpenSeesPy, with the fastest settings found for it."""

from tests.benchmarks.timing import MODELS, best_of
from tests.references.opensees_model import OpenSeesModel
from tests.references.plain_sheet import PlainSheet

SETTINGS = {
    "first order": ("Linear", ("Linear", "-factorOnce")),
    "second order": ("PDelta", ("ModifiedNewton",)),
}


def job(tower):
    sheet = PlainSheet(MODELS / f"{tower}.csv")
    bars, gravity, combinations = sheet.columns + sheet.beams, sheet.gravity, sheet.combinations

    def solve(column_geometry, algorithm):
        model = OpenSeesModel(sheet, column_geometry)
        for bar in bars:
            model.add_bar(bar)
        return model.solve(combinations, algorithm, gravity)

    return best_of(lambda: {method: solve(*settings) for method, settings in SETTINGS.items()})
