"""A part as it is put before the reader, with its sizes moved to the views that suit them."""

from dataclasses import replace

from mechgen.body.outlines import Sector
from mechgen.body.parts import Part, Size
from mechgen.body.shapes import Extruded, Shape
from mechgen.body.space import HERE, Point3, at
from mechgen.drafting.part_views import is_sheet, is_turned
from mechgen.drafting.projection import TINY, levels, reach

_QUARTER_TURN = at(turn=90)
_ROUNDED = 0.02


def posed(part: Part) -> Part:
    if part.holes and not is_sheet(part):
        return replace(part, sizes=tuple(map(_off_the_holes, part.sizes)))
    if part.look == "solid" and is_turned(part):
        part = replace(part, sizes=tuple(map(_in_cross_section, part.sizes)))
        return _with_keyways_in_front(part)
    return _with_sector_upright(part)


def _off_the_holes(size: Size) -> Size:
    """A round plate has its diameter on its edge view."""
    return replace(size, view="side") if (size.kind, size.view) == ("diameter", "end") else size


def _in_cross_section(size: Size) -> Size:
    """Those of a shaft's flat or keyway; a slot through its axis is seen on the main view."""
    is_deep = (size.view, size.along) == ("side", "x") and abs(size.start[0] + size.end[0]) > TINY
    is_wide = (size.view, size.along) == ("top", "y")
    if size.kind == "length" and (is_deep or is_wide):
        return replace(size, view="end", in_section=True)
    return size


def _with_keyways_in_front(part: Part) -> Part:
    """One view then shows their shape, and the holes that are drilled in the same direction."""
    cuts = part.shape.cuts
    has_keyway = any(size.in_section and size.along == "y" for size in part.sizes)
    if not has_keyway or any(abs(cut.place.z[0]) < 0.5 for cut in cuts):
        return part
    spans = [(low[2], high[2]) for low, high in (reach(Shape((cut,)), HERE) for cut in cuts)]
    faces = {round(z, 3) for add in part.shape.adds for z in levels(add)}

    def on_axis(point: Point3) -> Point3:
        z = point[2]
        in_cut = any(low - _ROUNDED <= z <= high + _ROUNDED for low, high in spans)
        return (0, 0, z) if in_cut and round(z, 3) not in faces else point

    def turned(size: Size) -> Size:
        if size.in_section:
            start, end = map(_QUARTER_TURN.point, (size.start, size.end))
            return replace(size, start=start, end=end, along="x" if size.along == "y" else "y")
        if size.start[2] == size.end[2]:
            return size
        return replace(size, start=on_axis(size.start), end=on_axis(size.end))

    cuts = tuple(replace(cut, place=_QUARTER_TURN.carrying(cut.place)) for cut in cuts)
    return replace(part, shape=Shape(part.shape.adds, cuts), sizes=tuple(map(turned, part.sizes)))


def _with_sector_upright(part: Part) -> Part:
    """A sector is drawn with its middle in the plane of the section."""
    sectors = (add.outline for add in part.shape.adds if isinstance(add, Extruded))
    turn = next((one.teeth.turn for one in sectors if isinstance(one, Sector)), 0)
    if not turn:
        return part
    back = at(turn=-turn)
    sizes = tuple(
        replace(size, start=back.point(size.start), end=back.point(size.end))
        if size.view == "end"
        else size
        for size in part.sizes
    )
    return replace(part, shape=part.shape.with_teeth_turned(-turn), sizes=sizes)
