"""The readings of a runout measurement, brought to one displacement for each angular position."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechgen.formula import Expr, Var, dimension_of, evaluate, total
from mechgen.sheet import BadValueError, Inputs, count, listing, quantity, record
from mechgen.units import parse_unit
from mechgen.values import value_class

MICROMETRE = parse_unit("мкм")
MOST_READINGS = 3600
# Three positions fix a circle, and only if they stand all round it.
WIDEST_GAP = math.radians(120)


class Point(Inputs):
    angle: Var | None = quantity("theta", "°", "Кут повороту", above=None, default=None)
    linear: Var = quantity("x", None, "Показ лінійного каналу", above=None)
    angular: Var | None = quantity("y", None, "Показ кутового каналу", above=None, default=None)


class Readings(Inputs):
    readings: tuple[Var, ...] | None = listing(
        quantity("x", None, "Показ лінійного каналу", above=None),
        "Покази через рівні кути за один оберт: переміщення або сигнали",
        least=3,
        most=MOST_READINGS,
        default=None,
        example=[f"{x} мкм" for x in (12, 31, 38, 27, 9, -8, -17, -6)],
    )
    angular_readings: tuple[Var, ...] | None = listing(
        quantity("y", None, "Показ кутового каналу", above=None),
        "Покази кутового каналу в тих самих положеннях",
        least=3,
        most=MOST_READINGS,
        default=None,
    )
    points: tuple[Point, ...] | None = listing(
        record(Point),
        "Таблиця показів замість readings; рядки з однаковим кутом усереднюються",
        least=3,
        most=MOST_READINGS,
        default=None,
    )
    repeats: Var = count("m", "Кількість зчитувань поспіль в одному положенні", most=20, default=1)
    gain: Var | None = quantity(
        "k_x", None, "Коефіцієнт перетворення лінійного каналу", above=None, default=None
    )
    zero: Var | None = quantity(
        "U_x0", None, "Нульовий показ лінійного каналу", above=None, default=None
    )
    angular_gain: Var | None = quantity(
        "k_y", None, "Коефіцієнт перетворення кутового каналу", above=None, default=None
    )
    angular_zero: Var | None = quantity(
        "U_y0", None, "Нульовий показ кутового каналу", above=None, default=None
    )


@value_class
class Channel:
    """The readings of one sensor.

    `groups` holds the readings of each position; `letter` names the displacement.
    """

    letter: str
    groups: tuple[tuple[Var, ...], ...]
    gain: Var | None
    zero: Var | None

    def calibrated(self, signal: Expr) -> Expr:
        shifted = signal - self.zero if self.zero else signal
        return self.gain * shifted if self.gain else shifted

    def formula(self, position: int) -> Expr:
        group: Sequence[Expr] = self.groups[position]
        return self.calibrated(total(group) / len(group) if len(group) > 1 else group[0])

    def extreme(self, position: int, end: str) -> Expr:
        """The same, with a lone signal named for the end, "max" or "min", that it gives."""
        if len(self.groups[position]) > 1 or not (self.gain or self.zero):
            return self.formula(position)
        text = f"Показ у положенні {'найбільшого' if end == 'max' else 'найменшого'} відхилення"
        return self.calibrated(self.groups[position][0].named(f"U_{self.letter}_{end}", text))

    def micrometres(self) -> list[float]:
        return [evaluate(self.formula(n)) / MICROMETRE.scale for n in range(len(self.groups))]

    def scatter(self) -> float:
        """The widest range of the readings at one position, in micrometres."""
        values = [[evaluate(self.calibrated(var)) for var in group] for group in self.groups]
        return max(max(group) - min(group) for group in values) / MICROMETRE.scale


@value_class
class Turn:
    """The readings over one turn of the part; `angles` rise from 0 to 2π."""

    angles: tuple[float, ...]
    linear: Channel
    angular: Channel | None

    @property
    def gaps(self) -> list[float]:
        following = [*self.angles[1:], self.angles[0] + math.tau]
        return [after - before for before, after in zip(self.angles, following, strict=True)]

    @property
    def even(self) -> bool:
        return max(self.gaps) - min(self.gaps) < 1e-9


def read_turn(given: Readings) -> Turn:
    name = "points" if given.points else "readings"
    angles, linear, angular = _columns(given)
    if angular and len(angular) != len(linear):
        raise BadValueError(
            f"показів кутового каналу {len(angular)}, а лінійного {len(linear)}; має бути порівну.",
            "points" if given.points else "angular_readings",
        )
    for extra in ("angular_gain", "angular_zero"):
        if extra in given.typed and not angular:
            raise BadValueError("немає показів кутового каналу.", extra)
    positions = _positions(given, angles, len(linear))
    if len(positions) < 3:
        raise BadValueError("потрібні покази щонайменше у трьох різних положеннях.", name)
    rows = list(positions.values())
    turn = Turn(
        tuple(positions),
        _channel("x", linear, rows, given, "", name),
        _channel("y", angular, rows, given, "angular_", name) if angular else None,
    )
    if max(turn.gaps) > WIDEST_GAP + 1e-9:
        raise BadValueError(
            "покази мають охоплювати весь оберт із проміжками не більш як 120°.", name
        )
    return turn


def _columns(given: Readings) -> tuple[Sequence[Var], Sequence[Var], Sequence[Var]]:
    if given.points is None:
        if given.readings is None:
            raise BadValueError("задайте покази readings або таблицю points.", "readings")
        return (), given.readings, given.angular_readings or ()
    if given.readings or given.angular_readings:
        raise BadValueError("задайте або таблицю points, або списки показів.", "points")
    return (
        [point.angle for point in given.points if point.angle],
        [point.linear for point in given.points],
        [point.angular for point in given.points if point.angular],
    )


def _positions(given: Readings, angles: Sequence[Var], rows: int) -> dict[float, list[int]]:
    """The numbers of the rows that were read at each angle."""
    repeats = int(given.repeats)
    if not angles:
        if rows % repeats:
            raise BadValueError(f"кількість показів, {rows}, не ділиться на {repeats}.", "repeats")
        starts = range(0, rows, repeats)
        return {math.tau * row / rows: list(range(row, row + repeats)) for row in starts}
    if len(angles) != rows:
        raise BadValueError("кут angle задають або в усіх рядках, або в жодному.", "points")
    if repeats > 1:
        raise BadValueError("коли кути задано, повторні зчитування видно з них самих.", "repeats")
    positions: dict[float, list[int]] = {}
    for row, angle in enumerate(angles):
        positions.setdefault(math.radians(round(angle.to("°") % 360, 9) % 360), []).append(row)
    return dict(sorted(positions.items()))


def _channel(
    letter: str, column: Sequence[Var], rows: list[list[int]], given: Readings, kind: str, name: str
) -> Channel:
    gain, zero = getattr(given, f"{kind}gain"), getattr(given, f"{kind}zero")
    name = name if given.points else kind + name
    # A bare 0 among readings has no unit of its own, and needs none.
    unit = next((var.unit for var in column if var.unit.text), column[0].unit)
    column = [var if var.value or var.unit.text else replace(var, unit=unit) for var in column]
    if any(var.unit.dimension != unit.dimension for var in column):
        raise BadValueError("усі покази каналу мають бути з одиницею однієї розмірності.", name)
    if zero and zero.unit.dimension != unit.dimension:
        if zero.value or zero.unit.text:
            raise BadValueError(
                "нульовий показ задають у тих самих одиницях, що й покази.", f"{kind}zero"
            )
        zero = replace(zero, unit=unit)
    if gain and not gain.value:
        raise BadValueError("коефіцієнт перетворення не може бути нулем.", f"{kind}gain")
    if dimension_of(gain * column[0] if gain else column[0]) != MICROMETRE.dimension:
        raise BadValueError(
            f"покази мають бути переміщеннями, як-от «12 мкм», або сигналами, які переводить у "
            f"переміщення коефіцієнт {kind}gain, як-от «100 мкм/В».",
            f"{kind}gain" if gain else name,
        )
    if gain or zero:
        column = [var.named(f"U_{letter}_{n}") for n, var in enumerate(column, 1)]
    return Channel(letter, tuple(tuple(column[n] for n in row) for row in rows), gain, zero)
