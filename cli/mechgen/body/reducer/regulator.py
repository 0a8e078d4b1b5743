"""A speed regulator: its sensor on the first free shaft, and its module on a plate.

The module is bought to suit the motor, so its sizes are an estimate.
"""

from dataclasses import replace
from functools import cache
from itertools import product

from mechgen.body.assembly import Piece
from mechgen.body.cells import travelled
from mechgen.body.faces import SLIM, Face, screw_in_pillar
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Part
from mechgen.body.plates import WEB
from mechgen.body.pulse_disc import PulseDisc
from mechgen.body.reducer.hood import WIRES
from mechgen.body.reducer.spots import claims_of
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.regions import Span
from mechgen.body.shafts import Shaft
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Point2, at, polar
from mechgen.body.standard import bought
from mechgen.body.workshop import Workshop

_MARKS = 24
# Halves of its length and width, and its height, with an ear at each end for a screw.
_HALF_LENGTH, _HALF_WIDTH, _HEIGHT, _EAR, _EAR_HEIGHT = 18.0, 9.0, 8.0, 5.0, 2.0
_TO_SCREW, _SCREW, _SCREW_HOLE, _GRAMS = _HALF_LENGTH - _EAR / 2, 2.0, 2.2, 12.0
_GAP, _GRID = 1.0, 4
# On pillars of this height it passes over the heads of screws and the ends of supports.
_RAISED = 7.0
_Pieces = tuple[Piece, ...]


def with_speed_sensor(task: ReducerTask) -> tuple[ReducerTask, int, PulseDisc] | None:
    """The task with room for it, its shaft and its disc. None if every front end is taken."""
    axles = task.numbered_axles
    if (number := next((n for n, axle in axles.items() if not axle.front), None)) is None:
        return None
    disc = PulseDisc(_MARKS, claims_of(task).supports[number], "швидкості", "speed.")
    axles[number] = replace(axles[number], keep_outs=axles[number].keep_outs + disc.keep_outs(1))
    return replace(task, axles=tuple(axles.values())), number, disc


def fit_regulator(shop: Workshop) -> None:
    """On the first face with room: inside the bay, behind the frame, or before it."""
    plates = shop.plates
    pieces = *map(Shaft.piece, shop.shafts.values()), *shop.pieces, *_own_plates(shop)
    faces = [Face(plates["plate3"], side) for side in (1, -1) if "plate3" in plates]
    shop.unverified.append("габарити регулятора й датчика швидкості")
    faces += [Face(plates["plate1"], -1), Face(plates["plate2"], 1)]
    for height, face in product((0.0, _RAISED), faces):
        if found := _free_place(face, height, pieces):
            _screw_on(shop, face, height, *found)
            return


def _own_plates(shop: Workshop) -> list[Piece]:
    """All but the frame's, which lie beside the module and never in its way."""
    return [plate.piece() for key, plate in shop.plates.items() if not key.startswith("plate")]


def _screw_on(shop: Workshop, face: Face, height: float, centre: Point2, turn: float) -> None:
    shop.add("regulator", _module(), face.outwards(centre, height).carrying(at(turn=turn)))
    for number, point in enumerate(_screws(centre, turn), 1):
        if height:
            screw_in_pillar(shop, f"regulator.pillar{number}", face, point, height)
        else:
            face.plate.tap(point, _SCREW, "гвинт регулятора")
        head = face.inwards(point, height + _EAR_HEIGHT)
        depth = 2 * _SCREW if height else face.plate.thickness
        shop.screw(f"regulator.screw{number}", _SCREW, head, _EAR_HEIGHT, depth)


def _screws(centre: Point2, turn: float) -> list[Point2]:
    return [polar(side * _TO_SCREW, turn, centre) for side in (-1, 1)]


def _taken(face: Face, low: float, high: float, pieces: _Pieces) -> list[tuple[Span, Span]]:
    """What lies between two heights, as rectangles."""
    near, far = sorted((face.z(low), face.z(high)))
    inside = (one for one in pieces if one.cells.box[2][0] < far and one.cells.box[2][1] > near)
    return [
        one.box[:2]
        for piece in inside
        for one in travelled(piece).adds
        if one.box[2][0] < far and one.box[2][1] > near
    ]


def _free_place(face: Face, height: float, pieces: _Pieces) -> tuple[Point2, float] | None:
    """The middle of the module and its turn, as near to the plate's middle as can be."""
    taken = _taken(face, max(height - _GAP, 0.1), height + _HEIGHT + _GAP, pieces)
    for hole, label in face.plate.holes:
        if label == WIRES:
            (x, y, _), radius = face.plate.place.point((*hole.centre, 0)), hole.diameter / 2
            taken.append(((x - radius, x + radius), (y - radius, y + radius)))
    # The widest first, which leaves few places for the others to be tried on.
    taken = sorted(set(taken), key=lambda one: one[0][0] - one[0][1])
    left, bottom, right, top = face.plate.box()
    # A pillar must also clear the heads and the flanges round other holes.
    foot = SLIM.diameter + 2 if height else _SCREW + 2 * WEB
    for turn, wide, high in ((0, _HALF_LENGTH, _HALF_WIDTH), (90, _HALF_WIDTH, _HALF_LENGTH)):
        wide, high = wide + _GAP, high + _GAP
        places = [
            (left + wide + dx, bottom + high + dy)
            for dx in range(0, int(right - left - 2 * wide) + 1, _GRID)
            for dy in range(0, int(top - bottom - 2 * high) + 1, _GRID)
        ]
        for (x0, x1), (y0, y1) in taken:
            if not places:
                break
            x0, x1, y0, y1 = x0 - wide, x1 + wide, y0 - high, y1 + high
            places = [(x, y) for x, y in places if not (x0 < x < x1 and y0 < y < y1)]
        places.sort(key=lambda p: abs(2 * p[0] - left - right) + abs(2 * p[1] - bottom - top))
        for place in places:
            if all(face.plate.metal_around(p, foot) >= WEB for p in _screws(place, turn)):
                return place, turn
    return None


@cache
def _module() -> Part:
    case = _HALF_LENGTH - _EAR
    adds = (
        Extruded(rectangle(-_HALF_LENGTH, -_HALF_WIDTH, _HALF_LENGTH, _HALF_WIDTH), 0, _EAR_HEIGHT),
        Extruded(rectangle(-case, -_HALF_WIDTH, case, _HALF_WIDTH), _EAR_HEIGHT, _HEIGHT),
    )
    holes = tuple(cylinder(_SCREW_HOLE, 0, _EAR_HEIGHT, point) for point in _screws((0, 0), 0))
    return bought("Регулятор швидкості електронний", Shape(adds, holes), _GRAMS)
