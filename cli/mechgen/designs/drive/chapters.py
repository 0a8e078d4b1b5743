"""The chapters of a rotary drive's note, around its calculation."""

from collections.abc import Callable, Sequence
from dataclasses import field, replace
from typing import Any, TypeVar

from mechgen.body.reducer.build import Built
from mechgen.content.blocks import Block
from mechgen.content.text import say
from mechgen.designs.drive.calculation import Driven, Plan
from mechgen.designs.drive.inputs import PROTECTIONS, DriveInputs, PaceInputs
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.drive.pool import MotorInputs, MotorPool, stepped_down
from mechgen.designs.drive.problem import DriveProblem
from mechgen.designs.drive.protection import Clutch
from mechgen.designs.outline import CALCULATIONS, write_outline
from mechgen.drafting.note import write_circuit
from mechgen.figures.schemes.circuit import Circuit
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.train import TrainView
from mechgen.formula import Var
from mechgen.methods.transmissions.construction.description import TITLE as CONSTRUCTION
from mechgen.methods.transmissions.construction.description import Positions, Wording, describe
from mechgen.methods.transmissions.construction.write_up import publish_body, size_rows
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.methods.transmissions.gears.steps import keeps_to_split
from mechgen.search import Choice, choose
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

Task = TypeVar("Task", bound=DriveInputs)


@value_class
class Outcome:
    """What the chapters need to know of a finished calculation."""

    driven: Driven
    working_speed: Var
    clutch: Clutch | None
    error: TrainError | None
    built: Built | None = None


@value_class
class Story:
    """What a design says of itself. `name` is its folder of templates.

    `circuit` has the fields of the electrical scheme that are the mechanism's own, if it gets one.
    `requirements` are the checks that come straight from the task. `former_order` lists the
    scheme's keys that templates of version 0.1 count from `motor_at`. `wording` describes the
    mechanism's own parts, where it has a body. `terms` are as for `write_outline`.
    """

    name: str
    caption: str
    scheme: Scheme
    former_order: Sequence[str]
    circuit: dict[str, Any] | None
    characteristics: Sequence[Var | tuple[str, object]]
    requirements: Sequence[str]
    facts: dict[str, object] = field(default_factory=dict)
    wording: Callable[[Positions], Wording] | None = None
    terms: Sequence[Sequence[str]] = ()


class FormerPosition(int):
    """The first of some positions, for templates that find the others by adding to it."""

    positions: Sequence[int]

    def __new__(cls, positions: Sequence[int]) -> "FormerPosition":
        first = super().__new__(cls, positions[0])
        first.positions = positions
        return first

    def __add__(self, steps: int) -> int:
        later = self.positions[steps:]
        return FormerPosition(later) if later else int(self) + steps


def write_winner(
    sheet: Sheet,
    problem: DriveProblem[Task],
    write: Callable[[Sheet, Task, MotorPool, Plan, Choice[Plan]], Outcome],
) -> tuple[Outcome, list[Block]]:
    """Finds the design, and writes its calculation aside: the chapters before it quote it."""
    choice = choose(problem)
    with sheet.aside() as calculation, sheet.section(CALCULATIONS):
        outcome = write(sheet, problem.given, problem.pool, choice.winner.candidate, choice)
    return outcome, calculation


def train_view(given: DriveInputs, outcome: Outcome) -> TrainView:
    driven = outcome.driven
    return TrainView(
        driven.gears.train.scheme(),
        [driven.line.motor.name, say("{n}", n=outcome.working_speed)],
        given.bearings == "rolling",
        clutch_shaft=outcome.clutch.shaft if outcome.clutch else 0,
        regulated=driven.held is not None,
        overhung=overhung_shafts(outcome.built),
        pickup_shaft=_pickup_shaft(outcome.built),
    )


def _pickup_shaft(built: Built | None) -> int:
    """The one that the body has chosen, or else the fastest after the motor's."""
    return (built.reducer.speed_shaft if built else None) or 2


def overhung_shafts(built: Built | None) -> tuple[int, ...]:
    supports = built.reducer.claims.supports if built else {}
    return tuple(number for number, support in supports.items() if support.kind == "sleeve")


def circuit_of(sheet: Sheet, given: MotorInputs, line: MotorLine) -> Circuit:
    """The motor and what feeds it."""
    return Circuit(
        line.motor.name,
        line.motor.kind,
        voltage=line.voltage.format() if line.voltage else "",
        stabiliser=stepped_down(line.motor, given.voltage),
        current_limit="torque_limit" in sheet,
        regulator=bool(sheet.fact("regulated")),
    )


def write_chapters(
    sheet: Sheet,
    given: DriveInputs,
    pool: MotorPool,
    outcome: Outcome,
    story: Story,
    calculation: Sequence[Block],
) -> None:
    driven, clutch = outcome.driven, outcome.clutch
    gearing, motor = driven.gears.gearing, driven.line.motor
    wheels = len(driven.gears.train.wheels)
    at = story.scheme.at
    facts = story.facts | {
        "pairs": len(gearing.pairs),
        "wheels": wheels,
        "at": at,
        "wheels_at": story.scheme.wheels,
        "motor_at": FormerPosition([at[key] for key in ("motor", *story.former_order)]),
        "shafts": driven.loaded_shafts,
        "split": None if given.teeth else gearing.layout.criterion,
        "evenly": keeps_to_split(gearing.layout),
        "pinned_motor": pool.pinned,
        "series": given.motor_series,
        "substitute": bool(pool.missing),
        "direct_current": motor.direct_current,
        "with_generator": motor.with_generator,
        "rolling": given.bearings == "rolling",
        "least_module": min(pair.module for pair in gearing.pairs),
        "largest_module": max(pair.module for pair in gearing.pairs),
        "steel": sheet.fact("material") if "material" in sheet else None,
        "measured": outcome.error is not None,
        "timed": isinstance(given, PaceInputs),
        "only_motor": len(pool.motors) == 1,
        "clutch_shaft": clutch.shaft if clutch else None,
        "pickup_shaft": roman(_pickup_shaft(outcome.built)),
    }
    rows = [
        *story.characteristics,
        ("Електродвигун", motor.name),
        *filter(None, [driven.line.voltage]),
        driven.line.power,
        outcome.working_speed,
        driven.gears.ratios.whole,
        driven.efficiency,
        ("Підшипники", "кулькові" if facts["rolling"] else "ковзання"),
        ("Захист від заклинювання", PROTECTIONS[str(sheet.fact("protection"))]),
    ]
    with sheet.aside() as construction:
        if outcome.built:
            body = publish_body(sheet, outcome.built, rows, motor)
            rows += size_rows(sheet)
            with sheet.section(CONSTRUCTION):
                describe(sheet, outcome.built, body, story.wording or (lambda at: Wording()))
        if story.circuit is not None:
            write_circuit(sheet, replace(circuit_of(sheet, given, driven.line), **story.circuit))
    write_outline(
        sheet,
        story.name,
        story.scheme.figure(story.caption),
        rows,
        [*story.requirements, "accuracy", "motor_torque", "overload"],
        facts,
        calculation,
        {topic: f"drive/{topic}" for topic in ("description", "grounds", "conclusions")},
        given=given,
        terms=story.terms,
        grounds_first=True,
        after={"construction": construction},
    )
