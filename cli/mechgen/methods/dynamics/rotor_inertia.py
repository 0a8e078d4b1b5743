"""Mass and moment of inertia of a rotor made of simple bodies."""

from dataclasses import replace

from mechgen.figures.rotor import Ring, rotor_section
from mechgen.figures.shares import share_words
from mechgen.formula import Expr, Var, evaluate, sqrt, total
from mechgen.methods.dynamics.rotor_bodies import Body, Part, write_body
from mechgen.sheet import (
    BadValueError,
    Figure,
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
)

MOST_DRAWN = 12
NO_SUCH_MATERIAL = "конструкційних матеріалів із такою густиною немає"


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
        write_body(sheet, number, part, given.density, shown, alone=alone)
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
