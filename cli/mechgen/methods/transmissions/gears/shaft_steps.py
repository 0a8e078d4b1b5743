"""The write-up of a train's shafts: strength, stiffness, and then their supports."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechgen.content.blocks import Step
from mechgen.content.text import as_text
from mechgen.formula import Expr, Var, evaluate, total
from mechgen.methods.parts.beam import bending_stress, least_diameter
from mechgen.methods.transmissions.gears.assembly import Assembly, TrainInputs
from mechgen.methods.transmissions.gears.bearing_steps import write_bearings, write_bushes
from mechgen.methods.transmissions.gears.shaft_figure import write_diagrams
from mechgen.methods.transmissions.gears.shaft_loads import (
    Bent,
    GuessedScheme,
    RealScheme,
    Scheme,
    WrittenShaft,
    write_real_scheme,
)
from mechgen.methods.transmissions.gears.shaft_sag import write_stiffness
from mechgen.methods.transmissions.gears.shaft_sizes import seat_diameter
from mechgen.methods.transmissions.gears.shaft_table import write_table
from mechgen.methods.transmissions.gears.shafts import Shaft
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet
from mechgen.units import roman

__all__ = ["WrittenShaft", "write_shafts"]

_REAL_SCHEME = (
    "Вал розглядаємо як ступінчасту балку на двох опорах, за його дійсними розмірами. Із запасом "
    "вважаємо, що всі поперечні сили лежать в одній площині й напрямлені найнесприятливіше."
)
_GUESSED_SCHEME = (
    "Вал розглядаємо як балку на двох опорах. Із запасом вважаємо, що всі поперечні сили лежать в "
    "одній площині й прикладені {}."
)


def write_shafts(
    sheet: Sheet,
    given: TrainInputs,
    assembly: Assembly,
    speeds: Sequence[Var],
    pairs: Sequence[PairStress],
    burdens: Mapping[int, Expr],
    axial: Var | None = None,
    input_torque: Var | None = None,
    core: Var | None = None,
    thin_ends: Mapping[int, Var] | None = None,
) -> list[WrittenShaft]:
    """From the second shaft on; a body's own input shaft is checked too, under `input_torque`.

    `burdens` are forces across a shaft, by its number; `axial` is the force along the last,
    and `core` the root diameter of a screw that is cut on it. `thin_ends` are the diameters that
    some shafts have in their bushes, by number.
    """
    sized = [*filter(None, [assembly.input_shaft]), *assembly.shafts]
    torques = {n: pair.torque for n, pair in enumerate(pairs, 2)}
    if input_torque:
        torques[1] = input_torque

    def write(sheet: Sheet, shaft: Shaft) -> WrittenShaft:
        n = shaft.load.number
        loads = pairs[max(n - 2, 0) : n], burdens.get(n), torques[n], speeds[n - 1]
        own = core if shaft is sized[-1] else None
        written = _write_shaft(sheet.scope(f"shaft{n}", roman(n)), given, shaft, *loads, own)
        return replace(written, thin_ends=thin_ends.get(n)) if thin_ends else written

    with sheet.hidden():
        shafts = [write(sheet, shaft) for shaft in sized]
    several, worst = len(shafts) > 1, max(shafts, key=lambda one: one.stress.value)
    where = "посередині між опорами"
    if worst.sized.load.overhung:
        where = "на консолі, удвічі коротшій за відстань між опорами"
    sheet.text(
        "{scheme} {which} вал {name}.",
        scheme=_REAL_SCHEME if assembly.reducer else _GUESSED_SCHEME.format(where),
        which="Найбільш напруженим є" if several else "Розраховуємо",
        name=roman(worst.number),
    )
    if not all(one.load.torque for one in sized):
        sheet.text("Вал паразитного колеса не скручується: момент передають самі зубці.")
    if not sheet.record.draft:
        worst = write(sheet, worst.sized)
        shafts = [worst if one.number == worst.number else one for one in shafts]
    text = "Умова міцності валів" if several else "Умова міцності вала"
    sheet.check("shaft_strength", worst.stress <= given.allowable_shaft_stress, text)
    if not sheet.record.draft:
        write_diagrams(sheet, worst, torques[worst.number])
        if worst.reaction not in (worst.force, *worst.reactions):
            lead = "За найгіршого для опор напряму сил на одну з них припадає сила"
            sheet.add(
                Step(worst.reaction, as_text(lead if worst.reactions else worst.reaction.text))
            )
    if several and not sheet.record.draft:
        write_table(sheet, given, shafts)
    if assembly.reducer:
        write_stiffness(sheet, given, shafts, pairs)
    if plain := [one for one in shafts if not one.sized.bearing]:
        write_bushes(sheet, given, plain)
    if rolling := [one for one in shafts if one.sized.bearing]:
        write_bearings(sheet, given, rolling, axial)
    if assembly.cramped and not assembly.reducer:
        sheet.warn(
            "За прийнятих модулів деталям тісно: вал товщий за свою шестерню, зачіпає сусіднє "
            "колесо або не лишає місця для опори. Це місце треба перевірити на кресленику."
        )
    return [one for one in shafts if one.number > 1]


def _write_shaft(
    sheet: Sheet,
    given: TrainInputs,
    shaft: Shaft,
    pairs: Sequence[PairStress],
    burden: Expr | None,
    torque: Var,
    speed: Var,
    core: Var | None,
) -> WrittenShaft:
    acting = _write_forces(sheet, shaft, pairs, burden)
    force = _write_whole_force(sheet, shaft, list(acting.values()))
    scheme: Scheme
    if shaft.beam:
        journal, forces = _choose_journal(sheet, given, shaft), list(acting.values())
        seat = seat_diameter(sheet, shaft.load.number, shaft.body)
        scheme = write_real_scheme(
            sheet, shaft.beam, acting, [*filter(None, [core]), journal, seat]
        )
    else:
        scheme, forces = _write_guessed_scheme(sheet, given, shaft), [force]
        journal = scheme.diameter
    bent, reactions = scheme.bent(sheet, forces, torque), []
    if not shaft.load.torque and bent.bending is not None:
        bent = replace(bent, torque=None)
    if isinstance(scheme, RealScheme) and not (sheet.record.hidden or sheet.record.draft):
        reactions = scheme.write_reactions(sheet, forces)
        _state_section(sheet, bent)
        if bent.bending is not None:
            shorter = scheme.moment_from(reactions, forces, sheet["section"])
            bent = replace(bent, bending=bent.bending if shorter is None else shorter)
    bent, moment = _write_moments(sheet, bent)
    formula = least_diameter(moment, given.allowable_shaft_stress)
    with sheet.hidden(shaft.beam is not None):
        least = sheet.step("min_diameter", "d_min", formula, "мм", "Найменший діаметр за міцністю")
    if not shaft.beam:
        sheet.accept("diameter", journal, _why_journal(given, shaft))
    formula = bending_stress(moment, bent.diameter)
    if bent.moduli:
        bent = bent.with_written_moduli(sheet)
        formula = bent.stress
        if isinstance(scheme, RealScheme) and reactions:
            scheme.worked = bent
    theory = "Напруження у валу за третьою теорією міцності"
    stress = sheet.step("stress", "sigma", formula, "МПа", "Напруження у валу", theory)
    reaction = _larger_reaction(sheet, scheme.reaction(forces), force, reactions)
    return WrittenShaft(
        *(shaft, speed, scheme, forces, force, acting.get("burden")),
        *(least, journal, stress, reaction, reactions),
    )


def _write_forces(
    sheet: Sheet, shaft: Shaft, pairs: Sequence[PairStress], burden: Expr | None
) -> dict[str, Var]:
    """By the keys of `PLACES`. A burden that is a variable keeps its own symbol."""
    roles = ["pinion"] if shaft.load.number == 1 else ["wheel", "pinion"]
    forces = {role: pair.normal_force for role, pair in zip(roles, pairs, strict=False)}
    if isinstance(burden, Var):
        forces["burden"] = burden
    elif burden is not None:
        text = "Сила на робочих деталях вала"
        forces["burden"] = sheet.step(f"force{len(forces) + 1}", "F_дет", burden, "Н", text)
    for n, force in enumerate(forces.values(), 1):
        sheet.publish(f"force{n}", force)
    return forces


def _write_whole_force(sheet: Sheet, shaft: Shaft, forces: list[Var]) -> Var:
    if not forces[1:]:
        sheet.publish("force", forces[0])
        return forces[0]
    with sheet.hidden(shaft.beam is not None):
        text = f"Поперечна сила на валу {roman(shaft.load.number)}"
        return sheet.step("force", "F", total(list[Expr](forces)), "Н", text)


def _write_guessed_scheme(sheet: Sheet, given: TrainInputs, shaft: Shaft) -> GuessedScheme:
    load = shaft.load
    span = sheet.constant("span", "l", load.span, "мм", "Відстань між опорами")
    basis = "орієнтовно, за шириною вінців і опор із проміжками між ними"
    if given.shaft_span or load.overhung:
        basis = "за завданням" if given.shaft_span else "за довжиною втулки, у якій вони стоять"
    if not given.shaft_span:
        sheet.unverified("відстані між опорами валів (оцінка)")
    sheet.state(f"Відстань між опорами {{span}} приймаємо {basis}.", span=span)
    diameter = sheet.constant("diameter", "d", shaft.diameter, "мм", "Діаметр вала")
    return GuessedScheme(span, diameter, load.overhung)


def _state_section(sheet: Sheet, bent: Bent) -> None:
    assert bent.at
    words = "Напруження найбільше в перерізі на відстані {at}. За креслеником тут діаметр {d}"
    if bent.notch[1:]:
        words += " і шпонковий паз за ГОСТ 23360 завширшки {size0} та завглибшки {size1}"
    elif bent.notch:
        words += " і отвір під штифт {size0}"
    if bent.bending is None or bent.torque is None:
        words += f"; {'згину' if bent.bending is None else 'кручення'} немає"
    sizes = {f"size{k}": size for k, size in enumerate(bent.notch)}
    sheet.state(words + ".", at=bent.at, d=bent.diameter, **sizes)


def _write_moments(sheet: Sheet, bent: Bent) -> tuple[Bent, Var]:
    """The section with its bending moment written, and its equivalent moment."""
    if bent.bending is None:
        sheet.constant("bending_moment", "M_зг", 0, "Н·мм", "Згинальний момент")
    else:
        text = "Згинальний момент у небезпечному перерізі" if bent.at else "Згинальний момент"
        bending = sheet.step("bending_moment", "M_зг", bent.bending, "Н·мм", text)
        bent = replace(bent, bending=bending)
    if isinstance(lone := bent.moment, Var):
        sheet.publish("equivalent_moment", lone)
        return bent, lone
    with sheet.hidden(bent.moduli is not None):
        text = "Еквівалентний момент"
        return bent, sheet.step("equivalent_moment", "M_екв", bent.moment, "Н·мм", text)


def _larger_reaction(sheet: Sheet, formula: Expr, force: Var, reactions: Sequence[Var]) -> Var:
    """One of the diagram's, unless an overhung force that is turned the other way gives more."""
    if formula is force:
        return force
    if same := [one for one in reactions if math.isclose(one.value, evaluate(formula))]:
        return same[0]
    with sheet.hidden():
        return sheet.step("support_load", "R_max", formula, "Н", "Сила на більш навантаженій опорі")


def _choose_journal(sheet: Sheet, given: TrainInputs, shaft: Shaft) -> Var:
    why = _why_journal(given, shaft)
    return sheet.choose("diameter", "d", shaft.diameter, "мм", "Діаметр цапф вала", why)


def _why_journal(given: TrainInputs, shaft: Shaft) -> str:
    if shaft.pinned:
        return "за завданням"
    series = "із ряду отворів підшипників" if shaft.bearing else "під стандартну розвертку"
    least = given.min_shaft_diameter.to("мм")
    if shaft.diameter < least - 1e-9:
        return f"{series}: товщий вал за заданих розмірів деталей не вміщується"
    if shaft.diameter <= least + 1e-9:
        assumed = given.min_shaft_diameter.assumed
        return f"{series}: тонший {'важко точно обробити' if assumed else 'не дозволяє завдання'}"
    if shaft.beam:
        jam = " за робочого навантаження й заклинювання" if shaft.load.blocked.torque else ""
        return f"{series} з огляду на жорсткість і міцність{jam}"
    if shaft.load.blocked.torque:
        return f"{series} з огляду на заклинювання виходу"
    return series
