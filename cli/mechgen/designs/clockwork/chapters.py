"""The chapters of a clockwork's note, around its calculation."""

from collections.abc import Mapping, Sequence
from functools import partial

from mechgen.content.blocks import Block
from mechgen.designs.clockwork.calculation import Wound
from mechgen.designs.clockwork.inputs import ClockworkInputs
from mechgen.designs.clockwork.wheels import Wheels
from mechgen.designs.outline import write_outline
from mechgen.figures.clockwork_scheme import clockwork_scheme
from mechgen.formula import Var
from mechgen.sheet import Figure, Sheet
from mechgen.values import value_class


@value_class
class Outcome:
    """A finished calculation. `slip` is the torque of the output's clutch, if there is one."""

    wound: Wound
    wheels: Wheels
    slip: Var | None


@value_class
class Story:
    """What a clockwork says of itself. `name` is its folder of templates.

    `parts` follow the barrel in the scheme's legend, and `turning` labels its output.
    """

    name: str
    escapement: bool
    parts: Sequence[str]
    turning: str
    characteristics: Sequence[Var]
    requirements: Sequence[str]
    facts: Mapping[str, object]


def _scheme(outcome: Outcome, story: Story, *, rolling: bool) -> Figure:
    plan, gears = outcome.wound.motion.plan, outcome.wheels.gears.train
    last = len(gears.wheels)
    parts = enumerate(["заводний барабан із храповиком і ключем", *story.parts], last + 1)
    legend = [f"1–{last} — зубчасті колеса", *(f"{n} — {part}" for n, part in parts)]
    draw = partial(
        clockwork_scheme,
        gears.scheme(),
        plan.barrel,
        plan.output,
        [f"Ø{outcome.wound.barrel.diameter.format()}"],
        story.turning,
        escapement=story.escapement,
        rolling=rolling,
        clutch=outcome.slip is not None,
    )
    return Figure("Кінематична схема механізму", draw, "; ".join(legend))


def write_chapters(
    sheet: Sheet,
    given: ClockworkInputs,
    outcome: Outcome,
    story: Story,
    calculation: Sequence[Block],
) -> None:
    plan, spring = outcome.wound.motion.plan, outcome.wound.spring
    rolling = given.bearings == "rolling"
    rows: list[Var | tuple[str, object]] = [
        *story.characteristics,
        *(spring.most, spring.least, spring.width, spring.thickness, spring.length),
        *(outcome.wound.barrel.diameter, spring.turns),
        ("Кількість зубчастих пар", plan.pairs),
        ("Захист від заклинювання", "фрикційна муфта" if outcome.slip else "немає"),
    ]
    facts = {
        "last": len(outcome.wheels.gears.train.wheels),
        "pairs": plan.pairs,
        "barrel": plan.barrel + 1,
        "output": plan.output + 1,
        "rolling": rolling,
        "escapement": story.escapement,
        "limited": given.max_barrel is not None,
        **story.facts,
    }
    write_outline(
        sheet,
        story.name,
        _scheme(outcome, story, rolling=rolling),
        rows,
        [*story.requirements, "barrel_size", "spring_strength", "contact", "overload"],
        facts,
        calculation,
        {"grounds": "clockwork/grounds", "conclusions": "clockwork/conclusions"},
        given=given,
        grounds_first=plan.pairs > 2 and not story.escapement,
    )
