"""What the sliding and the ball screw share: a threaded shaft between two bearings."""

from mechgen.body.servo.screw_drive import build_screw_drive
from mechgen.body.servo.task import Cable, LeadScrew, Stroke
from mechgen.designs.rudder_servo.transmission import Duty
from mechgen.formula import PI, Expr, Var
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.jam import Strain
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.screw_stability import BUCKLING_SHARE, JAM_SHARE
from mechgen.sheet import BadValueError, Sheet
from mechgen.units import roman

CORE = "Стрижень гвинта"
SHAFT_CHECKS = ("screw_core", "screw_journal")
# In a jam a screw may bear this many times its allowable thrust.
JAM_BUCKLING = JAM_SHARE / BUCKLING_SHARE


def write_span(
    sheet: Sheet, given: ShaftInputs, gears: Gears, duty: Duty, nut: Expr, lead: str | None = None
) -> Var:
    text = "Робоча довжина різьби гвинта"
    with sheet.hidden(not given.shaft_span):
        length = sheet.step("screw_length", "l_різ", duty.stroke + nut, "мм", text, lead)
    if given.shaft_span and given.shaft_span.value <= duty.stroke.value:
        raise BadValueError("між опорами гвинта має вміститися повний хід каретки.", "shaft_span")
    if given.shaft_span:
        advice = "Потрібна більша відстань між опорами."
        sheet.check("screw_room", length <= given.shaft_span, "Умова розміщення різьби", advice)
        return given.shaft_span
    span, text = gears.assembly.shafts[-1].load.span, "Відстань між опорами гвинта"
    basis = "за креслеником: між ними вміщуються хід каретки, упори й колесо"
    return sheet.choose("screw_span", f"l_{roman(gears.last_shaft)}", span, "мм", text, basis)


def check_core(
    sheet: Sheet,
    given: ShaftInputs,
    shaft: WrittenShaft,
    root: Var,
    force: Expr,
    limit: Var,
    *,
    pinned: bool,
) -> Var | None:
    """Returns the whole stress at work, if the screw has been placed.

    A pinned screw gets thinner journals once it is placed, so until then it is not judged.
    """
    if pinned and not shaft.sized.beam:
        return None
    sheet.text(
        f"Вал {roman(shaft.number)} є водночас гвинтом, тому лишається перевірити його складання "
        "й міцність з осьовою силою. Щоб нагвинтити гайку, цапфа має бути не товщою за стрижень "
        "гвинта."
    )
    advice = "Потрібен товщий гвинт."
    sheet.check("screw_journal", shaft.diameter <= root, "Умова складання гвинта", advice)
    text = "Умова міцності стрижня гвинта на згин і кручення"
    if not shaft.sized.beam:
        sheet.check("screw_core", shaft.least_diameter <= root, text, advice)
        return None
    stress = sheet.step(
        "screw_core_stress",
        "sigma_Sigma",
        shaft.stress + 4 * force / (PI * root**2),
        "МПа",
        "Найбільше напруження в гвинті",
        "До напруження від згину й кручення додаємо напруження від робочої осьової сили",
    )
    # Within the shafts' own, stricter limit a screw needs no second one.
    if stress.value <= given.allowable_shaft_stress.value < limit.value:
        limit = given.allowable_shaft_stress
    sheet.check("screw_core", stress <= limit, "Умова міцності гвинта", advice)
    return stress


def screw_mechanism(screw: LeadScrew, stroke: Stroke, cable: Cable, *, pinned: bool) -> Mechanism:
    return Mechanism(
        build=lambda task: build_screw_drive(task, screw, cable, stroke).reducer,
        key=(screw, cable, stroke),
        firm=pinned,
    )


def screw_wording(at: Positions, nut: str, fitting: str, *, first: bool = False) -> Wording:
    """`nut` is a sentence on the nut, and `fitting` the step that puts the screw in place: the
    `first` of all, if it must come before the wheel."""
    words = (
        f"Гвинт проходить крізь середню плату й лежить поруч із двигуном, тому двигун не подовжує "
        f"виробу. {nut} Від обертання каретку утримує напрямна {at('guide')}, на яку напресовано "
        f"упори {at('stop1')} з гумовими буферами {at('buffer1')}. Тросик впаяно у вушко "
        f"каретки; він огинає ролики {at('roller1')}, осі яких укручено в кришку "
        f"{at('cover')}, і виходить крізь пази кожуха. До специфікації тросик не входить, бо його "
        "довжина залежить від об’єкта."
    )
    guiding = "пропускають крізь каретку напрямну й напресовують на неї упори з буферами"
    return Wording(
        [words],
        [guiding] if first else [fitting, guiding],
        ["закріплюють на кришці ролики та електричні елементи й пригвинчують її до плат"],
        [fitting] if first else [],
    )


def core_strain(sheet: Sheet, formula: Expr, limit: Var) -> Strain:
    with sheet.hidden():
        text = "Напруження в гвинті під час заклинювання"
        stress = sheet.step("jam_screw_stress", "sigma'_Sigma", formula, "МПа", text)
    return Strain(CORE, stress, limit, unseen=True)


def buckling_strain(sheet: Sheet, force: Var, allowable: Var) -> Strain:
    with sheet.hidden():
        text = "Гранична стискальна сила"
        limit = sheet.step("jam_buckling_load", "[F]_max", JAM_BUCKLING * allowable, "Н", text)
    rule = "1,6 допустимої сили: для разового навантаження досить запасу 1,25 замість 2"
    return Strain(f"Гвинт, стійкість (межа — {rule})", force, limit)
