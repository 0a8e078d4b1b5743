"""A rack and its pinion: the module, sizes, torque and speed, and the strength of the teeth."""

import math
from functools import partial

from mechgen.catalog.sizes import module_basis
from mechgen.figures.rack_scheme import rack_scheme
from mechgen.formula import PI, Var, cos, sin, sqrt, tan
from mechgen.methods.transmissions.gears import strength as teeth
from mechgen.methods.transmissions.involute import FEWEST_TEETH, profile_angle
from mechgen.methods.transmissions.pair_duty import COMMON_RANGES
from mechgen.sheet import Figure, Range, Sheet, count, method, quantity, say
from mechgen.sources import INSTRUMENT_ELEMENTS

USUAL_TEETH, SMALLEST_MODULE, EFFICIENCY = 20, 0.3, 0.95
# Teeth beyond the stroke, so that the pinion never reaches the rack's end.
SPARE_TEETH = 4
# To the formulas of a pair, a rack is a wheel with this many teeth.
_ENDLESS = 10**12


class Given(teeth.StrengthInputs):
    force: Var = quantity("F", "Н", "Сила на рейці", example="60 Н")
    speed: Var = quantity("v", "мм/с", "Швидкість рейки", example="20 мм/с")
    stroke: Var | None = quantity("S", "мм", "Повний хід рейки", default=None, example="80 мм")
    module: Var | None = quantity("m", "мм", "Модуль", default=None, usual=(0.05, 50))
    z: Var | None = count("z", "Кількість зубців шестерні", least=8, most=500, default=None)
    efficiency: Var = quantity(
        "eta",
        "",
        "ККД передачі",
        least=0.05,
        most=1,
        default=EFFICIENCY,
        reason="орієнтовно для змащеної передачі",
    )


def usage(limits: teeth.Strength, module: float, z: int, force: float) -> float:
    """The larger stress over its limit; the module is in millimetres."""
    return limits.usage(module, z, _ENDLESS, force * module * _ENDLESS / 2)


def material_for(
    given: teeth.StrengthInputs, module: float, z: int, force: float
) -> teeth.Strength:
    """The cheapest that is strong enough, or else the strongest."""
    found = teeth.strengths(given)
    return next((one for one in found if usage(one, module, z, force) <= 1), found[-1])


def rack_teeth(stroke: float, module: float) -> int:
    return math.ceil(stroke / (math.pi * module) - 1e-9) + SPARE_TEETH


@method(
    "Розрахунок рейкової передачі",
    Given,
    sources=(INSTRUMENT_ELEMENTS,),
    keywords=("рейкова передача", "модуль"),
    main=("module", "pinion_diameter", "torque", "pinion_speed", "contact_stress"),
    valid=(
        *COMMON_RANGES,
        Range(
            "speed", most="5 м/с", why="динамічне навантаження таких швидких зубців не враховано"
        ),
        Range(
            "face_width",
            most="pinion_diameter",
            why="такий широкий зубець навантажений нерівномірно",
        ),
        Range("rack_length", most="6 м", why="довшу рейку складають із частин"),
    ),
    omits=("вал шестерні та його опори", "стійкість рейки"),
)
def rack_pinion(sheet: Sheet, given: Given) -> None:
    z = given.z or sheet.choose(
        "z", "z", USUAL_TEETH, "", "Кількість зубців шестерні", "із запасом проти підрізання"
    )
    limits, size = teeth.cheapest(
        given, given.module, lambda one, m: usage(one, m, int(z), given.force.value) <= 1
    )
    material = limits.material
    teeth.write_allowables(sheet, given, material, "рейки й шестерні")
    basis = module_basis(size)
    if given.module:
        module = sheet.accept("module", given.module, basis)
    else:
        basis = say("{b}, найменший від {m} мм, за якого зубці міцні", b=basis, m=SMALLEST_MODULE)
        module = sheet.choose("module", "m", size, "мм", "Модуль", basis)
    diameter = write_pinion(sheet, module, z)
    if given.stroke:
        write_rack(sheet, module, given.stroke)
        sheet.step(
            "pinion_turns", "N", given.stroke / (PI * diameter), "", "Кількість обертів за хід"
        )
    formula = given.speed / (PI * diameter)
    speed = sheet.step("pinion_speed", "n", formula, "об/хв", "Частота обертання шестерні")
    unit = "Н·м" if given.force.value * diameter.value >= 2 else "Н·мм"
    formula = given.force * diameter / (2 * given.efficiency)
    torque = sheet.step("torque", "M", formula, unit, "Момент на шестерні")
    formula = given.force * tan(profile_angle(sheet))
    radial = sheet.step(
        "radial_force", "F_r", formula, "Н", "Сила, що відтискає рейку від шестерні"
    )
    sheet.show(
        "Схему передачі та сили, що діють на рейку, показано на рисунку {ref}.",
        Figure("Схема рейкової передачі", partial(rack_scheme, diameter, given.force, radial)),
    )
    write_strength(sheet, given, module, z, given.force)
    sheet.conclude(
        "Рейкова передача з модулем {m:value} потребує на шестерні моменту {t:value.3} за частоти "
        "обертання {n:value.3}.",
        m=module,
        t=torque,
        n=speed,
    )


def write_pinion(sheet: Sheet, module: Var, z: Var, mark: str = "") -> Var:
    """Returns the pitch diameter.

    A `mark` sets its symbols apart from those of a train, whose note has the other two formulas.
    """
    lead = None if mark else "Діаметри ділильного кола, кола вершин і кола западин шестерні"
    text = "Ділильний діаметр шестерні"
    diameter = sheet.step("pinion_diameter", f"d_{mark}", module * z, "мм", text, lead)
    with sheet.hidden(bool(mark)):
        formula, text = diameter + 2 * module, "Діаметр вершин шестерні"
        sheet.step("tip_diameter", f"d_a_{mark}", formula, "мм", text, "")
        formula, text = diameter - 2.5 * module, "Діаметр западин шестерні"
        sheet.step("root_diameter", f"d_f_{mark}", formula, "мм", text, "")
    alpha = profile_angle(sheet)
    path = sqrt(sheet["tip_diameter"] ** 2 - (diameter * cos(alpha)) ** 2) - diameter * sin(alpha)
    with sheet.hidden():
        formula = (path + 2 * module / sin(alpha)) / (2 * PI * module * cos(alpha))
        sheet.step("contact_ratio", "epsilon_alpha", formula, "", "Коефіцієнт перекриття")
    text = "Умова відсутності підрізання рейкової шестерні"
    # The usual count has been chosen for this very reason.
    usual = int(z) == USUAL_TEETH
    name, why = "Найменша кількість зубців", "для профілю 20° без зміщення"
    fewest = sheet.constant("fewest_teeth", "z_min", FEWEST_TEETH, "", name, reason=why)
    sheet.check("undercut", z >= fewest, text, "Потрібно більше зубців.", implied=usual)
    return diameter


def write_rack(sheet: Sheet, module: Var, stroke: Var, count: int = 0) -> Var:
    """Returns the length of its toothed part. `count` is that of a rack that has been drawn."""
    pitch = sheet.step("pitch", "p", PI * module, "мм", "Крок зубців рейки")
    number = sheet.choose(
        "rack_teeth",
        "z_рк",
        count or rack_teeth(stroke.to("мм"), module.to("мм")),
        "",
        "Кількість зубців рейки",
        say("— на хід {s:value} і щонайменше по два запасні з кожного боку", s=stroke),
    )
    return sheet.step(
        "rack_length", "l_рк", pitch * number, "мм", "Довжина зубчастої частини рейки"
    )


def write_strength(
    sheet: Sheet, given: teeth.StrengthInputs, module: Var, z: Var, force: Var
) -> None:
    """The allowable stresses must be on the sheet. The pinion's teeth are the weaker."""
    width = given.face_width or sheet.step(
        "face_width", "b", given.width_factor * module, "мм", "Ширина зубців"
    )
    text = "Коефіцієнт форми зубця"
    form = sheet.step("form_factor", "Y_F", teeth.form_factor(z), "", text, teeth.by_standard(text))
    formula = teeth.bending_stress(given.load_factor, force, form, width, module)
    bending = sheet.step("bending_stress", "sigma_F", formula, "МПа", "Напруження згину в шестерні")
    pressing = given.load_factor * force * given.elastic_modulus
    contact = sheet.step(
        "contact_stress",
        "sigma_H",
        teeth.HERTZ * sqrt(pressing / (width * sheet["pinion_diameter"])),
        "МПа",
        "Контактне напруження",
        f"Зубці рейки прямобічні, тому контактне напруження {teeth.BY_HERTZ} залежить лише від "
        "діаметра шестерні",
    )
    advice = "Потрібні більший модуль, ширші зубці або твердіший матеріал."
    text = "Умова міцності рейкової передачі на згин"
    sheet.check("bending", bending <= sheet["allowable_bending"], text, advice)
    text = "Умова контактної міцності рейкової передачі"
    sheet.check("contact", contact <= sheet["allowable_contact"], text, advice)
