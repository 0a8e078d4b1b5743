"""The module and the width of a planetary stage, and the stresses in its teeth."""

from mechgen.catalog.sizes import module_basis, modules, normal_size
from mechgen.formula import Expr, Var, cbrt, evaluate, number, sqrt, with_unit
from mechgen.methods.choices import accept_size, with_reason
from mechgen.methods.transmissions.gears.strength import (
    BY_HERTZ,
    HERTZ,
    LARGEST_SOFT_MODULE,
    REVERSAL_FACTOR,
    bending_stress,
    by_standard,
    contact_stress,
    form_factor,
    inner_contact_stress,
)
from mechgen.methods.transmissions.planetary_inputs import Given
from mechgen.methods.transmissions.planetary_teeth import Teeth
from mechgen.sheet import BadValueError, NoDesignError, Sheet
from mechgen.units import format_number

SMALLEST_MODULE = 0.3
ADVICE = "Потрібні більший модуль, ширший вінець або твердіші зубці."
# Each wheel's index, its teeth's name, its allowable stress's name, and how the note calls it.
WHEELS = (
    (1, "z_sun", "allowable_bending_stress", "сонячного колеса"),
    (2, "z_planet", "allowable_planet_stress", "сателіта"),
)


def write_allowables(sheet: Sheet, given: Given) -> None:
    sheet.step(
        "allowable_contact_stress",
        "[sigma_H]",
        with_unit((2 * given.hardness + 70) / given.contact_safety, "МПа"),
        "МПа",
        "Допустиме контактне напруження",
        by_standard("Допустиме контактне напруження сталевих коліс за необмеженого ресурсу"),
    )
    bending = sheet.step(
        "allowable_bending_stress",
        "[sigma_F1]",
        with_unit(1.75 * given.hardness / given.bending_safety, "МПа"),
        "МПа",
        "Допустиме напруження згину для сонячного колеса",
        by_standard("Допустиме напруження згину для сонячного колеса"),
    )
    sheet.step(
        "allowable_planet_stress",
        "[sigma_F2]",
        REVERSAL_FACTOR * bending,
        "МПа",
        "Допустиме напруження згину для сателіта",
        "Зубці сателіта згинаються в обидва боки, тому для них беремо 0,75 цього значення",
    )
    _write_ring_allowables(sheet, given)


def _write_ring_allowables(sheet: Sheet, given: Given) -> None:
    if (hardness := given.ring_hardness) is None:
        sheet.publish("allowable_ring_contact_stress", sheet["allowable_contact_stress"])
        sheet.publish("allowable_ring_stress", sheet["allowable_bending_stress"])
        return
    sheet.step(
        "allowable_ring_contact_stress",
        "[sigma_H3]",
        with_unit((2 * hardness + 70) / given.contact_safety, "МПа"),
        "МПа",
        "Допустиме контактне напруження для корончастого колеса",
    )
    sheet.step(
        "allowable_ring_stress",
        "[sigma_F3]",
        with_unit(1.75 * hardness / given.bending_safety, "МПа"),
        "МПа",
        "Допустиме напруження згину для корончастого колеса",
    )


def tooth_force(sheet: Sheet, given: Given, sun_diameter: Expr) -> Expr:
    return 2 * given.load_sharing * given.input_torque / (sheet["planets"] * sun_diameter)


def write_module(sheet: Sheet, given: Given) -> Var:
    if given.face_width and "width_factor" in given.typed:
        raise BadValueError("задайте одне з двох: face_width або width_factor.", "width_factor")
    z_1, z_2 = sheet["z_sun"], sheet["z_planet"]
    u = sheet.step(
        "mesh_ratio",
        "i_12",
        z_2 / z_1,
        "",
        "Відношення кількостей зубців сателіта й сонячного колеса",
    )
    factors = given.contact_concentration * given.contact_dynamics * given.load_sharing
    load = number(HERTZ) ** 2 * given.elastic_modulus * factors * given.input_torque
    capacity = 2 * sheet["planets"] * u * sheet["allowable_contact_stress"] ** 2
    distance = sheet.step(
        "min_centre_distance",
        "a_min",
        sqrt(load * (u + 1) ** 3 / (capacity * given.face_width))
        if given.face_width
        else (u + 1) * cbrt(load / (capacity * given.width_factor)),
        "мм",
        "Найменша міжосьова відстань за контактною міцністю",
        f"Найменша міжосьова відстань за контактною міцністю — {BY_HERTZ}",
    )
    least = sheet.step("min_module", "m_min", 2 * distance / (z_1 + z_2), "мм", "Найменший модуль")
    if given.module:
        return sheet.accept(
            "module", given.module, with_reason(module_basis(given.module.to("мм")), given.module)
        )
    series = [m for m in modules() if m >= max(least.number, SMALLEST_MODULE)]
    module = next((m for m in series if _bears(sheet, given, m)), None)
    if module is None:
        raise NoDesignError(
            "Зубці планетарної передачі неміцні навіть із найбільшим модулем таблиці, "
            f"{format_number(modules()[-1])} мм. Задайте більший модуль module або вищу твердість "
            "hardness."
        )
    why = ""
    if module != series[0]:
        why = "; за меншого не витримують зубці на згин або внутрішнє зачеплення"
    elif least.number < 0.8 * SMALLEST_MODULE:
        why = "; дрібніші зубці важко виготовити"
    return sheet.choose("module", "m", module, "мм", "Модуль", (*module_basis(module), why))


def has_module(given: Given, teeth: Teeth) -> bool:
    """Whether a module that suits soft steel is strong enough for these teeth."""
    trial = Sheet()
    for name, value in (
        ("z_sun", teeth.sun),
        ("z_planet", teeth.planet),
        ("planets", teeth.planets),
    ):
        trial.constant(name, name, value, "", "")
    write_allowables(trial, given)
    try:
        return write_module(trial, given).to("мм") <= LARGEST_SOFT_MODULE + 1e-9
    except NoDesignError:
        return False


def _bears(sheet: Sheet, given: Given, millimetres: float) -> bool:
    """The conditions that the least module leaves out: bending, and the internal mesh."""
    module = number(millimetres, "мм")
    sun, planet = module * sheet["z_sun"], module * sheet["z_planet"]
    width = given.face_width or given.width_factor * (sun + planet) / 2
    force = tooth_force(sheet, given, sun)
    factor = given.bending_concentration * given.bending_dynamics
    forms: dict[str, Expr] = {limit: form_factor(sheet[teeth]) for _, teeth, limit, _ in WHEELS}
    forms["allowable_ring_stress"] = given.ring_form_factor
    stresses = {
        limit: bending_stress(factor, force, form, width, module) for limit, form in forms.items()
    }
    stresses["allowable_ring_contact_stress"] = _inner_contact(
        given, force, width, planet, sun + 2 * planet
    )
    return all(evaluate(stress) <= sheet[limit].value for limit, stress in stresses.items())


def _inner_contact(given: Given, force: Expr, width: Expr, planet: Expr, ring: Expr) -> Expr:
    factor = given.contact_concentration * given.contact_dynamics
    return inner_contact_stress(factor, force, given.elastic_modulus, width, planet, ring)


def write_width(sheet: Sheet, given: Given) -> None:
    if given.face_width is None:
        formula = given.width_factor * sheet["centre_distance"]
        least = sheet.step("min_face_width", "b'", formula, "мм", "Розрахункова ширина вінця")
        accept_size(sheet, "face_width", "b", normal_size(least.number), "Ширина вінця")


def write_stresses(sheet: Sheet, given: Given) -> None:
    force, width = sheet["tangential_force"], sheet["face_width"]
    factor = given.contact_concentration * given.contact_dynamics
    contact = sheet.step(
        "contact_stress",
        "sigma_H",
        contact_stress(factor, force, given.elastic_modulus, width, sheet["d1"], sheet["d2"]),
        "МПа",
        "Контактне напруження",
        "Контактне напруження в зовнішньому зачепленні",
    )
    limit = sheet["allowable_contact_stress"]
    sheet.check("contact", contact <= limit, "Умова контактної міцності зубців", ADVICE)
    factor = given.bending_concentration * given.bending_dynamics
    for index, teeth, allowable, whose in WHEELS:
        wheel, text = teeth.removeprefix("z_"), f"Коефіцієнт форми зубця {whose}"
        form = sheet.step(
            f"{wheel}_form_factor",
            f"Y_F{index}",
            form_factor(sheet[teeth]),
            "",
            text,
            by_standard(text),
        )
        stress = sheet.step(
            f"{wheel}_bending_stress",
            f"sigma_F{index}",
            bending_stress(factor, force, form, width, sheet["module"]),
            "МПа",
            f"Напруження згину в зубцях {whose}",
        )
        text = f"Умова міцності на згин зубців {whose}"
        sheet.check(f"{wheel}_bending", stress <= sheet[allowable], text, ADVICE)
    _write_ring_stresses(sheet, given, force, width)


def _write_ring_stresses(sheet: Sheet, given: Given, force: Var, width: Var) -> None:
    contact = sheet.step(
        "ring_contact_stress",
        "sigma_H3",
        _inner_contact(given, force, width, sheet["d2"], sheet["ring_diameter"]),
        "МПа",
        "Контактне напруження у внутрішньому зачепленні",
        "У внутрішньому зачепленні діє така сама сила, але опукла поверхня торкається увігнутої, "
        "тому контактне напруження менше",
    )
    enough = contact <= sheet["allowable_ring_contact_stress"]
    sheet.check("ring_contact", enough, "Умова контактної міцності корончастого колеса", ADVICE)
    if given.ring_form_factor.assumed:
        sheet.unverified("коефіцієнт форми внутрішнього зубця")
    factor = given.bending_concentration * given.bending_dynamics
    bending = sheet.step(
        "ring_bending_stress",
        "sigma_F3",
        bending_stress(factor, force, given.ring_form_factor, width, sheet["module"]),
        "МПа",
        "Напруження згину в зубцях корончастого колеса",
    )
    text = "Умова міцності на згин зубців корончастого колеса"
    sheet.check("ring_bending", bending <= sheet["allowable_ring_stress"], text, ADVICE)
