"""The motor's working point; how far load and supply move it; and the regulator that holds it."""

import math

from mechgen.designs.drive.inputs import PaceInputs
from mechgen.designs.drive.line import MotorLine, show_line
from mechgen.formula import PI, Expr, Var, absolute, evaluate, largest, sqrt
from mechgen.sheet import NoDesignError, Sheet
from mechgen.units.factors import S_PER_MIN
from mechgen.values import value_class

# In per cent: what is asked of a regulator at most and at least.
COARSEST_REGULATOR, FINEST_REGULATOR = 1, 0.1


@value_class
class Pace:
    """The motor's speed at its working point, and the limits that it stays within."""

    speed: Var
    slowest: Var
    fastest: Var


def write_free_point(sheet: Sheet, line: MotorLine, torque: Var) -> Var:
    """The speed at which a motor with no regulator carries `torque`."""
    sheet.publish("regulated", False, "Регулятор швидкості", choice=True)
    sheet.publish("working_torque", torque)
    if torque.value >= min(line.line_torque.value, line.starting_torque.value):
        # The check of the motor's torque has failed already.
        sheet.warn("Задане навантаження зупиняє двигун; далі взято номінальну частоту обертання.")
        sheet.publish("working_speed", line.rated_speed)
        return line.rated_speed
    return sheet.step(
        "working_speed",
        "n_р",
        line.speed_at(torque),
        "об/хв",
        "Робоча частота обертання двигуна",
        "Двигун обертається з тією частотою, за якої його момент зрівноважує навантаження",
    )


def write_expected_speed(
    sheet: Sheet, line: MotorLine, power: Var, efficiency: float, *, first: bool
) -> Var:
    """Where a motor with no regulator will settle, before its train is known.

    An `efficiency` that is not the `first` guess is that of the train which that guess gave.
    """
    guess = sheet.constant(
        "expected_efficiency",
        "eta_0",
        efficiency,
        "",
        "Очікуваний ККД редуктора",
        reason="як перше наближення" if first else "за результатом першого наближення",
    )
    share = 2 * power / (PI * guess * line.no_load_speed * line.line_torque)
    if evaluate(share) > 1:
        raise NoDesignError("бракує потужності двигуна")
    return sheet.step(
        "expected_speed",
        "n'_р",
        line.no_load_speed / 2 * (1 + sqrt(1 - share)),
        "об/хв",
        "Очікувана робоча частота обертання двигуна",
        "Недовантажений двигун обертається швидше, ніж у номінальному режимі, тому передатне "
        "відношення визначаємо за робочою точкою. У ній потужність на характеристиці "
        "дорівнює потрібній, звідки",
    )


def _lowest(given: PaceInputs, line: MotorLine, torque: Expr) -> Expr:
    """An induction motor's torque goes as the voltage squared; a DC motor's line shifts with it."""
    if line.motor.kind == "induction":
        slip = torque / (line.line_torque * (1 - given.supply_tolerance) ** 2)
        return line.no_load_speed * (1 - given.frequency_tolerance) * (1 - slip)
    return line.no_load_speed * (1 - given.supply_tolerance - torque / line.line_torque)


def lowest_torque(given: PaceInputs, line: MotorLine, speed: Var) -> Expr:
    """What the motor gives at this speed on its worst supply."""
    if line.motor.kind == "induction":
        slip = 1 - speed / (line.no_load_speed * (1 - given.frequency_tolerance))
        return line.line_torque * (1 - given.supply_tolerance) ** 2 * slip
    return line.line_torque * (1 - given.supply_tolerance - speed / line.no_load_speed)


def _highest(given: PaceInputs, line: MotorLine, torque: Var) -> Expr:
    induction = line.motor.kind == "induction"
    rise = given.frequency_tolerance if induction else given.supply_tolerance
    if given.load_variation.value == 1:
        return line.no_load_speed * (1 + rise)
    share = (1 - given.load_variation) * torque / line.line_torque
    if induction:
        return line.no_load_speed * (1 + rise) * (1 - share / (1 + given.supply_tolerance) ** 2)
    return line.no_load_speed * (1 + rise - share)


def write_set_speed(
    sheet: Sheet, given: PaceInputs, line: MotorLine, pinned: float | None, overload: float = 0
) -> Var:
    """The speed that a regulator holds. A pinned ratio asks for `pinned` turns a second.

    With an `overload`, the motor must give so many rated torques at that speed.
    """
    text = "Частота обертання двигуна, яку підтримує регулятор"
    _state_need(sheet, given, line)
    if pinned:
        basis = "— за неї задане передатне відношення дає потрібну швидкість"
        return sheet.choose(
            "set_speed", "n_р", float(f"{pinned * S_PER_MIN:.6g}"), "об/хв", text, basis
        )
    torque: Expr = line.rated_torque
    if overload:
        what, why = "Кратність короткочасного перевантаження", "із запасом на розгін ротора"
        torque = sheet.constant("overload", "K_пер", overload, "", what, reason=why) * torque
    formula = _lowest(given, line, torque)
    if (most := evaluate(formula) * S_PER_MIN) <= 0:
        raise NoDesignError("за найменшої напруги двигун не розвиває номінального моменту")
    grain = 10 ** (math.floor(math.log10(most)) - 1)
    rounded = math.floor(most / grain + 1e-9) * grain
    lead = (
        "Регулятор може лише зменшувати швидкість, тому налаштовуємо його на ту, яку двигун "
        f"розвиває за {'найбільшого' if overload else 'номінального'} моменту й найменшої напруги"
    )
    if math.isclose(rounded, most, rel_tol=1e-14):
        held = sheet.step("held_speed", "n_р", formula, "об/хв", text, lead)
        sheet.publish("set_speed", held, choice=True)
        return held
    words = "Найбільша частота обертання, яку можна підтримувати"
    sheet.step("held_speed", "n'_р", formula, "об/хв", words, lead)
    return sheet.choose("set_speed", "n_р", rounded, "об/хв", text, "з округленням униз")


def _plainly_drifts(given: PaceInputs, line: MotorLine) -> bool:
    """Whether the supply alone takes the speed out of its tolerance."""
    drifts = given.supply_tolerance.value > given.speed_tolerance.value
    return drifts and line.motor.kind != "induction"


def _state_need(sheet: Sheet, given: PaceInputs, line: MotorLine) -> None:
    if not _plainly_drifts(given, line):
        sheet.text("Швидкість двигуна підтримує регулятор.")
        return
    supply = " (як звичайно в мережі живлення)" if given.supply_tolerance.assumed else ""
    own = " (завдання його не встановлює, тому взято звичайне для приладів)"
    sheet.state(
        "Швидкість двигуна змінюється разом із напругою, відхилення якої становить "
        f"{{supply}}{supply}, а допустиме відхилення швидкості — лише "
        f"{{limit}}{own if given.speed_tolerance.assumed else ''}. Тому потрібен регулятор "
        "швидкості з датчиком на швидкохідному валу.",
        supply=given.supply_tolerance,
        limit=given.speed_tolerance,
    )


def write_pace(
    sheet: Sheet, given: PaceInputs, line: MotorLine, torque: Var, held: Var | None
) -> Pace:
    """`held` is the regulator's speed, if there is one."""
    speed = held or write_free_point(sheet, line, torque)
    settled = bool(held) and _plainly_drifts(given, line)
    # A speed that was set by the rated torque is within reach under any lighter load.
    implied = settled and "held_speed" in sheet and torque.value <= line.rated_torque.value
    with sheet.hidden(implied):
        slowest, fastest = _write_free_limits(sheet, given, line, torque, both=not settled)
    if held is None and slowest.value <= 0:
        raise NoDesignError("за найменшої напруги навантаження зупиняє двигун")
    pace = Pace(speed, slowest, fastest)
    if held:
        _check_regulation(sheet, pace, implied=implied)
        with sheet.hidden(settled):
            _write_spread(sheet, given, pace)
        pace = _write_regulator(sheet, given, torque, pace)
    show_line(sheet, line, torque, speed)
    return pace


def _write_free_limits(
    sheet: Sheet, given: PaceInputs, line: MotorLine, torque: Var, *, both: bool
) -> tuple[Var, Var]:
    """With no regulator. The upper one is printed only for `both`."""
    changing = "Навантаження й напруга живлення"
    induction = line.motor.kind == "induction"
    if induction:
        changing = "Навантаження, напруга й частота мережі"
    slowest = sheet.step(
        "slowest_speed",
        "n_min",
        _lowest(given, line, torque),
        "об/хв",
        "Найменша частота обертання двигуна без регулятора",
        f"{changing} не сталі. Без регулятора двигун найповільніше обертається під "
        "повним навантаженням за найгіршого живлення"
        if both
        else "Під дійсним навантаженням за найменшої напруги двигун здатен розвинути частоту",
    )
    light = "без навантаження" if given.load_variation.value == 1 else "за найменшого навантаження"
    supply = "найвищих напруги й частоти" if induction else "найвищої напруги"
    with sheet.hidden(not both):
        fastest = sheet.step(
            "fastest_speed",
            "n_max",
            _highest(given, line, torque),
            "об/хв",
            "Найбільша частота обертання двигуна без регулятора",
            f"Найшвидше він обертається {light} за {supply}",
        )
    return slowest, fastest


def _check_regulation(sheet: Sheet, free: Pace, *, implied: bool) -> None:
    text = "Умова роботи регулятора за найменшої напруги"
    advice = "Потрібні менше передатне відношення або сильніший двигун."
    sheet.check("regulation", free.speed <= free.slowest, text, advice, implied=implied)


def _write_spread(sheet: Sheet, given: PaceInputs, free: Pace) -> None:
    formula = (free.fastest - free.slowest) / (free.fastest + free.slowest)
    text = "Відхилення швидкості від середньої без регулятора"
    spread = sheet.step("free_spread", "delta_0", formula, "%", text)
    if spread.value > given.speed_tolerance.value:
        sheet.text(
            "Це більше за {whose} допуск {limit:value}, і жодне передатне відношення тут не "
            "зарадить. Тому й потрібен регулятор швидкості з датчиком на швидкохідному валу.",
            whose="прийнятий для приладу" if given.speed_tolerance.assumed else "заданий",
            limit=given.speed_tolerance,
        )


def _write_regulator(sheet: Sheet, given: PaceInputs, torque: Var, free: Pace) -> Pace:
    sheet.publish("regulated", True, "Регулятор швидкості", choice=True)
    sheet.publish("working_torque", torque)
    sheet.publish("working_speed", free.speed)
    tolerance = given.regulator_tolerance
    if tolerance is None:
        percent = min(max(given.speed_tolerance.to("%") / 2, FINEST_REGULATOR), COARSEST_REGULATOR)
        text, basis = "Похибка регулятора швидкості", "як вимогу до цього покупного виробу"
        if math.isclose(2 * percent, given.speed_tolerance.to("%")):
            basis = "(половина допуску) як вимогу до цього покупного виробу"
        tolerance = sheet.choose("regulator_tolerance", "delta_рег", percent, "%", text, basis)
    lead, text = "З регулятором частота обертання лежить у межах", "частота обертання з регулятором"
    formula = free.speed * (1 - tolerance)
    slowest = sheet.step("slowest_held", "n_р.min", formula, "об/хв", f"Найменша {text}", lead)
    formula = free.speed * (1 + tolerance)
    fastest = sheet.step("fastest_held", "n_р.max", formula, "об/хв", f"Найбільша {text}", "")
    return Pace(free.speed, slowest, fastest)


def write_period(
    sheet: Sheet,
    given: PaceInputs,
    pace: Pace,
    name: str,
    speed: Var,
    wanted: Var,
    mark: str,
    whose: str,
    *,
    repeat: bool = False,
) -> Var:
    """The period of a shaft that turns at `speed`, its limits, and the check of the worse one.

    A `repeat` of another shaft's calculation gives its results only.
    """
    with sheet.hidden(repeat):
        period = sheet.step(name, f"T'{mark}", 1 / speed, "с", f"Дійсний період обертання {whose}")
        formula, index = absolute(period - wanted) / wanted, mark or "_T"
        with sheet.hidden():
            sheet.step(f"{name}_error", f"delta{index}", formula, "%", "Відхилення в робочій точці")
        lead = "Разом зі швидкістю двигуна він змінюється в межах"
        formula, text = period * pace.speed / pace.fastest, f"період обертання {whose}"
        least = sheet.step(f"{name}_least", f"T{mark}_min", formula, "с", f"Найменший {text}", lead)
        formula = period * pace.speed / pace.slowest
        most = sheet.step(f"{name}_most", f"T{mark}_max", formula, "с", f"Найбільший {text}", "")
        formula = largest(most - wanted, wanted - least) / wanted
        text = "Найбільше відхилення періоду"
        worst = sheet.step(f"{name}_worst_error", f"delta{index}.max", formula, "%", text)
    # A third digit would ask for five in the periods.
    worst.shown_digits = 2
    if repeat:
        sheet.state(
            f"Так само для {whose} одержуємо дійсний період {{period}}, його межі {{limits}} і "
            "найбільше відхилення {worst}.",
            period=period,
            limits=[least, most],
            worst=worst,
        )
    advice = "Потрібен регулятор швидкості або інше передатне відношення."
    sheet.check(
        name, worst <= given.speed_tolerance, f"Умова дотримання періоду обертання {whose}", advice
    )
    return period
