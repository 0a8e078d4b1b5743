"""Runout, coaxiality and tilt of an axis from readings taken over one turn, and the verdict."""

import math
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Paragraph
from mechgen.figures.runout import polar_plot, unrolled_plot
from mechgen.formula import Expr, Var, atan, cos, equal, sin, sqrt, symbol
from mechgen.methods.measuring.runout_readings import Channel, Readings, Turn, read_turn
from mechgen.sheet import (
    BadValueError,
    Figure,
    Range,
    Sheet,
    Text,
    method,
    not_checked,
    quantity,
    say,
)
from mechgen.sources import Source

ISO_14253 = Source(
    designation="ISO 14253-1:2017",
    title="Geometrical product specifications (GPS) — Inspection by measurement of workpieces and "
    "measuring equipment — Part 1: Decision rules for verifying conformity or nonconformity with "
    "specifications",
)
MOST_TABLE_POSITIONS = 24
# Micrometres below this are the noise of arithmetic.
NOISE = 1e-9


class Given(Readings):
    base: Var | None = quantity("L", "мм", "База кутового каналу", default=None, usual=(1, 5000))
    tolerance: Var | None = quantity(
        "[Delta_с]",
        "мкм",
        "Допуск співвісності в радіусному вираженні",
        default=None,
        example="50 мкм",
    )
    runout_tolerance: Var | None = quantity(
        "[T_r]", "мкм", "Допуск радіального биття", default=None, usual=(0.1, 1e4)
    )
    angular_tolerance: Var | None = quantity("[phi]", "′", "Допустимий перекіс осі", default=None)
    error: Var | None = quantity(
        "Delta_в",
        "мкм",
        "Границя похибки вимірювання",
        least=0,
        default=None,
        example="2 мкм",
        usual=(0.01, 1e3),
    )
    allowable_scatter: Var | None = quantity(
        "[R]", "мкм", "Допустимий розмах повторних зчитувань", default=None, usual=(0.01, 1e3)
    )


@method(
    "Обробка результатів вимірювання биття",
    Given,
    keywords=("радіальне биття", "співвісність"),
    main=("total_runout", "coaxiality", "eccentricity", "tilt", "verdict"),
    valid=(
        Range(
            "positions",
            least=8,
            why="найбільше відхилення може лежати між положеннями, і биття буде помітно занижено",
        ),
        Range(
            "total_runout",
            most="5 мм",
            why="середнє коло описує профіль, лише поки биття мале порівняно з радіусом деталі",
        ),
        Range(
            "tilt",
            most="5 °",
            why="за такого перекосу лінійний і кутовий канали вже не є незалежними",
        ),
    ),
)
def runout(sheet: Sheet, given: Given) -> None:
    turn = read_turn(given)
    _refuse_unused(given, turn)
    _write_readings(sheet, given, turn)
    high, low = _extremes(sheet, turn.linear, "reading", "лінійне відхилення")
    total = sheet.step("total_runout", "T_r", high - low, "мкм", "Радіальне биття")
    coaxiality = sheet.step(
        "coaxiality",
        "Delta_с",
        total / 2,
        "мкм",
        "Відхилення від співвісності",
        "Відхилення від співвісності в радіусному вираженні оцінюємо половиною биття. Ця оцінка "
        "містить і відхилення форми, тому судити за нею про придатність безпечно",
    )
    _write_circle(sheet, turn)
    if turn.angular and given.base:
        high, low = _extremes(sheet, turn.angular, "angular_reading", "відхилення кутового каналу")
        sheet.step(
            "tilt",
            "phi",
            atan((high - low) / (2 * given.base)),
            "′",
            "Перекіс осі",
            "За оберт вісь нахиляється в обидва боки, тому кутову складову — перекіс осі — "
            "визначає половина розмаху",
        )
    verdict = _write_verdict(sheet, given)
    sheet.conclude(
        "За обробленими показами радіальне биття становить {t:value.3}, відхилення від "
        "співвісності — {c:value.3}{tilt}{verdict}.",
        t=total,
        c=coaxiality,
        tilt=say(", перекіс осі — {a:value.3}", a=sheet["tilt"]) if turn.angular else "",
        verdict=f"; деталь {verdict}" if verdict else "",
    )


def _refuse_unused(given: Given, turn: Turn) -> None:
    if turn.angular and not given.base:
        raise BadValueError("щоб визначити перекіс осі, задайте базу кутового каналу.", "base")
    for name in ("base", "angular_tolerance"):
        if name in given.typed and not turn.angular:
            raise BadValueError("немає показів кутового каналу.", name)
    if given.error and not (given.tolerance or given.runout_tolerance or given.angular_tolerance):
        raise BadValueError("похибку враховують у висновку, тож задайте й допуск.", "error")
    if given.allowable_scatter and max(map(len, turn.linear.groups)) == 1:
        raise BadValueError("серед показів немає повторних зчитувань.", "allowable_scatter")


def _heading(channel: Channel) -> Text:
    return say("{x:symbol}, мкм", x=symbol(channel.letter))


def _write_readings(sheet: Sheet, given: Given, turn: Turn) -> None:
    channels = [turn.linear, *filter(None, [turn.angular])]
    count = sheet.constant("positions", "N", len(turn.angles), "", "Кількість положень")
    repeated = max(map(len, turn.linear.groups)) > 1
    said = say(
        "Покази знято за один оберт{even}; кількість положень {n}.{mean}",
        n=count,
        even=" через рівні кути" if turn.even else "",
        mean=" Повторні зчитування в кожному положенні усереднено." if repeated else "",
    )
    sheet.add(Paragraph(said, (count,)))
    _write_calibration(sheet, channels)
    columns = [(_heading(channel), channel.micrometres()) for channel in channels]
    _write_table(sheet, turn, columns)
    figure = Figure(
        "Відхилення за один оберт",
        partial(unrolled_plot, turn.angles, columns, say("Кут повороту $theta$, °")),
    )
    sheet.show("Залежність відхилень від кута повороту показано на рисунку {ref}.", figure)
    if repeated:
        widest = max(channel.scatter() for channel in channels)
        scatter = sheet.computed("scatter", "R", widest, "мкм", "Розмах повторних зчитувань")
        sheet.text("Найбільший розмах зчитувань в одному положенні {r}.", r=scatter)
        if given.allowable_scatter:
            advice = "Треба перевірити встановлення деталі й нуль та повторити вимірювання."
            condition = scatter <= given.allowable_scatter
            sheet.check("repeatability", condition, "Умова збіжності показів", advice)


def _write_calibration(sheet: Sheet, channels: list[Channel]) -> None:
    named = zip(channels, ("лінійного", "кутового"), strict=False)
    signals = [(channel, name) for channel, name in named if channel.gain or channel.zero]
    for channel, name in signals[:1]:
        signal = symbol(f"U_{channel.letter}", f"Показ {name} каналу")
        sheet.equation(
            equal(symbol(channel.letter, "Переміщення"), channel.calibrated(signal)),
            f"Покази {name} каналу переводимо в переміщення за градуювальною залежністю",
        )
    if signals[1:]:
        sheet.text("Переміщення $y$ за показами кутового каналу знаходимо так само.")


def _write_table(sheet: Sheet, turn: Turn, columns: list[tuple[Text, list[float]]]) -> None:
    """In two halves side by side; a long series is thinned."""
    stride = math.ceil(len(turn.angles) / MOST_TABLE_POSITIONS)
    rows: list[list[object]] = [
        [round(math.degrees(turn.angles[n]), 1), *(round(values[n], 6) for _, values in columns)]
        for n in range(0, len(turn.angles), stride)
    ]
    head = [say("$theta$, °"), *(heading for heading, _ in columns)]
    half = math.ceil(len(rows) / 2)
    rows.append([None] * len(head))
    sheet.table(
        "Відхилення залежно від кута повороту $theta$ наведено в таблиці {ref}"
        + (" вибірково; у розрахунку взято всі положення." if stride > 1 else "."),
        "Відхилення за кутом повороту",
        head * 2,
        [rows[n] + rows[n + half] for n in range(half)],
    )


def _extremes(sheet: Sheet, channel: Channel, name: str, what: str) -> tuple[Var, Var]:
    values, found = channel.micrometres(), []
    for end, word, value in (("max", "Найбільше", max(values)), ("min", "Найменше", min(values))):
        formula = channel.extreme(values.index(value), end)
        letter, text = f"{channel.letter}_{end}", f"{word} {what}"
        if isinstance(formula, Var):
            var = replace(formula.shown_in("мкм"), symbol=letter, text=text)
            sheet.publish(f"{end}_{name}", var)
        else:
            var = sheet.step(f"{end}_{name}", letter, formula, "мкм", text)
        found.append(var)
    return found[0], found[1]


def _write_circle(sheet: Sheet, turn: Turn) -> None:
    """The least-squares circle: its offset is the eccentricity, and the rest is form error."""
    import numpy as np

    angles, values = np.array(turn.angles), np.array(turn.linear.micrometres())
    terms = np.column_stack([np.ones_like(angles), np.cos(angles), np.sin(angles)])
    solution = np.linalg.lstsq(terms, values, rcond=None)[0]
    mean, along, across = (float(x) if abs(x) > NOISE else 0.0 for x in solution)
    theta, level = symbol("theta", "Кут повороту"), symbol("x_0", "Середнє відхилення")
    a, b = symbol("a", "Зміщення центра в напрямку 0°"), symbol("b", "Зміщення в напрямку 90°")
    sheet.equation(
        equal(symbol("x", "Переміщення"), level + a * cos(theta) + b * sin(theta)),
        "Биття спричиняють і зміщення осі, і відхилення форми. Щоб їх розділити, методом "
        "найменших квадратів проводимо середнє коло",
    )
    level = sheet.computed("mean_reading", "x_0", mean, "мкм", "Середнє відхилення")
    a = sheet.computed("offset_x", "a", along, "мкм", a.text)
    b = sheet.computed("offset_y", "b", across, "мкм", b.text)
    sheet.state("За всіма показами одержано: {x}; {a}; {b}.", x=level, a=a, b=b)
    sheet.step("eccentricity", "e", sqrt(a**2 + b**2), "мкм", "Ексцентриситет середнього кола")
    spread = float(np.ptp(values - terms @ solution))
    form = sheet.computed(
        "roundness", "Delta_ф", spread if spread > NOISE else 0, "мкм", "Відхилення від круглості"
    )
    if along or across:
        towards = round(math.degrees(math.atan2(across, along)), 9) % 360
        phase = sheet.computed("phase", "theta_e", towards, "°", "Напрямок зміщення осі")
        sheet.text("Центр зміщено в напрямку {phase}.", phase=phase)
    figure = Figure(
        "Полярна діаграма відхилень, мкм",
        partial(
            polar_plot,
            turn.angles,
            values.tolist(),
            partial(_mean_circle, mean, along, across),
            mean,
        ),
    )
    sheet.show(
        "Розмах показів відносно середнього кола (рисунок {ref}) дає відхилення від круглості "
        "{form:.3}.",
        figure,
        form=form,
    )


def _write_verdict(sheet: Sheet, given: Given) -> str:
    """A result nearer to its limit than the error proves neither conformity nor a fault."""
    limits = [
        ("coaxiality", given.tolerance, "Умова придатності за співвісністю"),
        ("total_runout", given.runout_tolerance, "Умова придатності за радіальним биттям"),
        ("tilt", given.angular_tolerance, "Умова придатності за перекосом осі"),
    ]
    if not any(limit for _, limit, _ in limits):
        return ""
    if given.error:
        sheet.text(
            "Придатність вважаємо доведеною, якщо результат разом із похибкою вимірювання "
            "не виходить за допуск {source}.",
            source=ISO_14253,
        )
    else:
        not_checked(sheet, "вплив похибки вимірювання на висновок про деталь", "її не задано")
    proven, faulty = True, False
    for name, limit, text in limits:
        if limit is None:
            continue
        value, error = sheet[name], _error_of(sheet, given, name)
        proven &= sheet.check(name, (value + error if error else value) <= limit, text).ok
        faulty |= ((value - error if error else value) > limit).ok
    repeatable = not given.allowable_scatter or (sheet["scatter"] <= given.allowable_scatter).ok
    if repeatable and (proven or faulty):
        verdict = "придатна" if proven else "непридатна"
    else:
        verdict = "потребує повторного контролю"
    sheet.publish("verdict", verdict, "Висновок про деталь")
    sheet.text("За цими показами деталь {verdict}.", verdict=verdict)
    return verdict


def _error_of(sheet: Sheet, given: Given, name: str) -> Expr | None:
    """Runout is the difference of two readings, so it takes the error of both."""
    if given.error is None:
        return None
    if name == "tilt" and given.base:
        formula = atan(given.error / given.base)
        return sheet.step("tilt_error", "Delta_phi", formula, "′", "Похибка визначення перекосу")
    return 2 * given.error if name == "total_runout" else given.error


def _mean_circle(mean: float, along: float, across: float, angle: float) -> float:
    return mean + along * math.cos(angle) + across * math.sin(angle)
