"""A parallel key: section and length, crushing, shear, the slotted shaft, the fits of slots."""

import math
from functools import partial

from mechgen.catalog.fits import ISO_286, limits
from mechgen.catalog.keys import GOST_23360, Key, key_for_shaft, keys
from mechgen.content.blocks import Paragraph
from mechgen.figures.joints import key_section
from mechgen.figures.tolerance_fields import signed
from mechgen.formula import PI, Expr, Var, largest
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Sheet,
    Table,
    flag,
    method,
    not_checked,
    option,
    quantity,
    say,
)

JOINTS = {"normal": "нормальне", "tight": "щільне", "free": "вільне"}
# The widths of the slots in the shaft and in the hub.
SLOT_FIELDS = {"normal": ("N9", "JS9"), "tight": ("P9", "P9"), "free": ("H9", "D10")}
_LONGER = "Потрібна довша шпонка або більший діаметр вала."


class Given(Inputs):
    torque: Var = quantity("M", "Н·м", "Крутний момент", example="60 Н·м", usual=(1e-3, 1e5))
    shaft_diameter: Var = quantity("d", "мм", "Діаметр вала", example="25 мм")
    hub_length: Var | None = quantity(
        "l_м", "мм", "Довжина маточини", default=None, example="36 мм"
    )
    length: Var | None = quantity("l", "мм", "Довжина шпонки", default=None)
    ends: str = option(
        "Торці шпонки", {"rounded": "округлені", "flat": "плоскі"}, default="rounded"
    )
    joint: str = option("З’єднання за шириною шпонки", JOINTS, default="normal")
    allowable_crushing: Var = quantity(
        "[sigma]_зм",
        "МПа",
        "Допустиме напруження зминання сталевої маточини",
        default="100 МПа",
        reason="для нерухомого з’єднання",
    )
    allowable_shear: Var = quantity(
        "[tau]_зр",
        "МПа",
        "Допустиме напруження зрізу шпонки",
        default="60 МПа",
        reason="для сталевої шпонки",
    )
    allowable_torsion: Var = quantity(
        "[tau]_к",
        "МПа",
        "Допустиме напруження кручення вала",
        default="60 МПа",
        reason="для середньовуглецевої сталі",
    )
    brief: bool = flag("Стислий запис, без рисунка й допусків", default="ні")
    shaft_checked: bool = flag("Чи перевірено ослаблений вал окремим розрахунком", default="ні")


@method(
    "Розрахунок шпонкового з’єднання",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("шпонка", "зминання", "зріз"),
    main=("length", "crushing_stress", "shear_stress"),
    omits=("втомну міцність вала біля паза", "згин вала"),
)
def key(sheet: Sheet, given: Given) -> None:
    shaft = given.shaft_diameter
    section = key_for_shaft(shaft.to("мм"))
    if section is None:
        raise BadValueError(
            f"таблиця шпонок охоплює вали від {keys()[0].shaft_over:g} до "
            f"{keys()[-1].shaft_up_to:g} мм; тонший вал з’єднують штифтом (метод pin).",
            "shaft_diameter",
        )
    width, height, depth = _write_section(sheet, given, section)
    force = sheet.step("force", "F", 2 * given.torque / shaft, "Н", "Колова сила на шпонці")
    length = given.length or _choose_length(sheet, given, section, force, (width, height, depth))
    rounded = given.ends == "rounded"
    if rounded and length.value <= width.value:
        raise BadValueError(
            "шпонка з округленими торцями має бути довшою за свою ширину.", "length"
        )
    if not any(math.isclose(length.to("мм"), one) for one in section.lengths):
        sheet.warn("Довжина {length} для цієї шпонки нестандартна.", length=length)
    name = section.designation(length.to("мм"), rounded=rounded)
    sheet.publish("designation", name, "Позначення шпонки")
    if given.hub_length:
        advice = "Потрібна довша маточина або більший діаметр вала."
        sheet.check("hub", length <= given.hub_length, "Умова розміщення шпонки в маточині", advice)
    elif given.brief:
        sheet.state("За креслеником довжина шпонки {l}; маточина має бути не коротшою.", l=length)
    else:
        not_checked(sheet, "розміщення шпонки в маточині", "не задано довжину маточини")
    with sheet.hidden(not rounded):
        formula = length - width if rounded else length
        working = sheet.step("working_length", "l_р", formula, "мм", "Робоча довжина шпонки")
    _write_key(sheet, given, force, working if rounded else length, (width, height, depth))
    with sheet.hidden(given.shaft_checked):
        _write_shaft(sheet, given, width, depth)
    if not given.brief:
        _show_slots(sheet, given, section)
    sheet.conclude(
        "Момент передає {name}; напруження зминання становить {stress:value.3}.",
        name=name.replace("Шпонка", "шпонка"),
        stress=sheet["crushing_stress"],
    )


def _slot_size(sheet: Sheet, name: str, symbol: str, millimetres: float, text: str) -> Var:
    """A design whose shaft has already named this size publishes it here first."""
    if name in sheet and math.isclose(sheet[name].to("мм"), millimetres):
        return sheet[name]
    return sheet.constant(name, symbol, millimetres, "мм", text)


def _write_section(sheet: Sheet, given: Given, section: Key) -> tuple[Var, Var, Var]:
    width = _slot_size(sheet, "width", "b", section.width, "Ширина шпонки")
    height = sheet.constant("height", "h", section.height, "мм", "Висота шпонки")
    depth = _slot_size(sheet, "shaft_depth", "t_1", section.shaft_depth, "Глибина паза вала")
    in_hub = sheet.constant("hub_depth", "t_2", section.hub_depth, "мм", "Глибина паза маточини")
    sentence = say(
        "Для вала діаметром {d} за ГОСТ 23360 {source} приймаємо призматичну шпонку з {ends} "
        "торцями завширшки {b} і заввишки {h}; глибина паза вала {t1}, маточини {t2}.",
        d=given.shaft_diameter,
        source=GOST_23360,
        ends="округленими" if given.ends == "rounded" else "плоскими",
        b=width,
        h=height,
        t1=depth,
        t2=in_hub,
    )
    sheet.add(Paragraph(sentence, (given.shaft_diameter, width, height, depth, in_hub)))
    if not given.brief:
        sizes = (var.to("мм") for var in (given.shaft_diameter, width, height, depth))
        figure = Figure("Шпонкове з’єднання маточини з валом", partial(key_section, *sizes))
        sheet.show("Переріз з’єднання показано на рисунку {ref}.", figure)
    return width, height, depth


def _choose_length(
    sheet: Sheet, given: Given, section: Key, force: Var, sizes: tuple[Var, Var, Var]
) -> Var:
    width, height, depth = sizes
    formula: Expr = largest(
        force / ((height - depth) * given.allowable_crushing),
        force / (width * given.allowable_shear),
    )
    if given.ends == "rounded":
        formula += width
    text = "Найменша довжина шпонки за зминанням і зрізом"
    least = sheet.step("min_length", "l_min", formula, "мм", text).to("мм")
    length = next((one for one in section.lengths if one >= least - 1e-9), None)
    basis = "найкоротшу" if length else "найдовшу"
    if length in (None, section.lengths[0]):
        sheet.unverified("межі стандартних довжин шпонки")
    return sheet.choose(
        "length",
        "l",
        length or section.lengths[-1],
        "мм",
        "Довжина шпонки",
        f"як {basis} {'достатню ' if length else ''}зі стандартних довжин цього перерізу",
    )


def _write_key(
    sheet: Sheet, given: Given, force: Var, working: Var, sizes: tuple[Var, Var, Var]
) -> None:
    width, height, depth = sizes
    crushing = sheet.step(
        "crushing_stress",
        "sigma_зм",
        force / ((height - depth) * working),
        "МПа",
        "Напруження зминання",
        "Напруження зминання на тій частині грані шпонки, що виступає з вала",
    )
    condition = crushing <= given.allowable_crushing
    sheet.check("crushing", condition, "Умова міцності шпонки на зминання", _LONGER)
    shear = sheet.step(
        "shear_stress", "tau_зр", force / (width * working), "МПа", "Напруження зрізу шпонки"
    )
    sheet.check("shear", shear <= given.allowable_shear, "Умова міцності шпонки на зріз", _LONGER)


def _write_shaft(sheet: Sheet, given: Given, width: Var, depth: Var) -> None:
    shaft = given.shaft_diameter
    modulus = sheet.step(
        "section_modulus",
        "W_к",
        PI * shaft**3 / 16 - width * depth * (shaft - depth) ** 2 / (2 * shaft),
        "мм³",
        "Момент опору крученню перерізу вала з пазом",
    )
    text = "Напруження кручення в цьому перерізі"
    torsion = sheet.step("torsion_stress", "tau_к", given.torque / modulus, "МПа", text)
    condition = torsion <= given.allowable_torsion
    advice = "Потрібен більший діаметр вала."
    sheet.check(
        "shaft_torsion",
        condition,
        "Умова міцності вала з пазом",
        advice,
        implied=given.shaft_checked,
    )


def _show_slots(sheet: Sheet, given: Given, section: Key) -> None:
    names = "Шпонка", "Паз вала", "Паз маточини"
    fields = (limits(section.width, field) for field in ("h9", *SLOT_FIELDS[given.joint]))
    table = Table.of(
        "Граничні відхилення ширини шпонки й пазів",
        ("Елемент", "Поле допуску", "Верхнє, мкм", "Нижнє, мкм"),
        [
            (name, field.name, signed(field.upper), signed(field.lower))
            for name, field in zip(names, fields, strict=True)
        ],
    )
    sheet.show(
        "З’єднання за шириною {joint}; відхилення {source} наведено в таблиці {ref}.",
        table,
        joint=JOINTS[given.joint],
        source=ISO_286,
    )
