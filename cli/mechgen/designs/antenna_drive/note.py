"""The method: it finds an antenna's drive, and writes its note."""

from mechgen.designs.antenna_drive.body import wording
from mechgen.designs.antenna_drive.candidates import AntennaProblem
from mechgen.designs.antenna_drive.task import Given
from mechgen.designs.antenna_drive.write_up import write_calculation
from mechgen.designs.drive.chapters import Story, train_view, write_chapters, write_winner
from mechgen.figures.schemes.rotary import antenna_kinematics
from mechgen.sheet import Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS


@method(
    "Механізм привода антени за азимутом",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("привод антени", "секторний огляд", "реверс", "зведений момент інерції", "редуктор"),
    main=("ratio", "output_speed", "reduced_inertia", "reversal_torque", "heating_torque"),
    design=True,
)
def antenna_drive(sheet: Sheet, given: Given) -> None:
    problem = AntennaProblem(given)
    outcome, calculation = write_winner(sheet, problem, write_calculation)
    sector = given.sector.format()
    results = ("output_speed", "sweep_period", "overrun")
    story = Story(
        "antenna_drive",
        "Кінематична схема привода антени",
        antenna_kinematics(train_view(given, outcome), sector),
        ("flag", "switches", "antenna"),
        {"limit_switches": "micro"},
        [
            *(given.sector, given.reversal_time),
            *(sheet[name] for name in results),
            *filter(None, (given.load_torque, given.load_inertia, given.voltage)),
        ],
        ["steady_speed", "reversal", "heating"],
        {"rotor_known": True, "volts": given.voltage, "limited": given.accuracy is not None},
        wording,
        [("Кут секторного огляду", sector, f"{sector} між спрацюваннями вимикачів", "виконано")],
    )
    write_chapters(sheet, given, problem.pool, outcome, story, calculation)
