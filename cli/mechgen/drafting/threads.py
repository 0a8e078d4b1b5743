"""Threads as ГОСТ 2.311 draws them."""

import math
from dataclasses import replace
from itertools import product

import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.outlines import Circle
from mechgen.body.parts import Part, Thread
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import Placement, Point2
from mechgen.drafting.marks import Pen, polar
from mechgen.drafting.projection import levels, segment

# Seen from its end, a thread's thin line is three quarters of a circle.
THREAD_ARC = 100, 370
_SKIN = 1e-3
# Of the nominal diameter, for a tapped hole whose minor diameter is not given.
_MINOR_SHARE = 0.8
# Millimetres of paper between the two lines, and the share of the diameter that is always left.
LEAST_GAP, _THINNEST_CORE = 0.8, 0.55


def threads_of(part: Part) -> list[Thread]:
    """With those that only the table of holes names."""
    found = list(part.threads)
    for hole in (hole for hole in part.holes if hole.thread):
        if any(math.dist(t.place.origin[:2], hole.centre) < _SKIN for t in found):
            continue
        for cut in part.shape.cuts:
            if isinstance(cut, Extruded) and cut.outline == Circle(hole.diameter, hole.centre):
                minor, place = _MINOR_SHARE * hole.diameter, Placement((*hole.centre, 0))
                found.append(Thread(hole.diameter, minor, cut.start, cut.end, True, place))
    return found


def thread_arc(centre: Point2, radius: float) -> list[Point2]:
    first, last = THREAD_ARC
    return [polar(centre, radius, angle) for angle in range(first, last + 1, 10)]


def with_visible_threads(part: Part, scale: float) -> Part:
    """The thin line keeps clear of the thick one, though the thread be finer than that."""

    def visible(thread: Thread) -> Thread:
        minor = max(thread.diameter - 2 * LEAST_GAP / scale, _THINNEST_CORE * thread.diameter)
        return replace(thread, minor_diameter=min(thread.minor_diameter, round(minor, 2)))

    return replace(part, threads=tuple(map(visible, threads_of(part))))


def drawn_shape(part: Part) -> Shape:
    """A tapped hole is drawn at its minor diameter; the body has it at the nominal one."""
    inner = [thread for thread in threads_of(part) if thread.internal]

    def minor(solid: Solid, centre: Point2, z: float, radius: float) -> float:
        for thread in inner:
            x, y, along = thread.place.own(solid.place.point((*centre, z)))
            within = thread.start - _SKIN <= along <= thread.end + _SKIN
            if within and math.hypot(x, y) < _SKIN and abs(2 * radius - thread.diameter) < _SKIN:
                return thread.minor_diameter / 2
        return radius

    diameters = {thread.diameter for thread in inner}

    def narrowed(solid: Solid, is_cut: bool) -> Solid:
        if isinstance(solid, Turned):
            return replace(
                solid, profile=tuple((z, minor(solid, (0, 0), z, r)) for z, r in solid.profile)
            )
        if is_cut and isinstance(hole := solid.outline, Circle) and hole.diameter in diameters:
            radius = min(minor(solid, hole.centre, z, hole.diameter / 2) for z in levels(solid))
            return replace(solid, outline=Circle(2 * radius, hole.centre))
        return solid

    if not inner:
        return part.shape
    adds = tuple(narrowed(solid, False) for solid in part.shape.adds)
    return Shape(adds, tuple(narrowed(solid, True) for solid in part.shape.cuts))


def thread_lines(
    thread: Thread, at: Placement, on: BaseGeometry, *, is_cut: bool = True
) -> list[tuple[BaseGeometry, Pen]]:
    """The thin lines of a thread that lies flat, and the thick ones where it ends."""
    outer = thread.diameter / 2
    radius = outer if thread.internal else thread.minor_diameter / 2
    along = [segment(at, (thread.start, r), (thread.end, r)) for r in (radius, -radius)]
    ends = [segment(at, (z, -outer), (z, outer)) for z in (thread.start, thread.end)]
    if is_cut and not thread.internal:
        # In a section it ends only as deep as it is cut.
        corners = product((thread.start, thread.end), (1, -1))
        ends = [segment(at, (z, side * radius), (z, side * outer)) for z, side in corners]
    return [
        (on.intersection(shapely.multilinestrings(lines)), pen)
        for lines, pen in ((along, Pen.THIN), (ends, Pen.MAIN))
    ]
