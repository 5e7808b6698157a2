"""Walls and cores. Each kind has its own corner of the plan, so that any may stand with any other."""

from dataclasses import replace

from tests.survey.building import Beam, Slab, Wall, between, towards


def wall_met_square_on(building, draw):
    """In place of a column of the back: one beam runs along it, and another meets its face."""
    xs, ys = building.axes
    if len(xs) < 3:
        return False
    i, j = 1, len(ys) - 1
    middle = building.place(i, j)
    ends = [towards(middle, building.place(i + side, j), draw.uniform(0.8, 1.6)) for side in (-1, 1)]
    top = min(building.tops[i - 1, j - 1], building.tops[i, j - 1])
    if top < building.top_at(i, j):
        return False
    _remove_columns(building, middle)
    building.walls.append(Wall("WS", *ends, (1, top), draw.choice([0.2, 0.25, 0.3])))
    return True


def wall_met_at_its_ends(building, draw):
    """A whole span of the right side, with or without the columns at its ends."""
    i = len(building.axes[0]) - 1
    ends, top = (building.place(i, 0), building.place(i, 1)), building.tops[i - 1, 0]
    if draw.random() < 0.6 and top == building.top_at(i, 1):
        _remove_columns(building, *ends)
    building.walls.append(Wall("WE", *ends, (1, top), draw.choice([0.25, 0.3])))


def coupled_walls(building, draw):
    """Two in the first span of the left side, whose beam is their lintel."""
    first, second = building.place(0, 0), building.place(0, 1)
    share, storeys = draw.uniform(0.25, 0.36), (1, building.tops[0, 0])
    building.walls.append(Wall("WC1", first, between(first, second, share), storeys, 0.2))
    building.walls.append(Wall("WC2", between(first, second, 1 - share), second, storeys, 0.2))


def core(building, draw):
    """An L, a U or a box round a shaft in the first bay, with beams from its corners to the bay's sides."""
    low, _, high, _ = building.bay(0, 0)
    (x0, y0), (x1, y1) = (
        between(low, high, draw.uniform(0.2, 0.3)),
        between(low, high, draw.uniform(0.7, 0.8)),
    )
    corners, storeys = ((x0, y0), (x0, y1), (x1, y1), (x1, y0)), (1, building.tops[0, 0])
    legs = draw.choice([2, 3, 3, 3, 4])
    for leg in range(legs):
        building.walls.append(Wall(f"WK{leg}", corners[leg], corners[(leg + 1) % 4], storeys, 0.2))
    if legs > 2:
        building.slabs.append(Slab("Shaft", corners, storeys, opening="yes"))
    if legs == 3 and draw.random() < 0.6:
        building.beams.append(
            Beam("VLintel", (corners[3], corners[0]), storeys, 0.2, draw.choice([0.4, 0.7]))
        )
    if "flat_slabs" not in building.features and draw.random() < 0.7:
        building.beams.append(Beam("VK1", (corners[2], (high[0], y1)), storeys, 0.15, 0.45))
        building.beams.append(Beam("VK2", (corners[0], (x0, low[1])), storeys, 0.15, 0.45))


def thinner_walls_above(building, draw):
    last = draw.randint(1, building.count - 1)
    tall = [wall for wall in building.walls if wall.storeys[1] > last]
    for wall in tall:
        building.walls.append(replace(wall, storeys=(last + 1, wall.storeys[1])))
        wall.storeys, wall.thickness = (1, last), wall.thickness + 0.05
    return bool(tall)


def _remove_columns(building, *places):
    building.columns[:] = [column for column in building.columns if column.at not in places]
