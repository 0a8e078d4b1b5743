"""A spur pair with a 20° profile, external or internal, shifted or not."""

from mechgen.catalog.sizes import module_basis
from mechgen.formula import Expr, Var, cos, evaluate, sin, sqrt, tan
from mechgen.methods.transmissions import involute
from mechgen.methods.transmissions import pair_duty as duty
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.internal_mesh import check_internal, write_internal
from mechgen.methods.transmissions.involute import (
    FEWEST_TEETH,
    LEAST_CONTACT_RATIO,
    PROFILE_ANGLE,
    Circles,
    Mesh,
    Toothing,
    Wheel,
    contact_ratio,
    profile_angle,
    write_circles,
)
from mechgen.sheet import BadValueError, Range, Sheet, flag, method, quantity
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS

__all__ = [
    "FEWEST_TEETH",
    "LEAST_CONTACT_RATIO",
    "PROFILE_ANGLE",
    "Circles",
    "contact_ratio",
    "profile_angle",
    "spur_pair",
    "write_circles",
]
RING_FORM_FACTOR = 4
# In m/s.
CALM_SPEED = 6


class Given(duty.PairInputs):
    x2: Var = quantity("x_2", "", "Коефіцієнт зміщення колеса", least=-1, most=1.5, default=0)
    internal: bool = flag("Чи має колесо внутрішні зубці", default="ні")


@method(
    "Розрахунок прямозубої циліндричної передачі",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("зубчаста передача", "модуль", "міжосьова відстань"),
    main=("ratio", "d1", "d2", "da1", "da2", "df1", "df2", "centre_distance", "contact_ratio"),
    valid=(
        *duty.CYLINDRICAL_RANGES,
        Range("pitch_speed", most="20 м/с", why="для прямозубих коліс вона завелика"),
    ),
    omits=duty.OMITS,
)
def spur_pair(sheet: Sheet, given: Given) -> None:
    duty.refuse_without_torque(given)
    if given.internal and given.z2.value <= given.z1.value:
        raise BadValueError("колесо з внутрішніми зубцями має їх більше, ніж шестерня.", "z2")
    ratio = sheet.step("ratio", "i", given.z2 / given.z1, "", "Передатне відношення")
    wheels, alpha = (
        (Wheel(1, given.z1, given.x1), Wheel(2, given.z2, given.x2)),
        profile_angle(sheet),
    )
    working = _write_angle(sheet, given, alpha)
    # A steeper working angle makes the flanks flatter where they touch.
    flank = None if working is alpha else tan(alpha) / tan(working)
    form = None
    if given.torque:
        m, form = _write_sizing(sheet, given, given.torque, wheels, flank)
    else:
        assert given.module is not None
        m = given.module
    sheet.accept("module", m, module_basis(m.to("мм")))
    mesh = _write_mesh(sheet, given, Toothing(wheels, m, alpha, m, alpha), working)
    duty.write_speeds(sheet, given, ratio, mesh.circles[0].pitch, CALM_SPEED)
    stresses = None
    if given.torque and form:
        force = _write_forces(sheet, given.torque, mesh, alpha)
        stresses = _write_stresses(sheet, given, mesh, m, force, form, flank)
    duty.write_verdicts(sheet, stresses)
    sheet.conclude(
        "Зубчаста пара{kind} з модулем {m:value} має передатне відношення {i:value} і міжосьову "
        "відстань {a:value}.",
        kind=" внутрішнього зачеплення" if given.internal else "",
        m=m,
        i=ratio,
        a=mesh.distance,
    )


def _write_angle(sheet: Sheet, given: Given, alpha: Var) -> Var:
    if not (given.x1.value or given.x2.value):
        return alpha
    if given.internal:
        shifts, teeth = given.x2 - given.x1, given.z2 - given.z1
    else:
        shifts, teeth = given.x1 + given.x2, given.z1 + given.z2
    return involute.write_working_angle(sheet, shifts, teeth, alpha, alpha)


def _write_sizing(
    sheet: Sheet, given: Given, torque: Var, wheels: tuple[Wheel, Wheel], flank: Expr | None
) -> tuple[Var, Var]:
    """The module, given or the least that is strong, and the form factor of the weaker tooth."""
    shape = duty.weaker_form(wheels[:1] if given.internal else wheels)
    ring_weaker = given.internal and evaluate(shape) < RING_FORM_FACTOR
    worst = RING_FORM_FACTOR if ring_weaker else evaluate(shape)
    z1, z2 = given.z1.value, given.z2.value
    press = strength.inner_contact_stress if given.internal else strength.contact_stress

    def bears(one: strength.Strength, m: float) -> bool:
        force, width = 2 * torque.to("Н·мм") / (m * z1), one.width_at(m)
        pressed = force * evaluate(flank) if flank else force
        return (
            strength.bending_stress(one.load_factor, force, worst, width, m) <= one.bending
            and press(one.load_factor, pressed, one.modulus, width, m * z1, m * z2) <= one.contact
        )

    limits, module = strength.cheapest(given, given.module, bears, strength.LARGEST_FINE_MODULE)
    strength.write_allowables(sheet, given, limits.material)
    if ring_weaker:
        sheet.unverified("коефіцієнт форми внутрішнього зубця")
        form = sheet.constant(
            "form_factor", "Y_F", worst, "", "Коефіцієнт форми внутрішнього зубця"
        )
    else:
        text = "Коефіцієнт форми слабшого зубця"
        form = sheet.step("form_factor", "Y_F", shape, "", text, strength.by_standard(text))
    if given.module:
        return given.module, form
    strength.write_least_modules(
        sheet, given, torque, given.z1, given.z2, form, internal=given.internal, flank=flank
    )
    return sheet.constant("module", "m", module, "мм", "Модуль"), form


def _write_mesh(sheet: Sheet, given: Given, toothing: Toothing, working: Var) -> Mesh:
    if given.internal:
        mesh = write_internal(sheet, toothing, working)
        check_internal(sheet, toothing, mesh)
        return mesh
    mesh = involute.write_external(sheet, toothing, working)
    overlap = contact_ratio(*mesh.circles, mesh.distance, toothing.module, toothing.angle, working)
    involute.write_overlap(sheet, overlap)
    involute.check_undercut(sheet, toothing.wheels)
    involute.check_external_roots(sheet, toothing, mesh)
    return mesh


def _write_forces(sheet: Sheet, torque: Var, mesh: Mesh, alpha: Var) -> Var:
    """Returns the tangential force, which is taken on the pitch circle."""
    formula = 2 * torque / mesh.circles[0].pitch
    force = sheet.step("tangential_force", "F_t", formula, "Н", "Колова сила")
    radial = force * tan(alpha) if mesh.angle is alpha else force * sin(mesh.angle) / cos(alpha)
    sheet.step("radial_force", "F_r", radial, "Н", "Радіальна сила")
    return force


def _write_stresses(
    sheet: Sheet, given: Given, mesh: Mesh, m: Var, force: Var, form: Var, flank: Expr | None
) -> tuple[Var, Var]:
    factor, modulus = given.load_factor, given.elastic_modulus
    d1, d2 = (one.pitch for one in mesh.circles)
    width = duty.write_width(sheet, given, m, d1)
    formula = strength.bending_stress(factor, force, form, width, m)
    bending = sheet.step("bending_stress", "sigma_F", formula, "МПа", "Напруження згину")
    press = strength.inner_contact_stress if given.internal else strength.contact_stress
    formula = press(factor, force, modulus, width, d1, d2)
    if flank:
        formula *= sqrt(flank)
    text = "Контактне напруження"
    lead = f"{text} {strength.BY_HERTZ}"
    return bending, sheet.step("contact_stress", "sigma_H", formula, "МПа", text, lead)
