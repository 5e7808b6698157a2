"""Wind, other loads, and their combinations."""

from tests.survey.building import FloorLoad


def wind_by_floor_loads(building, draw):
    """About 1 kN/m² on each face, at a point of the plan or at the floors' centres."""
    xs, ys = building.axes
    at = None if draw.random() < 0.25 else building.place(draw.randint(0, 1), 1)
    half = building.count // 2
    for storeys, pressure in (((1, half), 0.8), ((half + 1, building.count), 1.1)):
        building.floor_loads.append(FloorLoad("WX", at, storeys, Fx=3 * pressure * ys[-1]))
        building.floor_loads.append(FloorLoad("WY", at, storeys, Fy=3 * pressure * xs[-1], Mz=10 * pressure))
    if "twin_towers" in building.features and at is None:
        building.earns.append("the towers share this load")
    elif "twin_towers" in building.features:
        last = len(xs) - 1
        place, storeys = building.place(last, 0), (1, building.top_at(last, 0))
        building.floor_loads.append(FloorLoad("WX", place, storeys, Fx=2 * ys[-1]))
        building.floor_loads.append(FloorLoad("WY", place, storeys, Fy=15.0))


def wind_by_the_code(building, draw):
    if building.floor_loads:
        return False
    xs, ys = building.axes
    building.wind = {"v0": draw.choice([30, 35, 40, 45]), "category": draw.choice(["II", "III", "IV", 5])}
    options = [
        {"class": draw.choice("ABC")},
        {"s1": 1.1, "s3": 0.95},
        {"turbulence": "high"},
        {"neighbourhood": 1.15},
        {"width x": ys[-1] + 0.6, "width y": xs[-1] + 0.4},
    ]
    for option in options:
        building.wind |= option if draw.random() < 0.2 else {}
    if draw.random() < 0.5 or not _is_on_the_chart(building):
        building.wind |= {"drag x": draw.choice([1.0, 1.15]), "drag y": draw.choice([1.25, 1.4])}
    if "width x" in building.wind and "twin_towers" in building.features:
        building.earns.append("a typed width holds for the podium only")
    return True


def _is_on_the_chart(building):
    """Whether a plain box lies well inside NBR 6123's charts of Ca."""
    sides = [lines[-1] for lines in building.axes]
    is_box = len(set(building.tops.values())) == 1
    return is_box and max(sides) < 2.5 * min(sides) and sum(building.heights[1:]) > 0.7 * max(sides)


def eccentric_wind(building, draw):
    if not building.wind:
        return False
    building.wind["eccentricity"] = draw.choice([0.075, 0.15])
    return True


def water_tank(building, draw):
    at, roof = draw.choice([None, building.place(0, 1)]), (building.count, building.count)
    building.floor_loads.append(FloorLoad(draw.choice("GQ"), at, roof, Fz=-draw.choice([80.0, 200.0])))


def earth_pressure(building, draw):
    """On one side of the ground storey."""
    force = draw.choice([-1, 1]) * draw.choice([60.0, 150.0, 300.0])
    building.floor_loads.append(
        FloorLoad("Earth", building.place(0, 1), (1, 1), **{draw.choice(["Fx", "Fy"]): force})
    )
    building.cases["Earth"] = "permanent"


def typed_combinations(building, draw):
    """Every wind in both senses, so that the set is the same when the plan is turned or mirrored."""
    sides = ("", "+e", "-e") if "eccentricity" in building.wind else ("",)
    live, wind = draw.choice([(1.4, 0.84), (0.98, 1.4)])
    for case in (f"W{axis}{side}" for axis in "XY" for side in sides):
        for sense in (1, -1):
            factors = {"G": 1.4, "Q": live, **dict.fromkeys(building.cases, 1.4), case: sense * wind}
            building.combinations[f"U{len(building.combinations) + 1}"] = factors


def wind_angles(building, draw):
    if not building.wind or building.combinations:
        return False
    building.wind = {
        "drag x": 1.1,
        "drag y": 1.3,
        **building.wind,
        "angles": draw.choice(["30", "45 135", "112.5"]),
    }
    return True
