"""The general drawing of a product: its views at the largest scales that a sheet of А1 holds.

Where one sheet would make the section too small to read, the section gets a second sheet.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from mechgen.body.assembly import Body
from mechgen.body.mass import total_mass
from mechgen.drafting.cutting import put_arrow, put_heading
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

_BETWEEN_VIEWS = 12
_LARGEST_SCALE = 5
# A section that is smaller than this many millimetres must be drawn at 2:1 or more.
_LEGIBLE_AT_FULL_SIZE = 330
# A local section is drawn at this scale, while it takes no more than these millimetres.
_LOCAL_SCALE, _LOCAL_ROOM = 4, 100
# In the choice of what to enlarge, one position counts as this many lines.
_LINES_OF_POSITION = 40
_SAME_FITS = "Посадки однотипних з’єднань на решті валів такі самі, як показані."
_Scales = Mapping[Shown, float]


def _text(views: GeneralViews) -> list[Mark]:
    body = views.body
    wanted = [REFERENCE_SIZES, *(() if views.has_all_fits else (_SAME_FITS,))]
    wanted += (*pinning(piece for piece in body.pieces if not piece.unit), *body.requirements)
    if not body.characteristics:
        return numbered(wanted)
    above = numbered(body.characteristics, "Технічна характеристика")
    return [*above, *moved(numbered(wanted, "Технічні вимоги"), 0, bounds(above).y1 - 8)]


def _beside(front: Box, side: Box) -> float:
    return front.x2 - side.x1 + _BETWEEN_VIEWS


def _seem_to_fit(scales: _Scales, text: Box) -> bool:
    *headed, front, side = (shown.room(scale) for shown, scale in scales.items())
    pair = front, side.moved(_beside(front, side), 0)
    return any(Plan(pair, text, None, None, headed, first).fits(A1) for first in (True, False))


def _fitted(views: Sequence[View], text: list[Mark]) -> Contents | None:
    """With the section at the top of the sheet, or else with the views there."""
    *headed, front, side = ((view.marks, view.box) for view in views)
    pair = front[0], moved(side[0], _beside(front[1], side[1]), 0)
    usual = Contents(pair, text, loose=[marks for marks, _ in headed], loose_first=True)
    return next((one for one in (usual, replace(usual, loose_first=False)) if fits(one, A1)), None)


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

    for shown in sorted(views.others, key=content, reverse=True):
        larger = ({**scales, shown: own} for own in reversed(SCALES) if scales[shown] < own <= most)
        scales = next((one for one in larger if _seem_to_fit(one, text)), scales)
    return scales


def _choices(views: GeneralViews, text: Box) -> Iterator[_Scales]:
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
    for section, outside in (*pairs, *((None, scale) for scale in usable)):
        plain = _scales(views, section, max(outside, min(1, 2 * outside)), outside)
        if _seem_to_fit(plain, text):
            yield _grown(views, plain, text, section or 2)
            yield plain


class _Drawing:
    """Each view is drawn at a scale once, however many layouts try it."""

    def __init__(self, views: GeneralViews) -> None:
        self.views = views
        self._bare: dict[tuple[Shown, float, bool], View] = {}

    def view(self, shown: Shown, scale: float, main: float, *, two_sheets: bool) -> View:
        views = self.views
        key = shown, scale, two_sheets and any(t.letter == "А" for t in shown.traces)
        if key not in self._bare:
            # ГОСТ 2.316: the trace names the sheet that has its section.
            marked = [replace(t, sheet=2) if t.letter == "А" else t for t in shown.traces]
            own = replace(shown, traces=marked) if key[-1] else shown
            self._bare[key] = own.drawn(scale, views.styles)
        bare, view = self._bare[key], View(scale)
        view.marks, view.crowded = [*bare.marks], bare.crowded
        if shown.remark:
            at = shown.box.centre[0] * scale, view.box.y2 + 4
            view.add(Label(at, shown.remark, LARGE, "middle"))
        if shown.heading:
            is_main = shown is views.section
            unfolded, sheet = is_main and len(views.body.section) > 2, int(is_main and two_sheets)
            middle = shown.box.centre[0] * scale
            put_heading(view, middle, shown.heading, main, unfolded=unfolded, sheet=sheet)
        for other in (other for other in views.others if len(other.heading) == 1):
            from_behind = abs(other.frame.z[2]) > 0.5
            if shown is (views.side if from_behind else views.front):
                put_arrow(view, 0 if from_behind else 180, other.heading)
        return view

    def second_sheet(self, title: Title, authors: Authors, main: float) -> Sheet:
        section = self.views.section
        for scale in (scale for scale in reversed(SCALES) if scale <= _LARGEST_SCALE):
            if Plan([section.room(scale)], None, None, None, (), False).fits(A1):
                view = self.view(section, scale, main, two_sheets=True)
                if fits(contents := Contents([view.marks]), A1):
                    break
        marks = *frame(A1, title, authors, "2а"), *arranged(contents, A1)
        return Sheet(title, A1, marks, tuple(view.crowded))


def general_sheets(body: Body, designation: str, authors: Authors) -> list[Sheet]:
    views = GeneralViews(body)
    drawing, text = _Drawing(views), _text(views)
    for scales in _choices(views, bounds(text)):
        main, two = scales[views.side], views.section not in scales
        drawn = [drawing.view(shown, own, main, two_sheets=two) for shown, own in scales.items()]
        if contents := _fitted(drawn, text):
            break
    else:
        raise InputError(Problem(f"загальний вид не вміщується на аркушах {A1.name}."))
    crowded = [what for view in drawn for what in view.crowded]
    crowded += (f"поз. {number}" for number in sorted(views.unseen))
    kind, weight = "Кресленик загального виду", mass_text(total_mass(body))
    title = Title(
        designation, body.name, kind, "", weight, scale_text(main), sheets=2 if two else 1
    )
    sheets = [laid_out(contents, A1, title, authors, crowded)]
    if two:
        sheets.append(drawing.second_sheet(replace(title, sheet=2), authors, main))
    return sheets
