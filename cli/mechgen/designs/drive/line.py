"""A motor's speed-torque line and inertia: from its data where it has them, or else estimated."""

import math
from functools import partial

from mechgen.catalog import motor_estimates as estimates
from mechgen.catalog.motors import Motor
from mechgen.content.text import Text, say
from mechgen.designs.drive.pool import stepped_down
from mechgen.figures.motor_line import motor_chart
from mechgen.formula import PI, Expr, Var, bare, evaluate, with_unit
from mechgen.sheet import BadValueError, Figure, Sheet
from mechgen.sources import FAULHABER_MOTORS, MAXON_MOTORS
from mechgen.units import parse_unit
from mechgen.values import value_class

# Of the mains, in hertz. An induction motor's field turns this often over its pairs of poles.
MAINS = 50
# An induction motor's largest torque, in rated torques, where its data have none.
INDUCTION_OVERLOAD = 2
# A starting torque this close to the rated one is a limit, and says nothing of the line's slope.
LEAST_STALL = 1.1
_FITTED = say(
    "за емпіричною залежністю, побудованою за каталогами maxon {m} і Faulhaber {f}",
    m=MAXON_MOTORS,
    f=FAULHABER_MOTORS,
)
# The share of a speed by which a point is seen to be off the line.
_VISIBLE = 0.02


@value_class
class MotorLine:
    """The speed falls along a straight line from `no_load_speed` to rest at `line_torque`.

    The torque never exceeds `starting_torque`, which for an induction motor is the smaller of
    the two; `guessed` says that it is an estimate. `rated_torque` may be had for any time.
    """

    motor: Motor
    rated_speed: Var
    rated_torque: Var
    power: Var
    no_load_speed: Var
    line_torque: Var
    starting_torque: Var
    guessed: bool
    inertia: Var
    voltage: Var | None

    def speed_at(self, torque: Var) -> Expr:
        return self.no_load_speed * (1 - torque / self.line_torque)

    def torque_at(self, speed: Expr) -> Expr:
        return self.line_torque * (1 - speed / self.no_load_speed)

    def time_constant(self, inertia: Expr) -> Expr:
        return 2 * PI * self.no_load_speed * inertia / self.line_torque


def write_line(sheet: Sheet, motor: Motor, supply: Var | None) -> MotorLine:
    sheet.publish("motor", motor.name, "Електродвигун", choice=True)
    if not motor.verified:
        sheet.unverified(f"характеристики двигуна {motor.name}")
    known = _known(sheet, motor)
    sheet.text(
        "Приймаємо двигун {name}{cited}.",
        name=motor.name,
        cited=(" ", motor.source) if motor.source else "",
    )
    shown = [var for name, var in known.items() if name not in ("current", "resistance")]
    sheet.state("Його дані: " + "; ".join(_slots(shown)) + ".", **_numbered(shown))
    if stepped_down(motor, supply):
        sheet.text(
            "Напругу мережі {u:value} знижує до номінальної стабілізатор. Його точність невідома, "
            "тому із запасом вважаємо, що напруга на двигуні коливається так само, як у мережі.",
            u=supply,
        )
    speed = known["rated_speed"]
    rated, power = _write_usable(sheet, motor, known["rated_torque"], speed)
    if motor.kind == "induction":
        idle, slope, starting = _write_induction(sheet, known, rated)
    else:
        idle, slope, starting = _write_straight(sheet, known, rated, power)
    guessed = not (motor.starting_torque or (motor.no_load_speed and motor.kind != "induction"))
    inertia = known.get("inertia") or _write_rotor(sheet, motor, known["rated_torque"])
    lacks = {"пусковий момент": guessed, "момент інерції ротора": not motor.inertia}
    if estimated := [what for what, lacking in lacks.items() if lacking]:
        sheet.unverified(f"{' і '.join(estimated)} двигуна {motor.name} (оцінка)")
    voltage = known.get("voltage")
    return MotorLine(motor, speed, rated, power, idle, slope, starting, guessed, inertia, voltage)


def _slots(shown: list[Var]) -> list[str]:
    return [f"{var.text.removesuffix(' двигуна').lower()} {{v{k}}}" for k, var in enumerate(shown)]


def _numbered(shown: list[Var]) -> dict[str, Var]:
    return {f"v{k}": var for k, var in enumerate(shown)}


def _known(sheet: Sheet, motor: Motor) -> dict[str, Var]:
    """The motor's own data, published as `motor_…`."""
    data = (
        ("voltage", "U_ном", "В", "Номінальна напруга двигуна"),
        ("rated_speed", "n_ном", "об/хв", "Номінальна частота обертання двигуна"),
        ("rated_torque", "M_ном", "Н·мм", "Номінальний момент двигуна"),
        ("starting_torque", "M_пуск", "Н·мм", "Пусковий момент двигуна"),
        ("no_load_speed", "n_х", "об/хв", "Частота обертання без навантаження"),
        ("inertia", "J_дв", "кг·м²", "Момент інерції ротора двигуна"),
        ("current", "I_ном", "А", "Номінальний струм двигуна"),
        ("resistance", "R_я", "Ом", "Опір обмотки якоря"),
    )
    return {
        name: sheet.constant(f"motor_{name}", symbol, value / parse_unit(unit).scale, unit, text)
        for name, symbol, unit, text in data
        if (value := getattr(motor, name)) is not None
    }


def _write_usable(sheet: Sheet, motor: Motor, rated: Var, speed: Var) -> tuple[Var, Var]:
    """The torque that the motor may give for any time, and its power then."""
    if not (motor.rated_power and motor.usable_torque < motor.rated_torque):
        sheet.publish("usable_torque", rated)
        text = "Номінальна потужність двигуна"
        return rated, sheet.step("motor_power", "P_дв", 2 * PI * speed * rated, "Вт", text)
    text = "Паспортна потужність двигуна"
    power = sheet.constant("motor_rated_power", "P_дв", motor.rated_power, "Вт", text)
    sheet.publish("motor_power", power)
    sheet.state("Його паспортна потужність {p}.", p=power)
    usable = sheet.step(
        "usable_torque",
        "M_дв",
        power / (2 * PI * speed),
        "Н·мм",
        "Розрахунковий номінальний момент двигуна",
        "Добуток номінальних моменту й кутової швидкості перевищує її, "
        "тому розраховуємо лише на той момент, який вона забезпечує",
    )
    return usable, power


def _write_induction(sheet: Sheet, known: dict[str, Var], rated: Var) -> tuple[Var, Var, Var]:
    speed = known["rated_speed"]
    poles = max(math.ceil(MAINS / speed.value) - 1, 1)
    idle = known.get("no_load_speed")
    if idle is None and speed.value >= MAINS:
        raise BadValueError("для такого асинхронного двигуна задайте no_load_speed.", "motor")
    if idle is None:
        mains = sheet.constant("mains_frequency", "f_мер", MAINS, "Гц", "Частота мережі")
        pairs = sheet.constant("pole_pairs", "p_д", poles, "", "Кількість пар полюсів")
        sheet.state(
            "Двигун живиться від промислової мережі, {mains}; його номінальній швидкості "
            "відповідає кількість пар полюсів {pairs}.",
            mains=mains,
            pairs=pairs,
        )
        lead = "Без навантаження ротор асинхронного двигуна обертається майже синхронно з полем"
        text = "Частота обертання без навантаження"
        idle = sheet.step("motor_no_load_speed", "n_х", mains / pairs, "об/хв", text, lead)
    slope = _write_slope(
        sheet,
        "motor_line_torque",
        "M_х",
        rated * idle / (idle - speed),
        "Робоча ділянка його характеристики — пряма, що проходить через номінальну точку. Її "
        "продовження перетинає вісь моментів у точці",
    )
    starting = known.get("starting_torque") or sheet.step(
        "motor_starting_torque",
        "M_пуск",
        INDUCTION_OVERLOAD * rated,
        "Н·мм",
        "Пусковий момент двигуна",
        "Справжній пусковий момент значно менший. У даних його немає, тому орієнтовно беремо "
        "подвоєний номінальний, звичайний для асинхронних двигунів",
    )
    return idle, slope, starting


def _write_slope(sheet: Sheet, name: str, symbol: str, formula: Expr, lead: str | Text) -> Var:
    text = "Пусковий момент двигуна"
    if name == "motor_line_torque":
        text = "Момент, за якого продовження робочої ділянки характеристики дає нульову швидкість"
    return sheet.step(name, symbol, formula, "Н·мм", text, lead)


def _write_straight(
    sheet: Sheet, known: dict[str, Var], rated: Var, power: Var
) -> tuple[Var, Var, Var]:
    speed, idle = known["rated_speed"], known.get("no_load_speed")
    starting = slope = known.get("starting_torque")
    if slope is None or slope.value < LEAST_STALL * rated.value:
        name, symbol = (
            ("motor_line_torque", "M_х") if slope else ("motor_starting_torque", "M_пуск")
        )
        slope = _write_slope(sheet, name, symbol, *_stall(known, rated, power))
    if idle is None:
        points = "номінальну й пускову точки"
        if rated is not known["rated_torque"]:
            points = "пускову точку й точку паспортної потужності"
        idle = sheet.step(
            "motor_no_load_speed",
            "n_х",
            speed * slope / (slope - rated),
            "об/хв",
            "Частота обертання без навантаження",
            f"Механічну характеристику двигуна вважаємо прямою, що проходить через {points}. "
            "Тоді частота обертання без навантаження",
        )
    return idle, slope, starting or slope


def _stall(known: dict[str, Var], rated: Var, power: Var) -> tuple[Expr, str | Text]:
    """The torque at rest by the best rule that the data allow, and the words for that rule."""
    if idle := known.get("no_load_speed"):
        lead = "Механічну характеристику двигуна вважаємо прямою. Тоді його пусковий момент"
        return rated * idle / (idle - known["rated_speed"]), lead
    if {"voltage", "resistance", "current"} <= known.keys():
        lead = "Момент двигуна пропорційний струму якоря, тому пусковий момент оцінюємо за опором"
        return rated * known["voltage"] / (known["resistance"] * known["current"]), lead
    guess = (
        "Пускового моменту в даних немає, тому оцінюємо його ",
        *_FITTED,
        " (потужність — у ватах)",
    )
    return rated * (1 + estimates.STALL_EXCESS(bare(power, "Вт"))), guess


def _write_rotor(sheet: Sheet, motor: Motor, rated: Var) -> Var:
    if motor.diameter or motor.kind == "induction":
        size = estimates.frame_of(motor).diameter / parse_unit("см").scale
        text = "Діаметр корпусу двигуна"
        reason = "за даними двигуна" if motor.diameter else "орієнтовно, за моментом двигуна"
        if not motor.diameter:
            sheet.unverified("діаметр корпусу двигуна (оцінка за моментом)")
        diameter = sheet.constant("motor_diameter", "D_дв", size, "см", text, reason=reason)
        formula, units = estimates.INERTIA_BY_DIAMETER(bare(diameter, "см")), "діаметр — у см"
    else:
        formula, units = estimates.INERTIA_BY_TORQUE(bare(rated, "Н·мм")), "момент — у Н·мм"
    return sheet.step(
        "motor_inertia",
        "J_дв",
        with_unit(formula, "г·см²"),
        "кг·м²",
        "Момент інерції ротора двигуна",
        say(
            "Моменту інерції ротора в даних немає, тому оцінюємо його {how} ({units}; формула дає "
            "г·см², а множник 10⁻⁷ переводить їх у кг·м²)",
            how=_FITTED,
            units=units,
        ),
    )


def show_line(sheet: Sheet, line: MotorLine, torque: Var, speed: Var) -> None:
    """The line with the working point on it, or under it where a regulator holds the speed."""
    draw = partial(
        motor_chart,
        line.no_load_speed.to("об/хв"),
        line.line_torque.to("Н·мм"),
        line.starting_torque.to("Н·мм"),
        (line.rated_torque.to("Н·мм"), line.rated_speed.to("об/хв")),
        (torque.to("Н·мм"), speed.to("об/хв")),
    )
    lowered = line.motor.usable_torque < line.motor.rated_torque
    rated = "точка паспортної потужності" if lowered else "номінальна точка"
    legend = f"Н — {rated}; Р — робоча точка"
    if line.starting_torque.value < line.line_torque.value:
        legend += "; П — пускова точка; штрихову ділянку до неї показано умовно"
    lead = "Характеристику двигуна й робочу точку показано на рисунку {ref}."
    if abs(evaluate(line.speed_at(line.rated_torque)) / line.rated_speed.value - 1) > _VISIBLE:
        lead += " Пряму проведено через точки холостого ходу й пуску, тому точка Н лежить осторонь."
    if speed.value < (1 - _VISIBLE) * evaluate(line.speed_at(torque)):
        lead += " Точка Р лежить нижче від прямої, бо живлення двигуна регулюють."
    sheet.show(lead, Figure("Механічна характеристика двигуна", draw, legend))
