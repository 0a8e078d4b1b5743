"""Machines that carry a piece from one position to the next: rotors and lines."""

import math
from collections.abc import Sequence
from functools import partial

from mechgen.formula import PI, Expr, Var, largest, total
from mechgen.formula.tree import Number
from mechgen.methods.choices import choose_count
from mechgen.methods.productivity.cycle_figures import (
    MANUAL,
    MOVE,
    WAIT,
    WORK,
    Bar,
    cyclogram,
    line_scheme,
    rotor_scheme,
)
from mechgen.methods.productivity.machine import (
    MOST_POSITIONS,
    Machine,
    Operation,
    listed_operations,
    title_of,
    write_cycle,
    write_longest,
    write_operations,
    write_required_cycle,
)
from mechgen.sheet import BadValueError, Figure, NoDesignError, Sheet
from mechgen.units import DEGREE

LOADING, UNLOADING = "завантаження", "вивантаження"
FULL_TURN = Number(math.tau, DEGREE)


def indexing_rotor(sheet: Sheet, given: Machine) -> None:
    process, turn = given.needed("process_time"), given.needed("index_time")
    stops = [(LOADING, given.load_time), ("упорскування", given.injection_time)]
    before = [(name, time) for name, time in stops if time is not None and time.value]
    after = [(UNLOADING, given.unload_time)] if given.unload_time.value else []
    times = [time for _, time in before + after]
    if not times:
        raise BadValueError("для kind: indexing_rotor задайте час завантаження.", "load_time")
    text = "Кількість позицій, зайнятих короткими переходами"
    reason = "по одній на кожен перехід"
    fixed = sheet.constant("fixed_positions", "N_к", len(times), "", text, reason=reason)
    positions = given.positions
    if positions is None:
        dwell = sheet.step("dwell_time", "t_зуп", largest(*times), "с", "Час зупинки ротора")
        formula = process / (turn + dwell) + fixed
        least = sheet.step("min_positions", "N_min", formula, "", "Потрібна кількість позицій")
        positions = _choose_positions(sheet, "positions", "N", least, "Кількість позицій ротора")
    elif int(positions) <= len(times):
        message = f"потрібно більше позицій, ніж займають короткі переходи ({len(times)})."
        raise BadValueError(message, "positions")
    else:
        formula = largest(*times, process / (positions - fixed) - turn)
        lead = "За зупинку мають завершитися короткі переходи, а за оберт — обробка. Час зупинки"
        dwell = sheet.step("dwell_time", "t_зуп", formula, "с", "Час зупинки ротора", lead)
    cycle = write_cycle(sheet, turn + dwell)
    sheet.step(
        "index_angle", "Delta phi", FULL_TURN / positions, "°", "Кут повороту ротора за цикл"
    )
    sheet.step("transit_time", "T_об", positions * cycle, "с", "Час одного оберту ротора")
    groups = [(name, 1) for name, _ in before] + [("обробка", int(positions) - len(times))]
    _show_rotor(sheet, int(positions), groups + [(name, 1) for name, _ in after])


def _choose_positions(sheet: Sheet, name: str, symbol: str, least: Var, text: str) -> Var:
    if least.value > MOST_POSITIONS:
        raise NoDesignError(f"Ротор повинен мати понад {MOST_POSITIONS} позицій.")
    return choose_count(sheet, name, symbol, least, text)


def _show_rotor(sheet: Sheet, positions: int, groups: list[tuple[str, int]]) -> None:
    sheet.show(
        "Розподіл переходів між позиціями показано на рисунку {ref}.",
        Figure("Схема позицій ротора", partial(rotor_scheme, positions, groups)),
    )


def _width(operation: Operation) -> int:
    return int(operation.positions) if operation.positions else 1


def _write_stations(sheet: Sheet, caption: str, operations: Sequence[Operation]) -> list[Expr]:
    """The time that each operation needs of one position."""
    widths = [operation.positions or 1 for operation in operations]
    write_operations(sheet, caption, operations, {"Кількість позицій $N_i$": widths})
    return [item.time / item.positions if item.positions else item.time for item in operations]


def continuous_rotor(sheet: Sheet, given: Machine) -> None:
    operations = listed_operations(given, "parallel")
    times = _write_stations(sheet, "Переходи обробки", operations)
    groups = [(LOADING, 1)] if given.load_time.value else []
    groups += [(title_of(item, n), _width(item)) for n, item in enumerate(operations, 1)]
    groups += [(UNLOADING, 1)] if given.unload_time.value else []
    used = sum(size for _, size in groups)
    basis = "— стільки, скільки займають усі переходи"
    basis += " разом із заміною виробу" if given.manual_times() else ""
    positions = given.positions or sheet.choose(
        "positions", "N", used, "", "Кількість позицій ротора", basis
    )
    if int(positions) < used:
        raise BadValueError(
            f"позицій має бути не менше, ніж займають переходи ({used}).", "positions"
        )
    times = [*given.manual_times(), *times]
    cycle = write_longest(sheet, "cycle_time", "T_р", times, "Час робочого циклу")
    sheet.step("rotor_speed", "n", 1 / (positions * cycle), "об/хв", "Частота обертання ротора")
    free = int(positions) - used
    _show_rotor(sheet, int(positions), groups + ([("без обробки", free)] if free else []))


def transfer_line(sheet: Sheet, given: Machine) -> None:
    operations, move = listed_operations(given, "parallel"), given.needed("index_time")
    times = _write_stations(sheet, "Операції агрегату", operations)
    manual: list[Expr] = [*given.manual_times()]
    if manual:
        sheet.text("Завантаження й вивантаження виконують по черзі на одній позиції.")
        times.insert(0, total(manual))
    dwell = write_longest(sheet, "dwell_time", "t_зуп", times, "Час зупинки транспортера")
    cycle = write_cycle(sheet, dwell + move)
    used = sum(map(_width, operations)) + bool(manual)
    reason = "за таблицею операцій" + (" з однією позицією для заміни виробу" if manual else "")
    text = "Загальна кількість позицій"
    positions = sheet.constant("positions", "N", used, "", text, reason=reason)
    sheet.step("transit_time", "T_пер", positions * cycle, "с", "Час перебування виробу в агрегаті")
    handling = given.load_time.value + given.unload_time.value
    rows = [("заміна виробу", MANUAL, handling)] if manual else []
    rows += [
        (f"{n} {title_of(item, n)}", WORK, item.time.value / _width(item))
        for n, item in enumerate(operations, 1)
    ]
    bars = [
        bar
        for row, activity, length in rows
        for bar in (
            Bar(row, activity, 0, length),
            Bar(row, WAIT, length, dwell.value - length),
            Bar(row, MOVE, dwell.value, move.value),
        )
    ]
    sheet.show(
        "Темп задає позиція, на якій немає очікування (рисунок {ref}): цикл скоротиться, лише "
        "якщо пришвидшити роботу на ній.",
        Figure("Циклограма агрегату", partial(cyclogram, bars)),
    )


def rotary_line(sheet: Sheet, given: Machine) -> None:
    operations, idle = listed_operations(given, "parallel"), given.idle_positions
    write_operations(sheet, "Операції робочих роторів", operations, {})
    nests = _write_nests(sheet, given, operations)
    times = [item.time / (n - idle) for item, n in zip(operations, nests, strict=True)]
    cycle = write_longest(sheet, "cycle_time", "T_р", times, "Час робочого циклу")
    rows = []
    for number, count in enumerate(nests, 1):
        with sheet.hidden(number > 1):
            speed = sheet.step(
                f"rotor_speed_{number}",
                f"omega_{number}",
                2 * PI / (count * cycle),
                "рад/с",
                f"Кутова швидкість ротора {number}",
                "За один цикл кожен ротор повертається на одне гніздо. Для першого ротора",
            )
        rows.append((number, count, speed, speed.to("об/хв")))
    sheet.table(
        "Параметри всіх роторів наведено в таблиці {ref}.",
        "Робочі ротори лінії",
        ("Ротор", "Кількість гнізд", "Кутова швидкість, рад/с", "Частота обертання, об/хв"),
        rows,
    )
    sheet.show(
        "Схему лінії показано на рисунку {ref}: робочі ротори пронумеровано, транспортні "
        "позначено сірим.",
        Figure("Схема роторної лінії", partial(line_scheme, [int(count) for count in nests])),
    )


def _write_nests(sheet: Sheet, given: Machine, operations: Sequence[Operation]) -> list[Var]:
    """Each rotor's nests: as given, or enough for the required pace."""
    nests, chosen, idle = [], 0, given.idle_positions
    for number, operation in enumerate(operations, 1):
        name, count = f"positions_{number}", operation.positions
        if count is None:
            if not chosen:
                write_required_cycle(sheet, given, "кількість гнізд positions кожного ротора")
            with sheet.hidden(chosen > 0):
                formula = operation.time / sheet["required_cycle"] + idle
                text = f"Потрібна кількість гнізд ротора {number}"
                least = sheet.step(f"min_{name}", f"N_{number}min", formula, "", text)
                count = _choose_positions(sheet, name, f"N_{number}", least, "Кількість гнізд")
            chosen += 1
        elif int(count) <= int(idle):
            message = f"ротор {number} повинен мати більше гнізд, ніж idle_positions ({int(idle)})."
            raise BadValueError(message, "operations")
        sheet.publish(name, count)
        nests.append(count)
    lead = "Так само добираємо решту. " if chosen > 1 else ""
    sheet.state(lead + "Кількість гнізд у роторах: {nests}.", nests=nests)
    return nests
