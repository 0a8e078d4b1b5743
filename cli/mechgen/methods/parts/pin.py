"""A cross pin through a hub and its shaft: shear, crushing, and the shaft with its hole."""

import math
from functools import partial

from mechgen.catalog.pins import PIN_STANDARDS, Pin, PinKind, find_pin, pins, pins_for_shaft
from mechgen.catalog.sizes import normal_size
from mechgen.content.blocks import Paragraph
from mechgen.figures.joints import pin_section
from mechgen.formula import Expr, Num, Var, largest, pi_of, sqrt
from mechgen.methods.choices import accept_size
from mechgen.methods.parts.handbooks import INSTRUMENT_PARTS
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    NoDesignError,
    Sheet,
    flag,
    method,
    option,
    quantity,
    say,
)
from mechgen.units import format_number, parse_unit

# In megapascals, for a pin and a shaft of medium-carbon steel and a hub of steel or brass.
SHEAR, SHAFT_CRUSHING, HUB_CRUSHING, TORSION = 80, 150, 100, 60
# Each stress by its result's name, and the input that limits it.
STRESSES = {
    "shear_stress": "allowable_shear",
    "shaft_pressure": "allowable_crushing",
    "hub_pressure": "allowable_hub_crushing",
    "torsion_stress": "allowable_torsion",
}
_THICKER = "Потрібен більший діаметр штифта або вала."
_MM = parse_unit("мм")


class Given(Inputs):
    torque: Var = quantity("M", "Н·мм", "Крутний момент", example="250 Н·мм", usual=(1e-3, 1e7))
    shaft_diameter: Var = quantity("d", "мм", "Діаметр вала", example="5 мм")
    hub_diameter: Var | None = quantity("D", "мм", "Зовнішній діаметр маточини", default=None)
    axial_force: Var | None = quantity("F_a", "Н", "Осьова сила на маточині", least=0, default=None)
    kind: PinKind = option(
        "Вид штифта", {"parallel": "циліндричний", "taper": "конічний"}, default="parallel"
    )
    pin_diameter: Var | None = quantity("d_шт", "мм", "Діаметр штифта", default=None)
    pin_length: Var | None = quantity("l_шт", "мм", "Довжина штифта", default=None)
    allowable_shear: Var = quantity(
        "[tau]_шт",
        "МПа",
        "Допустиме напруження зрізу штифта",
        default=f"{SHEAR} МПа",
        reason="для незагартованої сталі",
    )
    allowable_crushing: Var = quantity(
        "[sigma]_зм_в",
        "МПа",
        "Допустиме напруження зминання у валу",
        default=f"{SHAFT_CRUSHING} МПа",
        reason="для середньовуглецевої сталі",
    )
    allowable_hub_crushing: Var = quantity(
        "[sigma]_зм_м",
        "МПа",
        "Допустиме напруження зминання в маточині",
        default=f"{HUB_CRUSHING} МПа",
        reason="для нерухомого з’єднання",
    )
    allowable_torsion: Var = quantity(
        "[tau]_к",
        "МПа",
        "Допустиме напруження кручення вала",
        default=f"{TORSION} МПа",
        reason="для середньовуглецевої сталі",
    )
    brief: bool = flag("Стислий запис, без рисунка", default="ні")
    shaft_checked: bool = flag("Чи перевірено ослаблений вал окремим розрахунком", default="ні")


def shear_stress(force: Num, pin: Num) -> Num:
    return 4 * force / (pi_of(pin) * pin**2)


def shaft_pressure(torque: Num, shaft: Num, pin: Num) -> Num:
    """The peak of a pressure that grows linearly from the shaft's axis to its surface."""
    return 6 * torque / (pin * shaft**2)


def hub_pressure(torque: Num, shaft: Num, pin: Num, reach: Num) -> Num:
    """An even pressure on the pin's two ends, which reach out to the diameter `reach`."""
    return 4 * torque / (pin * (reach**2 - shaft**2))


def drilled_modulus(shaft: Num, pin: Num) -> Num:
    """The polar section modulus of a shaft at its cross hole."""
    return pi_of(shaft) * shaft**3 / 16 * (1 - pin / shaft)


def pin_capacity(shaft: float, hub: float, pin: float) -> float:
    """The torque in Н·мм that the usual allowable stresses let through; sizes in millimetres.

    `hub` is the hub's diameter, or the pin's length if that is less.
    """
    return min(
        SHEAR / shear_stress(1 / shaft, pin),
        SHAFT_CRUSHING / shaft_pressure(1.0, shaft, pin),
        HUB_CRUSHING / hub_pressure(1.0, shaft, pin, hub),
        TORSION * drilled_modulus(shaft, pin),
    )


@method(
    "Розрахунок штифтового з’єднання",
    Given,
    sources=(INSTRUMENT_PARTS,),
    keywords=("штифт", "зріз", "зминання"),
    main=("pin_diameter", "shear_stress", "shaft_pressure", "torsion_stress"),
    omits=("втомну міцність вала біля отвору", "згин вала"),
)
def pin(sheet: Sheet, given: Given) -> None:
    shaft = given.shaft_diameter
    hub = given.hub_diameter or accept_size(
        sheet,
        "hub_diameter",
        "D",
        normal_size(2 * shaft.to("мм")),
        "Зовнішній діаметр маточини",
        ", конструктивно близько двох діаметрів вала",
    )
    if hub.value <= shaft.value:
        raise BadValueError("маточина має бути більшою за діаметр вала.", "hub_diameter")
    chosen = _pinned(given) or _choose(given, hub)
    diameter, length = _accept(sheet, given, chosen, hub)
    if not given.brief:
        sizes = (var.to("мм") for var in (shaft, hub, diameter, length))
        figure = Figure("Штифтове з’єднання маточини з валом", partial(pin_section, *sizes))
        sheet.show("Переріз з’єднання показано на рисунку {ref}.", figure)
    sunk = length.value < hub.value * (1 - 1e-9)
    _write_strength(sheet, given, diameter, length if sunk else hub, sunk=sunk)
    sheet.conclude(
        "Маточину закріплює {name}; напруження зрізу в ньому становить {stress:value.3}.",
        name=chosen.designation(length.to("мм")).replace("Штифт", "штифт"),
        stress=sheet["shear_stress"],
    )


def _pinned(given: Given) -> Pin | None:
    if not given.pin_diameter:
        return None
    found = find_pin(given.pin_diameter.to("мм"), given.kind)
    if found is None:
        sizes = "; ".join(format_number(one.diameter) for one in pins(given.kind))
        raise BadValueError(f"стандартні діаметри штифтів, мм: {sizes}.", "pin_diameter")
    if given.pin_diameter.value >= given.shaft_diameter.value:
        raise BadValueError("штифт має бути тоншим за вал.", "pin_diameter")
    return found


def _choose(given: Given, hub: Var) -> Pin:
    """The thinnest that holds; if none does, the one that comes nearest, to fail its checks."""
    options = pins_for_shaft(given.shaft_diameter.to("мм"), given.kind)
    if not options:
        raise NoDesignError(
            f"Вал діаметром {given.shaft_diameter.format()} затонкий для найменшого стандартного "
            "штифта. Збільште діаметр вала або посадіть маточину з натягом."
        )

    def overload(one: Pin) -> float:
        reach = min(_length(given, one, hub), hub.to("мм"))
        sizes = (Var(size * _MM.scale, _MM) for size in (one.diameter, reach))
        trial = Sheet()
        _write_strength(trial, given, *sizes)
        return max(trial["load_share"].value, 1)

    return min(options, key=overload)


def _length(given: Given, chosen: Pin, hub: Var) -> float:
    """The longest that sinks in the hub; a longer one if that would take under half the wall."""
    shaft, outer = given.shaft_diameter.to("мм"), hub.to("мм")
    length = chosen.length_within(outer)
    if given.pin_length:
        length = given.pin_length.to("мм")
    elif length is None or length < (shaft + outer) / 2:
        length = chosen.length_from(outer) or length
    if length is None or length <= shaft:
        blamed = "pin_length" if given.pin_length else "pin_diameter"
        raise BadValueError("штифт коротший за діаметр вала й не дістає до маточини.", blamed)
    return length


def _why(given: Given, diameter: Var) -> str:
    if not (diameter <= given.shaft_diameter / 3).ok:
        return ""
    return " (не більше третини діаметра вала, щоб отвір мало його послаблював)"


def _accept(sheet: Sheet, given: Given, chosen: Pin, hub: Var) -> tuple[Var, Var]:
    millimetres = _length(given, chosen, hub)
    diameter = given.pin_diameter or sheet.constant(
        "pin_diameter", "d_шт", chosen.diameter, "мм", "Діаметр штифта"
    )
    length = given.pin_length or sheet.constant(
        "pin_length", "l_шт", millimetres, "мм", "Довжина штифта"
    )
    sheet.publish("pin_diameter", diameter, choice=not given.pin_diameter)
    sheet.publish("designation", chosen.designation(millimetres), "Позначення штифта")
    sentence = say(
        "Приймаємо {kind} штифт {source} діаметром {diameter}{reason}, завдовжки {length}. "
        "Отвір під нього свердлять і обробляють розверткою в маточині разом із валом.",
        kind="циліндричний" if given.kind == "parallel" else "конічний",
        source=PIN_STANDARDS[given.kind],
        diameter=diameter,
        reason=_why(given, diameter),
        length=length,
    )
    sheet.add(Paragraph(sentence, (diameter, length)))
    if not any(math.isclose(millimetres, one) for one in chosen.lengths):
        sheet.warn("Довжина {length} для цього штифта нестандартна.", length=length)
    if length.value > hub.value * (1 + 1e-9):
        sheet.warn("Штифт довший за діаметр маточини й виступає з неї.")
    if given.pin_diameter:
        condition = diameter <= given.shaft_diameter / 3
        advice = "Отвір надто послаблює вал; потрібен тонший штифт або товщий вал."
        sheet.check(
            "proportion", condition, "Умова співвідношення штифта й вала", advice, implied=True
        )
    return diameter, length


def _write_strength(
    sheet: Sheet, given: Given, pin: Var, reach: Var, *, sunk: bool = False
) -> None:
    """`reach` is the hub's diameter, or the length of a pin that is `sunk` in it."""
    torque, shaft = given.torque, given.shaft_diameter
    force: Expr = torque / shaft
    in_shaft = shaft_pressure(torque, shaft, pin)
    in_hub = hub_pressure(torque, shaft, pin, reach)
    if (axial := given.axial_force) and axial.value:
        force = sqrt(force**2 + (axial / 2) ** 2)
        in_shaft = sqrt(in_shaft**2 + (axial / (pin * shaft)) ** 2)
        in_hub = sqrt(in_hub**2 + (axial / (pin * (reach - shaft))) ** 2)
    lead = "Штифт зрізається у двох перерізах на поверхні вала. Сила в кожному з них"
    force = sheet.step("shear_force", "F_шт", force, "Н", "Сила в перерізі штифта", lead)
    shear = sheet.step(
        "shear_stress", "tau_шт", shear_stress(force, pin), "МПа", "Напруження зрізу штифта"
    )
    sheet.check("shear", shear <= given.allowable_shear, "Умова міцності штифта на зріз", _THICKER)

    text = "Напруження зминання у валу"
    lead = f"Тиск штифта на вал зростає від осі до поверхні за лінійним законом. {text}"
    in_shaft = sheet.step("shaft_pressure", "sigma_зм_в", in_shaft, "МПа", text, lead)
    condition = in_shaft <= given.allowable_crushing
    sheet.check("shaft_crushing", condition, "Умова міцності вала на зминання", _THICKER)

    text = "Напруження зминання в маточині"
    lead = f"Тиск на кінцях штифта вважаємо рівномірним. {text}"
    if sunk:
        lead = f"Штифт коротший за діаметр маточини й тисне на неї лише до своїх кінців. {text}"
    in_hub = sheet.step("hub_pressure", "sigma_зм_м", in_hub, "МПа", text, lead)
    condition = in_hub <= given.allowable_hub_crushing
    advice = "Потрібна товща маточина або товщий штифт."
    sheet.check("hub_crushing", condition, "Умова міцності маточини на зминання", advice)

    text = "Момент опору крученню перерізу вала з отвором"
    with sheet.hidden(given.shaft_checked):
        modulus = sheet.step("section_modulus", "W_к", drilled_modulus(shaft, pin), "мм³", text)
        text = "Напруження кручення в перерізі вала з отвором"
        torsion = sheet.step("torsion_stress", "tau_к", torque / modulus, "МПа", text)
    condition = torsion <= given.allowable_torsion
    advice = "Потрібен більший діаметр вала."
    sheet.check(
        "shaft_torsion",
        condition,
        "Умова міцності вала з отвором",
        advice,
        implied=given.shaft_checked,
    )

    share = largest(
        shear / given.allowable_shear,
        in_shaft / given.allowable_crushing,
        in_hub / given.allowable_hub_crushing,
        torsion / given.allowable_torsion,
    )
    with sheet.hidden():
        sheet.step("load_share", "k", share, "", "Використана частка міцності з’єднання")
