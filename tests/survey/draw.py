"""Draws the building of a seed. To add a feature, write a function `(building, draw)` and list it here.

A feature changes the building in place, and returns False where it does not apply. Each has random numbers
of its own, so adding one leaves the others' draws as they were.
"""

from itertools import accumulate, product
from random import Random

from tests.survey.building import Building
from tests.survey.features import actions, columns, framing, settings, supports, walls
from tests.survey.sheet import Manner

# In the order that they are applied, each with its chance.
FEATURES = {
    framing.twin_towers: 0.5,
    framing.setback: 0.25,
    framing.frames: 1,
    settings.concrete: 1,
    settings.stiffness_factors: 0.3,
    settings.rigid_zones: 0.4,
    settings.plates: 0.06,
    framing.flat_slabs: 0.35,
    walls.wall_met_square_on: 0.18,
    walls.wall_met_at_its_ends: 0.15,
    walls.coupled_walls: 0.1,
    walls.core: 0.22,
    walls.thinner_walls_above: 0.25,
    framing.transfer: 0.2,
    framing.round_columns: 0.2,
    framing.turned_columns: 0.25,
    framing.section_change: 0.3,
    framing.hinges: 0.25,
    framing.fixity: 0.2,
    framing.joints: 1,
    framing.ribs: 0.15,
    framing.opening: 0.2,
    framing.balcony: 0.25,
    settings.own_concrete: 0.25,
    settings.largest_sizes: 0.1,
    supports.footings: 0.25,
    supports.core_on_one_block: 0.7,
    supports.soft_bases: 0.2,
    supports.basement: 0.2,
    supports.horizontal_springs: 0.3,
    supports.slope: 0.45,
    settings.shear_deformation: 0.35,
    settings.unit_weight: 0.1,
    settings.flanges: 0.25,
    settings.concrete_by_storey: 0.2,
    settings.stages: 0.2,
    settings.axial_factor: 0.15,
    settings.imperfection: 0.25,
    settings.gamma_f3: 0.3,
    settings.occupancy: 0.3,
    settings.bracing: 0.1,
    settings.no_self_weight: 0.08,
    settings.floors_as_drawn: 0.2,
    actions.wind_by_floor_loads: 0.45,
    actions.wind_by_the_code: 1,
    actions.eccentric_wind: 0.25,
    actions.water_tank: 0.2,
    actions.earth_pressure: 0.15,
    actions.typed_combinations: 0.35,
    actions.wind_angles: 0.2,
    framing.beams_deep_enough: 1,
    columns.fixed_faces: 0.7,
    columns.compound_columns: 0.25,
}


def building_of(seed):
    draw = Random(seed)
    count = draw.choice([4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 12])
    bays = draw.choice([1, 2, 2, 2, 3, 3, 4]), draw.choice([1, 2, 2])
    axes = tuple(
        [round(line, 2) for line in accumulate((draw.randint(70, 130) / 20 for _ in range(n)), initial=0.0)]
        for n in bays
    )
    heights = [draw.choice([3.0, 3.5, 4.2]), *[draw.choice([2.8, 2.9, 3.0, 3.15])] * (count - 1)]
    building = Building(heights, axes, dict.fromkeys(product(*map(range, bays)), count))
    for feature, chance in FEATURES.items():
        draw = Random(f"{seed} {feature.__name__}")
        if draw.random() < chance and feature(building, draw) is not False:
            building.features.append(feature.__name__)
    return building


def manner_of(seed):
    draw = Random(f"{seed} manner")
    return Manner(**{name: draw.random() < 0.35 for name in vars(Manner())})
