"""Buckling and whirling of a screw, sliding or ball. Plain numbers are in SI."""

import math

from mechgen.formula import PI, Expr, Num, Var, evaluate, pi_of, smallest, sqrt
from mechgen.methods.transmissions.gears.real_beam import STEEL_MODULUS
from mechgen.sheet import Inputs, Sheet, option
from mechgen.sources import Source
from mechgen.units.factors import PA_PER_MPA
from mechgen.values import value_class

THK_GUIDE = Source(
    title="Ball Screw. Selection Criteria",
    publisher="THK",
    url="https://www.thk.com/sg/en/products/ball_screw/selection/0006/",
)
MODULUS, DENSITY, BALL_SCREW_STRESS = 2.06e11, 7850, 147e6
# The shares of the buckling load and of the whirling speed that may be used.
BUCKLING_SHARE, WHIRLING_SHARE = 0.5, 0.8
# The share of the buckling load that may be used once, in a jam.
JAM_SHARE = 0.8


@value_class
class Mounting:
    """A way to hold a screw's ends.

    Euler's length factor μ, and the root λ of the beam's first bending mode.
    """

    name: str
    length_factor: float
    mode: float


MOUNTINGS = {
    "fixed_free": Mounting("один кінець защемлено, другий вільний", 2, 1.875),
    "supported": Mounting("обидва кінці на шарнірних опорах", 1, math.pi),
    "fixed_supported": Mounting("один кінець защемлено, другий на шарнірній опорі", 0.7, 3.927),
    "fixed": Mounting("обидва кінці защемлено", 0.5, 4.73),
}


class StabilityInputs(Inputs):
    mounting: str = option(
        "Закріплення кінців гвинта",
        {key: one.name for key, one in MOUNTINGS.items()},
        default="supported",
    )


def _buckling_limit(modulus: Num, root: Num, length_factor: Num, length: Num) -> Num:
    euler = BUCKLING_SHARE * pi_of(root) ** 3 * modulus * root**4
    return euler / (64 * (length_factor * length) ** 2)


def _natural_frequency(mode: Num, root: Num, length: Num, modulus: Num, density: Num) -> Num:
    """In radians a second."""
    return mode**2 * root / (4 * length**2) * sqrt(modulus / density)


def instability(
    given: StabilityInputs, root: float, force: float, speed: float, span: float
) -> str:
    """What rules a screw out, or nothing. A short screw fails its other checks first."""
    mounting = MOUNTINGS[given.mounting]
    if force > _buckling_limit(MODULUS, root, mounting.length_factor, span):
        return "гвинт втрачає стійкість"
    natural = _natural_frequency(mounting.mode, root, span, MODULUS, DENSITY)
    whirls = speed > WHIRLING_SHARE * natural / math.tau
    return "гвинт входить у резонанс" if whirls else ""


def share_modulus(scope: Sheet, wheels: Var) -> Var:
    """A note has one modulus for steel, unless that of the `wheels` is typed for something else."""
    modulus = wheels
    if not wheels.assumed:
        text, why = "Модуль пружності гвинта", "для сталі"
        modulus = scope.constant("elastic_modulus", "E_гв", STEEL_MODULUS, "МПа", text, reason=why)
    scope.publish("elastic_modulus", modulus)
    return modulus


def write_jam_limit(sheet: Sheet, modulus: Var, root: Var, span: Var) -> Var:
    """The most that a screw between two bearings may bear once, if its core is strong enough."""
    formula = JAM_SHARE * PI**3 * modulus * root**4 / (64 * span**2)
    lead = (
        "Щоб гвинт не втратив стійкості, допускаємо 80 % критичної сили за Ейлером для стрижня на "
        "шарнірних опорах: для разового навантаження досить запасу 1,25"
    )
    return sheet.step(
        "jam_buckling_load", "[F]_max", formula, "Н", "Гранична стискальна сила", lead
    )


def _modulus(sheet: Sheet) -> Var:
    """A design that has named its steel's modulus publishes it here first."""
    if "elastic_modulus" in sheet:
        return sheet["elastic_modulus"]
    text = "Модуль пружності сталі"
    return sheet.constant("elastic_modulus", "E", MODULUS / PA_PER_MPA, "МПа", text, THK_GUIDE)


def write_buckling(
    sheet: Sheet, given: StabilityInputs, root: Var, force: Var, span: Var, stress: Var | None
) -> None:
    """`stress` is what the core may bear in compression; a ball screw's maker sets it."""
    mounting = MOUNTINGS[given.mounting]
    text = f"Коефіцієнт зведення довжини ({mounting.name})"
    factor = sheet.constant("length_factor", "mu", mounting.length_factor, "", text)
    text = "Допустиме напруження стиску"
    stress = stress or sheet.constant(
        "compression_stress", "[sigma_ст]", BALL_SCREW_STRESS / PA_PER_MPA, "МПа", text, THK_GUIDE
    )
    formula: Expr = _buckling_limit(_modulus(sheet), root, factor, span)
    crushing = stress * PI * root**2 / 4
    with sheet.hidden():
        sheet.step("slenderness", "lambda_гв", 4 * factor * span / root, "", "Гнучкість гвинта")
    lead = "Допустима стискальна сила з двократним запасом стійкості за Ейлером"
    if evaluate(crushing) < evaluate(formula):
        formula = smallest(formula, crushing)
        lead = (
            "Гвинт короткий, тому допустима стискальна сила — менша з двох: за стійкістю (з "
            "двократним запасом за Ейлером) і за міцністю на стиск"
        )
    limit = sheet.step("buckling_load", "[F]", formula, "Н", "Допустима стискальна сила", lead)
    advice = "Потрібен товщий або коротший гвинт."
    sheet.check("buckling", force <= limit, "Умова стійкості гвинта", advice)


def write_whirling(sheet: Sheet, given: StabilityInputs, root: Var, speed: Var, span: Var) -> None:
    text, mounting = "Коефіцієнт першої форми коливань", MOUNTINGS[given.mounting]
    why = "з частотного рівняння балки з такими опорами"
    mode: Expr = sheet.constant("mode_factor", "k_ф", mounting.mode, "", text, reason=why)
    if given.mounting == "supported":
        mode = PI
    density = sheet.constant("density", "rho", DENSITY, "кг/м^3", "Густина", reason="для сталі")
    natural = sheet.step(
        "natural_frequency",
        "omega_1",
        _natural_frequency(mode, root, span, _modulus(sheet), density),
        "рад/с",
        "Перша власна частота згинальних коливань гвинта",
    )
    limit = sheet.step(
        "speed_limit",
        "[n]",
        WHIRLING_SHARE * natural / (2 * PI),
        "об/хв",
        "Допустима частота обертання",
        "Щоб не наближатися до резонансу, допускаємо обертання з частотою до 80 % власної",
    )
    advice = "Потрібен товщий гвинт або більший хід."
    sheet.check("whirling", speed <= limit, "Умова відсутності резонансу гвинта", advice)
