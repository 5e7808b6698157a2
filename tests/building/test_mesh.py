from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy.spatial import KDTree

from gammaz.building.mesh import graph as mesh_graph
from gammaz.building.mesh.mesh import mesh_floor
from gammaz.errors import InputError
from gammaz.frame.plate import signed_areas


@dataclass(frozen=True)
class Plan:
    outlines: list
    openings: list = ()
    lines: list = ()
    patches: list = ()
    points: list = ()
    size: float = 1.0

    def mesh(self):
        plan = self.mapped(lambda shape: shape)
        lines, points = np.array(plan.lines), np.array(plan.points)
        return mesh_floor(plan.outlines, plan.openings, lines, plan.patches, points, self.size)

    def mapped(self, change):
        groups = (self.outlines, self.openings, self.lines, self.patches, self.points)
        return Plan(*([change(np.array(shape, float)) for shape in group] for group in groups), self.size)

    def reversed(self):
        plan = self.mapped(lambda shape: shape[::-1] if shape.ndim == 2 else shape)
        groups = (plan.outlines, plan.openings, plan.lines, plan.patches, plan.points)
        return Plan(*(group[::-1] for group in groups), self.size)


def box(x0, y0, x1, y1):
    return np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], float)


def section(centre, bx, by, angle=0.0):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    return box(-bx / 2, -by / 2, bx / 2, by / 2) @ turn + centre


def circle(centre, radius, sides=12):
    angles = np.arange(sides) * 2 * np.pi / sides
    return np.c_[np.cos(angles), np.sin(angles)] * radius + centre


def area_of(polygon):
    x, y = np.transpose(polygon)
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def sides_of(polygon):
    return list(zip(polygon, np.roll(polygon, -1, axis=0), strict=True))


def slab_areas(mesh):
    return np.bincount(mesh.slab, signed_areas(mesh.nodes[mesh.triangles]) * mesh.weights)


def open_length(mesh):
    """Of the sides with a triangle on one hand only: the perimeter, unless the mesh is cracked."""
    sides = np.stack([mesh.triangles, np.roll(mesh.triangles, -1, axis=1)], axis=2).reshape(-1, 2)
    distinct, which = np.unique(np.sort(sides), axis=0, return_inverse=True)
    balance = np.bincount(which, np.repeat(mesh.weights, 3) * np.sign(sides[:, 1] - sides[:, 0]))
    return np.abs(balance) @ np.linalg.norm(np.subtract(*mesh.nodes[distinct.T]), axis=1)


def cuts_a_triangle(mesh, line, margin=0.003):
    start, end = np.array(line, float)
    length = np.linalg.norm(end - start)
    x, y = (end - start) / length
    along, off = ((mesh.nodes[mesh.triangles] - start) @ [[x, -y], [y, x]]).transpose(2, 0, 1)
    next_along, next_off = np.roll(along, 1, axis=1), np.roll(off, 1, axis=1)
    straddles = (off * next_off < 0) & (np.minimum(abs(off), abs(next_off)) > margin)
    at = (along * next_off - next_along * off)[straddles] / (next_off - off)[straddles]
    return ((at > margin) & (at < length - margin)).any()


def assert_conforms(plan):
    mesh = plan.mesh()
    assert signed_areas(mesh.nodes[mesh.triangles]).min() > 1e-9
    assert not KDTree(mesh.nodes).query_pairs(1e-4)
    polygons = [*plan.outlines, *plan.openings, *plan.patches]
    lines = [*plan.lines, *(side for polygon in polygons for side in sides_of(polygon))]
    assert not any(cuts_a_triangle(mesh, line) for line in lines)
    required = np.r_[np.reshape(plan.points, (-1, 2)), np.reshape(plan.lines, (-1, 2))]
    assert KDTree(mesh.nodes).query(required)[0].max(initial=0) < 1e-3
    return mesh


def assert_same(mesh, other, change=lambda nodes: nodes):
    distances, twins = KDTree(other.nodes).query(change(mesh.nodes))
    assert len(mesh.nodes) == len(other.nodes)
    assert distances.max() < 1e-6
    ours = sorted(zip(np.sort(twins[mesh.triangles]).tolist(), mesh.weights, strict=True))
    assert ours == sorted(zip(np.sort(other.triangles).tolist(), other.weights, strict=True))


def random_plan(seed):
    """Columns out of line, turned or round; beams past them, through them and across the bays."""
    rng = np.random.default_rng(seed)
    xs, ys = (np.cumsum(rng.choice([3, 4.5, 5, 6], 3)) for _ in range(2))
    scatter = rng.choice([0, 0.002, 0.01, 0.05, 0.4])
    grid = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
    centres = grid + (rng.uniform(-1, 1, (9, 2)) * scatter).round(3)
    patches = [
        circle(centre, 0.2)
        if rng.random() < 0.15
        else section(centre, *rng.choice([0.01, 0.2, 0.4, 0.6, 1.5], 2), rng.choice([0, 0, 0.01, 0.5]))
        for centre in centres
    ]
    patches.append(section(centres[4] + rng.choice([0, 0.1, 0.3], 2), 0.3, 0.5))
    pairs = [(0, 2), (0, 1), (3, 5), (6, 8), (0, 6), (1, 7), (4, 7), (2, 8), (0, 8), (2, 3), (1, 5)]
    lines = [centres[list(pair)] for pair in pairs if rng.random() < 0.6]
    outlines = [centres[[0, 2, 5, 4, 3]], centres[[3, 4, 7, 6]]]
    opening = section(grid[[0, 4]].mean(axis=0), 1, 1.2, rng.choice([0, 0.3]))
    return Plan(outlines, [opening], lines, patches, centres, rng.choice([0.5, 0.83, 1, 2]))


COLUMNS = [(x, y) for x in (0, 6, 12) for y in (0, 6, 12)]
SQUARE = Plan(
    [box(0, 0, 12, 12)],
    lines=[((0, 6), (12, 6)), ((6, 0), (6, 12)), ((0, 0), (12, 12)), ((0, 12), (12, 0))],
    patches=[circle(centre, 0.3) if centre == (6, 6) else section(centre, 0.5, 0.5) for centre in COLUMNS],
    points=COLUMNS,
)
CHANGES = {
    "mirrored": lambda places: places * [-1, 1],
    "turned": lambda places: places[..., ::-1] * [-1, 1],
    "moved": lambda places: np.add(places, [1234.567, -98.7]),
}


def test_an_l_with_an_opening_is_covered_once_without_cracks():
    outline = [(0, 0), (18, 0), (18, 5), (6, 5), (6, 15), (0, 15)]
    mesh = assert_conforms(Plan([outline], [box(2, 6.5, 4.2, 9)], patches=[section((6, 5), 0.5, 0.5)]))
    assert slab_areas(mesh) == pytest.approx([150 - 2.2 * 2.5])
    assert open_length(mesh) == pytest.approx(66 + 2 * (2.2 + 2.5))


def test_slabs_that_share_part_of_a_side_share_its_nodes():
    mesh = assert_conforms(Plan([box(0, 0, 6, 5), box(6.0004, 1.3, 9, 3.7), box(20, 0, 22, 2)]))
    assert slab_areas(mesh) == pytest.approx([30, 7.2, 4], abs=0.003)
    assert open_length(mesh) == pytest.approx(22 + 6 + 8, abs=0.003)


def test_openings_may_overlap_each_other_and_the_outline():
    mesh = assert_conforms(Plan([box(0, 0, 6, 5)], [box(4, 1, 8, 3), box(3, 2, 5, 4)]))
    assert slab_areas(mesh) == pytest.approx([30 - 4 - 3])


def test_an_opening_may_take_the_whole_slab():
    mesh = Plan([box(0, 0, 6, 5)], [box(0, 0, 6, 5)], points=[(0, 0)]).mesh()
    assert (mesh.nodes.tolist(), len(mesh.triangles)) == ([[0, 0]], 0)


def test_lines_may_cross_overlap_and_end_on_each_other():
    lines = [
        ((0, 2), (4, 2)),
        ((1.3, 2), (9, 2)),
        ((2.2, 2), (2.2, 5)),
        ((0, 0), (6, 5)),
        ((0, 0), (6, 0.02)),
    ]
    mesh = assert_conforms(Plan([box(0, 0, 6, 5)], lines=lines))
    assert open_length(mesh) == pytest.approx(22, abs=1e-3)


@pytest.mark.parametrize("outlines", [[], [box(0, 0, 6, 5)]])
def test_outside_the_slabs_only_given_points_are_nodes(outlines):
    plan = Plan(outlines, lines=[((7.1, 0), (7.1, 9))], patches=[section((9, 9), 1, 1)], points=[(9, 9)])
    nodes = plan.mesh().nodes
    assert sorted(nodes[nodes[:, 0] > 6].tolist()) == [[7.1, 0], [7.1, 9], [9, 9]]


def test_points_within_a_millimetre_are_one_node():
    nodes = Plan([box(0, 0, 6, 5)], points=[(2, 2), (2.0008, 2), (4, 2), (4.002, 2)]).mesh().nodes
    assert KDTree(nodes).query_ball_point([(2, 2), (4, 2)], 0.01, return_length=True).tolist() == [1, 2]


@pytest.mark.parametrize("sides", [(0, 0), (0.4, 0), (0.0004, 0.0004)])
def test_a_patch_may_have_no_area(sides):
    mesh = Plan([box(0, 0, 6, 5)], patches=[section((2, 2), *sides)], points=[(2, 2)]).mesh()
    assert slab_areas(mesh) == pytest.approx([30])


def test_elements_follow_the_size_and_shrink_at_a_patch():
    for size in (1, 0.5):
        mesh = Plan([box(0, 0, 12, 12)], patches=[box(5, 5, 7, 7)], size=size).mesh()
        nearest = KDTree(mesh.nodes).query([(5, 5), (2, 2)], k=2)[0][:, 1]
        assert nearest[0] < 0.4 * size
        assert nearest[1] == pytest.approx(size)


@pytest.mark.parametrize("change", ["mirrored", "turned"])
@pytest.mark.parametrize("size", [0.8, 1, 1.5, 3])
def test_a_symmetric_plan_has_a_symmetric_mesh(change, size):
    mesh = assert_conforms(replace(SQUARE, size=size).mapped(lambda places: places - 6))
    assert_same(mesh, mesh, CHANGES[change])


def test_points_on_one_circle_are_joined_to_its_centre():
    mesh = Plan([circle((0, 0), 1, sides=7)], size=5).mesh()
    assert (len(mesh.nodes), len(mesh.triangles)) == (8, 7)


@pytest.mark.parametrize("seed", range(25))
def test_random_plans_conform_however_they_are_typed(seed):
    plan = random_plan(seed)
    mesh = assert_conforms(plan)
    expected = [area_of(plan.outlines[0]) - area_of(plan.openings[0]), area_of(plan.outlines[1])]
    assert slab_areas(mesh) == pytest.approx(expected, abs=0.02)  # sides may move by a millimetre
    assert_same(mesh, plan.reversed().mesh())
    for change in CHANGES.values():
        assert_same(mesh, plan.mapped(change).mesh(), change)


@pytest.mark.parametrize(
    "plan",
    [
        Plan([box(0, 0, 30, 30)], size=0.01),
        Plan([box(0, 0, 30, 30)], size=1e-300),
        Plan([box(0, 0, 3000, 3000)]),
        Plan([box(0, 0, 1e9, 0.01)]),
        Plan([box(0, 0, 6, 5)], lines=[((0, 0), (1e12, 0))]),
    ],
)
def test_too_many_nodes_are_refused(plan):
    with pytest.raises(InputError, match="more than 40000 nodes"):
        plan.mesh()


def test_a_mesh_that_does_not_settle_is_refused_with_its_place(monkeypatch):
    monkeypatch.setattr(mesh_graph, "ROUNDS", 1)
    with pytest.raises(InputError, match=r"cannot be meshed near x = 3\.000 m, y = 2\.500 m"):
        Plan([box(0, 0, 6, 5)], lines=[((0, 0), (6, 5)), ((0, 5), (6, 0))]).mesh()


def test_a_thicket_of_lines_is_refused():
    lines = np.random.default_rng(0).uniform(0, 30, (7000, 2, 2))
    with pytest.raises(InputError, match="too many long lines"):
        Plan([box(0, 0, 30, 30)], lines=lines).mesh()
