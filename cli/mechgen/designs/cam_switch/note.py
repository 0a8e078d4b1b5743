"""The method: it finds a cam switch, and writes its note."""

from functools import partial

from mechgen.designs.cam_switch.candidates import SwitchProblem
from mechgen.designs.cam_switch.task import Given
from mechgen.designs.cam_switch.write_up import write_calculation
from mechgen.designs.drive.cams import programme_words
from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.designs.timers.wording import timer_wording
from mechgen.figures.schemes.rotary import Attachments, cam_kinematics
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Механізм перемикача автоматизованої системи",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("перемикач", "кулачок", "циклограма", "редуктор", "період циклу"),
    main=("ratio", "period", "required_torque", "efficiency", "cam_base_radius"),
    design=True,
)
def cam_switch(sheet: Sheet, given: Given) -> None:
    problem = SwitchProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    shaft = Attachments(int(given.cams), period=given.cycle_period.format())
    story = Story(
        "cam_switch",
        "Кінематична схема перемикача",
        cam_kinematics(train_view(given, outcome), shaft),
        ("cams", "contacts"),
        {"reversible": False, "contacts": shaft.cams},
        [sheet["period"], given.cams, given.load_torque, given.cam_lift, sheet["cam_base_radius"]],
        [*SwitchProblem.requirements, "cam_contact"],
        {"programmed": given.program is not None, "program": programme_words(given.program)},
        partial(timer_wording, outcome),
        terms=_terms(sheet, given),
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)


def _terms(sheet: Sheet, given: Given) -> list[tuple[str, str, str, str]]:
    cams, torque = given.cams.format(), given.load_torque.format()
    verdict = "виконано" if sheet.record.checks["motor_torque"].ok else "не виконано"
    return [
        ("Кількість кулачків", cams, cams, "виконано"),
        ("Момент на валу кулачків", torque, "ураховано в моменті двигуна", verdict),
    ]
