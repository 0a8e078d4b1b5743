"""A straight bevel pair on shafts at right angles: cones, mesh forces and strength."""

import math
from functools import partial

from mechgen.figures.gear_pairs import bevel_scheme
from mechgen.formula import PI, Var, atan, cos, number, sin, sqrt, tan
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.methods.transmissions import involute
from mechgen.methods.transmissions import pair_duty as duty
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.involute import Toothing, Wheel
from mechgen.sheet import BadValueError, Figure, Range, Sheet, count, method, quantity, say
from mechgen.values import value_class

DEDENDUM = 1.2
# The face width over the cone distance: aimed at, and largest.
USUAL_WIDTH, WIDEST = 0.3, 0.35
# A bevel pair bears this share of the load of its equivalent spur pair.
BEVEL_SHARE = 0.85
CALM_SPEED = 3


class Given(duty.PairInputs):
    z2: Var = count("z_2", "Кількість зубців колеса", least=5, most=2000, example=50)
    module: Var | None = quantity(
        "m", "мм", "Зовнішній коловий модуль", default=None, usual=(0.05, 100)
    )
    x1: Var = quantity(
        "x_1",
        "",
        "Коефіцієнт зміщення шестерні; у колеса він протилежний",
        least=-0.7,
        most=0.7,
        default=0,
    )


@value_class
class Cone:
    """One wheel: its pitch angle, and its outer pitch diameter and addendum."""

    wheel: Wheel
    angle: Var
    diameter: Var
    addendum: Var


@value_class
class Pair:
    """A sized bevel pair.

    `equivalent` are the spur wheels that the back cones unroll into.
    """

    cones: tuple[Cone, Cone]
    equivalent: tuple[Wheel, Wheel]
    distance: Var
    width: Var
    mean_module: Var
    mean_diameter: Var


@method(
    "Розрахунок прямозубої конічної передачі",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("конічна передача", "модуль", "конусна відстань"),
    main=("d1", "d2", "cone_angle1", "cone_distance", "tangential_force", "contact_stress"),
    valid=(
        *duty.COMMON_RANGES,
        Range("ratio", least=0.125, most=8, why="таке відношення ділять між кількома парами"),
        Range(
            "pitch_speed", most="8 м/с", why="швидші конічні колеса роблять із круговими зубцями"
        ),
    ),
    omits=duty.OMITS,
)
def bevel_pair(sheet: Sheet, given: Given) -> None:
    duty.refuse_without_torque(given, frozenset({"face_width", "width_factor"}))
    if given.face_width and "width_factor" in given.typed:
        raise BadValueError("задайте одне з двох: face_width або width_factor.", "width_factor")
    sheet.text("Осі валів перетинаються під прямим кутом. Модуль задано на зовнішньому торці.")
    ratio = sheet.step("ratio", "i", given.z2 / given.z1, "", "Передатне відношення")

    def stresses(draft: Sheet, module: Var) -> tuple[Var, Var] | None:
        if not _has_room(given, module, WIDEST):
            return None
        pair = _write_geometry(draft, given, module)
        return _write_stresses(draft, given, pair, ratio, _write_forces(draft, given, pair))

    m = duty.write_module(sheet, given, stresses)
    if not _has_room(given, m, 1):
        raise BadValueError("вінець не може бути ширшим за конусну відстань.", "face_width")
    pair = _write_geometry(sheet, given, m)
    first, second = pair.cones
    draw = partial(
        bevel_scheme, first.diameter, second.diameter, pair.distance, pair.width, first.angle
    )
    figure = Figure("Схема конічної передачі", draw, "1 — шестерня; 2 — колесо")
    sheet.show("Основні розміри передачі показано на рисунку {ref}.", figure)
    duty.write_speeds(sheet, given, ratio, pair.mean_diameter, CALM_SPEED)
    found = None
    if given.torque:
        found = _write_stresses(sheet, given, pair, ratio, _write_forces(sheet, given, pair))
    duty.write_verdicts(sheet, found)
    sheet.conclude(
        "Конічна пара з модулем {m:value} має передатне відношення {i:value} і зовнішню конусну "
        "відстань {r:value}.",
        m=m,
        i=ratio,
        r=pair.distance,
    )


def _has_room(given: Given, m: Var, share: float) -> bool:
    """Whether a width that the user set is within that share of the cone distance."""
    distance = m.value * math.hypot(given.z1.value, given.z2.value) / 2
    return given.face_width is None or given.face_width.value < share * distance


def _write_geometry(sheet: Sheet, given: Given, m: Var) -> Pair:
    lead, text = "Кути ділильних конусів шестерні та колеса", "Кут ділильного конуса"
    first = sheet.step(
        "cone_angle1", "delta_1", atan(given.z1 / given.z2), "°", f"{text} шестерні", lead
    )
    second = sheet.step(
        "cone_angle2", "delta_2", number(90, "°") - first, "°", f"{text} колеса", ""
    )
    formula = m * sqrt(given.z1**2 + given.z2**2) / 2
    distance = sheet.step("cone_distance", "R_e", formula, "мм", "Зовнішня конусна відстань")
    width = _write_width(sheet, given, m, distance)
    with sheet.hidden(not given.x1.value):
        x2 = sheet.step("x2", "x_2", -given.x1, "", "Коефіцієнт зміщення колеса")
    cones = (
        _write_cone(sheet, Wheel(1, given.z1, given.x1), m, first, distance),
        _write_cone(sheet, Wheel(2, given.z2, x2), m, second, distance),
    )
    formula = m * (1 - width / (2 * distance))
    mean = sheet.step("mean_module", "m_m", formula, "мм", "Середній коловий модуль")
    text = "Середній ділильний діаметр шестерні"
    diameter = sheet.step("mean_diameter1", "d_m1", mean * given.z1, "мм", text)
    return Pair(cones, _write_meshing(sheet, cones, m), distance, width, mean, diameter)


def _write_width(sheet: Sheet, given: Given, m: Var, distance: Var) -> Var:
    width, text = given.face_width, "Ширина зубчастого вінця"
    if width is None:
        most = min(USUAL_WIDTH * distance.to("мм"), given.width_factor.value * m.to("мм"))
        grain = 1 if most >= 10 else 10
        rounded = math.floor(round(most * grain, 6)) / grain or most
        basis = say("— не більше 0,3$R_e$ і {k:value} модулів", k=given.width_factor)
        return sheet.choose("face_width", "b", rounded, "мм", text, basis)
    advice = "Біля вершини конуса зубці надто дрібні; потрібен вужчий вінець або більший модуль."
    sheet.check("width", width <= WIDEST * distance, "Умова обмеження ширини вінця", advice)
    return width


def _write_cone(sheet: Sheet, wheel: Wheel, m: Var, angle: Var, distance: Var) -> Cone:
    n, x, whose = wheel.index, wheel.shift, wheel.whose
    formula, text = m * wheel.teeth, f"Зовнішній ділильний діаметр {whose}"
    d = sheet.step(f"d{n}", f"d_e{n}", formula, "мм", text)
    addendum, dedendum = m, DEDENDUM * m
    if x.value:
        text = f"Висота головки зубця {whose}"
        addendum = sheet.step(f"addendum{n}", f"h_ae{n}", (1 + x) * m, "мм", text)
        dedendum = (DEDENDUM - x) * m
    lead = f"Зовнішні діаметри вершин і западин {whose} (вихідний контур має ніжку 1,2 модуля)"
    text = f"Зовнішній діаметр вершин {whose}"
    sheet.step(f"da{n}", f"d_ae{n}", d + 2 * addendum * cos(angle), "мм", text, lead)
    text = f"Зовнішній діаметр западин {whose}"
    sheet.step(f"df{n}", f"d_fe{n}", d - 2 * dedendum * cos(angle), "мм", text, "")
    lead = f"Кути конусів вершин і западин {whose}"
    text = f"Кут конуса вершин {whose}"
    # The tip cone runs parallel to the mate's root cone, so the clearance is the same all along.
    mate = (DEDENDUM + x) * m if x.value else dedendum
    sheet.step(f"tip_cone_angle{n}", f"delta_a{n}", angle + atan(mate / distance), "°", text, lead)
    text = f"Кут конуса западин {whose}"
    sheet.step(
        f"root_cone_angle{n}", f"delta_f{n}", angle - atan(dedendum / distance), "°", text, ""
    )
    return Cone(wheel, angle, d, addendum)


def _write_meshing(sheet: Sheet, cones: tuple[Cone, Cone], m: Var) -> tuple[Wheel, Wheel]:
    """The checks of the equivalent spur pair, whose wheels it returns."""
    alpha = involute.profile_angle(sheet)
    sheet.text("Зачеплення перевіряємо за еквівалентною прямозубою циліндричною парою.")
    (first, one), (second, other) = (_write_equivalent(sheet, cone, m) for cone in cones)
    toothing = Toothing((first, second), m, alpha, m, alpha)
    chords = involute.tip_chord(*one, alpha) + involute.tip_chord(*other, alpha)
    line = (one[0] + other[0]) * sin(alpha)
    involute.write_overlap(sheet, (chords - line) / (2 * PI * m * cos(alpha)))
    involute.check_undercut(sheet, toothing.wheels)
    involute.check_tip(sheet, toothing, first, *one)
    involute.check_tip(sheet, toothing, second, *other)
    return first, second


def _write_equivalent(sheet: Sheet, cone: Cone, m: Var) -> tuple[Wheel, tuple[Var, Var]]:
    """The wheel, then its pitch and tip diameters."""
    wheel = cone.wheel
    n, whose = wheel.index, wheel.whose
    lead = f"Еквівалентні кількість зубців, ділильний діаметр і діаметр вершин {whose}"
    text = f"Еквівалентна кількість зубців {whose}"
    teeth = sheet.step(f"zv{n}", f"z_v{n}", wheel.teeth / cos(cone.angle), "", text, lead)
    text = f"Еквівалентний ділильний діаметр {whose}"
    pitch = sheet.step(f"dv{n}", f"d_v{n}", m * teeth, "мм", text, "")
    text = f"Еквівалентний діаметр вершин {whose}"
    tip = sheet.step(f"dva{n}", f"d_va{n}", pitch + 2 * cone.addendum, "мм", text, "")
    return Wheel(n, teeth, wheel.shift), (pitch, tip)


def _write_forces(sheet: Sheet, given: Given, pair: Pair) -> Var:
    """Returns the tangential force."""
    assert given.torque is not None
    formula, text = 2 * given.torque / pair.mean_diameter, "Колова сила на середньому діаметрі"
    force = sheet.step("tangential_force", "F_t", formula, "Н", text)
    apart, angle = force * tan(involute.profile_angle(sheet)), pair.cones[0].angle
    text = "Радіальна сила на шестерні, що дорівнює осьовій силі на колесі"
    sheet.step("radial_force", "F_r1", apart * cos(angle), "Н", text)
    text = "Осьова сила на шестерні, що дорівнює радіальній силі на колесі"
    sheet.step("axial_force", "F_a1", apart * sin(angle), "Н", text)
    return force


def _write_stresses(
    sheet: Sheet, given: Given, pair: Pair, ratio: Var, force: Var
) -> tuple[Var, Var]:
    form = duty.write_weaker_form(sheet, pair.equivalent)
    sheet.unverified("коефіцієнт зниження навантажувальної здатності конічної пари")
    text = "Коефіцієнт зниження навантажувальної здатності порівняно з циліндричною парою"
    share = sheet.constant(
        "bevel_factor", "theta", BEVEL_SHARE, "", text, reason="для прямих зубців"
    )
    width = share * pair.width
    formula = strength.bending_stress(given.load_factor, force, form, width, pair.mean_module)
    bending = sheet.step("bending_stress", "sigma_F", formula, "МПа", "Напруження згину")
    load = given.load_factor * force * given.elastic_modulus * sqrt(ratio**2 + 1)
    formula = strength.HERTZ * sqrt(load / (width * pair.mean_diameter * ratio))
    text = "Контактне напруження"
    lead = f"{text} {strength.BY_HERTZ}"
    return bending, sheet.step("contact_stress", "sigma_H", formula, "МПа", text, lead)
