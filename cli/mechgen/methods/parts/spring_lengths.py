"""A compression spring's pitch and lengths, and how it stands being pressed solid."""

import math
from functools import partial

from mechgen.body.springs import THINNEST_GROUND
from mechgen.catalog.wire import wire_strength
from mechgen.figures.spring_diagram import SpringState, spring_diagram
from mechgen.formula import PI, Expr, Var, atan, cos
from mechgen.methods.parts.spring_inputs import Given
from mechgen.sheet import (
    BadValueError,
    Figure,
    Sheet,
    say,
)

# Deflection to solid over working deflection: aimed at, and least.
RESERVE, LEAST_RESERVE = 1.2, 1.1
SLENDER = 2.6
_FREE = "Довжина у вільному стані"
_BUCKLING = "Пружина з шарнірно обпертими торцями може вигнутися, коли це відношення більше за 2,6"
# A coil begins to yield at about 0.56 of the wire's strength, and works at 0.32.
YIELD_SHARE, SOLID_OVER_WORKING = 0.56, 1.75
# In MPa, for hardened wire beyond the table.
HARDENED_YIELD = 1000


def write_solid(sheet: Sheet, given: Given, formula: Expr) -> None:
    stress = sheet.step("stress_when_solid", "tau_3", formula, "МПа", "Напруження за дотику витків")
    limit = _write_solid_limit(sheet, given, sheet["allowable_stress"])
    advice = "Стиснута до кінця пружина осяде; потрібен менший крок або міцніший дріт."
    sheet.check("solid", stress <= limit, given.condition("відсутності осідання"), advice)


def _write_solid_limit(sheet: Sheet, given: Given, allowable: Var) -> Var:
    """More than the working stress may be, but never more than the wire yields at."""
    name, text = "allowable_when_solid", "Допустиме напруження за дотику витків"
    if given.yield_stress:
        sheet.publish(name, given.yield_stress)
        return given.yield_stress
    if "wire_strength" in sheet:
        lead = (
            "До дотику витків пружину стискають лише зрідка, тому допускаємо напруження до "
            "границі текучості за кручення, що становить близько 0,56 границі міцності"
        )
        return sheet.step(name, "[tau_3]", YIELD_SHARE * sheet["wire_strength"], "МПа", text, lead)
    strength = wire_strength(sheet["wire_diameter"].to("мм"))
    yields = YIELD_SHARE * strength if strength else HARDENED_YIELD
    if SOLID_OVER_WORKING * allowable.to("МПа") > yields * (1 + 1e-9):
        sheet.unverified("границя текучості пружинного дроту за кручення")
        reason = "за границею текучості дроту"
        return sheet.constant(name, "[tau_3]", round(yields), "МПа", text, reason=reason)
    lead = (
        "До дотику витків пружину стискають лише зрідка, тому допускаємо напруження до границі "
        "текучості, яка щонайменше в 1,75 раза більша за робоче допустиме напруження"
    )
    return sheet.step(name, "[tau_3]", SOLID_OVER_WORKING * allowable, "МПа", text, lead)


def is_ground(wire: Var) -> bool:
    """Whether a spring of this wire has its ends ground flat."""
    return round(wire.to("мм"), 6) >= THINNEST_GROUND


def length_lead(wire: Var) -> str:
    if is_ground(wire):
        return f"{_FREE} (шліфування торців знімає пів витка)"
    return f"{_FREE} (торців пружини з такого тонкого дроту не шліфують)"


def write_lengths(sheet: Sheet, given: Given, deflection: Var) -> Var:
    """Returns the force that presses the spring solid."""
    wire, coils = sheet["wire_diameter"], sheet["active_coils"]
    reserve = LEAST_RESERVE if given.pitch else RESERVE
    least = sheet.step(
        "min_pitch",
        "t_min",
        wire + reserve * deflection / coils,
        "мм",
        "Крок, за якого між витками під найбільшою силою лишається зазор",
        say(
            "Щоб під найбільшою силою між витками лишався зазор, вони мають стикатися лише за "
            "деформації, у {k} раза більшої. Найменший крок",
            k=reserve,
        ),
    )
    if pitch := given.pitch:
        if pitch.value <= wire.value:
            raise BadValueError("крок має бути більшим за діаметр дроту.", "pitch")
        sheet.check("gap", pitch >= least, "Умова зазору між витками", "Потрібен більший крок.")
    else:
        grain = 100 if least.number < 2 else 10
        rounded = math.ceil(round(least.number * grain, 6)) / grain
        pitch = sheet.choose("pitch", "t", rounded, "мм", "Крок пружини", "з округленням угору")
    ends = given.end_coils - 0.5 if is_ground(wire) else given.end_coils + 1
    sheet.step("free_length", "H_0", coils * pitch + ends * wire, "мм", _FREE, length_lead(wire))
    with sheet.hidden(given.brief):
        _write_other_sizes(sheet, given, deflection)
    formula = sheet["rate"] * coils * (pitch - wire)
    return sheet.step("solid_force", "F_3", formula, "Н", "Сила за дотику витків")


def _write_other_sizes(sheet: Sheet, given: Given, deflection: Var) -> None:
    """Those that a drawing needs, and no check does."""
    wire, mean, coils = sheet["wire_diameter"], sheet["mean_diameter"], sheet["active_coils"]
    free, pitch = sheet["free_length"], sheet["pitch"]
    if given.preload:
        start = free - sheet["preload_deflection"]
        sheet.step("installed_length", "H_1", start, "мм", "Довжина після попереднього стиску")
    sheet.step("working_length", "H_2", free - deflection, "мм", "Довжина за найбільшої сили")
    solid = free - coils * (pitch - wire)
    sheet.step("solid_length", "H_3", solid, "мм", "Довжина за дотику витків")
    sheet.step("outer_diameter", "D_з", mean + wire, "мм", "Зовнішній діаметр пружини")
    every = sheet.step("total_coils", "n_п", coils + given.end_coils, "", "Повна кількість витків")
    angle = sheet.step("helix_angle", "alpha", atan(pitch / (PI * mean)), "°", "Кут підйому витка")
    sheet.step("wire_length", "L", PI * mean * every / cos(angle), "мм", "Довжина дроту")


def write_stability(sheet: Sheet, given: Given) -> None:
    with sheet.hidden((given.brief or given.repeat) and given.guided is not False):
        with sheet.hidden(given.guided is True):
            formula = sheet["free_length"] / sheet["mean_diameter"]
            ratio = sheet.step("slenderness", "psi", formula, "", "Відносна довжина пружини")
        if given.guided is False:
            sheet.text(f"{_BUCKLING}.")
            advice = "Пружину треба встановити на стрижень або в гільзу."
            sheet.check("stability", ratio <= SLENDER, given.condition("стійкості"), advice)
        elif given.guided:
            sheet.text("Пружина має напрямну, тому стійкості не втрачає.")
        elif ratio.value <= SLENDER:
            sheet.text(f"{_BUCKLING}, тож ця стійка й без напрямної.")
        else:
            sheet.text(f"{_BUCKLING}, тому цю встановлюємо на стрижень або в гільзу.")


def show_diagram(sheet: Sheet, given: Given) -> None:
    pairs = [("force", "working_length"), ("solid_force", "solid_length")]
    if given.preload and given.preload.value:
        pairs.insert(0, ("preload", "installed_length"))
    states = [SpringState(sheet[force], sheet[length]) for force, length in pairs]
    draw = partial(spring_diagram, sheet["free_length"], states, sheet["active_coils"].value)
    sheet.show(
        "Залежність сили пружини від її довжини показано на рисунку {ref}.",
        Figure(f"Діаграма навантаження пружини {given.whose or ''}".rstrip(), draw),
    )
