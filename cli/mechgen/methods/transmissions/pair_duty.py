"""What every single gear pair is given, and the steps that do not depend on its kind."""

from collections.abc import Callable

from mechgen.catalog.sizes import module_basis
from mechgen.formula import PI, Expr, Var, evaluate
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.involute import Wheel
from mechgen.sheet import BadValueError, Range, Sheet, count, not_checked, quantity, say

OMITS = ("стійкість зубців проти заїдання", "їхню міцність за пікових перевантажень")
COMMON_RANGES = (
    Range("face_width", least="0,2 мм", why="таких вузьких вінців не роблять"),
    Range("module", least="0,05 мм", most="100 мм", why="зубців із таким модулем не нарізають"),
    Range("allowable_contact", most="2000 МПа", why="таких напружень зубці не витримують"),
    Range("allowable_bending", most="800 МПа", why="таких напружень зубці не витримують"),
    Range("elastic_modulus", least="500 МПа", why="такі податливі зубці вже не евольвентні"),
)
CYLINDRICAL_RANGES = (
    *COMMON_RANGES,
    Range("ratio", least=0.05, most=20, why="таке відношення ділять між кількома парами"),
    Range("width_ratio", most=1.6, why="такий широкий вінець навантажений нерівномірно"),
)


class PairInputs(strength.StrengthInputs):
    z1: Var = count("z_1", "Кількість зубців шестерні", least=5, most=2000, example=20)
    z2: Var = count("z_2", "Кількість зубців колеса", least=5, most=2000, example=70)
    module: Var | None = quantity("m", "мм", "Модуль", default=None, usual=(0.05, 100))
    x1: Var = quantity("x_1", "", "Коефіцієнт зміщення шестерні", least=-1, most=1.5, default=0)
    torque: Var | None = quantity(
        "M_1", "Н·м", "Момент на шестерні", default=None, example="20 Н·м", usual=(1e-6, 1e6)
    )
    speed: Var | None = quantity(
        "n_1",
        "об/хв",
        "Частота обертання шестерні",
        default=None,
        example="960 об/хв",
        usual=(1e-4, 1e5),
    )


def refuse_without_torque(given: PairInputs, geometric: frozenset[str] = frozenset()) -> None:
    """`geometric` names the inputs of strength that the pair's geometry needs too."""
    if given.torque is not None:
        return
    if given.module is None:
        raise BadValueError("задайте модуль або момент torque, щоб його дібрати.", "module")
    if given.typed & (set(strength.StrengthInputs.fields) - geometric):
        raise BadValueError("для перевірки міцності потрібен момент на шестерні.", "torque")


def write_module(
    sheet: Sheet, given: PairInputs, stresses: Callable[[Sheet, Var], tuple[Var, Var] | None]
) -> Var:
    """The material and the module.

    `stresses` writes the pair on a draft and returns σF and σH, or nothing if it cannot be built.
    """

    def bears(limits: strength.Strength, module: float) -> bool:
        draft = Sheet()
        found = stresses(draft, draft.constant("module", "m", module, "мм", "Модуль"))
        if found is None:
            return False
        bending, contact = found
        return bending.to("МПа") <= limits.bending and contact.to("МПа") <= limits.contact

    if given.torque:
        limits, module = strength.cheapest(given, given.module, bears)
        strength.write_allowables(sheet, given, limits.material)
        if given.module is None:
            basis = say("{b}, найменший, за якого зубці міцні", b=module_basis(module))
            return sheet.choose("module", "m", module, "мм", "Модуль", basis)
    assert given.module is not None
    return sheet.accept("module", given.module, module_basis(given.module.to("мм")))


def weaker_form(wheels: tuple[Wheel, ...]) -> Expr:
    shapes = (strength.form_factor(w.teeth, w.shift if w.shift.value else None) for w in wheels)
    return max(shapes, key=evaluate)


def write_weaker_form(sheet: Sheet, wheels: tuple[Wheel, ...]) -> Var:
    text = "Коефіцієнт форми слабшого зубця"
    formula = weaker_form(wheels)
    return sheet.step("form_factor", "Y_F", formula, "", text, strength.by_standard(text))


def write_width(sheet: Sheet, given: PairInputs, module: Var, pinion: Var) -> Var:
    """`pinion` is its pitch diameter."""
    text = "Ширина зубчастого вінця"
    width = given.face_width or sheet.step(
        "face_width", "b", given.width_factor * module, "мм", text
    )
    with sheet.hidden():
        text = "Відношення ширини вінця до діаметра шестерні"
        sheet.step("width_ratio", "psi_bd", width / pinion, "", text)
    return width


def write_speeds(sheet: Sheet, given: PairInputs, ratio: Var, diameter: Var, calm: float) -> None:
    """Up to `calm` m/s the usual load factor covers the dynamic load."""
    if given.speed is None:
        return
    sheet.step("output_speed", "n_2", given.speed / ratio, "об/хв", "Частота обертання колеса")
    speed = sheet.step("pitch_speed", "v", PI * diameter * given.speed, "м/с", "Колова швидкість")
    if given.torque and given.load_factor.assumed and speed.value > calm:
        because = "типовий коефіцієнт навантаження не враховує його за такої швидкості"
        not_checked(sheet, "динамічне навантаження зубців", because)


def write_verdicts(sheet: Sheet, stresses: tuple[Var, Var] | None) -> None:
    if stresses is None:
        not_checked(sheet, "міцність зубців", "не задано момент на шестерні")
    else:
        strength.check_stresses(sheet, *stresses)
