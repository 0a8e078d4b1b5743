"""A design's reliability: from its bearings' rating lives, and the user's data on the rest."""

import re
from collections.abc import Iterator

from mechgen.content.text import joined, phrase
from mechgen.designs.inputs import NoteInputs
from mechgen.formula import Expr, Var, ln, total
from mechgen.methods.productivity.failures import RATED_SURVIVAL, Element, write_elements
from mechgen.methods.productivity.reliability import write_probability
from mechgen.sheet import Sheet, say
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import keys_of, node_of
from mechgen.sheet.validity import not_checked
from mechgen.units import roman
from mechgen.units.factors import S_PER_HOUR

TITLE = "Надійність"
BEARINGS_ON_A_SHAFT = 2
_BEARING_LIFE = re.compile(r"shaft(\d+)_bearing_life")
_OF = "врахованих елементів"


def write_reliability(sheet: Sheet, given: NoteInputs) -> None:
    """No failure rate is assumed: elements without data get the rate that is left for them."""
    time, typed = sheet["life"], given.failure_data or ()
    known = [*_bearings(sheet), *(element for element in typed if element.has_data)]
    scope = sheet.scope("reliability")
    own = (
        " (завдання його не встановлює, тому взято звичайний для приладів)" if time.assumed else ""
    )
    sheet.state(
        f"Надійність оцінюємо ймовірністю безвідмовної роботи протягом ресурсу {{t}}{own}. "
        "Відмови елементів вважаємо незалежними, а відмову будь-якого з них — відмовою виробу.",
        t=time,
    )
    hazard = _write_known(scope, given, known, time) if known else None
    if unknown := [say("«{name}»", name=one.name) for one in typed if not one.has_data]:
        what = say("безвідмовність таких елементів: {all}", all=joined(unknown, ", "))
        not_checked(sheet, phrase(what), "даних про їхні відмови немає")
    if not typed:
        whose = "решти елементів" if known else "елементів"
        sheet.text(
            "Даних про відмови {whose} не задано, тому безвідмовність усього виробу не перевірено.",
            whose=whose,
        )
        if given.min_probability:
            not_checked(sheet, "безвідмовність усього виробу", "не задано даних про відмови")
        elif not known:
            sheet.conclude("Безвідмовність виробу не перевірено: даних про відмови немає.")
    if unknown or not typed:
        _write_allowance(scope, given, hazard, time)


def _bearings(sheet: Sheet) -> Iterator[Element]:
    """Both bearings of a shaft get the life of the one that bears more.

    Those whose rating life is too long to mean anything get the longest that does.
    """
    found = filter(None, map(_BEARING_LIFE.fullmatch, sheet.record.values))
    lives = {roman(number): sheet[key] for number, key in sorted((int(m[1]), m[0]) for m in found)}
    groups = [([shaft], life) for shaft, life in lives.items() if not life.endless]
    if endless := [shaft for shaft, life in lives.items() if life.endless]:
        hours = lives[endless[0]].ceiling / S_PER_HOUR
        text, why = "Ресурс підшипника", "як межу, понад яку розрахунок за втомою недостовірний"
        longest = sheet.constant("longest_life", "L_гр", hours, "год", text, reason=why)
        groups.append((endless, longest))
    for shafts, life in groups:
        data = {
            "name": f"Підшипники {'валів' if shafts[1:] else 'вала'} {', '.join(shafts)}",
            "count": BEARINGS_ON_A_SHAFT * len(shafts),
            "rating_life": life,
        }
        mark = "п" if shafts[1:] else f"п_{shafts[0]}"
        yield Element.read(keys_of(node_of(data)), Slot(sheet.key, Reader(), mark))


def _write_known(sheet: Sheet, given: NoteInputs, known: list[Element], time: Var) -> Var:
    hazards = [part.hazard for part in write_elements(sheet, known, time, brief=True)]
    with sheet.hidden(len(hazards) == 1):
        text = f"Сумарний показник ризику {_OF}"
        hazard = sheet.step("hazard", "a_Sigma", total(list[Expr](hazards)), "", text)
    hazard = hazard if hazards[1:] else hazards[0]
    probability = write_probability(sheet, hazard, _OF, "P_бв")
    if given.min_probability:
        advice = "Потрібно замінити або зарезервувати найменш надійний елемент."
        condition = probability >= given.min_probability
        sheet.check("probability", condition, f"Умова безвідмовності {_OF}", advice)
    with sheet.part("conclusions"):
        sheet.text(
            "Імовірність безвідмовної роботи {of} протягом {t:value} становить {p:value}.",
            of=_OF if given.failure_data else "самих лише підшипників кочення",
            t=time,
            p=probability,
        )
    return hazard


def _write_allowance(sheet: Sheet, given: NoteInputs, hazard: Var | None, time: Var) -> None:
    wanted = given.min_probability
    if wanted is None:
        text, why = "Потрібна ймовірність", "бо ресурс зазвичай задають для 90 % виробів"
        wanted = sheet.constant("usual_probability", "[P_бв]", RATED_SURVIVAL, "", text, reason=why)
    left = -ln(wanted) - hazard if hazard else -ln(wanted)
    if left.evaluate() > 0:
        whose = "решти елементів" if hazard else "елементів"
        text = f"Допустима сумарна інтенсивність відмов {whose}"
        sheet.step("spare_rate", "[lambda_Sigma]", left / time, "1/год", text)
