"""The mass and weight of a moving assembly of turned and bought parts."""

from dataclasses import replace

from mechgen.content.text import Text, joined, lowered
from mechgen.formula import PI, Expr, Var, evaluate, total
from mechgen.methods.constants import gravity
from mechgen.sheet import (
    BadValueError,
    Inputs,
    Range,
    Sheet,
    Table,
    flag,
    listing,
    method,
    quantity,
    record,
    say,
    words,
)
from mechgen.typeset.symbols import indexed


class Cylinder(Inputs):
    """A solid cylinder, or a hole."""

    diameter: Var = quantity("d", "мм", "Діаметр")
    length: Var = quantity("l", "мм", "Довжина")


class Part(Inputs):
    """A moving part, given by its mass or by its shape."""

    name: str = words("Назва деталі")
    mass: Var | None = quantity("m", "кг", "Відома маса", default=None)
    solids: tuple[Cylinder, ...] | None = listing(
        record(Cylinder), "Циліндричні ділянки", default=None, most=8
    )
    holes: tuple[Cylinder, ...] | None = listing(record(Cylinder), "Отвори", default=None, most=8)
    density: Var | None = quantity("rho", "кг/м³", "Густина матеріалу деталі", default=None)


class Given(Inputs):
    parts: tuple[Part, ...] = listing(
        record(Part),
        "Деталі: відома маса mass або ділянки solids і отвори holes",
        most=30,
        example=[
            {
                "name": "Столик",
                "solids": [{"diameter": "60 мм", "length": "55 мм"}],
                "holes": [{"diameter": "30 мм", "length": "40 мм"}],
            },
            {"name": "Датчик", "mass": "0,15 кг"},
        ],
    )
    density: Var = quantity(
        "rho", "кг/м³", "Густина матеріалу", default="7800 кг/м³", reason="для сталі"
    )
    brief: bool = flag("Стислий запис: без прикладу обчислення маси деталі", default="ні")


@method(
    "Маса рухомих частин",
    Given,
    keywords=("рухома маса",),
    main=("mass", "weight"),
    valid=tuple(
        Range(name, least="10 кг/м³", most="23000 кг/м³", why="матеріалів такої густини немає")
        for name in ("density", "parts.density")
    ),
)
def moving_mass(sheet: Sheet, given: Given) -> None:
    masses, rows, worked = [], [], given.brief
    with sheet.aside() as example:
        for number, part in enumerate(given.parts, 1):
            with sheet.hidden(worked):
                masses.append(_part_mass(sheet, part, number, part.density or given.density))
            worked |= part.solids is not None
            symbol = say("{m:symbol}", m=masses[-1])
            rows.append((part.name, _sizes(part.solids), _sizes(part.holes), symbol, masses[-1]))
    head = (
        "Деталь",
        say("Ділянки $d$×$l$, мм"),
        say("Отвори $d$×$l$, мм"),
        "Позначення",
        "Маса, кг",
    )
    known = (*masses, given.density) if given.brief and given.density.formula else tuple(masses)
    table = replace(Table.of("Маси рухомих деталей", head, rows), introduces=known)
    sheet.show("Розміри й маси всіх деталей наведено в таблиці {ref}.", table)
    for block in example:
        sheet.add(block)
    mass = sheet.step("mass", "m", total(list[Expr](masses)), "кг", "Маса рухомих частин")
    sheet.step("weight", "F_g", mass * gravity(sheet), "Н", "Вага рухомих частин")


def _part_mass(sheet: Sheet, part: Part, number: int, density: Var) -> Var:
    name, text = f"mass_{number}", f"Маса деталі «{part.name}»"
    if part.mass is not None and part.typed <= {"name", "mass"}:
        sheet.publish(name, mass := part.mass.named(part.mass.symbol, text))
        return mass
    if part.mass is not None or part.solids is None:
        raise BadValueError(
            f"для деталі «{part.name}» задайте або лише масу mass, або ділянки solids.", "parts"
        )
    pieces = [(piece, "ділянки") for piece in part.solids]
    pieces += [(piece, "отвору") for piece in part.holes or ()]
    terms = []
    for place, (piece, kind) in enumerate(pieces, 1):
        term = (
            piece.diameter.named(indexed("d", place), f"Діаметр {kind}") ** 2
        ) * piece.length.named(indexed("l", place), f"Довжина {kind}")
        terms.append(term if place <= len(part.solids) else -term)
    widest = max(piece.diameter.value for piece in part.solids)
    if evaluate(total(terms)) <= 0 or any(h.diameter.value >= widest for h in part.holes or ()):
        raise BadValueError(f"отвори деталі «{part.name}» більші за неї саму.", "parts")
    lead = say(
        "Точену деталь поділяємо на циліндри й віднімаємо отвори. Наприклад, {name} має масу",
        name=lowered(part.name),
    )
    return sheet.step(
        name, indexed("m", number), density * (PI / 4) * total(terms), "кг", text, lead
    )


def _sizes(pieces: tuple[Cylinder, ...] | None) -> Text | None:
    if pieces is None:
        return None
    return joined((say("{d:number}×{l:number}", d=p.diameter, l=p.length) for p in pieces), "; ")
