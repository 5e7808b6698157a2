"""Floors whose slabs bend: slabs and beams meshed together, and condensed to the columns and walls."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from gammaz.arrays import Bools, Floats, Ints, floats, ints
from gammaz.building.description import Settings, Slab
from gammaz.building.geometry import ROUNDING, SAME_PLACE, Footprints, Lines, Pieces, left_of, tree
from gammaz.building.members import wall_edges
from gammaz.building.members.joints import LONGEST_ZONE, rigid_zones
from gammaz.building.members.stiffness import POISSON, Stiffness, slab_thicknesses, stiffened
from gammaz.building.mesh.mesh import Mesh, mesh_floor
from gammaz.building.plan.contents import lines_of
from gammaz.building.plan.plan import Plan
from gammaz.building.slabs.supports import Outlines, SlabSupports
from gammaz.errors import Message
from gammaz.frame.condensation import Condensed
from gammaz.frame.constraints import tied_out_of_plane
from gammaz.frame.model import RX, RY, UZ, Frame, Loads, NodeNames, Ties
from gammaz.frame.plate import plate_load, plate_stiffness
from gammaz.reuse import Shared, reused

OUT_OF_PLANE = np.array([UZ, RX, RY])
_ELEMENTS_PER_SPAN = 5
_ON_MESH = 0.002  # m: the mesher merges points within a millimetre


@dataclass(frozen=True, eq=False)
class Plates:
    """The triangles of one floor that bend, with unit modulus."""

    slabs: tuple[Slab, ...]
    slab: Ints  # of each triangle
    freedoms: Ints  # (triangle, 9)
    matrices: Floats  # (triangle, 9, 9)

    @classmethod
    def of(cls, slabs: tuple[Slab, ...], mesh: Mesh, body: Ints) -> "Plates":
        bends = np.ptp(body[mesh.triangles], axis=1) > 0  # not within one joint
        triangles, slab = mesh.triangles[bends], mesh.slab[bends]
        rigidity = np.array([slab_thicknesses(each)[0] ** 3 for each in slabs]) / (12 * (1 - POISSON**2))
        matrices = plate_stiffness(mesh.nodes[triangles], rigidity[slab] * mesh.weights[bends], POISSON)
        return cls(slabs, slab, (6 * triangles[:, :, None] + OUT_OF_PLANE).reshape(-1, 9), matrices)

    def moduli(self, stiffness: Stiffness) -> Floats:
        return np.array([stiffness.modulus(each) * stiffness.reduction(each) for each in self.slabs])

    def matrix(self, moduli: Floats, nodes: int) -> sparse.csr_array:
        values = self.matrices * moduli[self.slab, None, None]
        freedoms = self.freedoms.astype(np.int32)
        places = np.repeat(freedoms, 9, axis=1).ravel(), np.tile(freedoms, 9).ravel()
        return sparse.csr_array((values.ravel(), places), shape=(6 * nodes, 6 * nodes))

    def work(self, stiffness: Stiffness, real: Floats, virtual: Floats) -> Floats:
        """For each slab, the work of one (node, 6) state's moments on another's curvatures."""
        first, second = real.ravel()[self.freedoms], virtual.ravel()[self.freedoms]
        each = ((self.matrices @ first[..., None])[..., 0] * second).sum(axis=1)
        return floats(np.bincount(self.slab, each, len(self.slabs)) * self.moduli(stiffness))


@dataclass(frozen=True, eq=False)
class PlateFloor(Shared):
    """One distinct floor, with unit modulus."""

    frame: Frame
    pieces: Pieces  # its bars, by beam
    bends: Bools
    plates: Plates
    slab_areas: Floats  # (slab, node): the area that each node carries
    of_plan: Ints  # the node of each point of the plan, and then of each distinct panel's centre
    joints: Ints  # those of them where it meets columns and walls
    anchors: Ints  # for each bar, a point of the plan on its beam

    @classmethod
    def of(cls, plan: Plan, supports: list[SlabSupports], settings: Settings, name: str) -> "PlateFloor":
        contents = plan.contents
        patches = plan.columns if settings.rigid_zones in ("no", "faces") else _patches(plan)
        zones = _zones(plan, plan.beam_zones(settings.rigid_zones))
        outlines = contents.polygons(contents.slabs)
        strips, slab_of_strip = _bridges(outlines, supports)
        mesh = mesh_floor(
            [*strips, *outlines],
            contents.polygons(contents.openings),
            plan.points[np.r_[plan.beams.nodes, plan.panels.nodes]],
            patches.take(patches.half.min(axis=1) > 0).polygons(),
            np.r_[plan.points, zones[1]],
            settings.mesh or _default_size(plan),
        )
        loaded = mesh.slab >= len(strips)
        mesh = replace(mesh, slab=np.r_[slab_of_strip, np.arange(len(outlines))][mesh.slab])
        of_plan = ints(tree(mesh.nodes).query(plan.points)[1])
        joints = np.unique(plan.body[np.r_[plan.column_nodes, plan.panels.nodes.ravel(), plan.footing_nodes]])

        cut = plan.beams.on(plan.points).cut(mesh.nodes, _ON_MESH, smooth=True)
        pieces = Pieces(cut.nodes, plan.beams.line[cut.line])
        body = _bodies(plan, mesh, of_plan, patches, zones, pieces)
        centres = plan.points[plan.distinct_panels[0].nodes].mean(axis=1)
        points = np.pad(np.r_[mesh.nodes, centres], ((0, 0), (0, 1)))
        ties = _ties(plan, points, of_plan, body)
        absent = np.ones((len(points), 6), dtype=bool)
        absent[:, OUT_OF_PLANE] = False

        def node_name(node: int) -> Message:
            x, y = points[node, :2].tolist()
            return Message("({x:.2f}; {y:.2f}) of floor {floor}", x=x, y=y, floor=name)

        bars = plan.beam_bars(mesh.nodes, pieces, body, of_plan, settings)
        frame = Frame(points, NodeNames(node_name), bars, np.zeros(absent.shape), absent, ties)
        areas = np.zeros((len(contents.slabs), len(points)))
        shares = plate_load(mesh.nodes[mesh.triangles])[:, ::3] * (mesh.weights * loaded)[:, None]
        np.add.at(areas, (mesh.slab[:, None], mesh.triangles), shares)
        return cls(
            frame,
            pieces,
            pieces.bend(body),
            Plates.of(tuple(contents.slabs), mesh, body),
            areas,
            np.r_[of_plan, len(mesh.nodes) + np.arange(len(centres))],
            np.r_[joints, len(plan.points) + np.arange(len(centres))],
            plan.beams.nodes[cut.line, 0],
        )


@dataclass(frozen=True, eq=False)
class Deck:
    """A plate floor and the floors of the building where it stands."""

    plate: PlateFloor
    entry: Ints  # of each bar
    loads: Loads  # permanent, live, and a unit Fz on the floor
    floors: Ints
    plan_nodes: Ints  # (floor, point of the plan or panel's centre): the building's nodes
    load_factors: Floats  # (floor, case, load set)

    @property
    def freedoms(self) -> Ints:
        """(floor, joint freedom) in the building."""
        return ints(
            (6 * self.plan_nodes[:, self.plate.joints, None] + OUT_OF_PLANE).reshape(len(self.floors), -1)
        )

    def condensed(self, stiffness: Stiffness, factors: Floats) -> Condensed:
        moduli = self.plate.plates.moduli(stiffness)
        return _condensed(self.plate, factors[self.entry], moduli, self.loads)


@reused
def _condensed(plate: PlateFloor, of_bars: Floats, of_slabs: Floats, loads: Loads) -> Condensed:
    frame = replace(plate.frame, bars=stiffened(plate.frame.bars, of_bars))
    joints = (6 * plate.of_plan[plate.joints, None] + OUT_OF_PLANE).ravel()
    return Condensed.of(frame, plate.plates.matrix(of_slabs, len(frame.points)), loads, joints)


def _default_size(plan: Plan) -> float:
    """A fifth of the usual distance between supports."""
    supports = plan.points[np.unique(plan.body[plan.held_up])]
    distances = np.linalg.norm(supports[:, None] - supports, axis=-1)
    nearest = np.where(distances > 1.5, distances, np.inf).min(axis=1)
    return float(np.clip(np.median(nearest), 3.0, 7.5)) / _ELEMENTS_PER_SPAN


def _zones(plan: Plan, lengths: Floats) -> tuple[Ints, Floats]:
    """The point at which each of the beams' rigid zones starts, and the place where it ends."""
    piece, end = np.nonzero(lengths > SAME_PLACE)
    lines = plan.beams.on(plan.points)
    zones = np.minimum(lengths[piece, end], LONGEST_ZONE * lines.length[piece])
    return plan.beams.nodes[piece, end], lines.at(piece, np.where(end, lines.length[piece] - zones, zones))


def _patches(plan: Plan) -> Footprints:
    """With rigid zones, a column that has beams is rigid only as far as their zones reach."""
    half = rigid_zones(
        plan.columns.half, plan.deepest_beam[plan.column_nodes[plan.columns.column], None]
    ).round(6)
    return replace(plan.columns, half=np.where(half.min(axis=1, keepdims=True) > SAME_PLACE, half, 0.0))


def _bridges(outlines: list[Floats], supports: list[SlabSupports]) -> tuple[list[Floats], Ints]:
    """Strips that join each slab to the beams, walls and slabs beside it, and the slab of each."""
    ready, by_slab = Outlines(outlines), [list(under.bridges) for under in supports]
    slabs, _, between_slabs = ready.bridges(ready.sides, ROUNDING)
    for slab, strip in zip(slabs.tolist(), between_slabs, strict=True):
        by_slab[slab].append(strip)
    return [strip for strips in by_slab for strip in strips], np.repeat(
        np.arange(len(outlines)), list(map(len, by_slab))
    )


def _bodies(
    plan: Plan, mesh: Mesh, of_plan: Ints, patches: Footprints, zones: tuple[Ints, Floats], beams: Pieces
) -> Ints:
    """For each node, the one whose rigid joint it lies in: a joint of the plan wherever there is one."""
    body = np.arange(len(mesh.nodes))
    # A beam whose side overlaps a column is held along it, though its axis lies outside.
    half_width = lines_of(plan.contents.beams, plan.contents.places).half_width[beams.line, None] - SAME_PLACE
    sideways = np.repeat(left_of(beams.on(mesh.nodes).direction) * half_width, 2, axis=0)
    on_beams = beams.nodes.ravel()
    for nodes, shift in ((on_beams, sideways), (on_beams, -sideways), (np.arange(len(body)), 0)):
        node, leg = np.nonzero(patches.contain(mesh.nodes[nodes] + shift, _ON_MESH))
        body[nodes[node]] = of_plan[plan.body[plan.column_nodes[patches.column[leg]]]]
    ends, tips = zones
    zone, node = np.nonzero(
        Lines(plan.points[ends], tips, np.zeros(len(tips))).distances(mesh.nodes) <= _ON_MESH
    )
    body[node] = of_plan[plan.body[ends[zone]]]
    # Nodes on a beam between two points of one joint belong to that joint too.
    within = plan.beams.take(~plan.beams.bend(plan.body))
    piece, node = np.nonzero(within.on(plan.points).distances(mesh.nodes) <= _ON_MESH)
    body[node] = of_plan[plan.body[within.nodes[piece, 0]]]
    body[of_plan] = of_plan[plan.body]
    return body


def _ties(plan: Plan, points: Floats, of_plan: Ints, body: Ints) -> Ties:
    in_joints = np.flatnonzero(body != np.arange(len(body)))
    panels = plan.distinct_panels[0]
    panel, node = np.nonzero(panels.on(plan.points).distances(points[: len(body), :2]) <= _ON_MESH)
    node, first = np.unique(node, return_index=True)
    free = ~np.isin(node, np.r_[in_joints, of_plan])
    panel = panel[first[free]]
    on_walls = wall_edges.tied_on_top(points, node[free], of_plan[panels.nodes[panel]], len(body) + panel)
    return Ties.joined([tied_out_of_plane(points, in_joints, body[in_joints]), on_walls])
