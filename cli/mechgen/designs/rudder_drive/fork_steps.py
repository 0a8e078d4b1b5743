"""The write-up of the nut's trunnions, the forked lever and the rudder's shaft."""

import math
from functools import partial

from mechgen.body.rudder.lever_drive import LeverHead
from mechgen.body.rudder.lever_parts import STONE_FLANGE
from mechgen.catalog.keys import key_for_shaft
from mechgen.designs.drive.end_key import KEY_CRUSHING
from mechgen.designs.rudder_drive.beyond import drawn_size
from mechgen.designs.rudder_drive.task import Given
from mechgen.formula import PI, Expr, Var, cos, evaluate, sqrt, tan
from mechgen.methods.parts.key import key
from mechgen.methods.transmissions.gears.jam import PEAK_RULE, Strain
from mechgen.sheet import Sheet
from mechgen.values import value_class

# In megapascals, for one blow: bronze in bending.
BRONZE_BENDING = 180


@value_class
class Working:
    """The parts under the rudder's working `torque`; `crushing` is that of the lever's key."""

    torque: Var
    arm: Var
    trunnion: Var
    thickness: Var
    seat: Var
    journal: Var
    crushing: Var


def write_working(
    sheet: Sheet, given: Given, head: LeverHead, torque: Var, arm: Var, seat: Var
) -> Working:
    link, scope = head.link, sheet.scope("fork")
    size = partial(drawn_size, scope)
    scope.publish("arm", arm)
    scope.publish("seat", seat)
    trunnion = size("trunnion", "d_ц", link.trunnion, "Діаметр цапфи гайки")
    thickness = size("thickness", "b_важ", link.thickness, "Товщина вилки важеля")
    sheet.text("Силу передають дві цапфи гайки; на кожну надіто сухар, що ковзає в пазу важеля.")
    formula = torque / (2 * arm * trunnion * thickness)
    pressure = scope.step("pressure", "p_ц", formula, "МПа", "Робочий тиск сухаря на цапфу")
    sheet.text("Тут, як і в різьбі, бронза ковзає по загартованій сталі.")
    scope.check("wear", pressure <= given.allowable_pressure, "Умова зносостійкості цапф гайки")
    sheet.text(
        "Штифт сектора датчика передає лише тертя потенціометра, тому його не розраховуємо. Важіль "
        "з’єднано з валом руля шпонкою."
    )
    joint = key(
        sheet.scope("lever_key", "шп"),
        torque=torque,
        shaft_diameter=seat,
        hub_length=size("hub", "l_мат", 2 * link.fork[1], "Довжина маточини важеля"),
        length=size("key", "l_шп", link.key_length, "Довжина шпонки"),
        brief="так",
    )
    text = "Діаметр цапф і вихідного кінця вала руля"
    basis = (
        f"за отвором підшипника {head.bearing.designation}, найменшого, з яким вал витримує "
        "заклинювання"
    )
    journal = sheet.choose("rudder_diameter", "d_р", head.bearing.bore, "мм", text, basis)
    return Working(torque, arm, trunnion, thickness, seat, journal, joint["crushing_stress"])


def write_second_key(sheet: Sheet) -> None:
    """The rudder's key, already calculated, repeats the lever's and has its allowable stresses."""
    first, second = sheet.scope("lever_key"), sheet.scope("rudder_key")
    if sheet.record.draft or "designation" not in second:
        return
    name = str(second.fact("designation")).removeprefix("Шпонка ")
    sheet.state(
        f"Маточину руля з’єднано з вихідним кінцем вала шпонкою {name}. За тими самими формулами "
        "одержуємо для неї напруження зминання {crushing} і зрізу {shear}, а для вала з пазом — "
        "напруження кручення {torsion}.",
        crushing=second["crushing_stress"],
        shear=second["shear_stress"],
        torsion=second["torsion_stress"],
    )
    for check, kind, text in (
        ("crushing", "crushing", "шпонки руля на зминання"),
        ("shear", "shear", "шпонки руля на зріз"),
        ("shaft_torsion", "torsion", "вихідного кінця вала з пазом"),
    ):
        condition = second[f"{kind}_stress"] <= first[f"allowable_{kind}"]
        if condition.ok:
            second.check(check, condition, f"Умова міцності {text}")


def _slotted_modulus(diameter: float) -> float:
    """Against torsion, in cubic millimetres. A shaft that is too thin for a key has no slot."""
    whole = math.pi * diameter**3 / 16
    if not (section := key_for_shaft(diameter)):
        return whole
    depth = section.shaft_depth
    return whole - section.width * depth * (diameter - depth) ** 2 / (2 * diameter)


def _write_shaft(sheet: Sheet, parts: Working, bending: Expr, twist: Var) -> Var:
    """The stress at the worse of the rudder shaft's two slots; only that one is printed."""
    scope, slotted = sheet.scope("fork"), sheet["lever_key_section_modulus"]
    text = "Момент опору крученню вихідного кінця з пазом"
    modulus = _slotted_modulus(parts.journal.to("мм"))
    end = scope.computed("end_modulus", "W_к_кін", modulus, "мм³", text)
    at_end = 2 * twist / end
    at_seat = sqrt(bending**2 + twist**2) / (slotted - PI * parts.seat**3 / 32)
    worse_end = evaluate(at_end) >= evaluate(at_seat)
    with sheet.hidden(not worse_end):
        sheet.state(
            "Найслабший переріз вала руля — вихідний кінець із пазом; за формулою {first:ref} для "
            "нього {w}.",
            first=slotted,
            w=end,
        )
        text = "Напруження у вихідному кінці вала руля за третьою теорією міцності"
        in_end = sheet.step("jam_rudder_stress", "sigma'_р", at_end, "МПа", text)
    with sheet.hidden(worse_end):
        text = "Напруження у валу руля під важелем"
        lead = (
            "Найслабший переріз вала руля — паз під важелем; у знаменнику стоїть його момент опору "
            "згину. Напруження за третьою теорією міцності"
        )
        in_seat = scope.step("seat_stress", "sigma'_в", at_seat, "МПа", text, lead)
    return in_end if worse_end else in_seat


def write_strains(
    sheet: Sheet, given: Given, head: LeverHead, chamber: float, parts: Working, jam: Var
) -> list[Strain]:
    """`jam` is the nut's force with the rudder blocked."""
    link, scope, angle = head.link, sheet.scope("fork"), given.rudder_angle
    size = partial(drawn_size, scope)

    def stress(name: str, symbol: str, formula: Expr, text: str) -> Var:
        return scope.step(name, symbol, formula, "МПа", text)

    def limit(name: str, symbol: str, value: float, reason: str) -> Var:
        return scope.constant(name, symbol, value, "МПа", "Граничне напруження", reason=reason)

    lead = "Найважче, коли руль заклинило в крайньому положенні. Сила між сухарями й важелем"
    normal = scope.step("normal", "F_важ", jam / cos(angle), "Н", "Сила на важелі", lead)
    formula = normal * parts.arm / cos(angle)
    twist = scope.step("torque", "M'_р", formula, "Н·м", "Момент на валу руля під час заклинювання")
    overhang = size("overhang", "a_ц", STONE_FLANGE + link.thickness / 2, "Плече сили на цапфі")
    formula = 16 * normal * overhang / (PI * parts.trunnion**3)
    text = "Напруження згину в кожній із двох цапф"
    in_trunnion = stress("trunnion_stress", "sigma_ц", formula, text)
    floor = size("floor", "r_паз", link.slot[0], "Відстань від осі руля до дна паза")
    prong = size("prong", "h_важ", link.half_arm - link.stone / 2, "Ширина стінки паза")
    formula = 3 * normal * (parts.arm / cos(angle) - floor) / (parts.thickness * prong**2)
    in_lever = stress("lever_stress", "sigma_важ", formula, "Напруження згину в стінці паза")
    guide = size("guide", "d_н", link.guide, "Діаметр напрямної")
    length = size("chamber", "l_напр", chamber, "Довжина напрямної")
    formula = 8 * jam * tan(angle) * length / (PI * guide**3)
    lead = "Напруження згину посередині напрямної від бічної сили гайки"
    text = "Напруження в напрямній"
    in_guide = scope.step("guide_stress", "sigma_н", formula, "МПа", text, lead)
    formula, text = parts.crushing * twist / parts.torque, "Напруження зминання шпонки важеля"
    in_key = stress("key_stress", "sigma'_зм_шп", formula, text)

    span = size("span", "l_рул", head.span, "Відстань між опорами вала руля")
    in_shaft = _write_shaft(sheet, parts, normal * span / 4, twist)
    text = "Навантаження підшипника вала руля"
    lead = (
        "Підшипники вала руля лише повільно гойдаються, тому їх перевіряємо за статичною "
        "вантажністю, а не за ресурсом. Навантаження кожного з них"
    )
    load = scope.step("bearing_load", "P_0_рул", normal / 2, "Н", text, lead)
    bearing, text = head.bearing, "Статична вантажність підшипника вала руля"
    rating = scope.constant("rating", "C_0_рул", bearing.static_rating, "Н", text, bearing.standard)
    sheet.unverified("граничне напруження бронзи за разового удару")
    bronze = limit("bronze_limit", "[sigma_ц]", BRONZE_BENDING, "для бронзи за разового удару")
    crushed = limit("key_limit", "[sigma_зм]_max", KEY_CRUSHING, "для сталі за разового удару")
    peak = given.allowable_peak_stress
    return [
        Strain(
            "Цапфа гайки, згин (межа — оцінка для бронзи за разового удару)", in_trunnion, bronze
        ),
        Strain(f"Важіль, згин{PEAK_RULE}", in_lever, peak),
        Strain(f"Напрямна гайки, згин{PEAK_RULE}", in_guide, peak),
        Strain(f"Шпонка важеля, зминання{PEAK_RULE}", in_key, crushed),
        Strain(f"Вал руля{PEAK_RULE}", in_shaft, peak),
        Strain("Підшипник вала руля (межа — статична вантажність)", load, rating),
    ]
