"""The method: it finds a two-scale repeater, and writes its note."""

from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.designs.two_scale_repeater.candidates import RepeaterProblem
from mechgen.designs.two_scale_repeater.task import Given
from mechgen.designs.two_scale_repeater.write_up import write_calculation
from mechgen.figures.schemes.dials import repeater_kinematics
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Репітер двошкальний",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("репітер", "сельсин", "стежний привод", "шкала", "похибка показів"),
    main=("ratio", "dynamic_torque", "fine_diameter", "indication_error", "amplifier_gain"),
    design=True,
)
def two_scale_repeater(sheet: Sheet, given: Given) -> None:
    problem = RepeaterProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    results = ["scale_ratio", "coarse_division_value", "division_value", "coarse_diameter"]
    results += ["fine_diameter", "indication_error", "top_speed"]
    story = Story(
        "two_scale_repeater",
        "Кінематична схема репітера",
        repeater_kinematics(train_view(given, outcome), outcome.driven.loaded_shafts[0]),
        ("fine_scale", "coarse_scale", "fine_synchro", "coarse_synchro", "amplifier"),
        None,
        [*(sheet[name] for name in results), given.max_acceleration],
        ("indication", *problem.requirements),
        {"even": int(sheet["scale_ratio"]) % 2 == 0, "amplified": "amplifier_gain" in sheet},
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)
