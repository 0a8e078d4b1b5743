"""A capacitive displacement sensor of two round plates: its curve, sensitivity and edge effect."""

from collections.abc import Sequence
from functools import partial

from mechgen.figures.capacitor import capacitor_scheme
from mechgen.figures.plot import Curve, line_plot
from mechgen.formula import PI, Expr, Num, Var, between, ln, pi_of
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    flag,
    listing,
    method,
    quantity,
    say,
)
from mechgen.units.factors import PF_PER_F, UM_PER_M

VACUUM_PF_PER_M = 8.854
# Kirchhoff's formula is within 1 % up to this ratio of the gap to the diameter, and 5 % up to
# the next; both were found against a numerical solution of the field.
ACCURATE_GAP, WIDEST_GAP = 0.05, 0.15
POINTS = 101


class Given(Inputs):
    diameter: Var = quantity("D", "мм", "Діаметр обкладок", example="50 мм")
    min_gap: Var = quantity("x_min", "мм", "Найменша відстань між обкладками", example="0,05 мм")
    max_gap: Var = quantity("x_max", "мм", "Найбільша відстань між обкладками", example="0,35 мм")
    permittivity: Var = quantity(
        "epsilon_r",
        "",
        "Відносна діелектрична проникність середовища",
        least=1,
        default=1,
        reason="для повітря",
    )
    guard_ring: bool = flag("Чи є охоронне кільце, що усуває крайовий ефект", default="ні")
    stray: Var | None = quantity("C_п", "пФ", "Паразитна ємність", least=0, default=None)
    gap: Var | None = quantity("x_0", "мм", "Відстань у робочій точці", default=None)
    other_diameters: tuple[Var, ...] | None = listing(
        quantity("D", "мм", "Діаметр"), "Інші діаметри для графіка", default=None, most=3
    )
    least_sensitivity: Var | None = quantity(
        "[S]", "пФ/мкм", "Найменша потрібна чутливість", default=None, example="0,1 пФ/мкм"
    )
    brief: bool = flag("Стислий запис: без середньої чутливості й частки поправки", default="ні")


def plate_capacitance(permittivity: Num, diameter: Num, gap: Num) -> Num:
    return permittivity * pi_of(gap) * diameter**2 / (4 * gap)


def edge_capacitance(permittivity: Num, diameter: Num, gap: Num) -> Num:
    """Kirchhoff's correction for the field around the rims of two thin discs."""
    return permittivity * diameter / 2 * (ln(8 * pi_of(gap) * diameter / gap) - 1)


def _own(guarded: bool, permittivity: Num, diameter: Num, gap: Num) -> Num:
    plates = plate_capacitance(permittivity, diameter, gap)
    return plates if guarded else plates + edge_capacitance(permittivity, diameter, gap)


@method(
    "Характеристика ємнісного датчика",
    Given,
    keywords=("ємнісний датчик", "градуювальна характеристика"),
    main=("max_capacitance", "min_capacitance", "min_sensitivity", "nonlinearity"),
    valid=(
        Range(
            "relative_gap",
            most=ACCURATE_GAP,
            why="похибка формул плоского конденсатора сягає кількох відсотків",
        ),
        Range(
            "min_gap",
            least="5 мкм",
            why="така відстань порівнянна з непаралельністю й шорсткістю обкладок",
        ),
        Range("diameter", most="500 мм", why="більших обкладок не виготовити досить плоскими"),
        Range("permittivity", most=100, why="рідин і газів із такою проникністю немає"),
    ),
    omits=("електричну міцність проміжку", "вплив перекосу обкладок"),
)
def capacitive_sensor(sheet: Sheet, given: Given) -> None:
    _check_gaps(sheet, given)
    sizes = given.diameter, given.min_gap, given.max_gap
    sheet.show(
        "Датчик — це плоский конденсатор, одна обкладка якого рухається разом із вимірювальним "
        "стрижнем (рисунок {ref}).",
        Figure(
            "Розрахункова схема ємнісного датчика",
            lambda: capacitor_scheme(*sizes, fringe=not given.guard_ring),
            "1 — рухома обкладка; 2 — нерухома обкладка",
        ),
    )
    vacuum = sheet.constant("vacuum", "epsilon_0", VACUUM_PF_PER_M, "пФ/м", "Електрична стала")
    medium = vacuum * given.permittivity
    sheet.step("medium", "epsilon", medium, "пФ/м", "Діелектрична проникність середовища")
    _write_capacitances(sheet, given)
    _write_sensitivity(sheet, given)
    _write_curve(sheet, given)
    sheet.conclude(
        "На ході {x:value} ємність датчика змінюється від {high:value} до {low:value}; найменша "
        "чутливість — {s:value.3}.",
        x=sheet["travel"],
        high=sheet["max_capacitance"],
        low=sheet["min_capacitance"],
        s=sheet["min_sensitivity"],
    )


def _check_gaps(sheet: Sheet, given: Given) -> None:
    if (given.max_gap <= given.min_gap).ok:
        raise BadValueError("найбільша відстань має перевищувати найменшу.", "max_gap")
    if given.gap is not None and not between(given.min_gap, given.gap, given.max_gap).ok:
        raise BadValueError("робоча точка має лежати між min_gap і max_gap.", "gap")
    narrowest = min(size.value for size in (given.diameter, *(given.other_diameters or ())))
    if given.max_gap.value > WIDEST_GAP * narrowest:
        raise BadValueError(
            "формули плоского конденсатора придатні, доки відстань не перевищує 15 % діаметра.",
            "max_gap",
        )
    relative = given.max_gap.value / given.diameter.value
    sheet.computed("relative_gap", "x_max/D", relative, "", "Відносна відстань між обкладками")


def _capacitance(sheet: Sheet, given: Given, gap: Var) -> Expr:
    medium: Expr = sheet["medium"]
    own = _own(given.guard_ring, medium, given.diameter, gap)
    return own if given.stray is None else own + given.stray


def _write_capacitances(sheet: Sheet, given: Given) -> None:
    lead = (
        "Охоронне кільце робить поле між обкладками однорідним."
        if given.guard_ring
        else "Біля країв поле виходить за межі обкладок, тому до ємності однорідного поля "
        "додаємо поправку Кірхгофа для двох тонких дисків."
    )
    sheet.text("{lead}", lead=lead)
    points = [
        ("max_capacitance", "C_max", given.min_gap, "Найбільша ємність"),
        ("min_capacitance", "C_min", given.max_gap, "Найменша ємність"),
    ]
    if given.gap is not None:
        points.append(("capacitance", "C_0", given.gap, "Ємність у робочій точці"))
    for name, letter, gap, text in points:
        sheet.step(name, letter, _capacitance(sheet, given, gap), "пФ", text)
    if not given.guard_ring:
        ratio = 2 * given.max_gap / (PI * given.diameter)
        share = ratio * (ln(8 * PI * given.diameter / given.max_gap) - 1)
        lead = "Частка крайової поправки відносно ємності однорідного поля найбільша в кінці ходу"
        with sheet.hidden(given.brief):
            sheet.step("edge_share", "delta_кр", share, "%", "Частка крайової поправки", lead)


def _slope(sheet: Sheet, given: Given, gap: Var) -> Expr:
    """The fall of the capacitance for a unit of travel."""
    plates = PI * given.diameter**2 / (4 * gap**2)
    return sheet["medium"] * (plates if given.guard_ring else plates + given.diameter / (2 * gap))


def _write_sensitivity(sheet: Sheet, given: Given) -> None:
    travel = sheet.step("travel", "L", given.max_gap - given.min_gap, "мкм", "Діапазон переміщень")
    span = sheet["max_capacitance"] - sheet["min_capacitance"]
    with sheet.hidden(given.brief):
        sheet.step("mean_sensitivity", "S_сер", span / travel, "пФ/мкм", "Середня чутливість")
    least = sheet.step(
        "min_sensitivity",
        "S_min",
        _slope(sheet, given, given.max_gap),
        "пФ/мкм",
        "Найменша чутливість",
        "Чутливість — це модуль похідної ємності за відстанню. Найменша вона в кінці ходу",
    )
    if given.least_sensitivity is not None:
        advice = "Потрібні більші обкладки або менша відстань між ними."
        enough = least >= given.least_sensitivity
        sheet.check("sensitivity", enough, "Умова достатньої чутливості датчика", advice)


def _curve(sheet: Sheet, given: Given, diameter: Var) -> Curve:
    """Picofarads against micrometres."""
    low, step = given.min_gap.value, sheet["travel"].value / (POINTS - 1)
    gaps = [low + step * point for point in range(POINTS)]
    stray, medium = given.stray.value if given.stray else 0, sheet["medium"].value
    farads = [_own(given.guard_ring, medium, diameter.value, gap) + stray for gap in gaps]
    label = say("{d}", d=diameter.named("D")) if given.other_diameters else ""
    return Curve([gap * UM_PER_M for gap in gaps], [value * PF_PER_F for value in farads], label)


def _bow(values: Sequence[float]) -> float:
    """The greatest distance from the chord, in per cent of the span."""
    first, span, last = values[0], values[-1] - values[0], len(values) - 1
    return 100 * max(abs((y - first) / span - point / last) for point, y in enumerate(values))


def _write_curve(sheet: Sheet, given: Given) -> None:
    curves = [_curve(sheet, given, d) for d in (given.diameter, *(given.other_diameters or ()))]
    direct = sheet.computed("nonlinearity", "gamma_C", _bow(curves[0].ys), "%", "Нелінійність")
    bow = round(_bow([1 / value for value in curves[0].ys]), 9)
    inverse = sheet.computed("inverse_nonlinearity", "gamma_1/C", bow, "%", "Нелінійність 1/C")
    sheet.show(
        "Градуювальну характеристику побудовано на рисунку {ref}. Від прямої, проведеної через "
        "її кінці, вона відхиляється на {direct:value.3} діапазону, а величина, обернена до "
        "ємності, — на {inverse:value.3}.",
        Figure(
            "Залежність ємності датчика від відстані між обкладками",
            partial(line_plot, say("Відстань $x$, мкм"), say("Ємність $C$, пФ"), curves),
        ),
        direct=direct,
        inverse=inverse,
    )
    if given.other_diameters:
        sheet.text(
            "Для порівняння там само показано криві для обкладок іншого діаметра ({sizes}): що "
            "менші обкладки, то нижча чутливість.",
            sizes=", ".join(size.format() for size in given.other_diameters),
        )
