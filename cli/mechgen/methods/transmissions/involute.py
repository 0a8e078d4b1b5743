"""The geometry of involute wheels with a 20° profile, which every kind of gear pair shares."""

import math

from mechgen.formula import (
    PI,
    Expr,
    Var,
    acos,
    cos,
    evaluate,
    largest,
    number,
    sin,
    smallest,
    sqrt,
    tan,
)
from mechgen.sheet import BadValueError, Sheet
from mechgen.values import value_class

PROFILE_ANGLE = 20
FEWEST_TEETH = 17
LEAST_CONTACT_RATIO = 1.2
# The thinnest tooth tip, in modules.
THINNEST_TIP = 0.25
NAMES = ("шестерні", "колеса")


@value_class
class Circles:
    """A wheel's three diameters."""

    pitch: Var
    tip: Var
    root: Var


@value_class
class Wheel:
    """The pinion has the index 1. `teeth` may be the equivalent number of a spur wheel."""

    index: int
    teeth: Var
    shift: Var

    @property
    def whose(self) -> str:
        return NAMES[self.index - 1]


@value_class
class Toothing:
    """The cutter's module and angle, then both in the plane of rotation; a spur's are the same."""

    wheels: tuple[Wheel, Wheel]
    module: Var
    angle: Var
    face_module: Var
    face_angle: Var

    @property
    def shifted(self) -> bool:
        return any(wheel.shift.value for wheel in self.wheels)


@value_class
class Mesh:
    """A pair's circles, its centre distance and its working angle."""

    circles: tuple[Circles, Circles]
    distance: Var
    angle: Var


def profile_angle(sheet: Sheet) -> Var:
    """One variable for the whole section, so that the note explains it once."""
    if "profile_angle" in sheet:
        return sheet["profile_angle"]
    return sheet.constant(
        "profile_angle",
        "alpha",
        PROFILE_ANGLE,
        "°",
        "Кут профілю зубців",
        reason="для стандартного вихідного контуру",
    )


def write_circles(
    sheet: Sheet, index: int, module: Var, teeth: Var, whose: str, face_module: Var | None = None
) -> Circles:
    """The three diameters of an unshifted wheel, as results d1, da1 and df1."""
    lead = f"Діаметри ділильного кола, кола вершин і кола западин {whose}"
    formula, text = (face_module or module) * teeth, f"Ділильний діаметр {whose}"
    d = sheet.step(f"d{index}", f"d_{index}", formula, "мм", text, lead)
    tip = sheet.step(
        f"da{index}", f"d_a{index}", d + 2 * module, "мм", f"Діаметр вершин {whose}", ""
    )
    root = sheet.step(
        f"df{index}", f"d_f{index}", d - 2.5 * module, "мм", f"Діаметр западин {whose}", ""
    )
    return Circles(d, tip, root)


def tip_chord(pitch: Var, tip: Var, alpha: Var) -> Expr:
    """Twice the radius of curvature of the involute at the tooth's tip."""
    return sqrt(tip**2 - (pitch * cos(alpha)) ** 2)


def contact_ratio(
    first: Circles, second: Circles, distance: Var, module: Var, alpha: Var, working: Var
) -> Expr:
    """A tip that reaches past the end of the line of action adds no contact there."""
    line = 2 * distance * sin(working)
    chords = [tip_chord(wheel.pitch, wheel.tip, alpha) for wheel in (first, second)]
    chords = [smallest(one, line) if evaluate(one) > evaluate(line) else one for one in chords]
    return (chords[0] + chords[1] - line) / (2 * PI * module * cos(alpha))


def write_working_angle(sheet: Sheet, shifts: Expr, teeth: Expr, alpha: Var, face: Var) -> Var:
    """`shifts` and `teeth` are the sums for an external pair and differences for an internal."""
    formula = tan(face) - face + 2 * shifts * tan(alpha) / teeth
    involute = sheet.step("working_involute", "theta_w", formula, "", "Інволюта кута зачеплення")
    if involute.value <= 0:
        raise BadValueError("за таких зміщень колеса не зачепляться.", "x1")
    angle, text = _angle_of_involute(involute.value), "Кут зачеплення, що відповідає цій інволюті"
    return sheet.computed("working_angle", "alpha_w", angle, "°", text)


def _angle_of_involute(involute: float) -> float:
    """Newton's method, from above: the involute is convex, so it cannot overshoot."""
    angle = min((3 * involute) ** (1 / 3), 1.5)
    for _ in range(50):
        angle -= (math.tan(angle) - angle - involute) / math.tan(angle) ** 2
    return math.degrees(angle)


def write_external(sheet: Sheet, toothing: Toothing, working: Var) -> Mesh:
    """The circles and the centre distance. Shifted wheels get shortened tips."""
    m, face, (pinion, gear) = toothing.module, toothing.face_module, toothing.wheels
    if not toothing.shifted:
        first, second = (
            write_circles(sheet, w.index, m, w.teeth, w.whose, face) for w in (pinion, gear)
        )
        formula = (first.pitch + second.pitch) / 2
        distance = sheet.step("centre_distance", "a", formula, "мм", "Міжосьова відстань")
        return Mesh((first, second), distance, working)
    plain = face * (pinion.teeth + gear.teeth) / 2
    formula = plain * cos(toothing.face_angle) / cos(working)
    distance = sheet.step("centre_distance", "a_w", formula, "мм", "Міжосьова відстань")
    formula = pinion.shift + gear.shift - (distance - plain) / m
    text = "Коефіцієнт зрівнювального зміщення"
    shortening = sheet.step("tip_shortening", "Delta y", formula, "", text)
    first, second = (write_shifted(sheet, toothing, wheel, shortening) for wheel in (pinion, gear))
    return Mesh((first, second), distance, working)


def write_shifted(
    sheet: Sheet, toothing: Toothing, wheel: Wheel, shortening: Var | None = None
) -> Circles:
    """The three diameters of a shifted wheel with external teeth."""
    m, n, x, whose = toothing.module, wheel.index, wheel.shift, wheel.whose
    formula = toothing.face_module * wheel.teeth
    d = sheet.step(f"d{n}", f"d_{n}", formula, "мм", f"Ділильний діаметр {whose}")
    formula = d + 2 * m * (1 + x - shortening if shortening else 1 + x)
    tip = sheet.step(f"da{n}", f"d_a{n}", formula, "мм", f"Діаметр вершин {whose}")
    if tip.value <= d.value * math.cos(toothing.face_angle.value):
        raise BadValueError("за таких зміщень зубці не мають евольвентної ділянки.", f"x{n}")
    formula = d - 2 * m * (1.25 - x)
    root = sheet.step(f"df{n}", f"d_f{n}", formula, "мм", f"Діаметр западин {whose}")
    check_tip(sheet, toothing, wheel, d, tip)
    return Circles(d, tip, root)


def check_tip(sheet: Sheet, toothing: Toothing, wheel: Wheel, pitch: Var, tip: Var) -> None:
    """Only a positive shift can point a tooth."""
    if wheel.shift.value <= 0:
        return
    n, whose, face = wheel.index, wheel.whose, toothing.face_angle
    text = f"Кут профілю на колі вершин {whose}"
    angle = sheet.step(f"tip_angle{n}", f"alpha_a{n}", acos(pitch * cos(face) / tip), "°", text)
    half = (PI / 2 + 2 * wheel.shift * tan(toothing.angle)) / wheel.teeth
    formula = tip * (half + tan(face) - face - tan(angle) + angle)
    text = f"Товщина зубця {whose} на вершині"
    thickness = sheet.step(f"tip_thickness{n}", f"s_a{n}", formula, "мм", text)
    text, advice = f"Умова відсутності загострення зубців {whose}", "Потрібне менше зміщення."
    sheet.check(f"tip{n}", thickness >= THINNEST_TIP * toothing.face_module, text, advice)


def write_overlap(sheet: Sheet, formula: Expr, least: float = LEAST_CONTACT_RATIO) -> Var:
    text = "Коефіцієнт торцевого перекриття"
    overlap = sheet.step("contact_ratio", "epsilon_alpha", formula, "", text)
    advice = "Потрібно більше зубців або менші зміщення."
    sheet.check("overlap", overlap >= least, "Умова неперервності зачеплення", advice)
    return overlap


def check_undercut(sheet: Sheet, wheels: tuple[Wheel, ...]) -> None:
    text = "Найменша кількість зубців без підрізання"
    least = sheet.constant("fewest_teeth", "z_min", FEWEST_TEETH, "", text)
    worst = min(wheels, key=lambda wheel: wheel.shift.value + wheel.teeth.value / FEWEST_TEETH)
    condition = worst.teeth >= least
    if worst.shift.value:
        condition = worst.shift >= (least - worst.teeth) / least
    advice = "Потрібно більше зубців або більше додатне зміщення."
    sheet.check("undercut", condition, "Умова відсутності підрізання зубців", advice)


def check_external_roots(sheet: Sheet, toothing: Toothing, mesh: Mesh) -> None:
    """Interference, for the wheel that is nearer to it."""
    lowest = [
        mesh.distance * sin(mesh.angle) - tip_chord(mate.pitch, mate.tip, toothing.face_angle) / 2
        for mate in mesh.circles[::-1]
    ]
    pairs = zip(toothing.wheels, mesh.circles, lowest, strict=True)
    wheel, own, point = min(
        pairs, key=lambda one: evaluate(one[2] - _involute_start(toothing, one[0], one[1]))
    )
    check_root(sheet, toothing, wheel, own, point)


def _involute_start(toothing: Toothing, wheel: Wheel, own: Circles) -> Expr:
    """The radius of curvature where the involute meets the fillet that a rack cutter leaves."""
    depth = (1 - wheel.shift) * toothing.module if wheel.shift.value else toothing.module
    start = own.pitch * sin(toothing.face_angle) / 2 - depth / sin(toothing.face_angle)
    return start if evaluate(start) >= 0 else largest(start, number(0, "мм"))


def check_root(sheet: Sheet, toothing: Toothing, wheel: Wheel, own: Circles, lowest: Expr) -> None:
    """The mate's tip must stay on the involute. `lowest` is the curvature where it touches."""
    start, n = _involute_start(toothing, wheel, own), wheel.index
    text = f"Радіус кривини профілю {wheel.whose} в нижній точці контакту"
    touched = sheet.step("lowest_contact", f"rho_p{n}", lowest, "мм", text)
    text = "Радіус кривини в точці, де починається евольвента"
    limit = sheet.step("involute_start", f"rho_l{n}", start, "мм", text)
    advice = "Вершини зубців врізаються в ніжки; потрібно більше зубців або інші зміщення."
    sheet.check("interference", touched >= limit, "Умова відсутності інтерференції", advice)
