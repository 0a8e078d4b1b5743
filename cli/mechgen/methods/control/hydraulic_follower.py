"""A follower with an underlapped four-edge spool: its static curves and its tracking error."""

import math
from functools import partial

from mechgen.content.blocks import Image
from mechgen.figures.plot import Curve, line_plot
from mechgen.formula import PI, Expr, Var, equal, largest, sqrt, symbol
from mechgen.methods.choices import choose_size
from mechgen.methods.control.follower_figures import bridge_scheme
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, method, quantity, say


class Given(Inputs):
    supply_pressure: Var = quantity("p_н", "МПа", "Тиск нагнітання", example="1,6 МПа")
    spool_diameter: Var = quantity("d_з", "мм", "Діаметр золотника", example="6 мм")
    opening: Var = quantity(
        "S_0", "мм", "Ширина щілини в середньому положенні золотника", example="0,08 мм"
    )
    spool_stroke: Var | None = quantity("[S]", "мм", "Хід золотника в один бік", default=None)
    bore: Var | None = quantity("D", "мм", "Діаметр поршня", default=None, example="20 мм")
    rod: Var = quantity("d", "мм", "Діаметр двобічного штока", least=0, default=0, example="8 мм")
    load: Var = quantity("P", "Н", "Сила опору на штоку", least=0, example="120 Н")
    speed: Var = quantity("v", "мм/с", "Найбільша швидкість стеження", least=0, example="60 мм/с")
    density: Var = quantity("rho", "кг/м³", "Густина оливи", default="900 кг/м³", source=TEXTBOOK)
    discharge: Var = quantity(
        "mu", "", "Коефіцієнт витрати щілини", most=1, default=0.7, source=TEXTBOOK
    )
    sensor_gain: Var = quantity(
        "k_д",
        "",
        "Зміщення золотника на одиницю похибки стеження",
        default=1,
        reason="для жорсткого зворотного зв’язку",
    )
    allowable_error: Var | None = quantity(
        "[Delta x]", "мм", "Допустима похибка стеження", default=None
    )


def relative_speed(shift: float, load: float) -> float:
    """The piston's speed over v_0, for S/S_0 and P/P_max. A closed edge passes nothing."""
    return max(1 + shift, 0) * math.sqrt(1 - load) - max(1 - shift, 0) * math.sqrt(1 + load)


@method(
    "Статичні характеристики стежного гідропривода",
    Given,
    sources=(TEXTBOOK,),
    keywords=("стежний гідропривод", "золотник", "похибка стеження"),
    main=("max_force", "speed_gain", "spool_shift", "tracking_error"),
    valid=(
        Range("spool_stroke", most="20 мм", why="за такого ходу щілини вже не є дроселями"),
        Range(
            "sensor_gain", 0.01, 100, "механічний зв’язок із золотником такого відношення не дає"
        ),
        Range(
            "supply_pressure",
            "0,1 МПа",
            "32 МПа",
            "за нижчого тиску переважає тертя, а за вищого не можна нехтувати стисливістю оливи",
        ),
        Range(
            "opening",
            "0,005 мм",
            "1 мм",
            "вужча щілина заростає забрудненнями, а ширша вже не є дроселем",
        ),
        Range(
            "spool_diameter",
            "2 мм",
            "50 мм",
            "золотників такого діаметра у стежних приводах не застосовують",
        ),
        Range("speed", most="2 м/с", why="такої швидкості не допускають ущільнення поршня"),
        Range("density", "700 кг/м³", "2000 кг/м³", "робочих рідин із такою густиною немає"),
        Range(
            "discharge",
            least=0.4,
            why="для щілини золотника дослід дає від 0,65 до 0,75",
            source=TEXTBOOK,
        ),
        Range("tracking_error", most="50 мм", why="з такою похибкою привод уже не стежить"),
    ),
    omits=("міцність циліндра та штока", "нагрівання оливи"),
)
def hydraulic_follower(sheet: Sheet, given: Given) -> None:
    sheet.show(
        "Чотири щілини золотника утворюють міст із дроселів, у діагональ якого ввімкнено "
        "гідроциліндр (рисунок {ref}) {book}. Зміщення золотника $S$ розширює дві щілини та "
        "звужує дві інші. Тиск нагнітання вважаємо сталим, тиск зливу — нульовим, а оливу — "
        "нестисливою. Розглядаємо усталений рух; стійкості системи цей розрахунок не оцінює.",
        Figure("Розрахункова схема стежного гідропривода", bridge_scheme),
        book=TEXTBOOK,
    )
    area, most = _write_cylinder(sheet, given)
    share = sheet.step("load_share", "xi", given.load / most, "", "Відносне навантаження")
    text = "Умова запасу сили на штоку"
    advice = "Потрібен більший поршень або вищий тиск."
    sheet.check("load", given.load <= 2 * most / 3, text, advice)
    base = _write_valve(sheet, given, area)
    if (share >= 1).ok:
        sheet.warn("Сила опору не менша за найбільшу силу на штоку: поршень не зрушить.")
        return
    shift = _write_errors(sheet, given, share, base)
    _write_curves(sheet, given, shift)
    _write_supply(sheet, given, share, shift)
    sheet.conclude(
        "Стежний гідропривод за швидкості {v:value} і сили опору {p:value} має похибку стеження "
        "{e:value.3} та споживає {q:value.3} оливи.",
        v=given.speed,
        p=given.load,
        e=sheet["tracking_error"],
        q=sheet["pump_flow"],
    )


def _write_cylinder(sheet: Sheet, given: Given) -> tuple[Var, Var]:
    bore, rod = given.bore, given.rod
    if bore is None:
        if not given.load.value:
            raise BadValueError("без сили опору діаметр поршня треба задати.", "bore")
        square = 6 * given.load / (PI * given.supply_pressure)
        least = sheet.step(
            "min_bore",
            "D_min",
            sqrt(square + rod**2 if rod.value else square),
            "мм",
            "Найменший діаметр поршня",
            "Поршень добираємо так, щоб на подолання сили опору йшло не більше ніж дві третини "
            "тиску нагнітання. Його найменший діаметр",
        )
        bore = choose_size(sheet, "bore", "D", least, "Діаметр поршня")
    if rod.value >= bore.value:
        raise BadValueError("шток має бути тоншим за поршень.", "rod")
    formula = PI * (bore**2 - rod**2 if rod.value else bore**2) / 4
    area = sheet.step("piston_area", "F", formula, "мм²", "Робоча площа поршня")
    formula = given.supply_pressure * area
    return area, sheet.step("max_force", "P_max", formula, "Н", "Найбільша сила на штоку")


def _write_valve(sheet: Sheet, given: Given, area: Var) -> Var:
    gap = given.opening
    flow = sheet.step(
        "edge_flow",
        "Q_0",
        given.discharge
        * PI
        * given.spool_diameter
        * gap
        * sqrt(given.supply_pressure / given.density),
        "л/хв",
        "Витрата крізь одну щілину",
        "У середньому положенні золотника перепад тиску на кожній щілині дорівнює половині "
        "тиску нагнітання. Витрата крізь одну щілину",
    )
    base = sheet.step("base_speed", "v_0", flow / area, "мм/с", "Характерна швидкість поршня")
    shift, share = symbol("S", "Зміщення золотника"), symbol("xi")
    sheet.equation(
        equal(
            symbol("v"),
            base * ((1 + shift / gap) * sqrt(1 - share) - (1 - shift / gap) * sqrt(1 + share)),
        ),
        say(
            "Міст симетричний, тому тиски в порожнинах $p_1$ і $p_2$ відхиляються від половини "
            "тиску нагнітання в різні боки на частку $xi$ від неї. Швидкість поршня визначається "
            "різницею витрат крізь вхідну та зливну щілини порожнини, звідки рівняння статичних "
            "характеристик"
        ),
    )
    text = "Коефіцієнт підсилення за швидкістю"
    lead = f"{text}, тобто нахил характеристики без навантаження"
    sheet.step("speed_gain", "k_v", 2 * base / gap, "1/с", text, lead)
    formula = 2 * sheet["max_force"] / gap
    text = "Коефіцієнт підсилення за силою"
    sheet.step("force_gain", "k_P", formula, "Н/мм", text, f"{text} для нерухомого поршня")
    return base


def _write_errors(sheet: Sheet, given: Given, share: Var, base: Var) -> Var:
    gap, gain = given.opening, given.sensor_gain
    low, high = sqrt(1 - share), sqrt(1 + share)
    hold = sheet.step(
        "load_shift",
        "S_ст",
        gap * (high - low) / (high + low),
        "мм",
        "Зміщення золотника, що втримує нерухомий поршень під навантаженням",
    )
    formula, lead = hold + gap * given.speed / (base * (high + low)), None
    if (formula > gap).ok:
        formula = gap * (given.speed / (base * low) - 1)
        lead = "За такої швидкості дві щілини перекрито повністю, тому зміщення золотника"
    shift = sheet.step(
        "spool_shift", "S_рух", formula, "мм", "Зміщення золотника під час руху", lead
    )
    text, advice = "Умова достатності ходу золотника", "Потрібен більший золотник або вищий тиск."
    sheet.check("stroke", shift <= (given.spool_stroke or gap), text, advice)
    sheet.step("static_error", "Delta x_ст", hold / gain, "мм", "Статична похибка від навантаження")
    text = "Похибка стеження за сталої швидкості"
    error = sheet.step("tracking_error", "Delta x", shift / gain, "мм", text)
    if given.allowable_error is not None:
        advice = "Потрібен чутливіший датчик або більший золотник."
        sheet.check("accuracy", error <= given.allowable_error, "Умова точності стеження", advice)
    return shift


def _write_curves(sheet: Sheet, given: Given, shift: Var) -> None:
    most = sheet["max_force"].number
    load = given.load.number or float(f"{most / 2:.2g}")
    reach = max((given.spool_stroke or given.opening).number, shift.number)
    point = Curve([shift.number], [given.speed.number], "робочий режим", points=True)
    draw = partial(
        _plot, sheet["base_speed"].number, given.opening.number, reach, most, load, point
    )
    sheet.show(
        "Статичні характеристики показано на рисунку {ref}: навантаження зсуває їх уздовж осі "
        "зміщень, і цей зсув є джерелом статичної похибки.",
        Figure("Залежність швидкості поршня від зміщення золотника", draw),
    )


def _plot(base: float, gap: float, reach: float, most: float, load: float, point: Curve) -> Image:
    shifts = [reach * n / 50 for n in range(-50, 51)]
    curves = [
        Curve(
            shifts,
            [base * relative_speed(shift / gap, force / most) for shift in shifts],
            say("$P$ = {force} Н", force=force),
        )
        for force in (load, 0.0, -load)
    ]
    labels = say("Зміщення золотника $S$, мм"), say("Швидкість поршня $v$, мм/с")
    return line_plot(*labels, [*curves, point])


def _write_supply(sheet: Sheet, given: Given, share: Var, shift: Var) -> None:
    flow, ratio = sheet["edge_flow"], shift / given.opening
    passing: Expr = (1 + ratio) * sqrt(1 - share)
    if (ratio < 1).ok:
        passing += (1 - ratio) * sqrt(1 + share)
    moving = sheet.step("working_flow", "Q_рух", flow * passing, "л/хв", "Витрата під час руху")
    formula = largest(2 * flow, moving)
    text = "Потрібна подача насоса з урахуванням витрати в середньому положенні"
    pump = sheet.step("pump_flow", "Q_н", formula, "л/хв", text)
    sheet.step(
        "pump_power", "N", given.supply_pressure * pump, "Вт", "Гідравлічна потужність насоса"
    )
