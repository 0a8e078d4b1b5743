"""Mass and moment of inertia of a rotor made of simple bodies."""

import math
from dataclasses import replace

from mechgen.content.text import lowered
from mechgen.figures.rotor import Ring, rotor_section
from mechgen.figures.shares import share_words
from mechgen.formula import PI, Expr, Var, evaluate, sqrt, total
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    Table,
    count,
    flag,
    listing,
    method,
    option,
    quantity,
    record,
    say,
    words,
)
from mechgen.values import value_class

SHAPES = {"cylinder": "циліндр", "cone": "конус", "sphere": "куля", "block": "брусок"}
# A typed mass that differs more than this from the mass of the typed sizes is a likely slip.
MASS_MISMATCH = 0.05
MOST_DRAWN = 12
NO_SUCH_MATERIAL = "конструкційних матеріалів із такою густиною немає"


class Part(Inputs):
    name: str = words("Назва деталі", default="Деталь")
    shape: str = option("Форма", SHAPES, default="cylinder")
    diameter: Var | None = quantity("D", "мм", "Зовнішній діаметр", default=None)
    bore: Var | None = quantity("d", "мм", "Діаметр отвору", least=0, default=None)
    length: Var | None = quantity("h", "мм", "Розмір уздовж осі", default=None)
    width: Var | None = quantity("a", "мм", "Довжина бруска впоперек осі", default=None)
    depth: Var | None = quantity("b", "мм", "Ширина бруска впоперек осі", default=None)
    mass: Var | None = quantity("m", "кг", "Маса деталі", default=None)
    density: Var | None = quantity("rho", "кг/м³", "Густина", default=None, usual=(10, 23_000))
    inertia: Var | None = quantity("J_C", "кг·м²", "Власний момент інерції", default=None)
    count: Var | None = count("N", "Кількість деталей", most=10_000, default=None)
    offset: Var | None = quantity(
        "e", "мм", "Відстань від осі обертання до центра мас", least=0, default=None
    )
    position: Var | None = quantity(
        "z", "мм", "Координата нижнього торця на ескізі", above=None, default=None
    )
    hole: bool = flag("Чи це порожнина, яку віднімають", default="ні")


class Given(Inputs):
    parts: tuple[Part, ...] = listing(
        record(Part),
        "Деталі ротора",
        most=30,
        example=[
            {"name": "Диск", "diameter": "174 мм", "bore": "8 мм", "length": "14 мм", "count": 2},
            {"name": "Маточина", "diameter": "40 мм", "bore": "8 мм", "length": "20 мм"},
        ],
    )
    density: Var = quantity(
        "rho",
        "кг/м³",
        "Густина матеріалу",
        default="7800 кг/м³",
        usual=(10, 23_000),
        reason="для сталі",
    )
    speed: Var | None = quantity("omega", "рад/с", "Кутова швидкість", default=None)
    brief: bool = flag("Стислий запис: без радіуса інерції", default="ні")


@value_class
class Body:
    """One piece of a part, with what had to be worked out."""

    part: Part
    mass: Var
    inertia: Var
    diameter: Var | None
    length: Var | None

    @property
    def pieces(self) -> int:
        return int(self.part.count or 1) * (-1 if self.part.hole else 1)

    @property
    def reach(self) -> float:
        """How far from the axis it extends, in metres; by its inertia if it has no sizes."""
        part = self.part
        offset = part.offset.value if part.offset else 0.0
        if part.width and part.depth:
            return offset + math.hypot(part.width.value, part.depth.value) / 2
        if self.diameter:
            return offset + self.diameter.value / 2
        return math.sqrt(self.inertia.value / self.mass.value)


@method(
    "Розрахунок моменту інерції ротора",
    Given,
    keywords=("момент інерції",),
    main=("mass", "inertia"),
    valid=(
        Range(
            "rim_speed",
            most="100 м/с",
            why="у сталевому ободі відцентрові напруження вже перевищують 75 МПа, "
            "тому ротор треба перевірити на міцність",
        ),
        Range("density", "10 кг/м³", "23000 кг/м³", NO_SUCH_MATERIAL),
        Range("parts.density", "10 кг/м³", "23000 кг/м³", NO_SUCH_MATERIAL),
    ),
)
def rotor_inertia(sheet: Sheet, given: Given) -> None:
    if len(given.parts) > 1:
        sheet.text(
            "Поділяємо ротор на тіла простої форми; індекс величини — це номер тіла $j$. "
            "Однотипні обчислення наводимо один раз."
        )
    shown: set[object] = set()
    alone = len(given.parts) == 1 and given.parts[0].count is None
    bodies = [
        _body(sheet, number, part, given.density, shown, alone=alone)
        for number, part in enumerate(given.parts, 1)
    ]
    masses = _signed_sum(bodies, [body.mass for body in bodies])
    inertias = _signed_sum(bodies, [body.inertia for body in bodies])
    if evaluate(masses) <= 0 or evaluate(inertias) <= 0:
        raise BadValueError("порожнини забирають більше, ніж дають самі деталі.", "parts")
    if len(bodies) > 1:
        _write_table(sheet, bodies, evaluate(inertias))
    _write_section(sheet, bodies)
    if alone:
        sheet.publish("mass", mass := bodies[0].mass)
        sheet.publish("inertia", inertia := bodies[0].inertia)
    else:
        mass = sheet.step("mass", "m", masses, "кг", "Маса ротора")
        inertia = sheet.step("inertia", "J", inertias, "кг·м²", "Момент інерції ротора")
    with sheet.hidden(given.brief):
        sheet.step("gyration_radius", "r_ін", sqrt(inertia / mass), "мм", "Радіус інерції")
    if given.speed is not None:
        sheet.step("energy", "W", inertia * given.speed**2 / 2, "Дж", "Кінетична енергія ротора")
        rim = given.speed.value * max(body.reach for body in bodies)
        sheet.computed("rim_speed", "v", rim, "м/с", "Найбільша колова швидкість")
    sheet.conclude(
        "Маса ротора становить {m:value}, його момент інерції — {j:value}.", m=mass, j=inertia
    )


def _refuse(part: Part, message: str) -> BadValueError:
    return BadValueError(f"деталь «{part.name}»: {message}", "parts")


def _validate(part: Part) -> None:
    foreign = {"block": {"diameter", "bore"}, "cone": {"bore"}, "sphere": {"length"}}
    extra = foreign.get(part.shape, set()) | (
        {"width", "depth"} if part.shape != "block" else set()
    )
    if wrong := sorted(extra & part.typed):
        raise _refuse(part, f"форма «{SHAPES[part.shape]}» не має розміру {wrong[0]}.")
    if part.bore and part.diameter and part.bore.value >= part.diameter.value:
        raise _refuse(part, "отвір bore має бути меншим за зовнішній діаметр.")
    if part.shape == "block" and not (part.width and part.depth):
        raise _refuse(part, "для бруска потрібні розміри width і depth.")


def _squares(part: Part, diameter: Var, sign: int) -> Expr:
    """D² ± d²."""
    if not (part.bore and part.bore.value):
        return diameter**2
    return diameter**2 + part.bore**2 if sign > 0 else diameter**2 - part.bore**2


def _mass_of_sizes(part: Part, density: Var) -> Expr | None:
    d, h = part.diameter, part.length
    if part.width and part.depth and h:
        return density * part.width * part.depth * h
    if d and part.shape == "sphere":
        return PI * density * (d**3 - part.bore**3 if part.bore else d**3) / 6
    if d and h:
        return PI * density * h * _squares(part, d, -1) / (12 if part.shape == "cone" else 4)
    return None


def _own_inertia(part: Part, mass: Var, d: Var | None) -> Expr | None:
    """About the axis through the body's own centre of mass."""
    if part.inertia:
        return part.inertia
    if part.width and part.depth:
        return mass * (part.width**2 + part.depth**2) / 12
    if d is None:
        return None
    if part.shape == "sphere" and (bore := part.bore):
        return mass * (d**5 - bore**5) / (10 * (d**3 - bore**3))
    if part.shape == "cylinder":
        return mass * _squares(part, d, 1) / 8
    return mass * d**2 / 10 if part.shape == "sphere" else 3 * mass * d**2 / 40


def _body(
    sheet: Sheet, number: int, part: Part, common: Var, shown: set[object], *, alone: bool
) -> Body:
    _validate(part)
    hollow, shifted = (bool(size and size.value) for size in (part.bore, part.offset))

    def step(name: str, letter: str, formula: Expr, unit: str, text: str, *kind: object) -> Var:
        if alone:
            return sheet.step(f"{name}_{number}", letter, formula, unit, text)
        kind = (name, part.shape, hollow, *kind)
        lead = say("Його {what}", what=lowered(text))
        if number not in shown:
            lead = say("Тіло {n} — {name}. {lead}", n=number, name=lowered(part.name), lead=lead)
        with sheet.hidden(kind in shown):
            if kind not in shown:
                shown.update((kind, number))
            what = f"{text} тіла {number}"
            return sheet.step(f"{name}_{number}", f"{letter}_{number}", formula, unit, what, lead)

    density = part.density if part.density and part.density.origin is not common.origin else common
    diameter, length = part.diameter, part.length
    mass, by_sizes = part.mass, _mass_of_sizes(part, density)
    if mass is None:
        if by_sizes is None:
            raise _refuse(part, "задайте масу mass або всі розміри (diameter і length).")
        mass = step("mass", "m", by_sizes, "кг", "Маса")
    elif by_sizes is not None:
        if part.density and abs(evaluate(by_sizes) / mass.value - 1) > MASS_MISMATCH:
            sheet.warn(
                "За розмірами й густиною тіло «{name}» має масу {sized:.3} кг, а задано "
                "{typed:value}; у розрахунку використано задану масу.",
                name=part.name,
                sized=evaluate(by_sizes),
                typed=mass,
            )
    elif part.shape == "cylinder" and length and not part.inertia:
        squared = 4 * mass / (PI * density * length)
        formula = sqrt(squared + part.bore**2 if part.bore else squared)
        diameter = step("diameter", "D", formula, "мм", "Діаметр")
    elif part.shape == "cylinder" and diameter and part.density:
        formula = 4 * mass / (PI * density * _squares(part, diameter, -1))
        length = step("length", "h", formula, "мм", "Висота")
    sheet.publish(f"mass_{number}", mass)
    own = _own_inertia(part, mass, diameter)
    terms = [own] if own else []
    if part.offset and shifted:
        terms.append(mass * part.offset**2)
    if not terms:
        raise _refuse(part, "задайте діаметр diameter або власний момент інерції inertia.")
    text = "Момент інерції (за теоремою Гюйгенса — Штейнера)" if shifted else "Момент інерції"
    inertia = step("inertia", "J", total(terms), "кг·м²", text, shifted, type(own))
    return Body(part, mass, inertia, diameter, length)


def _signed_sum(bodies: list[Body], values: list[Var]) -> Expr:
    terms = []
    for body, value in zip(bodies, values, strict=True):
        term = body.part.count * value if body.part.count else value
        terms.append(-term if body.part.hole else term)
    return total(terms)


def _write_table(sheet: Sheet, bodies: list[Body], whole: float) -> None:
    columns: list[tuple[str, list[Var | None]]] = [
        ("$D$, мм", [body.diameter for body in bodies]),
        ("$d$, мм", [body.part.bore for body in bodies]),
        ("$a$, мм", [body.part.width for body in bodies]),
        ("$b$, мм", [body.part.depth for body in bodies]),
        ("$h$, мм", [body.length for body in bodies]),
        ("$e$, мм", [body.part.offset for body in bodies]),
        ("$m_j$, кг", [body.mass for body in bodies]),
        ("$J_j$, кг·м²", [body.inertia for body in bodies]),
    ]
    columns = [(head, cells) for head, cells in columns if any(cells)]
    rows = [
        (
            index + 1,
            body.part.name + (" (порожнина)" if body.part.hole else ""),
            abs(body.pieces),
            *(cells[index] for _, cells in columns),
            share_words(body.pieces * body.inertia.value / whole),
        )
        for index, body in enumerate(bodies)
    ]
    head = (say("$j$"), "Тіло", say("$N_j$"), *(say(head) for head, _ in columns), "Частка, %")
    known = [var for body in bodies for var in (body.mass, body.inertia, body.part.count) if var]
    sheet.show(
        "Розміри, масу й момент інерції кожного тіла, кількість $N_j$ однакових тіл та їхню частку "
        "в моменті інерції ротора наведено в таблиці {ref}.",
        replace(Table.of("Складові частини ротора", head, rows), introduces=tuple(known)),
    )


def _write_section(sheet: Sheet, bodies: list[Body]) -> None:
    """A section needs coaxial cylinders of known height, and the place of at least one."""
    if not any(body.part.position for body in bodies):
        return
    rings, left_out, top = [], [], 0.0
    for number, body in enumerate(bodies, 1):
        part = body.part
        plain = (
            part.shape == "cylinder" and not part.hole and not (part.offset and part.offset.value)
        )
        if not (plain and body.diameter and body.length) or body.pieces > MOST_DRAWN:
            left_out.append(f"«{part.name}»")
            continue
        bottom = part.position.to("мм") if part.position else top
        bore = part.bore.to("мм") if part.bore else 0
        ring = Ring(number, body.diameter.to("мм"), bore, bottom, body.length.to("мм"), body.pieces)
        rings.append(ring)
        top = ring.top
    if rings:
        names = (f"{r.number} — {bodies[r.number - 1].part.name.lower()}" for r in rings)
        figure = Figure("Осьовий переріз ротора", lambda: rotor_section(rings), "; ".join(names))
        rest = (
            f" (крім {'тіл' if left_out[1:] else 'тіла'} {', '.join(left_out)})" if left_out else ""
        )
        sheet.show("Ротор{rest} у масштабі показано на рисунку {ref}.", figure, rest=rest)
