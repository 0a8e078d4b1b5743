"""The cuts of a part that a view cannot show in full lines."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.outlines import Circle
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import HERE, Placement
from mechgen.drafting.faces import Round, centred
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import Picture, paths
from mechgen.drafting.part_views import PartView
from mechgen.drafting.projection import (
    ON_AXIS,
    faces_reader,
    levels,
    reach,
    seen_from,
    segment,
)
from mechgen.drafting.slicing import corners, flattened, section
from mechgen.figures.space import Point

ON_CUT = 0.05
# Millimetres of paper: a narrower hidden outline would only blot the lines round it.
_NARROWEST_HIDDEN = 1.9


def shadow_of(cut: Extruded, place: Placement) -> BaseGeometry:
    own = np.concatenate([flattened(place, corners(cut.outline), z) for z in levels(cut)])
    return shapely.LineString(own).convex_hull


def _unseen(view: PartView, cuts: Sequence[Solid]) -> Iterator[tuple[Extruded, Placement]]:
    """The cuts that the section does not open."""
    place = seen_from(view.frame, HERE)
    for cut in cuts:
        if isinstance(cut, Extruded):
            own = place.carrying(cut.place)
            if not view.is_section or section(cut, own).is_empty:
                yield cut, own


def is_sized(border: BaseGeometry, ends: Sequence[Sequence[Point]]) -> bool:
    """Whether both ends of some size lie on it."""
    return any(shapely.dwithin(border, shapely.points(pair), ON_CUT).all() for pair in ends)


def show_hidden(
    picture: Picture,
    view: PartView,
    cuts: Sequence[Solid],
    scale: float,
    *,
    is_turned: bool,
    is_plate: bool,
) -> None:
    """Dashed: the cuts that the view's sizes end on, and all those of a plate or a small block."""
    if not (unseen := list(_unseen(view, cuts))):
        return
    seen = (path for path, pen, _ in picture.lines if pen is not Pen.AXIS)
    drawn = shapely.multilinestrings(list(map(shapely.linestrings, seen)))
    shows_all = not (is_turned or view.is_section)
    metal = shapely.union_all(shapely.get_parts(picture.silhouette))
    rim = metal.boundary.buffer(ON_AXIS, 1)
    ends = [[view.direction(size.start), view.direction(size.end)] for size in view.sizes]
    shown = set()
    for cut, own in unseen:
        shadow = metal.intersection(shadow_of(cut, own))
        border, key = shadow.boundary, tuple(np.round(shadow.bounds, 2))
        if shadow.area < ON_AXIS or key in shown:
            continue
        is_plain = min(key[2] - key[0], key[3] - key[1]) * scale > _NARROWEST_HIDDEN
        # On a plate's edge, the holes of its far edge would lie over those of the near one.
        is_wanted = shows_all and is_plain and not (is_plate and faces_reader(own))
        if not (is_wanted or is_sized(border, ends)):
            continue
        # It is in sight if most of it is drawn: a thread's line is only three quarters of it.
        probes = shapely.points(shapely.get_coordinates(border))
        if faces_reader(own) and shapely.dwithin(drawn, probes, ON_CUT).mean() > 0.6:
            continue
        shown.add(key)
        rounds: list[Round] = []
        if isinstance(cut.outline, Circle):
            axis = centred(cut, own)
            if faces_reader(own):
                rounds = [(axis.origin[:2], cut.outline.diameter / 2)]
                picture.centres += rounds
            else:
                picture.axes.append(segment(axis, (cut.start, 0), (cut.end, 0)))
        in_front = view.is_section and reach(Shape((cut,)), seen_from(view.frame, HERE))[0][2] > 0
        pen = Pen.OVERLAID if in_front else Pen.HIDDEN
        picture.lines += ((path, pen, rounds) for path in paths(border.difference(rim)))
