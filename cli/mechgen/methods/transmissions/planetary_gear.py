"""A one-stage planetary reducer: the sun drives, the ring is fixed, the carrier is the output."""

from dataclasses import replace

from mechgen.figures.planetary import planetary_scheme
from mechgen.formula import PI, Var, tan
from mechgen.methods.choices import list_estimates
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.methods.transmissions import planetary_strength as strength
from mechgen.methods.transmissions.involute import profile_angle, write_circles
from mechgen.methods.transmissions.planetary_inputs import MOST_TEETH, Given
from mechgen.methods.transmissions.planetary_supports import (
    write_output_shaft,
    write_planet_bearings,
)
from mechgen.methods.transmissions.planetary_teeth import Teeth, find_teeth, write_teeth
from mechgen.sheet import Figure, Range, Sheet, Table, method, say

# The greatest pitch-line speed, in m/s, of each degree of accuracy of spur wheels.
ACCURACY_DEGREES = {9: 2, 8: 6, 7: 12, 6: 20}
# Where the teeth would be coarse, the sun gets at least this many teeth, in turn.
LARGER_SUNS = (22, 27, 33, 40, 50, 63)


@method(
    "Розрахунок планетарного редуктора",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("планетарний редуктор", "сателіт"),
    main=(
        "z_sun",
        "z_planet",
        "z_ring",
        "output_torque",
        "output_speed",
        "centre_distance",
        "contact_stress",
    ),
    valid=(
        Range("face_width", least="0,2 мм", why="таких вузьких вінців не роблять"),
        Range(
            "elastic_modulus",
            least="500 МПа",
            why="до такого податливого матеріалу формула Герца незастосовна",
        ),
        Range(
            "pitch_speed",
            most=f"{max(ACCURACY_DEGREES.values())} м/с",
            why="для прямозубих коліс вона завелика",
        ),
        Range("actual_ratio", most=12.5, why="два ступені були б компактніші"),
        Range(
            "face_width",
            most="centre_distance",
            why="такий широкий вінець навантажений нерівномірно",
        ),
        Range("module", least="0,1 мм", why="таких дрібних зубців не нарізають"),
    ),
    omits=("міцність водила й осей сателітів", "нагрівання редуктора"),
)
def planetary_gear(sheet: Sheet, given: Given) -> None:
    list_estimates(
        sheet,
        "коефіцієнти концентрації, динамічного навантаження та нерівномірності між сателітами",
        *(given.contact_concentration, given.contact_dynamics, given.load_sharing),
        *(given.bending_concentration, given.bending_dynamics),
    )
    teeth = _strong_teeth(given)
    with sheet.section("Кількість зубців і кінематика"):
        sheet.text(
            "Редуктор одноступеневий: сонячне колесо 1 ведуче, корончасте колесо 3 нерухоме, "
            "а сателіти 2 обертають водило $H$ разом із вихідним валом. Колеса прямозубі, "
            "без зміщення."
        )
        write_teeth(sheet, given, teeth)
        _write_motion(sheet, given)
    with sheet.section("Модуль і розміри коліс"):
        strength.write_allowables(sheet, given)
        _write_sizes(sheet, strength.write_module(sheet, given))
        strength.write_width(sheet, given)
    with sheet.section("Сили в зачепленні та міцність зубців"):
        _write_forces(sheet, given)
        strength.write_stresses(sheet, given)
    with sheet.section("Підшипники сателітів"):
        write_planet_bearings(sheet, given)
    with sheet.section("Вихідний вал і його підшипники"):
        write_output_shaft(sheet, given)
    sheet.conclude(
        "Планетарний редуктор ({z}; {c}; {m}) має передатне відношення {u:value} і передає на "
        "вихідний вал момент {t:value} за частоти обертання {n:value}.",
        z=[sheet[name] for name in ("z_sun", "z_planet", "z_ring")],
        c=sheet["planets"],
        m=sheet["module"],
        u=sheet["actual_ratio"],
        t=sheet["output_torque"],
        n=sheet["output_speed"],
    )


def _strong_teeth(given: Given) -> Teeth:
    teeth = find_teeth(given)
    if given.typed & {"z_sun", "z_planet", "z_ring", "module"}:
        return teeth
    for least_sun in LARGER_SUNS:
        if strength.has_module(given, teeth) or least_sun * teeth.ring > MOST_TEETH * teeth.sun:
            break
        teeth = find_teeth(given, least_sun)
    return teeth


def _write_motion(sheet: Sheet, given: Given) -> None:
    z_1, z_2, z_3 = (sheet[name] for name in ("z_sun", "z_planet", "z_ring"))
    planets, ratio = int(sheet["planets"]), sheet["actual_ratio"]
    figure = Figure(
        "Кінематична схема планетарного редуктора",
        lambda: planetary_scheme(z_1, z_2, z_3, planets),
        "1 — сонячне колесо; 2 — сателіт; 3 — корончасте колесо; H — водило",
    )
    sheet.show("Схему редуктора та розміщення сателітів показано на рисунку {ref}.", figure)
    text = "Частота обертання вихідного вала"
    speed = sheet.step("output_speed", "n_H", given.input_speed / ratio, "об/хв", text)
    torque = given.input_torque * ratio * given.efficiency
    sheet.step("output_torque", "M_H", torque, "Н·м", "Момент на вихідному валу")
    text = "Частота обертання сонячного колеса відносно водила"
    sheet.step("relative_speed", "n'_1", given.input_speed - speed, "об/хв", text)


def _write_sizes(sheet: Sheet, m: Var) -> None:
    sun = write_circles(sheet, 1, m, sheet["z_sun"], "сонячного колеса")
    with sheet.hidden():
        planet = write_circles(sheet, 2, m, sheet["z_planet"], "сателіта")
    whose = "корончастого колеса"
    lead = (
        "Сателіт розраховуємо так само. Зубці корончастого колеса внутрішні, тому його коло "
        "вершин менше за ділильне, а коло западин більше"
    )
    d = sheet.step(
        "ring_diameter", "d_3", m * sheet["z_ring"], "мм", f"Ділильний діаметр {whose}", lead
    )
    tip = sheet.step("ring_tip_diameter", "d_a3", d - 2 * m, "мм", f"Діаметр вершин {whose}", "")
    root = sheet.step(
        "ring_root_diameter", "d_f3", d + 2.5 * m, "мм", f"Діаметр западин {whose}", ""
    )
    table = Table.of(
        "Розміри коліс редуктора",
        ("Колесо", *map(say, ("$z$", "$d$, мм", "$d_a$, мм", "$d_f$, мм"))),
        [
            ("1 — сонячне", sheet["z_sun"], sun.pitch, sun.tip, sun.root),
            ("2 — сателіт", sheet["z_planet"], planet.pitch, planet.tip, planet.root),
            ("3 — корончасте", sheet["z_ring"], d, tip, root),
        ],
    )
    table = replace(table, introduces=(planet.pitch, planet.tip, planet.root))
    sheet.show("Розміри всіх коліс зведено в таблицю {ref}.", table)
    sheet.step("centre_distance", "a_w", (sun.pitch + planet.pitch) / 2, "мм", "Міжосьова відстань")


def _write_forces(sheet: Sheet, given: Given) -> None:
    force = sheet.step(
        "tangential_force",
        "F_t",
        strength.tooth_force(sheet, given, sheet["d1"]),
        "Н",
        "Колова сила",
        "Колова сила в зачепленні найбільш навантаженого сателіта",
    )
    sheet.step("radial_force", "F_r", force * tan(profile_angle(sheet)), "Н", "Радіальна сила")
    formula = PI * sheet["d1"] * sheet["relative_speed"]
    speed = sheet.step("pitch_speed", "v", formula, "м/с", "Колова швидкість у зачепленні")
    degree = next((d for d, most in ACCURACY_DEGREES.items() if speed.value <= most), None)
    if degree is None:
        return
    if degree != max(ACCURACY_DEGREES):
        sheet.unverified("межі колової швидкості для ступенів точності коліс")
    sheet.publish("accuracy_degree", degree, "Ступінь точності")
    sheet.text("За такої швидкості достатньо {n}-го ступеня точності коліс.", n=degree)
