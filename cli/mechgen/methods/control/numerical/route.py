"""What a control program is given, and the route of frames that follows from it."""

import math

from mechgen.formula import Var
from mechgen.methods.control.numerical import frames
from mechgen.methods.control.numerical.contour import (
    Move,
    Point,
    Table,
    angle_of,
    sections,
    spot,
    stitch_count,
    stitched,
)
from mechgen.methods.control.numerical.frames import Frame
from mechgen.methods.control.numerical.stepping import Node
from mechgen.methods.control.start_stop import move_time, peak_speed
from mechgen.sheet import BadValueError, Inputs, listing, option, quantity, record
from mechgen.values import value_class

MOST_MOVES = 3000
MODES = {
    "continuous": "безперервний",
    "start_stop": "старт-стопний",
    "positioning": "позиційний",
}
LANGUAGES = {"iso": "ISO", "hpgl": "HP-GL"}
CARRIED = {"none": "не рухається", "x": "уздовж x", "y": "уздовж y", "both": "уздовж обох осей"}


class Given(Inputs):
    contour: tuple[Point, ...] = listing(
        record(Point),
        "Опорні точки в системі координат виробу, у порядку обходу",
        least=2,
        most=200,
        example=[
            {"x": "20 мм", "y": "90 мм"},
            {"x": "20 мм", "y": "40 мм"},
            {"x": "80 мм", "y": "40 мм", "radius": "40 мм", "direction": "ccw"},
            {"x": "80 мм", "y": "90 мм"},
        ],
    )
    mode: str = option("Режим руху", MODES, default="continuous")
    language: str = option("Мова програми", LANGUAGES, default="iso")
    resolution: Var = quantity(
        "Delta", "мм", "Дискрета", default="0,1 мм", reason="бо її не задано"
    )
    angle_resolution: Var = quantity(
        "Delta_z", "°", "Кутова дискрета", default="0,1°", reason="бо її не задано"
    )
    acceleration: Var = quantity("a", "м/с²", "Прискорення розгону й гальмування", example="2 м/с²")
    max_speed: Var | None = quantity(
        "v_max", "мм/с", "Найбільша контурна швидкість", default=None, example="120 мм/с"
    )
    work_moves: str = option("Як рухається виріб відносно станини", CARRIED, default="none")
    offset_x: Var = quantity(
        "L_x", "мм", "Зміщення початку відліку вздовж осі абсцис", above=None, default=0
    )
    offset_y: Var = quantity(
        "L_y", "мм", "Зміщення початку відліку вздовж осі ординат", above=None, default=0
    )
    stitch_length: Var | None = quantity("S_ст", "мм", "Довжина стібка", default=None)
    tolerance: Var | None = quantity("[delta]", "мм", "Допустима похибка положення", default=None)
    max_rate: Var | None = quantity(
        "[f]", "Гц", "Допустима частота імпульсів привода", default=None
    )
    allowed_time: Var | None = quantity("[t_Sigma]", "с", "Допустимий час переміщень", default=None)


@value_class
class Leg:
    """A move of the machine, its frame, and the section of the contour that it belongs to."""

    section: int
    move: Move
    frame: Frame
    time: float


def table_of(given: Given) -> Table:
    signs = (-1 if given.work_moves in (axis, "both") else 1 for axis in "xy")
    return Table(complex(given.offset_x.to("мм"), given.offset_y.to("мм")), *signs)


def turns_tool(given: Given) -> bool:
    return any(point.angle for point in given.contour)


def contour_moves(given: Given) -> list[Move]:
    working, least = given.mode != "positioning", given.resolution.to("мм")
    return list(sections(given.contour, working=working, least=least))


def speed_range(given: Given) -> tuple[float, float]:
    return frames.ISO_SPEEDS if given.language == "iso" else frames.HPGL_SPEEDS


def whole(number: float) -> int:
    """Halves go away from zero, as they do by hand."""
    return int(math.copysign(math.floor(abs(number) + 0.5 + 1e-9), number))


def node_of(point: complex, given: Given) -> Node:
    step = given.resolution.to("мм")
    return whole(point.real / step), whole(point.imag / step)


def _refuse_conflicts(given: Given) -> None:
    if given.mode == "start_stop" and given.stitch_length is None:
        raise BadValueError("для старт-стопного режиму задайте довжину стібка.", "stitch_length")
    if given.mode == "positioning" and given.stitch_length:
        raise BadValueError("у позиційному режимі стібків немає.", "stitch_length")
    if given.mode == "positioning" and any(p.typed - {"x", "y", "angle"} for p in given.contour):
        raise BadValueError("у позиційному режимі точка має лише x, y та angle.", "contour")
    if given.stitch_length and given.stitch_length.si < 3 * given.resolution.si * (1 - 1e-9):
        raise BadValueError("стібок має бути не коротший за три дискрети.", "stitch_length")
    if turns_tool(given) and (given.mode, given.language) != ("positioning", "iso"):
        raise BadValueError("кут angle можливий лише в режимі positioning мовою iso.", "contour")
    if "angle_resolution" in given.typed and not turns_tool(given):
        raise BadValueError("жодна точка не має кута angle.", "angle_resolution")


def _machine_moves(given: Given) -> list[tuple[int, Move]]:
    """From home to the contour, along it, and home again."""
    table, first, last = table_of(given), given.contour[0], given.contour[-1]
    parts = [[table.follow(move)] for move in contour_moves(given)]
    if given.mode == "start_stop" and given.stitch_length:
        stitch = given.stitch_length.to("мм")
        if sum(stitch_count(move, stitch) for (move,) in parts) > MOST_MOVES:
            raise BadValueError(f"стібків виходить понад {MOST_MOVES}.", "stitch_length")
        parts = [stitched(move, stitch) for (move,) in parts]
    there = Move(0, table.place(spot(first)), False, angle=angle_of(first))
    back = Move(table.place(spot(last)), 0, False)
    return [(n, move) for n, part in enumerate([[there], *parts, [back]]) for move in part]


def _speed(move: Move, given: Given) -> float:
    """The least time, with the acceleration also bounding the turn of an arc."""
    rise, (lowest, highest) = given.acceleration.to("мм/с²"), speed_range(given)
    limits = [highest, peak_speed(max(move.length, given.resolution.to("мм")), rise)]
    limits += [peak_speed(move.radius, rise)] if move.turn else []
    limits += [given.max_speed.to("мм/с")] if given.max_speed else []
    if min(limits) < lowest * (1 - 1e-9):
        slow = "max_speed" if given.max_speed and limits[-1] < lowest else "acceleration"
        raise BadValueError("швидкість виходить менша за найменшу, яку допускає мова.", slow)
    return (frames.iso_speed if given.language == "iso" else frames.hpgl_speed)(min(limits))


def plan_route(given: Given) -> list[Leg]:
    """Points are rounded, not increments, so that rounding does not add up along the way."""
    _refuse_conflicts(given)
    legs, turned = [], 0
    for section, move in _machine_moves(given):
        start, end = node_of(move.start, given), node_of(move.end, given)
        angle, speed = whole(move.angle / given.angle_resolution.to("°")), _speed(move, given)
        curved = move.turn and start != end
        centre = node_of(move.centre, given) if curved else start
        sweep = move.turn * math.degrees(move.sweep) if curved else 0
        frame = Frame(start, end, speed, move.working, centre, sweep, angle - turned)
        words = (*frame.increments, frame.turning, start[0] - centre[0], start[1] - centre[1])
        if max(map(abs, words)) > frames.LONGEST_INCREMENT:
            raise BadValueError(
                "приріст не вміщується в шість цифр; збільште дискрету.", "resolution"
            )
        time = (
            move_time(move.length, speed, given.acceleration.to("мм/с²")) if start != end else 0.0
        )
        legs.append(Leg(section, move, frame, time))
        turned = angle
    return legs
