"""A contour to increments, speeds and the frames of a control program."""

import math
import re
from functools import partial
from itertools import groupby

from mechgen.content.blocks import Listing, Paragraph
from mechgen.formula import Expr, Var, smallest, sqrt
from mechgen.methods.control.numerical import frames
from mechgen.methods.control.numerical.contour import angle_of, spot
from mechgen.methods.control.numerical.contour_figure import draw_contour
from mechgen.methods.control.numerical.route import (
    LANGUAGES,
    Given,
    Leg,
    contour_moves,
    node_of,
    plan_route,
    speed_range,
    table_of,
    turns_tool,
)
from mechgen.methods.control.numerical.stepping import Node
from mechgen.methods.control.start_stop import move_time, peak_speed
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES
from mechgen.sheet import Figure, Range, Sheet, method, say
from mechgen.units import format_number
from mechgen.units.factors import S_PER_MIN

MOST_LINES = 40
MOTIONS = {
    "continuous": "Кожну ділянку контуру привод проходить за один хід",
    "start_stop": "Кожну ділянку ділимо на рівні стібки, і кожен стібок є окремим ходом",
    "positioning": "Інструмент спрацьовує в кожній точці, а між точками привод робить один хід",
}
ISO_WORDS = {
    "N": "N — номер кадру",
    "G01": "G01 — рух по прямій",
    "G0[23]": "G02 і G03 — дуга за годинниковою стрілкою і проти неї",
    "[XY]": "X, Y — прирости координат у дискретах",
    "Z": "Z — поворот інструмента в дискретах",
    "[IJ]": "I, J — координати початку дуги відносно її центра",
    "M03": "M03 і M05 — увімкнення й вимкнення інструмента",
    "M02": "M02 — кінець програми",
}
FEED_WORD = (
    "У слові F перша цифра задає режим (4 — з гальмуванням наприкінці кадру, 0 — без нього), "
    "друга на три більша за кількість цілих розрядів швидкості в мм/хв, а дві останні є її "
    "першими цифрами."
)
HPGL_WORDS = {
    "PA": "PA — відлік в абсолютних координатах, у дискретах",
    "P[UD]": "PU і PD — переміщення з піднятим і опущеним інструментом",
    "AA": "AA — дуга (центр, кут дуги, кут хорди)",
    "VS": "VS — швидкість у см/с",
}


@method(
    "Підготовка керувальної програми",
    Given,
    sources=(LIGHT_INDUSTRY_MACHINES,),
    keywords=("керувальна програма", "числове програмне керування"),
    main=("path_length", "total_time", "frame_count", "step_rate"),
    valid=(
        Range(
            "acceleration",
            "0,01 м/с²",
            "100 м/с²",
            "координатних приводів із таким прискоренням не буває",
        ),
        Range("resolution", "0,1 мкм", "5 мм", "координатних приводів із такою дискретою не буває"),
        Range(
            "step_rate", most="200 кГц", why="драйвери крокових двигунів такої частоти не приймають"
        ),
        Range("path_length", most="1000 м", why="за один цикл такого шляху не проходять"),
    ),
    omits=("здатність двигунів розвинути задане прискорення", "межі робочого поля"),
)
def control_program(sheet: Sheet, given: Given) -> None:
    legs = plan_route(given)
    _write_points(sheet, given)
    sheet.text(
        "{motion}: розгін, рівномірний рух і гальмування. Цикл починається й закінчується у "
        "вихідній позиції 0, де координати привода нульові.",
        motion=MOTIONS[given.mode],
    )
    moving = [leg for leg in legs[1:-1] if leg.time] or legs[1:]
    _write_sample(sheet, given, next((leg for leg in moving if leg.move.working), moving[0]))
    _write_moves(sheet, given, legs)
    _write_totals(sheet, given, legs)
    lines = _write_program(sheet, given, legs)
    sheet.conclude(
        "Складено керувальну програму мовою {language} (кількість рядків — {n}); переміщення за "
        "нею тривають {t:value}.",
        language=LANGUAGES[given.language],
        n=len(lines),
        t=sheet["total_time"],
    )


def _write_points(sheet: Sheet, given: Given) -> None:
    table, turning = table_of(given), turns_tool(given)
    sheet.show(
        "Опорні точки в системі координат виробу $x_в$, $y_в$ показано на рисунку {ref}.",
        Figure(
            "Опорні точки й порядок їх обходу",
            partial(draw_contour, contour_moves(given)),
            "Штрихова лінія — холостий хід"
            if any(not m.working for m in contour_moves(given))
            else "",
        ),
    )
    rules = [
        say(
            f"${axis}$ = $L_{axis}$ {'+' if sign > 0 else '−'} ${axis}_в$"
            if offset.value
            else f"${axis}$ = {'−' if sign < 0 else ''}${axis}_в$"
        )
        for axis, sign, offset in zip(
            "xy", (table.x_sign, table.y_sign), (given.offset_x, given.offset_y), strict=True
        )
    ]
    offsets = [offset for offset in (given.offset_x, given.offset_y) if offset.value]
    if given.work_moves != "none":
        sheet.text("Уздовж осі, де рухається виріб, а не інструмент, координата змінює знак.")
    sentence = say(
        "Координати привода: {rules}{offsets}; дискрета {step}.{angle}",
        rules=rules,
        offsets=say(", де зміщення початку відліку {o}", o=offsets) if offsets else "",
        step=given.resolution,
        angle=say(" Кут інструмента $z$ відлічуємо в дискретах {d}.", d=given.angle_resolution)
        if turning
        else "",
    )
    sheet.add(Paragraph(sentence, (*offsets, given.resolution, given.angle_resolution)))
    sheet.text(
        "Ділимо координати на дискрету й округлюємо до цілих $X$, $Y$. Прирости беремо як різниці "
        "вже округлених координат, тому похибка вздовж контуру не накопичується."
    )
    heads = ["Точка", "$x_в$, мм", "$y_в$, мм", "$x$, мм", "$y$, мм", "$X$", "$Y$", "$z$, °"]
    rows = []
    for n, point in enumerate(given.contour, 1):
        place = table.place(spot(point))
        exact = [format_number(round(value, 9), 7) for value in (place.real, place.imag)]
        row = (n, point.x, point.y, *exact, *node_of(place, given), angle_of(point))
        rows.append(row[: 7 + turning])
    head = [say(text) for text in heads[: 7 + turning]]
    sheet.table("Координати наведено в таблиці {ref}.", "Координати опорних точок", head, rows)


def _section_name(section: int, given: Given) -> str:
    return f"{section}–{(section + 1) % (len(given.contour) + 1)}"


def _write_sample(sheet: Sheet, given: Given, leg: Leg) -> None:
    """One move in full; the table has the rest."""
    move, rise, limits = leg.move, given.acceleration, list[Expr]()
    if move.turn:
        radius = sheet.computed("sample_radius", "R", move.radius, "мм", "Радіус дуги")
        sweep = sheet.computed("sample_sweep", "phi", move.sweep, "рад", "Центральний кут дуги")
        formula = radius * sweep
        limits.append(peak_speed(radius, rise))
    else:
        way = move.end - move.start
        dx = sheet.computed(
            "sample_dx", "Delta x", round(way.real, 9), "мм", "Приріст абсциси на цьому ході"
        )
        dy = sheet.computed(
            "sample_dy", "Delta y", round(way.imag, 9), "мм", "Приріст ординати на цьому ході"
        )
        formula = sqrt(dx**2 + dy**2)
    what = "першого стібка" if given.mode == "start_stop" and move.working else "ходу"
    lead = f"Довжина {what} на ділянці {_section_name(leg.section, given)}"
    length = sheet.step("sample_length", "S_х", formula, "мм", "Довжина ходу", lead)
    limits += [given.max_speed] if given.max_speed else []
    if leg.frame.speed >= (highest := speed_range(given)[1]) * (1 - 1e-9):
        text = f"Найбільша швидкість, яку допускає мова {LANGUAGES[given.language]}"
        limits.append(sheet.constant("language_speed", "v_м", highest, "мм/с", text))
    sheet.step(
        "sample_speed",
        "v",
        smallest(peak_speed(length, rise), *limits),
        "мм/с",
        "Контурна швидкість",
        say(
            "Час ходу найменший, коли гальмування починається відразу після розгону {s}. "
            "Контурна швидкість{rest}",
            s=LIGHT_INDUSTRY_MACHINES,
            rest=" з урахуванням обмежень" if limits else "",
        ),
    )
    feed = leg.frame.speed
    if given.language == "iso":
        basis = (
            f"за словом {frames.feed_word(feed)}, яке задає {format_number(S_PER_MIN * feed)} мм/хв"
        )
        if not math.isclose(feed, sheet["sample_speed"].to("мм/с")):
            basis += ": воно вміщує лише дві значущі цифри, і решту відкидаємо"
    else:
        basis = "як ціле число, не більше за розрахункове"
    speed = sheet.choose("sample_feed", "v_п", feed, "мм/с", "Швидкість у програмі", basis)
    sheet.step("sample_time", "t", move_time(length, speed, rise), "с", "Тривалість ходу")


def _write_moves(sheet: Sheet, given: Given, legs: list[Leg]) -> None:
    rows = []
    for section, group in groupby(legs, key=lambda leg: leg.section):
        part = list(group)
        first, last = part[0].frame, part[-1].frame
        row = {
            "Ділянка": _section_name(section, given),
            "$Delta X$": last.end[0] - first.start[0],
            "$Delta Y$": last.end[1] - first.start[1],
            "$Delta Z$": first.turning,
            "Ходів": len(part),
            "$S_х$, мм": part[0].move.length,
            "$v_п$, мм/с": float(first.speed) if part[0].time else None,
            "Час, с": sum(leg.time for leg in part),
        }
        hidden = {"$Delta Z$": not turns_tool(given), "Ходів": given.mode != "start_stop"}
        rows.append({head: cell for head, cell in row.items() if not hidden.get(head)})
    remarks = [
        " На дузі швидкість обмежено так, щоб доцентрове прискорення не перевищувало $a$."
        if any(leg.move.turn for leg in legs)
        else "",
        " Мова HP-GL допускає швидкість до 200 мм/с."
        if given.language == "hpgl" and "language_speed" not in sheet
        else "",
        " Поворот інструмента суміщено з переміщенням." if turns_tool(given) else "",
    ]
    sheet.table(
        "Так само розраховано решту ходів (таблиця {ref})." + "".join(remarks),
        "Прирости, швидкості й час",
        [say(head) for head in rows[0]],
        [list(row.values()) for row in rows],
    )


def _write_totals(sheet: Sheet, given: Given, legs: list[Leg]) -> None:
    length = sum(leg.move.length for leg in legs)
    sheet.state(
        "Загальний шлях {s}, а час переміщень без урахування простоїв {t}.",
        s=sheet.computed("path_length", "S_Sigma", length, "мм", "Загальний шлях"),
        t=sheet.computed(
            "total_time", "t_Sigma", sum(leg.time for leg in legs), "с", "Час переміщень"
        ),
    )
    if given.allowed_time:
        advice = "Потрібні більші прискорення й швидкість."
        sheet.check("time", sheet["total_time"] <= given.allowed_time, "Умова швидкодії", advice)
    top = max(leg.frame.speed for leg in legs)
    speed = sheet.computed("top_speed", "v_н", top, "мм/с", "Найбільша швидкість у таблиці ходів")
    rate = sheet.step(
        "step_rate", "f", speed / given.resolution, "Гц", "Найбільша частота імпульсів на одну вісь"
    )
    if given.max_rate:
        advice = "Потрібно обмежити швидкість."
        sheet.check("rate", rate <= given.max_rate, "Умова обмеження частоти імпульсів", advice)
    working = [leg for leg in legs if leg.move.working]
    if given.mode == "start_stop":
        stitches = sheet.constant("stitches", "N_ст", len(working), "", "Кількість стібків")
        sheet.text(
            "Стібки не довші за {s}, а їхня кількість {n}.", s=given.stitch_length, n=stitches
        )
    elif given.stitch_length and working:
        _write_shaft_speed(sheet, max(leg.frame.speed for leg in working), given.stitch_length)


def _write_shaft_speed(sheet: Sheet, fastest: float, stitch: Var) -> None:
    speed = sheet.computed(
        "sewing_speed", "v_р", fastest, "мм/с", "Найбільша зі швидкостей робочих ходів"
    )
    sheet.step(
        "shaft_speed",
        "n",
        speed / stitch,
        "об/хв",
        "Найбільша частота обертання головного вала",
        "Щоб стібки були однакові, головний вал має розганятися й гальмувати разом із приводом. "
        "Найбільша частота його обертання",
    )


def _explained(lines: list[str], *, iso: bool) -> str:
    """Only the words that the program has."""
    text, words = "\n".join(lines), ISO_WORDS if iso else HPGL_WORDS
    listed = "; ".join(meaning for pattern, meaning in words.items() if re.search(pattern, text))
    return f"Слова кадру: {listed}. {FEED_WORD}" if iso else f"Команди програми: {listed}."


def _write_program(sheet: Sheet, given: Given, legs: list[Leg]) -> list[str]:
    iso = given.language == "iso"
    write = frames.iso_program if iso else frames.hpgl_program
    lines = write([leg.frame for leg in legs], strikes=given.mode == "positioning")
    sheet.publish("program", lines, "Керувальна програма")
    sheet.constant("frame_count", "N", len(lines), "", "Кількість рядків програми")
    sheet.text(
        "{words} {lead}:",
        words=_explained(lines, iso=iso),
        lead="Текст програми"
        if len(lines) <= MOST_LINES
        else f"Початок і кінець програми (усього рядків — {len(lines)})",
    )
    shown = lines if len(lines) <= MOST_LINES else [*lines[:10], "...", *lines[-4:]]
    sheet.add(Listing(tuple(shown)))
    _check_program(sheet, given, legs, list((frames.read_iso if iso else frames.read_hpgl)(lines)))
    return lines


def _check_program(sheet: Sheet, given: Given, legs: list[Leg], stops: list[Node]) -> None:
    import numpy as np

    reached = given.resolution.to("мм") * np.array([complex(*stop) for stop in stops])
    worst = max(float(np.abs(reached - leg.move.end).min()) for leg in legs)
    sheet.text(
        "Для перевірки відновлюємо координати зупинок із тексту програми. Вони мають збігатися із "
        "заданими, а остання — з вихідною позицією."
    )
    sheet.verify("closed", stops[-1] == (0, 0), "Умова повернення у вихідну позицію")
    error = sheet.computed(
        "position_error", "delta", round(worst, 9), "мм", "Найбільша похибка положення"
    )
    allowed = given.tolerance or given.resolution
    sheet.check("accuracy", error <= allowed, "Умова точності програми", "Потрібна менша дискрета.")
