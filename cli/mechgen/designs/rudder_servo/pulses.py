"""Pulse control: the step for one pulse, the disc that counts steps, and the pulse rate."""

import math

from mechgen.designs.rudder_servo.task import Given
from mechgen.formula import Var
from mechgen.sheet import Sheet, say

# On the disc that counts the steps.
MOST_MARKS = 1000
_ROUNDING = 1e-9


def is_whole(number: float) -> bool:
    return abs(number - round(number)) < 1e-6


def step_within(given: Given, lead: float, wanted: float) -> float:
    """A whole share of a turn's travel: within `wanted` if the disc and the pulse rate allow."""
    if given.control != "pulse":
        return 0
    if given.step:
        return lead / math.ceil(lead / given.step.value - _ROUNDING)
    turns, most = given.travel.value / lead, MOST_MARKS
    if given.pulse_rate:
        pulses = given.pulse_rate.value * given.travel_time.value
        most = min(most, max(math.floor(pulses / turns + _ROUNDING), 1))
    least = max(math.ceil(lead / max(wanted, lead / most) - _ROUNDING), 1)
    # A few more slots often make the travel a whole number of steps.
    even = (n for n in range(least, min(2 * least + 4, most) + 1) if is_whole(n * turns))
    return lead / next(even, least)


def write_pulses(sheet: Sheet, given: Given, lead: Var, step: float, speed: Var) -> Var:
    """Returns the carriage's travel for one pulse."""
    sheet.text(
        "Один імпульс відповідає повороту диска датчика на один проріз. Що більше прорізів, то "
        "дрібніший крок каретки й менша похибка, але то вища потрібна частота імпульсів."
    )
    even = is_whole(given.travel.value / step)
    if given.step:
        basis = say("— найменшу, за якої крок не перевищує {h}", h=given.step)
    elif step <= given.accuracy.value / 2 * (1 + 1e-9):
        whole = ", а хід складався з цілої кількості кроків" if even else ""
        basis = (f"так, щоб крок не перевищував половини допустимої похибки{whole}",)
    else:
        limit = "частота імпульсів блока керування" if given.pulse_rate else "розмір диска"
        basis = (f"— найбільшу, яку допускає {limit}",)
    marks = sheet.choose(
        "marks", "z_м", round(lead.value / step), "", "Кількість прорізів диска датчика", basis
    )
    actual = sheet.step("actual_step", "h", lead / marks, "мм", "Переміщення каретки за імпульс")
    pulses = sheet.step(
        "pulses", "N_і", given.travel / actual, "", "Кількість імпульсів на хід від нейтралі"
    )
    if not even:
        sheet.text(
            "Хід не кратний крокові, тому для переміщення в крайнє положення подають найближчу "
            "цілу кількість імпульсів — {n}.",
            n=round(pulses.value),
        )
    rate = sheet.step(
        "required_pulse_rate",
        "f_і",
        pulses / given.travel_time,
        "Гц",
        "Частота імпульсів, потрібна для заданого часу ходу",
    )
    most = sheet.step(
        "max_pulse_rate",
        "f_max",
        speed / actual,
        "Гц",
        "Найбільша частота, за якої каретка не відстає від команд",
    )
    if most.value >= rate.value:
        sheet.text("Отже, за потрібної частоти каретка встигає за командами.")
    if given.step is None:
        sheet.publish("step", actual, choice=True)
    if given.pulse_rate is None:
        sheet.publish("pulse_rate", rate)
    else:
        advice = "Потрібен більший крок або швидший блок керування."
        sheet.check(
            "pulse_rate", rate <= given.pulse_rate, "Умова допустимої частоти імпульсів", advice
        )
    return actual
