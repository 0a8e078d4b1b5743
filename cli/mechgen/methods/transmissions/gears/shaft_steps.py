"""The write-up of a train's shafts: strength, stiffness, and then their supports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechgen.formula import Expr, Var, cos, total
from mechgen.methods.parts.beam import bending_stress, least_diameter
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.bearing_steps import write_bearings, write_bushes
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.real_beam import SAG_SHARE
from mechgen.methods.transmissions.gears.shaft_figure import write_diagrams
from mechgen.methods.transmissions.gears.shaft_loads import (
    GuessedScheme,
    RealScheme,
    Scheme,
    WrittenShaft,
    write_real_scheme,
)
from mechgen.methods.transmissions.gears.shaft_sag import write_sag_terms
from mechgen.methods.transmissions.gears.shafts import BUSH_LENGTH, Shaft
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.sheet import Sheet, say
from mechgen.units import roman

__all__ = ["WrittenShaft", "write_shafts"]

_MICROMETRES = 1e3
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
    given: ShaftInputs,
    assembly: Assembly,
    speeds: Sequence[Var],
    pairs: Sequence[PairStress],
    burdens: Mapping[int, Expr],
    axial: Var | None = None,
    input_torque: Var | None = None,
) -> list[WrittenShaft]:
    """From the second shaft on; a body's own input shaft is checked too, under `input_torque`.

    `burdens` are forces across a shaft, by its number; `axial` is the force along the last.
    """
    sized = [*filter(None, [assembly.input_shaft]), *assembly.shafts]
    torques = {n: pair.torque for n, pair in enumerate(pairs, 2)}
    if input_torque:
        torques[1] = input_torque

    def write(sheet: Sheet, shaft: Shaft) -> WrittenShaft:
        n = shaft.load.number
        loads = pairs[max(n - 2, 0) : n], burdens.get(n), torques[n], speeds[n - 1]
        return _write_shaft(
            sheet.scope(f"shaft{n}", roman(n)), given, shaft, profile_angle(sheet), *loads
        )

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
        sheet.text("Момент паразитного колеса передають його зубці, тож сам вал не скручується.")
    if not sheet.record.draft:
        worst = write(sheet, worst.sized)
        shafts = [worst if one.number == worst.number else one for one in shafts]
    text = "Умова міцності валів" if several else "Умова міцності вала"
    sheet.check("shaft_strength", worst.stress <= given.allowable_shaft_stress, text)
    if not sheet.record.draft:
        write_diagrams(sheet, worst, torques[worst.number])
    if several:
        _write_table(sheet, given, shafts)
    if assembly.reducer:
        _write_stiffness(sheet, shafts)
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


def _write_table(sheet: Sheet, given: ShaftInputs, shafts: Sequence[WrittenShaft]) -> None:
    head = ("$l$, мм", "Сума сил, Н", "Потрібний діаметр, мм", "Цапфа, мм", "$sigma$, МПа")
    rows = [
        (
            *(roman(one.number), one.span, one.force, one.least_diameter, one.diameter, one.stress),
            one.sized.bearing.designation
            if one.sized.bearing
            else BUSH_LENGTH * one.sized.diameter,
        )
        for one in shafts
    ]
    support = "Підшипник" if given.bearings == "rolling" else "Довжина втулки, мм"
    lead = (
        "Решту валів розраховано так само (таблиця {ref}); потрібним названо діаметр гладкого "
        "вала, за якого напруження дорівнює допустимому."
    )
    sheet.table(lead, "Вали та їхні опори", ["Вал", *map(say, head), support], rows)


def _write_shaft(
    sheet: Sheet,
    given: ShaftInputs,
    shaft: Shaft,
    alpha: Var,
    pairs: Sequence[PairStress],
    burden: Expr | None,
    torque: Var,
    speed: Var,
) -> WrittenShaft:
    load, name = shaft.load, roman(shaft.load.number)
    formula = total(list[Expr](pair.force for pair in pairs)) / cos(alpha)
    formula = formula if burden is None else formula + burden
    with sheet.hidden(shaft.beam is not None):
        force = sheet.step("force", "F", formula, "Н", f"Поперечна сила на валу {name}")
    scheme: Scheme
    if shaft.beam:
        diameter = _choose_journal(sheet, given, shaft)
        forces = _write_forces(sheet, load.number, alpha, pairs, burden)
        scheme = write_real_scheme(sheet, shaft.beam, forces)
    else:
        text = "Відстань між опорами"
        if not given.shaft_span:
            text += ", прийнята за шириною коліс і деталей"
        span, forces = sheet.constant("span", "l", load.span, "мм", text), [force]
        diameter = sheet.constant("diameter", "d", shaft.diameter, "мм", f"Діаметр вала {name}")
        scheme = GuessedScheme(span, diameter, load.overhung)
    bent, reactions = scheme.bent(sheet, forces, torque), []
    if not load.torque and bent.bending is not None:
        bent = replace(bent, torque=None)
    if isinstance(scheme, RealScheme) and not (sheet.record.hidden or sheet.record.draft):
        reactions = scheme.write_reactions(sheet, forces)
        if bent.bending is not None:
            shorter = scheme.moment_from(reactions, forces, sheet["section"])
            bent = replace(bent, bending=bent.bending if shorter is None else shorter)
    if bent.bending is None:
        sheet.constant("bending_moment", "M_зг", 0, "Н·мм", "Згинальний момент")
    else:
        text = "Згинальний момент у небезпечному перерізі" if shaft.beam else "Згинальний момент"
        bent = replace(
            bent, bending=sheet.step("bending_moment", "M_зг", bent.bending, "Н·мм", text)
        )
    lead = None
    if not load.torque:
        lead = say("Кручення немає, тому еквівалентний момент")
    elif bent.bending is None or bent.torque is None:
        missing = "згину" if bent.bending is None else "кручення"
        lead = say(
            "У небезпечному перерізі, де {at} і {d}, {missing} немає, тому еквівалентний момент",
            at=sheet["section"],
            d=bent.diameter,
            missing=missing,
        )
    text = "Еквівалентний момент"
    with sheet.hidden(bent.moduli is not None):
        moment = sheet.step("equivalent_moment", "M_екв", bent.moment, "Н·мм", text, lead)
    formula = least_diameter(moment, given.allowable_shaft_stress)
    with sheet.hidden(shaft.beam is not None):
        least = sheet.step("min_diameter", "d_min", formula, "мм", "Найменший діаметр за міцністю")
    if not shaft.beam:
        diameter = _choose_journal(sheet, given, shaft)
    formula = bending_stress(moment, bent.diameter)
    if bent.moduli:
        formula = bent.with_written_moduli(sheet).stress
    theory = "Напруження у валу за третьою теорією міцності"
    theory += " (в інших перерізах воно не більше)" if shaft.beam else ""
    stress = sheet.step("stress", "sigma", formula, "МПа", "Напруження у валу", theory)
    return WrittenShaft(
        shaft, speed, scheme, forces, force, burden, least, diameter, stress, reactions
    )


def _write_forces(
    sheet: Sheet, shaft: int, alpha: Var, pairs: Sequence[PairStress], burden: Expr | None
) -> list[Var]:
    wheel, pinion = (
        ("F_кол", "Нормальна сила на колесі"),
        ("F_шес", "Нормальна сила на шестерні"),
    )
    parts: list[tuple[Expr, str, str]] = [
        (pair.force / cos(alpha), *names)
        for pair, names in zip(pairs, [pinion] if shaft == 1 else [wheel, pinion], strict=False)
    ]
    if burden is not None:
        parts.append((burden, "F_дет", "Сила на робочих деталях вала"))
    return [
        sheet.step(f"force{n}", symbol, formula, "Н", text)
        for n, (formula, symbol, text) in enumerate(parts, 1)
    ]


def _choose_journal(sheet: Sheet, given: ShaftInputs, shaft: Shaft) -> Var:
    basis = "за отвором підшипника" if shaft.bearing else "із ряду Ra40 під стандартну розвертку"
    if shaft.pinned:
        basis = "за завданням"
    elif shaft.diameter < given.min_shaft_diameter.to("мм") - 1e-9:
        basis += "; товщий вал за заданих розмірів деталей не вміщується"
    elif shaft.diameter <= given.min_shaft_diameter.to("мм") + 1e-9:
        basis += "; тонших цапф не застосовуємо"
    elif shaft.load.blocked.torque:
        basis += " і з огляду на заклинювання виходу"
    what = "цапф вала" if shaft.beam else "вала"
    name = roman(shaft.load.number)
    text = f"Діаметр {what} {name}"
    return sheet.choose("diameter", "d", shaft.diameter, "мм", text, basis)


def _write_stiffness(sheet: Sheet, shafts: Sequence[WrittenShaft]) -> None:
    found = [
        (*one.sized.beam.limpest([force.value for force in one.scheme.acting(one.forces)]), one)
        for one in shafts
        if one.sized.beam
    ]
    place, sag, shaft = max(found, key=lambda one: one[1] / one[0].module)
    text = f"Прогин вала {roman(shaft.number)} під колесом"
    sagging = sheet.computed("shaft_sag", "y", sag * _MICROMETRES, "мкм", text)
    sheet.unverified("допустимий прогин вала під колесом")
    module = sheet.constant("sag_module", "m", place.module, "мм", "Модуль цього колеса")
    which = f" Відносно модуля він найбільший на валу {roman(shaft.number)}." if shafts[1:] else ""
    if not sheet.record.draft:
        assert shaft.sized.beam
        forces = [force.value for force in shaft.scheme.acting(shaft.forces)]
        write_sag_terms(sheet, shaft.sized.beam.sag_terms(place.at, forces), which)
    sheet.state("Сума доданків дає прогин {y} під колесом із модулем {m}.", y=sagging, m=module)
    lead = "Щоб не порушити зачеплення, допускаємо прогин до 0,03 модуля"
    limit = sheet.step("allowable_sag", "[y]", SAG_SHARE * module, "мкм", "Допустимий прогин", lead)
    sheet.check(
        "shaft_stiffness",
        sagging <= limit,
        "Умова жорсткості валів" if shafts[1:] else "Умова жорсткості вала",
        "Потрібен товщий вал.",
    )
