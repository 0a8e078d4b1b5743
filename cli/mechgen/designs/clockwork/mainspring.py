"""A spiral mainspring, from the least torque and the turns that it must give."""

import math
from functools import partial

from mechgen.designs.clockwork.rounding import normal, two_digits
from mechgen.figures.clockwork import spring_curve
from mechgen.formula import PI, Var, cbrt
from mechgen.sheet import Figure, Inputs, NoDesignError, Sheet, option, quantity
from mechgen.values import value_class

# The outer end's fastening: its name, and the share of the ideal torque that it lets through.
FASTENINGS = {
    "hinged": ("шарнірне", 0.65),
    "pinned": ("штифтове", 0.72),
    "v_shaped": ("V-подібне", 0.8),
    "braced": ("мечоподібною накладкою", 0.9),
}
# In millimetres.
THINNEST_STRIP, THICKEST_STRIP, NARROWEST_STRIP = 0.05, 3, 0.5


class SpringInputs(Inputs):
    torque_ratio: Var = quantity(
        "k_M", "", "Відношення найбільшого моменту пружини до найменшого",
        least=1.2, most=4, default=1.6,
        reason="як компроміс між сталістю моменту й розміром барабана",
    )  # fmt: skip
    fastening: str = option(
        "Кріплення зовнішнього кінця пружини",
        {key: name for key, (name, _) in FASTENINGS.items()},
        default="v_shaped",
    )
    spring_stress: Var = quantity(
        "[sigma_п]",
        "МПа",
        "Допустиме напруження згину стрічки",
        least=100,
        most=4000,
        default="1500 МПа",
        reason="для загартованої пружинної сталі",
    )
    spring_modulus: Var = quantity(
        "E_п",
        "МПа",
        "Модуль пружності стрічки",
        least=5e4,
        most=4e5,
        default="210000 МПа",
        reason="для сталі",
    )
    strip_proportion: Var = quantity(
        "psi_п",
        "",
        "Бажане відношення ширини стрічки до товщини",
        least=5,
        most=100,
        default=40,
        reason="щоб барабан не вийшов ні задовгим, ні завеликим у діаметрі",
    )
    strip_thickness: Var | None = quantity(
        "h_п", "мм", "Товщина стрічки пружини", least=0.01, most=10, default=None
    )
    strip_width: Var | None = quantity("b_п", "мм", "Ширина стрічки пружини", default=None)
    strip_length: Var | None = quantity("L_п", "мм", "Довжина стрічки пружини", default=None)
    arbor_radius: Var | None = quantity("r", "мм", "Радіус заводного валика", default=None)
    barrel_radius: Var | None = quantity("R", "мм", "Внутрішній радіус барабана", default=None)
    max_barrel: Var | None = quantity(
        "[D]", "мм", "Допустимий діаметр заводного барабана", default=None, bound="<"
    )
    key_force: Var = quantity(
        "[F]",
        "Н",
        "Допустима сила пальців на ключі",
        default="40 Н",
        reason="для заведення однією рукою",
    )
    key_span: Var | None = quantity("l_кл", "мм", "Розмах ключа", default=None)
    max_key_span: Var = quantity(
        "[l]",
        "мм",
        "Допустимий розмах ключа",
        default="200 мм",
        reason="щоб ключ можна було тримати рукою",
    )


@value_class
class Spring:
    """`wound` is its twist in turns, of which it gives back `turns` while its torque falls from
    `most` to `least`. `rate` is for one turn with no friction, which leaves the share `quality`."""

    thickness: Var
    width: Var
    length: Var
    quality: Var
    rate: Var
    wound: Var
    turns: Var
    most: Var
    least: Var


def write_mainspring(
    sheet: Sheet, given: SpringInputs, modulus: Var, torque: Var, turns: Var
) -> Spring:
    name, share = FASTENINGS[given.fastening]
    sheet.unverified("коефіцієнт якості заводної пружини та її допустиме напруження")
    sheet.text(
        "Кріплення зовнішнього кінця пружини — {name}. Барабан не дає виткам зміститися вбік, "
        "тому вважаємо, що стрічка працює на чистий згин. Тоді момент пропорційний куту "
        "закручування, який відлічуємо в обертах від вільного стану.",
        name=name,
    )
    text = "Коефіцієнт якості, що враховує кріплення й тертя між витками"
    quality = sheet.constant(
        "spring_quality", "k_я", share, "", text, reason="для прийнятого кріплення"
    )
    spread = given.torque_ratio
    wound = sheet.step(
        "wound_turns",
        "N_max",
        turns * spread / (spread - 1),
        "",
        "Кут закручування заведеної пружини",
    )
    text = "Кут закручування в кінці роботи"
    spent = sheet.step("spent_turns", "N_min", wound - turns, "", text)
    h, b, length = _write_strip(sheet, given, modulus, torque, quality, wound, spent)
    rate = sheet.step(
        "spring_rate",
        "k_п",
        PI * modulus * b * h**3 / (6 * length),
        "Н·мм",
        "Приріст пружного моменту за один оберт",
    )
    # The torques that follow from it are printed with four digits.
    rate.shown_digits = 4
    most = sheet.step(
        "max_torque", "M_max", quality * rate * wound, "Н·мм", "Момент заведеної пружини"
    )
    least = sheet.step(
        "min_torque", "M_min", most / spread, "Н·мм", "Момент пружини в кінці роботи"
    )
    advice = "Потрібна ширша або товща стрічка."
    sheet.check("spring_torque", least >= torque, "Умова достатності моменту пружини", advice)
    stress = sheet.step(
        "strip_stress",
        "sigma_п",
        6 * rate * wound / (b * h**2),
        "МПа",
        "Напруження згину в стрічці",
    )
    advice = "Потрібна довша або тонша стрічка."
    sheet.check(
        "spring_strength", stress <= given.spring_stress, "Умова міцності заводної пружини", advice
    )
    sheet.show(
        "Характеристику пружини показано на рисунку {ref}.",
        Figure(
            "Характеристика заводної пружини",
            partial(spring_curve, rate.number, share, spent.value, wound.value, torque.number),
        ),
    )
    sizes = " × ".join(size.format() for size in (b, h, length))
    sheet.publish("motor", f"пружина {sizes}", "Двигун")
    sheet.publish("motor_rated_torque", least)
    return Spring(h, b, length, quality, rate, wound, turns, most, least)


def _write_strip(
    sheet: Sheet,
    given: SpringInputs,
    modulus: Var,
    torque: Var,
    quality: Var,
    wound: Var,
    spent: Var,
) -> tuple[Var, Var, Var]:
    """Its thickness, width and length."""
    limit = given.spring_stress
    with sheet.hidden(given.strip_thickness is not None):
        thickness = sheet.step(
            "min_strip_thickness",
            "h'_п",
            cbrt(6 * given.torque_ratio * torque / (quality * given.strip_proportion * limit)),
            "мм",
            "Товщина стрічки за умовою міцності",
        )
    if thickness.number > THICKEST_STRIP and not given.strip_thickness:
        raise NoDesignError(
            f"потрібна стрічка завтовшки {thickness.format(3)}, а товщі за {THICKEST_STRIP} мм "
            "не розглядаються"
        )
    text, pin = "Товщина стрічки пружини", given.strip_thickness
    h = normal(sheet, "strip_thickness", "h_п", thickness.number, text, pin, THINNEST_STRIP)
    formula = PI * modulus * h * wound / limit
    text = "Найменша довжина, за якої напруження не перевищує допустимого"
    shortest = sheet.step("min_strip_length", "L'_п", formula, "мм", text)
    if given.strip_length:
        length = sheet.accept("strip_length", given.strip_length, "за завданням")
    else:
        rounded = two_digits(shortest.number, math.ceil)
        text, basis = "Довжина стрічки пружини", "з округленням угору"
        length = sheet.choose("strip_length", "L_п", rounded, "мм", text, basis)
    formula = 6 * length * torque / (PI * quality * modulus * h**3 * spent)
    width = sheet.step("min_strip_width", "b'_п", formula, "мм", "Ширина, що дає потрібний момент")
    text, pin = "Ширина стрічки пружини", given.strip_width
    return h, normal(sheet, "strip_width", "b_п", width.number, text, pin, NARROWEST_STRIP), length
