"""The table that sets a drive's motor beside its nearest rivals."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from mechgen.content.text import lowered
from mechgen.designs.drive.calculation import Plan
from mechgen.designs.drive.pool import drawback
from mechgen.formula import Var
from mechgen.methods.transmissions.construction.write_up import bulk
from mechgen.search import Choice, Trial, write_rivals
from mechgen.search.problem import Candidate
from mechgen.sheet import Sheet, say
from mechgen.sources import FAULHABER_MOTORS, MAXON_MOTORS
from mechgen.units import format_number
from mechgen.units.factors import MM_PER_M
from mechgen.units.numbers import NBSP

_NEEDED = "Потрібний момент, Н·мм"
_GUARDS = {"clutch": "навіть із муфтою ", "none": "без муфти ", "current_limit": "без муфти "}
_CUBIC_CENTIMETRE = 1e-6
# A rival that is hardly more powerful is better told apart by its ratio.
_LIKE_POWER, _LARGER_RATIO = 1.05, 1.2
_SHORT_OF_TORQUE = re.compile(r"достатнього моменту двигуна для (\w+) за заданий час")


def with_plain_faults(choice: Choice[Candidate]) -> Choice[Candidate]:
    """For a table whose own columns have the motor's torque and the one that is needed."""

    def shortened(trial: Trial[Candidate]) -> Trial[Candidate]:
        fault = trial.fault
        if fault is None or trial is choice.winner:
            return trial
        words = {"power": "бракує потужності", "motor_torque": "бракує моменту"}
        if motion := _SHORT_OF_TORQUE.search(fault.words):
            words[fault.name] = f"бракує моменту для {motion[1]}"
            if fault.condition is not None:
                words[fault.name] += f" ({_excess(fault.condition.sides)})"
        if fault.condition is not None:
            guard = _GUARDS.get(getattr(trial.candidate, "protection", ""), "")
            what = getattr(fault.condition.sides[0], "text", "").partition(" під час")[0]
            what = f"{lowered(what.partition(' за заклиненого')[0])} " if what else ""
            words["overload"] = (
                f"{guard}не витримує заклинювання ({what}{_excess(fault.condition.sides)})"
            )
            # Its mend with a clutch was tried too, and came no nearer.
            if _has_clutch(choice.winner) and not _has_clutch(trial):
                words["overload"] += ", а з муфтою не виконує всіх умов"
        return replace(trial, fault=replace(fault, words=words.get(fault.name, fault.words)))

    return replace(choice, trials=tuple(map(shortened, choice.trials)))


def _has_clutch(trial: Trial[Candidate]) -> bool:
    return getattr(trial.candidate, "protection", "") == "clutch"


def _excess(sides: Sequence[object]) -> str:
    """With as many digits as tell the two apart."""
    values = [side for side in sides if isinstance(side, Var)]
    shown = ([side.format(digits) for side in values] for digits in range(3, 7))
    return " > ".join(next((one for one in shown if len(set(one)) == len(one)), []))


def overall_volume(trial: Trial[Candidate]) -> float | None:
    """In cubic centimetres, if the candidate has got as far as its body."""
    sides = [trial.number(f"overall_{side}", "м") or 0 for side in ("length", "width", "height")]
    return math.prod(sides) / _CUBIC_CENTIMETRE or None


def write_motor_rivals(sheet: Sheet, choice: Choice[Plan], tolerance: Var) -> None:
    winner = choice.winner.candidate
    columns: dict[str, Callable[[Trial[Plan]], float | None]] = {
        "$P_дв$, Вт": lambda trial: trial.candidate.motor.power,
        "$i$": lambda trial: trial.number("ratio"),
        _NEEDED: lambda trial: trial.number("required_torque", "Н·мм"),
        "Наявний момент, Н·мм": lambda trial: trial.candidate.motor.usable_torque * MM_PER_M,
    }
    if any(_is_bulkier(trial, choice.winner) for trial in choice.trials):
        columns["Об’єм виробу, см³"] = overall_volume

    def cells(trial: Trial[Plan]) -> list[object]:
        plan = trial.candidate
        name = plan.motor.name if plan.option is None else f"{plan.motor.name}; {plan.option}"
        row: dict[str, object] = {
            head: (one := figure(trial)) and format_number(one, 4 if head == "$i$" else 3)
            for head, figure in columns.items()
        }
        if trial.draft is not None and "required_torque" in trial.draft:
            # As a variable it gets the last digit that its formula prints.
            row[_NEEDED] = trial.draft["required_torque"].shown_in("Н·мм")
        return [name, *row.values()]

    head = ["Двигун" if winner.option is None else "Варіант", *map(say, columns)]
    alone = all(trial.candidate.motor == winner.motor for trial in choice.trials)
    which = "варіанти передачі для цього двигуна" if alone else "варіанти"
    write_rivals(
        sheet,
        with_plain_faults(choice),
        f"Найближчі {which} зіставлено в таблиці {{ref}}; моменти зведено до вала двигуна.",
        head,
        cells,
        lambda trial: _why_not(trial, choice.winner, tolerance),
    )
    others = {trial.candidate.motor for trial in choice.trials} - {winner.motor}
    if any(motor.series == "DCX" for motor in others):
        sheet.text("Дані двигунів серії DCX узято з каталогу {source}.", source=MAXON_MOTORS)
    if any(motor.maker == "Faulhaber" for motor in others):
        sheet.text("Дані двигунів Faulhaber узято з каталогу {source}.", source=FAULHABER_MOTORS)
    sound = (trial.candidate for trial in choice.trials if not trial.fault)
    if not winner.regulated and any(plan.regulated for plan in sound):
        sheet.text("Перевагу віддаємо двигуну, що тримає швидкість без регулятора.")


def _is_bulkier(rival: Trial[Plan], winner: Trial[Plan]) -> bool:
    return not rival.fault and bulk(rival.draft) > bulk(winner.draft)


def _why_not(rival: Trial[Plan], winner: Trial[Plan], tolerance: Var) -> str:
    """What a sound rival loses by. `tolerance` is that of the speed."""
    theirs, ours = rival.candidate, winner.candidate
    if theirs.regulated and not ours.regulated:
        spread = rival.number("free_spread", "%") or 0
        if spread <= tolerance.to("%"):
            return "потребує регулятора швидкості"
        drift = f"{format_number(spread, 3)}{NBSP}%"
        need = "потребує регулятора (відношення вказано з ним)"
        return f"{need}: без нього швидкість відхиляється на {drift}"
    if _is_bulkier(rival, winner):
        return "виріб більший"
    ratios = rival.number("ratio") or 0, winner.number("ratio") or 0
    if (
        theirs.motor.power < _LIKE_POWER * ours.motor.power
        and ratios[0] > _LARGER_RATIO * ratios[1]
    ):
        return "потребує більшого передатного відношення"
    # An option may know what is wrong with it.
    return drawback(theirs.motor, ours.motor) or getattr(theirs.option, "drawback", "")
