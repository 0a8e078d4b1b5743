"""The assembly drawing of a unit: one section along its axis."""

from mechgen.body.assembly import Body
from mechgen.body.mass import mass
from mechgen.body.specification import Unit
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
from mechgen.drafting.main_section import section_picture
from mechgen.drafting.painting import hatch_styles
from mechgen.drafting.seats import seats
from mechgen.drafting.shown import REFERENCE_SIZES, Shown, pinning
from mechgen.drafting.tables import numbered
from mechgen.drafting.unfolding import Unfolding

# The section at its largest on А3 and on А2, in millimetres of paper.
_ROOMS = (280, 130), (480, 250)
_GOOD_SCALE, _LARGEST_SCALE = 4, 5


def _scale(shown: Shown) -> float:
    """А2 is taken only where it gives a scale at which small parts can be read."""
    on_a3, on_a2 = (
        max(
            s
            for s in SCALES
            if s <= max(min(wide / shown.box.width, tall / shown.box.height), SCALES[0])
        )
        for wide, tall in _ROOMS
    )
    return min(on_a3, _LARGEST_SCALE) if on_a3 >= _GOOD_SCALE else min(on_a2, _GOOD_SCALE)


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
    shown.seats, _ = seats(body, keys, plane)
    shown.add_overall("bottom")
    shown.add_overall("right")
    scale = _scale(shown)
    view = shown.drawn(scale, hatch_styles([shown.picture], numbers))
    contents = Contents([view.marks], numbered(_requirements(body, unit)))
    paper, total = smallest_format(contents), sum(mass(piece.part) for piece in unit.pieces)
    kind = "Складальний кресленик"
    title = Title(designation, unit.name, kind, "", mass_text(total), scale_text(scale))
    crowded = (*view.crowded, *(f"поз. {number}" for number in sorted(unseen)))
    return laid_out(contents, paper, title, authors, crowded)
