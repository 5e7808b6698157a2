"""Types a building as a model sheet."""

import csv
from dataclasses import dataclass
from itertools import groupby, pairwise
from string import ascii_uppercase

# What has no twin here stays in English, as a sheet may mix the two.
_PORTUGUESE = dict(
    pair.split("=")
    for pair in """SETTINGS=CONFIGURAÇÕES;STOREYS=PAVIMENTOS;GRID=EIXOS;POINTS=PONTOS;COLUMNS=PILARES
BEAMS=VIGAS;WALLS=PILARES-PAREDE;SLABS=LAJES;FOUNDATIONS=FUNDAÇÕES;FLOOR LOADS=CARGAS NOS PAVIMENTOS
WIND=VENTO;CASES=CASOS;COMBINATIONS=COMBINAÇÕES;name=nome;height=altura;repeat=repetições;at=em;from=de;to=até
start=início;end=fim;both=ambas;along=eixos;diameter=diâmetro;angle=ângulo;stiffness=rigidez;dead=permanente
live=acidental;hinges=rótulas;fixity=engastamento;thickness=espessura;outline=contorno;opening=abertura
rib width=largura da nervura;rib spacing=intereixo;topping=capa;under=sob;subgrade=coeficiente de recalque
case=caso;kind=tipo;permanent=permanente;yes=sim;no=não;all=todos;pinned=articulado;aggregate=agregado
modulus=módulo;self weight=peso próprio;rigid zones=trechos rígidos;beams=vigas;slabs=lajes;plate=placa
mesh=malha;occupancy=ocupação;commercial=comercial;storage=depósito;imperfection=desaprumo;floors=pisos
as drawn=como desenhados;ground=terreno;basement=subsolo;held=contido;free=livre;construction=construção
staged=em etapas;category=categoria;class=classe;eccentricity=excentricidade;drag x=arrasto x
drag y=arrasto y;beam stiffness=rigidez das vigas;column stiffness=rigidez dos pilares
unit weight=peso específico;beam flanges=mesas das vigas;shear deformation=deformação por cisalhamento
column fck=fck dos pilares;angles=ângulos;results in=resultados em""".replace("\n", ";").split(";")
)
_SIDES = {"b", "h", "bx", "by", "diameter", "thickness", "rib width", "rib spacing", "topping"}


@dataclass(frozen=True)
class Manner:
    portuguese: bool = False
    centimetres: bool = False  # for sections
    on_grid: bool = False  # GRID with `at`, `along` and `all`, wherever they can say it
    backwards: bool = False  # the blocks, and their columns, in the opposite order


def typed(building, manner):
    places = _Places(building, manner.on_grid and building.axes)
    storeys = zip(building.heights, building.concretes or [(None, None)] * building.count, strict=True)
    blocks = {
        "SETTINGS": building.settings,
        "STOREYS": [
            {"name": f"Level {ascii_uppercase[index]}", "height": height, "repeat": len(list(run))}
            | dict(zip(("fck", "column fck"), concrete, strict=True))
            for index, ((height, concrete), run) in enumerate(groupby(storeys))
        ],
        "GRID": places.grid,
        "COLUMNS": [_row(column, places.of_column(column), "at") for column in building.columns],
        "BEAMS": [_row(beam, places.of_beam(beam), "stops") for beam in building.beams],
        "WALLS": [
            _row(wall, {"start": places.name(wall.start), "end": places.name(wall.end)})
            for wall in building.walls
        ],
        "SLABS": _slab_rows(building, places),
        "FOUNDATIONS": [
            _row(
                each,
                {"under": " ".join(each.under) or places.name(each.point), **_xy(each.centre)},
                "centre",
                "point",
            )
            for each in building.footings
        ],
        "FLOOR LOADS": [
            _row(load, {"at": load.at and places.name(load.at)}) for load in building.floor_loads
        ],
        "POINTS": [{"name": name, **_xy(place)} for name, place in places.points.items()],
        "WIND": building.wind,
    }
    return cells_of(blocks | case_blocks(building), manner)


def case_blocks(building):
    return {
        "CASES": [{"case": case, "kind": kind} for case, kind in building.cases.items()],
        "COMBINATIONS": [{"name": name, **factors} for name, factors in building.combinations.items()],
    }


def cells_of(blocks, manner):
    """From {title: a dict of keys, or a list of rows as dicts}."""
    order, cells = -1 if manner.backwards else 1, []

    def word(text):
        return _PORTUGUESE.get(text, text) if manner.portuguese else text

    for title, block in list(blocks.items())[::order]:
        if not block:
            continue
        cells.append([word(title)])
        if isinstance(block, dict):
            cells += [[word(key), word(value)] for key, value in block.items()]
        else:
            first, *rest = dict.fromkeys(key for row in block for key in row if row[key] is not None)
            keys = [first, *rest[::order]]
            in_cm = _SIDES if manner.centimetres and title != "FOUNDATIONS" else ()
            cells.append([word(key) + " (cm)" * (key in in_cm) for key in keys])
            cells += [
                [100 * row[key] if key in in_cm and row.get(key) else word(row.get(key)) for key in keys]
                for row in block
            ]
        cells.append([])
    return cells


def save(cells, path):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(cells)


def _row(entry, where, *replaced):
    row = {key.replace("_", " "): value for key, value in vars(entry).items() if key not in replaced} | where
    if storeys := row.pop("storeys", None):
        row["from"], row["to"] = storeys
    return row


def _xy(place):
    return dict(zip("xy", place, strict=True)) if place else {}


def _slab_rows(building, places):
    slabs, rows = building.slabs, []
    if places.grid and "flat_slabs" not in building.features:  # whose bays no beams close
        bays = {building.bay(*bay): (1, top) for bay, top in building.tops.items()}
        filling = [slab for slab in slabs if bays.get(slab.outline) == slab.storeys]
        alike = [_row(slab, {"name": "L", "outline": "all"}, "storeys") for slab in filling]
        if len(alike) == len(bays) and all(row == alike[0] for row in alike):
            slabs, rows = [slab for slab in slabs if slab not in filling], alike[:1]
    return rows + [_row(slab, {"outline": " ".join(map(places.name, slab.outline))}) for slab in slabs]


class _Places:
    """Names places: by the grid, by a column that rises through the whole building, or as new POINTS."""

    def __init__(self, building, axes):
        self.points, self.grid, self._on_grid, self._axes = {}, {}, {}, {}
        if axes:
            for key, lines in zip("xy", axes, strict=True):
                self.grid[key] = " ".join(f"{high - low:g}" for low, high in pairwise(lines))
            xs, ys = axes
            letters, numbers = (
                dict(zip(xs, ascii_uppercase, strict=False)),
                {y: n for n, y in enumerate(ys, 1)},
            )
            self._on_grid = {(x, y): f"{letters[x]}{numbers[y]}" for x in xs for y in ys}
            self._axes = {((x, ys[0]), (x, ys[-1])): letters[x] for x in xs}
            self._axes |= {((xs[0], y), (xs[-1], y)): str(numbers[y]) for y in ys}
        first = {column.name: column for column in reversed(building.columns)}.values()
        whole = (column for column in first if column.storeys == (1, building.count))
        self._names = {column.at: column.name for column in whole} | self._on_grid

    def name(self, place):
        if place not in self._names:
            self._names[place] = f"PT{len(self.points) + 1}"
            self.points[self._names[place]] = place
        return self._names[place]

    def of_column(self, column):
        return {"at": self._on_grid[column.at]} if column.at in self._on_grid else _xy(column.at)

    def of_beam(self, beam):
        ends = beam.stops[0], beam.stops[-1]
        if ends in self._axes:
            return {"along": self._axes[ends]}
        return {"start": self.name(ends[0]), "end": self.name(ends[1])}
