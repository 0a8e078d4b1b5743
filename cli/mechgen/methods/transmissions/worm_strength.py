"""A worm pair's materials, and its checks for contact, bending and the worm's deflection."""

from mechgen.catalog.interpolation import interpolated
from mechgen.formula import PI, Expr, Var, bare, cos, sqrt, with_unit
from mechgen.sheet import BadValueError, Inputs, Sheet, option, quantity
from mechgen.values import value_class


@value_class
class WheelMaterial:
    """A material for a worm wheel's rim.

    Stresses in MPa. The allowable contact stress falls by `fall` for each m/s of sliding.
    """

    name: str
    merit: str
    elasticity: float
    contact: float
    fall: float
    bending: float
    fastest: float
    verified: bool = False

    def allowable_contact(self, sliding: Var) -> Expr:
        return with_unit(self.contact - self.fall * bare(sliding, "м/с"), "МПа")


MATERIALS = {
    "bronze": WheelMaterial(
        "безолов’яна бронза БрА9Ж3Л",
        "вона міцна й придатна для помірного ковзання",
        210,
        300,
        25,
        80,
        5,
    ),
    "tin_bronze": WheelMaterial(
        "олов’яна бронза БрО10Ф1", "вона не заїдає й за швидкого ковзання", 210, 180, 0, 50, 25
    ),
    "cast_iron": WheelMaterial(
        "сірий чавун СЧ20",
        "він дешевий і придатний для повільного ковзання",
        215,
        175,
        35,
        44.4,
        2,
        verified=True,
    ),
}
_USUAL = "як середній для черв’ячних передач"


class StrengthInputs(Inputs):
    wheel_material: str | None = option(
        "Матеріал вінця колеса", {key: one.name for key, one in MATERIALS.items()}, default=None
    )
    allowable_contact: Var | None = quantity(
        "[sigma_H]", "МПа", "Допустиме контактне напруження", default=None, usual=(10, 2000)
    )
    allowable_bending: Var | None = quantity(
        "[sigma_F]", "МПа", "Допустиме напруження згину", default=None, usual=(3, 1000)
    )
    concentration_factor: Var = quantity(
        "K_beta",
        "",
        "Коефіцієнт нерівномірності навантаження",
        least=1,
        most=3,
        default=1.05,
        reason="для припрацьованої передачі",
    )
    dynamic_factor: Var = quantity(
        "K_v",
        "",
        "Коефіцієнт динамічного навантаження",
        least=1,
        most=3,
        default=1.25,
        reason="орієнтовно для середньої точності",
    )
    span: Var | None = quantity("l", "мм", "Відстань між опорами черв’яка", default=None)
    elastic_modulus: Var = quantity(
        "E", "МПа", "Модуль пружності сталі", default="210000 МПа", reason="для сталевого черв’яка"
    )


def _factor(sheet: Sheet, name: str, symbol: str, value: float, text: str, why: str) -> Var:
    return sheet.constant(name, symbol, value, "", text, reason=why)


def write_contact(sheet: Sheet, given: StrengthInputs, material: WheelMaterial, width: Var) -> None:
    """`width` is the part of the rim that bears the load."""
    sheet.unverified("коефіцієнти навантаження та контактної міцності черв’ячної передачі")
    load = sheet.step(
        "unit_load",
        "w_t",
        sheet["wheel_force"] * given.concentration_factor * given.dynamic_factor / width,
        "Н/мм",
        "Питома розрахункова колова сила",
    )
    factors = (
        _factor(
            sheet,
            "material_factor",
            "Z_M",
            material.elasticity,
            "Коефіцієнт пружних властивостей матеріалів пари",
            "для сталі й матеріалу вінця",
        )
        * _factor(
            sheet,
            "shape_factor",
            "Z_H",
            1.8,
            "Коефіцієнт форми спряжених поверхонь",
            "для кута профілю 20°",
        )
        * _factor(
            sheet, "line_factor", "Z_epsilon", 0.75, "Коефіцієнт довжини контактних ліній", _USUAL
        )
    )
    stress = sheet.step(
        "contact_stress",
        "sigma_H",
        with_unit(factors * sqrt(bare(load, "Н/мм") / bare(sheet["d2"], "мм")), "МПа"),
        "МПа",
        "Контактне напруження на зубцях колеса",
    )
    sliding = sheet["sliding_speed"]
    fastest = sheet.constant(
        "max_sliding_speed",
        "[v_s]",
        material.fastest,
        "м/с",
        "Допустима швидкість ковзання",
        reason="для матеріалу вінця",
    )
    advice = "Потрібен вінець з олов’яної бронзи або повільніший черв’як."
    if not sheet.check("sliding", sliding <= fastest, "Умова відсутності заїдання", advice).ok:
        sliding = fastest
    limit, text = given.allowable_contact, "Допустиме контактне напруження"
    if limit is None and material.fall:
        formula = material.allowable_contact(sliding)
        lead = f"{text} за емпіричною формулою для матеріалу вінця"
        limit = sheet.step("allowable_contact", "[sigma_H]", formula, "МПа", text, lead)
    limit = limit or sheet.constant(
        "allowable_contact",
        "[sigma_H]",
        material.contact,
        "МПа",
        text,
        reason="для матеріалу вінця",
    )
    sheet.check(
        "contact", stress <= limit, "Умова контактної міцності зубців", "Потрібен більший модуль."
    )


def write_bending(sheet: Sheet, given: StrengthInputs, material: WheelMaterial) -> None:
    teeth = sheet.step(
        "equivalent_teeth",
        "z_v",
        sheet["z2"] / cos(sheet["lead_angle"]) ** 3,
        "",
        "Еквівалентна кількість зубців колеса",
    )
    form = round(interpolated("worm_wheel_form_factor", "teeth", teeth.value, "y_f"), 2)
    sheet.unverified("коефіцієнт форми зубця черв’ячного колеса")
    factors = (
        _factor(
            sheet,
            "form_factor",
            "Y_F",
            form,
            "Коефіцієнт форми зубця",
            "за еквівалентною кількістю зубців",
        )
        * _factor(
            sheet, "overlap_factor", "Y_epsilon", 0.75, "Коефіцієнт перекриття зубців", _USUAL
        )
        * _factor(sheet, "helix_factor", "Y_beta", 0.95, "Коефіцієнт нахилу зубців", _USUAL)
    )
    stress = sheet.step(
        "bending_stress",
        "sigma_F",
        factors * (sheet["unit_load"] / sheet["module"]),
        "МПа",
        "Напруження згину в зубцях колеса",
    )
    limit = given.allowable_bending or sheet.constant(
        "allowable_bending",
        "[sigma_F]",
        material.bending,
        "МПа",
        "Допустиме напруження згину",
        reason="для матеріалу вінця",
    )
    sheet.check(
        "bending", stress <= limit, "Умова міцності зубців на згин", "Потрібен більший модуль."
    )


def write_deflection(sheet: Sheet, given: StrengthInputs) -> None:
    span = given.span or sheet.step(
        "span",
        "l",
        0.8 * sheet["d2"],
        "мм",
        "Відстань між опорами черв’яка",
        "Відстань між опорами черв’яка конструктивно беремо рівною 0,8 діаметра колеса",
    )
    if span.value < sheet["worm_length"].value and given.span:
        raise BadValueError("опори не можуть стояти на нарізаній частині черв’яка.", "span")
    force = sheet.step(
        "worm_load",
        "F",
        sqrt(sheet["worm_force"] ** 2 + sheet["radial_force"] ** 2),
        "Н",
        "Сила, що згинає черв’як",
    )
    inertia = sheet.step(
        "worm_inertia",
        "I",
        PI * sheet["df1"] ** 4 / 64,
        "мм^4",
        "Осьовий момент інерції перерізу черв’яка",
    )
    deflection = sheet.step(
        "worm_deflection",
        "y",
        force * span**3 / (48 * given.elastic_modulus * inertia),
        "мм",
        "Прогин черв’яка посередині між опорами",
    )
    limit = sheet.step(
        "allowable_deflection",
        "[y]",
        0.01 * sheet["module"],
        "мм",
        "Допустимий прогин",
        "Щоб не порушити зачеплення, допускаємо прогин до 0,01 модуля",
    )
    advice = "Потрібен більший коефіцієнт діаметра або ближчі опори."
    sheet.check("stiffness", deflection <= limit, "Умова жорсткості черв’яка", advice)
