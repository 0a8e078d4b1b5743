"""The assembly drawing of a unit: a section along its axis, and an end view of cams."""

import math

from mechgen.body.assembly import Body
from mechgen.body.mass import mass
from mechgen.body.outlines import Polygon
from mechgen.body.shapes import Extruded
from mechgen.body.specification import Unit
from mechgen.drafting.assembly_views import Sight
from mechgen.drafting.entries import part_numbers
from mechgen.drafting.frames import Authors, Sheet, Title
from mechgen.drafting.layout import (
    SCALES,
    Contents,
    laid_out,
    mass_text,
    scale_text,
    smallest_format,
)
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.main_section import section_picture
from mechgen.drafting.marks import moved
from mechgen.drafting.painting import hatch_styles
from mechgen.drafting.projection import frame_of
from mechgen.drafting.seats import mounting_seats, seats
from mechgen.drafting.shown import REFERENCE_SIZES, Shown, pinning
from mechgen.drafting.sizes import reference
from mechgen.drafting.tables import numbered
from mechgen.drafting.unfolding import Unfolding

# The section at its largest on А3 and on А2, in millimetres of paper.
_ROOMS = (280, 130), (480, 250)
_GOOD_SCALE, _LARGEST_SCALE = 4, 5
_BETWEEN_VIEWS = 15
# An outline of more corners than a nut has.
_CAM_POINTS = 8


def _scale(shown: Shown, end: Shown | None) -> float:
    """А2 is taken only where it gives a scale at which small parts can be read."""
    width = shown.box.width + (end.box.width if end else 0)
    height = (end or shown).box.height
    on_a3, on_a2 = (
        max(s for s in SCALES if s <= max(min(wide / width, tall / height), SCALES[0]))
        for wide, tall in _ROOMS
    )
    return min(on_a3, _LARGEST_SCALE) if on_a3 >= _GOOD_SCALE else min(on_a2, _GOOD_SCALE)


def _end_view(unit: Unit) -> Shown | None:
    """Of a block of cams, from the side of its nut, which is put on last."""
    adds = (add for piece in unit.pieces for add in piece.part.shape.adds)
    outlines = (add.outline for add in adds if isinstance(add, Extruded))
    if not any(isinstance(one, Polygon) and len(one.points) > _CAM_POINTS for one in outlines):
        return None
    (x, y, first), last = unit.pieces[0].place.origin, unit.pieces[-1].place.origin[2]
    frame = frame_of((0, 1 if last > first else -1, 0), (-1, 0, 0), (x, y, 0))
    end = Shown(Sight(unit.pieces, frame).view(), frame)
    swept = max(math.hypot(*point) for path, _, _ in end.picture.lines for point in path)
    end.picture.centres.append(((0, 0), swept))
    end.circles.append(((0, 0), reference(2 * swept, DIAMETER)))
    return end


def _requirements(body: Body, unit: Unit) -> list[str]:
    lines, keys = [REFERENCE_SIZES], {piece.key for piece in unit.pieces}
    if any(piece.part.name.startswith("Штифт") for piece in unit.pieces):
        lines += pinning(unit.pieces)
    return lines + [line for key, line in body.unit_requirements if key in keys]


def unit_sheet(body: Body, unit: Unit, designation: str, authors: Authors) -> Sheet:
    keys = {piece.key for piece in unit.pieces}
    numbers = {key: number for key, number in part_numbers(body).items() if key in keys}
    x, y, _ = unit.pieces[0].place.origin
    plane = Unfolding(((x, y), (x + 1, y)), True)
    shown, unseen = Shown(section_picture(plane, unit.pieces)), set(numbers.values())
    shown.take_numbers(unseen, numbers)
    shown.seats = [*seats(body, keys, plane)[0], *mounting_seats(body, keys, plane)]
    shown.add_overall("bottom")
    end = _end_view(unit)
    if not end:
        is_round = math.isclose(shown.box.y1, -shown.box.y2, abs_tol=0.01)
        shown.add_overall("right", DIAMETER if is_round else "")
    scale, styles = _scale(shown, end), hatch_styles([shown.picture], numbers)
    view = shown.drawn(scale, styles)
    blocks = [view.marks]
    if end:
        # What is seen from the left stands on the right.
        beside = end.drawn(scale, styles)
        to_right = view.box.x2 - beside.box.x1 + _BETWEEN_VIEWS
        to_left = view.box.x1 - beside.box.x2 - _BETWEEN_VIEWS
        blocks.append(moved(beside.marks, to_right if end.frame.z[2] < 0 else to_left, 0))
    contents = Contents(blocks, numbered(_requirements(body, unit)))
    paper, total = smallest_format(contents), sum(mass(piece.part) for piece in unit.pieces)
    kind = "Складальний кресленик"
    title = Title(designation, unit.name, kind, "", mass_text(total), scale_text(scale))
    crowded = (*view.crowded, *(f"поз. {number}" for number in sorted(unseen)))
    return laid_out(contents, paper, title, authors, crowded)
