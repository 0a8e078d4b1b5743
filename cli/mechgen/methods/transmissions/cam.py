"""A disc cam with a roller follower: its profile, pressure angle and contact strength."""

import math

from mechgen.catalog.sizes import normal_size
from mechgen.content.blocks import Paragraph
from mechgen.formula import PI, Var, cos, equal, symbol
from mechgen.methods.transmissions import cam_profile
from mechgen.methods.transmissions.cam_inputs import Given
from mechgen.methods.transmissions.cam_profile import LAWS, Motion, Phase
from mechgen.methods.transmissions.cam_size import (
    HUB,
    LARGEST_BASE,
    OF_BASE,
    OF_CURVE,
    Size,
    cam_size,
    next_smaller,
    usual_width,
)
from mechgen.methods.transmissions.cam_table import write_profile
from mechgen.sheet import BadValueError, Range, Sheet, method, not_checked, say
from mechgen.sources import INSTRUMENT_ELEMENTS
from mechgen.units import format_number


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
    if given.allowable_contact.assumed:
        sheet.unverified("допустиме контактне напруження кулачка")
    force = _write_law(sheet, given, motion, fall).value
    width = given.width.to("мм") if given.width else usual_width(force)
    size = cam_size(given, motion, force / width)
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


def _write_law(sheet: Sheet, given: Given, motion: Motion, fall: Var) -> Var:
    """Returns the force on the follower."""
    law, back = motion.law, "{fall}" if given.return_angle else "такий самий"
    sheet.state(
        "Дисковий кулачок переміщує центральний штовхач із роликом на {h}. Кут віддалення "
        f"{{rise}}, кут наближення {back}, кут дальнього вистою {{dwell}}. Закон зміни прискорення "
        f"{law.name}: {law.remark}.",
        h=given.lift,
        rise=given.rise_angle,
        dwell=given.dwell_angle,
        fall=fall,
    )
    share = symbol("xi", "Пройдена частка кута віддалення")
    lead = (
        "Переміщення штовхача $s$ і його похідні за кутом повороту кулачка, тобто аналоги "
        "швидкості $s'$ і прискорення $s''$ (кут віддалення в них беремо в радіанах, {angle})"
    )
    span = given.rise_angle.shown_in("рад")
    formulas = law.formulas(share, given.lift, span)
    for letter, formula in zip(("s", "s'", "s''"), formulas, strict=True):
        sheet.equation(
            equal(symbol(letter), formula), say(lead, angle=span) if letter == "s" else ""
        )
    sheet.constant("slope_factor", "k_v", round(law.slope(0.5), 4), "", "Коефіцієнт швидкості")
    text = "Найбільший аналог швидкості на віддаленні"
    lead = "Аналог швидкості найбільший посередині віддалення"
    formula = law.peak(given.lift, span)
    slope = sheet.step("max_slope", "s'_max", formula, "мм", text, lead)
    if given.torque:
        text = "Найбільша сила на штовхачі"
        lead = "Найбільша стала сила на штовхачі, яку цей момент долає на всьому підйомі без тертя"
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
        sheet.state("Найбільший аналог прискорення за цим законом {bend}.", bend=analogue)
        text = "Найбільше прискорення штовхача"
        sheet.step("max_acceleration", "a_max", analogue * omega**2, "м/с²", text)
    return sheet["force"]


_WIDTH_WHY = " (нормальний розмір, який далі перевіряємо за контактною міцністю)"


def _write_sizes(sheet: Sheet, given: Given, size: Size, width: float) -> None:
    sizes = []
    for name, letter, value in (
        ("base_radius", "r_0", size.base),
        ("roller_radius", "r_р", size.roller),
        ("width", "b_к", width),
    ):
        text = Given.fields[name].text
        sizes.append(getattr(given, name) or sheet.constant(name, letter, value, "мм", text))
        sheet.publish(name, sizes[-1], choice=True)
    why: object = " за завданням"
    if not given.base_radius:
        series = normal_size(size.base, "Ra20").basis
        why = say(
            " {series}: за попереднього в ряді, {less} мм, {fault}",
            series=series,
            less=next_smaller(size.base),
            fault=size.smaller,
        )
    words = say(
        "Конструктивно приймаємо радіус ролика {roller} і ширину кулачка {width}{wide}. Найменший "
        "радіус центрового профілю приймаємо {base}{why}.",
        wide="" if given.width else _WIDTH_WHY,
        base=sizes[0],
        roller=sizes[1],
        width=sizes[2],
        why=why,
    )
    sheet.add(Paragraph(words, tuple(sizes)))
    advice = "Потрібен більший кулачок."
    sheet.text(
        "Щоб кулачок не вийшов замалим, радіус ролика не має перевищувати 0,4 цього радіуса."
    )
    sheet.check("roller", sizes[1] <= OF_BASE * sizes[0], "Умова обмеження розміру ролика", advice)
    if given.shaft_diameter:
        sheet.text(
            "Щоб навколо отвору лишилося досить металу, найменший радіус самого кулачка має "
            "становити щонайменше 0,8 діаметра отвору."
        )
        body = sizes[0] - sizes[1] >= HUB * given.shaft_diameter
        sheet.check("hub", body, "Умова розміщення кулачка на валу", advice)


def _write_point(sheet: Sheet, phase: Phase, index: int, what: str) -> tuple[Var, Var, Var]:
    """The path's radius there, and its two derivatives. `what` is said of this point."""
    radius = sheet["base_radius"].to("мм") + phase.lift
    found = [
        sheet.computed(f"{name}{index}", f"{letter}_{index}", value, "мм", f"{text} в цій точці")
        for name, letter, value, text in (
            ("radius", "r", radius, "Радіус центрового профілю"),
            ("slope", "s'", phase.slope, "Аналог швидкості"),
            ("bend", "s''", phase.bend, "Аналог прискорення"),
        )
    ]
    sheet.state(
        f"{what}, {_at(phase)}. За законом руху в цій точці радіус центрового профілю, тобто сума "
        "$r_0$ і $s$, становить {radius}, а аналоги швидкості й прискорення {analogues}."
        if index == 1
        else f"{what}, {_at(phase)}; тут {{radius}}, {{analogues}}.",
        radius=found[0],
        analogues=found[1:],
    )
    return found[0], found[1], found[2]


def _at(phase: Phase) -> str:
    return f"коли кулачок повернуто на {format_number(math.degrees(phase.angle), 3)}°"


def _write_pressure_angle(sheet: Sheet, given: Given, phase: Phase) -> None:
    sheet.text("Небезпечні точки профілю знаходимо, обчислюючи його з малим кроком за кутом.")
    radius, slope, _ = _write_point(sheet, phase, 1, "Кут тиску найбільший")
    formula = cam_profile.pressure_angle(slope, radius)
    angle = sheet.step("pressure_angle", "theta_max", formula, "°", "Найбільший кут тиску")
    advice = "Потрібен більший кулачок або довший підйом."
    sheet.check("jamming", angle <= given.allowable_angle, "Умова обмеження кута тиску", advice)


def _write_curvature(sheet: Sheet, given: Given, phase: Phase) -> bool:
    """False if the roller is so large that the profile cuts itself."""
    what = "Опукла частина центрового профілю найбільше викривлена"
    radius, slope, bend = _write_point(sheet, phase, 2, what)
    formula = cam_profile.curvature_radius(radius, slope, bend)
    if not phase.slope:
        formula = radius**2 / (radius - bend)
    text = "Найменший радіус кривини центрового профілю"
    curve = sheet.step("curvature_radius", "rho_min", formula, "мм", text)
    roller, advice = sheet["roller_radius"], "Потрібен більший кулачок або менший ролик."
    sheet.text("Щоб профіль не загострився, радіус ролика не має перевищувати 0,7 радіуса кривини.")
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
    where = "У цій самій точці найбільше й контактне напруження; його"
    if angle.value or path is not sheet["curvature_radius"]:
        where = "Це напруження"
        sheet.state(
            f"Контактне напруження найбільше, {_at(phase)}; тут радіус кривини центрового "
            "профілю {path}, а кут тиску {angle}.",
            path=path,
            angle=angle,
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
        f"{where} знаходимо за формулою Герца (множник 0,418 відповідає коефіцієнту Пуассона 0,3), "
        "із запасом вважаючи силу на штовхачі скрізь найбільшою",
    )
    advice = "Потрібен ширший або більший кулачок."
    sheet.check(
        "contact", stress <= given.allowable_contact, "Умова контактної міцності кулачка", advice
    )
