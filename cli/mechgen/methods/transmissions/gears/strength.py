"""Bending and contact strength of spur teeth, and the module that they call for.

Plain numbers are in newtons, millimetres and megapascals.
"""

import math
from bisect import bisect_left
from collections.abc import Callable
from functools import partial

from mechgen.catalog.gear_tolerances import GOST_21354
from mechgen.catalog.sizes import modules
from mechgen.content.text import Cite, Text
from mechgen.formula import Expr, Num, Var, cbrt, number, sqrt
from mechgen.sheet import BadValueError, Inputs, NoDesignError, Sheet, flag, option, quantity
from mechgen.units import format_number
from mechgen.values import value_class

MATERIALS = {"improved": "поліпшена сталь 45", "hardened": "загартована сталь 40Х"}
BRINELL, ROCKWELL, HARDENED_BENDING_LIMIT = 240, 50, 550
# A hardened layer varies more than steel that is alike throughout, so it needs more reserve.
CONTACT_SAFETY, HARDENED_CONTACT_SAFETY = 1.1, 1.2
BENDING_SAFETY, REVERSAL_FACTOR = 2.2, 0.75
# A pair that needs a larger module than this is made of the harder steel, if the choice is free.
LARGEST_SOFT_MODULE = 5
# Hertz's 0.418·√(2/(sin α·cos α)) for a 20° profile.
HERTZ = 1.04
BY_HERTZ = "за формулою Герца (множник 1,04 відповідає куту профілю 20°)"
SMALLEST_MODULE, FINE_MODULE = 0.3, 1
# Of the second row: it keeps a pair within the table of fine-module tolerances.
LARGEST_FINE_MODULE = 0.9


class StrengthInputs(Inputs):
    material: str | None = option("Матеріал коліс", MATERIALS, default=None)
    face_width: Var | None = quantity(
        "b", "мм", "Ширина зубчастого вінця", default=None, usual=(0.3, 500)
    )
    width_factor: Var = quantity(
        "psi_m",
        "",
        "Відношення ширини вінця до модуля",
        least=2,
        most=30,
        default=10,
        reason="як звичайне для прямозубих коліс",
    )
    load_factor: Var = quantity(
        "K",
        "",
        "Коефіцієнт навантаження",
        least=1,
        most=5,
        default=1.3,
        reason="на нерівномірність і динаміку зачеплення",
    )
    allowable_bending: Var | None = quantity(
        "[sigma_F]", "МПа", "Допустиме напруження згину", default=None, usual=(5, 1000)
    )
    allowable_contact: Var | None = quantity(
        "[sigma_H]", "МПа", "Допустиме контактне напруження", default=None, usual=(10, 2500)
    )
    elastic_modulus: Var = quantity(
        "E",
        "МПа",
        "Модуль пружності",
        default="210000 МПа",
        reason="для сталі",
    )
    reversing: bool = flag("Чи працюють зубці обома боками", default="ні")

    @property
    def bends_both_ways(self) -> bool:
        return self.reversing


def form_factor(teeth: Num, shift: Num | None = None) -> Num:
    plain = 3.47 + 13.2 / teeth
    return plain if shift is None else plain - 29.7 * shift / teeth + 0.092 * shift**2


def by_standard(text: str) -> Text:
    """The lead of a form factor's formula."""
    return f"{text} ", Cite(GOST_21354)


def bending_stress(factor: Num, force: Num, form: Num, width: Num, module: Num) -> Num:
    return factor * force * form / (width * module)


def contact_stress(factor: Num, force: Num, modulus: Num, width: Num, d1: Num, d2: Num) -> Num:
    return HERTZ * sqrt(factor * force * modulus * (d1 + d2) / (width * d1 * d2))


def inner_contact_stress(
    factor: Num, force: Num, modulus: Num, width: Num, d1: Num, d2: Num
) -> Num:
    """The second wheel has internal teeth."""
    return HERTZ * sqrt(factor * force * modulus * (d2 - d1) / (width * d1 * d2))


def _contact_limit(hardness: Num, hardened: bool) -> Num:
    return 17 * hardness + 200 if hardened else 2 * hardness + 70


def _contact_safety(hardened: bool) -> float:
    return HARDENED_CONTACT_SAFETY if hardened else CONTACT_SAFETY


def module_series(floor: float) -> list[float]:
    """The modules that a train may have, from `floor` up."""
    return [m for m in sorted([*modules(), LARGEST_FINE_MODULE]) if m >= floor - 1e-9]


@value_class
class Strength:
    """What the teeth may bear; the width is `width`, or else `width_factor` modules."""

    material: str
    bending: float
    contact: float
    modulus: float
    load_factor: float
    width_factor: float
    width: float | None

    def width_at(self, module: float) -> float:
        return self.width or round(self.width_factor * module, 6)

    def usage(self, module: float, z1: int, z2: int, torque: float, form: float = 0) -> float:
        """The larger of the two stresses over its limit; `torque` is wheel 2's, in Н·мм."""
        force, width, factor = 2 * torque / (module * z2), self.width_at(module), self.load_factor
        form = form or form_factor(float(min(z1, z2)))
        return max(
            bending_stress(factor, force, form, width, module) / self.bending,
            contact_stress(factor, force, self.modulus, width, module * z1, module * z2)
            / self.contact,
        )

    def least_module(
        self, z1: int, z2: int, torque: float, floor: float = 0.3, form: float = 0
    ) -> float | None:
        """The smallest module from `floor` up that is strong enough."""
        series = module_series(floor)
        return next((m for m in series if self.usage(m, z1, z2, torque, form) <= 1), None)


def strengths(given: StrengthInputs) -> list[Strength]:
    """One for each material that may be used, the cheaper first."""
    if given.face_width and "width_factor" in given.typed:
        raise BadValueError("задайте одне з двох: face_width або width_factor.", "width_factor")
    found = []
    for material in [given.material] if given.material else MATERIALS:
        hardened = material == "hardened"
        bending = (HARDENED_BENDING_LIMIT if hardened else 1.75 * BRINELL) / BENDING_SAFETY
        bending *= REVERSAL_FACTOR if given.bends_both_ways else 1
        contact = _contact_limit(float(ROCKWELL if hardened else BRINELL), hardened)
        found.append(
            Strength(
                material,
                given.allowable_bending.to("МПа") if given.allowable_bending else bending,
                given.allowable_contact.to("МПа")
                if given.allowable_contact
                else contact / _contact_safety(hardened),
                given.elastic_modulus.to("МПа"),
                given.load_factor.value,
                given.width_factor.value,
                given.face_width.to("мм") if given.face_width else None,
            )
        )
    return found


def cheapest(
    given: StrengthInputs,
    pinned: Var | None,
    bears: Callable[[Strength, float], bool],
    *extra: float,
) -> tuple[Strength, float]:
    """The material and the module: the cheaper steel, then the smallest module that `bears`.

    With a `pinned` module that no steel can bear, it is the harder one, and the checks will fail.
    `extra` are modules to try besides the first row.
    """
    options = strengths(given)
    if pinned:
        module = pinned.to("мм")
        return next((one for one in options if bears(one, module)), options[-1]), module
    series = sorted(module for module in (*modules(), *extra) if module >= SMALLEST_MODULE)
    for one in options:
        fitting = [m for m in series if one is options[-1] or m <= LARGEST_SOFT_MODULE]
        first = bisect_left(fitting, True, key=partial(bears, one))
        if first < len(fitting):
            return one, fitting[first]
    raise NoDesignError(
        f"Зубці неміцні навіть за найбільшого модуля таблиці, {format_number(series[-1])} мм. "
        "Перевірте навантаження або збільште кількість зубців чи ширину вінця."
    )


def write_allowables(
    sheet: Sheet,
    given: StrengthInputs,
    material: str,
    what: str = "коліс",
    softer: str = "були б більшими",
) -> None:
    """Leaves `allowable_bending` and `allowable_contact` on the sheet.

    `softer` says what is wrong with wheels of the cheaper steel, if they were not taken.
    """
    if given.allowable_bending and given.allowable_contact:
        limits = [given.allowable_bending, given.allowable_contact]
        sheet.state("Допустимі напруження згину й контактні задано: {v}.", v=limits)
        return
    hardened = material == "hardened"
    sheet.publish("material", MATERIALS[material], "Матеріал коліс", choice=True)
    if _share_allowables(sheet, given, material, what):
        return
    if hardened:
        sheet.unverified("границі витривалості загартованої сталі")
    sheet.unverified(
        "формули стандарту для границь витривалості й коефіцієнта форми зубця (його складено для "
        "модулів від 1 мм)"
    )
    sheet.text(
        "Матеріал {what} — {name} твердістю {hardness}{why}. Допустимі напруження беремо для "
        "необмеженого ресурсу.",
        what=what,
        name=MATERIALS[material],
        hardness=f"{ROCKWELL} HRC" if hardened else f"{BRINELL} HB",
        why=f": колеса з поліпшеної сталі {softer}" if hardened and not given.material else "",
    )
    if not given.allowable_contact:
        hardness = float(ROCKWELL if hardened else BRINELL)
        rule = "17·HRC + 200" if hardened else "2·HB + 70"
        text = f"Границя контактної витривалості ({rule})"
        limit = sheet.constant(
            "contact_limit",
            "sigma_Hlim",
            _contact_limit(hardness, hardened),
            "МПа",
            text,
            GOST_21354,
        )
        text = "Коефіцієнт запасу контактної міцності"
        why = "для загартованих зубців" if hardened else "для однорідної структури сталі"
        safety = sheet.constant(
            "contact_safety", "S_H", _contact_safety(hardened), "", text, reason=why
        )
        sheet.step(
            "allowable_contact",
            "[sigma_H]",
            limit / safety,
            "МПа",
            "Допустиме контактне напруження",
        )
    if not given.allowable_bending:
        text = "Границя витривалості на згин" + ("" if hardened else " (1,75·HB)")
        value = HARDENED_BENDING_LIMIT if hardened else 1.75 * BRINELL
        limit = sheet.constant("bending_limit", "sigma_Flim", value, "МПа", text, GOST_21354)
        text, why = "Коефіцієнт запасу міцності на згин", "бо злам небезпечніший за викришування"
        safety = _factor(sheet, "bending_safety", "S_F", BENDING_SAFETY, text, why)
        formula = limit / safety
        if given.bends_both_ways:
            text = "Коефіцієнт двобічного навантаження зубців"
            why = "для реверсивної передачі" if given.reversing else "через паразитне колесо"
            factor = _factor(sheet, "reversal_factor", "Y_A", REVERSAL_FACTOR, text, why)
            formula = factor * limit / safety
        sheet.step("allowable_bending", "[sigma_F]", formula, "МПа", "Допустиме напруження згину")


def _factor(sheet: Sheet, name: str, symbol: str, value: float, text: str, reason: str) -> Var:
    """A second transmission of a design shares it with the train."""
    if isinstance(known := sheet.record.values.get(name), Var):
        sheet.publish(name, known)
        return known
    return sheet.constant(name, symbol, value, "", text, reason=reason)


def _share_allowables(sheet: Sheet, given: StrengthInputs, material: str, what: str) -> bool:
    """Whether a second transmission takes them from the train, being of the same steel."""
    whole, names = Sheet(sheet.key, sheet.record), ("allowable_bending", "allowable_contact")
    own = next(one for one in strengths(given) if one.material == material)
    if names[0] in sheet or not all(name in whole for name in names):
        return False
    limits = [whole[name] for name in names]
    if not all(map(math.isclose, (one.to("МПа") for one in limits), (own.bending, own.contact))):
        return False
    for name, limit in zip(names, limits, strict=True):
        sheet.publish(name, limit)
    for name in (
        "contact_limit",
        "contact_safety",
        "bending_limit",
        "bending_safety",
        "reversal_factor",
    ):
        if name in whole:
            sheet.publish(name, whole[name])
    sheet.state(f"Матеріал {what} такий самий, як у коліс редуктора, тому {{v}}.", v=limits)
    return True


def write_least_modules(
    sheet: Sheet,
    given: StrengthInputs,
    torque: Var,
    teeth: Var,
    other: Var,
    form: Var,
    *,
    internal: bool = False,
    flank: Expr | None = None,
    limits: tuple[Var, Var] | None = None,
) -> tuple[Var, Var]:
    """By bending and by contact, whose `limits` are on the sheet unless they are given.

    `torque` acts on the wheel with `teeth`. `flank` is tg α / tg αw of a shifted pair.
    """
    bending, contact = limits or (sheet["allowable_bending"], sheet["allowable_contact"])
    load, width = 2 * given.load_factor * torque, given.face_width or given.width_factor
    root = sqrt if given.face_width else cbrt
    bent = sheet.step(
        "bending_module",
        "m_F",
        root(load * form / (width * teeth * bending)),
        "мм",
        "Найменший модуль за міцністю на згин",
    )
    pressing = number(HERTZ) ** 2 * load * given.elastic_modulus
    pressing *= other - teeth if internal else teeth + other
    if flank:
        pressing *= flank
    return bent, sheet.step(
        "contact_module",
        "m_H",
        root(pressing / (width * other * teeth**2 * contact**2)),
        "мм",
        "Найменший модуль за контактною міцністю",
        f"Найменший модуль за контактною міцністю — {BY_HERTZ}",
    )


def check_stresses(sheet: Sheet, bending: Var, contact: Var) -> None:
    advice = "Потрібні більший модуль, ширший вінець або твердіший матеріал."
    limits = sheet["allowable_bending"], sheet["allowable_contact"]
    sheet.check("bending", bending <= limits[0], "Умова міцності зубців на згин", advice)
    sheet.check("contact", contact <= limits[1], "Умова контактної міцності зубців", advice)
