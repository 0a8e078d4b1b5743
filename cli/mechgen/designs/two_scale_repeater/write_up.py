"""The calculation of a two-scale repeater."""

import math

from mechgen.designs.clockwork.rounding import two_digits
from mechgen.designs.drive import overload, pace, scales
from mechgen.designs.drive.blocked import TITLE, write_blocked, write_opening
from mechgen.designs.drive.calculation import (
    Demand,
    Driven,
    Outlet,
    Plan,
    write_accuracy,
    write_speeds,
    write_supports,
    write_teeth_strength,
)
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.line import show_line
from mechgen.designs.drive.motor_choice import write_drive
from mechgen.designs.drive.pool import MotorPool
from mechgen.designs.drive.protection import write_limit
from mechgen.designs.two_scale_repeater.task import HANDY_SHARE, LINEAR_RANGE, ROUND_DIVISION, Given
from mechgen.formula import Var, equal, number
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.methods.transmissions.gears.inertia import GearInertia, write_inertia
from mechgen.search import Choice
from mechgen.sheet import Sheet
from mechgen.values import value_class

TURN = number(360, "°")
# Of the mismatch that the allowed error leaves, this share is taken.
MISMATCH_SHARE = 0.9


@value_class
class ScaleRatio:
    """Turns of the fine scale in one of the coarse, and a `reserve` of speed above the usual."""

    turns: int
    reserve: float = 0

    @property
    def drawback(self) -> str:
        """Of the smallest ratio, which stands by for the best."""
        return "на стеження лишається менша частка допуску"

    def __str__(self) -> str:
        return f"відношення шкал {self.turns}"


def write_demand(sheet: Sheet, given: Given, option: object) -> Demand:
    return _write_outlets(sheet, given, _write_scales(sheet, given, option)[0], option)


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Шкали"):
        ratio, coarse = _write_scales(sheet, given, plan.option)
    with sheet.section("Вимоги до привода"):
        demand = _write_outlets(sheet, given, ratio, plan.option)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    line, gears = driven.line, driven.gears
    with sheet.section("Робоча точка двигуна й швидкість стеження"):
        working = pace.write_free_point(sheet, line, driven.torques.shafts[0])
        show_line(sheet, line, driven.torques.shafts[0], working)
        speeds = write_speeds(sheet, driven, working)
        text = "Гранична швидкість стеження"
        top = sheet.step("top_speed", "omega_гр", TURN * speeds[-1], "°/с", text)
        sheet.check("top_speed", top >= given.max_speed, "Умова достатньої швидкості стеження")
        condition = equal(gears.ratios.between(*driven.loaded_shafts), ratio)
        sheet.check("scale_ratio", condition, "Умова узгодженості шкал")
    pairs = write_teeth_strength(sheet, given, driven)
    with sheet.section("Стеження з прискоренням"):
        wheels = write_inertia(sheet, given, gears)
        _write_dynamics(sheet, given, driven, wheels.whole)
    built = write_supports(sheet, given, driven, speeds, pairs, {})
    with sheet.section(TITLE):
        write_opening(sheet)
        turning = _write_turning(sheet, given, driven, wheels)
        limit = write_limit(sheet, plan.protection, line, line.rated_torque)
        spinning = overload.Spinning(line, gears, turning, line.no_load_speed, limit)
        clutch = write_blocked(sheet, given, driven, built, spinning, opened=True)
    with sheet.section("Похибка передачі між шкалами"):
        error = _write_train_error(sheet, given, driven, coarse)
    with sheet.section("Похибка показів"):
        _write_error(sheet, given, ratio, line.voltage)
    return Outcome(driven, working, clutch, error)


def _write_train_error(
    sheet: Sheet, given: Given, driven: Driven, coarse: scales.Scale
) -> TrainError | None:
    error = write_accuracy(sheet, given, driven, driven.loaded_shafts[0])
    if error:
        _write_ambiguity(sheet, given, error.probable, coarse)
    else:
        text = "Умова однозначності відліку, бо для таких коліс немає допусків"
        sheet.verify("unambiguous", False, text)
    return error


def _write_ratio(sheet: Sheet, given: Given, turns: int) -> Var:
    sheet.text(
        "Що більше обертів робить точний сельсин, то менше його похибка впливає на покази. Проте "
        "водночас зростають його швидкість і вимоги до точності передачі між шкалами. Похибка "
        "відліку дорівнює половині поділки."
    )
    reading, text = given.division_value / 2, "Найменше відношення між шкалами"
    left = HANDY_SHARE * given.allowable_error - reading
    roomy = not given.scale_ratio and (given.synchro_error / turns <= left).ok and (left > 0).ok
    with sheet.hidden(roomy):
        formula = given.synchro_error / (given.allowable_error - reading)
        lead = "Якби решта допуску припадала на сельсини, було б досить відношення"
        sheet.step("min_scale_ratio", "i_ш.min", formula, "", text, lead)
    if given.scale_ratio:
        return sheet.accept("scale_ratio", given.scale_ratio, "за завданням")
    if roomy:
        lead = (
            "На сельсини й відлік відводимо 0,75 допуску, щоб решта лишилася на стеження. Для "
            "цього потрібне відношення, не менше за"
        )
        sheet.step("handy_scale_ratio", "i'_ш", given.synchro_error / left, "", text, lead)
    basis = "так, щоб " + ("" if roomy else "частина допуску лишилася на стеження й ")
    basis += "точна шкала мала цілу кількість поділок"
    if not 360 / turns % ROUND_DIVISION:
        basis += f", а ціна поділки грубої була кратною {ROUND_DIVISION}°"
    return sheet.choose("scale_ratio", "i_ш", turns, "", given.fields["scale_ratio"].text, basis)


def _write_scales(sheet: Sheet, given: Given, option: object) -> tuple[Var, scales.Scale]:
    assert isinstance(option, ScaleRatio)
    ratio = _write_ratio(sheet, given, option.turns)
    turn = sheet.constant("coarse_range", "Phi", 360, "°", "Діапазон грубої шкали (повний оберт)")
    sheet.text("Одна поділка грубої шкали відповідає оберту точної.")
    task = turn, ratio, given.coarse_diameter, given.min_division
    coarse = scales.write_scale(sheet.scope("coarse"), *task, "г", "грубої шкали", "°")
    span = coarse.worth
    text = "Кількість поділок точної шкали"
    divisions = sheet.step("fine_divisions", "N_т", span / given.division_value, "", text)
    task = span, divisions, given.fine_diameter, given.min_division
    scales.write_scale(
        sheet.scope("fine"), *task, "т", "точної шкали", "°", repeat=True, known=True
    )
    return ratio, coarse


def _write_outlets(sheet: Sheet, given: Given, ratio: Var, option: object) -> Demand:
    assert isinstance(option, ScaleRatio)
    reserve = given.speed_reserve
    if option.reserve:
        basis = "— за меншого передатного відношення двигуну легше розганяти власний ротор"
        reserve = sheet.choose("speed_reserve", "k_n", option.reserve, "", reserve.text, basis)
    text = "Потрібна частота обертання"
    formula = reserve * given.max_speed / TURN
    coarse = sheet.step("required_speed", "n_г", formula, "об/хв", f"{text} грубої шкали")
    fine = sheet.step("fine_speed", "n_т", ratio * coarse, "об/хв", f"{text} точної шкали")
    speeding, text = given.shaft_inertia * given.max_acceleration, "Навантаження на валу"
    lead = "Навантаження на валах грубої й точної шкал за найбільшого прискорення"
    formula = given.shaft_torque + speeding
    slow = sheet.step("coarse_torque", "M_г", formula, "Н·мм", f"{text} грубої шкали", lead)
    formula = given.shaft_torque + speeding * ratio
    fast = sheet.step("fine_torque", "M_т", formula, "Н·мм", f"{text} точної шкали", "")
    return Demand([Outlet(fine, fast), Outlet(coarse, slow)], between_shafts=True)


def _write_dynamics(sheet: Sheet, given: Given, driven: Driven, wheels: Var) -> None:
    inertia, ratio = driven.line.inertia + wheels, driven.gears.ratios.whole
    needed = sheet.step(
        "dynamic_torque",
        "M_дин",
        driven.torques.shafts[0] + inertia * given.max_acceleration * ratio,
        "Н·мм",
        "Момент двигуна за найбільшого прискорення",
        "Інерцію сельсинів і шкал уже враховано в моментах на валах. Щоб розганяти ще й колеса та "
        "власний ротор, двигун має розвивати момент",
    )
    sheet.check(
        "acceleration",
        needed <= driven.line.rated_torque,
        "Умова стеження з найбільшим прискоренням",
        "Потрібен двигун із більшим моментом або меншою інерцією ротора.",
    )
    speed = sheet.step(
        "dynamic_speed",
        "omega_дин",
        TURN * driven.line.speed_at(needed) / ratio,
        "°/с",
        "Швидкість, до якої зберігається найбільше прискорення",
        "За повної напруги двигун дає цей момент, поки груба шкала не досягне швидкості",
    )
    text, advice = "Умова розгону до найбільшої швидкості", "Потрібне менше передатне відношення."
    sheet.check("dynamic_speed", speed >= given.max_speed, text, advice)


def _write_turning(sheet: Sheet, given: Given, driven: Driven, wheels: GearInertia) -> GearInertia:
    """The fine synchro and its scale strike a blocked coarse shaft together with the wheels."""
    fine, gears = driven.loaded_shafts[0], driven.gears
    synchro = given.shaft_inertia / gears.ratios.between(1, fine) ** 2
    text = "Момент інерції коліс і точного сельсина зі шкалою, зведений до вала двигуна"
    whole = sheet.step("turning_inertia", "J_об", wheels.whole + synchro, "кг·м²", text)
    pinion = gears.train.meshes[fine - 1].driver.number
    return GearInertia(whole, wheels.terms | {pinion: wheels.terms[pinion] + synchro})


def _write_ambiguity(sheet: Sheet, given: Given, train: Var, coarse: scales.Scale) -> None:
    formula, text = train + given.synchro_error, "Похибка грубого каналу"
    error = sheet.step("coarse_error", "Delta_г", formula, "°", text)
    limit = sheet.step(
        "max_coarse_error",
        "[Delta_г]",
        coarse.worth / 4,
        "°",
        "Допустима похибка грубого каналу",
        "Канали перемикаються за сигналом грубого сельсина. Поріг перемикання має перевищувати "
        "похибку грубого каналу, інакше той втручатиметься в роботу точного. Водночас поріг разом "
        "із цією похибкою має бути меншим за пів оберту точного сельсина, інакше той стане на "
        "хибний нуль. Отже, поріг беремо рівним чверті оберту, і допустима похибка грубого каналу",
    )
    advice = "Потрібні точніші колеса або менше відношення між шкалами."
    sheet.check("unambiguous", error <= limit, "Умова однозначності відліку", advice)


def _write_error(sheet: Sheet, given: Given, ratio: Var, voltage: Var | None) -> None:
    if not {"synchro_error", "synchro_slope", "shaft_torque", "shaft_inertia"} <= given.typed:
        sheet.unverified("похибка, крутість, момент тертя та інерція сельсинів")
    sheet.text(
        "Точна шкала й точний сельсин сидять на одному валу, тому похибки коліс на покази не "
        "впливають. Залишаються похибки сельсинів, відліку та стеження."
    )
    fixed = sheet.step(
        "fixed_error",
        "Delta_0",
        given.synchro_error / ratio + given.division_value / 2,
        "°",
        "Похибка сельсинів і відліку",
    )
    room = sheet.step(
        "max_mismatch",
        "theta'",
        ratio * (given.allowable_error - fixed),
        "°",
        "Допустиме розузгодження точного сельсина",
        "Решта допуску припадає на стеження. Допустиме розузгодження точного сельсина",
    )
    if given.mismatch:
        mismatch = sheet.accept("mismatch", given.mismatch, "за завданням")
    else:
        reserved, text = MISMATCH_SHARE * room.number, given.fields["mismatch"].text
        degrees = two_digits(min(reserved, LINEAR_RANGE), math.floor)
        basis = "— 0,9 допустимого з округленням униз, на розкид підсилення"
        if reserved > LINEAR_RANGE:
            basis = "— за більшого сигнал сельсина вже не пропорційний куту"
        mismatch = sheet.choose("mismatch", "theta", degrees, "°", text, basis)
    error = sheet.step(
        "indication_error",
        "Delta_п",
        fixed + mismatch / ratio,
        "°",
        "Гранична похибка показів",
        "Повної напруги досить для найбільших швидкості й прискорення, тому усталене "
        "відставання не перевищує цього розузгодження. Гранична похибка показів",
    )
    advice = "Потрібне менше розузгодження, тобто більше підсилення."
    sheet.check("indication", error <= given.allowable_error, "Умова точності показів", advice)
    if voltage:
        formula = voltage / (given.synchro_slope * mismatch)
        sheet.step("amplifier_gain", "k_U", formula, "", "Потрібний коефіцієнт підсилення напруги")
    else:
        sheet.warn("Напруга двигуна невідома, тому коефіцієнт підсилення не визначено.")
