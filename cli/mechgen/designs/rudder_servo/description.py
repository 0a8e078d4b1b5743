"""The chapters that describe the servo: its data, its scheme and its rival transmissions."""

from collections.abc import Sequence
from typing import Literal

from mechgen.content.text import say
from mechgen.designs.drive.chapters import overhung_shafts
from mechgen.designs.drive.inputs import PROTECTIONS
from mechgen.designs.rudder_servo.candidates import ServoProblem
from mechgen.designs.rudder_servo.kinematics import Plan
from mechgen.designs.rudder_servo.task import CONTROLS, SWITCHES, TITLES, Given
from mechgen.designs.rudder_servo.transmissions import TRANSMISSIONS
from mechgen.designs.rudder_servo.write_up import Outcome
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.servo import ServoEnd, servo_kinematics
from mechgen.figures.schemes.train import TrainView
from mechgen.formula import Var
from mechgen.methods.parts.clutch import KINDS
from mechgen.methods.transmissions.sliding_screw import locks_surely
from mechgen.sheet import Sheet
from mechgen.units import parse_unit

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
        sheet["checked_position_error"],
        sheet["efficiency"].named("eta", "Повний ККД"),
        ("Електродвигун", outcome.line.motor.name),
        *filter(None, [outcome.line.voltage]),
        outcome.line.rated_speed,
        outcome.line.power,
        outcome.gears.ratios.whole.named("i", "Передатне відношення редуктора"),
        *outcome.drive.rows(),
        (
            "Вихідна передача",
            "самогальмівна" if sheet.fact("self_locking") else "без самогальмування",
        ),
        ("Обмежувачі ходу", _FITTED.get(given.limit_switches, SWITCHES[given.limit_switches])),
    ]
    if outcome.clutch:
        rows += [("Запобіжна муфта", KINDS[given.clutch]), outcome.clutch.slip]
    elif sheet.fact("protection") != "none":
        rows.append(("Захист від заклинювання", PROTECTIONS[str(sheet.fact("protection"))]))
    if given.control == "pulse":
        rate = sheet["required_pulse_rate"].named("f_і", "Частота імпульсів")
        rows += [sheet["actual_step"], rate]
    return rows


def of_the_rack(row: Var | tuple[str, object]) -> Var | tuple[str, object]:
    """A rack is its own carriage, and the drawings have no part of that name."""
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


def why_this_size(problem: ServoProblem, plan: Plan) -> str:
    """What rules out a smaller size of the transmission; nothing for a pinned one."""
    given, kind = problem.given, TRANSMISSIONS[plan.size.kind]
    sizes = kind.sizes(given)
    if len(sizes) == 1:
        return ""
    rule = "Що менша передача, то легший виріб"
    if plan.size == sizes[0]:
        return f"{rule}, тому беремо найменший типорозмір. {kind.least_size}".strip()
    if plan.outgrown:
        return f"{rule}, проте {plan.outgrown}."
    smaller = problem.drafted(sizes[sizes.index(plan.size) - 1])
    speed = Var(given.travel.value / given.travel_time.value, parse_unit("м/с"))
    if smaller.lead.value * plan.motor.rated_speed < speed.value:
        flaw = "не дає потрібної швидкості навіть без редуктора"
    elif not smaller.may_bear(given.thrust, speed):
        flaw = "не витримує заданого зусилля"
    else:
        return "Беремо типорозмір передачі з найменшим зазором, бо цього потребує точність."
    return f"{rule}, проте менший типорозмір ({smaller.size.name}) {flaw}."


def _by_pairs(pairs: Sequence[Sequence[Var]] | None) -> str:
    return ", ".join(" і ".join(one.format() for one in pair) for pair in pairs or ())


def task_terms(given: Given, motor: str, size: str) -> list[str]:
    """What the task itself says about the mechanism, beyond its four figures."""
    teeth, tolerances = _by_pairs(given.teeth), _by_pairs(given.wheel_tolerances)
    gaps = ", ".join(gap.format() for gap in given.backlash or ())
    terms = {
        "motor_series": f"серія двигуна — {given.motor_series}",
        "motor": f"двигун — {motor}",
        "transmission": f"передача до каретки — {TITLES.get(given.transmission or '')}",
        **dict.fromkeys(("thread", "model", "rack_module"), f"типорозмір передачі — {size}"),
        "teeth": f"кількості зубців — {teeth}",
        "backlash": f"найбільші бічні зазори пар — {gaps}",
        "wheel_tolerances": f"допуски на кінематичну похибку коліс — {tolerances}",
        "clutch": f"запобіжна муфта — {KINDS.get(given.clutch, 'не потрібна')}",
        "control": f"керування — {CONTROLS[given.control]}",
    }
    switches = f"обмежувачі переміщення каретки — {SWITCHES[given.limit_switches]}"
    return [*(term for name, term in terms.items() if name in given.typed), switches]


def conformity_terms(sheet: Sheet, given: Given) -> list[tuple[str, str, str, str]]:
    """Rows for what the task asks to be there, as against what it asks to be calculated."""
    travel, gap = given.travel.format(), (given.stop_gap or sheet["stop_gap"]).format()
    rows = [("Хід каретки", f"±{travel}", f"±{travel} і ще по {gap} до упорів", "виконано")]
    if "lead_angle" in sheet and locks_surely(sheet["lead_angle"], sheet["friction_angle"]):
        rows.append(("Утримання каретки", "без струму", "різьба самогальмівна", "виконано"))
    fitted = {"electromagnetic": "два геркони", "mechanical": "два мікроперемикачі"}
    if (kind := given.limit_switches) in fitted:
        rows.append(("Обмежувачі переміщення каретки", SWITCHES[kind], fitted[kind], "виконано"))
    return rows
