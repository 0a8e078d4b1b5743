"""Each gear pair's error along its pitch circle: lost motion and the wheels' tolerances."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.catalog.gear_tolerances import GOST_9178, GOST_21098, PairTolerances, pair_tolerances
from mechgen.designs.rudder_servo.task import Given
from mechgen.formula import Var, cos
from mechgen.methods.transmissions.gears.error_steps import write_play, write_precision
from mechgen.methods.transmissions.gears.errors import precisions
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.methods.transmissions.train import Train
from mechgen.sheet import Sheet, Table, say
from mechgen.units import format_number

_WHY_FINER = ", бо за звичайних допусків похибка позиціювання вийшла б завеликою"


def write_pair_errors(
    sheet: Sheet, given: Given, wheels: Gears, precision: tuple[int, str]
) -> list[Var] | None:
    """None if a pair is outside the table, unless the user has pinned all that it would give."""
    gears, pairs = wheels.train, wheels.gearing.pairs
    tables = list(filter(None, (pair_tolerances(p.module, p.z1, p.z2, *precision) for p in pairs)))
    if not (given.backlash and given.wheel_tolerances):
        if len(tables) < len(pairs):
            return None
        finer = precision != precisions(given)[0]
        write_precision(sheet, precision, (_WHY_FINER,) if finer else ())
    gaps = _write_gaps(sheet, given, gears, tables)
    rows = [(gap, *_tolerances(sheet, given, gears, tables, k)) for k, gap in enumerate(gaps)]
    errors = []
    for k, (mesh, (gap, first, second)) in enumerate(zip(gears.meshes, rows, strict=True), 1):
        formula = (gap / cos(profile_angle(sheet)) if given.backlash else gap) + first + second
        text = f"Похибка пари {mesh.name}"
        lead = f"{text}, виміряна вздовж ділильного кола"
        with sheet.hidden(k < len(rows)):
            errors.append(
                sheet.step(f"pair_error{k}", f"Delta_{mesh.index}", formula, "мкм", text, lead)
            )
    if len(rows) > 1 and not sheet.record.draft:
        _show_table(sheet, gears, rows, errors, [] if given.backlash else tables)
    return errors


def _write_gaps(
    sheet: Sheet, given: Given, gears: Train, tables: list[PairTolerances]
) -> list[Var]:
    """The backlash as it was pinned, or else the lost motion from the standard's tolerances."""
    if given.backlash:
        return [gap.named("j_n", "Найбільший бічний зазор") for gap in given.backlash]
    gaps, last, many = [], gears.meshes[-1], len(gears.meshes) > 1
    sheet.text(
        "Мертвий хід пари обчислюємо за ГОСТ 21098 {source}{shown}.",
        source=GOST_21098,
        shown=f"; докладно покажемо пару {last.name}" if many else "",
    )
    for k, (mesh, table) in enumerate(zip(gears.meshes, tables, strict=True), 1):
        scope = sheet.scope(f"pair{k}")
        with sheet.hidden(mesh is not last):
            most = write_play(scope, given, mesh, table, profile_angle(sheet), both=False)[1]
        gaps.append(most)
    return gaps


def _tolerances(
    sheet: Sheet, given: Given, gears: Train, tables: list[PairTolerances], k: int
) -> list[Var]:
    mesh, scope, found = gears.meshes[k], sheet.scope(f"pair{k + 1}"), []
    wheels = ("driver", mesh.driver, "ведучого"), ("driven", mesh.driven, "веденого")
    for side, (name, wheel, whose) in enumerate(wheels):
        symbol, text = f"F'_i{wheel.number}", f"Допуск на кінематичну похибку {whose} колеса"
        if given.wheel_tolerances:
            found.append(given.wheel_tolerances[k][side].named(symbol, text))
        else:
            value = tables[k].kinematic[side]
            found.append(scope.constant(f"{name}_tolerance", symbol, value, "мкм", text, GOST_9178))
    return found


def _show_table(
    sheet: Sheet,
    gears: Train,
    rows: list[tuple[Var, ...]],
    errors: list[Var],
    tables: list[PairTolerances],
) -> None:
    """With no `tables` the backlash was pinned."""
    head = ("$j_n$", "$f_a$", "$T_H$", "$j_max$") if tables else ("$j_n$",)
    cells = []
    for k, (mesh, (gap, *tolerances)) in enumerate(zip(gears.meshes, rows, strict=True)):
        own: tuple[object, ...] = ()
        if tables:
            own = tables[k].least_backlash, tables[k].centre_distance, _both(tables[k].shift)
        both = _both([one.number for one in tolerances])
        cells.append((mesh.name, *own, gap, both, errors[k]))
    table = Table.of(
        "Допуски й похибки зубчастих пар, мкм",
        ["Пара", *map(say, (*head, "$F'_i$")), "Похибка пари"],
        cells,
    )
    sheet.show(
        "{others} розраховано так само (таблиця {ref}); із двох допусків перший стосується "
        "ведучого колеса.",
        replace(table, introduces=tuple(errors)),
        others="Решту пар" if errors[2:] else "Іншу пару",
    )


def _both(tolerances: Sequence[float]) -> str:
    return "; ".join(map(format_number, tolerances))
