"""How the edges of a wall's panels turn, where beams, slabs and other walls meet them.

In the wall's plane an edge turns with its panel. Across the wall it need not: a beam that meets a wall square
on bends only the strip of wall beside it. Along a floor, that rotation θ(s) obeys k·θ = c·θ″, where k is the
storey's bending in double curvature and c its twisting. A panel's bar takes the mean of θ, and two links take
the exact energy of the rest. So a wall is as stiff however it is cut into panels.
See docs/understand/theory.md, "Walls and cores".
"""

import numpy as np

from gammaz.arrays import Floats, Ints, floats
from gammaz.frame.model import RX, RY, RZ, UZ, Links, Ties

# √(c/k) over the storey's height: the width of wall that bends with a beam at its end.
_STRIP = 0.27
_USUAL_STOREY = 3.0  # m, for slabs, whose mesh serves storeys of any height
_IN_PLANE = 0.2  # times E·t·h², about the bending of a strip of wall one storey deep


def edge_links(points: Floats, edges: Ints, centres: Ints, thickness: Floats) -> tuple[Links, Ints, Ints]:
    """Links of unit modulus, each one's panel, and the plane in which that panel bends with it.

    `edges` are the (panel, foot or head, edge) nodes, and `centres` the (panel, foot or head) ones.
    """
    spans = points[edges[:, 1, 1], :2] - points[edges[:, 1, 0], :2]
    width, height = np.linalg.norm(spans, axis=1), np.diff(points[centres, 2])[:, 0]
    x, y = spans.T / width
    strip = _STRIP * height
    one_edge = thickness**3 / (2 * height) * strip  # k = 6·EI/h for each metre of wall, over the strip
    half = width / (2 * strip)
    # What turning both edges takes, less what the bar gives by turning the whole width.
    together = 2 * one_edge / (1 / np.tanh(half) - 1 / half)
    apart = one_edge / (2 * np.tanh(half))
    in_plane = _IN_PLANE * thickness * height**2
    twist, links = width / height, []
    for end in (0, 1):
        first, second, centre = *edges[:, end].T, centres[:, end]
        mean = [*_about(first, x / 2, y / 2), *_about(second, x / 2, y / 2), *_about(centre, -x, -y)]
        # A panel that twists as a whole turns its edges apart at no cost beyond its bar's own.
        difference = [*_about(second, x, y), *_about(first, -x, -y)]
        difference += [(centres[:, 1], RZ, twist), (centres[:, 0], RZ, -twist)]
        links += [_link(mean, together), _link(difference, apart)]
        links += [_link([*_about(edge, y, -x), *_about(centre, -y, x)], in_plane) for edge in (first, second)]
    panel = np.tile(np.arange(len(width)), len(links))
    return Links.joined(links), panel, np.repeat([0, 0, 1, 1] * 2, len(width))


_Term = tuple[Ints, int, Floats]  # nodes, their freedom, and the factor on it


def _about(nodes: Ints, x: Floats, y: Floats) -> list[_Term]:
    return [(nodes, RX, x), (nodes, RY, y)]


def _link(terms: list[_Term], stiffness: Floats) -> Links:
    terms = terms + [(terms[0][0], RX, np.zeros(len(stiffness)))] * (6 - len(terms))
    freedoms = np.column_stack([6 * nodes + freedom for nodes, freedom, _ in terms])
    return Links(freedoms, np.column_stack([factor for _, _, factor in terms]), stiffness)


def tied_on_top(points: Floats, slaves: Ints, edges: Ints, centres: Ints) -> Ties:
    """A slab's nodes along a panel: they stay in line with its edges, and turn across it by θ(s)."""
    first, second = edges.T
    spans = points[second, :2] - points[first, :2]
    width = np.linalg.norm(spans, axis=1)
    x, y = spans.T / width
    share = ((points[slaves, :2] - points[first, :2]) * spans).sum(axis=1) / width**2
    even, odd = _shapes(width / (2 * _STRIP * _USUAL_STOREY), 2 * share - 1)
    terms = []
    for edge, weight, rise in ((first, 1 - share, -1 / width), (second, share, 1 / width)):
        terms += [
            (slaves, UZ, edge, UZ, weight),
            (slaves, RX, edge, UZ, y * rise),
            (slaves, RY, edge, UZ, -x * rise),
        ]
    for node, weight in ((first, (even - odd) / 2), (second, (even + odd) / 2), (centres, 1 - even)):
        terms += [
            (slaves, own, node, other, weight * along_own * along_other)
            for own, along_own in ((RX, x), (RY, y))
            for other, along_other in ((RX, x), (RY, y))
        ]
    return Ties.of(*terms)


def _shapes(half: Floats, place: Floats) -> tuple[Floats, Floats]:
    """θ at places from −1 to 1 on a panel, with no mean: for edges turned by 1 and 1, and by −1 and 1."""
    rising, falling, across = np.exp(half * (place - 1)), np.exp(-half * (place + 1)), np.exp(-2 * half)
    mean = np.tanh(half) / half
    even = ((rising + falling) / (1 + across) - mean) / (1 - mean)
    return floats(even), floats((rising - falling) / (1 - across))
