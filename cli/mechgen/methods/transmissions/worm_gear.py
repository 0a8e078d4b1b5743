"""A worm and its wheel: the module, sizes, efficiency, forces and strength."""

import math
from functools import partial

from mechgen.catalog.worms import diameter_factors, find_worm_module, worm_modules
from mechgen.figures.worm_scheme import worm_scheme
from mechgen.formula import PI, Var, bare, cbrt, cos, ln, tan, with_unit
from mechgen.methods.choices import list_estimates, with_reason
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.methods.transmissions import worm_strength as strength
from mechgen.methods.transmissions.known_values import undoes
from mechgen.methods.transmissions.worm_heat import write_heat
from mechgen.methods.transmissions.worm_inputs import Given
from mechgen.methods.transmissions.worm_sizes import write_length, write_rim, write_sizes
from mechgen.sheet import (
    BadValueError,
    Figure,
    NoDesignError,
    Range,
    Sheet,
    method,
    say,
)

FEWEST_TEETH, SMALLEST_MODULE = 26, 0.3
# The empirical friction angle holds between these sliding speeds, in m/s.
SLOWEST, FASTEST = 0.01, 15
# Above this sliding speed the tin-free bronze is too near to seizing.
TIN_FROM = 4


@method(
    "Розрахунок черв’ячної передачі",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("черв’ячна передача", "контактна міцність"),
    main=("module", "centre_distance", "mesh_efficiency", "contact_stress", "bending_stress"),
    valid=(
        Range(
            "sliding_speed",
            least=f"{SLOWEST} м/с",
            most=f"{FASTEST} м/с",
            why="тертя й допустимі напруження для такої швидкості невідомі",
        ),
        Range(
            "equivalent_teeth",
            least=20,
            most=300,
            why="тут закінчується таблиця коефіцієнтів форми зубця",
        ),
        Range("lead_angle", most="30°", why="формули міцності виведено для пологих витків"),
        Range(
            "module", least="0,1 мм", most="25 мм", why="черв’яків із таким модулем не нарізають"
        ),
        Range("friction_angle", least="0,5°", why="такого малого тертя в черв’ячній парі не буває"),
        Range("allowable_contact", most="600 МПа", why="таких напружень вінець не витримує"),
        Range("efficiency", least=0.05, why="така передача майже всю потужність витрачає на тертя"),
    ),
    omits=("міцність вала черв’яка", "міцність зубців за пікових перевантажень"),
)
def worm_gear(sheet: Sheet, given: Given) -> None:
    # Only the finished pair tells how fast it really slides.
    _write_gear(trial := _blank(given), given, fast=False)
    _write_gear(sheet, given, fast=trial["sliding_speed"].value > TIN_FROM)
    power, distance = sheet["input_power"], sheet["centre_distance"]
    write_heat(sheet, given, power, sheet["efficiency"], given.worm_speed, distance)
    sheet.conclude(
        "Черв’ячна передача з модулем {m:value} і передатним відношенням {u:value} має міжосьову "
        "відстань {a:value} і ККД {eta:value.2}; контактне напруження становить {s:value.3}.",
        m=sheet["module"],
        u=sheet["actual_ratio"],
        a=sheet["centre_distance"],
        eta=sheet["efficiency"],
        s=sheet["contact_stress"],
    )


def _blank(given: Given) -> Sheet:
    sheet = Sheet()
    for name, value in given.values().items():
        sheet.publish(name, value)
    return sheet


def _write_gear(sheet: Sheet, given: Given, *, fast: bool) -> None:
    _write_teeth(sheet, given)
    material = _write_material(sheet, given, fast)
    if given.module is None:
        _choose_module(sheet, given, material)
    else:
        listed = find_worm_module(given.module.to("мм"))
        series = listed.basis if listed and listed.verified else "за завданням"
        sheet.accept("module", given.module, with_reason(series, given.module))
    _write_pair(sheet, given, material)


def _write_teeth(sheet: Sheet, given: Given) -> None:
    z1, z2, ratio = given.z1, given.z2, given.ratio
    if z1 is None:
        if ratio and z2:
            starts, basis = (
                min(max(round(z2.value / ratio.value), 1), 6),
                "за передатним відношенням",
            )
        else:
            starts = next((n for n in (1, 2) if not ratio or n * ratio.value >= 28), 4)
            basis = "— найменшу, за якої зубці колеса не підрізаються"
        z1 = sheet.choose("z1", "z_1", starts, "", "Кількість заходів черв’яка", basis)
    if z2 is None:
        if ratio is None:
            raise BadValueError("задайте передатне число ratio або кількість зубців z2.", "ratio")
        teeth, basis = round(ratio.value * z1.value), "як найближче ціле до добутку"
        if math.isclose(teeth, ratio.value * z1.value):
            basis = "як добуток"
        text = "Кількість зубців колеса"
        z2 = sheet.choose("z2", "z_2", teeth, "", text, say("{b} {p}", b=basis, p=ratio * z1))
    name, symbol = ("actual_ratio", "i_ф") if ratio else ("ratio", "i")
    if ratio and math.isclose(z2.value / z1.value, ratio.value):
        actual = ratio
    else:
        text = "Фактичне передатне відношення" if ratio else "Передатне відношення"
        actual = sheet.step(name, symbol, z2 / z1, "", text)
    sheet.publish("actual_ratio", actual)
    if ratio and abs(actual.value / ratio.value - 1) > 0.04:
        raise BadValueError(f"кількості зубців дають передатне число {actual.format()}.", "ratio")
    advice = "Потрібно більше заходів черв’яка й зубців колеса."
    text, reason = "Найменша кількість зубців колеса", "для архімедового черв’яка без зміщення"
    fewest = sheet.constant("fewest_teeth", "z_min", FEWEST_TEETH, "", text, reason=reason)
    sheet.check("undercut", z2 >= fewest, "Умова відсутності підрізання зубців", advice)
    if given.diameter_factor is None:
        series = diameter_factors()
        q = next((q for q in series if q >= max(z2.value / 4, 8)), series[-1])
        basis = "зі стандартного ряду, близько чверті кількості зубців колеса, щоб черв’як був"
        sheet.choose(
            "diameter_factor", "q", q, "", "Коефіцієнт діаметра черв’яка", f"{basis} жорстким"
        )


def _write_material(sheet: Sheet, given: Given, fast: bool) -> strength.WheelMaterial:
    if given.module is None:
        guess = 4.5e-4 * bare(given.worm_speed, "об/хв") * cbrt(bare(given.wheel_torque, "Н·м"))
        sheet.step(
            "expected_sliding",
            "v'_s",
            with_unit(guess, "м/с"),
            "м/с",
            "Очікувана швидкість ковзання",
            "Очікувана швидкість ковзання за емпіричною формулою",
        )
    key = given.wheel_material or ("tin_bronze" if fast else "bronze")
    material = strength.MATERIALS[key]
    sheet.publish("wheel_material", key, "Матеріал вінця колеса", choice=True)
    sheet.text(
        "Черв’як виготовляємо зі сталі 40Х із загартованими та шліфованими витками. Матеріал "
        "вінця колеса — {name}: {why}.",
        name=material.name,
        why=material.merit,
    )
    if not material.verified and not (given.allowable_contact and given.allowable_bending):
        sheet.unverified("допустимі напруження бронзи черв’ячного колеса")
    return material


def _choose_module(sheet: Sheet, given: Given, material: strength.WheelMaterial) -> None:
    z2, q, text = sheet["z2"], sheet["diameter_factor"], "Попереднє допустиме контактне напруження"
    sliding = min(sheet["expected_sliding"].value, material.fastest)
    limit = given.allowable_contact or sheet.constant(
        "expected_contact",
        "[sigma'_H]",
        round(material.contact - material.fall * sliding),
        "МПа",
        text,
        reason="для матеріалу вінця за очікуваної швидкості ковзання",
    )
    factor = sheet.constant(
        "design_factor",
        "K_a",
        315,
        "",
        "Допоміжний коефіцієнт",
        reason="для сталевого черв’яка й бронзового колеса",
    )
    load = bare(given.wheel_torque, "Н·м") * given.concentration_factor * q**2
    distance = sheet.step(
        "min_centre_distance",
        "a_min",
        with_unit(factor * (z2 / q + 1) * cbrt(load / (z2**2 * bare(limit, "МПа") ** 2)), "мм"),
        "мм",
        "Найменша міжосьова відстань за контактною міцністю",
    )
    least = sheet.step("min_module", "m_min", 2 * distance / (z2 + q), "мм", "Найменший модуль")
    series = [one for one in worm_modules() if one.preferred]
    for module in (m for m in series if m.millimetres >= max(least.number, SMALLEST_MODULE)):
        tip = module.millimetres * (q.value + 2)
        if given.wheel_width and given.wheel_width.to("мм") > tip:
            continue
        _write_teeth(trial := _blank(given), given)
        trial.constant("module", "m", module.millimetres, "мм", "Модуль")
        _write_pair(trial, given, material)
        if all(trial.record.checks[name].ok for name in ("contact", "bending", "stiffness")):
            if not module.verified:
                sheet.unverified("ряд модулів черв’яка")
            basis = say("{b}, найменший, за якого зубці міцні, а черв’як жорсткий", b=module.basis)
            sheet.choose("module", "m", module.millimetres, "мм", "Модуль", basis)
            return
    raise NoDesignError(
        f"Передача не витримує моменту {given.wheel_torque.format()} за жодного модуля "
        f"до {series[-1].millimetres:g} мм."
    )


def _write_pair(sheet: Sheet, given: Given, material: strength.WheelMaterial) -> None:
    write_sizes(sheet)
    width = write_rim(sheet, given)
    write_length(sheet, given)
    _write_efficiency(sheet, given)
    _write_forces(sheet, given)
    strength.write_contact(sheet, given, material, width)
    strength.write_bending(sheet, given, material)
    strength.write_deflection(sheet, given)


def _write_efficiency(sheet: Sheet, given: Given) -> None:
    gamma, speed = sheet["lead_angle"], given.worm_speed
    formula = speed / sheet["actual_ratio"]
    with sheet.hidden(undoes(formula, speed)):
        sheet.step("wheel_speed", "n_2", formula, "об/хв", "Частота обертання колеса")
    sliding = sheet.step(
        "sliding_speed", "v_s", PI * sheet["d1"] * speed / cos(gamma), "м/с", "Швидкість ковзання"
    )
    phi = given.friction_angle or _write_friction(sheet, sliding)
    if gamma.value + phi.value >= math.pi / 2:
        raise BadValueError("за такого тертя й кута підйому черв’як не оберне колесо.", "z1")
    mesh = sheet.step(
        "mesh_efficiency", "eta_з", tan(gamma) / tan(gamma + phi), "", "ККД зачеплення"
    )
    list_estimates(sheet, "втрати в опорах і мастилі черв’ячної передачі", given.loss_factor)
    whole = sheet.step("efficiency", "eta", given.loss_factor * mesh, "", "ККД передачі")
    locks = (gamma < phi).ok
    sheet.publish("self_locking", locks, "Самогальмування")
    if locks:
        sheet.text("Оскільки {c}, передача самогальмівна.", c=gamma < phi)
    else:
        sheet.text("Оскільки {c}, самогальмування немає.", c=gamma >= phi)
    formula = given.wheel_torque / (sheet["actual_ratio"] * whole)
    torque = sheet.step("worm_torque", "M_1", formula, "Н·м", "Момент на валу черв’яка")
    sheet.step("input_power", "P_1", 2 * PI * speed * torque, "Вт", "Потужність на валу черв’яка")


def _write_friction(sheet: Sheet, sliding: Var) -> Var:
    sheet.unverified("залежність кута тертя в черв’ячній парі від швидкості ковзання")
    if not SLOWEST <= sliding.value <= FASTEST:
        edge = min(max(sliding.value, SLOWEST), FASTEST)
        text = "Найближча швидкість, для якої відомий кут тертя"
        sliding = sheet.constant("friction_speed", "v_т", edge, "м/с", text)
    formula = with_unit(3.5 - 0.92 * ln(bare(sliding, "м/с")), "°")
    lead = "Зведений кут тертя за емпіричною залежністю від швидкості ковзання"
    return sheet.step("friction_angle", "phi'", formula, "°", "Зведений кут тертя", lead)


def _write_forces(sheet: Sheet, given: Given) -> None:
    force = sheet.step(
        "wheel_force",
        "F_t2",
        2 * given.wheel_torque / sheet["d2"],
        "Н",
        "Колова сила на колесі, що дорівнює осьовій силі на черв’яку",
    )
    sheet.step(
        "worm_force",
        "F_t1",
        force * tan(sheet["lead_angle"] + sheet["friction_angle"]),
        "Н",
        "Колова сила на черв’яку, що дорівнює осьовій силі на колесі",
    )
    text = "Кут профілю витка"
    alpha = sheet.constant("profile_angle", "alpha", 20, "°", text, reason="як стандартний")
    sheet.step("radial_force", "F_r", force * tan(alpha), "Н", "Радіальна сила")
    sizes = (sheet[name] for name in ("d1", "d2", "centre_distance", "worm_length"))
    sheet.show(
        "Основні розміри передачі та сили, що діють на черв’як, показано на рисунку {ref}.",
        Figure("Схема черв’ячної передачі", partial(worm_scheme, *sizes)),
    )
