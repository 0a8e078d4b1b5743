"""The method: it finds a programme timer, and writes its note."""

from functools import partial

from mechgen.designs.drive.cams import programme_words
from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.designs.program_timer.candidates import TimerProblem
from mechgen.designs.program_timer.task import Given
from mechgen.designs.program_timer.write_up import write_calculation
from mechgen.designs.timers.wording import timer_wording
from mechgen.figures.schemes.rotary import Attachments, cam_kinematics
from mechgen.formula import evaluate
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Механізм програмного керування",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("програмний механізм", "шкала", "кулачок", "циклограма", "редуктор"),
    main=("ratio", "fast_real_period", "slow_real_period", "fast_diameter", "slow_diameter"),
    design=True,
)
def program_timer(sheet: Sheet, given: Given) -> None:
    problem = TimerProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    fast = Attachments(
        int(given.fast_cams),
        scale="шкала Ш1",
        of="швидкого вала",
        period=given.fast_period.format(),
        division=sheet["fast_division_value"].format(3),
    )
    slow = Attachments(
        int(given.slow_cams),
        scale="шкала Ш2",
        first_contact=fast.cams + 1,
        of="повільного вала",
        period=given.slow_period.format(),
        division=sheet["slow_division_value"].format(3),
    )
    results = ("real_period", "divisions", "division_value", "diameter", "cams", "torque")
    shafts = outcome.driven.loaded_shafts
    turns = evaluate(outcome.driven.gears.ratios.between(*shafts))
    story = Story(
        "program_timer",
        "Кінематична схема програмного механізму",
        cam_kinematics(train_view(given, outcome), slow, (shafts[0], fast)),
        ("inner_cams", "inner_contacts", "inner_scale", "cams", "contacts", "scale"),
        {"reversible": False, "contacts": fast.cams + slow.cams},
        [sheet[f"{shaft}_{name}"] for name in results for shaft in ("fast", "slow")],
        [*TimerProblem.requirements, "fast_legible", "slow_legible", "cam_contact"],
        {
            "turns": turns,
            "whole": abs(turns - round(turns)) < 1e-9,
            "fast_program": programme_words(given.fast_program),
            "slow_program": programme_words(given.slow_program),
        },
        partial(timer_wording, outcome),
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)
