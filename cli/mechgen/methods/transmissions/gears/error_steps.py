"""The write-up of a train's kinematic error and lost motion, worst-case and probabilistic."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechgen.catalog.gear_tolerances import (
    GOST_9178,
    GOST_21098,
    UNVERIFIED_TOLERANCES,
    PairTolerances,
    pair_tolerances,
    phase_factors,
)
from mechgen.content.text import Text
from mechgen.formula import Expr, Var, cos, product
from mechgen.methods.transmissions.gears import errors
from mechgen.methods.transmissions.gears.error_totals import TrainError, write_totals
from mechgen.methods.transmissions.gears.inputs import GearInputs, ToleranceInputs
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.methods.transmissions.train import Mesh
from mechgen.sheet import Sheet, Table, say

__all__ = ["TrainError", "check_accuracy", "write_errors", "write_play", "write_precision"]

# The name of each result, its symbol, and its words.
_ANGLES = (
    ("min_error", "Delta_к{}.min", "Найменша кінематична похибка"),
    ("max_error", "Delta_к{}.max", "Найбільша кінематична похибка"),
    ("min_play", "Delta_м{}.min", "Найменший мертвий хід"),
    ("max_play", "Delta_м{}.max", "Найбільший мертвий хід"),
)


def write_errors(
    sheet: Sheet, given: GearInputs, gears: Gears, first: int = 1, limit: float = math.inf
) -> TrainError | None:
    """Of the pairs from number `first` on, at the cheapest precision that keeps the probable
    error within `limit` radians, or else at the finest. None for wheels that no table has."""
    *cheaper, finest = errors.precisions(given)
    why = say(" (за завданням)") if given.grade and given.fit else ()
    for grade, fit in cheaper:
        if math.isinf(limit):
            return _write_at(sheet, given, gears, first, (grade, fit), why)
        found = _write_at(sheet.draft(), given, gears, first, (grade, fit))
        if found is None or found.probable.value <= limit:
            return _write_at(sheet, given, gears, first, (grade, fit), why)
        why = say(
            ": за дешевших ступеня {grade} і спряження {fit} похибка передачі була б завеликою "
            "({error:value})",
            grade=grade,
            fit=fit,
            error=found.probable,
        )
    return _write_at(sheet, given, gears, first, finest, why)


def check_accuracy(sheet: Sheet, error: Var | None, accuracy: Var | None) -> None:
    """An error that could not be found meets no requirement."""
    if accuracy and error:
        advice = "Потрібні точніші колеса або більше вихідне колесо."
        sheet.check("accuracy", error <= accuracy, "Умова точності", advice)
    elif accuracy:
        text = "Умова точності, бо для таких коліс немає допусків"
        sheet.verify("accuracy", False, text, "Потрібні модулі до 1 мм і колеса до 200 мм.")


def write_precision(sheet: Sheet, precision: tuple[int, str], why: Text = ()) -> None:
    """`why` ends the sentence."""
    grade, fit = precision
    sheet.unverified(UNVERIFIED_TOLERANCES)
    sheet.publish("grade", str(grade), "Ступінь точності", choice=True)
    sheet.publish("fit", fit, "Вид спряження", choice=True)
    sheet.text(
        "Призначаємо {usual}ступінь точності {grade} і вид спряження {fit} за ГОСТ 9178 "
        "{source}{why}.",
        why=why,
        usual="звичайні для приладів " if precision == errors.USUAL_PRECISION and not why else "",
        grade=grade,
        fit=fit,
        source=GOST_9178,
    )


def _write_at(
    sheet: Sheet,
    given: GearInputs,
    gears: Gears,
    first: int,
    precision: tuple[int, str],
    why: Text = (),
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
    write_precision(sheet, precision, why)
    sheet.unverified("коефіцієнти фазової компенсації та ризику")
    shown = f"; докладно покажемо пару {meshes[-1].name}, бо її похибка потрапляє на вихід повністю"
    sheet.text(
        "Похибки обчислюємо за ГОСТ 21098 {source}{shown}.",
        source=GOST_21098,
        shown=shown if len(meshes) > 1 else "",
    )
    limits = []
    for k, (mesh, table) in enumerate(zip(meshes, tables, strict=True), first):
        scope = sheet.scope(f"pair{k}")
        arm = [mesh.driven.module, mesh.driven.teeth, *gears.ratios.pairs[k:]]
        with sheet.hidden(mesh is not meshes[-1]):
            arcs = (
                *_write_error(scope, given, mesh, table, precision[0]),
                *write_play(scope, given, mesh, table, profile_angle(sheet)),
            )
            limits.append(_write_angles(scope, arcs, mesh, arm))
    if not sheet.record.draft:
        _show_limits(sheet, meshes, limits)
    return write_totals(sheet, given, limits)


def _show_limits(sheet: Sheet, meshes: Sequence[Mesh], limits: list[list[Var]]) -> None:
    if not limits[1:]:
        least, _, *play = limits[0]
        sheet.state(
            "Так само знаходимо найменшу кінематичну похибку {least} і межі мертвого ходу {play}.",
            least=least,
            play=play,
        )
        return
    ends = ["найменша", "найбільша"], ["найменший", "найбільший"]
    head = ["Пара", {"Кінематична похибка, ′": ends[0]}, {"Мертвий хід, ′": ends[1]}]
    rows = [(mesh.name, *row) for mesh, row in zip(meshes, limits, strict=True)]
    table = Table.of("Похибки пар, зведені до вихідного вала", head, rows)
    sheet.show(
        "Так само знайдено решту меж; похибку кожної попередньої пари ще ділимо на передатне "
        "відношення наступних (таблиця {ref}).",
        replace(table, introduces=tuple(var for row in limits for var in row)),
    )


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
    sheet.state("Допуски на кінематичну похибку коліс: {both}.", both=[first, second])
    if given.mounting_error.assumed:
        sheet.unverified("похибка монтажу коліс (оцінка)")
    factors = phase_factors(int(mesh.driver.teeth), int(mesh.driven.teeth))
    text = "Коефіцієнт фазової компенсації"
    most = sheet.constant(
        "phase_factor", "K_ф", factors[0], "", text, GOST_21098, "за передатним числом пари"
    )
    least = sheet.constant(
        "least_phase_factor", "K_s", factors[1], "", f"{text} для нижньої межі", GOST_21098
    )
    formula = errors.largest_error(most, first, second, given.mounting_error)
    high = sheet.step("max_error", "F'_i.max", formula, "мкм", "Найбільша кінематична похибка пари")
    formula = errors.least_error(grade, least, first, second)
    text = "Найменша кінематична похибка пари"
    lead = say(
        "{text} (числовий множник — для {grade}-го ступеня точності {s})",
        text=text,
        grade=grade,
        s=GOST_21098,
    )
    low = sheet.step("min_error", "F'_i.min", formula, "мкм", text, lead)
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
    if given.bearing_play.assumed:
        sheet.unverified("радіальний зазор в опорах коліс (оцінка)")
    formula = errors.largest_play(shifts, first, second, centre, given.bearing_play)
    text = "Найбільший мертвий хід пари"
    lead = say("{text} {source}", text=text, source=GOST_21098)
    return low, sheet.step("max_play", "j_max", formula, "мкм", text, lead)


def _write_angles(sheet: Sheet, arcs: Sequence[Var], mesh: Mesh, arm: Sequence[Var]) -> list[Var]:
    """On the output: the least and the largest kinematic error, and then the lost motion's."""
    angles = []
    for arc, (name, symbol, text) in zip(arcs, _ANGLES, strict=True):
        lead = "Поділивши дугу на ділильний радіус колеса, одержуємо кутову похибку вихідного вала"
        with sheet.hidden(name != "max_error"):
            formula, text = 2 * arc / product(list[Expr](arm)), f"{text} пари {mesh.name}"
            angles.append(
                sheet.step(f"{name}_angle", symbol.format(mesh.index), formula, "′", text, lead)
            )
    return angles
