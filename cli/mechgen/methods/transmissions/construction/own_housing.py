"""A train as a product of its own: a reducer with an input and an output shaft."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechgen.body.reducer.build import Built, Reducer, build_reducer
from mechgen.body.reducer.task import ReducerTask
from mechgen.content.blocks import appendix_ref
from mechgen.drafting.note import SPECIFICATION
from mechgen.formula import Var
from mechgen.methods.parts.key import key
from mechgen.methods.transmissions.construction import description
from mechgen.methods.transmissions.construction.joints import seat_on
from mechgen.methods.transmissions.construction.write_up import (
    publish_body,
    write_construction,
)
from mechgen.methods.transmissions.gears import steps
from mechgen.methods.transmissions.gears.torques import Torques
from mechgen.sheet import Sheet


def with_free_ends(task: ReducerTask) -> Reducer:
    """The input comes in behind plate 1, and the output leaves beyond plate 2."""
    first, *between, last = task.axles
    first = replace(first, rear=_free_end(first.diameter))
    last = replace(last, front=_free_end(last.diameter))
    reducer = build_reducer(replace(task, axles=(first, *between, last)))
    reducer.couple(1, -1)
    reducer.couple(task.last, 1)
    return reducer


def _free_end(diameter: float) -> float:
    return math.ceil(max(10, 2.5 * diameter))


def write_body(sheet: Sheet, gears: steps.Gears, torques: Torques) -> Built:
    reducer, shaft = gears.assembly.reducer, gears.assembly.shafts[-1]
    assert reducer
    if length := reducer.keys.get(reducer.task.last):
        sheet.text("Момент із вихідного вала передає призматична шпонка.")
        scope = sheet.scope("key")
        end = seat_on(sheet, reducer.task.last, shaft.diameter)
        scope.publish("shaft_diameter", end)
        key(
            scope,
            torque=torques.shafts[-1],
            shaft_diameter=end,
            length=scope.constant("length", "l_шп", length, "мм", "Довжина шпонки"),
            brief="так",
            shaft_checked="так",
        )
    return write_construction(sheet, gears, torques.shafts, "Редуктор")


def describe(sheet: Sheet, built: Built, rows: Sequence[Var], *, brief: bool) -> None:
    body = publish_body(sheet, built, rows)
    if brief:
        sheet.text(
            "Колеса й вали розміщено між двома платами на стояках; склад такого редуктора "
            "наведено в додатку {letter}.",
            letter=appendix_ref(SPECIFICATION),
        )
    else:
        ends = "Вхідний вал виходить крізь задню плату, вихідний — крізь передню."
        with sheet.section(description.TITLE):
            description.describe(sheet, built, body, lambda at: description.Wording([ends]))
