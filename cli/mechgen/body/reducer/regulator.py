"""A speed regulator: its sensor on the first free shaft, and its module on a plate.

The module is bought to suit the motor, so its sizes are an estimate.
"""

from dataclasses import replace
from functools import cache

from mechgen.body.assembly import Piece
from mechgen.body.cells import travelled
from mechgen.body.faces import Face
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Part
from mechgen.body.plates import WEB
from mechgen.body.pulse_disc import PulseDisc
from mechgen.body.reducer.spots import claims_of
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Point2, at, polar
from mechgen.body.standard import bought
from mechgen.body.workshop import Workshop

_MARKS = 24
# Halves of its length and width, and its height, with an ear at each end for a screw.
_HALF_LENGTH, _HALF_WIDTH, _HEIGHT, _EAR, _EAR_HEIGHT = 18.0, 9.0, 8.0, 5.0, 2.0
_TO_SCREW, _SCREW, _SCREW_HOLE, _GRAMS = _HALF_LENGTH - _EAR / 2, 2.0, 2.2, 12.0
_GAP, _GRID = 1.0, 3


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
    plates, pieces = shop.plates, shop.all_pieces()
    faces = [Face(plates["plate3"], side) for side in (1, -1) if "plate3" in plates]
    shop.unverified.append("габарити регулятора й датчика швидкості")
    for face in (*faces, Face(plates["plate1"], -1), Face(plates["plate2"], 1)):
        if found := _free_place(face, pieces):
            centre, turn = found
            shop.add("regulator", _module(), face.outwards(centre).carrying(at(turn=turn)))
            for number, point in enumerate(_screws(centre, turn), 1):
                face.plate.tap(point, _SCREW, "гвинт регулятора")
                head, depth = face.inwards(point, _EAR_HEIGHT), face.plate.thickness
                shop.screw(f"regulator.screw{number}", _SCREW, head, _EAR_HEIGHT, depth)
            return


def _screws(centre: Point2, turn: float) -> list[Point2]:
    return [polar(side * _TO_SCREW, turn, centre) for side in (-1, 1)]


def _free_place(face: Face, pieces: tuple[Piece, ...]) -> tuple[Point2, float] | None:
    """The middle of the module and its turn, as near to the plate's middle as can be."""
    near, far = sorted((face.z(0.1), face.z(_HEIGHT + _GAP)))
    plate = next(piece for piece in pieces if piece.key == face.plate.key)
    taken = [
        travelled(piece).box[:2]
        for piece in pieces
        if piece.cells.box[2][0] < far and piece.cells.box[2][1] > near
    ]
    # It must not shut the hole for the wires.
    for hole, label in face.plate.holes:
        if "провод" in label:
            x, y, _ = face.plate.place.point((*hole.centre, 0))
            taken.append(((x - hole.diameter, x + hole.diameter), (y - 3, y + 3)))
    (left, right), (bottom, top), _ = plate.cells.box
    for turn, wide, high in ((0, _HALF_LENGTH, _HALF_WIDTH), (90, _HALF_WIDTH, _HALF_LENGTH)):
        wide, high = wide + _GAP, high + _GAP
        places = [
            (left + wide + dx, bottom + high + dy)
            for dx in range(0, int(right - left - 2 * wide) + 1, _GRID)
            for dy in range(0, int(top - bottom - 2 * high) + 1, _GRID)
        ]
        for (x0, x1), (y0, y1) in taken:
            x0, x1, y0, y1 = x0 - wide, x1 + wide, y0 - high, y1 + high
            places = [(x, y) for x, y in places if not (x0 < x < x1 and y0 < y < y1)]
        places.sort(key=lambda p: abs(2 * p[0] - left - right) + abs(2 * p[1] - bottom - top))
        for place in places:
            if all(face.plate.metal_around(p, _SCREW) >= 2 * WEB for p in _screws(place, turn)):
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
