"""The general drawing of a product: its views at the largest scales that a sheet of А1 holds.

Where one sheet would make them too small to read, the sections go on to further sheets.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from mechgen.body.assembly import Body
from mechgen.body.mass import total_mass
from mechgen.drafting.cutting import Sign, put_arrow, put_heading
from mechgen.drafting.frames import A1, Authors, Sheet, Title, frame
from mechgen.drafting.general_views import GeneralViews
from mechgen.drafting.layout import (
    SCALES,
    Contents,
    Plan,
    arranged,
    fits,
    laid_out,
    mass_text,
    scale_text,
)
from mechgen.drafting.lettering import LARGE
from mechgen.drafting.marks import Label, Mark, bounds, moved
from mechgen.drafting.shown import REFERENCE_SIZES, Shown, pinning
from mechgen.drafting.tables import numbered
from mechgen.drafting.view import View
from mechgen.figures.space import Box
from mechgen.problems import InputError, Problem
from mechgen.values import value_class

_BETWEEN_VIEWS = 12
_LARGEST_SCALE = 5
# A section that is smaller than this many millimetres must be drawn at 2:1 or more.
_LEGIBLE_AT_FULL_SIZE = 330
# The scale at which the smallest fasteners of an instrument can be told apart.
_CLEAR_SCALE = 2
# A view of more pieces than this needs that scale, whatever it costs.
_MANY_PIECES = 30
# A local section is drawn at this scale, while it takes no more than these millimetres.
_LOCAL_SCALE, _LOCAL_ROOM = 4, 100
# In the choice of what to enlarge, one position counts as this many lines.
_LINES_OF_POSITION = 40
_SAME_FITS = "Посадки однотипних з’єднань на решті валів такі самі, як показані."
_SHAFT_NUMBERS = "Номери валів — за кінематичною схемою."
_NUMBERED_SHAFT = re.compile(r"[Вв]ал\w*\s[IVX]+\b")
_Scales = Mapping[Shown, float]


@value_class
class _Layout:
    """`scales` are those of the views on the first sheet, and `text` stands there too.

    A front view that has no room beside the side view stands `apart`, under its own letter.
    The cross-sections that do not fit go beside the main section, or else on to a `third` sheet.
    """

    scales: _Scales
    text: list[Mark]
    apart: bool = False
    third: bool = False


def _texts(views: GeneralViews) -> list[list[Mark]]:
    """In one column, and with the characteristic in a second one (ГОСТ 2.316)."""
    body = views.body
    wanted = [REFERENCE_SIZES, *(() if views.has_all_fits else (_SAME_FITS,))]
    wanted += (*pinning(piece for piece in body.pieces if not piece.unit), *body.requirements)
    if any(map(_NUMBERED_SHAFT.search, wanted)):
        wanted.append(_SHAFT_NUMBERS)
    if not body.characteristics:
        return [numbered(wanted)]
    data = numbered(body.characteristics, "Технічна характеристика")
    demands, box = numbered(wanted, "Технічні вимоги"), bounds(data)
    return [
        [*data, *moved(demands, 0, box.y1 - 8)],
        [*moved(data, -box.x2 - _BETWEEN_VIEWS, 0), *demands],
    ]


def _beside(front: Box, side: Box) -> float:
    return front.x2 - side.x1 + _BETWEEN_VIEWS


def _seem_to_fit(scales: _Scales, text: Box, *, apart: bool = False) -> bool:
    *headed, front, side = (shown.room(scale) for shown, scale in scales.items())
    if apart:
        return Plan([side], text, None, None, [front, *headed], False).fits(A1)
    pair = front, side.moved(_beside(front, side), 0)
    return any(Plan(pair, text, None, None, headed, first).fits(A1) for first in (True, False))


def _fitted(views: Sequence[View], layout: _Layout) -> Contents | None:
    """With the section at the top of the sheet, or else with the views there."""
    *headed, front, side = ((view.marks, view.box) for view in views)
    loose = [marks for marks, _ in headed]
    if layout.apart:
        ways = [Contents([side[0]], layout.text, loose=[front[0], *loose])]
    else:
        pair = front[0], moved(side[0], _beside(front[1], side[1]), 0)
        ways = [Contents(pair, layout.text, loose=loose, loose_first=one) for one in (True, False)]
    return next((one for one in ways if fits(one, A1)), None)


def _scales(views: GeneralViews, section: float | None, plans: float, outside: float) -> _Scales:
    """`plans` are the sections across the shafts and the views from other sides."""

    def own(shown: Shown) -> float:
        if shown not in views.local:
            return plans
        most = min(_LOCAL_SCALE, _LOCAL_ROOM / max(shown.box.width, shown.box.height))
        return max([plans, *(scale for scale in SCALES if scale <= most)])

    scales = {views.section: section} if section else {}
    scales |= {shown: own(shown) for shown in views.others}
    return scales | {views.front: outside, views.side: outside}


def _grown(views: GeneralViews, scales: _Scales, text: Box, most: float) -> _Scales:
    """Cross-sections grow into the room that is left, those that hold more first."""

    def content(shown: Shown) -> int:
        return len(shown.picture.lines) + _LINES_OF_POSITION * len(shown.starts)

    for shown in sorted((one for one in views.others if one in scales), key=content, reverse=True):
        larger = ({**scales, shown: own} for own in reversed(SCALES) if scales[shown] < own <= most)
        scales = next((one for one in larger if _seem_to_fit(one, text)), scales)
    return scales


def _choices(views: GeneralViews, texts: Sequence[list[Mark]]) -> Iterator[_Layout]:
    """Those that seem to fit, the best first. The section counts for most; without it, they are
    of the first of two sheets.
    """
    usable = [scale for scale in reversed(SCALES) if scale <= _LARGEST_SCALE]
    box = views.section.box
    least = 2 if max(box.width, box.height) < _LEGIBLE_AT_FULL_SIZE else 1
    pairs = [
        (a, b) for a in usable if a >= least for b in usable if max(a / 4, least / 2) <= b <= a
    ]
    # The outside views count for more when they have parts of their own to show.
    numbered_outside = len(views.front.starts) + len(views.side.starts)
    weight = 0.35 + 2.5 * numbered_outside / sum(len(shown.starts) for shown in views.all)
    pairs.sort(key=lambda pair: -pair[0] * pair[1] ** weight)
    boxed = [(text, bounds(text)) for text in texts]
    layouts = [*pairs, *((None, scale) for scale in usable)]
    # A second sheet is better than views in which small screws and wheels run together.
    layouts.sort(key=lambda pair: pair[1] < _CLEAR_SCALE)
    for section, outside in layouts:
        whole = _scales(views, section, max(outside, min(1, 2 * outside)), outside)
        is_last_clear = not section and outside == _CLEAR_SCALE
        ways = product(_with_fewer_plans(views, whole), boxed)
        for plain, (text, room) in ways if is_last_clear else [(whole, boxed[0])]:
            if _seem_to_fit(plain, room):
                yield _Layout(_grown(views, plain, room, section or 2), text)
                yield _Layout(plain, text)
        # A casing hides all that would run together.
        if is_last_clear and len(views.side.picture.seen) > _MANY_PIECES:
            yield from _spread_out(views, whole, boxed)


def _spread_out(
    views: GeneralViews, scales: _Scales, texts: Sequence[tuple[list[Mark], Box]]
) -> Iterator[_Layout]:
    """With the side view at its scale; the front and a third sheet pay for it."""
    for front, third in product((_CLEAR_SCALE, 1), (False, True)):
        fewer = _with_fewer_plans(views, {**scales, views.front: front})
        for plain, (text, room) in product(fewer, texts):
            for apart in (False, True) if front == _CLEAR_SCALE else (True,):
                if _seem_to_fit(plain, room, apart=apart):
                    yield _Layout(plain, text, apart, third)


def _with_fewer_plans(views: GeneralViews, scales: _Scales) -> Iterator[_Scales]:
    """All of them, then without the last cross-sections, which go to the second sheet."""
    yield scales
    plans = [one for one in views.others if one not in views.local and len(one.heading) > 1]
    for count in range(1, len(plans) + 1):
        yield {shown: own for shown, own in scales.items() if shown not in plans[-count:]}


class _Drawing:
    """Each view is drawn at a scale once, however many layouts try it."""

    def __init__(self, views: GeneralViews) -> None:
        self.views = views
        self._bare: dict[tuple[Shown, float, tuple[int, ...]], View] = {}

    def _sheet(self, shown: Shown, layout: _Layout) -> int:
        if shown in layout.scales:
            return 1
        return 3 if layout.third and shown is not self.views.section else 2

    def view(self, shown: Shown, scale: float, layout: _Layout) -> View:
        views, main = self.views, layout.scales[self.views.side]

        def sheet_of(other: Shown) -> int:
            """ГОСТ 2.316: a trace and its section name each other's sheets, where these differ."""
            theirs = self._sheet(other, layout)
            return 0 if theirs == self._sheet(shown, layout) else theirs

        headed = {one.heading[0]: one for one in views.all if one.heading}
        traces = [replace(t, sheet=sheet_of(headed[t.letter])) for t in shown.traces]
        key = shown, scale, tuple(trace.sheet for trace in traces)
        if key not in self._bare:
            self._bare[key] = replace(shown, traces=traces).drawn(scale, views.styles)
        bare, view = self._bare[key], View(scale)
        view.marks, view.crowded = [*bare.marks], bare.crowded
        if shown.remark:
            at = shown.box.centre[0] * scale, view.box.y2 + 4
            view.add(Label(at, shown.remark, LARGE, "middle"))
        if shown.heading:
            unfolded = shown is views.section and len(views.plane.path) > 2
            traced = (one for one in views.all for t in one.traces if t.letter == shown.heading[0])
            sheet = sheet_of(next(traced, shown))
            middle = shown.box.centre[0] * scale
            # Seen along x, a section in projection would have y upright.
            turned = shown in views.local and abs(shown.frame.z[0]) > 0.5
            sign: Sign = "unfolded" if unfolded else "turned" if turned else None
            put_heading(view, middle, shown.heading, main, sign=sign, sheet=sheet)
        for other in (other for other in views.others if len(other.heading) == 1):
            from_behind = abs(other.frame.z[2]) > 0.5
            if shown is (views.side if from_behind else views.front):
                put_arrow(view, 0 if from_behind else 180, other.heading)
        if layout.apart and shown is views.front:
            put_heading(view, shown.box.centre[0] * scale, views.spare_letter, main)
        if layout.apart and shown is views.side:
            put_arrow(view, 180, views.spare_letter)
        return view

    def later_sheets(self, layout: _Layout) -> list[tuple[Contents, list[View]]] | None:
        """For the views that the first sheet lacks; nothing, if they do not fit."""
        if self.views.section in layout.scales:
            return []
        plans = [shown for shown in self.views.others if shown not in layout.scales]
        beside = [] if layout.third else [self.view(one, _CLEAR_SCALE, layout) for one in plans]
        sheets = [self._with_section(beside, layout)]
        if plans and layout.third:
            sheets.append(self._alone(plans, layout))
        return [sheet for sheet in sheets if sheet] if all(sheets) else None

    def _alone(self, plans: list[Shown], layout: _Layout) -> tuple[Contents, list[View]] | None:
        for scale in (one for one in reversed(SCALES) if _CLEAR_SCALE <= one <= _LOCAL_SCALE):
            first, *rest = (shown.room(scale) for shown in plans)
            if Plan([first], None, None, None, rest, False).fits(A1):
                views = [self.view(shown, scale, layout) for shown in plans]
                contents = Contents([views[0].marks], loose=[view.marks for view in views[1:]])
                if fits(contents, A1):
                    return contents, views
        return None

    def _with_section(
        self, rest: list[View], layout: _Layout
    ) -> tuple[Contents, list[View]] | None:
        """It is as large as it can be beside these."""
        section = self.views.section
        boxes, least = [view.box for view in rest], _CLEAR_SCALE if rest else 0
        for scale in (scale for scale in reversed(SCALES) if least <= scale <= _LARGEST_SCALE):
            # The estimate is generous, so the last scale is tried whatever it says.
            plan = Plan([section.room(scale)], None, None, None, boxes, False)
            if scale == least or plan.fits(A1):
                own = self.view(section, scale, layout)
                if fits(contents := Contents([own.marks], loose=[v.marks for v in rest]), A1):
                    return contents, [own, *rest]
        return None


def general_sheets(body: Body, designation: str, authors: Authors) -> list[Sheet]:
    views = GeneralViews(body)
    drawing = _Drawing(views)
    for layout in _choices(views, _texts(views)):
        drawn = [drawing.view(shown, own, layout) for shown, own in layout.scales.items()]
        contents = _fitted(drawn, layout)
        if contents and (later := drawing.later_sheets(layout)) is not None:
            break
    else:
        raise InputError(Problem(f"загальний вид не вміщується на аркушах {A1.name}."))
    crowded = [what for view in drawn for what in view.crowded]
    crowded += (f"поз. {number}" for number in sorted(views.unseen))
    kind, weight = "Кресленик загального виду", mass_text(total_mass(body))
    scale = scale_text(layout.scales[views.side])
    title = Title(designation, body.name, kind, "", weight, scale, sheets=1 + len(later))
    sheets = [laid_out(contents, A1, title, authors, crowded)]
    for number, (rest, drawn) in enumerate(later, 2):
        own = replace(title, sheet=number)
        marks = *frame(A1, own, authors, "2а"), *arranged(rest, A1)
        sheets.append(Sheet(own, A1, marks, tuple(what for v in drawn for what in v.crowded)))
    return sheets
