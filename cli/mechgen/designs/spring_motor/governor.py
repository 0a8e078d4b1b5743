"""A centrifugal brake governor: weights that rub a fixed drum above a set speed."""

import math
from functools import partial

from mechgen.designs.clockwork.going_train import Surplus
from mechgen.designs.clockwork.rounding import normal, two_digits
from mechgen.figures.clockwork import governor_curve
from mechgen.formula import PI, Expr, Var, cbrt, equal, evaluate, number, product, sqrt, symbol
from mechgen.sheet import Figure, Inputs, NoDesignError, Sheet, count, quantity
from mechgen.values import value_class

# Of the drum's radius: where a weight's centre is, and how large a weight then fits.
CENTRE, WEIGHT = 0.7, 0.6
MASS_RESERVE = 1.15
# Rounding adds up to a tenth to the mass, and the drum's radius goes as its fifth root.
ROUNDING_ROOM = 1.02
SMALLEST_DRUM = 5
TOUCH = "Кутова швидкість, за якої колодки торкаються чашки"


class GovernorInputs(Inputs):
    governor_speed: Var | None = quantity(
        "n'_I", "об/хв", "Бажана частота обертання регулятора", least=100, most=10_000, default=None
    )
    weights: Var = count(
        "z_г",
        "Кількість тягарців",
        least=2,
        most=4,
        default=2,
        reason="щоб регулятор був зрівноважений",
    )
    brake_friction: Var = quantity(
        "f_г",
        "",
        "Коефіцієнт тертя колодки об чашку",
        least=0.02,
        most=1,
        default=0.2,
        reason="орієнтовно для сухого тертя",
    )
    governor_drag: Var = quantity(
        "M_хх",
        "Н·мм",
        "Момент холостого ходу регулятора",
        least=0,
        default="0,01 Н·мм",
        reason="орієнтовно, на тертя в опорах і об повітря",
    )
    weight_density: Var = quantity(
        "rho_т", "кг/м³", "Густина тягарців", default="7850 кг/м³", reason="для сталі"
    )
    brake_radius: Var | None = quantity("r_ч", "мм", "Радіус гальмівної чашки", default=None)
    weight_mass: Var | None = quantity("m_т", "г", "Маса тягарця", default=None)


@value_class
class Weights:
    """One weight, the distance of its `centre` from the axis, and the radius of the `drum`."""

    mass: Var
    diameter: Var
    centre: Var
    drum: Var


@value_class
class Governor:
    """It brakes from the speed `touch` on with `gain`, and stays between `slow` and `fast`."""

    weights: Weights
    gain: Var
    aim: Var
    touch: Var
    slow: Var
    fast: Var


def write_governor(
    sheet: Sheet, given: GovernorInputs, surplus: Surplus, aim: Var, tolerance: Var, density: Var
) -> Governor:
    """Holds `aim` under any torque between the two that the spring leaves for it."""
    low, high = surplus.least, surplus.most
    z, f = given.weights, given.brake_friction
    if not {"brake_friction", "governor_drag"} <= given.typed:
        sheet.unverified("коефіцієнт тертя колодок і момент холостого ходу регулятора")
    letters: list[Expr] = [
        z,
        f,
        symbol("m_т", "Маса тягарця"),
        symbol("r_т", "Відстань від осі до центра мас тягарця"),
        symbol("r_ч", "Радіус гальмівної чашки"),
    ]
    squares = symbol("omega", "Кутова швидкість регулятора") ** 2
    squares -= symbol("omega_0", TOUCH) ** 2
    sheet.equation(
        equal(symbol("M_г"), product([*letters, squares])),
        "Колодки притискає до чашки надлишок відцентрової сили над силою пружин. Гальмівний момент",
    )
    window = sheet.step(
        "speed_window",
        "Omega",
        4 * tolerance * aim**2,
        "рад²/с²",
        "Допустима різниця квадратів швидкостей",
        "Швидкість може відхилятися від номінальної в обидва боки, тому квадрати її найбільшого й "
        "найменшого значень можуть різнитися на величину",
    )
    needed = (high - low) / (z * f * window)
    if evaluate(braking := high / (z * f * aim**2)) > evaluate(needed):
        sheet.text("Допуск широкий, тому масу тягарців визначає не він, а найбільший момент.")
        needed = braking
    weights = _write_sizes(sheet, given, needed, density)
    mass, centre, radius = weights.mass, weights.centre, weights.drum
    gain = sheet.step(
        "brake_factor", "B", z * f * mass * centre * radius, "г·мм²", "Гальмівний коефіцієнт"
    )
    square = aim**2 - (low + high) / (2 * gain)
    if evaluate(square) <= 0:
        raise NoDesignError("тягарці залегкі, щоб загальмувати пружину на заданій швидкості")
    touch = sheet.step(
        "contact_speed",
        "omega_0",
        sqrt(square),
        "рад/с",
        TOUCH,
        "Налаштовуємо регулятор на номінальну швидкість за середнього моменту. Швидкість дотику"
        " колодок",
    )
    sheet.step(
        "governor_spring_force",
        "F_0",
        mass * centre * touch**2,
        "Н",
        "Сила, з якою пружина регулятора має утримувати тягарець у мить дотику",
    )
    slow = sheet.step(
        "least_governor_speed",
        "omega_1",
        sqrt(touch**2 + low / gain),
        "рад/с",
        "Найменша швидкість регулятора",
        "За найменшого моменту регулятор має швидкість",
    )
    with sheet.hidden():
        formula, text = sqrt(touch**2 + high / gain), "Найбільша швидкість регулятора"
        fast = sheet.step("most_governor_speed", "omega_2", formula, "рад/с", text)
    sheet.state(
        "За найбільшого моменту {high:symbol} формула {slow:ref} дає швидкість {fast}.",
        high=high,
        slow=slow,
        fast=fast,
    )
    text = "Найбільше відхилення швидкості"
    lead = f"За такого налаштування швидкість більше відхиляється вниз, ніж угору. {text}"
    error = sheet.step("speed_error", "delta", 1 - slow / aim, "%", text, lead)
    sheet.check("speed", error <= tolerance, "Умова сталості швидкості", "Потрібні важчі тягарці.")
    with sheet.hidden():
        sheet.step("brake_power", "P_г", high * fast, "Вт", "Найбільша потужність тертя в чашці")
    draw = partial(governor_curve, gain.si, touch.si, slow.si, fast.si)
    sheet.show(
        "Робочу ділянку характеристики регулятора показано на рисунку {ref}.",
        Figure("Характеристика відцентрового регулятора", draw),
    )
    return Governor(weights, gain, aim, touch, slow, fast)


def _write_sizes(sheet: Sheet, given: GovernorInputs, needed: Expr, density: Var) -> Weights:
    """`needed` is the least product of a weight's mass and the two radii."""
    least = sheet.step(
        "min_weight_moment",
        "A",
        needed,
        "г·мм²",
        "Найменший добуток маси тягарця на обидва радіуси",
        "Звідси найменший добуток маси тягарця на обидва радіуси",
    )
    reserve = sheet.constant(
        "mass_reserve",
        "k_m",
        MASS_RESERVE,
        "",
        "Коефіцієнт запасу маси",
        reason="на розкид тертя колодок",
    )
    fitting = sheet.step(
        "min_brake_radius",
        "r'_ч",
        ROUNDING_ROOM
        * (4 * reserve * least / (PI * density * CENTRE * number(WEIGHT) ** 3)) ** 0.2,
        "мм",
        "Найменший радіус чашки, у яку вміщаються тягарці",
        "Тягарець — циліндр, висота якого дорівнює діаметру. Його центр розміщуємо на 0,7 радіуса "
        "чашки, тож до стінки лишається 0,3 радіуса, і діаметр тягарця не може перевищувати 0,6 "
        "радіуса. Найменший радіус чашки (множник 1,02 лишає місце на округлення маси)",
    )
    wanted, text = fitting.number, "Радіус гальмівної чашки"
    radius = normal(sheet, "brake_radius", "r_ч", wanted, text, given.brake_radius, SMALLEST_DRUM)
    text = "Відстань від осі до центра мас тягарця"
    centre = sheet.step("weight_radius", "r_т", CENTRE * radius, "мм", text)
    formula = reserve * least / (centre * radius)
    lightest = sheet.step("min_weight_mass", "m'_т", formula, "г", "Потрібна маса тягарця")
    if given.weight_mass:
        mass = sheet.accept("weight_mass", given.weight_mass, "за завданням")
    else:
        grams = two_digits(lightest.number, math.ceil)
        mass = sheet.choose("weight_mass", "m_т", grams, "г", "Маса тягарця", "з округленням угору")
    formula = cbrt(4 * mass / (PI * density))
    size = sheet.step("weight_diameter", "d_т", formula, "мм", "Діаметр тягарця")
    advice = "Потрібна більша чашка."
    sheet.check("weight_fit", size <= WEIGHT * radius, "Умова розміщення тягарців", advice)
    return Weights(mass, size, centre, radius)
