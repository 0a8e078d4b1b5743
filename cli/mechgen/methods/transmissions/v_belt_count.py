"""The number of V-belts: enough not to slip, and enough to last."""

import math

from mechgen.catalog import belts as catalog
from mechgen.catalog.belts import GOST_1284_1, GOST_1284_3
from mechgen.formula import Var, evaluate
from mechgen.methods.transmissions import v_belt_layout as rules
from mechgen.methods.transmissions.v_belt_layout import Given, Layout
from mechgen.sheet import Sheet

# A centrifugal tension below this share of the allowed one changes no printed digit.
NEGLIGIBLE = 1e-4


def flings(sheet: Sheet, given: Given) -> bool:
    """Whether the belt runs fast enough for its centrifugal tension to count."""
    tension = sheet["linear_mass"] * sheet["belt_speed"] ** 2
    return (tension > NEGLIGIBLE * given.allowable_prestress * sheet["area"]).ok


def write_count(sheet: Sheet, given: Given, layout: Layout, wrap: Var) -> None:
    confirmed = not given.length_factor and layout.section.is_confirmed(layout.length)
    if not (confirmed or given.length_factor):
        sheet.unverified("коефіцієнт довжини паса")
    factor = given.length_factor or sheet.constant(
        "length_factor",
        "C_L",
        layout.length_factor,
        "",
        "Коефіцієнт довжини паса",
        GOST_1284_3 if confirmed else None,
    )
    gripping = _write_traction(sheet, given, layout, wrap, factor)
    lasting = _write_rating(sheet, given, layout, wrap, factor, gripping)
    advice = "Потрібні більші шківи або більший переріз паса."
    if belts := given.belts:
        sheet.check("traction", belts >= gripping, "Умова тягової здатності", advice)
        sheet.check("power", belts >= lasting, "Умова достатньої потужності пасів", advice)
    else:
        whole = max(math.ceil(max(gripping.value, lasting.value) - 1e-9), 1)
        basis = "за більшим із двох значень, з округленням угору"
        belts = sheet.choose("belts", "z", whole, "", "Кількість пасів", basis)
    text = "Найбільша кількість пасів"
    most = sheet.constant(
        "max_belts", "[z]", rules.MOST_BELTS, "", text, reason="через розкид їхніх довжин"
    )
    sheet.check("belts", belts <= most, "Умова рівномірного навантаження пасів", advice)


def _write_traction(sheet: Sheet, given: Given, layout: Layout, wrap: Var, factor: Var) -> Var:
    section = layout.section
    if given.allowable_prestress.assumed:
        sheet.unverified("допустиме напруження від попереднього натягу клинового паса")
    ratio = sheet.step(
        "tension_ratio",
        "k_F",
        rules.tension_ratio(given.friction, wrap),
        "",
        "Граничне відношення натягів віток",
        "Граничне відношення натягів віток за формулою Ейлера",
    )
    share = sheet.step("traction", "phi", rules.traction(ratio), "", "Коефіцієнт тяги")
    mass = sheet.constant(
        "linear_mass", "q", section.mass_per_metre, "кг/м", "Маса метра паса", GOST_1284_1
    )
    area = sheet.constant("area", "A", section.area, "мм²", "Площа перерізу паса", GOST_1284_1)
    with sheet.hidden(not flings(sheet, given)):
        text = "Натяг від відцентрових сил"
        centrifugal = sheet.step(
            "centrifugal_tension", "F_v", mass * sheet["belt_speed"] ** 2, "Н", text
        )
    formula = rules.belt_pull(share, given.allowable_prestress, area, centrifugal, factor)
    if not flings(sheet, given):
        sheet.text("Пас рухається повільно, тому відцентровими силами нехтуємо.")
        formula = 2 * share * given.allowable_prestress * area * factor
    pull = sheet.step(
        "allowable_force",
        "[F_t]",
        formula,
        "Н",
        "Допустима колова сила для одного паса",
    )
    load = given.service_factor * sheet["tangential_force"]
    text = "Кількість пасів, потрібна за тяговою здатністю"
    return sheet.step("required_belts", "z'", load / pull, "", text)


def _write_rating(
    sheet: Sheet, given: Given, layout: Layout, wrap: Var, factor: Var, gripping: Var
) -> Var:
    """A belt tires by bending round the smaller pulley, which the rated power allows for."""
    section, (small, large) = layout.section, sorted((layout.d_1, layout.d_2))
    sheet.unverified("номінальна потужність клинового паса та коефіцієнти до неї")
    text = "Найбільша швидкість, для якої відома потужність паса"
    sheet.constant("rated_speed", "v_т", section.rated_speed(small), "м/с", text)
    watts = float(f"{section.rated_power(small, sheet['belt_speed'].value):.3g}")
    text = "Номінальна потужність одного паса, оцінена за його швидкістю й діаметром шківа"
    rated = sheet.constant("rated_power", "P_0", watts, "Вт", text, catalog.GOST_1284_3)
    text = "Коефіцієнт кута обхвату"
    wrapped = sheet.constant(
        "wrap_factor", "C_alpha", catalog.wrap_factor(wrap.to("°")), "", text, catalog.GOST_1284_3
    )
    text = "Коефіцієнт передатного відношення"
    eased = sheet.constant(
        "ratio_factor", "C_i", catalog.ratio_factor(large / small), "", text, catalog.GOST_1284_3
    )
    carried = sheet.step(
        "belt_power",
        "P_р",
        rated * wrapped * factor * eased,
        "Вт",
        "Допустима потужність одного паса",
        "Що менший шків, то швидше пас утомлюється від згину. Допустима потужність одного паса",
    )
    load = given.service_factor * sheet["power"]
    belts = (
        int(given.belts)
        if given.belts
        else max(rules.fewest_belts(evaluate(load / carried)), math.ceil(gripping.value - 1e-9))
    )
    text = "Коефіцієнт кількості пасів"
    reason = f"для {'заданої' if given.belts else 'очікуваної'} їх кількості, що дорівнює {belts}"
    shared = sheet.constant(
        "count_factor", "C_z", catalog.count_factor(belts), "", text, reason=reason
    )
    text = "Кількість пасів, потрібна за потужністю"
    return sheet.step("belts_by_power", "z''", load / (carried * shared), "", text)
