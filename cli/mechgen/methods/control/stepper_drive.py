"""A stepper drive: resolution and ratio, the load at the rotor, and steady or start-stop motion."""

import math

from mechgen.catalog.steppers import Stepper, steppers
from mechgen.formula import PI, Expr, Var, total
from mechgen.methods.combinations import at_most_one, only_with
from mechgen.methods.control.start_stop import write_move
from mechgen.methods.control.stepper_inputs import LAST_STAGES, Given
from mechgen.methods.control.stepper_motor import (
    named_motor,
    write_motor,
    write_step_angle,
)
from mechgen.methods.control.stepper_steady import has_gear, write_steady
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES
from mechgen.sheet import BadValueError, Range, Sheet, method
from mechgen.units import parse_unit

LENGTH, PER_LENGTH = parse_unit("м").dimension, parse_unit("рад/м").dimension
LOAD_PARTS = ("force", "output_torque")
INERTIA_PARTS = ("mass", "output_inertia")
MOVE_ONLY = ("acceleration", "allowed_time", "transport_angle")
LARGEST_PAIR = 4


@method(
    "Розрахунок крокового електропривода",
    Given,
    sources=(LIGHT_INDUSTRY_MACHINES,),
    keywords=("кроковий двигун", "дискретність"),
    main=("motor_speed", "ratio", "resolution", "acceleration", "move_time", "sewing_rate"),
    valid=(
        Range(
            "motor_speed",
            most="3000 об/хв",
            why="на такій швидкості кроковий двигун майже не має моменту",
        ),
        Range(
            "step_angle",
            least="0,005 °",
            why="драйвери дроблять крок щонайбільше на кілька сотень частин",
        ),
        Range(
            "resolution",
            least="0,1 мкм",
            why="такої дискрети не відтворить жодна механічна передача",
        ),
        Range("efficiency", least=0.1, why="механізм із таким ККД заклинює"),
    ),
    omits=(
        "нагрівання двигуна",
        "його резонанс на низьких частотах",
        "зниження частоти приймальності під навантаженням",
    ),
)
def stepper_drive(sheet: Sheet, given: Given) -> None:
    start_stop = bool(given.typed & {"reduced_inertia", *INERTIA_PARTS, *MOVE_ONLY}) or any(
        link.inertia for link in given.links or ()
    )
    _refuse_conflicts(given, start_stop)
    motor = _first_motor(sheet, given, start_stop)
    linear = _write_ratio(sheet, given)
    if given.stroke is not None:
        _write_stroke(sheet, given, given.stroke, linear)
    load = _write_load(sheet, given, linear)
    if motor and start_stop:
        write_move(sheet, given, motor, load, _write_inertia(sheet, given, motor, linear))
    else:
        write_steady(sheet, given, motor, load, linear)
    if "torque_share" in given.typed and "working_torque" not in sheet:
        raise BadValueError("статичний момент у цьому розрахунку не використано.", "torque_share")
    if given.reserve and not (start_stop or load):
        raise BadValueError("для запасу за моментом задайте навантаження.", "reserve")


def _refuse_conflicts(given: Given, start_stop: bool) -> None:
    exclusive = [
        ("step_rate", "motor_speed", "rotor_speed"),
        ("resolution", "ratio"),
        LAST_STAGES,
        *(("load_torque", part) for part in LOAD_PARTS),
        *(("reduced_inertia", part) for part in INERTIA_PARTS),
    ]
    for names in exclusive:
        at_most_one(given, *names)
    for link in given.links or ():
        if (link.torque and given.load_torque) or (link.inertia and given.reduced_inertia):
            raise BadValueError("зведену величину вже задано, тож ці ланки зайві.", "links")
        if not (link.torque or link.inertia):
            raise BadValueError("для кожної ланки задайте inertia або torque.", "links")
    only_with(given, "efficiency", *LOAD_PARTS)
    if start_stop and given.ramp:
        raise BadValueError("у старт-стопному русі розгін розраховується завжди.", "ramp")
    if start_stop and given.stroke is None:
        raise BadValueError("для старт-стопного руху задайте переміщення stroke.", "stroke")
    if not start_stop and not (given.step_rate or given.motor_speed or given.rotor_speed):
        raise BadValueError(
            "задайте частоту імпульсів step_rate; або, для старт-стопного руху, переміщення "
            "stroke та інерцію: reduced_inertia, mass чи output_inertia.",
            "step_rate",
        )


def _first_motor(sheet: Sheet, given: Given, start_stop: bool) -> Stepper | None:
    """For steady motion a motor is chosen later, when the load is known."""
    if given.motor is not None:
        motor, reason = named_motor(given.motor), ""
    elif start_stop:
        motor = next(motor for motor in steppers() if motor.curves)
        reason = ", для якого відомі динамічні механічні характеристики"
    else:
        write_step_angle(sheet, None, given.step_angle)
        return None
    write_motor(sheet, motor, reason, write_step_angle(sheet, motor, given.step_angle), start_stop)
    return motor


def _is_linear(var: Var, name: str) -> bool:
    if var.unit.dimension != LENGTH and (var.unit.dimension or not var.unit.text):
        raise BadValueError("потрібна довжина або кут з одиницею: «0,1 мм», «2°».", name)
    if var.unit.dimension != LENGTH and not (var.unit.angles or var.unit.turns):
        raise BadValueError(f"одиниця «{var.unit}» тут не підходить.", name)
    return var.unit.dimension == LENGTH


def _travel(var: Var, linear: bool, text: str) -> Var:
    """A length as it was typed, or an angle in degrees."""
    return (var if linear else var.shown_in("°")).named(var.symbol, text)


def _last_stage(given: Given) -> Expr | None:
    if given.screw_lead is not None:
        return 2 * PI / given.screw_lead
    diameter = given.drum_diameter or given.pinion_diameter
    return 2 / diameter if diameter else None


def _write_ratio(sheet: Sheet, given: Given) -> bool:
    """Returns whether the output slides. With nothing given it is the rotor itself."""
    alpha, stage, text = sheet["step_angle"], _last_stage(given), "Загальне передатне відношення"
    if given.resolution is not None:
        linear = _is_linear(given.resolution, "resolution")
        step = _travel(given.resolution, linear, "Дискретність, тобто переміщення за один імпульс")
        sheet.publish("resolution", step)
        sheet.step("ratio", "i", alpha / step, "рад/м" if linear else "", text)
    elif given.ratio is not None:
        linear = given.ratio.unit.dimension == PER_LENGTH
        if given.ratio.unit.text and not (linear and given.ratio.unit.angles):
            raise BadValueError("потрібне число або величина в рад/м.", "ratio")
        sheet.publish("ratio", given.ratio.named(given.ratio.symbol, text))
    elif stage is not None:
        linear = True
        sheet.step("ratio", "i", stage, "рад/м", text)
    else:
        return False
    if given.resolution is None:
        lead = "Дискретність, тобто " + (
            "переміщення каретки" if linear else "кут повороту вихідної ланки"
        )
        formula, unit = alpha / sheet["ratio"], "мм" if linear else "°"
        sheet.step("resolution", "Delta", formula, unit, "Дискретність", f"{lead} за один імпульс")
    if stage is not None and given.typed & {"resolution", "ratio"}:
        _write_split(sheet, stage, linear)
    if given.drum_diameter is not None:
        least = sheet.constant(
            "least_drum", "d_min", 20, "мм", "Найменший діаметр барабана", LIGHT_INDUSTRY_MACHINES
        )
        advice = "Потрібен більший барабан."
        sheet.check("cable", given.drum_diameter >= least, "Умова міцності троса на згин", advice)
    return linear


def _write_split(sheet: Sheet, stage: Expr, linear: bool) -> None:
    if not linear:
        raise BadValueError(
            "барабан, рейка чи гвинт дають лінійне переміщення, тому дискрету resolution задайте "
            "в міліметрах, а передатне відношення ratio — у рад/м."
        )
    last = sheet.step(
        "stage_ratio", "i_п", stage, "рад/м", "Передатне відношення останнього ступеня"
    )
    gear = sheet.step(
        "gear_ratio", "i_з", sheet["ratio"] / last, "", "Передатне відношення зубчастої передачі"
    )
    if gear.value > LARGEST_PAIR:
        sheet.text("Воно перевищує {most}, тому одного ступеня недостатньо.", most=LARGEST_PAIR)
    elif gear.value < 0.999:
        sheet.text("Воно менше за одиницю, тобто передача має підвищувати швидкість.")


def _write_stroke(sheet: Sheet, given: Given, typed: Var, linear: bool) -> None:
    if _is_linear(typed, "stroke") != linear:
        raise BadValueError(
            "переміщення й дискрета resolution мають бути обидва лінійні або обидва кутові.",
            "stroke",
        )
    stroke = _travel(typed, linear, "Переміщення за один хід")
    sheet.publish("stroke", stroke)
    angle = stroke * sheet["ratio"] if has_gear(given) else stroke
    phi = sheet.step("rotor_angle", "phi", angle, "рад", "Кут повороту ротора за один хід")
    pulses = sheet.step("pulses", "N", phi / sheet["step_angle"], "", "Кількість імпульсів на хід")
    if pulses.value < 1 - 1e-9:
        raise BadValueError("переміщення менше за одну дискрету.", "stroke")
    if not math.isclose(pulses.value, round(pulses.value), abs_tol=0.01):
        sheet.warn(
            "Хід не кратний дискретності: привод відпрацює ціле число імпульсів, {whole}.",
            whole=round(pulses.value),
        )


def _output_part(given: Given, names: tuple[str, str], linear: bool) -> Var | None:
    """Of a sliding and a turning output's inputs, the one that fits this drive."""
    right, wrong = names if linear else names[::-1]
    if wrong in given.typed:
        motion = "поступально" if linear else "обертально (лінійної дискрети не задано)"
        raise BadValueError(f"вихідна ланка рухається {motion}, тому задайте {right}.", wrong)
    return given.values().get(right)


def _write_load(sheet: Sheet, given: Given, linear: bool) -> Var | None:
    terms = [k.torque / (k.ratio * k.efficiency) for k in given.links or () if k.torque]
    if load := _output_part(given, LOAD_PARTS, linear):
        losses = sheet["ratio"] * given.efficiency if has_gear(given) else given.efficiency
        terms.append(load / losses)
    if not terms:
        return given.load_torque
    return sheet.step(
        "load_torque", "M_с", total(terms), "Н·м", "Момент опору, зведений до вала двигуна"
    )


def _write_inertia(sheet: Sheet, given: Given, motor: Stepper, linear: bool) -> Var:
    rotor = sheet["rotor_inertia"] if motor.rotor_inertia else None
    if given.reduced_inertia is not None:
        if rotor and given.reduced_inertia.si < rotor.si * (1 - 1e-9):
            sheet.warn("Зведений момент інерції менший, ніж у самого ротора: {j}.", j=rotor)
        return given.reduced_inertia
    if rotor is None:
        raise BadValueError(
            "момент інерції ротора невідомий: задайте reduced_inertia або motor.rotor_inertia.",
            "motor",
        )
    terms: list[Expr] = [rotor, *(k.inertia / k.ratio**2 for k in given.links or () if k.inertia)]
    if body := _output_part(given, INERTIA_PARTS, linear):
        terms.append(body / sheet["ratio"] ** 2 if has_gear(given) else body)
    return sheet.step(
        "reduced_inertia", "J_зв", total(terms), "кг·м²", "Момент інерції, зведений до вала двигуна"
    )
