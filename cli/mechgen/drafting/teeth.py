"""The table of a wheel (ГОСТ 2.403) or a rack (ГОСТ 2.404), with a size to measure its teeth by."""

import math
from collections.abc import Sequence

from mechgen.body.outlines import PRESSURE_ANGLE, Rack, Teeth
from mechgen.body.parts import Toothing
from mechgen.catalog.fits import MICROMETRES_IN_MM
from mechgen.catalog.gear_tolerances import pair_tolerances
from mechgen.catalog.measuring_wires import measuring_wires
from mechgen.drafting.dimensions import size_labels, size_width
from mechgen.drafting.lettering import figure
from mechgen.drafting.marks import Mark
from mechgen.drafting.sizes import Size
from mechgen.drafting.tables import ROW, table
from mechgen.values import value_class

WIDTHS = (65, 10, 35)
COARSE_MODULE = 1
ROLLER_IN_MODULES = 1.7
# The table of tolerances ends here; a larger wheel takes its last row.
_LARGEST_MODULE, _LARGEST_DIAMETER = 0.9, 198
_Row = tuple[str, str, str]


@value_class
class Rollers:
    """`angle` is the pressure angle at a roller's centre."""

    diameter: float
    size: float
    angle: float


def _involute(angle: float) -> float:
    return math.tan(angle) - angle


def over_rollers(teeth: Teeth, roller: float) -> Rollers:
    base = teeth.pitch_diameter * math.cos(PRESSURE_ANGLE)
    gap = (math.pi / 2 - 2 * teeth.shift * math.tan(PRESSURE_ANGLE)) / teeth.count
    wanted = _involute(PRESSURE_ANGLE) + roller / base - gap
    angle = (3 * wanted) ** (1 / 3)
    for _ in range(8):
        angle -= (_involute(angle) - wanted) / math.tan(angle) ** 2
    # With an odd number of teeth the two gaps are not quite opposite.
    across = math.cos(math.pi / 2 / teeth.count) if teeth.count % 2 else 1
    return Rollers(roller, base / math.cos(angle) * across + roller, angle)


def rollers_for(teeth: Teeth) -> Rollers:
    """The usual roller, or the next one that stands proud of the tips for a micrometer."""
    usual = ROLLER_IN_MODULES * teeth.module
    for roller in (wire for wire in measuring_wires() if 0.98 * usual <= wire <= 1.2 * usual):
        found = over_rollers(teeth, roller)
        if found.size > teeth.tip_diameter:
            return found
    return over_rollers(teeth, round(1.1 * usual, 1))


def rack_shifts(toothing: Toothing, mate: Teeth | Rack | None) -> tuple[float, float]:
    """How far the basic rack is sunk into the blank, at least and at most, in millimetres.

    The least shift of two wheels leaves their guaranteed backlash at the shortest centre
    distance. The tolerance on it is the table's.
    """
    own, (grade, _, fit) = toothing.teeth, toothing.accuracy.partition("-")
    module = min(own.module, _LARGEST_MODULE)
    wheels = [teeth for teeth in (own, mate) if isinstance(teeth, Teeth)]
    sizes = [min(wheel.pitch_diameter, _LARGEST_DIAMETER) for wheel in wheels] or [20 * module]
    pair = pair_tolerances(
        module, round(sizes[0] / module), round(sizes[-1] / module), int(grade), fit
    )
    assert pair is not None
    least = pair.least_backlash / (4 * math.sin(PRESSURE_ANGLE)) + pair.centre_distance / 2
    return least / MICROMETRES_IN_MM, (least + pair.shift[0]) / MICROMETRES_IN_MM


def _thinned(value: float, shifts: tuple[float, float], per_shift: float) -> Size:
    upper, lower = (-round(shift * per_shift, 3) for shift in shifts)
    return Size(round(value, 3), upper=upper, lower=lower)


def constant_chord(teeth: Teeth) -> tuple[float, float]:
    """Between the points where the basic rack touches a tooth, and its depth from the tip."""
    thickness = math.pi / 2 * math.cos(PRESSURE_ANGLE) ** 2 + teeth.shift * math.sin(
        2 * PRESSURE_ANGLE
    )
    chord = teeth.module * thickness
    return chord, (teeth.tip_diameter - teeth.pitch_diameter - chord * math.tan(PRESSURE_ANGLE)) / 2


def _control(
    teeth: Teeth | Rack, shifts: tuple[float, float], is_sector: bool
) -> tuple[Size, list[_Row]]:
    """What is measured, and its two rows. A sector has no gap opposite for a second roller."""
    if isinstance(teeth, Rack):
        rows = [("Товщина зубця", "s", ""), ("Вимірювальна висота", "h", figure(teeth.module))]
        return _thinned(math.pi * teeth.module / 2, shifts, 2 * math.tan(PRESSURE_ANGLE)), rows
    if is_sector:
        chord, depth = constant_chord(teeth)
        rows = [("Постійна хорда", "s", ""), ("Висота до постійної хорди", "h", figure(depth))]
        return _thinned(chord, shifts, math.sin(2 * PRESSURE_ANGLE)), rows
    rollers = rollers_for(teeth)
    rows = [("Розмір по роликах", "M", ""), ("Діаметр ролика", "D", figure(rollers.diameter))]
    per_shift = 2 * math.sin(PRESSURE_ANGLE) / math.sin(rollers.angle)
    return _thinned(rollers.size, shifts, per_shift), rows


def end_gaps(rack: Rack) -> tuple[float, float]:
    """The middles of the first and the last gap between its teeth."""
    return rack.first, rack.first + (rack.count - 1) * math.pi * rack.module


def parameter_table(
    toothing: Toothing,
    mate: Teeth | Rack | None,
    mate_drawings: Sequence[str],
    rim: str = "",
    kept: int = 0,
) -> list[Mark]:
    """`rim` is the letter of one of several rims; a sector has `kept` of the wheel's teeth."""
    teeth = toothing.teeth
    fine = teeth.module < COARSE_MODULE
    main = [("Зубчастий вінець", "–", rim)] if rim else []
    main.append(("Модуль", "m", figure(teeth.module)))
    contour = "Нормальний вихідний контур", "–", "ГОСТ 9587-81" if fine else "ГОСТ 13755-81"
    if isinstance(teeth, Teeth):
        accuracy = "ГОСТ 9178-81" if fine else "ГОСТ 1643-81"
        shift = f"+{figure(teeth.shift)}" if teeth.shift > 0 else figure(teeth.shift)
        main += [
            ("Число зубців", "z", str(teeth.count)),
            contour,
            ("Коефіцієнт зміщення", "x", shift),
        ]
        other = [("Ділильний діаметр", "d", figure(teeth.pitch_diameter))]
        other += [("Число зубців сектора", "–", str(kept))] if kept else []
    else:
        accuracy = "ГОСТ 13506-81" if fine else "ГОСТ 10242-81"
        main.append(contour)
        other = [
            ("Число западин", "z", str(teeth.count)),
            ("Крок", "p", figure(math.pi * teeth.module)),
        ]
    main.append((f"Ступінь точності за {accuracy}", "–", toothing.accuracy))
    other += (("Позначення кресленика спряженої деталі", "–", one) for one in mate_drawings)
    measured, control = _control(teeth, rack_shifts(toothing, mate), kept > 0)
    ends = len(main) - 1, len(main) + len(control) - 1
    marks = table(WIDTHS, [*main, *control, *other], left=(0,), thick_after=ends)
    left = sum(WIDTHS) - (WIDTHS[-1] + size_width(measured)) / 2
    return [*marks, *size_labels(measured, (left, -ROW * (len(main) + 1) + 1.1))]
