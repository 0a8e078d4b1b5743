"""Trains with a stage more or fewer: the rivals of a drive whose motor had none."""

from contextlib import suppress
from dataclasses import replace

from mechgen.designs.drive.calculation import Demand, Driven, write_train
from mechgen.designs.drive.inputs import DriveInputs
from mechgen.formula import Var
from mechgen.search.choice import RIVALS
from mechgen.sheet import BadValueError, NoDesignError, Sheet, say


def write_rival_trains(
    sheet: Sheet, given: DriveInputs, chosen: Driven, demand: Demand, power: Var
) -> None:
    """Each is calculated as far as its torques. Pinned teeth or stages leave nothing to compare."""
    plan = chosen.plan

    def drafted(more: int) -> Driven:
        train = replace(plan.train, extra_stages=plan.train.extra_stages + more)
        other = replace(plan, train=train)
        return write_train(sheet.draft(), given, other, chosen.line, demand, power)

    by_pairs = {_pairs(chosen): chosen}
    for more in (-1, 1):
        with suppress(NoDesignError, BadValueError):
            rival = drafted(more)
            by_pairs.setdefault(_pairs(rival), rival)
    if len(by_pairs) < 2:
        return
    rows = [
        (pairs, one.gears.ratios.whole, one.efficiency, _largest_wheel(one), _verdict(one, chosen))
        for pairs, one in sorted(by_pairs.items())
    ]
    head = ["Кількість пар", say("$i$"), "ККД", "Найбільше колесо, мм", "Висновок"]
    sheet.table("Редуктори з різною кількістю пар зіставлено в таблиці {ref}.", RIVALS, head, rows)


def _pairs(driven: Driven) -> int:
    return len(driven.gears.train.meshes)


def _largest_wheel(driven: Driven) -> float:
    return round(max(circles.tip.to("мм") for circles in driven.gears.circles.values()), 1)


def _verdict(rival: Driven, chosen: Driven) -> str:
    if rival is chosen:
        return "прийнято"
    drawbacks = {
        "більше деталей": _pairs(rival) > _pairs(chosen),
        "нижчий ККД": round(rival.efficiency.value, 3) < round(chosen.efficiency.value, 3),
        "більше колесо": _largest_wheel(rival) > _largest_wheel(chosen),
    }
    return ", ".join(words for words, has in drawbacks.items() if has) or "більші відношення пар"
