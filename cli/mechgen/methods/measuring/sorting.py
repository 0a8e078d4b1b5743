"""Parts sorted by the mean of their readings: below the tolerance, within it, above it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from statistics import stdev

from mechgen.content.blocks import Image, Step
from mechgen.content.text import as_text, joined
from mechgen.figures.plot import finished, label_axes, plot_figure
from mechgen.formula import Expr, Var, total
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    flag,
    listing,
    method,
    not_checked,
    quantity,
    record,
    say,
    words,
)
from mechgen.units import describe
from mechgen.units.numbers import roman

LONGEST_TABLE = 40


class Part(Inputs):
    name: str | None = words("Позначення виробу", default=None)
    readings: tuple[Var, ...] = listing(
        quantity("x", None, "Результат вимірювання", above=None), "Результати вимірювань", most=12
    )


class Given(Inputs):
    lower: Var = quantity("X_min", None, "Нижня межа допуску", above=None, example="100 мкм")
    upper: Var = quantity("X_max", None, "Верхня межа допуску", above=None, example="180 мкм")
    parts: tuple[Part, ...] = listing(
        record(Part),
        "Вироби та результати їх вимірювань",
        most=500,
        example=[
            {"readings": ["132 мкм", "138 мкм"]},
            {"readings": ["91 мкм", "96 мкм"]},
            {"readings": ["186 мкм", "191 мкм"]},
        ],
    )
    groups: Var = count("z", "Кількість розмірних груп придатних виробів", most=10, default=1)
    error: Var | None = quantity(
        "Delta", None, "Похибка вимірювання", default=None, example="4 мкм"
    )
    error_share: Var = quantity(
        "[delta_T]",
        "%",
        "Допустима частка похибки в допуску",
        most=100,
        default="30 %",
        reason="як звичайну для приймального контролю",
    )
    guard_band: bool = flag("Чи звужувати приймальні межі на похибку", default="ні")


@method(
    "Сортування виробів за результатами вимірювань",
    Given,
    keywords=("сортування", "допуск"),
    main=("accepted", "below", "above", "mean"),
    valid=(
        Range(
            "group_width",
            least="error",
            why="група вужча за похибку вимірювання, тому вироби потраплятимуть у сусідні групи",
        ),
    ),
    any_size=True,
)
def sorting(sheet: Sheet, given: Given) -> None:
    _refuse_conflicts(given)
    edges = _write_limits(sheet, given)
    means = _write_means(sheet, given)
    groups = int(given.groups)
    names = [roman(groups + 1), *map(roman, range(1, groups + 1)), roman(groups + 2)]
    places = [_place(mean, edges) for mean in means]
    sheet.publish("verdicts", [names[place] for place in places], "Група кожного виробу")
    if len(means) <= LONGEST_TABLE:
        _write_parts(sheet, given, means, [names[place] for place in places])
    _write_groups(sheet, edges, names, places)
    sheet.show(
        "Розташування результатів відносно приймальних меж показано на рисунку {ref}.",
        Figure("Результати сортування", partial(_plot, means, edges, places)),
    )
    if len(means) > 1:
        unit, numbers = given.lower.unit.text, [mean.number for mean in means]
        with sheet.hidden():
            formula = total(list[Expr](means)) / len(means)
            mean = _size(sheet, "mean", "X_сер", formula, "Середнє значення в партії")
        sheet.text(
            "Середнє значення в партії {mean}, вибіркове середнє квадратичне відхилення {s}.",
            mean=mean,
            s=sheet.computed("deviation", "s", stdev(numbers), unit, "Відхилення в партії"),
        )
    sheet.conclude(
        "Перевірено виробів: {n}; придатних — {fit:number}, брак «−» — {low:number}, "
        "брак «+» — {high:number}.",
        n=len(means),
        fit=sheet["accepted"],
        low=sheet["below"],
        high=sheet["above"],
    )


def _refuse_conflicts(given: Given) -> None:
    unit = given.lower.unit
    values = [("upper", given.upper), *(("parts", x) for p in given.parts for x in p.readings)]
    for name, value in values + ([("error", given.error)] if given.error else []):
        alike = value.unit.dimension == unit.dimension and value.unit.radians_to(unit) == 1
        if not alike or bool(value.unit.text) != bool(unit.text):
            raise BadValueError(
                f"{value.format()} не можна порівняти з межею {given.lower.format()}: потрібна "
                f"{describe(unit.dimension)} у подібних одиницях.",
                name,
            )
    if (given.upper <= given.lower).ok:
        raise BadValueError("верхня межа має бути більшою за нижню.", "upper")
    if given.error is None and (given.guard_band or "error_share" in given.typed):
        raise BadValueError("для guard_band і error_share потрібна похибка вимірювання.", "error")


def _size(sheet: Sheet, name: str, symbol: str, formula: Expr, text: str, lead: str = "") -> Var:
    """A step with the digits that a narrow tolerance needs: 25,003 мм must not print as 25 мм."""
    tolerance = sheet["tolerance"]
    with sheet.hidden():
        size = sheet.step(name, symbol, formula, tolerance.unit.text, text)
    if abs(size.value) > 10 * tolerance.value:
        places = 3 - math.floor(math.log10(tolerance.number))
        size = replace(size, value=round(size.number, places) * size.unit.scale, exact=True)
    sheet.add(Step(size, as_text(lead)))
    return size


def _write_limits(sheet: Sheet, given: Given) -> list[Var]:
    """The edges of the groups, rising."""
    low, high, unit = given.lower, given.upper.shown_in(given.lower.unit), given.lower.unit.text
    tolerance = sheet.step("tolerance", "T", high - low, unit, "Допуск")
    if (error := given.error) is not None:
        share = sheet.step("share", "delta_T", error / tolerance, "%", "Частка похибки в допуску")
        advice = "Для такого допуску потрібен точніший засіб вимірювання."
        sheet.check(
            "accuracy", share <= given.error_share, "Умова придатності для контролю", advice
        )
        if given.guard_band:
            if (2 * error >= tolerance).ok:
                raise BadValueError("подвоєна похибка перекриває весь допуск.", "error")
            lead = "Щоб не прийняти брак, приймальні межі зсуваємо на похибку всередину допуску"
            low = _size(sheet, "accept_from", "X_н", low + error, "Нижня приймальна межа", lead)
            high = _size(sheet, "accept_to", "X_в", high - error, "Верхня приймальна межа")
    else:
        not_checked(sheet, "придатність засобу вимірювання", "не задано його похибку")
    if int(given.groups) == 1:
        return [low, high]
    width = sheet.step("group_width", "T_гр", (high - low) / given.groups, unit, "Ширина групи")
    with sheet.hidden():
        inner = [
            _size(sheet, f"edge_{k}", f"X_гр_{k}", low + k * width, "Межа групи")
            for k in range(1, int(given.groups))
        ]
    return [low, *inner, high]


def _write_means(sheet: Sheet, given: Given) -> list[Var]:
    means = []
    for number, part in enumerate(given.parts, 1):
        readings: list[Expr] = [x.named(f"x_{k}") for k, x in enumerate(part.readings, 1)]
        formula = total(readings) / len(readings) if len(readings) > 1 else readings[0]
        lead = "Результатом контролю є середнє арифметичне вимірювань. Для першого виробу"
        with sheet.hidden(number > 1 or len(readings) == 1):
            text = f"Середнє значення для виробу {part.name or number}"
            means.append(_size(sheet, f"mean_{number}", f"X_{number}", formula, text, lead))
    return means


def _place(mean: Var, edges: Sequence[Var]) -> int:
    """0 is below all groups. A limit belongs to the fit parts, an inner edge to the upper group."""
    return sum((mean >= edge).ok for edge in edges[:-1]) + (mean > edges[-1]).ok


def _with_unit(name: str, var: Var) -> str:
    return f"{name}, {var.unit}" if var.unit.text else name


def _write_parts(sheet: Sheet, given: Given, means: list[Var], groups: list[str]) -> None:
    rows = [
        (
            part.name or number,
            joined((as_text(x.shown_in(mean.unit), "number") for x in part.readings), "; "),
            mean,
            group,
        )
        for number, (part, mean, group) in enumerate(
            zip(given.parts, means, groups, strict=True), 1
        )
    ]
    head = ("Виріб", _with_unit("Вимірювання", means[0]), _with_unit("Середнє", means[0]), "Група")
    sheet.table("Результати контролю наведено в таблиці {ref}.", "Результати контролю", head, rows)


def _write_groups(sheet: Sheet, edges: list[Var], names: list[str], places: list[int]) -> None:
    last = len(edges)
    counts = [places.count(place) for place in range(last + 1)]
    sheet.constant("below", "N_м", counts[0], "", "Кількість виробів нижче за допуск")
    sheet.constant("above", "N_б", counts[last], "", "Кількість виробів вище за допуск")
    sheet.constant("accepted", "N_п", sum(counts[1:last]), "", "Кількість придатних виробів")
    kinds = [
        (place, "придатні", say("від {a:number} до {b:number}", a=edges[place - 1], b=edges[place]))
        for place in range(1, last)
    ]
    kinds.append((0, "брак «−»", say("менше за {a:number}", a=edges[0])))
    kinds.append((last, "брак «+»", say("більше за {a:number}", a=edges[-1])))
    sheet.table(
        "Розподіл виробів за групами наведено в таблиці {ref}.",
        "Розподіл виробів за групами",
        ("Група", "Вироби", _with_unit("Межі", edges[0]), "Кількість", "Частка, %"),
        [
            (names[place], kind, span, counts[place], round(100 * counts[place] / len(places), 1))
            for place, kind, span in kinds
        ],
    )


def _plot(means: list[Var], edges: list[Var], places: list[int]) -> Image:
    kinds = (
        ("придатні", "o", "white", range(1, len(edges))),
        ("брак «−»", "v", "black", [0]),
        ("брак «+»", "^", "black", [len(edges)]),
    )
    with plot_figure(height=75) as figure:
        axes = figure.add_subplot()
        axes.axhspan(edges[0].number, edges[-1].number, color="0.92", zorder=0)
        for edge in edges:
            axes.axhline(edge.number, color="black", linestyle="--", linewidth=0.8)
        for label, marker, fill, own in kinds:
            found = [k for k, place in enumerate(places) if place in own]
            xs, ys = [k + 1 for k in found], [means[k].number for k in found]
            axes.plot(xs, ys, marker, color="black", mfc=fill, ms=5, label=label)
        axes.margins(y=0.1)
        axes.locator_params("x", integer=True, min_n_ticks=1)
        label_axes(axes, "Порядковий номер виробу", _with_unit("Середнє значення", means[0]))
        figure.legend(loc="outside lower center", ncols=3)
        return finished(figure)
