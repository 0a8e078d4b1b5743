"""What stands between a motor and a blocked output: a limit of its current, or a clutch."""

import math
from collections.abc import Sequence

from mechgen.designs.drive.inputs import ClutchInputs
from mechgen.designs.drive.line import MotorLine
from mechgen.formula import Var
from mechgen.methods.parts.clutch import clutch
from mechgen.methods.transmissions.gears.shaft_sizes import seat_diameter
from mechgen.methods.transmissions.gears.shafts import Shaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import Sheet, say
from mechgen.units import roman
from mechgen.values import value_class

# A current limit lets this many times the torque that the motor needs.
LIMIT_RESERVE = 1.25
# In Н·мм: a clutch for no more than this fits inside a wheel of the finest module.
HANDY_TORQUE = 110


@value_class
class Clutch:
    """It joins the driven wheel of the shaft with this number to that shaft."""

    shaft: int
    working: Var
    slip: Var
    motor_torque: Var


def write_limit(sheet: Sheet, protection: str, line: MotorLine, needed: Var) -> Var:
    """The most torque that the motor gives under this protection."""
    if protection == "current_limit":
        return write_current_limit(sheet, line, needed)
    return line.starting_torque


def write_current_limit(sheet: Sheet, line: MotorLine, needed: Var) -> Var:
    """The most torque that the motor then gives: enough for `needed`, and for its rated one."""
    least = LIMIT_RESERVE * max(needed.to("Н·мм"), line.rated_torque.to("Н·мм"))
    if least >= line.starting_torque.to("Н·мм"):
        return line.starting_torque
    grain = 10 ** (math.floor(math.log10(least)) - 1)
    rounded = min(math.ceil(least / grain - 1e-9) * grain, line.starting_torque.to("Н·мм"))
    sheet.text("Струм двигуна, а отже, і його момент стримує обмежувач струму.")
    text, base = "Найбільший момент двигуна", max(line.rated_torque, needed, key=lambda m: m.value)
    basis = say(
        "— не менший за {least}, щоб обмежувач не спрацьовував за нормальної роботи",
        least=LIMIT_RESERVE * base,
    )
    limit = sheet.choose("torque_limit", "M_обм", rounded, "Н·мм", text, basis)
    if line.motor.current:
        text = "Номінальний струм двигуна"
        rated = sheet.constant(
            "motor_current", "I_ном", line.motor.current, "А", text, line.motor.source
        )
        formula = rated * limit / line.rated_torque
        sheet.step("current_limit", "I_обм", formula, "А", "Струм, який треба обмежити")
    return limit


def clutch_shaft(gears: Gears, torques: Sequence[Var], last: int) -> int:
    """The slowest shaft up to `last` whose clutch stays small. An idler's passes no torque."""
    pairs = gears.gearing.pairs
    driving = [n for n in range(2, len(pairs) + 2) if n > len(pairs) or not pairs[n - 1].idle]
    handy = (n for n in driving if n <= last and torques[n - 1].to("Н·мм") <= HANDY_TORQUE)
    return max(handy, default=driving[0])


def size_clutch(sheet: Sheet, given: ClutchInputs, **own: Var | str | None) -> None:
    """The `clutch` method, with what the task says of the clutch and the caller's `own` inputs."""
    clutch(
        sheet,
        reserve=given.clutch_reserve,
        thrust_washer="так",
        mean_diameter=given.clutch_mean_diameter,
        friction=given.clutch_friction,
        allowable_pressure=given.clutch_allowable_pressure,
        **own,
    )


def _journal(sheet: Sheet, shaft: Shaft) -> Var:
    """Of a shaft with no body, which is taken to be smooth."""
    number = shaft.load.number
    if f"shaft{number}_diameter" in sheet:
        return sheet[f"shaft{number}_diameter"]
    return seat_diameter(sheet, number, shaft.diameter)


def write_clutch(
    sheet: Sheet,
    given: ClutchInputs,
    most_torque: Var,
    gears: Gears,
    torques: Sequence[Var],
    shaft: int,
    *,
    kind: str = "disc",
    half_angle: Var | None = None,
    room_needed: bool = True,
) -> Clutch:
    """Unless `room_needed`, a wheel too small for the rubbing face only gets a warning."""
    wheel, scope = gears.train.meshes[shaft - 2].driven.number, sheet.scope("clutch")
    sized = gears.assembly.shafts[shaft - 2]
    diameter = seat_diameter(sheet, shaft, sized.body) if sized.beam else _journal(sheet, sized)
    scope.publish("shaft_diameter", diameter)
    scope.publish("shaft", shaft, "Номер вала з муфтою")
    sheet.text(
        "Муфта з’єднує колесо {wheel} з валом {name} діаметром {d:value}. Вона має передавати "
        "робочий момент цього вала й проковзувати, коли вихід заклинить.",
        wheel=wheel,
        name=roman(shaft),
        d=diameter,
    )
    size_clutch(
        scope,
        given,
        kind=kind,
        torque=torques[shaft - 1],
        shaft_diameter=diameter,
        half_angle=half_angle,
        brief="так",
    )
    outer, root = scope["outer_diameter"], gears.circles[wheel].root
    if room_needed or (outer <= root).ok:
        text, advice = "Умова розміщення поверхні тертя на колесі", "Потрібен більший модуль."
        scope.check("room", outer <= root, text, advice)
    else:
        sheet.warn(
            "Поверхня тертя муфти ({d:value}) більша за коло западин колеса ({root:value}), тому "
            "для неї потрібен фланець на маточині, винесений за межі шестерні.",
            d=outer,
            root=root,
        )
    formula, text = given.clutch_reserve * torques[0], "Момент двигуна, за якого муфта проковзує"
    stall = sheet.step("slip_motor_torque", "M_дв_пр", formula, "Н·мм", text)
    if "reversal_torque" in sheet and sheet["reversal_torque"].value > stall.value:
        sheet.text(
            "Це стосується усталеного руху. Під час реверсу момент двигуна більший, але його "
            "надлишок іде на розгін ротора й коліс перед муфтою."
        )
    sheet.text("Наведена далі умова стосується номінального тертя в муфті.")
    sheet.check(
        "clutch_protection",
        stall < most_torque,
        "Умова проковзування муфти до зупинки двигуна",
        "Потрібен менший запас зчеплення.",
    )
    slip = scope["slip_torque"]
    slip = slip if slip.unit == stall.unit else slip.shown_in(stall.unit)
    return Clutch(shaft, torques[shaft - 1], slip, stall)
