"""The working drawing of a made part."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from mechgen.body.mass import mass
from mechgen.body.outlines import Rack, Sector, Teeth
from mechgen.body.parts import Part, Table
from mechgen.body.shapes import Extruded
from mechgen.body.space import HERE, dot, heading
from mechgen.drafting import holes
from mechgen.drafting.cutting import LETTERS, put_heading, put_trace
from mechgen.drafting.declared import written
from mechgen.drafting.dials import put_dial_numbers
from mechgen.drafting.frames import A1, A3, A4, Authors, Sheet, Title, frame
from mechgen.drafting.layout import (
    SCALES,
    Contents,
    Plan,
    arranged,
    mass_text,
    scale_text,
    smallest_format,
)
from mechgen.drafting.leaders import leader_options, size_note, text_note
from mechgen.drafting.lettering import LARGE
from mechgen.drafting.marks import Label, Mark, moved
from mechgen.drafting.part_sizes import Dimensioned
from mechgen.drafting.part_views import (
    PartView,
    is_sheet,
    is_turned,
    part_views,
    with_sector_upright,
)
from mechgen.drafting.signs import common_roughness
from mechgen.drafting.slicing import areas, seen_from
from mechgen.drafting.tables import column_widths, numbered, table
from mechgen.drafting.teeth import parameter_table
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point
from mechgen.values import value_class

GENERAL_TOLERANCES = "Невказані граничні відхилення розмірів: H12, h12, ±IT12/2."
# Millimetres of paper that the longest side of a part, and its thinnest neck, should reach.
_LEGIBLE_LENGTH, _LEGIBLE_DIAMETER, _LONGEST = 50, 8, 320
_LEGIBLE_WHEEL, _LEGIBLE_CAM, _LENGTH_FOR_A_SIZE = 70, 70, 8
_BESIDE = 15
_BETWEEN_VIEWS = 14
_LARGEST_SCALE = 10
_SMALL_FORMATS = A4, A3
_LONGEST_TABLE = 19
_REMEMBERED = 192


@value_class
class Mate:
    """The teeth that a part's teeth mesh with, and the designation of their drawing."""

    teeth: Teeth | Rack | None = None
    drawing: str = ""


def requirements(part: Part) -> list[str]:
    """In the order of ГОСТ 2.316: the material, sizes and form, then the coating."""
    lines = [f"{part.hardness[0].upper()}{part.hardness[1:]}."] if part.hardness else []
    if any(size.reference for size in part.sizes):
        lines.append("*Розміри для довідок.")
    if any(size.in_assembly for size in part.sizes):
        lines.append("Розміри в квадратних дужках обробити разом зі спряженою деталлю.")
    lines += [GENERAL_TOLERANCES, *part.requirements]
    if part.coating:
        lines.append(f"Покриття: {part.coating}.")
    return list(dict.fromkeys(lines))


def _scales(part: Part, sources: Sequence[PartView]) -> list[float]:
    """From the smallest one at which the part can be read."""
    x1, y1, x2, y2 = sources[0].picture.silhouette.bounds
    longest = max(x2 - x1, y2 - y1)
    diameters = [s.value for s in part.sizes if s.kind in ("diameter", "thread") and s.value > 1.7]
    thinnest = min([3 * hole.diameter for hole in part.holes] or diameters, default=longest)
    thinnest *= 0.75 if part.look == "solid" else 1
    legible = _LEGIBLE_WHEEL if part.toothings and len(sources) == 1 else _LEGIBLE_LENGTH
    legible = max(
        legible, _LENGTH_FOR_A_SIZE * len(part.sizes) - (0 if part.look == "solid" else _BESIDE)
    )
    if any(size.kind == "angle" and size.view == "end" for size in part.sizes):
        legible = _LEGIBLE_CAM
    wanted = 0.9 * max(legible / longest, _LEGIBLE_DIAMETER / thinnest)
    most = max(scale for scale in SCALES if scale <= max(_LONGEST / longest, SCALES[0]))
    return [scale for scale in SCALES if scale >= min(wanted, most, _LARGEST_SCALE)][:5]


def _free_letters(part: Part) -> list[str]:
    return [letter for letter in LETTERS if all(letter != datum.letter for datum in part.datums)]


def _rim_letters(part: Part) -> list[str]:
    return _free_letters(part)[: len(part.toothings)] if len(part.toothings) > 1 else []


def _name_rims(view: View, part: Part) -> None:
    """Their toothings are in the order of the rims."""
    rims = [
        (add.start, add.end, add.outline.tip_diameter / 2)
        for add in part.shape.adds
        if isinstance(add, Extruded) and isinstance(add.outline, Teeth)
    ]
    for letter, (start, end, radius) in zip(_rim_letters(part), rims, strict=False):
        zs = (start + (end - start) * share for share in (0.3, 0.7, 0.5))
        tips = [(z * view.scale, -radius * view.scale) for z in zs]
        view.place(letter, leader_options(tips, text_note(f"Вінець {letter}"), -90))


def _drawn(part: Part, source: PartView, scale: float, main: bool) -> tuple[View, Box]:
    drawn = Dimensioned(part, source, scale)
    view, own = drawn.view, drawn.view.box
    if source.name == "end" and part.holes:
        holes.keep_axes_free(view)
    drawn.promise()
    if source.name == "end" and part.holes:
        holes.put_numbers(view, source, part.holes)
    if source.name == "end" and part.dial:
        put_dial_numbers(view, part.dial, seen_from(source.frame, HERE))
    drawn.put_all()
    if source.name == "end" and part.holes:
        holes.put_axes(view)
    if main:
        _name_rims(view, part)
    if main and is_sheet(part):
        thickness = written(next(size for size in part.sizes if size.view != "end"))
        note = size_note(replace(thickness, before="s"))
        face = areas(source.picture.seen[""][0])[0]
        ring = areas(face.buffer(-min(4 / scale, 0.8 * face.area / face.length)))[0].exterior
        spots = [ring.interpolate(step / 12, normalized=True) for step in range(12)]
        view.place("s", leader_options([(p.x * scale, p.y * scale) for p in spots], note))
    return view, own


@lru_cache(maxsize=_REMEMBERED)
def _views(part: Part, scale: float) -> list[View]:
    sources = part_views(part)
    drawn = [_drawn(part, source, scale, source is sources[0]) for source in sources]
    letters = iter(_free_letters(part)[len(_rim_letters(part)) :])
    for source, (view, own) in zip(sources, drawn, strict=True):
        if source.is_section and source is not sources[0]:
            letter = next(letters)
            _trace(*drawn[0], sources[0], source, letter)
            put_heading(view, own.centre[0], f"{letter}–{letter}", scale)
    return [view for view, _ in drawn]


def _trace(view: View, own: Box, main: PartView, section: PartView, letter: str) -> None:
    normal = section.frame.z
    start = main.shown(section.frame.origin, view.scale)
    looking = heading(main.shown(normal, 1), (0, 0))
    level = abs(dot(normal, main.frame.y)) > 0.5
    x, y = own.centre
    path = [(x, start[1]), (x + 1, start[1])] if level else [(start[0], y), (start[0], y + 1)]
    put_trace(view, own, path, looking - heading(*path), letter)


def _in_projection(sources: Sequence[PartView], boxes: Sequence[Box]) -> list[Point]:
    """The shifts that put the views, which take these boxes, round the main one."""
    row, lowest = boxes[0], boxes[0].y1
    shifts: list[Point] = [(0, 0)]
    for source, box in zip(sources[1:], boxes[1:], strict=True):
        right, up = source.towards
        dx = row.x2 - box.x1 + _BETWEEN_VIEWS if right > 0 else row.x1 - box.x2 - _BETWEEN_VIEWS
        shifts.append((dx if right else 0, lowest - box.y2 - _BETWEEN_VIEWS if up else 0))
        there = box.moved(*shifts[-1])
        row = Box.around((*row.corners, *there.corners)) if right else row
        lowest = min(lowest, there.y1)
    return shifts


def _own_table(own: Table) -> list[Mark]:
    """A long table is folded into several side by side."""
    folds = -(-len(own.rows) // _LONGEST_TABLE)
    length = -(-len(own.rows) // folds)
    padded = [*own.rows, *[("",) * len(own.head)] * (folds * length - len(own.rows))]
    rows = [own.head * folds]
    rows += (tuple(cell for row in padded[at::length] for cell in row) for at in range(length))
    widths = column_widths(rows)
    words = any(len(row[0]) > 12 for row in own.rows)
    title = Label((sum(widths) / 2, 3), own.title, LARGE, "middle")
    return [*table(widths, rows, left=(0,) if words else ()), title]


def _tables(part: Part, mates: Sequence[Mate]) -> Iterator[list[Mark]]:
    outlines = (add.outline for add in part.shape.adds if isinstance(add, Extruded))
    kept = next((one.kept for one in outlines if isinstance(one, Sector)), 0)
    rims = _rim_letters(part) or [""] * len(mates)
    for toothing, mate, rim in zip(part.toothings, mates, rims, strict=True):
        yield parameter_table(toothing, mate.teeth, mate.drawing, rim, kept)
    if part.holes:
        yield holes.hole_table(part.holes)
    yield from map(_own_table, part.tables)


def _room(part: Part, source: PartView, scale: float) -> Box:
    """About what a view will take with its dimensions."""
    x1, y1, x2, y2 = (scale * edge for edge in source.picture.silhouette.bounds)
    if source.name == "end" or not is_turned(part):
        return Box(x1, y1, x2, y2).grown(12 if is_turned(part) else 20)
    lengths = sum(size.kind == "length" for size in part.sizes)
    diameters = sum(size.kind in ("diameter", "thread") for size in part.sizes)
    beside, above = (16, 36) if part.look == "solid" else (12 + 4 * diameters, 18)
    return Box(x1 - beside, y1 - 8 - 6.5 * lengths, x2 + beside, y2 + above)


def _around(part: Part, mates: Sequence[Mate]) -> Contents:
    """All but the views."""
    tables = list(_tables(part, mates))
    corner = common_roughness(part.other_roughness, bool(part.roughness))
    first = tables.pop(0) if part.toothings else ()
    return Contents((), numbered(requirements(part)), first, corner, tables)


def _best(part: Part, around: Plan) -> float:
    """The smallest sheet on which it can be read, at the largest scale which that sheet holds."""
    sources = part_views(part)

    def plan(boxes: Sequence[Box]) -> Plan:
        shifts = _in_projection(sources, boxes)
        return replace(around, views=[b.moved(*by) for b, by in zip(boxes, shifts, strict=True)])

    def estimate(scale: float) -> Plan:
        return plan([_room(part, source, scale) for source in sources])

    def drawn(scale: float) -> Plan:
        return plan([view.box for view in _views(part, scale)])

    def crowding(scale: float) -> int:
        return sum(len(view.crowded) for view in _views(part, scale))

    least, *larger = _scales(part, sources)
    paper = estimate(least).smallest_format()
    if paper not in _SMALL_FORMATS:
        # The estimate is generous, and a large sheet is worth a second look.
        paper = drawn(least).smallest_format()
    roomy = [
        s
        for s in larger
        if paper in _SMALL_FORMATS and s <= _LARGEST_SCALE and estimate(s).fits(paper)
    ]
    # Down the scales while it overflows the sheet, and then up while it is crowded.
    spare = [s for s in larger[len(roomy) : len(roomy) + 2] if estimate(s).fits(A1)]
    scales = *reversed(roomy), least, *spare
    for scale in scales:
        if not crowding(scale) and (scale not in roomy or drawn(scale).fits(paper)):
            return scale
    return min(scales, key=crowding)


@lru_cache(maxsize=_REMEMBERED)
def _unframed(part: Part, mates: tuple[Mate, ...]) -> Sheet:
    """It has nothing of a variant's own but the mates' designations, so a batch shares many."""
    title = Title("", part.name, "", part.material.designation if part.material else "")
    part, title = with_sector_upright(part), replace(title, mass=mass_text(mass(part)))
    around = _around(part, mates)
    scale = _best(part, around.plan)
    views = _views(part, scale)
    shifts = _in_projection(part_views(part), [view.box for view in views])
    placed = [moved(view.marks, *by) for view, by in zip(views, shifts, strict=True)]
    contents = replace(around, views=placed)
    paper, crowded = smallest_format(contents), (what for view in views for what in view.crowded)
    title = replace(title, scale=scale_text(scale))
    return Sheet(title, paper, tuple(arranged(contents, paper)), tuple(crowded))


def part_sheet(part: Part, designation: str, mates: Sequence[Mate], authors: Authors) -> Sheet:
    sheet = _unframed(part, tuple(mates))
    title = replace(sheet.title, designation=designation)
    return replace(sheet, title=title, marks=(*frame(sheet.format, title, authors), *sheet.marks))
