"""The method: it finds a spring motor, and writes its note."""

from mechgen.designs.clockwork.chapters import Story, write_chapters
from mechgen.designs.clockwork.problem import write_variants
from mechgen.designs.outline import CALCULATIONS
from mechgen.designs.spring_motor.candidates import MotorProblem
from mechgen.designs.spring_motor.task import Given
from mechgen.designs.spring_motor.write_up import write_calculation
from mechgen.search import choose
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL

_RESULTS = (
    *("output_torque", "output_speed", "actual_run_time", "speed_error", "run_up_time"),
    *("brake_radius", "weight_mass"),
)


@method(
    "Пружинний двигун із відцентровим регулятором",
    Given,
    sources=(COURSE_MANUAL,),
    keywords=(
        "пружинний двигун",
        "відцентровий регулятор",
        "заводна пружина",
        "барабан",
        "мультиплікатор",
    ),
    main=(
        "max_torque",
        "min_torque",
        "strip_stress",
        "contact_speed",
        "speed_error",
        "actual_run_time",
    ),
    design=True,
)
def spring_motor(sheet: Sheet, given: Given) -> None:
    problem = MotorProblem(given)
    choice = choose(problem)
    with sheet.aside() as calculation, sheet.section(CALCULATIONS):
        winner = write_variants(sheet, problem, choice)
        outcome = write_calculation(sheet, given, winner)
    story = Story(
        "spring_motor",
        False,
        ("запобіжна муфта" if outcome.slip else "вихідна півмуфта", "відцентровий регулятор"),
        given.output_speed.format(),
        [sheet[name] for name in _RESULTS],
        problem.requirements,
        {"varying": given.least_torque is not None, "inert": given.load_inertia is not None},
    )
    write_chapters(sheet, given, outcome, story, calculation)
