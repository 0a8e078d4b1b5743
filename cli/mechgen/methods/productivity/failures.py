"""The elements of a reliability calculation, and the hazard −ln P of each."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.text import Text, as_text, joined, lowered
from mechgen.figures.shares import share_words
from mechgen.formula import Expr, Var, equal, evaluate, exp, ln, number, product, symbol
from mechgen.sheet import BadValueError, Inputs, Sheet, Table, count, quantity, say, words
from mechgen.values import value_class

MEASURES = ("failure_rate", "mean_life", "rating_life")
# Nine bearings of ten outlast the rating life, and the lives of the rest follow Weibull's law.
RATED_SURVIVAL, BEARING_SLOPE = 0.9, 1.5
_WEIBULL = (
    "за емпіричним розподілом Вейбулла з параметром 1,5, за яким розрахунковий ресурс витримують "
    "90 % підшипників"
)


class Element(Inputs):
    name: str = words("Назва елемента")
    failure_rate: Var | None = quantity("lambda", "1/год", "Інтенсивність відмов", default=None)
    mean_life: Var | None = quantity("T", "год", "Середній наробіток до відмови", default=None)
    rating_life: Var | None = quantity(
        "L_h", "год", "Номінальний (90-відсотковий) ресурс підшипника кочення", default=None
    )
    factor: Var | None = quantity("k", "", "Коефіцієнт умов експлуатації", default=None)
    duty: Var | None = quantity("k_t", "", "Частка часу, коли елемент працює", most=1, default=None)
    spares: Var | None = count(
        "r", "Кількість постійно ввімкнених резервних елементів", least=0, most=5, default=None
    )
    source: str | None = words("Звідки взято дані: паспорт, довідник", default=None)
    count: Var | None = count("n", "Кількість однакових елементів", default=None)

    @property
    def has_data(self) -> bool:
        return not self.typed.isdisjoint(MEASURES)

    @property
    def measure(self) -> Var:
        """The one figure that says how it fails."""
        figure = self.failure_rate or self.mean_life or self.rating_life
        if figure is None or len(self.typed.intersection(MEASURES)) > 1:
            message = f"для елемента «{self.name}» задайте лише одне з {', '.join(MEASURES)}."
            raise BadValueError(message, "elements")
        return figure


@value_class
class Failing:
    """One element with its spares. `own` is the hazard of one piece after `hours`."""

    element: Element
    hazard: Var
    own: float
    hours: float

    @property
    def steady(self) -> bool:
        """Whether its failure rate is constant."""
        return self.element.rating_life is None and not int(self.element.spares or 0)

    def hazard_at(self, hours: float) -> float:
        slope = BEARING_SLOPE if self.element.rating_life else 1
        own = self.own * math.pow(hours / self.hours, slope)
        if spares := int(self.element.spares or 0):
            all_fail = (-math.expm1(-own)) ** (spares + 1)
            own = -math.log1p(-all_fail) if all_fail < 1 else own
        return int(self.element.count or 1) * own


def write_elements(
    sheet: Sheet, elements: Sequence[Element], time: Var, *, brief: bool = False
) -> list[Failing]:
    """One element of each kind is worked in full, and a table has them all."""
    risk = symbol("a_j", "Показник ризику елемента")
    with sheet.hidden(brief or len(elements) == 1):
        sheet.equation(
            equal(symbol("P_j", "Імовірність безвідмовної роботи елемента"), exp(-risk)),
            "Імовірності безвідмовної роботи елементів перемножуються, тому кожну з них зручно "
            "подати через показник ризику, а показники додати",
        )
    parts, shown = [], set[tuple[str, bool]]()
    for index, element in enumerate(elements, 1):
        kind = min(element.typed.intersection(MEASURES)), bool(int(element.spares or 0))
        with sheet.hidden(kind in shown):
            mark = "п" if len(elements) == 1 and element.rating_life else str(index)
            parts.append(_write_element(sheet, index, mark, element, time))
        shown.add(kind)
        if (
            element.source is None
            and element.measure.formula is None
            and _is_typed(element.measure)
        ):
            sheet.unverified(f"дані про відмови елемента «{element.name}»")
    _write_table(sheet, parts)
    return parts


def _is_typed(figure: Var) -> bool:
    return figure.exact and not figure.reason


def _own_hazard(sheet: Sheet, index: int, element: Element, time: Var) -> tuple[Expr, str]:
    """The hazard of one piece, and the law that it follows."""
    factors: list[Expr] = [element.factor] if element.factor else []
    working: Expr = element.duty * time if element.duty else time
    figure = element.measure
    if figure.origin.endless:
        # The note gives no more of such a life than that it exceeds its ceiling.
        hours, reason = (
            figure.origin.ceiling / figure.unit.scale,
            "бо понад цю межу розрахунок за втомою недостовірний",
        )
        text = "Граничний ресурс підшипника"
        figure = sheet.constant(f"life_{index}", "L_гр", hours, "год", text, reason=reason)
    if element.failure_rate:
        return product([*factors, figure, working]), "за сталої інтенсивності відмов"
    if element.mean_life:
        return product([*factors, working]) / figure, "за сталої інтенсивності відмов"
    with sheet.hidden():
        text = f"Витрачена частка ресурсу елемента «{element.name}»"
        sheet.step(f"life_used_{index}", f"t/L_h{index}", working / figure, "", text)
    sheet.unverified("параметр форми 1,5 розподілу ресурсу підшипників кочення")
    wear = [ln(1 / number(RATED_SURVIVAL)), (working / figure) ** BEARING_SLOPE]
    return product([*factors, *wear]), _WEIBULL


def _write_element(sheet: Sheet, index: int, mark: str, element: Element, time: Var) -> Failing:
    """`mark` is the index of its symbols: bearings that stand alone need no number."""
    own, law = _own_hazard(sheet, index, element, time)
    text = f"Показник ризику елемента {index}"
    lead = f"Елемент {index} — {lowered(element.name)}. Його показник ризику {law}"
    if bearings := re.fullmatch("Підшипники( .+)?", element.name):
        text = f"Показник ризику підшипників{bearings[1] or ''}"
        lead = f"{text} {law}"
    formula = own
    if element.spares and int(element.spares):
        piece = sheet.step(
            f"piece_hazard_{index}", f"b_{index}", own, "", f"{text} без резерву", lead
        )
        formula = -ln(1 - (1 - exp(-piece)) ** (element.spares + 1))
        lead = "З резервом відмова настає, лише коли відмовлять і основний, і всі резервні елементи"
    if element.count:
        pieces = element.count.named("N_п", "Кількість підшипників") if mark == "п" else None
        formula = (pieces or element.count) * formula
    hazard = sheet.step(f"hazard_{index}", f"a_{mark}", formula, "", text, lead)
    hazard.shown_digits = 3
    return Failing(element, hazard, evaluate(own), time.to("год"))


def _write_table(sheet: Sheet, parts: list[Failing]) -> None:
    whole = sum(part.hazard.value for part in parts)
    if not whole:
        raise BadValueError("за такого резервування ймовірність відмови надто мала.", "elements")
    weakest = max(parts, key=lambda part: part.hazard.value)
    sheet.publish("weakest", weakest.element.name, "Найменш надійний елемент")
    if len(parts) == 1 and weakest.element.source is None:
        return
    head = [say("$j$"), "Елемент", say("$n_j$"), "Вихідні дані", say("$a_j$"), "Частка, %"]
    rows = [
        (
            index,
            part.element.name,
            int(part.element.count or 1),
            _data(part.element),
            part.hazard,
            share_words(part.hazard.value / whole),
        )
        for index, part in enumerate(parts, 1)
    ]
    table = Table.of("Показники безвідмовності елементів", head, rows)
    sheet.show(
        "Дані всіх елементів і частку кожного в ризику відмови наведено в таблиці {ref}.",
        replace(table, introduces=tuple(part.hazard for part in parts)),
    )


def _data(element: Element) -> Text:
    figures = (element.measure, element.factor, element.duty, element.spares)
    listed = joined((as_text(figure) for figure in figures if figure), "; ")
    return (*listed, f" ({element.source})") if element.source else listed
