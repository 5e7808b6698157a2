"""The job in OpenSeesPy, with the fastest settings found for it."""

from tests.benchmarks.timing import best_of, model_path
from tests.references.opensees_model import OpenSeesModel
from tests.references.plain_sheet import PlainSheet

SETTINGS = {
    "first order": (["Linear"], ("Linear", "-factorOnce")),
    "second order": (["PDelta"], ("ModifiedNewton",)),
}


def job(tower, settings=SETTINGS, count=None):
    sheet = PlainSheet(model_path(tower))
    bars, gravity = sheet.columns + sheet.beams, sheet.gravity
    combinations = dict(list(sheet.combinations.items())[:count])

    def solve(geometries, algorithm):
        model = OpenSeesModel(sheet, *geometries)
        for bar in bars:
            model.add_bar(bar)
        return model.solve(combinations, algorithm, gravity)

    return best_of(lambda: {method: solve(*each) for method, each in settings.items()})


def large_displacements(tower, beams):
    """One combination, in one step."""
    return job(tower, {"large displacements": (["Corotational", beams], ("ModifiedNewton",))}, count=1)
