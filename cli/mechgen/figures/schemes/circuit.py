"""The electrical scheme of a drive: a connector on the left, and each element on its own wires."""

import math
from typing import Literal

from mechgen.content.blocks import Image
from mechgen.figures.canvas import DASHED, MAIN, THIN, Canvas, Point, label_width
from mechgen.values import value_class

ROW = 7.5
PIN_COLUMN = 12
BLOCK_WIDTH, BLOCK_STEP = 16, 26
_MOTOR = 6
_LEADS = {
    "dc": ("Двигун +", "Двигун −"),
    "induction": ("Фаза A", "Фаза B", "Фаза C"),
    "two_phase": ("Збудження 1", "Збудження 2", "Керування 1", "Керування 2"),
}
_SENSOR_LEADS = ("Живлення датчика", "Сигнал датчика", "Нуль датчика")
SENSORS = {
    "potentiometer": "Потенціометр",
    "position": "Датчик положення безконтактний",
    "pulse": "Датчик кроків оптичний",
}


Role = Literal["switch", "sensor", "pickup", "regulator"]


@value_class
class Element:
    """A row of the list of elements."""

    references: str
    name: str
    count: int = 1


@value_class
class Circuit:
    """Calling it gives its picture, so it can be a figure's `draw`.

    `motor_kind` is dc, induction or two_phase; a motor of no known kind is drawn with two leads.
    `limit_switches` is reed, micro or empty; `contacts` counts those that cams work; `sensor` is
    a key of `SENSORS` or empty. `switch_type` and `sensor_type` name the chosen products.
    `specified` has the names that a specification gives them instead, each after its role.
    """

    motor: str
    motor_kind: str = "dc"
    voltage: str = ""
    reversible: bool = True
    limit_switches: Literal["reed", "micro", ""] = ""
    contacts: int = 0
    switch_type: str = ""
    sensor: str = ""
    sensor_type: str = ""
    stabiliser: bool = False
    current_limit: bool = False
    regulator: bool = False
    specified: tuple[tuple[Role, str], ...] = ()

    @property
    def blocks(self) -> dict[str, tuple[str, str]]:
        """From the connector to the motor, by reference: the letters on each, and its name."""
        named = [
            (self.stabiliser, "СН", "Стабілізатор напруги"),
            (self.current_limit, "ОС", "Обмежувач струму"),
            (self.regulator, "РШ", "Регулятор швидкості"),
        ]
        present = [(letters, name) for wanted, letters, name in named if wanted]
        return {f"A{number}": block for number, block in enumerate(present, 1)}

    @property
    def motor_leads(self) -> tuple[str, ...]:
        return _LEADS.get(self.motor_kind, ("Двигун 1", "Двигун 2"))

    @property
    def sensor_reference(self) -> str:
        return "RP1" if self.sensor == "potentiometer" else "B1"

    @property
    def pins(self) -> list[str]:
        """The circuit on each pin of the connector."""
        pins = list(self.motor_leads)
        for side in ("SQ1", "SQ2") if self.limit_switches else ():
            pins += [f"{side} розмикальний", f"{side} спільний", f"{side} замикальний"]
        if self.contacts:
            pins += [*(f"Контакт К{n}" for n in range(1, self.contacts + 1)), "Спільний провід"]
        return [*pins, *_SENSOR_LEADS] if self.sensor else pins

    @property
    def elements(self) -> list[Element]:
        """In the alphabetical order of their references."""
        specified = dict(self.specified)
        found = [
            Element(reference, specified.get("regulator", name) if letters == "РШ" else name)
            for reference, (letters, name) in self.blocks.items()
        ]
        found.append(Element("M1", f"Електродвигун {self.motor}"))
        found.append(Element("XP1", f"Вилка з’єднувача, контактів не менше {len(self.pins)}"))
        if self.regulator:
            found.append(Element("BR1", specified.get("pickup", "Датчик швидкості")))
        if self.sensor:
            name = f"{SENSORS[self.sensor]} {self.sensor_type}".strip()
            found.append(Element(self.sensor_reference, specified.get("sensor", name)))
        switch = "Геркон" if self.limit_switches == "reed" else "Мікроперемикач"
        switch = specified.get("switch", f"{switch} {self.switch_type}".strip())
        if self.limit_switches:
            found.append(Element("SQ1, SQ2", switch, 2))
        if self.contacts:
            found.append(Element(references("S", self.contacts), switch, self.contacts))
        return sorted(found, key=lambda element: element.references)

    def __call__(self) -> Image:
        return self.finished().image()

    def finished(self) -> Canvas:
        return _Wiring(self).canvas


def references(letters: str, count: int) -> str:
    if count > 2:
        return f"{letters}1…{letters}{count}"
    return ", ".join(f"{letters}{number}" for number in range(1, count + 1))


class _Wiring:
    """Wires leave the connector at x = 0, one for each row of it."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, self.canvas = circuit, Canvas()
        self.levels = [ROW * (row + 1.5) for row in range(len(circuit.pins))]
        self._connector()
        rows = iter(self.levels)
        self._motor([next(rows) for _ in circuit.motor_leads])
        for number in (1, 2) if circuit.limit_switches else ():
            self._changeover(f"SQ{number}", [next(rows) for _ in range(3)])
        if circuit.contacts:
            self._contacts([next(rows) for _ in range(circuit.contacts + 1)])
        if circuit.sensor:
            self._sensor(list(rows))

    def _connector(self) -> None:
        canvas, pins = self.canvas, self.circuit.pins
        left = -PIN_COLUMN - max(map(label_width, pins)) - 4
        bottom = ROW * (len(pins) + 1)
        canvas.box((left / 2, bottom / 2), -left, bottom, width=MAIN)
        canvas.line((-PIN_COLUMN, 0), (-PIN_COLUMN, bottom), width=MAIN)
        canvas.label((left / 2, -1.8), "XP1")
        canvas.label(((left - PIN_COLUMN) / 2, ROW / 2 + 1.2), "Коло")
        canvas.label((-PIN_COLUMN / 2, ROW / 2 + 1.2), "Конт.")
        for number, (pin, y) in enumerate(zip(pins, self.levels, strict=True), 1):
            canvas.line((left, y - ROW / 2), (0, y - ROW / 2), width=THIN if number > 1 else MAIN)
            canvas.label((left + 1.5, y + 1.2), pin, anchor="start")
            canvas.label((-PIN_COLUMN / 2, y + 1.2), str(number))

    def _motor(self, levels: list[float]) -> None:
        canvas, circuit = self.canvas, self.circuit
        top, middle, x = levels[0] - 3, (levels[0] + levels[-1]) / 2, 0.0
        for reference, (letters, _) in circuit.blocks.items():
            for y in levels:
                canvas.line((x, y), (x + BLOCK_STEP - BLOCK_WIDTH, y))
            x += BLOCK_STEP
            canvas.box((x - BLOCK_WIDTH / 2, middle), BLOCK_WIDTH, 2 * (middle - top), width=MAIN)
            canvas.label((x - BLOCK_WIDTH / 2, middle + 1.3), letters)
            canvas.label((x - BLOCK_WIDTH + 2.5, top - 1.5), reference)
        centre = x + 28, middle
        spread = min(1, 0.65 * _MOTOR / (middle - levels[0]))
        for y in levels:
            near = (y - middle) * spread
            rim = centre[0] - math.sqrt(_MOTOR**2 - near**2), middle + near
            bend = x + 14 + abs(y - middle) / 2.5
            canvas.line((x, y), (bend, y), (bend, rim[1]), rim)
        canvas.circle(centre, _MOTOR, width=MAIN)
        sign = {"dc": "—", "induction": "3~", "two_phase": "2~"}.get(circuit.motor_kind, "")
        canvas.label((centre[0], middle + (-0.2 if sign else 1.3)), "M")
        canvas.label((centre[0], middle + 3.8), sign)
        canvas.label((centre[0], middle - _MOTOR - 1.5), "M1")
        if circuit.regulator:
            self._pickup(centre, (x, top))

    def _pickup(self, motor: Point, corner: Point) -> None:
        """Driven by the motor. Its supply, signal and zero go back to the regulator's block."""
        canvas, (x, y) = self.canvas, (motor[0] + 22, motor[1])
        canvas.line((motor[0] + _MOTOR, y), (x - 5, y), dash=DASHED)
        canvas.circle((x, y), 5, width=MAIN)
        canvas.label((x, y + 1.3), "n")
        canvas.label((x + 6.5, y + 1.3), "BR1", anchor="start")
        high = min(corner[1], y - _MOTOR) - 8
        for side in (-1, 0, 1):
            down, level = corner[0] - 5 - 2.5 * side, high - 2.5 - 2.5 * side
            up, rim = x + 2.5 * side, y - math.sqrt(5**2 - (2.5 * side) ** 2)
            canvas.line((up, rim), (up, level), (down, level), (down, corner[1]))

    def _changeover(self, reference: str, levels: list[float]) -> None:
        canvas, (closed, common, opened) = self.canvas, levels
        x, reed = 26, self.circuit.limit_switches == "reed"
        canvas.line((0, common), (x, common))
        canvas.line((x, common), (x + 10, common - 3.2), width=MAIN)
        for y, side in ((closed, -1), (opened, 1)):
            canvas.line((0, y), (x + 8.5, y), (x + 8.5, common + side * 2))
        if reed:
            canvas.circle((x + 5, common), 6.4)
        else:
            blade = (x + 3, common - 0.96), (x + 6, common - 1.92), (x + 5.4, common - 3.8)
            canvas.polygon(*blade)
        canvas.label((x + 13, common + 1.3), reference, anchor="start")

    def _contacts(self, levels: list[float]) -> None:
        canvas, x, bus = self.canvas, 28, 42
        for number, y in enumerate(levels[:-1], 1):
            canvas.line((0, y), (x, y))
            canvas.line((x, y), (x + 8, y - 3), width=MAIN)
            canvas.line((x + 7.5, y), (bus, y))
            canvas.label((bus + 2, y + 1.3), f"S{number}", anchor="start")
            if number > 1:
                canvas.circle((bus, y), 0.6, fill="black")
        canvas.line((bus, levels[0]), (bus, levels[-1]), (0, levels[-1]))

    def _sensor(self, levels: list[float]) -> None:
        canvas, (high, signal, low), x = self.canvas, levels, 30
        if self.circuit.sensor == "potentiometer":
            canvas.box((x, signal), 4, 10, width=MAIN)
            canvas.line((0, high), (x, high), (x, signal - 5))
            canvas.line((0, low), (x, low), (x, signal + 5))
            canvas.arrow((0, signal), (x - 2, signal))
            canvas.label((x + 4, signal + 1.3), "RP1", anchor="start")
            return
        for y in levels:
            canvas.line((0, y), (x - 8, y))
        canvas.box((x, signal), BLOCK_WIDTH, low - high + 5, width=MAIN)
        canvas.label((x, signal + 1.3), "ДП" if self.circuit.sensor == "position" else "ДК")
        canvas.label((x + 10, signal + 1.3), "B1", anchor="start")
