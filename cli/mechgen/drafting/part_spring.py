"""A compression spring by ГОСТ 2.401: in section, free, and under the diagram of its force."""

import math
from collections.abc import Iterator
from itertools import pairwise

import shapely

from mechgen.body.outlines import Circle
from mechgen.body.parts import Coils, Part
from mechgen.drafting.declared import written
from mechgen.drafting.dimensions import Dimensioner, Linear
from mechgen.drafting.faces import Face
from mechgen.drafting.lettering import DIAMETER, figure
from mechgen.drafting.marks import Label, line, thin
from mechgen.drafting.painting import painted, picture_marks
from mechgen.drafting.round_sizes import put_circle
from mechgen.drafting.signs import put_roughness
from mechgen.drafting.sizes import Size, reference
from mechgen.drafting.slicing import corners
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point

GROUND_RA, FORCE_TOLERANCE = 3.2, "10 %"
# Millimetres of paper: the diagram's height, and how far over the spring it stands.
_DIAGRAM, _OVER = 24, 22


def spring_box(coils: Coils) -> Box:
    """In the spring's millimetres."""
    radius = (coils.mean + coils.wire) / 2
    return Box(0, -radius, coils.free_length, radius)


def spring_room(own: Box) -> Box:
    """About what a spring in this box takes with its sizes and its diagram."""
    return Box(own.x1 - 20, own.y1 - 22, own.x2 + 32, own.y2 + _OVER + _DIAGRAM + 8)


def wire_centres(coils: Coils) -> list[Point]:
    """At each half turn. The supporting turns at both ends lie close."""
    wire, active = coils.wire, coils.active_coils
    closed, gap = (coils.total_coils - active) / 2, coils.pitch - wire
    start = (spring_box(coils).x2 - coils.total_coils * wire - active * gap) / 2
    centres = []
    for half in range(math.floor(2 * coils.total_coils) + 1):
        opened = min(max(half / 2 - closed, 0), active)
        radius = coils.mean / 2 if half % 2 else -coils.mean / 2
        centres.append((start + half / 2 * wire + opened * gap, radius))
    return centres


def _faces(coils: Coils) -> Iterator[Face]:
    box, radius, centres = spring_box(coils), coils.wire / 2, wire_centres(coils)
    within = shapely.box(0, box.y1 - 1, box.x2, box.y2 + 1)
    for centre in centres:
        disc = shapely.Polygon(corners(Circle(coils.wire, centre))).intersection(within)
        yield Face(disc, 1, rounds=[(centre, radius)], hatched=True)
    # Behind the plane a right-hand turn goes from the top to the bottom.
    for turn in list(pairwise(centres))[1::2]:
        strip = shapely.LineString(turn).buffer(radius, cap_style="flat")
        yield Face(strip.intersection(within), 0, axes=[((0, 0), (box.x2, 0))])


def _put_diagram(view: View, coils: Coils, own: Box) -> None:
    """The force grows from the free end, as the spring is pressed towards the other."""
    base, working = own.y2 + _OVER, coils.working_length * view.scale
    top = base + _DIAGRAM
    force = f"F = {figure(coils.force, 1)} Н ± {FORCE_TOLERANCE}"
    view.add(
        thin((0, own.y2), (0, base), (own.x2, base), (own.x2, own.y2)),
        thin((working, base), (working, top)),
        line((own.x2, base), (working, top)),
        Label((working, top + 2), force, anchor="middle"),
    )
    lines = Dimensioner(view, Box(0, base, own.x2, top))
    lines.promise([Linear((0, base), (working, base), Size(coils.working_length), "bottom")])
    lines.place_promised()


def spring_view(part: Part, scale: float) -> View:
    coils, view = part.coils, View(scale)
    assert coils is not None
    own = Box(*(edge * scale for edge in spring_box(coils)))
    view.add(*picture_marks(painted(_faces(coils)), scale))
    _put_diagram(view, coils, own)
    centres = [(x * scale, y * scale) for x, y in wire_centres(coils)]
    outer, free = written(part.sizes[0]), reference(coils.free_length)
    sizes = [
        Linear((centres[-1][0], own.y1), (centres[-2][0], own.y2), outer, "right"),
        Linear((0, own.y1), (own.x2, own.y1), free, "bottom"),
    ]
    whole = (
        pair
        for pair in pairwise(centres[::2])
        if abs(math.dist(*pair) - coils.pitch * scale) < 1e-6
    )
    if pair := next(whole, None):
        sizes.append(Linear(*pair, reference(coils.pitch), "bottom"))
    lines = Dimensioner(view, own)
    lines.promise(sizes)
    lines.place_promised()
    middle = centres[len(centres) // 2 | 1]
    put_circle(view, middle, coils.wire * scale / 2, reference(coils.wire, DIAMETER))
    for x, normal in ((0, 180), (own.x2, 0)) if coils.is_ground else ():
        feet = [((x, own.y2 + rise), normal) for rise in (3, 6, 1)]
        put_roughness(view, GROUND_RA, feet)
    return view
