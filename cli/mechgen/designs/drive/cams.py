"""Rows of cams that work electric contacts: their programme, force, profile and cyclogram."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from mechgen.designs.drive.calculation import Driven, write_accuracy
from mechgen.designs.drive.inputs import TimerInputs
from mechgen.designs.drive.problem import DRIVE_PINS, DRIVE_WAYS, WEAK
from mechgen.figures.cam import cyclogram
from mechgen.formula import PI, Var
from mechgen.methods.transmissions.cam_inputs import LAW_NAMES
from mechgen.methods.transmissions.cam_profile import LAWS
from mechgen.methods.transmissions.cam_size import usual_width
from mechgen.methods.transmissions.gears.assembly import Burden
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.search import Way
from mechgen.sheet import BadValueError, Figure, Sheet, count, listing, option, quantity, say
from mechgen.units import format_number, roman
from mechgen.values import value_class

MOST_CAMS = 16
USUAL_RISE, SHORTEST_INTERVAL = 24, 5
CAM_GAP = 3
# A follower sticks where the pressure angle is largest, a little before the steepest point.
_STUCK_SLOPE = 0.98
# What a refusal may offer to ease where one shaft turns all the cams once in a cycle.
CYCLE_WAYS = (
    *DRIVE_WAYS,
    Way("load_torque", False, (*WEAK, "bending", "contact", "overload")),
    Way("cycle_period", True, (*WEAK, "sizing")),
    Way("cycle_period", False, ("sizing",)),
)
CAM_PINS = (*DRIVE_PINS, "cam_rise_angle", "cam_base_radius", "cam_roller_radius", "cam_width")


def cams_input(symbol: str, text: str, example: int) -> Any:
    return count(symbol, text, most=MOST_CAMS, example=example)


def program_input(shaft: str) -> Any:
    angle = quantity("phi", "°", "Кут повороту вала", least=0, most=360)
    text = f"Кути замикання й розмикання кожного контакту {shaft}"
    return listing(listing(angle, "", least=2, most=2), text, most=MOST_CAMS, default=None)


class CamInputs(TimerInputs):
    cam_lift: Var = quantity(
        "h",
        "мм",
        "Хід штовхача",
        least=0.1,
        most=50,
        default="2 мм",
        reason="із запасом на хід перемикача",
    )
    cam_rise_angle: Var | None = quantity(
        "phi_в", "°", "Кут віддалення", least=1, most=180, default=None
    )
    cam_law: str = option("Закон зміни прискорення штовхача", LAW_NAMES, default="harmonic")
    cam_base_radius: Var | None = quantity(
        "r_0", "мм", "Найменший радіус центрового профілю", least=1, default=None
    )
    cam_roller_radius: Var | None = quantity("r_р", "мм", "Радіус ролика", least=0.1, default=None)
    cam_width: Var | None = quantity("b_к", "мм", "Ширина кулачка", default=None, usual=(0.5, 100))


@value_class
class CamRow:
    """The cams of one shaft. A contact is closed over (from, how long), in degrees."""

    intervals: tuple[tuple[float, float], ...]
    torque: Var
    programmed: bool

    def lifted(self, rise: float) -> int:
        """The most followers that are off the base circle at once."""
        return max(
            sum((at - start) % 360 < span + rise - 1e-9 for start, span in self.intervals)
            for at, _ in self.intervals
        )


def programme_words(program: Sequence[Sequence[Var]] | None) -> str:
    """«0°–90°, 20°–200°», as a task lists it."""
    return ", ".join(f"{on.format()}–{off.format()}" for on, off in program or ())


def cam_row(cams: Var, torque: Var, program: Sequence[Sequence[Var]] | None, key: str) -> CamRow:
    """With no programme the contacts close in turn, for equal times."""
    number = int(cams)
    if program is None:
        share = 360 / max(number, 2)
        return CamRow(tuple((k * share, share) for k in range(number)), torque, False)
    if len(program) != number:
        raise BadValueError(f"потрібно по одній парі кутів на кулачок, а їх {number}.", key)
    intervals = tuple(
        (round(on.to("°"), 9) % 360, round(off.to("°") - on.to("°"), 9) % 360)
        for on, off in program
    )
    if any(not SHORTEST_INTERVAL <= span <= 360 - SHORTEST_INTERVAL for _, span in intervals):
        raise BadValueError(
            f"контакт має бути замкненим і розімкненим щонайменше по {SHORTEST_INTERVAL}°.", key
        )
    return CamRow(intervals, torque, True)


@value_class
class CamSet:
    """All the cams of a mechanism share their rise, in degrees, and their sizes."""

    rows: tuple[CamRow, ...]
    rise: float
    force: float
    width: float
    # In millimetres: the follower's rise for a radian, where it is steepest.
    slope: float

    def burden(self, row: CamRow) -> Burden:
        return Burden(
            self.force * row.lifted(self.rise),
            len(row.intervals) * (self.width + CAM_GAP),
            lever=_STUCK_SLOPE * self.slope,
        )


def _slope_factor(given: CamInputs) -> float:
    return round(LAWS[given.cam_law].slope(0.5), 4)


def cam_set(given: CamInputs, *rows: CamRow) -> CamSet:
    shortest = min(min(span, 360 - span) for row in rows for _, span in row.intervals)
    rise = float(min(USUAL_RISE, math.floor(0.8 * shortest)))
    if given.cam_rise_angle:
        rise = given.cam_rise_angle.to("°")
        if rise > shortest + 1e-9:
            raise BadValueError("він довший за найкоротший інтервал циклограми.", "cam_rise_angle")
    torque = max(row.torque.to("Н·мм") for row in rows)
    slope = _slope_factor(given) * given.cam_lift.to("мм") / math.radians(rise)
    force = torque / slope
    width = given.cam_width.to("мм") if given.cam_width else usual_width(force)
    return CamSet(rows, rise, force, width, slope)


def _programmes(rows: Sequence[CamRow], shafts: Sequence[int]) -> str:
    """Where the angles of switching come from."""
    own = [(row, shaft) for row, shaft in zip(rows, shafts, strict=True) if not row.programmed]
    if not own:
        return "Кути замикання й розмикання контактів узято із завдання."
    whose = f" для вала {roman(own[0][1])}" if len(own) < len(rows) else ""
    how = "контакти кожного вала" if own[1:] else "контакти"
    how += " замикаються по черзі на однаковий час"
    single = [len(row.intervals) == 1 for row, _ in own]
    if all(single):
        how = "контакт замкнено протягом половини оберту"
    elif any(single):
        how += ", а єдиний контакт вала — на пів оберту"
    return f"Програму{whose} не задано, тому приймаємо, що {how}."


def _switchings(row: CamRow, period: Var, rise: float) -> Iterator[tuple[object, ...]]:
    """For each contact its angles, its times and its cam's dwell."""
    for start, span in row.intervals:
        end = start + span - 360 if start + span > 360 + 1e-9 else start + span
        times = (format_number(angle * period.to("с") / 360, 3) for angle in (start, end))
        yield round(start, 1), round(end, 1), *times, round(span - rise, 1)


def write_cyclograms(
    sheet: Sheet, given: CamInputs, cams: CamSet, shafts: Sequence[int], periods: Sequence[Var]
) -> Var:
    """`periods` are those of the task. Returns the angle of a rise."""
    with sheet.section("Циклограма"):
        rise = given.cam_rise_angle or sheet.constant(
            "cam_rise_angle", "phi_в", cams.rise, "°", "Кут віддалення"
        )
        _write_rise(sheet, given, rise)
        if not sheet.record.draft:
            _show_programme(sheet, cams, shafts, periods)
    return rise


def _write_rise(sheet: Sheet, given: CamInputs, rise: Var) -> None:
    lift = "Хід штовхача за завданням {lift}."
    if given.cam_lift.assumed:
        lift = "Приймаємо хід штовхача {lift}, щоб він із запасом перекривав хід кнопки перемикача."
    angles = "Кути віддалення й наближення приймаємо однаковими, {rise}"
    if given.cam_rise_angle:
        angles = "Кути віддалення й наближення задано однаковими, {rise}"
    elif round(rise.to("°")) < USUAL_RISE:
        angles += ", щоб вони вмістилися в найкоротший інтервал програми"
    else:
        angles += (
            ": за менших зросли б кут тиску й кулачок, а за більших перемикання було б нечітким"
        )
    sheet.state(
        f"{lift} {angles}. Контакт перемикається на середині ходу, тому кут дальнього вистою "
        "$phi_д$ на кут віддалення менший за той, протягом якого контакт замкнено.",
        lift=given.cam_lift,
        rise=rise,
    )


def _show_programme(
    sheet: Sheet, cams: CamSet, shafts: Sequence[int], periods: Sequence[Var]
) -> None:
    lines: list[tuple[object, ...]] = []
    figures = []
    for row, shaft, period in zip(cams.rows, shafts, periods, strict=True):
        first = len(lines) + 1
        draw = partial(cyclogram, row.intervals, period.to("с"), first)
        figures.append(Figure(f"Циклограма контактів вала {roman(shaft)}", draw))
        place = f" (вал {roman(shaft)})" if shafts[1:] else ""
        switchings = enumerate(_switchings(row, period, cams.rise), first)
        lines += ((f"К{k}{place}", *cells) for k, cells in switchings)
    head = ["Контакт", "Замикання, °", "Розмикання, °", "Замикання, с", "Розмикання, с"]
    sheet.table(
        f"{_programmes(cams.rows, shafts)} У таблиці {{ref}} наведено кути перемикання, "
        "відповідні їм "
        "моменти часу за заданого періоду й кути дальнього вистою.",
        "Програма перемикання",
        [*head, say("$phi_д$, °")],
        lines,
    )
    which = "циклограмах (рисунки {ref})" if figures[1:] else "циклограмі (рисунок {ref})"
    sheet.text(f"На {which} зафарбовано проміжки, коли контакт замкнено.", ref=figures)
    for figure in figures:
        sheet.add(figure)


def write_timing(sheet: Sheet, given: CamInputs, driven: Driven, period: Var) -> TrainError | None:
    """How far the train's error moves a switching of the last shaft's contacts."""
    with sheet.section("Точність моментів перемикання"):
        error = write_accuracy(sheet, given, driven)
        where = " на повільному валу" if driven.loaded_shafts[1:] else ""
        if error:
            sheet.step(
                "timing_error",
                "Delta t",
                error.probable * period / (2 * PI),
                "с",
                "Похибка моменту перемикання",
                "Вал обертається в один бік, але пружина штовхача, що опускається, може "
                "підштовхнути його в межах мертвого ходу, тому враховуємо повну похибку вала. Без "
                f"відхилення самого періоду похибка моменту перемикання{where} становить",
            )
    return error
