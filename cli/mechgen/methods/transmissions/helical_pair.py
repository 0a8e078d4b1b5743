"""An external helical pair: geometry, the three mesh forces, and the strength of the teeth."""

import math
from functools import partial

from mechgen.figures.gear_pairs import helical_scheme
from mechgen.formula import PI, Var, acos, asin, atan, bare, cos, evaluate, largest, sin, sqrt, tan
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.methods.transmissions import involute
from mechgen.methods.transmissions import pair_duty as duty
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.involute import Mesh, Toothing, Wheel
from mechgen.sheet import BadValueError, Figure, Range, Sheet, method, quantity
from mechgen.values import value_class

# Hertz's factor for cylinders whose Poisson's ratio is 0.3.
HERTZ = 0.418
# The helix carries the contact on, so a transverse ratio of one is enough.
LEAST_CONTACT_RATIO = 1
STEEPEST, CALM_SPEED = 45, 15
LEAST_HELIX_FACTOR = 0.7


class Given(duty.PairInputs):
    module: Var | None = quantity("m", "мм", "Нормальний модуль", default=None, usual=(0.05, 100))
    x2: Var = quantity("x_2", "", "Коефіцієнт зміщення колеса", least=-1, most=1.5, default=0)
    helix_angle: Var = quantity(
        "beta",
        "°",
        "Кут нахилу зубців",
        most=STEEPEST,
        default="12°",
        example="12°",
        reason="щоб осьова сила була помірною",
    )
    centre_distance: Var | None = quantity(
        "a", "мм", "Міжосьова відстань, під яку добирають кут нахилу", default=None
    )
    width_factor: Var = quantity(
        "psi_m",
        "",
        "Відношення ширини вінця до модуля",
        least=2,
        most=50,
        default=20,
        reason="щоб забезпечити осьове перекриття",
    )
    sharing_factor: Var = quantity(
        "K_Hα",
        "",
        "Коефіцієнт розподілу навантаження між зубцями",
        least=1,
        most=2,
        default=1.1,
        reason="для середньої точності й швидкості",
    )


@value_class
class Pair:
    """A sized helical pair.

    `equivalent` are the spur wheels whose teeth are as the helical ones in normal section.
    """

    toothing: Toothing
    mesh: Mesh
    helix: Var
    width: Var
    equivalent: tuple[Wheel, ...]
    transverse_overlap: Var
    axial_overlap: Var


@method(
    "Розрахунок косозубої циліндричної передачі",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("косозуба передача", "модуль", "осьова сила"),
    main=("d1", "d2", "centre_distance", "tangential_force", "axial_force", "contact_stress"),
    valid=(
        *duty.CYLINDRICAL_RANGES,
        Range("helix_angle", most="25°", why="за такої осьової сили колеса роблять шевронними"),
        Range("pitch_speed", most="30 м/с", why="такі швидкі передачі розраховують на коливання"),
    ),
    omits=duty.OMITS,
)
def helical_pair(sheet: Sheet, given: Given) -> None:
    duty.refuse_without_torque(given, frozenset({"face_width", "width_factor"}))
    if given.face_width and "width_factor" in given.typed:
        raise BadValueError("задайте одне з двох: face_width або width_factor.", "width_factor")
    ratio = sheet.step("ratio", "i", given.z2 / given.z1, "", "Передатне відношення")
    helix = _write_helix(sheet, given)

    def stresses(draft: Sheet, module: Var) -> tuple[Var, Var]:
        pair = _write_geometry(draft, given, module, helix)
        return _write_stresses(draft, given, pair, _write_forces(draft, given, pair))

    m = duty.write_module(sheet, given, stresses)
    pair = _write_geometry(sheet, given, m, helix)
    duty.write_speeds(sheet, given, ratio, pair.mesh.circles[0].pitch, CALM_SPEED)
    found = None
    if given.torque:
        found = _write_stresses(sheet, given, pair, _write_forces(sheet, given, pair))
    duty.write_verdicts(sheet, found)
    sheet.conclude(
        "Косозуба пара з модулем {m:value} і кутом нахилу {beta:value} має передатне відношення "
        "{i:value} і міжосьову відстань {a:value}.",
        m=m,
        beta=helix,
        i=ratio,
        a=pair.mesh.distance,
    )


def _write_helix(sheet: Sheet, given: Given) -> Var:
    if given.centre_distance is None:
        return given.helix_angle
    if given.module is None or given.x1.value + given.x2.value or "helix_angle" in given.typed:
        raise BadValueError(
            "її задають замість helix_angle, разом із модулем і за нульової суми зміщень.",
            "centre_distance",
        )
    cosine = given.module * (given.z1 + given.z2) / (2 * given.centre_distance)
    if not math.cos(math.radians(STEEPEST)) <= evaluate(cosine) < 1:
        raise BadValueError(
            f"за цього модуля й кількості зубців її не дає жоден кут нахилу до {STEEPEST}°.",
            "centre_distance",
        )
    lead = "Кут нахилу зубців, що дає задану міжосьову відстань"
    return sheet.step("helix_angle", "beta", acos(cosine), "°", "Кут нахилу зубців", lead)


def _write_geometry(sheet: Sheet, given: Given, m: Var, helix: Var) -> Pair:
    alpha = involute.profile_angle(sheet)
    face_module = sheet.step("transverse_module", "m_t", m / cos(helix), "мм", "Торцевий модуль")
    text = "Кут профілю в торцевому перерізі"
    face = sheet.step("transverse_angle", "alpha_t", atan(tan(alpha) / cos(helix)), "°", text)
    wheels = Wheel(1, given.z1, given.x1), Wheel(2, given.z2, given.x2)
    toothing, working = Toothing(wheels, m, alpha, face_module, face), face
    if toothing.shifted:
        shifts, teeth = given.x1 + given.x2, given.z1 + given.z2
        working = involute.write_working_angle(sheet, shifts, teeth, alpha, face)
    mesh = involute.write_external(sheet, toothing, working)
    width = duty.write_width(sheet, given, m, mesh.circles[0].pitch)
    formula = involute.contact_ratio(*mesh.circles, mesh.distance, face_module, face, working)
    transverse = involute.write_overlap(sheet, formula, LEAST_CONTACT_RATIO)
    formula, text = width * sin(helix) / (PI * m), "Коефіцієнт осьового перекриття"
    axial = sheet.step("axial_contact_ratio", "epsilon_beta", formula, "", text)
    equivalent = tuple(_write_equivalent(sheet, wheel, helix) for wheel in wheels)
    involute.check_undercut(sheet, equivalent)
    involute.check_external_roots(sheet, toothing, mesh)
    return Pair(toothing, mesh, helix, width, equivalent, transverse, axial)


def _write_equivalent(sheet: Sheet, wheel: Wheel, helix: Var) -> Wheel:
    n, text = wheel.index, f"Еквівалентна кількість зубців {wheel.whose}"
    lead = "Еквівалентні кількості зубців шестерні та колеса" if n == 1 else ""
    teeth = sheet.step(f"zv{n}", f"z_v{n}", wheel.teeth / cos(helix) ** 3, "", text, lead)
    return Wheel(n, teeth, wheel.shift)


def _write_forces(sheet: Sheet, given: Given, pair: Pair) -> Var:
    """Returns the tangential force."""
    assert given.torque is not None
    toothing, d1 = pair.toothing, pair.mesh.circles[0].pitch
    force = sheet.step("tangential_force", "F_t", 2 * given.torque / d1, "Н", "Колова сила")
    radial = force * tan(toothing.angle) / cos(pair.helix)
    if toothing.shifted:
        radial = force * sin(pair.mesh.angle) / cos(toothing.face_angle)
    sheet.step("radial_force", "F_r", radial, "Н", "Радіальна сила")
    sheet.step("axial_force", "F_a", force * tan(pair.helix), "Н", "Осьова сила")
    sheet.show(
        "Сили, що діють на зубець шестерні, показано на рисунку {ref}; на колесо діють такі самі, "
        "але протилежно напрямлені.",
        Figure("Сили в косозубому зачепленні", partial(helical_scheme, d1, pair.width, pair.helix)),
    )
    return force


def _write_stresses(sheet: Sheet, given: Given, pair: Pair, force: Var) -> tuple[Var, Var]:
    return _write_bending(sheet, given, pair, force), _write_contact(sheet, given, pair, force)


def _write_bending(sheet: Sheet, given: Given, pair: Pair, force: Var) -> Var:
    form = duty.write_weaker_form(sheet, pair.equivalent)
    lean = bare(pair.helix, "°")
    formula = 1 - (lean * pair.axial_overlap if pair.axial_overlap.value < 1 else lean) / 120
    if evaluate(formula) < LEAST_HELIX_FACTOR:
        formula = largest(formula, LEAST_HELIX_FACTOR)
    slant = sheet.step("helix_factor", "Y_beta", formula, "", "Коефіцієнт нахилу зубців")
    return sheet.step(
        "bending_stress",
        "sigma_F",
        strength.bending_stress(
            given.load_factor, force, form * slant, pair.width, pair.toothing.module
        ),
        "МПа",
        "Напруження згину",
        "Із запасом вважаємо, що все навантаження сприймає одна пара зубців. Напруження згину",
    )


def _write_contact(sheet: Sheet, given: Given, pair: Pair, force: Var) -> Var:
    toothing, across, along = pair.toothing, pair.transverse_overlap, pair.axial_overlap
    formula, text = asin(sin(pair.helix) * cos(toothing.angle)), "Кут нахилу на основному циліндрі"
    base = sheet.step("base_helix_angle", "beta_b", formula, "°", text)
    formula = sqrt(2 * cos(base) / tan(pair.mesh.angle)) / cos(toothing.face_angle)
    zone = sheet.step("zone_factor", "Z_H", formula, "", "Коефіцієнт форми спряжених поверхонь")
    share = 1 / across if along.value >= 1 else (4 - across) * (1 - along) / 3 + along / across
    text = "Коефіцієнт сумарної довжини контактних ліній"
    lines = sheet.step("line_factor", "Z_epsilon", sqrt(share), "", text)
    d1, d2 = (one.pitch for one in pair.mesh.circles)
    load = given.load_factor * given.sharing_factor * force * given.elastic_modulus
    formula = HERTZ * zone * lines * sqrt(load * (d1 + d2) / (pair.width * d1 * d2))
    text = "Контактне напруження"
    lead = f"{text} за формулою Герца (множник 0,418 відповідає коефіцієнту Пуассона 0,3)"
    return sheet.step("contact_stress", "sigma_H", formula, "МПа", text, lead)
