"""A disc cam with a roller follower: its profile, pressure angle and contact strength."""

import math

from mechgen.catalog.sizes import normal_size
from mechgen.formula import PI, Var, cos, equal, symbol
from mechgen.methods.transmissions import cam_profile
from mechgen.methods.transmissions.cam_profile import LAWS, Motion, Phase
from mechgen.methods.transmissions.cam_table import write_profile
from mechgen.sheet import (
    BadValueError,
    Inputs,
    NoDesignError,
    Range,
    Sheet,
    method,
    not_checked,
    option,
    quantity,
)
from mechgen.sources import INSTRUMENT_ELEMENTS
from mechgen.units import format_number
from mechgen.values import value_class

LAW_NAMES = {key: law.name for key, law in LAWS.items()}
SMALLEST_ROLLER, LARGEST_BASE = 2, 1000
# The roller's radius: at most of the sharpest curve and of the base circle. Half the sharpest
# curve gives the least contact stress.
OF_CURVE, OF_BASE, BEST_OF_CURVE = 0.7, 0.4, 0.5
# The least radius of the cam's body, in diameters of its shaft.
HUB = 0.8


class Given(Inputs):
    lift: Var = quantity("h", "мм", "Хід штовхача", most=500, least=0.01, example="8 мм")
    rise_angle: Var = quantity("phi_в", "°", "Кут віддалення", least=1, below=360, example="90°")
    dwell_angle: Var = quantity(
        "phi_д", "°", "Кут дальнього вистою", least=0, below=360, default="0°", example="60°"
    )
    return_angle: Var | None = quantity(
        "phi_н", "°", "Кут наближення", least=1, below=360, default=None
    )
    law: str = option("Закон зміни прискорення штовхача", LAW_NAMES, default="harmonic")
    force: Var | None = quantity(
        "F_ш", "Н", "Найбільша сила на штовхачі", default=None, example="60 Н"
    )
    torque: Var | None = quantity(
        "M_к", "Н·мм", "Найбільший момент на кулачку", default=None, usual=(1e-2, 1e7)
    )
    speed: Var | None = quantity("n", "об/хв", "Частота обертання кулачка", default=None)
    base_radius: Var | None = quantity(
        "r_0", "мм", "Найменший радіус центрового профілю", least=1, default=None
    )
    roller_radius: Var | None = quantity("r_р", "мм", "Радіус ролика", least=0.1, default=None)
    width: Var | None = quantity("b", "мм", "Ширина кулачка", default=None, usual=(0.5, 300))
    shaft_diameter: Var | None = quantity("d", "мм", "Діаметр вала", default=None)
    allowable_angle: Var = quantity(
        "[theta]",
        "°",
        "Допустимий кут тиску",
        least=5,
        most=60,
        default="30°",
        reason="щоб штовхач не заклинювало в напрямній",
    )
    allowable_contact: Var = quantity(
        "[sigma_H_к]",
        "МПа",
        "Допустиме контактне напруження загартованої сталі",
        default="800 МПа",
        reason="із запасом на тривалу роботу",
    )
    elastic_modulus: Var = quantity(
        "E",
        "МПа",
        "Зведений модуль пружності",
        default="210000 МПа",
        reason="для пари сталевих деталей",
    )


@value_class
class Size:
    """A cam's base and roller radii, and whether they meet its conditions."""

    base: float
    roller: float
    sound: bool


def usual_width(force: float) -> float:
    """In millimetres. It grows as the other sizes do under the same contact stress."""
    return normal_size(max(3, 0.6 * math.sqrt(force)), "Ra20").millimetres


@method(
    "Розрахунок кулачкового механізму",
    Given,
    sources=(INSTRUMENT_ELEMENTS,),
    keywords=("кулачок", "кут тиску", "профіль кулачка"),
    main=("base_radius", "roller_radius", "pressure_angle", "contact_stress", "torque"),
    valid=(
        Range(
            "elastic_modulus",
            least="500 МПа",
            why="до такого податливого матеріалу формула Герца незастосовна",
        ),
        Range("shaft_diameter", least="0,3 мм", why="валів такого діаметра не точать"),
        Range(
            "max_acceleration",
            most="100 м/с²",
            why="сили інерції штовхача не враховано, а за такого прискорення вони значні",
        ),
        Range("base_radius", most=f"{LARGEST_BASE} мм", why="таких дискових кулачків не роблять"),
        Range(
            "width", least="0,5 мм", most="200 мм", why="контакт такої ширини не буде рівномірним"
        ),
        Range("allowable_contact", most="2500 МПа", why="таких напружень сталь не витримує"),
    ),
    omits=("вісь ролика", "пружину, що притискає штовхач"),
)
def cam(sheet: Sheet, given: Given) -> None:
    fall = given.return_angle or given.rise_angle
    angles = given.rise_angle.value, given.dwell_angle.value, fall.value
    if sum(angles) > math.tau + 1e-9:
        raise BadValueError(
            "кути віддалення, вистою й наближення разом більші за 360°.", "rise_angle"
        )
    if (given.force is None) == (given.torque is None):
        raise BadValueError("задайте одне з двох: force або torque.", "force")
    motion = Motion(LAWS[given.law], given.lift.to("мм"), *angles)
    force = _write_law(sheet, given, motion, fall).value
    width = given.width.to("мм") if given.width else usual_width(force)
    size = _size(given, motion, force / width)
    _write_sizes(sheet, given, size, width)
    _write_pressure_angle(sheet, given, motion.steepest(size.base))
    if _write_curvature(sheet, given, motion.sharpest(size.base)):
        _write_contact(sheet, given, motion.most_pressed(size.base, size.roller)[0], size.base)
        write_profile(sheet, motion, size.base, size.roller)
    else:
        not_checked(sheet, "контактну міцність кулачка", "за такого ролика профіль перетинає себе")
    sheet.conclude(
        "Кулачок із найменшим радіусом центрового профілю {r:value} і роликом радіусом "
        "{roller:value} дає хід {h:value}; кут тиску не перевищує {angle:value.3}.",
        r=sheet["base_radius"],
        roller=sheet["roller_radius"],
        h=given.lift,
        angle=sheet["pressure_angle"],
    )


def _size(given: Given, motion: Motion, load: float) -> Size:
    """`load` is the force on each millimetre of the width."""
    if given.base_radius:
        size = _with_roller(given, motion, load, given.base_radius.to("мм"))
        if size.roller >= size.base:
            raise BadValueError("він має бути більшим за радіус ролика.", "base_radius")
        return size
    tangent = math.tan(given.allowable_angle.value)
    base = max(SMALLEST_ROLLER / OF_BASE, *(p.slope / tangent - p.lift for p in motion.phases))
    while base <= LARGEST_BASE:
        size = _with_roller(given, motion, load, normal_size(base, "Ra20").millimetres)
        if size.sound:
            return size
        base = size.base * 1.01
    angle = math.degrees(motion.steepest(LARGEST_BASE).pressure_angle(LARGEST_BASE))
    raise NoDesignError(
        f"Навіть кулачок радіусом {LARGEST_BASE} мм не відповідає водночас умовам за кутом тиску "
        f"(досяжно {format_number(angle, 3)}°), кривиною профілю й контактною міцністю; збільште "
        "кут віддалення, ширину кулачка чи ролик або зменште хід і силу."
    )


def _with_roller(given: Given, motion: Motion, load: float, base: float) -> Size:
    curve = motion.sharpest(base).path_radius(base)
    best = math.floor(2 * min(BEST_OF_CURVE * curve, OF_BASE * base)) / 2
    roller = given.roller_radius.to("мм") if given.roller_radius else max(best, SMALLEST_ROLLER)
    hub = HUB * given.shaft_diameter.to("мм") if given.shaft_diameter else 0
    if roller > min(OF_CURVE * curve, OF_BASE * base, base - hub):
        return Size(base, roller, False)
    stress = (
        math.sqrt(load * given.elastic_modulus.to("МПа")) * motion.most_pressed(base, roller)[1]
    )
    return Size(base, roller, stress <= given.allowable_contact.to("МПа"))


def _write_law(sheet: Sheet, given: Given, motion: Motion, fall: Var) -> Var:
    """Returns the force on the follower."""
    law = motion.law
    sheet.state(
        "Дисковий кулачок переміщує центральний штовхач із роликом на {h}. Кут віддалення "
        "{rise}, кут дальнього вистою {dwell}, кут наближення — {fall:value}. Закон зміни "
        f"прискорення {law.name}: {law.remark}.",
        h=given.lift,
        rise=given.rise_angle,
        dwell=given.dwell_angle,
        fall=fall,
    )
    share = symbol("xi", "Пройдена частка кута віддалення")
    sheet.equation(equal(symbol("s"), given.lift * law.formula(share)), "Переміщення штовхача")
    text = "Коефіцієнт швидкості (найбільша похідна цього закону)"
    peak = sheet.constant("slope_factor", "k_v", round(law.slope(0.5), 4), "", text)
    text = "Найбільший аналог швидкості на віддаленні"
    slope = sheet.step("max_slope", "s'_max", peak * given.lift / given.rise_angle, "мм", text)
    if given.torque:
        text = "Найбільша сила на штовхачі"
        lead = "Найбільша сила на штовхачі без урахування тертя"
        sheet.step("force", "F_ш", given.torque / slope, "Н", text, lead)
        sheet.publish("torque", given.torque)
    elif given.force:
        text = "Найбільший момент на кулачку без урахування тертя"
        sheet.step("torque", "M_к", given.force * slope, "Н·мм", text)
        sheet.publish("force", given.force)
    if given.speed:
        omega = 2 * PI * given.speed
        sheet.step("max_velocity", "v_max", slope * omega, "мм/с", "Найбільша швидкість віддалення")
        bend = max(abs(phase.bend) for phase in motion.phases)
        analogue = sheet.computed(
            "max_bend", "s''_max", bend, "мм", "Найбільший аналог прискорення"
        )
        text = "Найбільше прискорення штовхача"
        sheet.step("max_acceleration", "a_max", analogue * omega**2, "м/с²", text)
    return sheet["force"]


def _write_sizes(sheet: Sheet, given: Given, size: Size, width: float) -> None:
    sizes = []
    for name, letter, value in (
        ("base_radius", "r_0", size.base),
        ("roller_radius", "r_р", size.roller),
        ("width", "b", width),
    ):
        text = Given.fields[name].text
        sizes.append(getattr(given, name) or sheet.constant(name, letter, value, "мм", text))
        sheet.publish(name, sizes[-1], choice=True)
    least = " Це найменший кулачок із ряду Ra20, що відповідає всім наведеним далі умовам."
    sheet.state(
        "Приймаємо найменший радіус центрового профілю {base}, радіус ролика {roller} і ширину "
        "кулачка {width}." + ("" if given.base_radius else least),
        base=sizes[0],
        roller=sizes[1],
        width=sizes[2],
    )
    advice = "Потрібен більший кулачок."
    sheet.text("Щоб профіль не вийшов замалим, ролик беремо не більшим за 0,4 найменшого радіуса.")
    sheet.check("roller", sizes[1] <= OF_BASE * sizes[0], "Умова обмеження розміру ролика", advice)
    if given.shaft_diameter:
        sheet.text("Щоб кулачок був міцним, його радіус беремо не меншим за 0,8 діаметра отвору.")
        body = sizes[0] - sizes[1] >= HUB * given.shaft_diameter
        sheet.check("hub", body, "Умова розміщення кулачка на валу", advice)


def _point(sheet: Sheet, phase: Phase, index: int) -> tuple[Var, Var]:
    base = sheet["base_radius"].to("мм")
    return (
        sheet.computed(
            f"radius{index}",
            f"r_{index}",
            base + phase.lift,
            "мм",
            "Радіус центрового профілю в цій точці",
        ),
        sheet.computed(
            f"slope{index}", f"s'_{index}", phase.slope, "мм", "Аналог швидкості в цій точці"
        ),
    )


def _at(phase: Phase) -> str:
    return f"коли кулачок повернуто на {format_number(math.degrees(phase.angle), 3)}°"


def _write_pressure_angle(sheet: Sheet, given: Given, phase: Phase) -> None:
    radius, slope = _point(sheet, phase, 1)
    angle = sheet.step(
        "pressure_angle",
        "theta_max",
        cam_profile.pressure_angle(slope, radius),
        "°",
        "Найбільший кут тиску",
        f"Небезпечні точки знайдено чисельно. Кут тиску найбільший, {_at(phase)}",
    )
    advice = "Потрібен більший кулачок або довший підйом."
    sheet.check("jamming", angle <= given.allowable_angle, "Умова обмеження кута тиску", advice)


def _write_curvature(sheet: Sheet, given: Given, phase: Phase) -> bool:
    """False if the roller is so large that the profile cuts itself."""
    radius, slope = _point(sheet, phase, 2)
    bend = sheet.computed("bend2", "s''_2", phase.bend, "мм", "Аналог прискорення в цій точці")
    curve = sheet.step(
        "curvature_radius",
        "rho_min",
        cam_profile.curvature_radius(radius, slope, bend),
        "мм",
        "Найменший радіус кривини центрового профілю",
        f"Радіус кривини опуклої частини центрового профілю найменший, {_at(phase)}",
    )
    roller, advice = sheet["roller_radius"], "Потрібен більший кулачок або менший ролик."
    sheet.text("Із запасом на загострення ролик беремо не більшим за 0,7 цього радіуса.")
    sheet.check(
        "undercut", roller <= OF_CURVE * curve, "Умова відсутності загострення профілю", advice
    )
    return roller.value < curve.value * (1 - 1e-6)


def _write_contact(sheet: Sheet, given: Given, phase: Phase, base: float) -> None:
    path = sheet.computed(
        "contact_radius",
        "rho_3",
        phase.path_radius(base),
        "мм",
        "Радіус кривини центрового профілю в цій точці",
    )
    if math.isclose(path.value, sheet["curvature_radius"].value):
        path = sheet["curvature_radius"]
    angle = sheet.computed(
        "contact_angle",
        "theta_3",
        math.degrees(phase.pressure_angle(base)),
        "°",
        "Кут тиску в цій точці",
    )
    force = sheet["force"] / cos(angle) if angle.value else sheet["force"]
    stress = sheet.step(
        "contact_stress",
        "sigma_H_к",
        cam_profile.hertz_stress(
            force, given.elastic_modulus, sheet["width"], sheet["roller_radius"], path
        ),
        "МПа",
        "Найбільше контактне напруження",
        "Контактне напруження за формулою Герца (множник 0,418 відповідає коефіцієнту Пуассона "
        f"0,3) найбільше, {_at(phase)}",
    )
    advice = "Потрібен ширший або більший кулачок."
    sheet.check(
        "contact", stress <= given.allowable_contact, "Умова контактної міцності кулачка", advice
    )
