"""The method: it finds a rudder drive, and writes its note."""

from functools import partial

from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.designs.rudder_drive import fork, sector
from mechgen.designs.rudder_drive.candidates import RudderProblem
from mechgen.designs.rudder_drive.lever import Linkage
from mechgen.designs.rudder_drive.task import Given
from mechgen.designs.rudder_drive.write_up import write_calculation
from mechgen.figures.schemes.rotary import rudder_kinematics
from mechgen.methods.transmissions.sliding_screw import SCREW_MECHANISMS, locks_surely
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Рульовий привод",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS, SCREW_MECHANISMS),
    keywords=("рульовий привод", "редуктор", "потенціометр", "компонування", "мертвий хід"),
    main=("ratio", "output_speed", "required_torque", "efficiency", "required_diameter"),
    design=True,
)
def rudder_drive(sheet: Sheet, given: Given) -> None:
    problem = RudderProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    link = outcome.driven.plan.option
    teeth = int(sheet["sensor_sector"]), int(sheet["sensor_pinion"])
    thread = link.thread.designation if isinstance(link, Linkage) else ""
    module = (given.sensor_module or sheet["sensor_module"]).format()
    results = ["stop_angle", "output_speed", "swing_time", "sensor_turn"]
    placed = "required_diameter" in sheet
    across = sheet["required_diameter"] if placed else given.outer_diameter
    locks = bool(link) and locks_surely(sheet["screw_lead_angle"], sheet["screw_friction_angle"])
    story = Story(
        "rudder_drive",
        "Кінематична схема рульового привода",
        rudder_kinematics(
            train_view(given, outcome), teeth, given.rudder_angle.format(), thread, module
        ),
        (
            *(("screw", "nut", "lever") if link else ()),
            "sector",
            "pinion",
            "potentiometer",
            "rudder",
        ),
        {"sensor": "potentiometer", "sensor_type": given.sensor},
        [
            given.rudder_angle,
            given.load_torque,
            across,
            *(sheet[name] for name in (*results, "rudder_error") if name in sheet),
            *((("Різьба ходового гвинта", thread), sheet["lever"]) if link else ()),
        ],
        ["speed", "fit", "run_up", "sensor"],
        {"screw": bool(link), "screws": SCREW_MECHANISMS, "placed": placed, "locks_surely": locks},
        partial(fork.wording if link else sector.wording, outcome.driven.gears.last_shaft),
        terms=_terms(sheet, given),
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)


def _terms(sheet: Sheet, given: Given) -> list[tuple[str, str, str, str]]:
    angle, stop = given.rudder_angle.format(), sheet["stop_angle"].format()
    verdict = "виконано" if sheet.record.checks["motor_torque"].ok else "не виконано"
    return [
        ("Кут перекладання руля", f"±{angle}", f"±{stop} до упорів", "виконано"),
        ("Момент навантаження", given.load_torque.format(), "ураховано в моменті двигуна", verdict),
    ]
