"""A follower that sticks in its guide, with all the torque of a jam on its cam."""

from mechgen.designs.timers.follower import STEM_ONCE
from mechgen.formula import Expr, Var, cos
from mechgen.methods.transmissions.cam_profile import curvature_radius, hertz_stress
from mechgen.methods.transmissions.gears.jam import Strain
from mechgen.methods.transmissions.gears.shafts import PIN_ONCE
from mechgen.sheet import Sheet

# The cam and its roller are at least this hard; 40 МПа for each unit leave no dent.
ROCKWELL, DENT = 50, 40


def write_stuck(sheet: Sheet, cam: Sheet, follower: Sheet, torque: Var) -> list[Strain]:
    """`cam` and `follower` are the scopes of their calculations."""
    sheet.unverified("граничні напруження кулачка й штовхача за разового перевантаження")
    force = sheet.step(
        "force",
        "F'_ш",
        torque / cam["slope1"],
        "Н",
        "Сила на штовхачі, що застряг",
        "Якщо напрямна забрудниться, штовхач застрягне там, де кут тиску найбільший. Тоді весь цей "
        "момент припадає на нього і створює силу",
    )
    sheet.text(
        "Ближче до початку чи кінця підйому той самий момент створив би більшу силу, але штовхач "
        "там майже не перекошується, тому такого заклинювання не перевіряємо."
    )

    def strain(name: str, symbol: str, formula: Expr, what: str, most: float) -> tuple[Var, Var]:
        text = f"{what} під час заклинювання"
        value = sheet.step(name, symbol.replace("_", "'_", 1), formula, "МПа", text)
        text, why = "Межа цього напруження", "для разового перевантаження"
        limit = sheet.constant(f"{name}_limit", f"[{symbol}]_max", most, "МПа", text, reason=why)
        return value, limit

    formula = curvature_radius(cam["radius1"], cam["slope1"], cam["bend1"])
    path = sheet.step(
        "path", "rho_1", formula, "мм", "Радіус кривини центрового профілю в місці застрягання"
    )
    normal, sizes = force / cos(cam["pressure_angle"]), (cam["width"], cam["roller_radius"])
    formula = hertz_stress(normal, cam["elastic_modulus"], *sizes, path)
    text = "Контактне напруження на кулачку"
    contact = strain("contact", "sigma_H_к", formula, text, DENT * ROCKWELL)
    growth = force / cam["force"]
    with sheet.hidden():
        most = STEM_ONCE * follower["allowable_stress"].to("МПа")
        text = "Напруження згину в штовхачі"
        stem = strain("bending", "sigma_ш", follower["stress"] * growth, text, most)
        most = PIN_ONCE * follower["allowable_shear"].to("МПа")
        text = "Напруження зрізу осі ролика"
        axle = strain("shear", "tau_о", follower["axle_stress"] * growth, text, most)
    return [
        Strain(f"Кулачок, контакт (межа — {DENT}·HRC за твердості {ROCKWELL} HRC)", *contact),
        Strain("Штовхач, згин (межа — потроєне допустиме напруження)", *stem, True),
        Strain("Вісь ролика, зріз (межа — подвоєне допустиме напруження)", *axle, True),
    ]
