"""The barrel that gives a mainspring room for its turns, and the key that winds it."""

import math

from mechgen.designs.clockwork.mainspring import Spring, SpringInputs
from mechgen.designs.clockwork.rounding import normal
from mechgen.formula import PI, Expr, Var, between, evaluate, sqrt
from mechgen.sheet import NoDesignError, Sheet
from mechgen.values import value_class

ARBOR_THICKNESSES = 15
# In millimetres: fingers cannot hold a smaller one.
SMALLEST_KEY = 20


@value_class
class Barrel:
    """Its inner sizes, the radius of its `arbor`, and the torque at the end of `winding`."""

    arbor: Var
    radius: Var
    diameter: Var
    winding: Var


def write_barrel(sheet: Sheet, given: SpringInputs, spring: Spring, journal: Var) -> Barrel:
    """`journal` is the least diameter of any shaft."""
    h, length, turns = spring.thickness, spring.length, spring.turns
    sheet.unverified("найменший радіус заводного валика й сила пальців на ключі")
    text = "Найменший радіус валика"
    lead = (
        "На тонкому валику внутрішній виток ламається, тому радіус валика має становити "
        "щонайменше 15 товщин стрічки"
    )
    least = sheet.step("min_arbor_radius", "r'", ARBOR_THICKNESSES * h, "мм", text, lead).number
    text, floor = "Радіус заводного валика", round(0.6 * journal.number, 2)
    why = "щоб валик був товщим за свої цапфи"
    r = normal(sheet, "arbor_radius", "r", least, text, given.arbor_radius, floor, why)
    area = length * h / PI
    tight = sheet.step(
        "wound_coils",
        "w_з",
        (sqrt(r**2 + area) - r) / h,
        "",
        "Кількість витків, щільно навитих на валик",
    )
    if tight.value <= turns.value + 1:
        raise NoDesignError("стрічка закоротка для потрібної кількості обертів барабана")
    radius = _write_radius(sheet, given, spring, r**2 + area, tight - turns - 1)
    loose = sheet.step(
        "run_down_coils",
        "w_с",
        (radius - sqrt(radius**2 - area)) / h,
        "",
        "Кількість витків спущеної пружини",
    )
    whole = sheet.step(
        "barrel_capacity", "N_б", tight - loose, "", "Найбільша можлива кількість обертів барабана"
    )
    sheet.check("barrel_turns", whole >= turns, "Умова запасу обертів", "Потрібен більший барабан.")
    free = sheet.step(
        "free_coils",
        "w_0",
        tight - spring.wound,
        "",
        "Кількість витків пружини у вільному стані",
        "Щоб заведена пружина була закручена на потрібний кут, у вільному стані, поза барабаном, "
        "вона повинна мати стільки витків",
    )
    advice = "Потрібна довша стрічка, тонший валик або більше відношення моментів."
    sheet.check(
        "free_coils",
        free >= 0,
        "Умова досяжності потрібного кута закручування",
        advice,
        implied=True,
    )
    diameter = sheet.step(
        "barrel_diameter", "D_б", 2 * radius, "мм", "Внутрішній діаметр заводного барабана"
    )
    if given.max_barrel:
        sheet.check(
            "barrel_size",
            diameter <= given.max_barrel,
            "Умова розміщення барабана в заданому діаметрі",
        )
    return Barrel(r, radius, diameter, _write_key(sheet, given, spring, r))


def _write_radius(
    sheet: Sheet, given: SpringInputs, spring: Spring, tight: Expr, coils: Expr
) -> Var:
    """`tight` is the square of the wound spring's outer radius."""
    ring = sheet.step(
        "coil_ring",
        "s",
        spring.thickness * coils,
        "мм",
        "Допустима товщина пакета спущених витків",
        "З кожним обертом барабана витків меншає на один; ще один оберт залишаємо в запасі. "
        "Допустима товщина пакета витків, що лягли на стінку барабана",
    )
    formula = ring / 2 + spring.length * spring.thickness / (2 * PI * ring)
    least = sheet.step(
        "min_barrel_radius",
        "R'",
        formula,
        "мм",
        "Найменший радіус барабана, у якому стрічка утворить такий пакет",
    )
    text = "Внутрішній радіус барабана"
    radius = normal(sheet, "barrel_radius", "R", least.number, text, given.barrel_radius, 1)
    if radius.value**2 <= evaluate(tight):
        raise NoDesignError(
            f"пружина не вміщається в барабан радіусом {radius.format()}, їй треба "
            f"{least.format(3)}"
        )
    return radius


def _write_key(sheet: Sheet, given: SpringInputs, spring: Spring, arbor: Var) -> Var:
    torque = sheet.step(
        "winding_torque",
        "M_кл",
        spring.rate * spring.wound / spring.quality,
        "Н·мм",
        "Момент на ключі",
        "Під час заведення тертя між витками додається до пружного моменту. Момент на ключі",
    )
    formula = torque / given.key_force
    least = sheet.step("min_key_span", "l'", formula, "мм", "Найменший розмах ключа")
    floor = max(math.ceil(4 * arbor.number), SMALLEST_KEY)
    text, why = "Розмах ключа", "бо менший ключ незручно тримати"
    span = normal(sheet, "key_span", "l_кл", least.number, text, given.key_span, floor, why)
    advice = "Потрібен інший ключ або заведення через понижувальну передачу."
    fits = (
        between(least, span, given.max_key_span) if given.key_span else span <= given.max_key_span
    )
    # A key of an everyday size needs no proof that a hand can hold it.
    small = not given.key_span and 2 * span.value <= given.max_key_span.value
    sheet.check("key", fits, "Умова заведення вручну", advice, implied=small)
    return torque
