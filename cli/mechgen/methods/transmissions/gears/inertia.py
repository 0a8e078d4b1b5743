"""The inertia of a train's wheels, reduced to the motor's shaft."""

from mechgen.body.reducer.build import Reducer
from mechgen.formula import Expr, Var, evaluate, total
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import Sheet
from mechgen.units import format_number, roman
from mechgen.values import value_class

_GRAM_MM2 = 1e9


@value_class
class GearInertia:
    """A train's inertia, reduced to its first shaft.

    `terms` are each wheel's share of the `whole`, by wheel number.
    """

    whole: Var
    terms: dict[int, Expr]


def write_inertia(sheet: Sheet, given: GearInputs, gears: Gears) -> GearInertia:
    """Of the real parts where the train has a body; otherwise of plain discs."""
    with sheet.hidden(gears.assembly.reducer is not None):
        discs = _write_discs(sheet, given, gears)
    return _write_parts(sheet, gears, gears.assembly.reducer) if gears.assembly.reducer else discs


def reduced_inertia(assembly: Assembly) -> float:
    """Of all that turns in a placed train, on its first shaft."""
    assert assembly.reducer
    parts, slowdowns = assembly.reducer.inertias, assembly.gearing.slowdowns
    return sum(_rounded(sum(own)) / _GRAM_MM2 / slowdowns[n - 1] ** 2 for n, own in parts.items())


def _rounded(moment: float) -> float:
    """In г·мм², as the table prints it."""
    return float(f"{moment * _GRAM_MM2:.4g}")


def _write_parts(sheet: Sheet, gears: Gears, reducer: Reducer) -> GearInertia:
    terms: dict[int, Expr] = {}
    by_shaft: dict[int, Var] = {}
    for number, (wheel, rest) in sorted(reducer.inertias.items()):
        name, text = roman(number), f"Момент інерції деталей на валу {roman(number)}"
        own = by_shaft[number] = sheet.computed(
            f"shaft{number}_inertia", f"J_{name}", _rounded(wheel + rest), "г·мм²", text
        )
        # A clutch parts a wheel from the rest of its shaft, which thus counts with the next wheel.
        driven = gears.train.meshes[number - 2].driven.number if number > 1 else 0
        for key, share in ((driven, wheel), (driven + 1, rest)):
            term = _reduced(gears, number, own) * (share / (wheel + rest))
            terms[key] = terms[key] + term if key in terms else term
    how = "Моменти інерції валів із деталями обчислено за їхньою дійсною формою"
    return GearInertia(_write_sum(sheet, gears, by_shaft, how), terms)


def _write_discs(sheet: Sheet, given: GearInputs, gears: Gears) -> GearInertia:
    places: dict[int, tuple[int, Var]] = {}
    for shaft, (mesh, width) in enumerate(zip(gears.train.meshes, gears.widths, strict=True), 1):
        places |= {mesh.driver.number: (shaft, width), mesh.driven.number: (shaft + 1, width)}
    terms: dict[int, Expr] = {}
    wheels: dict[int, list[Expr]] = {}
    for n, (shaft, width) in places.items():
        with sheet.hidden(n > 1):
            own = sheet.step(
                f"inertia{n}",
                f"J_{n}",
                design.disc_inertia(given.density, width, gears.circles[n].pitch),
                "кг·м²",
                f"Момент інерції колеса {n}",
                "Колеса вважаємо суцільними дисками. Момент інерції першої шестерні",
            )
        terms[n] = _reduced(gears, shaft, own)
        wheels.setdefault(shaft, []).append(own)
    with sheet.hidden():
        by_shaft = {
            n: own[0]
            if isinstance(own[0], Var) and not own[1:]
            else sheet.step(
                f"shaft{n}_wheels", f"J_{roman(n)}", total(own), "кг·м²", "Момент інерції коліс"
            )
            for n, own in wheels.items()
        }
    how = "Так само знайдено моменти інерції коліс на кожному валу"
    if len(places) == 2:
        how = "Так само знайдено момент інерції колеса"
    return GearInertia(_write_sum(sheet, gears, by_shaft, how), terms)


def _reduced(gears: Gears, shaft: int, own: Var) -> Expr:
    return own / gears.ratios.between(1, shaft) ** 2 if shaft > 1 else own


def _write_sum(sheet: Sheet, gears: Gears, by_shaft: dict[int, Var], how: str) -> Var:
    """A formula for two shafts, and a table for more. `how` says where their inertias are from."""
    reduced = [_reduced(gears, shaft, own) for shaft, own in by_shaft.items()]
    text, short = "Момент інерції деталей редуктора, зведений до вхідного вала", len(reduced) < 3
    if short:
        own = [one for one in by_shaft.values() if one.symbol != "J_1"]
        sheet.state(f"{how}: {{own}}.", own=own)
    with sheet.hidden(not short):
        whole = sheet.step("gear_inertia", "J_р", total(reduced), "кг·м²", text)
    if not (short or sheet.record.draft):
        # With a fourth digit the column adds up to its sum.
        rows = [
            (roman(shaft), in_table(one, 4), in_table(share, 4))
            for (shaft, one), share in zip(by_shaft.items(), reduced, strict=True)
        ]
        sheet.table(
            f"{how} та зведено до вхідного вала діленням на квадрат передатного відношення "
            "(таблиця {ref}).",
            "Моменти інерції обертових деталей",
            ["Вал", "Власний, г·мм²", "Зведений, г·мм²"],
            rows,
        )
        sheet.state(f"Сума зведених моментів — {in_table(whole)} г·мм², тобто {{j}}.", j=whole)
    return whole


def in_table(inertia: Expr, digits: int = 3) -> str:
    """In г·мм²."""
    return format_number(float(f"{evaluate(inertia) * _GRAM_MM2:.{digits}g}"), digits)
