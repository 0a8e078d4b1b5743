"""A straight leaf spring of constant section: its sizes, or a check of given ones."""

import math

from mechgen.catalog.sizes import normal_size
from mechgen.figures.leaf import leaf_scheme
from mechgen.formula import Expr, Var, absolute, cbrt, number
from mechgen.methods.choices import accept_size
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    method,
    option,
    quantity,
)

# The linear theory of bending is within a few per cent up to this deflection over length.
LINEAR_LIMIT = 0.2


class Given(Inputs):
    force: Var = quantity("F", "Н", "Робоча сила", example="10 Н", usual=(1e-3, 1e5))
    deflection: Var | None = quantity("y", "мм", "Потрібний прогин", default=None, example="5 мм")
    width: Var = quantity("b", "мм", "Ширина пружини", example="10 мм")
    thickness: Var | None = quantity("h", "мм", "Товщина пружини", default=None, usual=(0.01, 50))
    length: Var | None = quantity("l", "мм", "Робоча довжина", default=None, usual=(1, 3000))
    leaves: Var = count("n", "Кількість пружин, що разом сприймають силу", most=100, default=1)
    end: str = option(
        "Рухомий кінець пружини",
        {"free": "вільний", "guided": "переміщується без повороту"},
        default="free",
    )
    elastic_modulus: Var = quantity(
        "E", "МПа", "Модуль пружності", default="210000 МПа", reason="для сталі"
    )
    allowable_stress: Var | None = quantity(
        "[sigma]", "МПа", "Допустиме напруження згину", default=None, usual=(10, 3000)
    )
    ultimate_strength: Var = quantity(
        "sigma_в",
        "МПа",
        "Границя міцності",
        default="1570 МПа",
        reason="для загартованої пружинної сталі",
    )
    safety_factor: Var = quantity(
        "S",
        "",
        "Коефіцієнт запасу міцності",
        least=1,
        default=4,
        reason="щоб пружина зберігала свою характеристику",
    )
    deflection_tolerance: Var = quantity(
        "[delta]",
        "%",
        "Допустиме відхилення прогину",
        most=100,
        default="10 %",
        reason="на округлення розмірів",
    )


@method(
    "Розрахунок плоскої пружини",
    Given,
    keywords=("плоска пружина",),
    main=("slenderness", "min_thickness", "thickness", "length", "stress", "rate"),
    valid=(
        Range("length_ratio", least=5, why="таку коротку пружину не можна вважати балкою"),
        Range(
            "width", most="length", why="така широка пружина працює як пластина, і вона жорсткіша"
        ),
        Range(
            "thickness", least="0,02 мм", most="30 мм", why="пружинної стрічки такої товщини немає"
        ),
        Range("length", most="2 м", why="власну вагу такої пружини не враховано"),
        Range(
            "allowable_stress", most="1600 МПа", why="таких напружень пружинні сталі не витримують"
        ),
    ),
    omits=("втомну міцність",),
)
def leaf_spring(sheet: Sheet, given: Given) -> None:
    guided = given.end == "guided"
    sheet.text(
        "Пружину розглядаємо як балку сталого прямокутного перерізу, один кінець якої "
        "затиснуто, а другий {end}.",
        end="переміщується, не повертаючись" if guided else "вільний і навантажений силою",
    )
    if not given.allowable_stress and given.ultimate_strength.assumed:
        sheet.unverified("границя міцності сталі плоскої пружини")
    allowable, force = _allowable(sheet, given), given.force
    if int(given.leaves) > 1:
        force = sheet.step("leaf_force", "F_1", force / given.leaves, "Н", "Сила на одну пружину")
    # In y = c·F·l³/(E·b·h³) and σ = k·F·l/(b·h²), c and k are 4 and 6, or 1 and 3 if guided.
    bending, moment = (force, 3 * force) if guided else (4 * force, 6 * force)
    if given.deflection is not None:
        _write_sizes(sheet, given, given.deflection, bending, moment, allowable)
    elif given.thickness is None or given.length is None:
        raise BadValueError(
            "задайте прогин deflection або обидва розміри: thickness і length.", "deflection"
        )
    elif "deflection_tolerance" in given.typed:
        raise BadValueError("допуск задають разом із прогином deflection.", "deflection_tolerance")
    b, h, length = given.width, sheet["thickness"], sheet["length"]
    stress = sheet.step(
        "stress", "sigma", moment * length / (b * h**2), "МПа", "Напруження згину в місці кріплення"
    )
    advice = "Потрібна ширша пружина або довша й товща за того самого прогину."
    sheet.check("strength", stress <= allowable, "Умова міцності плоскої пружини", advice)
    travel = sheet.step(
        "actual_deflection",
        "y_д",
        bending * length**3 / (given.elastic_modulus * b * h**3),
        "мм",
        "Дійсний прогин",
    )
    _check_deflection(sheet, given, travel)
    with sheet.hidden():
        sheet.step("length_ratio", "l_h", length / h, "", "Відношення довжини до товщини")
    rate = sheet.step("rate", "k", given.force / travel, "Н/мм", "Жорсткість")
    figure = Figure(
        "Розрахункова схема плоскої пружини",
        lambda: leaf_scheme(force, travel, length, b, h, guided=guided),
    )
    sheet.show("Пружину з прийнятими розмірами показано на рисунку {ref}.", figure)
    sheet.conclude(
        "Плоска пружина {l:number}×{b:number}×{h:value} за сили {f:value} прогинається на "
        "{y:value.3}; жорсткість становить {c:value.3}.",
        l=length.shown_in("мм"),
        b=b.shown_in("мм"),
        h=h.shown_in("мм"),
        f=force,
        y=travel,
        c=rate,
    )


def _allowable(sheet: Sheet, given: Given) -> Var:
    if given.allowable_stress is None:
        formula = given.ultimate_strength / given.safety_factor
        return sheet.step(
            "allowable_stress", "[sigma]", formula, "МПа", "Допустиме напруження згину"
        )
    if given.typed & {"ultimate_strength", "safety_factor"}:
        raise BadValueError(
            "задайте або допустиме напруження, або ultimate_strength і safety_factor.",
            "allowable_stress",
        )
    return given.allowable_stress


def _write_sizes(
    sheet: Sheet, given: Given, deflection: Var, bending: Expr, moment: Expr, allowable: Var
) -> None:
    slenderness = sheet.step(
        "slenderness",
        "lambda",
        cbrt(given.width * given.elastic_modulus * deflection / bending),
        "",
        "Відношення довжини до товщини",
        "Потрібний прогин визначає відношення довжини пружини до її товщини",
    )
    least = sheet.step(
        "min_thickness",
        "h_min",
        moment * slenderness / (given.width * allowable),
        "мм",
        "Найменша товщина за умовою міцності",
    )
    if given.thickness is None and given.length is None:
        # The extra per cent is for the length, which is then rounded down.
        linear = 1.01 * deflection.to("мм") / (LINEAR_LIMIT * slenderness.value)
        size = normal_size(max(least.number, linear), "Ra20")
        why = (
            "; тонша пружина була б закороткою для такого прогину" if linear > least.number else ""
        )
        accept_size(sheet, "thickness", "h", size, "Товщина пружини", why)
    if given.length is None:
        formula = slenderness * sheet["thickness"]
        exact = sheet.step("exact_length", "l'", formula, "мм", "Розрахункова довжина")
        basis = "з округленням у бік зменшення напружень"
        sheet.choose("length", "l", _rounded(exact.number, -1), "мм", "Робоча довжина", basis)
    elif given.thickness is None:
        formula = given.length / slenderness
        exact = sheet.step("exact_thickness", "h'", formula, "мм", "Товщина за заданої довжини")
        basis = "з округленням у бік зменшення напружень"
        sheet.choose("thickness", "h", _rounded(exact.number, 1), "мм", "Товщина пружини", basis)


def _rounded(size: float, side: int) -> float:
    """To three significant digits, up for `side` 1 and down for −1."""
    step = 10.0 ** (math.floor(math.log10(size)) - 2)
    return round(side * math.ceil(side * size / step - 1e-9) * step, 12)


def _check_deflection(sheet: Sheet, given: Given, travel: Var) -> None:
    if given.deflection and (
        (given.thickness and given.length) or not given.deflection_tolerance.assumed
    ):
        miss = absolute(travel - given.deflection) / given.deflection
        error = sheet.step(
            "deflection_error", "delta", miss, "%", "Відхилення від потрібного прогину"
        )
        advice = "Змініть довжину або товщину пружини."
        sheet.check("stiffness", error <= given.deflection_tolerance, "Умова жорсткості", advice)
    sheet.text("Лінійна теорія згину досить точна, поки прогин не перевищує 0,2 довжини.")
    sheet.check(
        "small_deflection",
        travel / sheet["length"] <= number(LINEAR_LIMIT),
        "Умова застосовності формул для малих прогинів",
        "Потрібна довша й товща пружина.",
    )
    if (sheet["thickness"] >= given.width).ok:
        sheet.warn("Товщина пружини не менша за ширину: її варто зробити ширшою.")
