"""STOREYS, COLUMNS and the other blocks of a building."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import chain

import numpy as np

from gammaz import limits
from gammaz.arrays import Floats
from gammaz.building import description as d
from gammaz.building.sections import Rectangle, WallStrip
from gammaz.errors import Message, Problem
from gammaz.sheet.cells.words import name_key
from gammaz.sheet.model import members
from gammaz.sheet.model.bays import with_bays
from gammaz.sheet.model.columns import read_columns
from gammaz.sheet.model.foundations import lowest_rows, read_footings
from gammaz.sheet.model.grid import place_beams, place_columns, read_grid_points
from gammaz.sheet.model.names import Names, already_on_storey, check_names, listed_names, repeated
from gammaz.sheet.model.records import Reading, Record, is_opening
from gammaz.sheet.model.storeys import StoreyList
from gammaz.sheet.model.vocabulary import (
    ALL,
    BEAMS,
    COLUMNS,
    FLOOR_LOADS,
    POINTS,
    SLABS,
    STOREYS,
    WALLS,
    WIND,
)

_CONCRETE = ("name", "storeys", "fck", "stiffness", "largest")
_RIBS = ("rib width", "rib spacing", "topping")
_WIDEST_BAY = 100.0  # m, on average
_ROUND_OFF = 1e-6  # kN
_LEAST_WIND = {"v0": 15, "s1": 0.5, "s3": 0.4, "drag x": 0.35, "drag y": 0.35}  # about half the code's least


def read_building(reading: Reading, cases: Mapping[str, d.CaseKind], wind: d.Wind | None) -> d.BuildingLayout:
    """The sound entries; what is wrong with the others is left in `reading`."""
    if reading.is_whole(STOREYS) and not reading.records(STOREYS):
        reading.add(Problem(Message("a building needs at least one row in {block}", block=STOREYS.twins)))
    if reading.is_whole(COLUMNS, WALLS) and not reading.records(COLUMNS, WALLS):
        reading.add(Problem(Message("a building needs at least one row in {block}", block=COLUMNS.twins)))
        reading.stop()
    storeys = StoreyList(reading)
    for record in reading.records(COLUMNS, BEAMS, WALLS, SLABS, FLOOR_LOADS):
        record.values["storeys"] = storeys.span(record) or range(0)
    axes = read_grid_points(reading)
    place_columns(reading, axes)
    place_beams(reading, axes, _resolve_places(reading))
    storeys.give_concrete()
    _check_entries(reading)
    _check_gravity(reading)
    _check_storeys(reading)
    _check_uplift(reading, cases)
    slabs, feet = (
        reading.sound(SLABS),
        {name: row["storeys"].start for name, row in lowest_rows(reading, WALLS).items()},
    )
    layout = d.BuildingLayout(
        storeys=tuple(storeys.each),
        columns=read_columns(reading),
        points=tuple(d.Point(source=r.source, **r.given("name", "x", "y")) for r in reading.sound(POINTS)),
        beams=tuple(map(_beam, reading.sound(BEAMS))),
        walls=tuple(
            d.Wall(
                source=wall.source,
                section=WallStrip(wall["thickness"]),
                has_base="base" in wall and wall["storeys"].start == feet[wall["name"]],
                **wall.given(*_CONCRETE, "start", "end"),
            )
            for wall in reading.sound(WALLS)
        ),
        slabs=tuple(_slab(slab) for slab in slabs if not slab["opening"]),
        openings=tuple(
            d.Opening(source=r.source, **r.given("name", "outline", "storeys")) for r in slabs if r["opening"]
        ),
        floor_loads=tuple(map(_floor_load, reading.sound(FLOOR_LOADS))),
        wind=wind,
        footings=read_footings(reading),
        ground=storeys.ground(),
    )
    return layout if reading.problems else with_bays(layout, set(chain(*axes.values())))


def read_wind(reading: Reading) -> d.Wind | None:
    wind = members.complete_keys(reading, WIND)
    if wind is None:
        return None
    rest = wind.given(*(name for name in WIND.fields if name != "class"))
    rest["angles"] = tuple(round(angle % 360, 3) + 0.0 for angle in wind.get("angles", ()))
    _check_angles(reading, rest["angles"])
    for name, least in _LEAST_WIND.items():
        if (typed := reading.key(WIND, name)) and typed.get(name, least) < least:
            cause = Message(
                "{value:g} is far below any in NBR 6123, so the wind is too weak", value=typed[name]
            )
            reading.warn(typed, cause, name, listed_last=True)
    return d.Wind(source=wind.source, size_class=wind.get("class"), **rest)


def _check_angles(reading: Reading, angles: tuple[float, ...]) -> None:
    """Each wind blows in both senses, so 210° repeats 30°."""
    typed, seen = reading.key(WIND, "angles"), {0.0: "X", 90.0: "Y"}
    if typed is None:
        return
    if len(angles) > limits.WIND_ANGLES:
        reading.refuse(typed, Message("takes from 1 to {limit} values", limit=limits.WIND_ANGLES), "angles")
        reading.stop()
    for angle in angles:
        if other := seen.get(round(angle % 180, 3)):
            cause = Message(
                "{angle:g}° repeats the wind along {other}, which blows in both senses already",
                angle=angle,
                other=other,
            )
            reading.refuse(typed, cause, "angles")
        seen.setdefault(round(angle % 180, 3), f"{angle:g}°")


def _resolve_places(reading: Reading) -> Names:
    places = Names(reading, COLUMNS, POINTS, unique=False)
    for point in reading.sound(POINTS):
        if (first := places.records[name_key(point["name"])]) is not point:
            reading.refuse(point, repeated(point["name"], first), "name")
    places.resolve(reading.records(BEAMS, WALLS), "start", "end")
    places.resolve(reading.records(FLOOR_LOADS), "at")
    for slab in reading.records(SLABS):
        if "outline" in slab:
            _resolve_outline(reading, slab, places)
    _check_scale(reading, [place for place in places.records.values() if place.sound])
    return places


def _resolve_outline(reading: Reading, slab: Record, places: Names) -> None:
    """The corners may also be parted by hyphens. `all` leaves the outline empty, for `with_bays`."""
    if ALL.find(slab["outline"]):
        slab.values["outline"] = ()
        return
    names = listed_names(slab["outline"], places)
    if len(names) == 1 and names[0] not in places:
        names = names[0].split("-")
    names = [places.spelled(slab, "outline", name) for name in names]
    if len(names) > 1 and names[0] == names[-1]:
        names.pop()
    slab.values["outline"] = tuple(names)
    if slab.sound and (len(names) < 3 or len(set(names)) < len(names)):
        reading.refuse(slab, Message("must list three or more columns or points, each once"), "outline")


def _check_scale(reading: Reading, places: list[Record]) -> None:
    """A plan in cm that is read in m is a valid building, only a hundred times too wide."""
    for axis in "xy" if places else "":
        coordinates = [place[axis] for place in places]
        width = max(coordinates) - min(coordinates)
        if width > _WIDEST_BAY * math.sqrt(len(places)):
            cause = Message(
                "the plan reads as {width:g} m wide: if it is in cm, put the unit in the header, "
                "as in '{column} (cm)'",
                width=width,
                column=axis,
            )
            reading.refuse(max(places, key=lambda place: abs(place[axis])), cause, axis)


def _check_entries(reading: Reading) -> None:
    for column in reading.sound(COLUMNS):
        if "diameter" not in column:
            members.check_rectangle(reading, column, "bx", "by")
        elif "bx" in column or "by" in column:
            reading.refuse(column, Message("give either bx and by or a diameter, not both"), "diameter")
    for member in reading.sound(BEAMS, WALLS):
        members.check_joints(reading, member)
    for member in reading.sound(COLUMNS, BEAMS, WALLS):
        members.read_largest(reading, member)
    for slab in reading.records(SLABS):
        slab.values["opening"] = "marked as opening" in slab or slab.get(
            "opening", is_opening(slab.get("name"))
        )
        if slab.sound:
            _check_slab(reading, slab)
    solid = [slab for slab in reading.records(SLABS) if not slab["opening"]]
    members.check_concrete(reading, reading.records(COLUMNS, BEAMS, WALLS) + solid)


def _check_slab(reading: Reading, slab: Record) -> None:
    if slab["opening"]:
        if not slab["outline"]:
            reading.refuse(slab, Message("must list three or more columns or points, each once"), "outline")
        for name in ("dead", "live"):
            if slab.get(name):
                reading.refuse(slab, Message("an opening carries no load"), name)
    elif members.has_all(reading, slab, "thickness") and any(name in slab for name in _RIBS):
        if not members.has_all(reading, slab, *_RIBS):
            return
        if slab["rib width"] >= slab["rib spacing"]:
            reading.refuse(slab, Message("must be less than the ribs' spacing, between centres"), "rib width")
        if slab["topping"] >= slab["thickness"]:
            reading.refuse(
                slab, Message("must be less than the thickness, which is the whole depth"), "topping"
            )


def _check_gravity(reading: Reading) -> None:
    """A weight with the wrong sign would lift the building, and lower γz."""
    loads = [(r, name) for r in reading.records(BEAMS, SLABS) for name in ("dead", "live") if r.get(name)]
    negative = [(record, name) for record, name in loads if record[name] < 0]
    for record, name in negative:
        if len(negative) == len(loads):
            record.values[name] *= -1
        else:
            cause = Message("is negative while other loads are positive: all of them act downwards")
            reading.refuse(record, cause, name)


def _check_uplift(reading: Reading, cases: Mapping[str, d.CaseKind]) -> None:
    """An upward Fz may relieve a floor's weight in the same case, but not outdo it."""
    weights = [load for load in reading.sound(FLOOR_LOADS) if cases.get(load["case"]) != "wind"]
    net: dict[str, Floats] = defaultdict(lambda: np.zeros(limits.STOREYS))
    for load in weights:
        net[load["case"]][load["storeys"].start : load["storeys"].stop] += load.get("Fz", 0)
    for load in weights:
        if load.get("Fz", 0) > 0 and net[load["case"]][load["storeys"]].max() > _ROUND_OFF:
            cause = Message("Z is up, so a weight is negative: this one would lift the floor")
            reading.refuse(load, cause, "Fz")


def _check_storeys(reading: Reading) -> None:
    """But for a column's legs, no two rows of one name share a storey; nor do two slabs of `all`."""
    for record in reading.records(COLUMNS, BEAMS, WALLS, SLABS, FLOOR_LOADS):
        record.sound &= bool(record["storeys"])
    if placed := reading.sound(COLUMNS, BEAMS, WALLS, SLABS):
        members.check_count(reading, sum(len(record["storeys"]) for record in placed), placed[-1])
    for block in (COLUMNS, BEAMS, WALLS, SLABS):
        check_names(reading, block, unique=False)
        taken: dict[str, list[Record]] = defaultdict(list)
        for record in reading.sound(block):
            if block is not COLUMNS and not record.get("opening"):
                fills_bays = record.get("outline") == ()
                _take_storeys(reading, record, taken["" if fills_bays else record["name"]])


def _take_storeys(reading: Reading, record: Record, namesakes: list[Record]) -> None:
    for other in namesakes:
        first = max(record["storeys"].start, other["storeys"].start)
        if first < min(record["storeys"].stop, other["storeys"].stop):
            reading.refuse(record, already_on_storey(other, first), "name")
            return
    namesakes.append(record)


def _beam(beam: Record) -> d.Beam:
    values = beam.given(*_CONCRETE, "start", "end", "dead", "live", "hinges", "fixity", "joints")
    return d.Beam(source=beam.source, section=Rectangle(beam["b"], beam["h"]), **values)


def _slab(slab: Record) -> d.Slab:
    ribs = d.Ribs(*(slab[name] for name in _RIBS)) if "topping" in slab else None
    rest = slab.given(*_CONCRETE, "outline", "thickness", "dead", "live")
    return d.Slab(source=slab.source, ribs=ribs, fills_bay=not slab["outline"], **rest)


def _floor_load(load: Record) -> d.FloorLoad:
    forces = {name.lower(): value for name, value in load.given("Fx", "Fy", "Fz", "Mz").items()}
    return d.FloorLoad(source=load.source, **load.given("case", "storeys", "at"), **forces)
