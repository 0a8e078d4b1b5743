"""The method: it finds a barograph's drive, and writes its note."""

from mechgen.designs.barograph_drive.candidates import BarographProblem
from mechgen.designs.barograph_drive.task import Given
from mechgen.designs.barograph_drive.write_up import write_calculation
from mechgen.designs.clockwork.chapters import Story, write_chapters
from mechgen.designs.clockwork.problem import write_variants
from mechgen.designs.outline import CALCULATIONS
from mechgen.search import choose
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL

_RESULTS = (
    *("drum_period", "actual_run_time", "chart_speed", "daily_error", "balance_period"),
    "balance_diameter",
)


@method(
    "Привод барографа зі спусковим регулятором",
    Given,
    sources=(COURSE_MANUAL,),
    keywords=("барограф", "спусковий регулятор", "баланс", "волосок", "заводна пружина"),
    main=("balance_period", "hairspring_length", "min_torque", "max_amplitude", "daily_error"),
    design=True,
)
def barograph_drive(sheet: Sheet, given: Given) -> None:
    problem = BarographProblem(given)
    choice = choose(problem)
    with sheet.aside() as calculation, sheet.section(CALCULATIONS):
        winner = write_variants(sheet, problem, choice)
        outcome = write_calculation(sheet, given, winner)
    story = Story(
        "barograph_drive",
        True,
        ("діаграмний барабан із муфтою", "анкерне колесо", "анкерна вилка", "баланс", "волосок"),
        f"1 об за {given.drum_period.format()}",
        [sheet[name] for name in _RESULTS],
        problem.requirements,
        {},
    )
    write_chapters(sheet, given, outcome, story, calculation)
