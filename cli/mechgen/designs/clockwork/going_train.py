"""Speeds and torques along a clockwork's train, from the barrel to the output and the regulator."""

import math
from collections.abc import Sequence

from mechgen.designs.clockwork.inputs import MOST_TURNS, ClockworkInputs
from mechgen.designs.clockwork.mainspring import Spring
from mechgen.designs.clockwork.plan import Plan, Variant
from mechgen.formula import Expr, Var, evaluate, product
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears.teeth import ratio_of
from mechgen.sheet import NoDesignError, Sheet
from mechgen.units import format_number, roman
from mechgen.values import value_class

# By how many of the train's two parts the task gives.
_TEETH = (
    "За потрібними відношеннями добираємо кількості зубців {z}.",
    "Частину кількостей зубців задано, а решту добираємо за потрібним відношенням: {z}.",
    "Кількості зубців задано: {z}.",
)


@value_class
class Motion:
    """`speeds` are every shaft's, the regulator's first. `ratio` is from barrel to output."""

    plan: Plan
    teeth: tuple[tuple[Var, ...], ...]
    ratios: train.Ratios
    ratio: Var
    output_speed: Var
    barrel_speed: Var
    speeds: Sequence[Var]

    @property
    def regulator_speed(self) -> Var:
        return self.speeds[0]


@value_class
class Demand:
    """The `load` on the output, the same `reduced` to the barrel, and what the spring must give."""

    load: Var
    reduced: Var
    reserve: Var
    required: Var
    to_output: Var
    to_regulator: Var


@value_class
class Surplus:
    """The least and the most torque at the regulator. It gets this `share` of the barrel's, so
    its torque drops by `fall` in one run."""

    share: Var
    least: Var
    most: Var
    fall: Expr


def _write_ratio(
    sheet: Sheet, name: str, symbol: str, pairs: Sequence[Var], text: str, *, inverse: bool = False
) -> Var:
    """Of these pairs together. A single pair's own ratio needs no second name."""
    if pairs[1:] or inverse:
        whole = product(list[Expr](pairs))
        return sheet.step(name, symbol, 1 / whole if inverse else whole, "", text)
    sheet.text("{text} — це {ratio:symbol}.", text=text, ratio=pairs[0])
    sheet.publish(name, pairs[0])
    return pairs[0]


def write_kinematics(
    sheet: Sheet, given: ClockworkInputs, variant: Variant, speed: Var, run: Expr, lead: str
) -> tuple[Motion, Var]:
    """Also returns the barrel's working turns.

    `speed` is the output's, and `run` its turns on one winding, which `lead` explains.
    """
    plan = variant.plan
    turns = None if given.teeth else _write_wanted_ratio(sheet, given, variant, run, lead)
    teeth = tuple(tuple(map(Var, pair)) for pair in plan.layout.teeth)
    gears = train.train_of(sheet, teeth, [given.min_module] * plan.pairs)
    with sheet.hidden():
        ratios = train.write_ratios(sheet, gears)
    sheet.state(
        "Вали й колеса нумеруємо від регулятора: заводний барабан стоїть на валу "
        f"{roman(plan.barrel + 1)}, вихідним є вал {roman(plan.output + 1)}. "
        + _TEETH[bool(given.teeth) + bool(given.regulator_teeth)]
        + " Поділивши кількість зубців колеса на кількість зубців шестерні, маємо відношення "
        "пар {pairs}.",
        z=[wheel.teeth for wheel in gears.wheels],
        pairs=list(ratios.pairs),
    )
    inner = plan.layout.ends[0]
    text = "Передатне відношення від заводного барабана до вихідного вала"
    ratio = _write_ratio(sheet, "ratio", "i", ratios.pairs[inner:], text, inverse=plan.step_up)
    text = "Частота обертання заводного барабана"
    barrel = sheet.step("barrel_speed", "n_б", ratio * speed, "об/хв", text)
    whither = "вихідного вала" if plan.step_up else "заводного барабана"
    text = f"Передатне відношення від регулятора до {whither}"
    gain = _write_ratio(sheet, "regulator_ratio", "i_рег", ratios.pairs[:inner], text)
    formula = gain * (speed if plan.step_up else barrel)
    text = "Частота обертання вала регулятора"
    top = sheet.step("regulator_speed", "n_I", formula, "об/хв", text)
    speeds = list(train.write_speeds(sheet, top, ratios.pairs))
    speeds[plan.barrel], speeds[plan.output] = barrel, speed
    with sheet.hidden(turns is not None):
        text = "Потрібна кількість обертів заводного барабана"
        least = sheet.step("min_working_turns", "N'", ratio * run, "", text, f"{lead}. {text}")
    turns = turns or _write_turns(sheet, given, least.value, "з округленням угору")
    return Motion(plan, teeth, ratios, ratio, speed, barrel, speeds), turns


def _write_wanted_ratio(
    sheet: Sheet, given: ClockworkInputs, variant: Variant, run: Expr, lead: str
) -> Var:
    """The barrel's turns, and the ratio that makes them last for the run."""
    least = evaluate(run) * ratio_of(variant.plan.output_teeth)
    turns = _write_turns(sheet, given, least, variant.why)
    text = "Найбільше передатне відношення від заводного барабана до вихідного вала"
    lead = f"{lead}. {text}, за якого цих обертів вистачить"
    sheet.step("max_ratio", "i'", turns / run, "", text, lead)
    return turns


def _write_turns(sheet: Sheet, given: ClockworkInputs, least: float, basis: str) -> Var:
    if given.working_turns:
        return sheet.accept("working_turns", given.working_turns, "за завданням")
    if least > MOST_TURNS:
        raise NoDesignError(
            f"кількість обертів заводного барабана вийшла {format_number(least, 3)}, а має бути не "
            f"більшою за {MOST_TURNS}"
        )
    whole, text = math.ceil(least * (1 - 1e-9)), given.fields["working_turns"].text
    return sheet.choose("working_turns", "N", whole, "", text, basis)


def _write_efficiency(
    sheet: Sheet, given: ClockworkInputs, name: str, letter: str, pairs: int, whither: str
) -> Var:
    text, stage = f"ККД передачі від заводного барабана до {whither}", given.stage_efficiency
    if pairs > 1:
        return sheet.step(name, letter, stage**pairs, "", text)
    sheet.publish(name, stage)
    return stage


def write_demand(
    sheet: Sheet, given: ClockworkInputs, motion: Motion, load: Var, need: Var, reserve: Var
) -> Demand:
    """For the `load` on the output, and for a regulator that itself has this `need` of torque."""
    if "stage_efficiency" not in given.typed:
        sheet.unverified("ККД зубчастої пари з опорами")
    plan = motion.plan
    to_output = _write_efficiency(
        sheet, given, "output_efficiency", "eta_вих", len(plan.output_teeth), "вихідного вала"
    )
    to_regulator = _write_efficiency(
        sheet, given, "regulator_efficiency", "eta_рег", plan.barrel, "регулятора"
    )
    text = "Момент навантаження, зведений до заводного барабана"
    reduced = sheet.step("reduced_load", "M_зв", load / (motion.ratio * to_output), "Н·мм", text)
    formula = need * motion.regulator_speed / (motion.barrel_speed * to_regulator)
    text = "Момент, потрібний самому регулятору, зведений до заводного барабана"
    own = sheet.step("reduced_need", "M_рег.зв", formula, "Н·мм", text)
    text = "Потрібний момент пружини в кінці роботи"
    required = sheet.step("required_torque", "M_потр", reserve * (reduced + own), "Н·мм", text)
    sheet.publish("working_torque", reduced)
    sheet.publish("working_speed", motion.barrel_speed)
    sheet.publish("motor_rated_speed", motion.barrel_speed)
    sheet.publish("regulated", True, "Регулятор швидкості")
    return Demand(load, reduced, reserve, required, to_output, to_regulator)


def write_surplus(
    sheet: Sheet,
    motion: Motion,
    demand: Demand,
    spring: Spring,
    lightest: Var | None,
    drag: Var | None = None,
) -> Surplus:
    """What reaches the regulator, less its `drag`. `lightest` is the least load, if that varies."""

    def net(torque: Expr) -> Expr:
        return share * torque - drag if drag else share * torque

    formula = demand.to_regulator * motion.barrel_speed / motion.regulator_speed
    text = "Частка моменту заводного барабана, що доходить до регулятора"
    share = sheet.step("surplus_share", "k_рег", formula, "", text)
    least = sheet.step(
        "regulator_min_torque",
        "M_рег1",
        net(spring.least - demand.reduced),
        "Н·мм",
        "Найменший момент на валу регулятора",
        "Регулятору лишається та частина моменту пружини, якої не забирає навантаження. "
        "Найменший і найбільший моменти на його валу",
    )
    if least.value <= 0:
        raise NoDesignError(
            f"у кінці роботи пружина дає {spring.least.format(3)} і не долає опору; із "
            f"запасом потрібно {demand.required.format(3)}"
        )
    fall = share * (spring.most - spring.least)
    largest = least + fall
    if lightest:
        largest = net(spring.most - demand.reduced * lightest / demand.load)
    text = "Найбільший момент на валу регулятора"
    most = sheet.step("regulator_max_torque", "M_рег2", largest, "Н·мм", text, "")
    return Surplus(share, least, most, fall)
