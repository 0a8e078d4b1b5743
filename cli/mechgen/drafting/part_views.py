"""The views of a part: which there are, how each is turned, and which sizes it carries."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from mechgen.body.outlines import Circle, Rack, Teeth
from mechgen.body.parts import Part, Size
from mechgen.body.parts import View as ViewName
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import HERE, Placement, Point3, X, Y, Z, dot
from mechgen.drafting.breaks import Breaks
from mechgen.drafting.projection import TINY, reach, reach_along
from mechgen.drafting.teeth import end_gaps
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

# Millimetres from a shaft's end to the nearest cross-section.
_INSIDE_END = 0.6
_BACK_Y, _BACK_Z = (0.0, -1.0, 0.0), (0.0, 0.0, -1.0)
# The axes of each view (right, up, towards the reader), and on which side of the main view it
# stands in first-angle projection. A turned part lies as it does in the lathe.
_Frames = dict[ViewName, tuple[tuple[Point3, Point3, Point3], Point]]
_TURNED: _Frames = {
    "side": ((Z, X, Y), (0, 0)),
    "end": ((_BACK_Y, X, Z), (-1, 0)),
    "top": ((Z, _BACK_Y, X), (0, -1)),
}
_TURNED_FROM_START: _Frames = _TURNED | {"end": ((Y, X, _BACK_Z), (1, 0))}
_FLAT: _Frames = {
    "end": ((X, Y, Z), (0, 0)),
    "top": ((Z, Y, (-1.0, 0.0, 0.0)), (1, 0)),
    "side": ((X, _BACK_Z, Y), (0, -1)),
}
_FROM_BELOW: _Frames = {"side": ((X, Z, _BACK_Y), (0, 1))}
_FROM_RIGHT: _Frames = {"top": ((_BACK_Z, Y, X), (-1, 0))}


@value_class
class PartView:
    """`towards` is where it stands from the main view. A section goes through `frame`'s origin.

    `box` is what it takes in the part's millimetres. Between two of the `stops` along its x,
    the part's cross-section does not change.
    """

    name: ViewName
    frame: Placement
    towards: Point
    is_section: bool
    box: Box
    sizes: Sequence[Size]
    stops: Sequence[float] = ()

    @property
    def is_loose(self) -> bool:
        """A cross-section has its letters, and so may stand wherever there is room."""
        return self.is_section and any(size.in_section for size in self.sizes)

    def breaks(self, scale: float) -> Breaks:
        return Breaks.between(self.stops, scale)

    def on_paper(self, scale: float) -> Box:
        x1, y1, x2, y2 = self.box
        return Box(x1 * scale, y1 * scale, self.breaks(scale).drawn(x2) * scale, y2 * scale)

    def direction(self, along: Point3) -> Point:
        return dot(along, self.frame.x), dot(along, self.frame.y)

    def shown(self, point: Point3, breaks: Breaks) -> Point:
        x, y = self.direction(point)
        return breaks.drawn(x) * breaks.scale, y * breaks.scale


def is_round(solid: Solid) -> bool:
    return not isinstance(solid, Extruded) or isinstance(solid.outline, Circle | Teeth)


def is_turned(part: Part) -> bool:
    diameters = any(
        size.view != "end" and size.kind in ("diameter", "thread") for size in part.sizes
    )
    along = part.look == "solid" or any(map(is_round, part.shape.adds))
    return along and diameters and not part.holes


def _views_with_signs(part: Part) -> set[ViewName]:
    surfaces = [sign.surface for sign in part.roughness] + [sign.surface for sign in part.datums]
    return {surface.view for surface in surfaces} | {sign.surface.view for sign in part.form}


def is_sheet(part: Part) -> bool:
    """Whether it is flat, so that one view and its thickness say it all."""
    others = [size for size in part.sizes if size.view != "end"]
    if len(part.shape.adds) > 1 or [(size.kind, size.along) for size in others] != [
        ("length", "z")
    ]:
        return False
    (x1, y1, _), (x2, y2, _) = reach(part.shape, HERE)
    return _views_with_signs(part) <= {"end"} and others[0].value < min(x2 - x1, y2 - y1)


def _is_read_from_start(part: Part) -> bool:
    """Whether what its end view is to show lies at the end z = 0."""
    zs = [size.start[2] for size in part.sizes if size.view == "end" and not size.in_section]
    length = reach(part.shape, HERE)[1][2]
    return bool(part.dial) or (part.look == "solid" and bool(zs) and max(zs) < length / 2)


def _is_drilled_from_below(part: Part) -> bool:
    """Whether the holes in a plate's edge are seen only from there."""
    ways = {round(thread.place.z[1]) for thread in part.threads}
    return bool(part.holes) and 1 in ways and -1 not in ways


def _has_more_holes_on_right(part: Part) -> bool:
    """Of one that has a wall on each side of its x = 0."""
    left, right = reach_along(part.shape, HERE, 0)
    spans = [reach_along(Shape((cut,)), HERE, 0) for cut in part.shape.cuts if not part.holes]
    in_right = sum(low > 0 and high > right - TINY for low, high in spans)
    return in_right > sum(high < 0 and low < left + TINY for low, high in spans)


def _without_spare_view(part: Part) -> Sequence[Size]:
    """A second view from the side is not drawn for the thickness alone."""
    side = [size for size in part.sizes if size.view == "side"]
    only_thickness = all((size.kind, size.along) == ("length", "z") for size in side)
    if not only_thickness or "side" in _views_with_signs(part):
        return part.sizes
    if not any(size.view == "top" for size in part.sizes):
        return part.sizes
    return [replace(size, view="top") if size in side else size for size in part.sizes]


def part_views(part: Part) -> list[PartView]:
    """The main view comes first, and loose ones last. The part is in its `posed` state."""
    if is_turned(part):
        frames = _TURNED_FROM_START if _is_read_from_start(part) else _TURNED
        sizes: Sequence[Size] = part.sizes
    else:
        frames = _FLAT | (_FROM_BELOW if _is_drilled_from_below(part) else {})
        frames |= _FROM_RIGHT if _has_more_holes_on_right(part) else {}
        sizes = _without_spare_view(part)
    milled = [size for size in sizes if size.view == "end" and size.in_section]
    sizes = [size for size in sizes if size not in milled]
    wanted = {size.view for size in sizes} | _views_with_signs(part)
    wanted |= {"end"} if part.holes or part.dial else set()
    names = [name for name in frames if name in wanted or frames[name][1] == (0, 0)]
    corners = reach(part.shape, HERE)
    stops = _stops(part, frames[names[0]][0][0])

    def view(name: ViewName, depth: float | None, own: Sequence[Size]) -> PartView:
        (right, up, out), towards = frames[name]
        far, near = sorted(dot(corner, out) for corner in corners)
        is_section = depth is not None and far + TINY < depth < near - TINY
        x, y, z = (along * (depth or 0) for along in out)
        box = Box.around((dot(corner, right), dot(corner, up)) for corner in corners)
        frame = Placement((x, y, z), right, up, out)
        return PartView(name, frame, towards, is_section, box, own, () if towards[0] else stops)

    views = []
    for name in names[:1] if is_sheet(part) else names:
        own = [size for size in sizes if size.view == name]
        views.append(view(name, _cutting_depth(part, name, frames[name][0][2]), own))
    for z in sorted({size.start[2] for size in milled}):
        first, last = corners[0][2] + _INSIDE_END, corners[1][2] - _INSIDE_END
        depth = min(max(z, first), last) * frames["end"][0][2][2]
        views.append(view("end", depth, [size for size in milled if size.start[2] == z]))
    return sorted(views, key=lambda one: one.is_loose)


def _stops(part: Part, right: Point3) -> list[float]:
    """Of a turned part or a rack. Every face and hole of it has a size that ends there."""
    racks = [one.teeth for one in part.toothings if isinstance(one.teeth, Rack)]
    if not (racks or is_turned(part)) or any(size.kind == "angle" for size in part.sizes):
        return []
    lengths = (size for size in part.sizes if size.kind == "length")
    along = (size for size in lengths if right["xyz".index(size.along)])
    stops = [dot(end, right) for size in along for end in (size.start, size.end)]
    return stops + [x for rack in racks for x in end_gaps(rack)]


def _cutting_depth(part: Part, name: ViewName, towards_reader: Point3) -> float | None:
    """A view is a section when it gives the size of a hole that could not be seen otherwise."""
    if name == "end" or part.holes:
        return None
    if is_turned(part):
        return 0 if name == "side" else None
    depths = Counter(
        round(dot(size.start, towards_reader), 3)
        for size in part.sizes
        if size.view == name and (size.in_section or size.kind in ("diameter", "thread"))
    )
    return depths.most_common(1)[0][0] if depths else None
