"""SETTINGS, and the columns that override them."""

from tests.survey.features.framing import some


def concrete(building, draw):
    building.settings["fck"] = draw.choice([25, 30, 30, 35, 40, 50, 60])
    if draw.random() < 0.3:
        building.settings["aggregate"] = draw.choice(["basalt", "gneiss", "limestone"])
    if draw.random() < 0.3:
        building.settings |= draw.choice([{"modulus": "Ecs"}, {"modulus": "Eci"}, {"E": 31000}])


def stiffness_factors(building, draw):
    building.settings |= {
        "column stiffness": draw.choice([0.7, 1.0]),
        "beam stiffness": draw.choice([0.5, 0.7]),
        "slab stiffness": draw.choice([0.35, 0.5]),
        "beam torsion": draw.choice([0.01, 0.3, 1.0]),
    }


def rigid_zones(building, draw):
    building.settings["rigid zones"] = draw.choice(["beams", "yes", "faces"])


def plates(building, draw):
    building.settings["slabs"] = "plate"
    if draw.random() < 0.5:
        building.settings["mesh"] = draw.choice([0.8, 1.0])


def own_concrete(building, draw):
    solid = [slab for slab in building.slabs if not slab.opening]
    for entry in some([*building.columns, *building.beams, *building.walls, *solid], draw, 0.25):
        entry.fck = draw.choice([35, 45])
    for entry in some([*building.columns, *building.beams, *building.walls, *solid], draw, 0.15):
        entry.stiffness = draw.choice([0.7, 0.9])


def largest_sizes(building, draw):
    for column in building.columns:
        column.max_bx = column.bx and column.bx + 0.2
    for beam in building.beams:
        beam.max_h = 1.5


def stages(building, draw):
    building.settings["construction"] = "staged"


def axial_factor(building, draw):
    if "stages" in building.features:
        return False
    building.settings["column axial factor"] = draw.choice([2, 3, 5])
    return True


def imperfection(building, draw):
    building.settings["imperfection"] = "yes"


def gamma_f3(building, draw):
    building.settings["gamma_f3"] = draw.choice([1.1, 1.1, 1.2])


def occupancy(building, draw):
    building.settings["occupancy"] = draw.choice(["commercial", "storage"])


def bracing(building, draw):
    building.settings["bracing"] = draw.choice(["frames", "mixed", "walls"])


def no_self_weight(building, draw):
    building.settings["self weight"] = "no"
    for slab in building.slabs:
        slab.dead = slab.dead and slab.dead + 4


def floors_as_drawn(building, draw):
    building.settings["floors"] = "as drawn"


def shear_deformation(building, draw):
    building.settings["shear deformation"] = "yes"


def unit_weight(building, draw):
    building.settings["unit weight"] = draw.choice([18, 24])


def flanges(building, draw):
    if "plates" in building.features:
        return False
    building.settings["beam flanges"] = "yes"
    return True


def concrete_by_storey(building, draw):
    change, lower, upper = draw.randint(1, building.count - 1), (40, draw.choice([None, 50])), (None, 35)
    building.concretes = [lower] * change + [upper] * (building.count - change)
