"""The scale of a working drawing, chosen from the boxes of its views before any is drawn."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from mechgen.body.outlines import Rack
from mechgen.body.parts import Part
from mechgen.drafting.frames import A1, A3, A4, Format
from mechgen.drafting.layout import SCALES, Plan
from mechgen.drafting.part_spring import spring_room
from mechgen.drafting.part_views import PartView, is_turned
from mechgen.figures.space import Box, Point

# Millimetres of paper that the longest side of a part, and its thinnest neck, should reach.
_LEGIBLE_LENGTH, _LEGIBLE_WHEEL, _LONGEST = 45, 60, 340
_LEGIBLE_BORE, _LEGIBLE_NECK, _LEGIBLE_HOLE, _LEGIBLE_WIRE = 7, 11, 2.4, 2
_LEGIBLE_RACK, _LEGIBLE_EDGE_HOLE = 16, 3
_LENGTH_FOR_A_SIZE = 7
# A shaft of so many diameters has collars and grooves that need this scale.
_MANY_STEPS, _STEPPED_SCALE = 8, 4
# With a smaller module on paper, the three lines of a tooth run together.
_LEGIBLE_MODULE = 1.2
# An instrument's part has steps of half a millimetre: only a longer one stays at 1:1.
_LEGIBLE_UNENLARGED = 125
# A part that is so high is not enlarged for the sake of one small hole.
_LARGE_ENOUGH = 90
# A broken part is not enlarged beyond this height, lest it look like a stub.
_STOUTEST_BROKEN = 36
# To stay on an А3 sheet, this share of those widths will do.
_BARELY = 0.7
# Between two views, and what the strokes of a cutting plane add at each side of one.
_BETWEEN, _TRACE = 12, 10
_LARGEST_SCALE = 10
# A pin's hole is narrower, in the part's millimetres, and is no reason for a larger scale.
_PIN_HOLE = 1.7


def planned(around: Plan, sources: Sequence[PartView], boxes: Sequence[Box]) -> Plan:
    """With the views, which take these boxes, round the main one; the loose ones come last."""
    views, placed, loose = [boxes[0]], [boxes[0]], list(around.loose)
    shifts: list[Point] = [(0, 0)]
    for source, box in zip(sources[1:], boxes[1:], strict=True):
        if source.is_loose:
            loose.append(box)
            continue
        right, up = source.towards
        if right:
            gaps = [one.x2 - box.x1 if right > 0 else box.x2 - one.x1 for one in placed]
        else:
            in_line = (one for one in placed if one.x1 < box.x2 and box.x1 < one.x2)
            gaps = [one.y2 - box.y1 if up > 0 else box.y2 - one.y1 for one in in_line]
        away = max(gaps) + _BETWEEN
        views.append(box)
        shifts.append((right * away, up * away))
        placed.append(box.moved(*shifts[-1]))
    return replace(around, views=tuple(views), view_shifts=tuple(shifts), loose=tuple(loose))


def _is_legible(part: Part, sources: Sequence[PartView], scale: float, share: float) -> bool:
    """`share` is how much of the wanted width will do for its finest feature."""
    box = sources[0].on_paper(scale)
    is_machined = part.other_roughness is not None
    length = _LEGIBLE_LENGTH if scale > 1 or not is_machined else _LEGIBLE_UNENLARGED
    if (part.toothings and len(sources) == 1) or any(size.kind == "angle" for size in part.sizes):
        length = max(length, _LEGIBLE_WHEEL)
    # Most sizes of a turned part stand along it; those of others stand on all four sides.
    crowd = len(sources[0].sizes) * (1 if is_turned(part) else 0.7)
    if max(box.width, box.height) < max(length, _LENGTH_FOR_A_SIZE * crowd):
        return False
    steps = sum(size.kind in ("diameter", "thread") for size in part.sizes)
    if part.look == "solid" and steps >= _MANY_STEPS and scale < _STEPPED_SCALE:
        return False
    scale /= share
    if part.coils:
        return part.coils.wire * scale >= _LEGIBLE_WIRE
    if any(one.teeth.module * scale < _LEGIBLE_MODULE for one in part.toothings):
        return False
    if any(isinstance(one.teeth, Rack) for one in part.toothings):
        return box.height >= _LEGIBLE_RACK
    if part.holes:
        # Those in its edges are shown in section.
        edges = (thread.diameter for thread in part.threads if not thread.place.z[2])
        in_edge = all(diameter * scale >= _LEGIBLE_EDGE_HOLE for diameter in edges)
        return in_edge and min(hole.diameter for hole in part.holes) * scale >= _LEGIBLE_HOLE
    if part.look == "cut" and box.height >= _LARGE_ENOUGH:
        return True
    rounds = (size for size in part.sizes if size.kind in ("diameter", "thread"))
    necks = (size.value for size in rounds if size.value > _PIN_HOLE and not size.in_assembly)
    least: float = _LEGIBLE_NECK if part.look == "solid" else _LEGIBLE_BORE
    if not any(source.is_section for source in sources):
        least = _LEGIBLE_HOLE
    return all(neck * scale >= least for neck in necks)


def _least(part: Part, sources: Sequence[PartView], share: float = 1) -> float:
    """The smallest scale at which it can be read, unless that makes it too long."""
    for scale, larger in pairwise(SCALES):
        box = sources[0].on_paper(larger)
        too_long = max(box.width, box.height) > _LONGEST
        if scale == _LARGEST_SCALE or too_long or _is_legible(part, sources, scale, share):
            break
    return scale


def _room(part: Part, source: PartView, scale: float) -> Box:
    """About what a view will take with its dimensions."""
    x1, y1, x2, y2 = box = source.on_paper(scale)
    if part.coils:
        return spring_room(box)
    if source.name == "end" or not is_turned(part):
        return box.grown(min(34, 8 + (4 if is_turned(part) else 2.4) * len(source.sizes)))
    if source.towards != (0, 0):
        return box.grown(4)
    lengths = sum(size.kind == "length" for size in part.sizes)
    diameters = sum(size.kind in ("diameter", "thread") for size in part.sizes)
    if part.look == "solid":
        return Box(x1 - 18, y1 - 14 - 5 * lengths, x2 + 18, y2 + 36)
    beside = 10 + 4 * diameters + (8 if part.roughness else 0)
    return Box(x1 - beside, y1 - 8 - 6.5 * lengths, x2 + beside, y2 + 16)


def scales(
    part: Part, sources: Sequence[PartView], around: Plan
) -> list[tuple[float, Format | None]]:
    """In the order to try them, each with the sheet that it has to fit, if any.

    The first is the largest which the smallest sheet for a legible drawing seems to hold. Then
    they go down, in case it overflows, and from the least legible one up, in case that is crowded.
    """

    def estimate(scale: float) -> Plan:
        main, *others = (_room(part, source, scale) for source in sources)
        for section in (source for source in sources[1:] if source.is_section):
            is_level = section.name == "side"
            wider, higher = (_TRACE, 0) if is_level else (0, _TRACE)
            main = Box(main.x1 - wider, main.y1 - higher, main.x2 + wider, main.y2 + higher)
        return planned(around, sources, [main, *others])

    least = _least(part, sources)
    if not estimate(least).fits(A3) and estimate(bare := _least(part, sources, _BARELY)).fits(A3):
        least = bare
    paper = next((one for one in (A4, A3) if estimate(least).fits(one)), None)
    roomy = _roomy(sources[0], least, estimate, paper) if paper else []
    spare = [scale for scale in SCALES if scale > max([least, *roomy])][:2]
    return [*((s, paper) for s in reversed(roomy)), (least, None), *((s, A1) for s in spare)]


def _roomy(
    main: PartView, least: float, plan: Callable[[float], Plan], paper: Format
) -> list[float]:
    """The larger scales that the sheet holds."""

    def suits(scale: float) -> bool:
        is_stub = main.breaks(scale).cut_out and main.box.height * scale > _STOUTEST_BROKEN
        return not is_stub and plan(scale).fits(paper)

    return list(takewhile(suits, (scale for scale in SCALES if least < scale <= _LARGEST_SCALE)))


def enlarged(
    sources: Sequence[PartView], around: Plan, scale: float, boxes: Sequence[Box]
) -> float:
    """The largest scale that the sheet of views in these boxes holds, with such margins."""

    def plan(larger: float) -> Plan:
        grown = (
            Box(
                *(
                    edge + new - old
                    for edge, new, old in zip(
                        box, one.on_paper(larger), one.on_paper(scale), strict=True
                    )
                )
            )
            for box, one in zip(boxes, sources, strict=True)
        )
        return planned(around, sources, list(grown))

    return max([scale, *_roomy(sources[0], scale, plan, plan(scale).smallest_format())])
