"""Lost motion and the positioning error, by the course estimate and by kinematics."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.designs.drive.overload import shear_modulus
from mechgen.designs.rudder_servo import pulses
from mechgen.designs.rudder_servo.pair_errors import write_pair_errors
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Transmission
from mechgen.formula import PI, Expr, Var, product, total
from mechgen.methods.transmissions.gears.errors import precisions
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import BadValueError, NoDesignError, Sheet, say
from mechgen.sources import COURSE_MANUAL
from mechgen.values import value_class


@value_class
class Positioned:
    """All that the carriage's place depends on."""

    drive: Transmission
    gears: Gears
    stroke: Var
    # Whether the screw's axial play is added to the larger estimate, or to the kinematic one.
    strict: bool = True


def marks_of(sheet: Sheet, given: Given, servo: Positioned) -> int:
    """The slots of the pulse disc; 0 for continuous control."""
    if given.control != "pulse":
        return 0
    return round(servo.drive.lead.value / _plan(sheet, given, servo)[-1])


def write_positioning(
    sheet: Sheet,
    given: Given,
    servo: Positioned,
    speed: Var,
    shift: Var | None = None,
) -> None:
    """The step of pulse control or the sensor of continuous control, and the error.

    `shift` is the last shaft's wind-up, once that is sized.
    """
    servo, precision, step = _plan(sheet, given, servo)
    pulse = None
    if given.control == "pulse":
        with sheet.section("Імпульсне керування"):
            pulse = pulses.write_pulses(sheet, given, servo.drive.lead, step, speed)
    with sheet.section("Мертвий хід і похибка позиціювання"):
        sheet.text(
            "Після реверсу каретка рушає лише тоді, коли деталі пройдуть усі зазори. Цей мертвий "
            "хід разом із похибками коліс визначає, наскільки точно вона стає в задане положення."
        )
        error = _write_error(sheet, given, servo, precision, pulse)
        advice = "Потрібні точніші колеса або пристрій, що усуває зазори."
        sheet.check("accuracy", error <= given.accuracy, "Умова точності позиціювання", advice)
        if shift:
            _weigh_wind_up(sheet, given, error, shift)
    if pulse is None:
        with sheet.section("Датчик положення"):
            _write_sensor(sheet, given, servo.stroke)


def _precision_and_step(
    sheet: Sheet, given: Given, servo: Positioned
) -> tuple[tuple[int, str], float]:
    """The cheapest wheels that meet the accuracy; or else the finest, and a finer step too."""
    allowed, lead = given.accuracy.value, servo.drive.lead.value
    step = pulses.step_within(given, lead, allowed / 2)

    def error_of(precision: tuple[int, str]) -> float:
        return _write_error(sheet.draft(), given, servo, precision, None).value

    cheapest, *between, finest = *precisions(given), precisions(given)[-1]
    if error_of(cheapest) + step / 2 <= allowed:
        return cheapest, step
    if (least := error_of(finest)) + step / 2 > allowed:
        return finest, pulses.step_within(given, lead, 2 * (allowed - least))
    return next(one for one in between if error_of(one) + step / 2 <= allowed), step


def _write_error(
    sheet: Sheet, given: Given, servo: Positioned, precision: tuple[int, str], pulse: Var | None
) -> Var:
    """The larger of the two estimates, with the screw's axial play."""
    drive, gears = servo.drive, servo.gears
    errors = write_pair_errors(sheet, given, gears, precision)
    own = drive.write_play(sheet, precision, servo.stroke)
    if errors is None or own is None:
        if given.teeth:
            raise BadValueError(
                "допусків для таких розмірів у таблиці немає; задайте backlash і "
                "wheel_tolerances, а для рейки — rack_error.",
                "module",
            )
        raise NoDesignError("розміри зубчастих пар поза таблицею допусків")
    play: list[Expr] = [own]
    if pulse:
        sheet.text("Імпульсне керування додає до похибки половину кроку каретки.")
        play.append(pulse / 2)
    ratios = gears.ratios.pairs
    course = _write_course_error(sheet, errors, ratios, play) if drive.course_estimate else None
    turn = total(
        2 * error / product(list[Expr]([gears.circles[mesh.driven.number].pitch, *ratios[k:]]))
        for k, (mesh, error) in enumerate(zip(gears.train.meshes, errors, strict=True), 1)
    )
    text = f"Похибка кута повороту {drive.words.shaft}"
    angle = sheet.step(f"{drive.words.key}_angle_error", "phi", turn, "рад", text)
    kinematic = sheet.step(
        "kinematic_position_error",
        "Delta_к" if course else "Delta",
        total([angle * drive.per_radian, *play]),
        "мм",
        "Похибка позиціювання за кінематичною оцінкою" if course else "Похибка позиціювання",
    )
    sheet.publish("position_error", course or kinematic)
    worst = max(course or kinematic, kinematic, key=lambda error: error.value)
    if drive.shaft_play:
        worst = _add_shaft_play(sheet, drive.shaft_play, worst, kinematic, to_worst=servo.strict)
    sheet.publish("checked_position_error", worst)
    return worst


def _add_shaft_play(
    sheet: Sheet, play: float, worst: Var, kinematic: Var, *, to_worst: bool
) -> Var:
    text = "Найбільший осьовий зазор гвинта в опорах"
    why = "як межу, до якої його зменшують прокладками"
    loose = sheet.constant("shaft_play", "Delta_о", play, "мм", text, reason=why)
    text = "Похибка за кінематичною оцінкою разом з осьовим зазором гвинта"
    lead = (
        "Методика посібника осьового зазору гвинта не враховує, але завищує похибку коліс. Тому "
        "додаємо його до кінематичної оцінки, а з допуском порівнюємо більше з двох значень"
    )
    with sheet.hidden(to_worst):
        real = sheet.step("loose_position_error", "Delta'_к", kinematic + loose, "мм", text, lead)
    if not to_worst:
        return max(worst, real, key=lambda error: error.value)
    text = "Повна похибка позиціювання"
    lead = f"До більшої з двох оцінок додаємо осьовий зазор гвинта. {text}"
    return sheet.step("whole_position_error", "Delta_п", worst + loose, "мм", text, lead)


def _plan(
    sheet: Sheet, given: Given, servo: Positioned
) -> tuple[Positioned, tuple[int, str], float]:
    """The manual's sum overstates the error, so the play joins it only where wheels allow that."""
    precision, step = _precision_and_step(sheet, given, servo)
    if servo.drive.shaft_play and precision == precisions(given)[-1]:
        error = _write_error(sheet.draft(), given, servo, precision, None).value + step / 2
        if error > given.accuracy.value:
            servo = replace(servo, strict=False)
            precision, step = _precision_and_step(sheet, given, servo)
    return servo, precision, step


def _write_course_error(
    sheet: Sheet, errors: Sequence[Var], ratios: Sequence[Var], play: list[Expr]
) -> Var:
    summed = sheet.step(
        "gear_error",
        "Delta_зп",
        total(error / ratio for error, ratio in zip(errors, ratios, strict=True)),
        "мкм",
        "Похибка редуктора",
        say(
            "За методикою посібника {s} {rule}",
            rule="додаємо похибки пар, поділені на їхні передатні відношення"
            if len(errors) > 1
            else "похибку пари ділимо на її передатне відношення",
            s=COURSE_MANUAL,
        ),
    )
    text = "Похибка позиціювання за методикою посібника"
    error = sheet.step("position_error", "Delta", total([summed, *play]), "мм", text)
    sheet.text(
        "У цій оцінці дуги ділильних кіл додано безпосередньо до переміщення каретки. "
        "Насправді похибка зачеплення спершу стає кутом повороту гвинта, і лише різьба "
        "перетворює його на переміщення. Тому наводимо й кінематичну оцінку."
    )
    return error


def write_wind_up(sheet: Sheet, drive: Transmission, shaft: WrittenShaft, torque: Var) -> Var:
    polar = PI * shear_modulus(sheet) * drive.thinnest(shaft) ** 4
    return sheet.step(
        "wind_up",
        "Delta_скр",
        32 * torque * shaft.span / polar * drive.per_radian,
        "мкм",
        "Зсув каретки від скручування вихідного вала",
        "Під навантаженням вихідний вал пружно скручується. Вважаючи із запасом, що по всій "
        "довжині він має найменший діаметр, знаходимо зсув каретки",
    )


def _weigh_wind_up(sheet: Sheet, given: Given, error: Var, shift: Var) -> None:
    if shift.value + error.value <= given.accuracy.value:
        sheet.text(
            "Скручування вихідного вала під навантаженням, знайдене за формулою {s:ref}, додає "
            "{s:value}; навіть із ним похибка не перевищує допустимої.",
            s=shift,
        )
    elif error.value <= given.accuracy.value:
        sheet.warn(
            "Під повним навантаженням скручування вала додає до похибки позиціювання до "
            "{s:value.2}; у ненавантаженої каретки цього зсуву немає.",
            s=shift,
        )


def _write_sensor(sheet: Sheet, given: Given, stroke: Var) -> None:
    sheet.text(
        "Щоб утримувати задане положення, блок керування має його вимірювати. Беремо безконтактний "
        "лінійний датчик із діапазоном не менше {stroke:value}: він не додає тертя. Датчик стежить "
        "за самою кареткою, тому в замкненому контурі похибки передач лише затримують рух після "
        "реверсу й до похибки датчика не додаються. Знайдена вище похибка позиціювання стосується "
        "розімкненого привода; із замкненим контуром той самий допуск ділять датчик і підсилювач.",
        stroke=stroke,
    )
    limit = sheet.step(
        "sensor_limit",
        "[Delta_д]",
        given.accuracy / 2,
        "мм",
        "Допустима похибка датчика",
        "Половину допуску лишаємо на зону нечутливості підсилювача, тому допустима похибка датчика",
    )
    if given.sensor_error is None:
        sheet.text("Це вимога до покупного виробу; конкретного датчика тут не обрано.")
        sheet.conclude("Датчик положення треба дібрати з похибкою до {limit:value}.", limit=limit)
        return
    advice = "Потрібен точніший датчик."
    sheet.check("sensor", given.sensor_error <= limit, "Умова точності датчика", advice)
