"""A design's reliability: from its bearings' rating lives, and the user's data on the rest."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from mechgen.catalog.motors import course_motors
from mechgen.content.blocks import Block, Paragraph, Step
from mechgen.content.text import Text, as_text, joined, phrase
from mechgen.content.walk import walk
from mechgen.designs.inputs import NoteInputs
from mechgen.formula import Expr, Var, ln, number, total
from mechgen.methods.productivity.failures import (
    BEARING_SLOPE,
    RATED_SURVIVAL,
    Element,
    write_elements,
)
from mechgen.methods.productivity.reliability import write_probability
from mechgen.sheet import Sheet, say
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import keys_of, node_of
from mechgen.sheet.validity import not_checked
from mechgen.units import roman
from mechgen.units.factors import S_PER_HOUR
from mechgen.units.numbers import plural
from mechgen.values import value_class

TITLE = "Надійність"
BEARINGS_ON_A_SHAFT = 2
_BEARING_LIFE = re.compile(r"shaft(\d+)_bearing_life")
_OF = "врахованих елементів"
_MOST_DIGITS, _MOST_SHAFTS = 9, 40
# The periods in which a drive's switches work once, the shortest first.
_PERIODS = ("sweep_period", "fast_real_period", "period")


@value_class
class Rolling:
    """Parts that fail by rolling fatigue and have one rating life. `whose` is in the genitive."""

    name: str
    whose: str
    mark: str
    count: int
    life: Var


def write_reliability(sheet: Sheet, given: NoteInputs, earlier: Sequence[Block] = ()) -> None:
    """No failure rate is assumed: elements without data get the rate that is left for them.

    The `earlier` blocks have the formulas of the lives.
    """
    time, typed = sheet["life"], given.failure_data or ()
    own = " (завдання його не встановлює, тому взято звичайний для приладів)"
    sheet.state(
        "Надійність оцінюємо ймовірністю безвідмовної роботи протягом ресурсу "
        f"{{t}}{own if time.assumed else ''}. Відмови елементів вважаємо незалежними, а відмову "
        "будь-якого з них — відмовою виробу.",
        t=time,
    )
    if all(check.ok for check in sheet.record.checks.values()):
        sheet.text("Відмовами деталей, міцність яких підтверджено розрахунком, нехтуємо.")
    rolling = _write_lives(sheet, earlier)
    known = [*(_element(sheet, one) for one in rolling), *(one for one in typed if one.has_data)]
    scope = sheet.scope("reliability")
    probability = _write_known(scope, given, known, rolling, time) if known else None
    if unknown := [say("«{name}»", name=one.name) for one in typed if not one.has_data]:
        whose = "елементів" if unknown[1:] else "елемента"
        what = say("безвідмовність {whose} {all}", whose=whose, all=joined(unknown, ", "))
        not_checked(sheet, phrase(what), "даних про їхні відмови немає")
    if not typed:
        _write_lack(sheet, given, rest=bool(known))
    if unknown or not typed:
        _write_allowance(scope, given, probability, time)
    period = next((sheet[name] for name in _PERIODS if name in sheet), None)
    if period and "working_torque" in sheet and "strip_stress" not in sheet and not typed:
        lead = say(
            "Кожен контакт спрацьовує не частіше ніж раз за період {t:symbol}, тому має витримати "
            "кількість спрацювань",
            t=period,
        )
        count = scope.step("switchings", "N_спр", time / period, "", "Кількість спрацювань", lead)
        count.shown_digits = 3
        sheet.text("Це вимога до покупних перемикачів; її треба звірити з їхнім паспортом.")


def _write_lives(sheet: Sheet, earlier: Sequence[Block]) -> list[Rolling]:
    """Both bearings of a shaft get the life of the one that bears more.

    Those whose rating life is too long to mean anything get the longest that does.
    """
    found = filter(None, map(_BEARING_LIFE.fullmatch, sheet.record.values))
    lives = {roman(number): sheet[key] for number, key in sorted((int(m[1]), m[0]) for m in found)}
    parts = [_bearings([shaft], life) for shaft, life in lives.items() if not life.endless]
    if "ball_rating_life" in sheet and not (life := sheet["ball_rating_life"]).endless:
        parts.append(
            Rolling("Кульково-гвинтова передача", "кульково-гвинтової передачі", "гв", 1, life)
        )
    if parts:
        worked = {block.var.key: block.var for block in walk(earlier) if isinstance(block, Step)}
        each = (_life_words(one, worked.get(one.life.key)) for one in parts)
        text = say("Розрахунковий ресурс {all}.", all=joined(each, ", "))
        sheet.add(Paragraph(text, tuple(one.life for one in parts)))
    if endless := [shaft for shaft, life in lives.items() if life.endless]:
        hours, why = lives[endless[0]].ceiling / S_PER_HOUR, "як межу розрахунку"
        longest = sheet.constant(
            "longest_life", "L_гр", hours, "год", "Ресурс підшипника", reason=why
        )
        sheet.unverified("межа, до якої достовірний розрахунок ресурсу підшипників за втомою")
        parts.append(_bearings(endless, longest))
        steps = (block.var for block in walk(earlier) if isinstance(block, Step))
        worked_life = next((one for one in steps if one.symbol.startswith("L_10h")), None)
        how = " за формулою {step:ref}" if worked_life else ""
        sheet.state(
            f"Розрахунковий ресурс {parts[-1].whose}{how} перевищує межу, до якої розрахунок "
            "за втомою достовірний, тому беремо для них цю межу: {life}.",
            life=longest,
            **({"step": worked_life} if worked_life else {}),
        )
    return parts


def _life_words(part: Rolling, step: Var | None) -> Text:
    where = say(" за формулою {step:ref}", step=step) if step else ()
    return say("{whose} — {life}{where}", whose=part.whose, life=part.life, where=where)


def _bearings(shafts: list[str], life: Var) -> Rolling:
    first = next(n for n in range(1, _MOST_SHAFTS) if roman(n) == shafts[0])
    in_a_row = len(shafts) > 2 and shafts[-1] == roman(first + len(shafts) - 1)
    listed = f"{shafts[0]}–{shafts[-1]}" if in_a_row else ", ".join(shafts)
    where = f"{'валів' if shafts[1:] else 'вала'} {listed}"
    mark, count = "п" if shafts[1:] else f"п_{shafts[0]}", BEARINGS_ON_A_SHAFT * len(shafts)
    return Rolling(f"Підшипники {where}", f"підшипників {where}", mark, count, life)


def _element(sheet: Sheet, part: Rolling) -> Element:
    data = {"name": part.name, "count": part.count, "rating_life": part.life}
    return Element.read(keys_of(node_of(data)), Slot(sheet.key, Reader(), part.mark))


def _write_known(
    sheet: Sheet, given: NoteInputs, known: list[Element], rolling: list[Rolling], time: Var
) -> Var:
    """Their probability of survival. With no data of the user's it takes one formula."""
    of = _OF
    with sheet.hidden(len(known) == len(rolling)):
        hazards = [part.hazard for part in write_elements(sheet, known, time, brief=True)]
        with sheet.hidden(len(hazards) == 1):
            text = f"Сумарний показник ризику {_OF}"
            hazard = sheet.step("hazard", "a_Sigma", total(list[Expr](hazards)), "", text)
        probability = write_probability(sheet, hazard if hazards[1:] else hazards[0], _OF, "P_бв")
    if len(known) == len(rolling):
        screw = any(part.count == 1 for part in rolling)
        of = "підшипників редуктора" + (" й кульково-гвинтової передачі" if screw else "")
        probability = _write_rolling(sheet, rolling, time, of)
    if given.min_probability:
        advice = "Потрібно замінити або зарезервувати найменш надійний елемент."
        condition = probability >= given.min_probability
        sheet.check("probability", condition, f"Умова безвідмовності {_OF}", advice)
    with sheet.part("conclusions"):
        sheet.text(
            "Імовірність безвідмовної роботи {of} протягом {t:value} становить {p:value}.",
            of=of,
            t=time,
            p=probability,
        )
    return probability


def _write_rolling(sheet: Sheet, rolling: list[Rolling], time: Var, of: str) -> Var:
    spent = [(part.count, (time / part.life) ** BEARING_SLOPE) for part in rolling]
    lead = say(
        "Розсіювання ресурсу деталей кочення описує емпіричний розподіл Вейбулла з параметром 1,5. "
        "За ним {count} редуктора{screw} дають такий показник витраченого ресурсу",
        count=plural(sum(n for n, _ in spent if n > 1), "підшипник", "підшипники", "підшипників"),
        screw=" і передача" if any(part.count == 1 for part in rolling) else "",
    )
    formula, text = total(n * one if n > 1 else one for n, one in spent), "Показник витрати ресурсу"
    formula = number(RATED_SURVIVAL) ** sheet.step("spent", "q_L", formula, "", text, lead)
    # Enough digits to show the chance of a failure: 0,99998 must not read as 1.
    digits = min(-math.floor(math.log10(sheet["hazard"].value)), _MOST_DIGITS)
    digits = digits if digits > 3 else 0
    text = f"Імовірність безвідмовної роботи {of}"
    probability = replace(sheet["probability"], formula=formula, text=text, shown_digits=digits)
    sheet.publish("probability", probability)
    lead = as_text(
        "Повний розрахунковий ресурс витримують 90 % деталей, тому ймовірність безвідмовної роботи"
    )
    sheet.add(Step(probability, lead))
    return probability


def _write_lack(sheet: Sheet, given: NoteInputs, *, rest: bool) -> None:
    whose = "решти елементів" if rest else "елементів"
    if "strip_stress" in sheet:
        whose = "заводної пружини й регулятора"
    elif "motor" in sheet:
        whose = "двигуна та інших покупних виробів"
        _write_motor_life(sheet)
    sheet.text(
        "Інтенсивність відмов {whose} невідома, тому безвідмовність усього виробу не перевірено; "
        "натомість визначаємо вимогу до неї.",
        whose=whose,
    )
    if given.min_probability:
        not_checked(sheet, "безвідмовність усього виробу", "не задано даних про відмови")
    else:
        sheet.conclude("Безвідмовність усього виробу не перевірено: бракує даних про відмови.")


def _write_motor_life(sheet: Sheet) -> None:
    """A guaranteed life is no failure rate, but it says when the motor is to be changed."""
    motor = next((one for one in course_motors() if one.name == str(sheet.fact("motor"))), None)
    if motor and motor.life_hours and motor.life_hours < sheet["life"].to("год"):
        hours = round(motor.life_hours)
        sheet.text(
            "Мінімальний наробіток двигуна становить лише {hours} год {source}, тому протягом "
            "ресурсу його треба планово замінювати.",
            hours=hours,
            source=motor.source,
        )
        sheet.conclude("Двигун треба замінювати через кожні {hours} год роботи.", hours=hours)


def _write_allowance(sheet: Sheet, given: NoteInputs, known: Var | None, time: Var) -> None:
    """`known` is the probability that the elements with data survive."""
    wanted = given.min_probability
    if wanted is None:
        text, why = "Потрібна ймовірність", "бо ресурс зазвичай задають для 90 % виробів"
        wanted = sheet.constant("usual_probability", "[P_бв]", RATED_SURVIVAL, "", text, reason=why)
    left = ln(known / wanted) if known else -ln(wanted)
    if left.evaluate() <= 0:
        sheet.text(
            "Уже враховані елементи не дають імовірності {p:value}, тому на відмови решти запасу "
            "не лишається.",
            p=wanted,
        )
        return
    text = "Допустима сумарна інтенсивність відмов елементів без даних"
    lead = "Допустима сумарна інтенсивність відмов цих елементів"
    sheet.step("spare_rate", "[lambda_Sigma]", left / time, "1/год", text, lead)
