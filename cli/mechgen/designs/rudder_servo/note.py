"""The method: it finds a servo, and writes its note."""

from dataclasses import replace

from mechgen.designs.drive.chapters import circuit_of
from mechgen.designs.outline import CALCULATIONS, write_outline
from mechgen.designs.rudder_servo import body, description
from mechgen.designs.rudder_servo.candidates import ServoProblem
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.write_up import write_calculation
from mechgen.drafting.note import write_circuit
from mechgen.methods.transmissions.construction.write_up import size_rows
from mechgen.methods.transmissions.sliding_screw import SCREW_MECHANISMS, locks_surely
from mechgen.search import choose
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS

FOLLOWER = "Слідкуючий привод зворотно-поступального руху"
KEYWORDS = ("редуктор", "каретка", "тягове зусилля", "мертвий хід", "похибка позиціювання")


@method(
    "Стернова машинка",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("стернова машинка", *KEYWORDS),
    main=(
        "ratio",
        "screw_torque",
        "pinion_torque",
        "output_thrust",
        "rated_thrust",
        "rated_travel_time",
        "real_travel_time",
        "efficiency",
        "position_error",
        "kinematic_position_error",
    ),
    design=True,
)
def rudder_servo(sheet: Sheet, given: Given) -> None:
    problem = ServoProblem(given)
    choice = choose(problem)
    # The chapters that describe the design quote its results, so the calculation is written first.
    with sheet.aside() as calculation, sheet.section(CALCULATIONS):
        plan = choice.winner.candidate
        why = description.why_this_size(problem, plan)
        outcome = write_calculation(sheet, given, problem.pool, plan, choice, why_this_size=why)
    if given.follower:
        sheet.record.title = FOLLOWER
        sheet.record.keywords = ("слідкуючий привод", *KEYWORDS)
    rows = description.characteristics(sheet, given, outcome)
    assert outcome.built
    with sheet.aside() as construction:
        drawn = rows if outcome.drive.has_cable else list(map(description.of_the_rack, rows))
        body.describe(sheet, given, outcome.drive, outcome.line, outcome.built, drawn)
        circuit = replace(
            circuit_of(sheet, given, outcome.line),
            reversible=True,
            limit_switches=description.SWITCH_KINDS[given.limit_switches],
            sensor=description.sensor_kind(given),
        )
        write_circuit(sheet, circuit)
    scheme, gears = description.scheme_of(given, outcome), outcome.gears.train
    facts = {
        "kind": outcome.drive.kind,
        "follower": given.follower,
        "stages": len(gears.meshes),
        "wheels": len(gears.wheels),
        "wheels_at": scheme.wheels,
        "at": scheme.at,
        "starting": given.at_start,
        "warned": "timely_thrust" in sheet,
        "timed": "real_travel_time" in sheet,
        "designed": given.motor is None,
        "imposed": "transmission" in given.typed,
        "direct_current": outcome.line.motor.direct_current,
        "terms": description.task_terms(given, outcome.line.motor.name, outcome.drive.size.name),
        "summed": "whole_position_error" in sheet,
        "cable": outcome.drive.has_cable,
        "locks_surely": "lead_angle" in sheet
        and locks_surely(sheet["lead_angle"], sheet["friction_angle"]),
        "screws": SCREW_MECHANISMS,
    }
    write_outline(
        sheet,
        "rudder_servo",
        scheme.figure(f"Кінематична схема {'привода' if given.follower else 'стернової машинки'}"),
        [*rows, *size_rows(sheet)],
        (*ServoProblem.requirements, "overtravel", "overload"),
        facts,
        calculation,
        given=given,
        after={"construction": construction},
        terms=[*outcome.other_points, *description.conformity_terms(sheet, given)],
    )
