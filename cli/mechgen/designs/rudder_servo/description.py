"""The chapters that describe the servo: its data, its scheme and its rival transmissions."""

from typing import Literal

from mechgen.content.text import say
from mechgen.designs.drive.chapters import overhung_shafts
from mechgen.designs.drive.inputs import PROTECTIONS
from mechgen.designs.rudder_servo.candidates import ServoProblem
from mechgen.designs.rudder_servo.task import CONTROLS, SWITCHES, TITLES, Given
from mechgen.designs.rudder_servo.transmissions import TRANSMISSIONS
from mechgen.designs.rudder_servo.write_up import Outcome
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.servo import ServoEnd, servo_kinematics
from mechgen.figures.schemes.train import TrainView
from mechgen.formula import Var
from mechgen.methods.parts.clutch import KINDS
from mechgen.sheet import Sheet
from mechgen.units import format_number

# The kind of limit switch by the task's word for it.
SWITCH_KINDS: dict[str, Literal["reed", "micro", ""]] = {
    "electromagnetic": "reed",
    "mechanical": "micro",
    "none": "",
}

_FITTED = {"electromagnetic": "магнітокеровані (геркони)"}


def characteristics(sheet: Sheet, given: Given, outcome: Outcome) -> list[Var | tuple[str, object]]:
    rated = sheet["rated_thrust"]
    rows: list[Var | tuple[str, object]] = [
        rated.named(rated.symbol, "Тягове зусилля за номінального моменту двигуна")
    ]
    if given.at_start:
        rows.append(sheet["output_thrust"].named("Q", "Тягове зусилля під час пуску"))
        rows.append(sheet["rated_travel_time"])
    rows += [
        given.travel,
        *(sheet[name] for name in ("real_travel_time", "carriage_speed") if name in sheet),
        sheet["position_error"].named("Delta", "Похибка позиціювання"),
        sheet["efficiency"].named("eta", "Повний ККД"),
        ("Електродвигун", outcome.line.motor.name),
        *filter(None, [outcome.line.voltage]),
        outcome.line.rated_speed,
        outcome.line.power,
        outcome.gears.ratios.whole.named("i", "Передатне відношення редуктора"),
        *outcome.drive.rows(),
        ("Передача", "самогальмівна" if sheet.fact("self_locking") else "без самогальмування"),
        ("Обмежувачі ходу", _FITTED.get(given.limit_switches, SWITCHES[given.limit_switches])),
    ]
    if outcome.clutch:
        rows += [("Запобіжна муфта", KINDS[given.clutch]), outcome.clutch.slip]
    else:
        rows.append(("Захист від заклинювання", PROTECTIONS[str(sheet.fact("protection"))]))
    if given.control == "pulse":
        rate = sheet["required_pulse_rate"].named("f_і", "Частота імпульсів")
        rows += [sheet["actual_step"], rate]
    return rows if outcome.drive.has_cable else list(map(_of_the_rack, rows))


def _of_the_rack(row: Var | tuple[str, object]) -> Var | tuple[str, object]:
    """A rack is its own carriage."""
    if isinstance(row, Var) and "каретки" in row.text:
        return row.named(row.symbol, row.text.replace("каретки", "рейки"))
    return row


def scheme_of(given: Given, outcome: Outcome) -> Scheme:
    view = TrainView(
        outcome.gears.train.scheme(),
        [outcome.line.motor.name, say("{n}", n=outcome.speed)],
        given.bearings == "rolling",
        clutch_shaft=outcome.clutch.shaft if outcome.clutch else 0,
        clutch="cone" if given.clutch == "cone" else "disc",
        overhung=overhung_shafts(outcome.built),
    )
    end = ServoEnd(
        outcome.drive.symbol,
        outcome.drive.scheme_data(),
        given.travel.format(),
        switches=SWITCH_KINDS[given.limit_switches],
        sensor=sensor_kind(given),
        load="до об’єкта керування" if given.follower else "до стерна",
    )
    return servo_kinematics(view, end)


def sensor_kind(given: Given) -> str:
    return "pulse" if given.control == "pulse" else "position"


def compare_transmissions(sheet: Sheet, problem: ServoProblem, outcome: Outcome) -> None:
    given = problem.given
    speed, rows = given.travel.value / given.travel_time.value, []
    for kind, one in TRANSMISSIONS.items():
        drive = (
            outcome.drive if kind == outcome.drive.kind else problem.drafted(one.sizes(given)[0])
        )
        figures = (
            drive.lead.to("мм"),
            drive.efficiency.value,
            given.thrust.value * speed / drive.efficiency.value,
            outcome.line.rated_speed.value * drive.lead.value / speed,
        )
        name = f"{one.words.title.capitalize()}: {drive.size.name}"
        rows.append((name, *(format_number(n, 3) for n in figures)))
    sheet.table(
        "У таблиці {ref} прийняту передачу порівняно з найменшими типорозмірами інших.",
        "Порівняння передач до каретки",
        [
            "Передача",
            "Хід за оберт, мм",
            "ККД разом із напрямною",
            "Потужність на вході, Вт",
            "Найбільше передатне відношення",
        ],
        rows,
    )


def task_terms(given: Given) -> list[str]:
    """What the task itself says about the mechanism, beyond its four figures."""
    terms = {
        "motor_series": f"серія двигуна — {given.motor_series}",
        "transmission": f"передача до каретки — {TITLES.get(given.transmission or '')}",
        "clutch": f"запобіжна муфта — {KINDS.get(given.clutch, 'не потрібна')}",
        "control": f"керування — {CONTROLS[given.control]}",
    }
    switches = f"обмежувачі переміщення каретки — {SWITCHES[given.limit_switches]}"
    return [*(term for name, term in terms.items() if name in given.typed), switches]


def conformity_terms(given: Given) -> list[tuple[str, str, str, str]]:
    """Rows for what the task asks to be there, as against what it asks to be calculated."""
    fitted = {"electromagnetic": "геркони з магнітом", "mechanical": "два мікроперемикачі"}
    if given.limit_switches not in fitted:
        return []
    kind = given.limit_switches
    return [("Обмежувачі переміщення каретки", SWITCHES[kind], fitted[kind], "виконано")]
