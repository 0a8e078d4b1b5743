"""A cam's follower: its stem, its return spring and the microswitch that it works."""

import math
from dataclasses import replace
from functools import lru_cache

from mechgen.body.cams.row import RAMP_ANGLE, Follower
from mechgen.body.rounding import up
from mechgen.catalog.switches import microswitch
from mechgen.catalog.wire import wire_diameters
from mechgen.formula import PI, Var, atan, cos, smallest, tan
from mechgen.methods.parts.built_sizes import spring_sizes
from mechgen.methods.parts.compression_spring import (
    coil_stress,
    compression_spring,
    curvature_factor,
)
from mechgen.sheet import Sheet
from mechgen.sources import OMRON_SWITCHES
from mechgen.values import value_class

SWITCH = "Omron SS-5-F"
STEMS = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32)
FRICTION, MOST_LOSS, RETURN_RESERVE = 0.15, 0.5, 1.3
# In megapascals, the hardened stem in bending, and the roller on its axle, a plain pin.
BENDING, AXLE_PRESSURE, AXLE_SHEAR = 200, 30, 60
# A stem that sticks may bear this many times more, once.
STEM_ONCE = 3
# The spring's force in newtons is at least the first, and this share of the follower's.
_LEAST_SPRING, _SPRING_SHARE = 1.2, 0.02
# Its wire is the thinnest that keeps its index, and its stress in megapascals, within these.
_LOOSEST_SPRING, _SPRING_STRESS = 12, 450
_BIGGER_CAM = "Потрібен більший кулачок або довший підйом."


@value_class
class Duty:
    """What a follower takes from its cam: millimetres, newtons and radians.

    `jam` is about the most torque, in Н·мм, that the cam may give it when it sticks.
    """

    base: float
    roller: float
    lift: float
    width: float
    force: float
    pressure_angle: float
    jam: float = 0.0

    @classmethod
    def of(cls, cam: Sheet, jam: float) -> "Duty":
        sizes = (cam[name].to("мм") for name in ("base_radius", "roller_radius", "lift", "width"))
        base, roller, lift, width = (round(size, 6) for size in sizes)
        return cls(base, roller, lift, width, cam["force"].value, cam["pressure_angle"].value, jam)


@lru_cache(maxsize=64)
def follower_for(duty: Duty) -> Follower:
    """With the thinnest stem that bears the cam's side force."""
    for stem in STEMS:
        spring = spring_sizes(_write_spring(Sheet(), duty, stem))
        found = Follower(
            duty.base, duty.roller, duty.lift, duty.width, stem, spring, microswitch(SWITCH)
        )
        side = max(duty.force * math.tan(duty.pressure_angle), duty.jam / duty.base / STEM_ONCE)
        if 32 * side * found.overhang / (math.pi * stem**3) <= BENDING:
            break
    return found


@lru_cache(maxsize=64)
def follower_holds(duty: Duty) -> bool:
    """Whether it passes all the checks of `write_follower`."""
    cam = Sheet().draft()
    sizes = {"base_radius": duty.base, "roller_radius": duty.roller, "lift": duty.lift}
    for name, size in (sizes | {"width": duty.width}).items():
        cam.computed(name, "l", size, "мм", "Розмір кулачка")
    cam.computed("force", "F", duty.force, "Н", "Сила")
    cam.computed("pressure_angle", "alpha", duty.pressure_angle, "рад", "Кут тиску")
    write_follower(cam.scope("follower"), cam, duty.jam)
    return all(check.ok for check in cam.record.checks.values())


def _write_spring(sheet: Sheet, duty: Duty, stem: float) -> Sheet:
    """At least half of its force is left when the follower is down."""
    mean, deflection = up(1.2 * stem + 0.6, 0.1), max(2 * duty.lift, 4)
    # A long soft spring would need too many coils.
    force = up(max(_LEAST_SPRING, _SPRING_SHARE * duty.force, 0.03 * mean * deflection), 0.1)
    wires = [
        wire
        for wire in wire_diameters()
        if mean / wire <= _LOOSEST_SPRING
        and coil_stress(curvature_factor(mean / wire), force, mean, wire) <= _SPRING_STRESS
    ]
    wire = min(wires, default=wire_diameters()[-1])

    sizes = {
        name: sheet.constant(name, symbol, value, unit, text)
        for name, symbol, value, unit, text in (
            ("force", "F_2", force, "Н", "Сила пружини за повного підйому"),
            ("deflection", "lambda", deflection, "мм", "Бажаний стиск пружини"),
            ("mean_diameter", "D", mean, "мм", "Середній діаметр пружини"),
            ("wire_diameter", "d", wire, "мм", "Діаметр дроту"),
        )
    }
    sheet.state(
        "Щоб штовхач повертався, на стрижень надіто пружину стиску із середнім "
        "діаметром {mean_diameter}, за якого між ними лишається зазор. За повного підйому "
        "призначаємо силу {force}, із запасом більшу за тертя в напрямній, і бажаний "
        "стиск {deflection}, помітно більший за хід, щоб опущений штовхач теж був "
        "притиснутий. Діаметр дроту {wire_diameter} беремо тонким, щоб пружина була м’якою, але із "
        "запасом за наведеними далі умовами.",
        **sizes,
    )
    return compression_spring(sheet, **sizes, whose="штовхача", guided="так", brief="так")


def write_follower(sheet: Sheet, cam: Sheet, jam: float) -> None:
    """`cam` is the scope that the cam's profile was calculated on; `jam` is a `Duty`'s."""
    sheet.unverified("допустимі напруження й коефіцієнт тертя штовхача")
    duty = Duty.of(cam, jam)
    follower = follower_for(duty)
    stem = sheet.constant("stem", "d_ш", follower.stem, "мм", "Діаметр стрижня штовхача")
    guide = sheet.constant("guide", "l_н", follower.guide_length, "мм", "Довжина напрямної")
    overhang = sheet.constant("overhang", "a", follower.overhang, "мм", "Найбільший виліт ролика")
    friction = sheet.constant("friction", "f_ш", FRICTION, "", "Коефіцієнт тертя ковзання")
    sheet.state(
        "Штовхач — загартований стрижень із вилкою, у якій на осі обертається ролик. Щоки вилки "
        "охоплюють кулачок і не дають штовхачу повертатися. За креслеником діаметр "
        "стрижня {stem}, довжина напрямної {guide}, а ролик відходить від неї щонайбільше на "
        "{overhang}. Коефіцієнт тертя беремо {friction}, як для змащених сталевих поверхонь.",
        stem=stem,
        guide=guide,
        overhang=overhang,
        friction=friction,
    )
    _write_stem(sheet, cam)
    _write_axle(sheet, cam, follower)
    _write_switch(sheet, cam, follower)
    _write_return(sheet, cam, duty, follower)


def _limit(
    sheet: Sheet, name: str, symbol: str, value: float, unit: str, text: str, why: str
) -> Var:
    return replace(sheet.constant(name, symbol, value, unit, text, reason=why), assumed=True)


def _write_stem(sheet: Sheet, cam: Sheet) -> None:
    slope, overhang = tan(cam["pressure_angle"]), sheet["overhang"]
    loss = sheet.step(
        "loss",
        "k_т",
        sheet["friction"] * slope * (1 + 2 * overhang / sheet["guide"]),
        "",
        "Частка рушійної сили, яку забирає тертя в напрямній",
        "Бічна сила кулачка перекошує штовхач. Частка рушійної сили, яку забирає тертя в напрямній",
    )
    text = "Допустима частка"
    limit = _limit(
        sheet, "most_loss", "[k_т]", MOST_LOSS, "", text, "з двократним запасом проти заклинювання"
    )
    sheet.check("sliding", loss <= limit, "Умова руху штовхача в напрямній", _BIGGER_CAM)
    formula = 32 * cam["force"] * slope * overhang / (PI * sheet["stem"] ** 3)
    stress = sheet.step("stress", "sigma_ш", formula, "МПа", "Напруження згину в стрижні")
    text = "Допустиме напруження згину стрижня"
    limit = _limit(
        sheet,
        "allowable_stress",
        "[sigma_ш]",
        BENDING,
        "МПа",
        text,
        "для загартованої сталі за змінного навантаження",
    )
    sheet.check("strength", stress <= limit, "Умова міцності штовхача", _BIGGER_CAM)


def _write_axle(sheet: Sheet, cam: Sheet, follower: Follower) -> None:
    text, why = "Діаметр осі ролика", "за стандартним штифтом, що вміщується в ролик"
    axle = sheet.constant("axle", "d_о", follower.axle.diameter, "мм", text, reason=why)
    force, cosine = cam["force"], cos(cam["pressure_angle"])
    advice = "Потрібен більший ролик."
    formula = force / (axle * cam["width"] * cosine)
    pressure = sheet.step("axle_pressure", "p_о", formula, "МПа", "Тиск ролика на вісь")
    text = "Допустимий тиск на осі"
    limit = _limit(
        sheet,
        "allowable_pressure",
        "[p_о]",
        AXLE_PRESSURE,
        "МПа",
        text,
        "для тихохідної змащеної пари",
    )
    sheet.check("axle_wear", pressure <= limit, "Умова зносостійкості осі ролика", advice)
    text = "Напруження зрізу осі у двох перерізах"
    shear = sheet.step("axle_stress", "tau_о", 2 * force / (PI * axle**2 * cosine), "МПа", text)
    limit = _limit(
        sheet,
        "allowable_shear",
        "[tau_о]",
        AXLE_SHEAR,
        "МПа",
        "Допустиме напруження зрізу осі",
        "для незагартованої осі, знижене через змінне навантаження",
    )
    sheet.check("axle_shear", shear <= limit, "Умова міцності осі ролика", advice)


def _write_switch(sheet: Sheet, cam: Sheet, follower: Follower) -> None:
    switch = follower.switch
    sheet.publish("switch", switch.name, "Мікроперемикач")
    angle = sheet.constant("ramp_angle", "gamma_к", RAMP_ANGLE, "°", "Кут конуса штовхача")
    sheet.state(
        f"Контакт — мікроперемикач {SWITCH}. Його кнопку збоку натискає конус на штовхачі; "
        "твірна конуса нахилена до осі під кутом {angle}: крутіший конус дужче штовхав би "
        "кнопку вбік, а пологіший потребував би більшого ходу. Далі кнопка ковзає по стрижню, тому "
        "зайвий хід штовхача її не перевантажує.",
        angle=angle,
    )
    text = "Допустимий хід кнопки після перемикання"
    overtravel = sheet.constant(
        "overtravel", "s_доп", switch.overtravel, "мм", text, OMRON_SWITCHES
    )
    formula = smallest(cam["lift"] * tan(angle), overtravel) / 2
    text = "Хід кнопки після перемикання"
    lead = (
        "Після перемикання штовхачу лишається половина ходу, а висоту конуса обмежено так, щоб "
        "кнопка пройшла не більше половини допустимого. Хід кнопки після перемикання"
    )
    travel = sheet.step("button_travel", "s_к", formula, "мм", text, lead)
    text = "Диференціальний хід перемикача"
    least = sheet.constant("differential", "s_д", switch.differential, "мм", text, OMRON_SWITCHES)
    advice = "Потрібен більший хід штовхача."
    sheet.check("switching", travel >= least, "Умова надійного перемикання", advice)


def _write_return(sheet: Sheet, cam: Sheet, duty: Duty, follower: Follower) -> None:
    text = "Сила на кнопці перемикача"
    force = follower.switch.operating_force
    button = sheet.constant("button_force", "F_к", force, "Н", text, OMRON_SWITCHES)
    beyond = round(follower.plunger - follower.guide_start - follower.guide_length, 3)
    text = "Відстань від напрямної до кнопки"
    arm = sheet.constant("button_arm", "l_кн", beyond, "мм", text, reason="за креслеником")
    formula = 2 * sheet["friction"] * button * (1 + arm / sheet["guide"])
    text = "Сила тертя на кнопці й у напрямній, що стримує повернення"
    drag = sheet.step("drag", "F_т", formula, "Н", text)
    spring = _write_spring(sheet.scope("spring", "пов"), duty, follower.stem)
    text = "Сила пружини, коли штовхач опущено"
    formula = spring["force"] - spring["rate"] * cam["lift"]
    preload = sheet.step("preload", "F_1_пов", formula, "Н", text)
    reserve = _limit(
        sheet,
        "reserve",
        "K_зп",
        RETURN_RESERVE,
        "",
        "Коефіцієнт запасу повернення",
        "на розкид тертя",
    )
    sheet.check("return", preload >= reserve * drag, "Умова повернення штовхача")
    with sheet.hidden():
        formula = spring["force"] + button * tan(sheet["ramp_angle"] + atan(sheet["friction"]))
        own = sheet.step("own_force", "F_в", formula, "Н", "Сила пружини й кнопки на штовхачі")
    if own.value > duty.force:
        sheet.warn(
            "Пружина й кнопка разом опираються штовхачу із силою {own:value.3}, а заданому моменту "
            "відповідає лише {force:value.3}. Справжній момент на валу кулачків буде більшим.",
            own=own,
            force=cam["force"],
        )
