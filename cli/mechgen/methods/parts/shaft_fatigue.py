"""The stresses in one section of a turning steel shaft, and its reserve against fatigue."""

from mechgen.catalog.interpolation import interpolated
from mechgen.catalog.keys import key_for_shaft, keys
from mechgen.formula import PI, Expr, Var, bare, evaluate, largest, sqrt, total, with_unit
from mechgen.methods.parts.shaft_inputs import Given
from mechgen.sheet import BadValueError, Sheet
from mechgen.values import value_class

# In millimetres: the test piece on which endurance limits are found.
SPECIMEN = 7.5
# A fillet that is not given, over the smaller diameter.
USUAL_FILLET = 0.04


@value_class
class Spot:
    """A section at `at` metres; the moment and the axial force are in SI. A fillet has `larger`."""

    at: float
    notch: str
    diameter: Var
    moment: float
    torque: Var | None
    pull: float
    larger: Var | None = None
    fillet: Var | None = None

    @property
    def can_be_made(self) -> bool:
        """False for a keyway in a shaft that is too thin for any key."""
        return self.notch != "keyway" or self.diameter.to("мм") >= keys()[0].shaft_over


@value_class
class Endurance:
    """A steel under one kind of stress: σ₋₁ or τ₋₁, then ψ, and the exponent of size."""

    limit: Var
    asymmetry: Var
    sensitivity: Expr


@value_class
class Kind:
    """How results and sentences name bending or torsion."""

    name: str
    letter: str
    under: str


@value_class
class Checked:
    """A section's stress, with its safety factor in fatigue."""

    stress: Var
    safety: Var


BENDING, TORSION = Kind("bending", "sigma", "за згину"), Kind("torsion", "tau", "за кручення")


def write_steel(sheet: Sheet, given: Given) -> dict[Kind, Endurance]:
    sheet.unverified("коефіцієнти розрахунку вала на втому")
    strength = bare(given.ultimate_strength, "МПа")
    if evaluate(strength) > 1400:
        raise BadValueError("втому такої міцної сталі цей метод не оцінює.", "ultimate_strength")
    bending = sheet.step(
        "endurance_limit",
        "sigma_−1",
        with_unit((0.55 - strength / 10000) * strength, "МПа"),
        "МПа",
        "Границя витривалості за згину",
        "Границі витривалості сталі за згину й за кручення оцінюємо за її границею міцності",
    )
    text = "Границя витривалості за кручення"
    torsion = sheet.step("shear_endurance_limit", "tau_−1", 0.6 * bending, "МПа", text, "")
    lead = "Коефіцієнти чутливості сталі до асиметрії циклу й до розмірів деталі"
    text = "Коефіцієнт чутливості до асиметрії циклу"
    mean = sheet.step("asymmetry_factor", "psi_sigma", 0.02 + strength / 5000, "", text, lead)
    twist = sheet.step("shear_asymmetry_factor", "psi_tau", mean / 2, "", f"{text} кручення", "")
    text = "Коефіцієнт чутливості до розмірів"
    size = sheet.step("size_sensitivity", "nu", 0.211 - 0.000143 * strength, "", text, "")
    return {
        BENDING: Endurance(bending, mean, 2 * size),
        TORSION: Endurance(torsion, twist, 3 * size),
    }


def write_section(sheet: Sheet, given: Given, steel: dict[Kind, Endurance], spot: Spot) -> Checked:
    """Bending alternates as the shaft turns; the axial force is steady."""
    moduli, bent, pulled, shear = _write_moduli(sheet, spot), None, None, None
    if spot.moment:
        moment = sheet.computed("moment", "M_п", spot.moment, "Н·м", "Згинальний момент у перерізі")
        text = "Амплітуда напружень згину"
        bent = sheet.step("bending_stress", "sigma_a", moment / moduli[0], "МПа", text)
    if spot.pull:
        force = sheet.computed("axial_load", "N_п", spot.pull, "Н", "Поздовжня сила в перерізі")
        formula, text = 4 * force / (PI * spot.diameter**2), "Стале напруження від поздовжньої сили"
        pulled = sheet.step("axial_stress", "sigma_m", formula, "МПа", text)
    if spot.torque:
        text = "Напруження кручення"
        shear = sheet.step("shear_stress", "tau", spot.torque / moduli[1], "МПа", text)
    normals: list[Expr] = [one for one in (bent, pulled) if one]
    formula = 2 * shear if shear else total(normals)
    if normals and shear:
        formula = sqrt(total(normals) ** 2 + 4 * shear**2)
    stress = sheet.step("stress", "sigma_екв", formula, "МПа", "Еквівалентне напруження")
    notch, reserves = _write_notch(sheet, given, spot), []
    if normals:
        own, terms = steel[BENDING], []
        if bent:
            terms.append(_write_factor(sheet, given, spot, BENDING, own, notch) * bent)
        if pulled:
            terms.append(own.asymmetry * pulled)
        reserves.append(_write_reserve(sheet, BENDING, own.limit / total(terms)))
    if shear:
        own = steel[TORSION]
        factor = _write_factor(sheet, given, spot, TORSION, own, notch)
        if given.reversing:
            sheet.text("Момент змінює напрям, тому цикл напружень кручення симетричний.")
            formula = own.limit / (factor * shear)
        else:
            sheet.text("Цикл кручення віднульовий: амплітуда й середнє дорівнюють половині $tau$.")
            formula = 2 * own.limit / ((factor + own.asymmetry) * shear)
        reserves.append(_write_reserve(sheet, TORSION, formula))
    if len(reserves) == 1:
        return Checked(stress, reserves[0])
    first, second = reserves
    formula, text = (
        first * second / sqrt(first**2 + second**2),
        "Коефіцієнт запасу втомної міцності",
    )
    return Checked(stress, sheet.step("reserve", "S", formula, "", text))


def _write_moduli(sheet: Sheet, spot: Spot) -> tuple[Var, Var]:
    """For bending and for torsion."""
    d = spot.diameter
    formulas, lead = [PI * d**3 / 32, PI * d**3 / 16], "Осьовий і полярний моменти опору перерізу"
    if spot.notch == "keyway":
        if (key := key_for_shaft(d.to("мм"))) is None:
            raise BadValueError(f"для вала діаметром {d.format()} шпонки в таблиці немає.", "loads")
        b = sheet.constant("key_width", "b", key.width, "мм", "Ширина шпонкового паза")
        t = sheet.constant("key_depth", "t_1", key.shaft_depth, "мм", "Глибина шпонкового паза")
        formulas = [whole - b * t * (d - t) ** 2 / (2 * d) for whole in formulas]
        lead += ", ослабленого пазом"
    return (
        sheet.step("modulus", "W", formulas[0], "мм³", "Осьовий момент опору", lead),
        sheet.step("polar_modulus", "W_к", formulas[1], "мм³", "Полярний момент опору", ""),
    )


@value_class
class Fillet:
    """A shoulder's fillet.

    Its radius over the smaller diameter, the ratio of diameters, and the steel's response.
    """

    sharpness: Var
    step: float
    sensitivity: Var


def _write_notch(sheet: Sheet, given: Given, spot: Spot) -> Fillet | None:
    if spot.larger is None:
        return None
    radius = spot.fillet or sheet.choose(
        "fillet",
        "r_г",
        float(f"{USUAL_FILLET * spot.diameter.to('мм'):.1g}"),
        "мм",
        "Радіус галтелі",
        "конструктивно",
    )
    text = "Відносний радіус галтелі"
    sharpness = sheet.step("fillet_ratio", "rho", radius / spot.diameter, "", text)
    text = "Відношення діаметрів сусідніх ділянок"
    step = sheet.step("step_ratio", "k_D", spot.larger / spot.diameter, "", text)
    grain = 0.0254 * (2070 / bare(given.ultimate_strength, "МПа")) ** 1.8
    text = "Коефіцієнт чутливості сталі до концентрації напружень"
    share = sheet.step("notch_sensitivity", "q", 1 / (1 + grain / bare(radius, "мм")), "", text)
    return Fillet(sharpness, step.value, share)


def _write_factor(
    sheet: Sheet, given: Given, spot: Spot, kind: Kind, steel: Endurance, fillet: Fillet | None
) -> Var:
    """How many times the notch, the size and the roughness lower the endurance limit."""
    notch, text = (
        _write_concentration(sheet, given, spot, kind, fillet),
        f"Масштабний коефіцієнт {kind.under}",
    )
    name, symbol = f"{kind.name}_size_factor", f"epsilon_{kind.letter}"
    if spot.diameter.to("мм") <= SPECIMEN:
        size = sheet.constant(name, symbol, 1, "", text)
    else:
        formula = (1 + (SPECIMEN / bare(spot.diameter, "мм")) ** steel.sensitivity) / 2
        size = sheet.step(name, symbol, formula, "", text)
    formula = notch / size + 1 / given.surface_factor - 1
    text = f"Коефіцієнт зниження границі витривалості {kind.under}"
    return sheet.step(f"{kind.name}_factor", f"k_{kind.letter}", formula, "", text)


def _write_concentration(
    sheet: Sheet, given: Given, spot: Spot, kind: Kind, fillet: Fillet | None
) -> Var:
    name, symbol = f"{kind.name}_concentration", f"K_{kind.letter}"
    text = f"Ефективний коефіцієнт концентрації напружень {kind.under}"
    if fillet is None:
        value = 1.0
        if spot.notch != "plain":
            column = f"{spot.notch.removesuffix('way')}_{kind.name}"
            strength = given.ultimate_strength.to("МПа")
            value = round(interpolated("shaft_seat_factors", "strength_mpa", strength, column), 2)
        return sheet.constant(name, symbol, value, "", text)
    a, b = (
        round(interpolated(f"shoulder_{kind.name}_factors", "diameter_ratio", fillet.step, key), 4)
        for key in "ab"
    )
    formula = a / fillet.sharpness**-b
    theory = sheet.step(
        f"{kind.name}_shape_factor",
        f"alpha_{kind.letter}",
        formula if evaluate(formula) >= 1 else largest(formula, 1),
        "",
        f"Теоретичний коефіцієнт концентрації напружень {kind.under}",
        f"Теоретичний коефіцієнт концентрації напружень {kind.under} для цього уступу",
    )
    return sheet.step(name, symbol, 1 + fillet.sensitivity * (theory - 1), "", text)


def _write_reserve(sheet: Sheet, kind: Kind, formula: Expr) -> Var:
    stresses = "нормальними" if kind is BENDING else "дотичними"
    text = f"Коефіцієнт запасу за {stresses} напруженнями"
    return sheet.step(f"{kind.name}_reserve", f"S_{kind.letter}", formula, "", text)
