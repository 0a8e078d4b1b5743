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
    whole, rows = list[Expr](), []
    for number, (wheel, rest) in sorted(reducer.inertias.items()):
        name, text = roman(number), f"Момент інерції деталей на валу {roman(number)}"
        own = sheet.computed(
            f"shaft{number}_inertia", f"J_{name}", _rounded(wheel + rest), "г·мм²", text
        )
        slowdown = gears.ratios.between(1, number) if number > 1 else None
        whole.append(own if slowdown is None else own / slowdown**2)
        rows.append((name, own, format_number(evaluate(whole[-1]) * _GRAM_MM2, 3)))
        # A clutch parts a wheel from the rest of its shaft, which thus counts with the next wheel.
        driven = gears.train.meshes[number - 2].driven.number if number > 1 else 0
        for key, share in ((driven, wheel), (driven + 1, rest)):
            term = whole[-1] * (share / (wheel + rest))
            terms[key] = terms[key] + term if key in terms else term
    sheet.table(
        "Моменти інерції валів із деталями обчислено за їхньою дійсною формою та зведено до "
        "вхідного вала діленням на квадрат передатного відношення (таблиця {ref}).",
        "Моменти інерції обертових деталей",
        ["Вал", "Власний, г·мм²", "Зведений, г·мм²"],
        rows,
    )
    with sheet.hidden():
        text = "Момент інерції деталей редуктора, зведений до вхідного вала"
        summed = sheet.step("gear_inertia", "J_р", total(whole), "кг·м²", text)
    sheet.state("Сума зведених моментів дає {j}.", j=summed)
    return GearInertia(summed, terms)


def _write_discs(sheet: Sheet, given: GearInputs, gears: Gears) -> GearInertia:
    places: dict[int, tuple[int, Var]] = {}
    for shaft, (mesh, width) in enumerate(zip(gears.train.meshes, gears.widths, strict=True), 1):
        places |= {mesh.driver.number: (shaft, width), mesh.driven.number: (shaft + 1, width)}
    terms: dict[int, Expr] = {}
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
        terms[n] = own / gears.ratios.between(1, shaft) ** 2 if shaft > 1 else own
    with sheet.hidden():
        text = "Момент інерції коліс, зведений до вхідного вала"
        whole = sheet.step("gear_inertia", "J_р", total(terms.values()), "кг·м²", text)
    sheet.state(
        "Момент інерції кожного наступного колеса ділимо на квадрат передатного відношення від "
        "вхідного вала до нього. Разом колеса дають зведений момент інерції {j}.",
        j=whole,
    )
    return GearInertia(whole, terms)
