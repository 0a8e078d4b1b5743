"""The level of vibration velocity, and its octave bands against the hygienic limits."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mechgen.catalog.rows import rows
from mechgen.content.blocks import Check, Image
from mechgen.content.text import as_text, joined
from mechgen.figures.axis import Axis
from mechgen.figures.chart import BARS, DASHED, Curve, Look, Panel, chart
from mechgen.formula import PI, Var, lg, number, sqrt, total
from mechgen.methods.combinations import at_most_one, exactly_one, only_with
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    Table,
    listing,
    method,
    not_checked,
    option,
    quantity,
    record,
    say,
)
from mechgen.units import format_number
from mechgen.values import value_class

BANDS = (1.0, 2.0, 4.0, 8.0, 16.0, 31.5, 63.0, 125.0, 250.0, 500.0, 1e3, 2e3, 4e3, 8e3)
KINDS = {"local": "локальна", "workplace": "технологічна"}
NORMS = {
    "local": "локальної вібрації, що передається на руки",
    "workplace": "технологічної вібрації на постійних робочих місцях",
}
ADVICE = "Потрібне краще зрівноважування або віброізоляція."
WITHIN, BEYOND = "; допустимих значень не перевищено", "; вібрація перевищує допустиму"
MEASURES = ("velocity", "level", "amplitude")


class Component(Inputs):
    frequency: Var | None = quantity(
        "f", "Гц", "Частота коливань", least=0.71, most=11200, default=None, example="31,5 Гц"
    )
    velocity: Var | None = quantity(
        "v", "мм/с", "Середня квадратична віброшвидкість", default=None, example="12 мм/с"
    )
    level: Var | None = quantity("L_v", "дБ", "Рівень віброшвидкості", most=200, default=None)
    amplitude: Var | None = quantity("A", "мм", "Амплітуда вібропереміщення", default=None)


class Given(Component):
    spectrum: tuple[Component, ...] | None = listing(
        record(Component), "Складові спектра", most=60, default=None
    )
    kind: str = option("Вид вібрації", KINDS, default="local")
    allowable_level: Var | None = quantity(
        "[L_v]", "дБ", "Допустимий рівень віброшвидкості", most=200, default=None
    )


@value_class
class Reading:
    """The vibration in one band.

    `by_level`: it was typed in decibels, so the limit in decibels applies to it.
    """

    velocity: Var
    level: Var
    by_level: bool


@value_class
class Limit:
    """The most that one band allows, as a velocity and as a level."""

    velocity: float
    level: float


def band_of(frequency: float) -> float:
    return min(BANDS, key=lambda centre: abs(math.log(frequency / centre)))


@method(
    "Оцінювання рівня вібрації",
    Given,
    sources=(TEXTBOOK,),
    keywords=("віброшвидкість", "октавна смуга", "гігієнічна норма"),
    main=("level",),
    valid=(Range("velocity", most="1 м/с", why="такої вібрації не витримує сама машина"),),
    omits=("тривалість дії вібрації на людину",),
)
def vibration_level(sheet: Sheet, given: Given) -> None:
    exactly_one(given, *MEASURES, "spectrum")
    at_most_one(given, "kind", "allowable_level")
    only_with(given, "amplitude", "frequency")
    only_with(given, "frequency", *MEASURES)
    sheet.text(
        "Дію вібрації на людину оцінюють за середньою квадратичною віброшвидкістю або її "
        "логарифмічним рівнем в октавних смугах частот {book}.",
        book=TEXTBOOK,
    )
    base = sheet.constant("threshold", "v_0", 5e-8, "м/с", "Порогова віброшвидкість", TEXTBOOK)
    limits = {
        row.number("band_hz"): Limit(row.number("velocity_mm_s"), row.number("level_db"))
        for row in rows("vibration_limits")
        if row["kind"] == given.kind
    }
    if given.spectrum is not None:
        bands = _write_spectrum(sheet, given.spectrum, base)
    else:
        reading = _write_reading(sheet, given, base, "")
        bands = {band_of(given.frequency.value): reading} if given.frequency else {}
    if given.allowable_level is not None:
        limits = dict.fromkeys(bands, Limit(math.nan, given.allowable_level.number))
        loudest = max((r.level for r in bands.values()), key=lambda v: v.value, default=None)
        condition = (loudest or sheet["level"]) <= given.allowable_level
        checks = [sheet.check("level", condition, "Умова обмеження рівня вібрації", ADVICE)]
    else:
        checks = _write_norms(sheet, given.kind, bands, limits)
    if bands:
        sheet.show(
            "Рівні в октавних смугах зіставлено з допустимими на рисунку {ref}.",
            Figure("Октавний спектр вібрації", partial(_plot, bands, limits)),
        )
    sheet.conclude(
        "{what} віброшвидкості становить {level:value}{verdict}.",
        verdict="" if not checks else WITHIN if all(check.ok for check in checks) else BEYOND,
        what="Загальний рівень" if given.spectrum else "Рівень",
        level=sheet["level"],
    )


def _write_level(sheet: Sheet, velocity: Var, base: Var, symbol: str, text: str) -> Var:
    return sheet.step("level", symbol, 20 * lg(velocity / base), "дБ", text)


def _write_reading(sheet: Sheet, part: Component, base: Var, index: str) -> Reading:
    text = "Середня квадратична віброшвидкість"
    if part.level is not None:
        formula = base * 10 ** (part.level / 20)
        return Reading(sheet.step("velocity", f"v{index}", formula, "мм/с", text), part.level, True)
    if part.amplitude is not None and part.frequency is not None:
        formula = 2 * PI * part.frequency * part.amplitude / sqrt(number(2))
        sheet.step("velocity", f"v{index}", formula, "мм/с", f"{text} гармонічних коливань")
    velocity = part.velocity or sheet["velocity"]
    level = _write_level(sheet, velocity, base, f"L_v{index}", "Рівень віброшвидкості")
    return Reading(velocity, level, False)


def _write_spectrum(sheet: Sheet, parts: Sequence[Component], base: Var) -> dict[float, Reading]:
    """Components of one band add by their energy, and so do the bands."""
    grouped: dict[float, list[Reading]] = {}
    lines = []
    for n, part in enumerate(parts, 1):
        if part.frequency is None or len(part.typed.intersection(MEASURES)) != 1:
            message = f"складова {n}: задайте frequency та одне з velocity, level, amplitude."
            raise BadValueError(message, "spectrum")
        with sheet.hidden(n > 1):
            reading = _write_reading(sheet.scope(f"component_{n}"), part, base, f"_{n}")
        grouped.setdefault(band := band_of(part.frequency.value), []).append(reading)
        lines.append((n, part.frequency, reading.velocity, reading.level, band))
    head = "Номер", "Частота, Гц", "Віброшвидкість, мм/с", "Рівень, дБ", "Октавна смуга, Гц"
    velocities = tuple(line[2] for line in lines)
    table = replace(Table.of("Складові спектра вібрації", head, lines), introduces=velocities)
    sheet.show("Усі складові та смуги, до яких вони належать, наведено в таблиці {ref}.", table)
    bands = {}
    for band, readings in sorted(grouped.items()):
        scope, hertz = sheet.scope(_name(band)), format_number(band)
        if len(readings) > 1:
            text = f"Сумарна віброшвидкість у смузі {hertz} Гц"
            formula = sqrt(total(reading.velocity**2 for reading in readings))
            with sheet.hidden(len(readings) > 4):
                velocity = scope.step("velocity", f"v_с{int(band)}", formula, "мм/с", text)
            with sheet.hidden():
                level = _write_level(scope, velocity, base, f"L_с{int(band)}", "Рівень у смузі")
            readings = [Reading(velocity, level, False)]
        bands[band] = readings[0]
        scope.publish("level", readings[0].level)
    with sheet.hidden(len(velocities) > 6):
        formula = sqrt(total(velocity**2 for velocity in velocities))
        text = "Загальна віброшвидкість (корінь із суми квадратів складових)"
        overall = sheet.step("velocity", "v", formula, "мм/с", text, "Загальна віброшвидкість")
    _write_level(sheet, overall, base, "L_v", "Загальний рівень віброшвидкості")
    return bands


def _name(band: float) -> str:
    return f"band_{int(band)}"


def _write_norms(
    sheet: Sheet, kind: str, bands: dict[float, Reading], limits: dict[float, Limit]
) -> list[Check]:
    head = ["Смуга, Гц", "Допустима віброшвидкість, мм/с", "Допустимий рівень, дБ"]
    lines: list[list[object]] = [[band, top.velocity, top.level] for band, top in limits.items()]
    if bands:
        head += ["Віброшвидкість, мм/с", "Рівень, дБ"]
        for line, band in zip(lines, limits, strict=True):
            line += [bands[band].velocity, bands[band].level] if band in bands else [None, None]
    sheet.unverified("гігієнічні норми вібрації (взято з підручника, а не зі стандарту)")
    sheet.show(
        "У таблиці {ref} наведено норми {norm}; підручник {book} подає їх із посиланням на "
        "ГОСТ 12.1.012-90.",
        Table.of("Гігієнічні норми вібрації", head, lines),
        norm=NORMS[kind],
        book=TEXTBOOK,
    )
    if not bands:
        not_checked(sheet, "дотримання норми вібрації", "не задано частоту коливань")
    if free := [band for band in bands if band not in limits]:
        sheet.warn(
            "Для {which} {bands} Гц норми немає, тому вібрацію там не перевірено.",
            which="смуг" if free[1:] else "смуги",
            bands=joined(map(as_text, free), "; "),
        )
    normed = [band for band in bands if band in limits]
    worst = max(normed, key=lambda b: bands[b].level.number - limits[b].level, default=None)
    if len(normed) > 1:
        sheet.text(
            "Найменший запас за рівнем має смуга {band} Гц, тому перевіряємо її.", band=worst
        )
    checks = []
    for band in normed:
        checks.append(_check_band(sheet, band, bands[band], limits[band], implied=band != worst))
    return checks


def _check_band(
    sheet: Sheet, band: float, reading: Reading, limit: Limit, *, implied: bool
) -> Check:
    """The table rounds its levels, so a reading is compared in the measure it was typed in."""
    name, hertz = f"{_name(band)}_limit", format_number(band)
    if reading.by_level:
        text = f"Допустимий рівень у смузі {hertz} Гц"
        condition = reading.level <= sheet.constant(
            name, f"[L_v_{int(band)}]", limit.level, "дБ", text, reason="за нормою"
        )
    else:
        text = f"Допустима віброшвидкість у смузі {hertz} Гц"
        condition = reading.velocity <= sheet.constant(
            name, f"[v_{int(band)}]", limit.velocity, "мм/с", text, reason="за нормою"
        )
    text = f"Умова дотримання норми у смузі {hertz} Гц"
    return sheet.check(_name(band), condition, text, ADVICE, implied=implied)


def _plot(bands: dict[float, Reading], limits: dict[float, Limit]) -> Image:
    shown = [band for band in BANDS if min([*bands, *limits]) <= band <= max([*bands, *limits])]
    levels = [reading.level.number for reading in bands.values()]
    allowed = [limit.level for limit in limits.values()]
    places, names = range(len(shown)), [format_number(band) for band in shown]
    title = "Середня геометрична частота смуги, Гц"
    x = Axis(title, -0.7, len(shown) - 0.3, ticks=places, names=names)
    y = Axis(say("$L_v$, дБ"), 10 * (min(levels + allowed) // 10 - 1), max(levels + allowed) + 5)
    limit = Look(dash=DASHED.dash, marker="circle", size=1)
    curves = [
        Curve([shown.index(band) for band in bands], levels, "рівень вібрації", look=BARS),
        Curve([shown.index(band) for band in limits], allowed, "допустимий рівень", look=limit),
    ]
    return chart([Panel(x, y, curves)], height=70)
