"""Which views the general drawing has, and what each of them carries."""

import math
from collections.abc import Sequence
from string import digits

from mechgen.body.assembly import Body, Piece
from mechgen.body.mass import volume
from mechgen.body.space import HERE, Placement, X, Y, Z, dot
from mechgen.drafting.assembly_views import Sight
from mechgen.drafting.cutting import LETTERS
from mechgen.drafting.entries import part_numbers, product_numbers
from mechgen.drafting.general_sizes import GeneralSizes, slider
from mechgen.drafting.local_sections import local_section
from mechgen.drafting.main_section import section_picture
from mechgen.drafting.painting import hatch_styles
from mechgen.drafting.projection import frame_of, reach
from mechgen.drafting.seats import seats, seats_across
from mechgen.drafting.shown import Shown, Trace
from mechgen.drafting.spots import Spots, spots
from mechgen.drafting.unfolding import HOOD, unfolding

_BACK_X, _BACK_Z = (-1.0, 0.0, 0.0), (0.0, 0.0, -1.0)
# Positions that no other view shows.
_WORTH_A_VIEW = 2
_SCREW_HEAD = 4
# Millimetres from another trace: it cannot be told from it, and it crowds it.
_ON_TRACE, _BESIDE_TRACE = 2, 6
# Millimetres: narrower than this, a standard or a made part cannot be told.
_SLIVER, _GLIMPSE = 0.75, 1.2
# Of the area of the widest plate.
_PLATE = 0.6


def _under_lids(pieces: Sequence[Piece]) -> list[float]:
    """Where to cut under each plate that hides wheels."""
    boxes = [reach(piece.part.shape, piece.place) for piece in pieces]
    covered = [(high[0] - low[0]) * (high[1] - low[1]) for low, high in boxes]
    plates = [
        (area, low[2])
        for piece, (low, _), area in zip(pieces, boxes, covered, strict=True)
        if piece.part.holes
    ]
    wheels = [
        high[2] - 0.5
        for p, (_, high) in zip(pieces, boxes, strict=True)
        if p.part.toothings and p.part.look == "cut" and abs(p.place.z[2]) > 0.5
    ]
    wide = [z for area, z in plates if area > _PLATE * max(plates)[0]]
    lids = {min(z for z in wide if z > wheel) for wheel in wheels if min(wide) < wheel < max(wide)}

    def cut_area(z: float) -> float:
        return sum(a for (low, high), a in zip(boxes, covered, strict=True) if low[2] < z < high[2])

    return [
        min((lid - 0.23 - 0.3 * step for step in range(10)), key=cut_area) for lid in sorted(lids)
    ]


def _has_parts_behind(pieces: Sequence[Piece]) -> bool:
    """Whether switches or a sensor stand behind the last plate, beside the motor."""
    boxes = [reach(piece.part.shape, piece.place) for piece in pieces]
    back = min(low[2] for piece, (low, _) in zip(pieces, boxes, strict=True) if piece.part.holes)
    behind = [p for p, (low, _) in zip(pieces, boxes, strict=True) if low[2] < back - _SCREW_HEAD]
    return sum(piece.part.kind == "bought" for piece in behind) > 1


def _cross_cut(body: Body) -> float | None:
    """The z of a section across the carriage, or along a cam's follower."""
    sliding = slider(body, 0)
    if sliding is None or (slider(body) and abs(dot(sliding[1].direction, Z)) < 0.5):
        return None
    piece = sliding[0]
    low, high = reach(piece.part.shape, piece.place)
    return (low[2] + high[2]) / 2


class GeneralViews:
    """The front and the side stand in projection. `others` have headings, as the section has.

    `local` are those of them that show a few small parts. `unseen` are the positions that
    no view shows.
    """

    def __init__(self, body: Body) -> None:
        self.body, self.plane = body, unfolding(body)
        self._numbers, self._letters = product_numbers(body), iter(LETTERS[1:])
        self.unseen = set(self._numbers.values())
        self._made = {self._numbers[p.key] for p in body.pieces if p.part.kind == "made"}
        self.section = Shown(section_picture(self.plane, body.pieces), HERE, "А–А")
        self.section.seats, self.has_all_fits = seats(body, self._numbers, self.plane)
        ahead = Sight(body.pieces, HERE)
        self.front = Shown(ahead.view(), traces=[Trace(self.plane.path, 90, "А")])
        self.side = self._from_side(frame_of(Z, Y))
        self.others: list[Shown] = []
        self.local: list[Shown] = []
        for level in (*_under_lids(body.pieces), _cross_cut(body)):
            if level is not None:
                plan = frame_of(X, Y, (0, 0, level))
                self._add_section(Shown(ahead.cross_section(level), plan))
                self.others[-1].seats = seats_across(body, level)
        if not self.others or _has_parts_behind(body.pieces):
            behind = frame_of(_BACK_X, Y)
            self.others.insert(
                0, Shown(Sight(body.pieces, behind).view(), behind, next(self._letters))
            )
        self._share_numbers()
        GeneralSizes(body, self.plane, self.all).put()
        plans = [one for one in self.others if one.frame.z == Z]
        dials = (piece.key for piece in body.pieces if piece.part.dial)
        if plans and (self.front.circles or any(key in self.front.picture.seen for key in dials)):
            # The main trace would tangle with the sizes of circles there, or run over a scale.
            plans[0].traces.insert(0, self.front.traces.pop(0))
        self._show_the_rest()
        self.spare_letter = next(self._letters)
        self.styles = hatch_styles([shown.picture for shown in self.all], part_numbers(body))

    @property
    def all(self) -> list[Shown]:
        return [self.section, *self.others, self.front, self.side]

    def _from_side(self, frame: Placement) -> Shown:
        """Without a hood, which would hide everything."""
        pieces = [piece for piece in self.body.pieces if piece.key.partition(".")[0] != HOOD]
        shown = Shown(Sight(pieces, frame).view(), frame)
        if len(pieces) < len(self.body.pieces):
            shown.remark = f"Кожух поз. {self._numbers[HOOD]} не показано"
        return shown

    def _share_numbers(self) -> None:
        """Each goes to the first view that shows its part clearly, or else to the best one."""
        self.section.take_numbers(self.unseen, self._numbers)
        best: dict[int, tuple[Shown, Spots]] = {}
        for shown in self.all[1:]:
            wanted = self.unseen - {number for number, (_, own) in best.items() if own.is_clear}
            keys = {key: number for key, number in self._numbers.items() if number in wanted}
            for number, own in spots(shown.picture, keys).items():
                is_better = number not in best or own.share > best[number][1].share
                if is_better and self._can_be_told(number, own):
                    best[number] = shown, own
        for number, (shown, own) in best.items():
            shown.starts[number] = own
        self.unseen.difference_update(best)

    def _can_be_told(self, number: int, own: Spots) -> bool:
        """A screw is known by its head; a part that is made must show more of itself."""
        return own.shows_more_than(_GLIMPSE if number in self._made else _SLIVER)

    def _add_section(self, shown: Shown) -> None:
        letter, frame = next(self._letters), shown.frame
        shown.heading = f"{letter}–{letter}"
        self.others.append(shown)
        on = self.side if abs(frame.z[2]) > 0.5 else self._to_trace_on(shown)
        (x, y, _), (dx, dy) = on.frame.own(frame.origin), on.at(frame.z)
        # The trace runs through the middle of the view, with the reader on its right.
        along = (on.box.centre[0] - x) * -dy + (on.box.centre[1] - y) * dx
        path = [(x - dy * step, y + dx * step) for step in (along, along + 1)]
        on.traces.append(Trace(path, 90, letter))

    def _to_trace_on(self, local: Shown) -> Shown:
        """The view that best shows where a plane along the shafts cuts."""
        frame, seen = local.frame, local.picture.seen
        own = {key for key in seen if self._numbers.get(key) in local.starts}
        plates = {piece.key for piece in self.body.pieces if self.plane.is_casing(piece)}
        plates |= {key for key in seen if key.startswith("plate")}
        beside = set(seen) - plates

        def unfitness(view: Shown) -> tuple[int, ...]:
            shows_own = any(key in view.picture.seen for key in own)
            shows_beside = any(key in view.picture.seen for key in beside)
            is_cut_away = len(view.heading) > 1 and view.frame.own(frame.origin)[2] > _BESIDE_TRACE
            ends = ([view.frame.point((*end, 0)) for end in one.path[-2:]] for one in view.traces)
            away = [[frame.own(end)[2] for end in pair] for pair in ends]
            to_trace = min((abs(a) for a, b in away if abs(a - b) < 0.1), default=math.inf)
            return (
                is_cut_away and not shows_beside,
                to_trace < _ON_TRACE,
                not shows_own,
                not shows_beside,
                to_trace < _BESIDE_TRACE,
                len(away),
            )

        plans = [one for one in (*self.others, self.front) if abs(one.frame.z[2]) > 0.5]
        # An earlier local section will do, if it stands square to this one and cuts the same part.
        hosts = [
            one
            for one in self.local
            if abs(dot(one.frame.z, frame.z)) < 0.5
            and beside.intersection(one.picture.cut, local.picture.cut)
        ]
        return min((*plans, *hosts), key=unfitness)

    def _show_the_rest(self) -> None:
        """A view from the far side, then a local section through each piece still unseen."""
        pieces = self.body.pieces
        # Pieces of one joint, as a roller and its ring, are better shown by one local section.
        unseen = (key for key, number in self._numbers.items() if number in self.unseen)
        joints = {key.partition(".")[0].rstrip(digits) for key in unseen}
        if min(len(joints), len(self.unseen)) >= _WORTH_A_VIEW:
            view = self._from_side(frame_of(_BACK_Z, Y))
            view.take_numbers(set(self.unseen), self._numbers)
            view.starts = {
                number: own for number, own in view.starts.items() if self._can_be_told(number, own)
            }
            if len(view.starts) >= _WORTH_A_VIEW:
                view.heading = next(self._letters)
                self.unseen.difference_update(view.starts)
                self.others.append(view)
        casings = {piece.key for piece in pieces if self.plane.is_casing(piece)}
        for piece in sorted(pieces, key=lambda piece: -volume(piece.part.shape)):
            if self._numbers[piece.key] in self.unseen and len(self.others) < len(LETTERS) // 2:
                others = [
                    p
                    for p in pieces
                    if p is not piece
                    and self._numbers[p.key] in self.unseen
                    and self._numbers[p.key] != self._numbers[piece.key]
                ]
                frame, picture = local_section(pieces, piece, others, casings)
                shown = Shown(picture, frame)
                shown.take_numbers(self.unseen, self._numbers)
                if shown.starts:
                    self._take_over(shown)
                    self.local.append(shown)
                    self._add_section(shown)

    def _take_over(self, local: Shown) -> None:
        """The positions of its screws and washers, where a view has them only from outside."""
        standard = {
            p.key: self._numbers[p.key] for p in self.body.pieces if p.part.kind == "standard"
        }
        for shown in (shown for shown in self.all[1:] if shown not in self.local):
            outside = {number for number, own in shown.starts.items() if not own.is_cut}
            local.take_numbers(outside, standard)
            shown.starts = {n: own for n, own in shown.starts.items() if n not in local.starts}
