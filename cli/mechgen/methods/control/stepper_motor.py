"""Choosing a stepper motor, and putting its data on the sheet."""

import math
from functools import partial

from mechgen.catalog.steppers import Stepper, TorqueCurve, find_stepper, steppers
from mechgen.content.blocks import Paragraph
from mechgen.content.text import joined
from mechgen.figures.stepper import stepper_chart
from mechgen.formula import Expr, Var
from mechgen.methods.control.stepper_inputs import Given, OwnStepper
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES
from mechgen.sheet import BadValueError, Figure, NoDesignError, Sheet, say
from mechgen.sheet.tables import explained
from mechgen.units import format_number, parse_unit

TORQUE_SHARE = "частка статичного моменту, доступна кроковому двигуну під час руху"


def named_motor(motor: str | OwnStepper) -> Stepper:
    if isinstance(motor, str):
        return find_stepper(motor)
    curves = tuple(
        TorqueCurve(c.acceleration.si, c.a.si, c.b.si, c.lowest_speed.si, c.highest_speed.si)
        for c in motor.curves or ()
    )
    if any(curve.lowest_speed >= curve.highest_speed for curve in curves):
        raise BadValueError(
            "у характеристиці highest_speed має перевищувати lowest_speed.", "motor"
        )
    return Stepper(
        motor.name,
        motor.step_angle.si if motor.step_angle else None,
        motor.holding_torque.si if motor.holding_torque else None,
        motor.rated_torque.si if motor.rated_torque else None,
        motor.rotor_inertia.si if motor.rotor_inertia else None,
        motor.pull_in_rate.to("Гц") if motor.pull_in_rate else None,
        tuple(sorted(curves, key=lambda curve: curve.acceleration)),
    )


def gives_step(motor: Stepper, step_angle: float) -> bool:
    """A driver can split the motor's own step into a whole number of parts."""
    parts = (motor.step_angle or step_angle) / step_angle
    return math.isclose(parts, round(parts), rel_tol=1e-3)


def working_torque(motor: Stepper, share: float) -> float:
    return motor.rated_torque or share * (motor.holding_torque or 0)


def motor_for_load(load: float, step_angle: Var, rate: float, share: float) -> Stepper:
    """The weakest motor that will do. Confirmed data and an unsplit step are preferred."""
    fitting = [
        motor
        for motor in steppers()
        if motor.step_angle
        and gives_step(motor, step_angle.si)
        and working_torque(motor, share) >= load
        and rate * step_angle.si / motor.step_angle <= (motor.pull_in_rate or math.inf)
    ]
    if not fitting:
        raise NoDesignError(
            f"У каталозі немає крокового двигуна з кроком {step_angle.format()} для моменту "
            f"{format_number(load)} Н·м. Збільште передатне відношення або задайте motor."
        )
    return min(
        fitting,
        key=lambda m: (
            not m.verified,
            not math.isclose(m.step_angle or 0, step_angle.si, rel_tol=1e-3),
            working_torque(m, share),
        ),
    )


def with_reserve(torque: Expr, given: Given) -> Expr:
    return given.reserve * torque if given.reserve else torque


def write_motor(
    sheet: Sheet,
    motor: Stepper,
    reason: str,
    step: Var | None = None,
    with_inertia: bool = False,
    torque_unit: str = "Н·м",
) -> None:
    """Name the motor with the data that the calculation needs, and publish all that are known."""
    scale = parse_unit(torque_unit).scale
    holding, rated = (one and one / scale for one in (motor.holding_torque, motor.rated_torque))
    source = LIGHT_INDUSTRY_MACHINES if motor.from_textbook else None
    sheet.publish("motor", motor.name, "Кроковий двигун", choice=True)
    data = {
        name: sheet.constant(name, letter, value, unit, text, source)
        for name, letter, value, unit, text in (
            ("holding_torque", "M_утр", holding, torque_unit, "Найбільший статичний момент"),
            ("rated_torque", "M_ном", rated, torque_unit, "Номінальний момент"),
            ("rotor_inertia", "J_дв", motor.rotor_inertia, "кг·м²", "Момент інерції ротора"),
            ("pull_in_rate", "f_пр", motor.pull_in_rate, "Гц", "Частота приймальності"),
        )
        if value is not None
    }
    listed = [var for name, var in data.items() if with_inertia or name != "rotor_inertia"]
    if step and math.isclose(motor.step_angle or 0, step.si):
        listed.insert(0, step)
    text = say(
        "Приймаємо кроковий двигун {name}{source}{reason}.",
        name=motor.name,
        source=say(" {s}", s=source) if source else "",
        reason=reason,
    )
    if listed:
        text += say(" Його дані: {data}.", data=joined(map(explained, listed), "; "))
    sheet.add(Paragraph(text, tuple(listed)))
    if not motor.verified:
        sheet.unverified(f"дані крокового двигуна {motor.name}")


def show_working_point(sheet: Sheet, motor: Stepper, limits: tuple[Var, Var], load: Var) -> None:
    """`limits` are the highest rate of pulses and the torque that the motor keeps up to it."""
    point = sheet["step_rate"].to("Гц"), load.si
    draw = partial(stepper_chart, (limits[0].to("Гц"), limits[1].si), point)
    sheet.show(
        "Робочу точку показано на рисунку {ref}; за браком механічної характеристики момент "
        "двигуна вважаємо сталим до частоти приймальності."
        if not motor.curves
        else "Межу режимів, за яких двигун рушає без розгону, і робочу точку показано на "
        "рисунку {ref}.",
        Figure(f"Робоча область двигуна {motor.name}", draw),
    )


def write_step_angle(sheet: Sheet, motor: Stepper | None, typed: Var | None) -> Var:
    own = motor.step_angle if motor else None
    if typed is None:
        if own is None:
            raise BadValueError(
                "задайте крок step_angle або двигун із відомим кроком.", "step_angle"
            )
        return sheet.constant("step_angle", "alpha", math.degrees(own), "°", "Крок двигуна")
    if motor and own and not gives_step(motor, typed.si):
        full = f"{math.degrees(own):g}°".replace(".", ",")
        raise BadValueError(
            f"крок двигуна {motor.name} становить {full}; драйвер може лише поділити його на "
            "ціле число частин.",
            "step_angle",
        )
    return typed


def write_pull_in_limit(sheet: Sheet, motor: Stepper) -> Var | None:
    """The highest rate of pulses at a start with no ramp. A split step takes more of them."""
    if motor.pull_in_rate is None:
        return None
    parts = round((motor.step_angle or 0) / sheet["step_angle"].si)
    if parts <= 1:
        return sheet["pull_in_rate"]
    split = sheet.constant("microsteps", "k_др", parts, "", "Коефіцієнт дроблення кроку")
    return sheet.step(
        "rate_limit", "[f]", split * sheet["pull_in_rate"], "Гц", "Допустима частота імпульсів"
    )


def write_working_torque(sheet: Sheet, given: Given, motor: Stepper) -> Var:
    if motor.rated_torque is not None:
        return sheet["rated_torque"]
    if motor.holding_torque is None:
        raise BadValueError("задайте момент двигуна: holding_torque або rated_torque.", "motor")
    if given.torque_share.assumed:
        sheet.unverified(TORQUE_SHARE)
    return sheet.step(
        "working_torque",
        "M_д",
        given.torque_share * sheet["holding_torque"],
        "Н·м",
        "Робочий момент двигуна",
        "Під час руху двигун розвиває лише частину статичного моменту. Робочий момент",
    )
