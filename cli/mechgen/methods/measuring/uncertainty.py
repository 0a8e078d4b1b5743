"""The uncertainty of any result, by the GUM's first-order law for independent inputs."""

import math
from dataclasses import replace
from decimal import Decimal

from mechgen.content.text import Text, lowered
from mechgen.figures.shares import share_words, shares_chart
from mechgen.formula import Var, absolute, ancestors, sqrt, total
from mechgen.methods.measuring.sensitivity import find_inputs, response
from mechgen.methods.measuring.uncertainty_inputs import (
    DISTRIBUTIONS,
    MOST_INPUTS,
    Given,
    Tolerance,
)
from mechgen.sheet import (
    BadValueError,
    Figure,
    Range,
    Sheet,
    Table,
    method,
    say,
)
from mechgen.sources import Source
from mechgen.units import Unit, describe
from mechgen.units.numbers import MINUS, NBSP, superscript
from mechgen.units.registry import multiply, raise_to
from mechgen.values import value_class

GUM = Source(
    designation="JCGM 100:2008",
    city="Sèvres",
    publisher="BIPM",
    year="2008",
    title="Evaluation of measurement data — Guide to the expression of uncertainty in measurement",
)
# A second-order term above this share of the combined uncertainty is worth a caution.
CURVATURE = 0.2


@value_class
class Line:
    """One input's line of the budget."""

    var: Var
    name: str
    distribution: str
    limit: Var
    deviation: Var
    sensitivity: Var
    contribution: Var
    curvature: float


@method(
    "Оцінювання невизначеності результату",
    Given,
    sources=(GUM,),
    keywords=("невизначеність вимірювання",),
    main=("standard_uncertainty", "expanded_uncertainty", "relative_uncertainty"),
    valid=(
        Range(
            "relative_uncertainty", most="50 %", why="за такого розкиду перше наближення ненадійне"
        ),
    ),
    any_size=True,
)
def uncertainty(sheet: Sheet, given: Given) -> None:
    result = given.result.origin
    if result is given.result:
        result = replace(result, text="Результат")
    inputs = _inputs(given)
    sheet.text(
        "Невизначеність результату {y} оцінюємо за настановою {gum}. Вхідні величини вважаємо "
        "незалежними; кожну враховано один раз, хоч би до скількох формул вона входила.",
        y=result,
        gum=GUM,
    )
    sheet.text(
        "Коефіцієнт чутливості $c_j$ — це похідна результату за вхідною величиною з номером $j$; "
        "його знаходимо чисельним диференціюванням усього ланцюга формул."
    )
    lines = [
        _line(sheet, given.result, index, var, entry)
        for index, (var, entry) in enumerate(inputs, 1)
    ]
    squares = sum(line.contribution.value**2 for line in lines)
    if not squares:
        raise BadValueError(
            "у першому наближенні результат від цих величин не залежить.", "tolerances"
        )
    shares = [line.contribution.value**2 / squares for line in lines]
    _write_tables(sheet, lines, shares, result.unit)
    expanded = _write_totals(sheet, given, result, lines)
    _write_cautions(sheet, given.result, lines)
    leading = [share for share in shares if math.isclose(share, max(shares))]
    if len(lines) > 2 and len(leading) == 1:
        pairs = [(line.name, share) for line, share in zip(lines, shares, strict=True)]
        sheet.show(
            "Найбільше джерело невизначеності — {name} (рисунок {ref}).",
            Figure("Частки вхідних величин у дисперсії результату", lambda: shares_chart(pairs)),
            name=lowered(max(pairs, key=lambda pair: pair[1])[0]),
        )
    statement = stated(result.number, expanded.number, result.unit)
    sheet.publish("statement", statement, "Запис результату")
    said = say("{y:symbol} = {statement}, {k}", y=result, statement=statement, k=given.coverage)
    sheet.text("Остаточно записуємо: {said}.", said=said)
    sheet.conclude("Результат із розширеною невизначеністю: {said}.", said=said)


def stated(value: float, expanded: float, unit: Unit) -> str:
    """«(10,03 ± 0,12) мм»: two digits of the uncertainty, and the value to the same place."""
    spread = Decimal(f"{expanded:.1e}")
    place = spread.adjusted() - 1
    middle = Decimal(round(value / 10.0**place)).scaleb(place)
    size = max(abs(middle), spread).adjusted()
    power = 0 if -3 <= size < 5 else size
    pair = f"{middle.scaleb(-power):f} ± {spread.scaleb(-power):f}"
    scale = f"·10{superscript(power)}" if power else ""
    return f"({pair.replace('.', ',').replace('-', MINUS)}){scale} {unit}".strip().replace(
        " ", NBSP
    )


def _inputs(given: Given) -> list[tuple[Var, Tolerance]]:
    found: dict[Var, Tolerance] = {}
    for entry in given.tolerances:
        for var in find_inputs(given.result, entry.input):
            if var in found:
                raise BadValueError(
                    f"«{entry.input}» і «{found[var].input}» — та сама величина.",
                    "tolerances",
                )
            found[var] = entry
    if len(found) > MOST_INPUTS:
        raise BadValueError(f"вхідних величин має бути не більше {MOST_INPUTS}.", "tolerances")
    for var in found:
        if earlier := next((a for a in ancestors(var)[:-1] if a in found), None):
            raise BadValueError(
                f"{var.key} обчислено з {earlier.key}; задайте допуск лише однієї з цих величин.",
                "tolerances",
            )
    return list(found.items())


def _limit(sheet: Sheet, index: int, var: Var, typed: Var) -> Var:
    """The tolerance in the input's unit. For an input in per cent, per cent is that unit."""
    unit, text = var.unit, "Допуск"
    if typed.unit.text == "%" and unit.text != "%":
        if not var.value:
            raise BadValueError(
                f"{var.key} дорівнює нулю; задайте абсолютний допуск.", "tolerances"
            )
        value = typed.value * abs(var.value)
    else:
        rotary = [bool(u.turns or u.angles) for u in (typed.unit, unit)]
        doubtful = (unit.angles and not rotary[0]) or (typed.unit.angles and not rotary[1])
        if (
            typed.unit.dimension != unit.dimension
            or doubtful
            or (unit.text == "%" != typed.unit.text)
        ):
            wanted = f"одиницях «{unit}»" if unit.text else "числі без одиниці"
            raise BadValueError(
                f"{var.key} — це {describe(unit.dimension)}; задайте допуск у {wanted} або у %.",
                "tolerances",
            )
        value = typed.to(unit) * unit.scale
    limit = Var(value, unit, False, f"a_{index}", text)
    sheet.publish(f"limit_{index}", limit)
    return limit


def _per(top: Unit, bottom: Unit) -> Unit:
    """Uncancelled, so that Н·мм/мм still says what changes with what."""
    if not bottom.text:
        return top
    above = f"({top})" if "/" in top.text else top.text or "1"
    below = f"({bottom})" if {"/", "·"} & set(bottom.text) else bottom.text
    dimension = multiply(top.dimension, raise_to(bottom.dimension, -1))
    return Unit(
        f"{above}/{below}", dimension, top.scale / bottom.scale, top.si_scale / bottom.si_scale
    )


def _line(sheet: Sheet, result: Var, index: int, var: Var, entry: Tolerance) -> Line:
    name = entry.name or var.text or var.symbol
    law, divisor = DISTRIBUTIONS[entry.distribution]
    limit = _limit(sheet, index, var, entry.tolerance)
    with sheet.hidden(index > 1):
        deviation = sheet.step(
            f"deviation_{index}",
            f"u_x_{index}",
            limit / divisor if divisor else limit,
            var.unit.text,
            "Стандартна невизначеність вхідної величини",
            f"Перша величина — {lowered(name)}; її розподіл {law}. Стандартна невизначеність",
        )
        slope, curvature = response(result, var, deviation.value)
        unit = _per(result.unit, var.unit)
        sensitivity = Var(slope, unit, False, f"c_{index}", "Коефіцієнт чутливості")
        sheet.publish(f"sensitivity_{index}", sensitivity)
        contribution = sheet.step(
            f"contribution_{index}",
            f"u_{index}",
            absolute(sensitivity) * deviation,
            result.unit.text,
            "Внесок у невизначеність результату",
            "Її внесок у невизначеність результату",
        )
    return Line(var, name, law, limit, deviation, sensitivity, contribution, curvature)


def _write_tables(sheet: Sheet, lines: list[Line], shares: list[float], unit: Unit) -> None:
    def cell(var: Var) -> Text:
        return say("{v:value}", v=var)

    sheet.table(
        "Усі вхідні величини та їхні допуски наведено в таблиці {ref}.",
        "Вхідні величини",
        (say("$j$"), "Величина", "Значення", say("Допуск ±$a_j$"), "Розподіл"),
        [
            (index, line.name, say("{v}", v=line.var), cell(line.limit), line.distribution)
            for index, line in enumerate(lines, 1)
        ],
    )
    head = say("$u_j$, {unit}", unit=unit.text) if unit.text else say("$u_j$")
    table = Table.of(
        "Бюджет невизначеності",
        (say("$j$"), say("$u_x_j$"), say("$c_j$"), head, "Частка дисперсії, %"),
        [
            (
                index,
                cell(line.deviation),
                cell(line.sensitivity),
                line.contribution,
                share_words(share),
            )
            for index, (line, share) in enumerate(zip(lines, shares, strict=True), 1)
        ],
    )
    known = tuple(
        var for line in lines for var in (line.contribution, line.sensitivity, line.limit)
    )
    sheet.show("Їхні внески зведено в таблицю {ref}.", replace(table, introduces=known))


def _write_totals(sheet: Sheet, given: Given, result: Var, lines: list[Line]) -> Var:
    unit = result.unit.text
    combined = sheet.step(
        "standard_uncertainty",
        "u_c",
        sqrt(total(line.contribution**2 for line in lines)),
        unit,
        "Сумарна стандартна невизначеність",
    )
    text = "Розширена невизначеність"
    confidence = 100 * math.erf(given.coverage.value / math.sqrt(2))
    expanded = sheet.step(
        "expanded_uncertainty",
        "U",
        given.coverage * combined,
        unit,
        text,
        say("{text} (за нормального розподілу рівень довіри — {p:.3} %)", text=text, p=confidence)
        if confidence < 99.9 and not given.coverage.reason
        else None,
    )
    relative = None
    if result.value:
        size = absolute(result) if result.value < 0 else result
        text = "Відносна розширена невизначеність"
        relative = sheet.step("relative_uncertainty", "U_відн", expanded / size, "%", text)
    if limit := given.allowable:
        as_share = limit.unit.text == "%" and unit != "%"
        tested = relative if as_share else expanded
        if tested is None or tested.unit.dimension != limit.unit.dimension:
            raise BadValueError(f"потрібна {describe(result.unit.dimension)} або %.", "allowable")
        advice = "Треба точніше вимірювати величину з найбільшим внеском."
        sheet.check(
            "accuracy", tested <= limit.shown_in(tested.unit), "Умова точності результату", advice
        )
    return expanded


def _write_cautions(sheet: Sheet, result: Var, lines: list[Line]) -> None:
    for line in lines:
        if line.curvature > CURVATURE * sheet["standard_uncertainty"].value:
            sheet.warn(
                "У межах допуску результат помітно нелінійно залежить від величини «{name}», "
                "тому перше наближення може занижувати невизначеність.",
                name=lowered(line.name),
            )
    covered = {earlier for line in lines for earlier in ancestors(line.var)}
    solved = [
        v for v in ancestors(result) if v.formula is None and not v.exact and v not in covered
    ]
    if solved:
        sheet.warn(
            "Величини {names:symbol} знайдено чисельно, тому допуски крізь них не поширюються; "
            "їхню невизначеність треба задати окремо.",
            names=solved,
        )
