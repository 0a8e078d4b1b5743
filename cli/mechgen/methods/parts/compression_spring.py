"""A helical compression spring: wire, coils, stress, lengths and its load diagram."""

import math

from mechgen.catalog.wire import THICKEST, wire_diameters, wire_strength
from mechgen.formula import Expr, Num, Var, between, pi_of
from mechgen.methods.parts.handbooks import INSTRUMENT_PARTS, SPRING_WIRE
from mechgen.methods.parts.spring_inputs import FEWEST_COILS, MOST_COILS, Given
from mechgen.methods.parts.spring_lengths import (
    show_diagram,
    write_lengths,
    write_solid,
    write_stability,
)
from mechgen.methods.parts.spring_repeat import state_results, worked_before
from mechgen.sheet import (
    BadValueError,
    NoDesignError,
    Range,
    Sheet,
    method,
)
from mechgen.units.factors import MM_PER_M, PA_PER_MPA

USUAL_INDEX, USUAL_COILS = 8, 6
TIGHTEST, LOOSEST = 4, 16
# Of the wire's tensile strength; and, in MPa, for hardened wire beyond the table.
STRESS_SHARE, HARDENED_STRESS = 0.32, 500


def curvature_factor(index: Num) -> Num:
    return (4 * index + 2) / (4 * index - 3)


def coil_stress(factor: Num, force: Num, mean: Num, wire: Num) -> Num:
    return 8 * factor * force * mean / (pi_of(force) * wire**3)


@method(
    "Розрахунок пружини стиску",
    Given,
    sources=(INSTRUMENT_PARTS,),
    keywords=("пружина стиску", "жорсткість"),
    main=("wire_diameter", "rate", "stress", "free_length", "wire_length"),
    valid=(
        Range("free_length", most="1 м", why="таку довгу пружину складають із кількох"),
        Range("mean_diameter", most="700 мм", why="пружин такого діаметра не навивають"),
        Range(
            "wire_diameter",
            least="0,1 мм",
            most="50 мм",
            why="пружинного дроту такого діаметра немає",
        ),
        Range("wire_length", most="100 м", why="стільки дроту на одну пружину не навивають"),
        Range("index", most=30, why="такі витки не тримають форми"),
        Range("helix_angle", most="15°", why="формули справджуються для пологих витків"),
        Range(
            "allowable_stress", most="1400 МПа", why="таких напружень пружинний дріт не витримує"
        ),
    ),
    omits=("втомну міцність", "резонанс витків"),
)
def compression_spring(sheet: Sheet, given: Given) -> None:
    _refuse_contradictions(given)
    first = worked_before(sheet)
    repeat = given.repeat or first is not None
    wire, mean = _write_diameters(sheet, given, named=not repeat)
    earlier = len(sheet.record.checks)
    with sheet.hidden(repeat):
        _write_index(sheet, given, wire, mean)
        rate = _write_rate(sheet, given, _shear_modulus(sheet, given) * wire**4, mean)
        force, deflection = _write_working_point(sheet, given, rate)
        _write_strength(sheet, given, force)
        solid_force = write_lengths(sheet, given, deflection)
        write_solid(sheet, given, sheet["stress"] * solid_force / force)
    if repeat:
        checks = list(sheet.record.checks.values())[earlier:]
        state_results(sheet, first, checks, loaded=given.force is not None)
    if sheet["index"].value > LOOSEST * (1 + 1e-9):
        sheet.text(
            "Індекс пружини більший за звичайну межу {most}: така пружина після навивання "
            "помітно розкручується, тому її діаметр треба контролювати.",
            most=LOOSEST,
        )
    write_stability(sheet, given)
    if given.diagram or (given.diagram is None and not (given.brief or repeat)):
        show_diagram(sheet, given)
    sheet.conclude(
        "Пружина з дроту діаметром {d:value} має жорсткість {k:value.3} і довжину у вільному "
        "стані {h:value}; найбільше робоче напруження становить {tau:value.3}.",
        d=wire,
        k=rate,
        h=sheet["free_length"],
        tau=sheet["stress"],
    )


def _refuse_contradictions(given: Given) -> None:
    if given.stroke and given.deflection:
        raise BadValueError("задайте одне з двох: хід stroke або деформацію deflection.", "stroke")
    if given.index and given.wire_diameter and given.mean_diameter:
        raise BadValueError("індекс уже визначено двома діаметрами; приберіть його.", "index")
    if given.force and given.preload and given.preload.value >= given.force.value:
        raise BadValueError("попередній стиск має бути меншим за найбільшу силу force.", "preload")
    sized = sum(1 for one in (given.wire_diameter, given.mean_diameter, given.index) if one) == 2
    if not given.force and not (
        sized and given.active_coils and (given.stroke or given.deflection)
    ):
        raise BadValueError(
            "задайте силу force; без неї потрібні обидва діаметри, active_coils і stroke "
            "або deflection.",
            "force",
        )


def _write_diameters(sheet: Sheet, given: Given, *, named: bool) -> tuple[Var, Var]:
    """`named` asks for the kind of wire to be said, where the table gives its strength."""
    wire, mean, index = given.wire_diameter, given.mean_diameter, given.index
    if index is None and mean is None:
        basis = f"у межах від {TIGHTEST} до {LOOSEST}, за яких дріт добре навивається"
        index = sheet.choose("index", "c", USUAL_INDEX, "", "Індекс пружини", basis)
    if wire is None and mean and index:
        wire = sheet.step("wire_diameter", "d", mean / index, "мм", "Діаметр дроту")
    wire = wire or _choose_wire(sheet, given, index)
    if named and not given.allowable_stress and wire_strength(wire.to("мм")):
        sheet.text(
            "Матеріал пружини — вуглецевий пружинний дріт 2-го класу за ГОСТ 9389 {standard}.",
            standard=SPRING_WIRE,
        )
    if mean is None:
        formula = sheet["index"] * wire
        return wire, sheet.step("mean_diameter", "D", formula, "мм", "Середній діаметр пружини")
    if mean.value < 2 * wire.value:
        raise BadValueError("він має бути хоча б удвічі більшим за діаметр дроту.", "mean_diameter")
    return wire, mean


def _shear_modulus(sheet: Sheet, given: Given) -> Var:
    """A spring inside a mechanism shares the usual modulus with its other steel parts."""
    own, whole = given.shear_modulus, Sheet(sheet.key, sheet.record)
    if not (sheet.mark and own.assumed):
        return own
    if "shear_modulus" not in whole:
        whole.constant("shear_modulus", "G", own.to("МПа"), "МПа", own.text, reason="для сталі")
    return whole["shear_modulus"] if whole["shear_modulus"].value == own.value else own


def _write_index(sheet: Sheet, given: Given, wire: Var, mean: Var) -> None:
    """A loose spring can still be wound, so it only earns a remark."""
    chosen = "index" in sheet and not given.index
    if "index" not in sheet:
        sheet.step("index", "c", mean / wire, "", "Індекс пружини")
    index = sheet["index"]
    advice = "Такий тугий виток важко навити; збільште діаметр пружини."
    if index.value <= LOOSEST * (1 + 1e-9):
        if not chosen:
            sheet.text(
                "За індексу, меншого за {least}, дріт тріскається під час навивання, а за більшого "
                "за {most} виток розкручується й не тримає розміру.",
                least=TIGHTEST,
                most=LOOSEST,
            )
        usual = between(TIGHTEST, index, LOOSEST)
        sheet.check("coiling", usual, given.condition("технологічності"), advice, implied=chosen)
    else:
        sheet.check("coiling", index >= TIGHTEST, "Умова навивання дроту без тріщин", advice)


def _allowable(given: Given, wire: float) -> float:
    if given.allowable_stress:
        return given.allowable_stress.value
    strength = wire_strength(wire)
    return PA_PER_MPA * (STRESS_SHARE * strength if strength else HARDENED_STRESS)


def _choose_wire(sheet: Sheet, given: Given, index: Var | None) -> Var:
    force = sheet["force"].value
    for millimetres in wire_diameters():
        wire = millimetres / MM_PER_M
        mean = index.value * wire if index else sheet["mean_diameter"].value
        if index is None and mean / wire < TIGHTEST:
            break
        stress = coil_stress(curvature_factor(mean / wire), force, mean, wire)
        wanted = _wanted_rate(given)
        coils = given.shear_modulus.value * wire**4 / (8 * mean**3 * wanted) if wanted else math.inf
        shapely = index is not None or mean / wire <= LOOSEST or millimetres == THICKEST
        if stress <= _allowable(given, millimetres) and shapely and coils >= FEWEST_COILS:
            basis = "— найтонший у сортаменті, що відповідає наведеним далі умовам"
            return sheet.choose("wire_diameter", "d", millimetres, "мм", "Діаметр дроту", basis)
    raise NoDesignError(
        f"Жоден дріт діаметром до {THICKEST} мм не дає пружини на силу {sheet['force'].format()} "
        f"з індексом не менше {TIGHTEST} і щонайменше {FEWEST_COILS} робочими витками; "
        "змініть діаметр пружини або збільште її хід."
    )


def _wanted_rate(given: Given) -> float | None:
    if given.force and given.stroke:
        preload = given.preload.value if given.preload else 0
        return (given.force.value - preload) / given.stroke.value
    return given.force.value / given.deflection.value if given.force and given.deflection else None


def _write_rate(sheet: Sheet, given: Given, stiffness: Expr, mean: Var) -> Var:
    coils, text = given.active_coils, "Кількість робочих витків"
    if given.force and (travel := given.stroke or given.deflection):
        rise = given.force - given.preload if given.stroke and given.preload else given.force
        formula = stiffness * travel / (8 * mean**3 * rise)
        needed = sheet.step(
            "required_coils", "n'", formula, "", "Потрібна кількість робочих витків"
        )
        if coils is None:
            if needed.value > MOST_COILS:
                raise NoDesignError(
                    f"Така м’яка пружина потребує {needed.format()} витків, а їх може бути не "
                    f"більше {MOST_COILS}; збільште її діаметр або індекс."
                )
            rounded = max(round(2 * needed.value) / 2, FEWEST_COILS)
            basis = (
                "як найменшу допустиму" if rounded == FEWEST_COILS else "з округленням до пів витка"
            )
            coils = sheet.choose("active_coils", "n", rounded, "", text, basis)
        if abs(coils.value / needed.value - 1) > 0.15:
            sheet.warn("За {n} хід пружини помітно відрізняється від заданого.", n=coils)
    if coils is None:
        coils = sheet.choose(
            "active_coils", "n", USUAL_COILS, "", text, "конструктивно, бо ходу не задано"
        )
    return sheet.step("rate", "k", stiffness / (8 * mean**3 * coils), "Н/мм", "Жорсткість пружини")


def _write_working_point(sheet: Sheet, given: Given, rate: Var) -> tuple[Var, Var]:
    """The largest working force, and the deflection that the spring really has under it."""
    text, start = "Деформація за найбільшої сили", None
    if given.preload:
        start = sheet.step(
            "preload_deflection", "lambda_1", given.preload / rate, "мм", "Попередня деформація"
        )
    if given.force and given.deflection:
        actual = given.force / rate
        text = "Дійсна деформація за найбільшої сили"
        return given.force, sheet.step("actual_deflection", "lambda_2д", actual, "мм", text)
    if given.force:
        deflection = sheet.step("deflection", "lambda_2", given.force / rate, "мм", text)
        if given.stroke and start:
            text = "Дійсний хід між цими двома силами"
            sheet.step("actual_stroke", "h_д", deflection - start, "мм", text)
        return given.force, deflection
    if given.deflection:
        deflection = given.deflection
    else:
        stroke = sheet["stroke"]
        deflection = sheet.step(
            "deflection", "lambda_2", start + stroke if start else stroke, "мм", text
        )
    if start and start.value >= deflection.value:
        raise BadValueError("попередній стиск перевищує найбільшу деформацію.", "preload")
    return sheet.step("force", "F_2", rate * deflection, "Н", "Найбільша робоча сила"), deflection


def _write_strength(sheet: Sheet, given: Given, force: Var) -> None:
    wire, index = sheet["wire_diameter"], sheet["index"]
    factor = sheet.step(
        "curvature_factor", "K", curvature_factor(index), "", "Коефіцієнт кривини витка"
    )
    formula = coil_stress(factor, force, sheet["mean_diameter"], wire)
    stress = sheet.step("stress", "tau", formula, "МПа", "Найбільше напруження кручення в дроті")
    limit = given.allowable_stress or _write_allowable(sheet, wire)
    sheet.check("strength", stress <= limit, given.condition("міцності"), "Потрібен товщий дріт.")


def _write_allowable(sheet: Sheet, wire: Var) -> Var:
    text = "Допустиме напруження кручення"
    strength = wire_strength(wire.to("мм"))
    if strength is None:
        sheet.unverified("допустиме напруження загартованої пружинної сталі")
        basis = "для загартованої пружинної сталі з двократним запасом за текучістю"
        return sheet.choose("allowable_stress", "[tau]", HARDENED_STRESS, "МПа", text, basis)
    sheet.unverified("границя міцності пружинного дроту")
    sheet.unverified("частки границі міцності, взяті за допустимі напруження пружини стиску")
    limit = sheet.constant(
        "wire_strength",
        "sigma_в",
        strength,
        "МПа",
        "Границя міцності дроту цього діаметра",
        SPRING_WIRE,
    )
    lead = f"{text} беремо як 0,32 границі міцності, щоб пружина з часом не осідала"
    return sheet.step("allowable_stress", "[tau]", STRESS_SHARE * limit, "МПа", text, lead)
