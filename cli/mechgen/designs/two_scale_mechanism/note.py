"""The method: it finds a two-scale mechanism, and writes its note."""

from functools import partial

from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.designs.timers.wording import timer_wording
from mechgen.designs.two_scale_mechanism.candidates import ScalesProblem
from mechgen.designs.two_scale_mechanism.task import Given
from mechgen.designs.two_scale_mechanism.write_up import write_calculation
from mechgen.figures.schemes.rotary import Attachments, cam_kinematics
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Двошкальний механізм потенціометричної стежної системи",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("двошкальний механізм", "шкала", "потенціометр", "кулачок", "мертвий хід"),
    main=("ratio", "period", "fine_division_value", "fine_diameter", "coarse_diameter"),
    design=True,
)
def two_scale_mechanism(sheet: Sheet, given: Given) -> None:
    problem = ScalesProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    coarse = Attachments(
        int(given.cams),
        scale="груба шкала",
        sensor=True,
        period=given.cycle_period.format(),
        division=sheet["coarse_division_value"].format(3),
    )
    fine = Attachments(scale="точна шкала", division=sheet["fine_division_value"].format(3))
    results = ("divisions", "division_value", "diameter")
    story = Story(
        "two_scale_mechanism",
        "Кінематична схема двошкального механізму",
        cam_kinematics(train_view(given, outcome), coarse, (outcome.driven.loaded_shafts[0], fine)),
        ("inner_scale", "cams", "contacts", "scale", "potentiometer"),
        {
            "reversible": False,
            "contacts": coarse.cams,
            "sensor": "potentiometer",
            "sensor_type": given.sensor,
        },
        [
            *(sheet["period"], given.cams, given.load_torque, given.plates),
            *(sheet[f"{scale}_{name}"] for name in results for scale in ("coarse", "fine")),
        ],
        [*ScalesProblem.requirements, "fine_legible", "cam_contact"],
        {"single_plate": int(given.plates) == 1},
        partial(timer_wording, outcome),
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)
