"""The working drawing of a made part."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from mechgen.body.mass import mass
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded
from mechgen.body.space import HERE, dot, heading
from mechgen.drafting import holes
from mechgen.drafting.cutting import put_heading, put_trace
from mechgen.drafting.declared import written
from mechgen.drafting.dials import put_dial_numbers
from mechgen.drafting.frames import Authors, Sheet, Title, frame
from mechgen.drafting.layout import Plan, arranged, mass_text, scale_text
from mechgen.drafting.leaders import leader_options, size_note, text_note
from mechgen.drafting.marks import Dimension, bounds
from mechgen.drafting.part_edges import Drawn
from mechgen.drafting.part_pose import posed
from mechgen.drafting.part_scale import enlarged, planned, scales
from mechgen.drafting.part_sizes import Sizes
from mechgen.drafting.part_spring import spring_box, spring_view
from mechgen.drafting.part_text import Mate, around_views, free_letters, rim_letters
from mechgen.drafting.part_views import PartView, is_sheet, part_views
from mechgen.drafting.projection import seen_from
from mechgen.drafting.slicing import areas
from mechgen.drafting.view import View
from mechgen.figures.space import Box

# The variants of a batch have many parts in common.
_REMEMBERED = 96
# A legible part at this scale is not worth drawing again to fill its sheet.
_AMPLE_SCALE = 4


def _name_rims(drawn: Drawn) -> None:
    """Their toothings are in the order of the rims."""
    rims = [
        (add.start, add.end, add.outline.tip_diameter / 2)
        for add in drawn.part.shape.adds
        if isinstance(add, Extruded) and isinstance(add.outline, Teeth)
    ]
    for letter, (start, end, radius) in zip(rim_letters(drawn.part), rims, strict=False):
        tips = [drawn.at((-radius, 0, start + (end - start) * share)) for share in (0.3, 0.7, 0.5)]
        drawn.view.place(letter, leader_options(tips, text_note(f"Вінець {letter}"), -90))


def _put_thickness(drawn: Drawn) -> None:
    thickness, scale = next(size for size in drawn.part.sizes if size.view != "end"), drawn.scale
    face = areas(drawn.picture.seen[""][0])[0]
    ring = areas(face.buffer(-min(4 / scale, 0.8 * face.area / face.length), 2))[0].exterior
    spots = [ring.interpolate(step / 12, normalized=True) for step in range(12)]
    on_metal = [
        (spot.x * scale, spot.y * scale)
        for spot in spots
        if all(
            math.dist((spot.x, spot.y), one.centre) > holes.widest(one) for one in drawn.part.holes
        )
    ]
    note = size_note(replace(written(thickness), before="s"))
    drawn.view.place(
        "s", leader_options(on_metal or [(spots[0].x * scale, spots[0].y * scale)], note)
    )


def _dimensioned(part: Part, source: PartView, scale: float) -> Drawn:
    drawn = Drawn(part, source, scale)
    view, sizes = drawn.view, Sizes(drawn)
    has_holes = source.name == "end" and part.holes
    if has_holes:
        holes.keep_axes_free(view)
        holes.put_holes(view, part)
    if source.name == "end" and part.dial:
        put_dial_numbers(view, part.dial, seen_from(source.frame, HERE))
    sizes.put_all()
    if has_holes:
        holes.put_axes(view, part.holes)
    return drawn


def _views(part: Part, sources: Sequence[PartView], scale: float) -> list[View]:
    if part.coils:
        return [spring_view(part, scale)]
    main, *others = (_dimensioned(part, source, scale) for source in sources)
    _name_rims(main)
    if is_sheet(part):
        _put_thickness(main)
    sections = [drawn for drawn in others if drawn.source.is_section]
    for drawn, letter in zip(sections, free_letters(part)[len(rim_letters(part)) :], strict=False):
        _trace(main, drawn.source, letter)
        put_heading(drawn.view, drawn.outline.centre[0], f"{letter}–{letter}", scale)
    return [drawn.view for drawn in (main, *others)]


def _trace(main: Drawn, section: PartView, letter: str) -> None:
    """Its strokes stand beyond the dimensions that the cutting plane passes through."""
    normal, (x, y) = section.frame.z, main.at(section.frame.origin)
    level = abs(dot(normal, main.source.frame.y)) > 0.5
    taken = [bounds([mark]) for mark in main.view.marks if isinstance(mark, Dimension)]
    passed = (box for box in taken if (box.y1 < y < box.y2 if level else box.x1 < x < box.x2))
    around = Box.around(corner for box in (main.outline, *passed) for corner in box.corners)
    start = (around.centre[0], y) if level else (x, around.centre[1])
    path = start, (start[0] + level, start[1] + (not level))
    looking = heading(main.source.direction(normal), (0, 0))
    put_trace(main.view, around, path, looking - heading(*path), letter)


@lru_cache(maxsize=_REMEMBERED)
def _best(part: Part, around: Plan) -> tuple[list[View], Plan]:
    """The views at the first scale that is not crowded, and where they stand."""
    sources = part_views(part)
    if part.coils:
        sources = [replace(sources[0], box=spring_box(part.coils), stops=())]

    def drawn(scale: float) -> tuple[list[View], Plan]:
        views = _views(part, sources, scale)
        return views, planned(around, sources, [view.box for view in views])

    def crowding(attempt: tuple[list[View], Plan]) -> int:
        return sum(len(view.crowded) for view in attempt[0])

    tried = []
    for scale, paper in scales(part, sources, around):
        views, plan = attempt = drawn(scale)
        if paper is None and scale < _AMPLE_SCALE:
            # It is at its least scale, and now its true margins and its sheet are known.
            larger = enlarged(sources, around, scale, [view.box for view in views])
            second = drawn(larger) if larger > scale else attempt
            attempt = (
                second
                if second[1].fits(plan.smallest_format()) and not crowding(second)
                else attempt
            )
        if paper is None or plan.fits(paper):
            tried.append(attempt)
            if not crowding(attempt):
                break
    return min(tried, key=crowding)


@lru_cache(maxsize=_REMEMBERED)
def _unframed(part: Part, mates: tuple[Mate, ...]) -> Sheet:
    """It has nothing of a variant's own but the designations of the mates."""
    around = around_views(part, mates)
    views, plan = _best(posed(part), around.plan)
    material = part.material.designation if part.material else ""
    title = Title("", part.name, "", material, mass_text(mass(part)), scale_text(views[0].scale))
    paper, crowded = plan.smallest_format(), (what for view in views for what in view.crowded)
    blocks, count = [view.marks for view in views], len(plan.views)
    contents = replace(around, views=blocks[:count], loose=[*around.loose, *blocks[count:]])
    marks = arranged(contents, paper, plan)
    return Sheet(title, paper, tuple(marks), tuple(crowded))


def part_sheet(part: Part, designation: str, mates: Sequence[Mate], authors: Authors) -> Sheet:
    sheet = _unframed(part, tuple(mates))
    title = replace(sheet.title, designation=designation)
    return replace(sheet, title=title, marks=(*frame(sheet.format, title, authors), *sheet.marks))
