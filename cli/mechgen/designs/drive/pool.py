"""Which motors a design may choose from, in the order that it should try them."""

import math
from collections.abc import Sequence

from mechgen.catalog.motors import Motor, course_motors, find_motor, makers_motors, related_series
from mechgen.designs.drive.motor import MotorData, motor_from, motor_input
from mechgen.formula import Var
from mechgen.problems import suggestion
from mechgen.sheet import (
    BadValueError,
    Inputs,
    NoDesignError,
    Sheet,
    listing,
    quantity,
    record,
    words,
)
from mechgen.units import format_number
from mechgen.units.numbers import NBSP
from mechgen.values import value_class

VOLTAGE_TOLERANCE = 0.05
# A converter feeds a DC motor from a supply of up to this many times its rated voltage.
MOST_STEP_DOWN = 1.25
# The winding that is taken of a maker's motor when the task names no voltage, in volts.
USUAL_WINDING = 24


class MotorInputs(Inputs):
    motor: str | MotorData | None = motor_input(default=None)
    motor_series: str | None = words(
        "Серія двигуна: ДПМ, ДПР, ДГ, УАД, DCX, A-max, Faulhaber", default=None
    )
    voltage: Var | None = quantity("U", "В", "Напруга живлення", default=None, usual=(1, 700))
    catalogue: tuple[MotorData, ...] | None = listing(
        record(MotorData), "Власний каталог двигунів: список або файл CSV", most=200, default=None
    )


@value_class
class MotorPool:
    """`missing` is the series that was asked for and has no data; `series` stands in for it."""

    motors: tuple[Motor, ...]
    pinned: bool = False
    own: bool = False
    series: str = ""
    missing: str = ""


def motor_pool(given: MotorInputs) -> MotorPool:
    """Verified motors first, and the less powerful before the more."""
    own = tuple(map(motor_from, given.catalogue or ()))
    if given.motor is not None:
        named = isinstance(given.motor, str)
        motor = find_motor(str(given.motor), own) if named else motor_from(given.motor)
        if not _suits(motor, given.voltage):
            volts = format_number(motor.voltage or 0)
            raise BadValueError(f"двигун {motor.name} розраховано на {volts} В.", "voltage")
        return MotorPool((motor,), pinned=True, series=given.motor_series or "")
    series, missing = given.motor_series or "", ""
    found = own or _of_series(series)
    if series and not any(motor.belongs_to(series) for motor in found):
        related = None if own else related_series(series)
        if related is None:
            hint = suggestion(series, (motor.series for motor in own or _of_series("")))
            raise BadValueError(
                f"такої серії в каталозі немає.{hint} Власні двигуни задають ключем catalogue.",
                "motor_series",
            )
        found, series, missing = _of_series(related), related, series
    found = tuple(motor for motor in found if not series or motor.belongs_to(series))
    fed = [motor for motor in found if _suits(motor, given.voltage)]
    if not fed and given.voltage:
        volts = "; ".join(map(format_number, sorted({motor.voltage or 0 for motor in found})))
        which = f" серії {series}" if series else ""
        raise NoDesignError(
            f"немає двигуна{which} на напругу {given.voltage.format()}; є двигуни на {volts} В"
        )
    if any(motor.maker for motor in fed):
        fed = _makers_choice(fed, given.voltage.value if given.voltage else USUAL_WINDING)
    fed.sort(key=lambda motor: (not motor.verified, motor.power))
    return MotorPool(tuple(fed), own=bool(own), series=series, missing=missing)


def _of_series(series: str) -> tuple[Motor, ...]:
    """The makers' long table is read only where it may be needed."""
    named = tuple(motor for motor in course_motors() if series and motor.belongs_to(series))
    return named or course_motors() + makers_motors()


def _makers_choice(motors: Sequence[Motor], volts: float) -> list[Motor]:
    """One winding of each size. Those with no drawing serve only beyond the strongest with one."""
    sizes: dict[str, Motor] = {}
    for motor in sorted(motors, key=lambda one: abs(math.log((one.voltage or volts) / volts))):
        if motor.maker:
            sizes.setdefault(motor.frame_size, motor)
    strongest = max((motor.power for motor in sizes.values() if motor.mount_holes), default=0)
    return [motor for motor in sizes.values() if motor.mount_holes or motor.power > strongest]


def _suits(motor: Motor, voltage: Var | None) -> bool:
    if voltage is None or motor.voltage is None:
        return True
    matches = math.isclose(motor.voltage, voltage.value, rel_tol=VOLTAGE_TOLERANCE)
    return matches or stepped_down(motor, voltage)


def stepped_down(motor: Motor, voltage: Var | None) -> bool:
    """Whether a converter stands between the supply and the motor."""
    if voltage is None or motor.voltage is None or not motor.maker:
        return False
    return 1 / (1 - VOLTAGE_TOLERANCE) < voltage.value / motor.voltage <= MOST_STEP_DOWN


def drawback(rival: Motor, winner: Motor) -> str:
    """Why a motor that also serves was not taken, if the reason lies in the motor."""
    if rival.power > winner.power:
        lighter = rival.mass and winner.mass and rival.mass < winner.mass
        return "двигун потужніший (хоч і легший)" if lighter else "двигун потужніший"
    return "дані двигуна не підтверджено" if winner.verified and not rival.verified else ""


def write_pool(sheet: Sheet, pool: MotorPool, chosen: Motor | None = None) -> None:
    """Where the `chosen` motor comes from, before the table of its rivals."""
    if pool.missing:
        sheet.text(
            "Замість серії {asked} розглядаємо споріднену серію {taken}.",
            asked=pool.missing,
            taken=pool.series,
        )
    if len(pool.motors) == 1:
        kind = f"серії {pool.series}" if pool.series else "на задану напругу"
        only = f"З двигунів {kind} повні довідкові дані маємо лише для одного."
        if chosen and "least_power" in sheet and chosen.power >= sheet["least_power"].value:
            power = f"{format_number(chosen.power, 3)}{NBSP}Вт"
            only = (
                f"Вимогу до потужності задовольняє двигун {chosen.name} на {power}; "
                f"для інших двигунів {kind} повних довідкових даних не маємо."
            )
        sheet.text("{words}", words="Двигун визначено завданням." if pool.pinned else only)
        return
    among = f"серії {pool.series}" if pool.series else "з каталогів виробників"
    sheet.text(
        "Розглядаємо двигуни {among}. Щоб не брати зайвої потужності, "
        "вибираємо серед найслабших придатних.",
        among="заданого каталогу" if pool.own else among,
    )
    if chosen and chosen.power == min(motor.power for motor in pool.motors):
        sheet.text("Для цього привода досить найслабшого з них.")


def write_origin(sheet: Sheet, pool: MotorPool, motor: Motor, power: Var) -> None:
    """Warns if the motor is not of the series asked for; `power` is what the drive needs."""
    if pool.missing:
        sheet.warn(
            "Даних про двигуни серії {missing} у каталозі немає. Приводу потрібен двигун "
            "потужністю не менше {power:value.3}; розрахунок виконано для двигуна {name} "
            "найближчої спорідненої серії {series}.",
            missing=pool.missing,
            power=power,
            name=motor.name,
            series=pool.series,
        )
    elif pool.series and not motor.belongs_to(pool.series):
        sheet.warn(
            "Заданий двигун {name} не належить до серії {series}, названої в завданні.",
            name=motor.name,
            series=pool.series,
        )
