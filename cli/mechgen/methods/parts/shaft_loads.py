"""The loads on a shaft: the reactions of its supports and its bending moments."""

import math
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Paragraph
from mechgen.content.text import as_text
from mechgen.figures.shaft_diagram import ShaftPlane, shaft_diagram
from mechgen.formula import Expr, Var, absolute, evaluate, sqrt, symbol, total
from mechgen.methods.parts.beam import Beam, PointLoad
from mechgen.methods.parts.shaft_inputs import PLANES, Given
from mechgen.sheet import BadValueError, Figure, Sheet, Table, say
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class

# In metres: places closer than this are one.
NEAR = 1e-9
SUPPORTS = {1: "А", 2: "Б"}
_AXES = {"vertical": "y", "horizontal": "z"}
_WITHIN = {"vertical": "у вертикальній площині", "horizontal": "у горизонтальній площині"}


@value_class
class Load:
    """What bends the shaft at one place; `moment` includes the couple of an axial force."""

    at: Var
    force: Var | None
    moment: Var | None
    plane: str


@value_class
class Plane:
    """The loads of one plane; `axis` is its index in symbols, empty if it is the only one."""

    name: str
    axis: str
    loads: tuple[Load, ...]
    beam: Beam

    @property
    def within(self) -> str:
        return f" {_WITHIN[self.name]}" if self.axis else ""

    def marked(self, name: str) -> str:
        return f"{name}_{self.axis}" if self.axis else name


def write_loads(sheet: Sheet, given: Given) -> list[Plane]:
    """Up to the reactions."""
    loads = _write_couples(sheet, given)
    planes = _planes(given, loads)
    if not given.brief and len(loads) > 2:
        _show_loads(sheet, loads)
    _write_reactions(sheet, given, planes)
    if pushes := [one.axial_force for one in given.loads if one.axial_force]:
        support = SUPPORTS[int(given.fixed_support)]
        sheet.add(
            Paragraph((f"Осьове навантаження сприймає опора {support}.",), (given.fixed_support,))
        )
        text = f"Осьова реакція опори {support}"
        # Forces that all point one way add up to the greatest one along the shaft, found later.
        with sheet.hidden(len(pushes) == 1 or all(one.value > 0 for one in pushes)):
            sheet.step("axial_reaction", "R_x", -total(list[Expr](pushes)), "Н", text)
    return planes


def _write_couples(sheet: Sheet, given: Given) -> tuple[Load, ...]:
    loads = []
    for number, one in enumerate(given.loads, 1):
        if not (one.force or one.moment or one.axial_force):
            raise BadValueError(
                "кожному навантаженню потрібна сила force, момент moment або axial_force.", "loads"
            )
        moment = one.moment
        if one.radius:
            if one.axial_force is None:
                raise BadValueError("плече radius задають разом з axial_force.", "loads")
            couple = -(one.axial_force * one.radius)
            formula, text = moment + couple if moment else couple, "Момент від осьової сили"
            lead = "Осьова сила, прикладена не на осі вала, створює пару сил із моментом"
            unit = moment_unit(abs(evaluate(formula)))
            moment = sheet.step(f"couple{number}", f"M_a{number}", formula, unit, text, lead)
            sheet.publish(f"couple{number}", moment.shown_in("Н·м"))
        if one.force or moment:
            loads.append(Load(one.at, one.force, moment, one.plane))
    if not loads:
        raise BadValueError("задайте хоча б одну поперечну силу force, нехай і нульову.", "loads")
    return tuple(loads)


def axial_force_at(given: Given, at: float) -> float:
    """The larger of the forces on the two sides of a section, in newtons and without its sign."""
    pushes = [(one.at.value, one.axial_force.value) for one in given.loads if one.axial_force]
    held = given.supports[int(given.fixed_support) - 1].value
    pushes.append((held, -math.fsum(force for _, force in pushes)))
    return max(
        abs(math.fsum(force for place, force in pushes if place < at + side))
        for side in (-NEAR, NEAR)
    )


def bending_at(planes: list[Plane], at: float) -> float:
    """The larger of the moments on the two sides of a section."""
    return max(_bending(planes, (at, after)) for after in (False, True))


def _planes(given: Given, bending: tuple[Load, ...]) -> list[Plane]:
    first, second = (support.value for support in given.supports)
    if math.isclose(first, second, abs_tol=1e-7):
        raise BadValueError("опори мають стояти в різних точках.", "supports")
    used = [name for name in PLANES if any(load.plane == name for load in bending)]
    planes = []
    for name in used:
        loads = tuple(load for load in bending if load.plane == name)
        points = tuple(
            PointLoad(one.at.value, *(var.value if var else 0 for var in (one.force, one.moment)))
            for one in loads
        )
        axis = _AXES[name] if len(used) > 1 else ""
        planes.append(Plane(name, axis, loads, Beam((first, second), points)))
    return planes


def _show_loads(sheet: Sheet, loads: tuple[Load, ...]) -> None:
    values = [[var for var in (load.at, load.force, load.moment) if var] for load in loads]
    cells = [
        (as_text(load.at), as_text(acting[1:]), PLANES[load.plane])
        for load, acting in zip(loads, values, strict=True)
    ]
    table = Table.of("Навантаження вала", ("Координата", "Сила або момент", "Площина"), cells)
    introduced = replace(table, introduces=tuple(var for row in values for var in row))
    sheet.show("Навантаження вала наведено в таблиці {ref}.", introduced)


def _write_reactions(sheet: Sheet, given: Given, planes: list[Plane]) -> None:
    first, second = given.supports
    span = sheet.step("span", "l", second - first, "мм", "Відстань між опорами")
    for plane in planes:
        about_second = [f.force * (f.at - second) for f in plane.loads if f.force]
        about_first = [f.force * (first - f.at) for f in plane.loads if f.force]
        couples = [load.moment for load in plane.loads if load.moment]
        lead = f"Реакції опор{plane.within} знаходимо з рівнянь моментів відносно кожної з опор"
        sums = [*about_second, *couples], [*about_first, *(-couple for couple in couples)]
        for number, terms in enumerate(sums, 1):
            # A long sum cannot break above one fraction bar.
            formula = total(terms) / span if len(terms) < 3 else total(t / span for t in terms)
            name, letter = plane.marked(f"reaction_{number}"), plane.marked(f"R_{SUPPORTS[number]}")
            text = f"Реакція опори {SUPPORTS[number]}{plane.within}"
            sheet.step(name, letter, formula, "Н", text, lead if number == 1 else "")
    if len(planes) > 1:
        for number, support in SUPPORTS.items():
            parts = (sheet[plane.marked(f"reaction_{number}")] ** 2 for plane in planes)
            text, lead = (
                f"Повна реакція опори {support}",
                "Повні реакції опор" if number == 1 else "",
            )
            sheet.step(f"reaction_{number}", f"R_{support}", sqrt(total(parts)), "Н", text, lead)
    heavier = max(sheet["reaction_1"], sheet["reaction_2"], key=lambda var: abs(var.value))
    if heavier.value >= 0:
        sheet.publish("max_reaction", heavier)
    else:
        sheet.step("max_reaction", "R_max", absolute(heavier), "Н", "Найбільша реакція опори")


def _sections(planes: list[Plane]) -> list[tuple[float, bool]]:
    """Where the diagram breaks: under each load and support, and on both sides of a couple."""
    loads = [load for plane in planes for load in plane.beam.balanced]
    return sorted({(one.at, False) for one in loads} | {(m.at, True) for m in loads if m.couple})


def _bending(planes: list[Plane], section: tuple[float, bool]) -> float:
    return math.hypot(*(plane.beam.moment(section[0], after=section[1]) for plane in planes))


def moment_unit(newton_metres: float) -> str:
    return "Н·м" if newton_metres >= 1 else "Н·мм"


def write_moment(sheet: Sheet, given: Given, planes: list[Plane]) -> Var:
    sections = _sections(planes)
    worst = max(sections, key=partial(_bending, planes))
    # A torque shares the unit of the bending moment only where the two are added.
    added = given.torque and not any(one.axial_force for one in given.loads)
    unit = moment_unit(
        max(_bending(planes, worst), given.torque.value if given.torque and added else 0)
    )
    places = [*given.supports, *(load.at for load in given.loads)]
    place = next(var for var in places if var.value == worst[0])
    sheet.publish("critical_section", place)
    if not given.brief:
        _show_diagram(sheet, given, planes, sections, unit)
    lead = say("Найбільше вал згинається в перерізі з координатою {x}. Момент у ньому", x=place)
    parts = [
        (plane, formula)
        for plane in planes
        if (formula := _moment_formula(sheet, given, plane, place, worst[1])) is not None
    ]
    text = "Найбільший згинальний момент"
    if not _bending(planes, worst):
        sheet.text("Навантаження прикладено над опорами, тому вал не згинається.")
        return sheet.constant("max_bending_moment", "M_зг", 0, unit, text)
    if len(parts) == 1:
        formula = parts[0][1] if evaluate(parts[0][1]) > 0 else absolute(parts[0][1])
        return sheet.step("max_bending_moment", "M_зг", formula, unit, text, lead)
    moments = [
        sheet.step(
            plane.marked("bending_moment"),
            plane.marked("M_зг"),
            formula,
            unit,
            f"Згинальний момент{plane.within}",
            (*lead, " в обох площинах") if plane is planes[0] else "",
        )
        for plane, formula in parts
    ]
    return sheet.step(
        "max_bending_moment",
        "M_зг",
        sqrt(total(m**2 for m in moments)),
        unit,
        text,
        "Повний момент",
    )


def _moment_formula(
    sheet: Sheet, given: Given, plane: Plane, place: Var, after: bool
) -> Expr | None:
    """The moment of what lies on one side of the section: the side with fewer loads."""
    forces = [(load.at, load.force) for load in plane.loads if load.force]
    forces += [(at, sheet[plane.marked(f"reaction_{n}")]) for n, at in enumerate(given.supports, 1)]
    left = [force * (place - at) for at, force in forces if at.value < place.value]
    right = [force * (at - place) for at, force in forces if at.value > place.value]
    for load in plane.loads:
        if load.moment and (
            load.at.value < place.value or (after and load.at.value == place.value)
        ):
            left.append(-load.moment)
        elif load.moment:
            right.append(load.moment)
    terms = min(left, right, key=len)
    return total(terms) if terms else None


def _show_diagram(
    sheet: Sheet, given: Given, planes: list[Plane], sections: list[tuple[float, bool]], unit: str
) -> None:
    scale = 1 if unit == "Н·м" else 1e3
    turned = given.torque.origin.unit.text if given.torque else ""
    twist = _twist(given, sections, turned)
    moments = "епюри згинальних і крутних моментів" if twist else "епюри згинальних моментів"
    views = [
        ShaftPlane(
            f"{PLANES[plane.name].capitalize()} площина" if plane.axis else "",
            say("{m:symbol}, {unit}", m=symbol(plane.marked("M_зг")), unit=unit),
            [(one.at.to("мм"), one.force) for one in plane.loads if one.force],
            [(one.at.to("мм"), one.moment) for one in plane.loads if one.moment],
            [
                (at * MM_PER_M, sheet[plane.marked(f"reaction_{number}")])
                for number, at in enumerate(plane.beam.supports, 1)
            ],
            [(at * MM_PER_M, plane.beam.moment(at, after=after) * scale) for at, after in sections],
            twist if plane is planes[-1] else None,
            twist_axis=say("{m:symbol}, {unit}", m=given.torque, unit=turned) if twist else (),
        )
        for plane in planes
    ]
    sheet.show(
        "Розрахункову схему вала з дійсними напрямами сил та {moments} наведено на рисунку {ref}.",
        Figure("Розрахункова схема вала та епюри моментів", partial(shaft_diagram, views)),
        moments=moments,
    )


def _twist(
    given: Given, sections: list[tuple[float, bool]], unit: str
) -> tuple[float, float, float] | None:
    """The torque between the places of the scheme that enclose the stretch where it acts."""
    if not (given.torque and given.torque.value):
        return None
    places = [at for at, _ in sections]
    ends = sorted(one.value for one in given.torque_between or ()) or (places[0], places[-1])
    start = max((at for at in places if at <= ends[0] + NEAR), default=places[0])
    end = min((at for at in places if at >= ends[1] - NEAR), default=places[-1])
    return start * MM_PER_M, end * MM_PER_M, given.torque.to(unit)
