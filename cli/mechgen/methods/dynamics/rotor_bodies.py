"""One simple body of a rotor: its sizes, its mass and its moment of inertia."""

import math

from mechgen.content.text import lowered
from mechgen.formula import PI, Expr, Var, evaluate, sqrt, total
from mechgen.sheet import (
    BadValueError,
    Inputs,
    Sheet,
    count,
    flag,
    option,
    quantity,
    say,
    words,
)
from mechgen.values import value_class

SHAPES = {"cylinder": "циліндр", "cone": "конус", "sphere": "куля", "block": "брусок"}
# A typed mass that differs more than this from the mass of the typed sizes is a likely slip.
MASS_MISMATCH = 0.05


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


def write_body(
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
