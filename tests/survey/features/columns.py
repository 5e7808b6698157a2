"""Columns as they are on the drawings: with legs, and with a face that stays fixed."""

from dataclasses import replace
from itertools import groupby

from tests.survey.features.framing import some


def _stacks(building):
    """The rows of each plain column that no wall meets, from the lowest up."""
    in_walls = {end for wall in building.walls for end in (wall.start, wall.end)}
    rows = sorted(building.columns, key=lambda column: (column.name, column.storeys))
    stacks = (list(stack) for _, stack in groupby(rows, lambda column: column.name))
    return [
        stack
        for stack in stacks
        if all(each.bx and not each.angle and each.at == stack[0].at not in in_walls for each in stack)
    ]


def fixed_faces(building, draw):
    stacks = some([stack for stack in _stacks(building) if len(stack) == 2], draw, 0.8)
    for lower, upper in stacks:
        (x, y), sense = lower.at, draw.choice([-1, 1])
        upper.at = round(x + sense * (lower.bx - upper.bx) / 2, 6), round(y - (lower.by - upper.by) / 2, 6)
    return any(lower.at != upper.at for lower, upper in stacks)


def compound_columns(building, draw):
    """An L or a T: a stub on a face, off its middle; and perhaps one on the next face."""
    stacks = some(_stacks(building), draw, 0.3)
    for stack in stacks:
        both, (first, second) = draw.random() < 0.6, (draw.choice([-1, 1]) for _ in "xy")
        for row in stack:
            (x, y), stub = row.at, replace(row, base=None, max_bx=None)
            along_x = round(x + first * (row.bx / 2 + 0.2), 6), round(y + 0.04, 6)
            along_y = round(x - 0.04, 6), round(y + second * (row.by / 2 + 0.15), 6)
            building.columns += [replace(stub, at=along_x, bx=0.4, by=0.2)]
            building.columns += [replace(stub, at=along_y, bx=0.2, by=0.3)] * both
    return bool(stacks)
