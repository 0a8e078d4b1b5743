"""The write-up of a train's kinematic error and lost motion, worst-case and probabilistic."""

import math
from collections.abc import Sequence

from mechgen.catalog.gear_tolerances import (
    GOST_9178,
    GOST_21098,
    UNVERIFIED_TOLERANCES,
    PairTolerances,
    pair_tolerances,
    phase_factors,
)
from mechgen.formula import Expr, Var, cos, evaluate, product, smallest, sqrt, total
from mechgen.methods.transmissions.gears import errors
from mechgen.methods.transmissions.gears.inputs import GearInputs, ToleranceInputs
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.methods.transmissions.train import Mesh
from mechgen.sheet import Sheet, say
from mechgen.values import value_class


@value_class
class TrainError:
    """A train's angular error.

    At the last shaft: the worst case, the probable error, and its part with no lost motion.
    """

    worst: Var
    probable: Var
    one_way: Var


def write_errors(
    sheet: Sheet, given: GearInputs, gears: Gears, first: int = 1, limit: float = math.inf
) -> TrainError | None:
    """Of the pairs from number `first` on, at the cheapest precision that keeps the probable
    error within `limit` radians, or else at the finest. None for wheels that no table has."""
    *cheaper, finest = errors.precisions(given)
    for precision in cheaper:
        if math.isinf(limit):
            return _write_at(sheet, given, gears, first, precision)
        found = _write_at(sheet.draft(), given, gears, first, precision)
        if found is None or found.probable.value <= limit:
            return _write_at(sheet, given, gears, first, precision)
    return _write_at(sheet, given, gears, first, finest)


def check_accuracy(sheet: Sheet, error: Var | None, accuracy: Var | None) -> None:
    """An error that could not be found meets no requirement."""
    if accuracy and error:
        advice = "Потрібні точніші колеса або більше вихідне колесо."
        sheet.check("accuracy", error <= accuracy, "Умова точності", advice)
    elif accuracy:
        text = "Умова точності, бо для таких коліс немає допусків"
        sheet.verify("accuracy", False, text, "Потрібні модулі до 1 мм і колеса до 200 мм.")


def write_precision(sheet: Sheet, precision: tuple[int, str]) -> None:
    grade, fit = precision
    sheet.unverified(UNVERIFIED_TOLERANCES)
    sheet.publish("grade", str(grade), "Ступінь точності", choice=True)
    sheet.publish("fit", fit, "Вид спряження", choice=True)
    sheet.text(
        "Призначаємо {usual}ступінь точності {grade} і вид спряження {fit} за ГОСТ 9178 {source}.",
        usual="звичайні для приладів " if precision == errors.USUAL_PRECISION else "",
        grade=grade,
        fit=fit,
        source=GOST_9178,
    )


def _write_at(
    sheet: Sheet, given: GearInputs, gears: Gears, first: int, precision: tuple[int, str]
) -> TrainError | None:
    meshes = gears.train.meshes[first - 1 :]
    pairs = gears.gearing.pairs[first - 1 :]
    tables = list(filter(None, (pair_tolerances(p.module, p.z1, p.z2, *precision) for p in pairs)))
    if len(tables) < len(pairs):
        sheet.warn(
            "Похибку передачі не оцінено: таблиця допусків охоплює лише модулі від 0,1 мм до 1 мм "
            "(не включно) і колеса діаметром до 200 мм."
        )
        return None
    write_precision(sheet, precision)
    sheet.unverified("коефіцієнти фазової компенсації та ризику")
    shown = f"; докладно покажемо пару {meshes[-1].name}, бо її похибка потрапляє на вихід повністю"
    sheet.text(
        "Похибки обчислюємо за ГОСТ 21098 {source}{shown}.",
        source=GOST_21098,
        shown=shown if len(meshes) > 1 else "",
    )
    rows, limits = [], []
    for k, (mesh, table) in enumerate(zip(meshes, tables, strict=True), first):
        scope = sheet.scope(f"pair{k}")
        with sheet.hidden(mesh is not meshes[-1]):
            arcs = (
                *_write_error(scope, given, mesh, table, precision[0]),
                *write_play(scope, given, mesh, table, profile_angle(sheet)),
            )
        arm = [gears.circles[mesh.driven.number].pitch, *gears.ratios.pairs[k:]]
        names = ("min_error", "max_error", "min_play", "max_play")
        limits.append(
            [_write_angle(scope, *one, mesh, arm) for one in zip(names, arcs, strict=True)]
        )
        rows.append((mesh.name, arcs[1], arcs[3], *limits[-1]))
    head = ("$F_max$, мкм", "$j_max$, мкм", "$delta_min$", "$delta_max$", "$psi_min$", "$psi_max$")
    sheet.table(
        "Дуга на ділильному колі, поділена на радіус веденого колеса й на передатне відношення "
        "наступних пар, дає кут на вихідному валу. Межі кінематичної похибки $delta$ і мертвого "
        "ходу $psi$ кожної пари в кутових хвилинах наведено в таблиці {ref}.",
        "Похибки пар, зведені до вихідного вала",
        ["Пара", *(say(cell if "мкм" in cell else f"{cell}, ′") for cell in head)],
        rows,
    )
    return _write_totals(sheet, given, limits)


def _write_error(
    sheet: Sheet, given: GearInputs, mesh: Mesh, table: PairTolerances, grade: int
) -> tuple[Var, Var]:
    """The pair's least and largest kinematic error."""
    first, second = (
        sheet.constant(
            f"tolerance{n}", f"F'_i{n}", value, "мкм", f"Допуск на кінематичну похибку колеса {n}"
        )
        for n, value in zip((mesh.driver.number, mesh.driven.number), table.kinematic, strict=True)
    )
    factors = phase_factors(int(mesh.driver.teeth), int(mesh.driven.teeth))
    text = "Коефіцієнт фазової компенсації"
    most = sheet.constant(
        "phase_factor", "K_ф", factors[0], "", text, GOST_21098, "за передатним числом пари"
    )
    least = sheet.constant(
        "least_phase_factor", "K_s", factors[1], "", f"{text} для нижньої межі", GOST_21098
    )
    formula = errors.largest_error(most, first, second, given.mounting_error)
    high = sheet.step("max_error", "F_max", formula, "мкм", "Найбільша кінематична похибка пари")
    formula = errors.least_error(grade, least, first, second)
    text = "Найменша кінематична похибка пари"
    lead = say(
        "{text} (числовий множник — для {grade}-го ступеня точності {s})",
        text=text,
        grade=grade,
        s=GOST_21098,
    )
    low = sheet.step("min_error", "F_min", formula, "мкм", text, lead)
    return low, high


def write_play(
    sheet: Sheet,
    given: ToleranceInputs,
    mesh: Mesh,
    table: PairTolerances,
    alpha: Var,
    *,
    both: bool = True,
) -> tuple[Var, Var]:
    """The pair's least and largest lost motion; the least is printed only for `both`."""
    gap = sheet.constant(
        "least_backlash", "j_n", table.least_backlash, "мкм", "Гарантований бічний зазор"
    )
    centre = sheet.constant(
        "centre_tolerance", "f_a", table.centre_distance, "мкм", "Відхилення міжосьової відстані"
    )
    first, second = (
        sheet.constant(
            f"shift_tolerance{n}", f"T_H{n}", value, "мкм", f"Допуск на зміщення контуру колеса {n}"
        )
        for n, value in zip((mesh.driver.number, mesh.driven.number), table.shift, strict=True)
    )
    sheet.state(
        "За таблицями допусків гарантований бічний зазор {gap}, відхилення міжосьової відстані "
        "{centre}, допуски на зміщення вихідних контурів коліс {shifts}.",
        gap=gap,
        centre=centre,
        shifts=[first, second],
    )
    with sheet.hidden(not both):
        low = sheet.step("min_play", "j_min", gap / cos(alpha), "мкм", "Найменший мертвий хід пари")
    shifts: Expr
    if given.least_shift:
        shifts = 2 * given.least_shift
    else:
        shifts = sheet.step(
            "shifts",
            "E_H",
            errors.least_shifts(gap, alpha, centre),
            "мкм",
            "Сумарне додаткове зміщення вихідних контурів",
            "Щоб гарантований зазор зберігався й за найменшої міжосьової відстані, вихідні "
            "контури обох коліс треба разом змістити щонайменше на величину",
        )
    formula = errors.largest_play(shifts, first, second, centre, given.bearing_play)
    text = "Найбільший мертвий хід пари"
    lead = say("{text} {source}", text=text, source=GOST_21098)
    return low, sheet.step("max_play", "j_max", formula, "мкм", text, lead)


def _write_angle(sheet: Sheet, name: str, arc: Var, mesh: Mesh, arm: Sequence[Var]) -> Var:
    letter, text = ("delta", "Кінематична похибка") if "error" in name else ("psi", "Мертвий хід")
    with sheet.hidden():
        formula = 2 * arc / product(list[Expr](arm))
        return sheet.step(
            f"{name}_angle", f"{letter}_{mesh.index}", formula, "′", f"{text} пари {mesh.name}"
        )


def _write_totals(sheet: Sheet, given: GearInputs, limits: list[list[Var]]) -> TrainError:
    kinds = (
        ("kinematic_error", "delta", "Кінематична похибка"),
        ("lost_motion", "psi", "Мертвий хід"),
    )
    worst, probable = [], []
    with sheet.hidden():
        for k, (name, letter, text) in enumerate(kinds):
            formula = total(list[Expr](row[2 * k + 1] for row in limits))
            worst.append(sheet.step(name, f"{letter}_Sigma", formula, "′", f"{text} передачі"))
    most = sheet.step(
        "total_error",
        "Delta_max",
        worst[0] + worst[1],
        "′",
        "Похибка за методом максимуму-мінімуму",
        "За методом максимуму-мінімуму додаємо верхні межі всіх пар. Найбільша похибка",
    )
    sheet.text(
        "Найгірші відхилення рідко трапляються водночас. Імовірнісний метод додає середини "
        "полів розсіювання, а їхні ширини — квадратично; ризик вийти за таку оцінку {p}.",
        p=given.risk,
    )
    for k, ((name, letter, text), t) in enumerate(
        zip(kinds, errors.risk_factors(given), strict=True)
    ):
        ends = [row[2 * k : 2 * k + 2] for row in limits]
        with sheet.hidden():
            formula = total(low + high for low, high in ends) / 2
            middle = sheet.step(f"{name}_middle", f"E_{letter}", formula, "′", "Сума середин полів")
            formula = sqrt(total((high - low) ** 2 for low, high in ends))
            spread = sheet.step(
                f"{name}_spread", f"V_{letter}", formula, "′", "Квадратична сума ширин полів"
            )
        factor = sheet.constant(
            f"{name}_factor",
            f"t_{letter}",
            t,
            "",
            "Коефіцієнт ризику",
            GOST_21098,
            "за таблицею",
        )
        formula = middle + factor * spread
        if evaluate(formula) > worst[k].value:
            formula = smallest(formula, worst[k])
        text = f"{text} за імовірнісним методом"
        probable.append(sheet.step(f"probable_{name}", f"{letter}_р", formula, "′", text))
    formula = probable[0] + probable[1]
    whole = sheet.step("probable_error", "Delta", formula, "′", "Похибка вихідного вала")
    return TrainError(most, whole, probable[0])
