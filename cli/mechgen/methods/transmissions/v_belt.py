"""An open V-belt drive: section, pulleys, a standard belt, the number of belts and the forces."""

import math

from mechgen.catalog.belts import (
    GOST_1284_1,
    GOST_1284_3,
    GOST_20889,
    is_confirmed_pulley,
    pulley_diameters,
)
from mechgen.figures.belt import belt_scheme
from mechgen.formula import PI, Var, absolute, number, sin
from mechgen.methods.transmissions import v_belt_layout as rules
from mechgen.methods.transmissions.v_belt_count import flings, write_count
from mechgen.methods.transmissions.v_belt_layout import Given, Layout, find_layout
from mechgen.sheet import Figure, Range, Sheet, Text, method, say


@method(
    "Розрахунок клинопасової передачі",
    Given,
    sources=(GOST_1284_1, GOST_1284_3, GOST_20889),
    keywords=("клинопасова передача",),
    main=("length", "wrap_angle", "belt_speed", "tangential_force", "pretension", "shaft_load"),
    valid=(
        Range(
            "belt_speed",
            most="rated_speed",
            why="на такому шківі за такої швидкості пас не нормують",
            fails=True,
        ),
        Range(
            "actual_ratio",
            least=0.1,
            most=10,
            why="однією пасовою передачею такого відношення не дістають",
        ),
        Range("*length", most="18 м", why="довших клинових пасів не випускають"),
        Range("allowable_prestress", most="3 МПа", why="так натягнутий пас швидко витягується"),
        Range("efficiency", least=0.8, why="пас, що не буксує, стільки не втрачає"),
    ),
    omits=("вали шківів", "їхні опори"),
)
def v_belt(sheet: Sheet, given: Given) -> None:
    layout = find_layout(given)
    _write_pulleys(sheet, given, layout)
    wrap = _write_belt(sheet, given, layout)
    _write_motion(sheet, given)
    write_count(sheet, given, layout, wrap)
    _write_forces(sheet, given, wrap)
    _write_rim(sheet, layout)
    sheet.conclude(
        "Для пасової передачі прийнято пас {name}-{l:number} ({z:value} шт.) і шківи діаметрами "
        "{d1:value} та {d2:value}; сила, що діє на вали, становить {f:value}.",
        name=layout.section.name,
        l=sheet["standard_length"].shown_in("мм"),
        z=sheet["belts"],
        d1=sheet["d1"],
        d2=sheet["d2"],
        f=sheet["shaft_load"],
    )


def _pulley(sheet: Sheet, index: int, size: float) -> Var:
    basis: str | Text = "з округленням до цілих міліметрів"
    if size in pulley_diameters():
        basis = say("зі стандартного ряду {s}", s=GOST_20889)
        if not is_confirmed_pulley(size):
            sheet.unverified("ряд діаметрів шківів понад 400 мм")
    text = f"Діаметр {('ведучого', 'веденого')[index - 1]} шківа"
    return sheet.choose(f"d{index}", f"d_{index}", size, "мм", text, basis)


def _write_pulleys(sheet: Sheet, given: Given, layout: Layout) -> None:
    section = layout.section
    if section.name.startswith("C"):
        sheet.unverified("розміри паса перерізу C і канавок для нього")
    sheet.publish("section", section.name, "Переріз паса", choice=True)
    sheet.text(
        "Приймаємо клиновий пас перерізу {name} {source}{why}.",
        name=section.name,
        source=GOST_1284_1,
        why="" if given.section else ": з ним шківи малі, а пасів потрібно небагато",
    )
    if given.ratio and not (given.d1 and given.d2):
        gain = given.ratio * (1 - given.slip)
        if given.d2:
            text = "Розрахунковий діаметр ведучого шківа"
            sheet.step("exact_d1", "d'_1", given.d2 / gain, "мм", text)
            _pulley(sheet, 1, layout.d_1)
        else:
            first = given.d1 or _pulley(sheet, 1, layout.d_1)
            text = "Розрахунковий діаметр веденого шківа"
            sheet.step("exact_d2", "d'_2", first * gain, "мм", text)
            _pulley(sheet, 2, layout.d_2)
    d_1, d_2 = sheet["d1"], sheet["d2"]
    least = sheet.constant(
        "min_diameter", "d_min", section.least_pulley, "мм", "Найменший діаметр шківа", GOST_20889
    )
    advice = "Потрібен більший шків або менший переріз паса."
    sheet.check("pulley", _by_size(sheet)[0] >= least, "Умова допустимого згину паса", advice)
    ratio = sheet.step(
        "actual_ratio",
        "i_п",
        d_2 / (d_1 * (1 - given.slip)),
        "",
        "Дійсне передатне відношення пасової передачі",
    )
    if given.ratio is None:
        sheet.publish("ratio", ratio)
        return
    miss = absolute(ratio - given.ratio) / given.ratio
    error = sheet.step("ratio_error", "delta_i", miss, "%", "Відхилення передатного відношення")
    limit = number(100 * rules.RATIO_TOLERANCE, "%")
    advice = "Потрібні інші діаметри шківів."
    sheet.check("ratio", error <= limit, "Умова точності передатного відношення", advice)


def _by_size(sheet: Sheet) -> list[Var]:
    return sorted((sheet["d1"], sheet["d2"]), key=lambda diameter: diameter.value)


def _write_belt(sheet: Sheet, given: Given, layout: Layout) -> Var:
    """It returns the wrap of the smaller pulley with the belt that was taken."""
    d_1, d_2 = sheet["d1"], sheet["d2"]
    small, large = _by_size(sheet)
    first = given.centre_distance or sheet.choose(
        "centre_distance",
        "a'",
        layout.distance,
        "мм",
        "Попередня міжосьова відстань",
        "за допустимою частотою пробігів паса"
        if layout.distance > math.ceil(layout.d_1 + layout.d_2)
        else "за сумою діаметрів шківів",
    )
    alike = small.value == large.value
    formula = 2 * first + PI * d_1 if alike else rules.belt_length(d_1, d_2, first)
    sheet.step("length", "L'", formula, "мм", "Розрахункова довжина паса")
    if alike:
        wrap = sheet.constant("wrap_angle", "alpha", 180, "°", "Кут обхвату шківів")
        sheet.state("Шківи однакові, тому кут обхвату кожного {wrap}.", wrap=wrap)
    else:
        angle = number(180, "°") - rules.wrap_loss(small, large, first)
        wrap = sheet.step("wrap_angle", "alpha'", angle, "°", "Кут обхвату меншого шківа")
    basis = say("як найближчу більшу зі стандартного ряду {s}", s=GOST_1284_3)
    length = given.standard_length or sheet.choose(
        "standard_length", "L", layout.length, "мм", "Довжина паса", basis
    )
    straight, text = rules.straight_length(d_1, d_2, length), "Дійсна міжосьова відстань"
    if alike:
        distance = sheet.step("actual_centre_distance", "a_w", (length - PI * d_1) / 2, "мм", text)
        sheet.publish("actual_wrap_angle", wrap)
    else:
        w = sheet.step("straight_length", "w", straight, "мм", "Довжина паса без двох півкіл")
        formula = rules.distance_for(d_1, d_2, w)
        distance = sheet.step("actual_centre_distance", "a_w", formula, "мм", text)
        angle = number(180, "°") - rules.wrap_loss(small, large, distance)
        wrap = sheet.step("actual_wrap_angle", "alpha", angle, "°", "Дійсний кут обхвату")
        advice = "Потрібна більша міжосьова відстань."
        sheet.check(
            "wrap", wrap >= number(rules.LEAST_WRAP, "°"), "Умова достатнього обхвату", advice
        )
    height = sheet.constant("height", "h", layout.section.height, "мм", "Висота паса", GOST_1284_1)
    text = "Найменша міжосьова відстань"
    lead = "Щоб між шківами був зазор, за емпіричною формулою потрібна міжосьова відстань"
    least = sheet.step(
        "min_distance", "a_min", rules.least_distance(d_1, d_2, height), "мм", text, lead
    )
    sheet.check("spacing", distance >= least, "Умова розміщення шківів", "Потрібен довший пас.")
    figure = Figure("Схема клинопасової передачі", lambda: belt_scheme(d_1, d_2, distance))
    sheet.show("Передачу з прийнятими розмірами показано на рисунку {ref}.", figure)
    return wrap


def _write_motion(sheet: Sheet, given: Given) -> None:
    d_1, ratio = sheet["d1"], sheet["actual_ratio"]
    speed = sheet.step("belt_speed", "v", PI * d_1 * given.speed, "м/с", "Швидкість паса")
    runs = sheet.step("runs", "nu", speed / sheet["standard_length"], "Гц", "Частота пробігів паса")
    text, reason = "Допустима швидкість паса", "для пасів нормальних перерізів"
    limit = sheet.constant("max_speed", "[v]", rules.MOST_SPEED, "м/с", text, reason=reason)
    sheet.check("speed", speed <= limit, "Умова обмеження швидкості паса", "Потрібні менші шківи.")
    text, reason = "Допустима частота пробігів", "за нагріванням паса від згину"
    limit = sheet.constant("max_runs", "[nu]", rules.MOST_RUNS, "Гц", text, reason=reason)
    sheet.check("runs", runs <= limit, "Умова довговічності паса", "Потрібен довший пас.")
    sheet.step(
        "output_speed", "n_2", given.speed / ratio, "об/хв", "Частота обертання веденого шківа"
    )
    torque = given.torque * ratio * given.efficiency
    sheet.step("output_torque", "M_2", torque, "Н·м", "Момент на веденому шківі")
    sheet.step("power", "P", 2 * PI * given.speed * given.torque, "Вт", "Передавана потужність")
    sheet.step("tangential_force", "F_t", 2 * given.torque / d_1, "Н", "Колова сила")


def _write_forces(sheet: Sheet, given: Given, wrap: Var) -> None:
    force, belts = sheet["tangential_force"], sheet["belts"]
    grip = given.service_factor * force / (2 * sheet["traction"] * belts)
    tension = sheet.step(
        "pretension",
        "F_0",
        grip + sheet["centrifugal_tension"] if flings(sheet, given) else grip,
        "Н",
        "Попередній натяг вітки одного паса",
        "Попередній натяг вітки одного паса, за якого передача не буксує",
    )
    half = force / (2 * belts)
    sheet.step(
        "tight_tension",
        "F_1",
        tension + half,
        "Н",
        "Натяг ведучої вітки",
        "Натяги ведучої та веденої віток",
    )
    sheet.step("slack_tension", "F_2", tension - half, "Н", "Натяг веденої вітки", "")
    sheet.step(
        "shaft_load", "F_вп", 2 * tension * belts * sin(wrap / 2), "Н", "Сила, що діє на вали"
    )


def _write_rim(sheet: Sheet, layout: Layout) -> None:
    section = layout.section
    pitch = sheet.constant(
        "groove_spacing", "e", section.groove_spacing, "мм", "Крок канавок", GOST_20889
    )
    edge = sheet.constant(
        "groove_edge",
        "f",
        section.groove_edge,
        "мм",
        "Відстань від осі канавки до торця",
        GOST_20889,
    )
    sheet.step("pulley_width", "B", (sheet["belts"] - 1) * pitch + 2 * edge, "мм", "Ширина шківів")
