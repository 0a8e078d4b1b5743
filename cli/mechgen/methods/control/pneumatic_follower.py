"""The follower's nozzle sensor: its pressure against the edge's offset and against time."""

from functools import partial

from mechgen.content.blocks import Image
from mechgen.figures.plot import Curve, line_plot
from mechgen.formula import PI, Var, equal, largest, sqrt, symbol
from mechgen.methods.choices import choose_size, list_estimates
from mechgen.methods.combinations import together
from mechgen.methods.control.follower_figures import nozzle_scheme
from mechgen.methods.control.nozzle_flow import (
    ADIABATIC,
    CRITICAL,
    Chamber,
    flow_factor,
    open_area,
    subsonic_factor,
)
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, method, quantity, say
from mechgen.units.factors import MM_PER_M, MS_PER_S, PA_PER_KPA

# A transient is over when this share of the change remains.
SETTLED = 0.05


class Given(Inputs):
    supply_pressure: Var = quantity(
        "p_ж", "кПа", "Надлишковий тиск живлення", least=0.1, most=2000, example="140 кПа"
    )
    nozzle_diameter: Var = quantity("d_2", "мм", "Діаметр сопла", example="2 мм")
    inlet_diameter: Var | None = quantity("d_1", "мм", "Діаметр вхідного дроселя", default=None)
    volume: Var = quantity("V", "см³", "Об’єм камери з трубкою", example="4 см³")
    offset: Var | None = quantity("x_р", "мм", "Найбільше робоче зміщення краю", default=None)
    discharge: Var = quantity(
        "mu",
        "",
        "Коефіцієнт витрати отворів",
        most=1,
        default=0.8,
        reason="орієнтовно для коротких отворів",
    )
    temperature: Var = quantity(
        "T",
        "К",
        "Абсолютна температура повітря",
        least=150,
        most=1000,
        default="293 К",
        reason="для нормальних умов",
    )
    ambient_pressure: Var = quantity(
        "p_а", "кПа", "Атмосферний тиск", default="101,3 кПа", reason="для нормальних умов"
    )
    bellows_area: Var | None = quantity("F", "мм²", "Ефективна площа сильфона", default=None)
    bellows_stiffness: Var | None = quantity("c", "Н/мм", "Жорсткість сильфона", default=None)
    allowable_nonlinearity: Var = quantity(
        "[delta]",
        "%",
        "Допустима нелінійність",
        default="10 %",
        reason="як межу майже лінійної характеристики",
    )
    allowable_time: Var | None = quantity(
        "[t]", "мс", "Допустимий час перехідного процесу", default=None
    )


@method(
    "Характеристики пневматичного датчика краю",
    Given,
    sources=(TEXTBOOK,),
    keywords=("пневматичний датчик", "сопло", "перехідний процес"),
    main=("neutral_pressure", "sensitivity", "settling_time"),
    valid=(
        Range("ambient_pressure", "50 кПа", "120 кПа", "такого атмосферного тиску не буває"),
        Range(
            "nozzle_diameter",
            "0,2 мм",
            "10 мм",
            "вужче сопло засмічується, а ширше витрачає забагато повітря",
        ),
        Range(
            "inlet_diameter",
            least="0,1 мм",
            why="у вужчому дроселі течія ламінарна, і витратна функція непридатна",
        ),
        Range(
            "settling_time",
            "1 мс",
            "10 с",
            "за коротший час тиск у камері не вирівнюється, а довший процес іде з теплообміном",
        ),
        Range("discharge", least=0.4, why="отворів із таким коефіцієнтом витрати не буває"),
        Range(
            "bellows_stroke",
            most="20 мм",
            why="за такого ходу об’єм камери не можна вважати сталим",
        ),
    ),
    omits=("стійкість стежної системи з цим датчиком",),
)
def pneumatic_follower(sheet: Sheet, given: Given) -> None:
    list_estimates(sheet, "коефіцієнт витрати отворів", given.discharge)
    together(given, "bellows_area", "bellows_stiffness")
    sheet.show(
        "Повітря надходить у камеру датчика крізь дросель і виходить крізь сопло, яке в середньому "
        "положенні наполовину перекрите краєм деталі (рисунок {ref}). Зміщення краю $x$ змінює "
        "відкриту площу сопла, а з нею й тиск у камері {book}. Тиски в розрахунку абсолютні.",
        Figure(
            "Схема пневматичного датчика",
            nozzle_scheme,
            "1 — дросель; 2 — камера; 3 — сильфон; 4 — сопло; 5 — деталь",
        ),
        book=TEXTBOOK,
    )
    chamber = _write_chamber(sheet, given)
    offset = given.offset or sheet.choose(
        "offset",
        "x_р",
        given.nozzle_diameter.number / 8,
        "мм",
        Given.fields["offset"].text,
        "як чверть радіуса сопла",
    )
    if not 1e-4 <= offset.value / chamber.radius < 1:
        raise BadValueError(
            "зміщення має бути меншим за радіус сопла, але не меншим за 0,0001 радіуса.", "offset"
        )
    _write_neutral(sheet, given, chamber)
    _write_static(sheet, given, chamber, offset)
    _write_transient(sheet, given, chamber, offset)
    sheet.conclude(
        "Пневматичний датчик має чутливість {k:value.3}; тиск у його камері встановлюється "
        "за {t:value.3}.",
        k=sheet["sensitivity"],
        t=sheet["settling_time"],
    )


def _write_chamber(sheet: Sheet, given: Given) -> Chamber:
    ambient = given.ambient_pressure
    supply = sheet.step(
        "line_pressure", "p_м", given.supply_pressure + ambient, "кПа", "Тиск у магістралі"
    )
    radius = sheet.step("nozzle_radius", "r", given.nozzle_diameter / 2, "мм", "Радіус сопла")
    area = symbol("f_2", "Відкрита площа сопла")
    sheet.equation(
        equal(area, open_area(radius, symbol("x"))), "Відкрита частина сопла є круговим сегментом"
    )
    half = sheet.step(
        "neutral_area",
        "f_20",
        PI * radius**2 / 2,
        "мм²",
        "Відкрита площа сопла в середньому положенні",
        say("У середньому положенні $x$ = 0, тому"),
    )
    index = sheet.constant(
        "adiabatic_index", "k", ADIABATIC, "", "Показник адіабати", reason="для повітря"
    )
    gas = sheet.constant(
        "gas_constant", "R", 287, "Дж/(кг·К)", "Газова стала", reason="для повітря"
    )
    ratio = symbol("epsilon", "Відношення тисків за отвором і перед ним")
    sheet.equation(
        equal(symbol("phi", "Витратна функція"), subsonic_factor(ratio, index)),
        "Масова витрата крізь отвір пропорційна його площі, тиску перед ним і витратній функції",
    )
    critical = sheet.constant(
        "critical_ratio", "epsilon_кр", round(CRITICAL, 4), "", "Критичне відношення тисків"
    )
    sheet.state(
        "За відношень, менших від критичного {c}, швидкість в отворі дорівнює швидкості звуку "
        "й витратна функція більше не зростає.",
        c=critical,
    )
    formula = given.discharge * sqrt(2 * index / ((index - 1) * gas * given.temperature))
    factor = sheet.step("flow_constant", "B", formula, "с/м", "Коефіцієнт пропорційності")
    inlet = given.inlet_diameter or _choose_inlet(sheet, supply, ambient, half)
    inlet_area = sheet.step("inlet_area", "f_1", PI * inlet**2 / 4, "мм²", "Площа дроселя")
    if not 1e-2 <= inlet_area.value / half.value <= 1e2:
        raise BadValueError(
            "площі дроселя й сопла різняться більш ніж у 100 разів.", "inlet_diameter"
        )
    rate = ADIABATIC * gas.value * given.temperature.value * factor.value / given.volume.value
    return Chamber(supply.value, ambient.value, inlet_area.value, radius.value, rate)


def _choose_inlet(sheet: Sheet, supply: Var, ambient: Var, half: Var) -> Var:
    middle = sheet.step(
        "middle_pressure",
        "p_с",
        (supply + ambient) / 2,
        "кПа",
        "Бажаний тиск у камері",
        "Дросель добираємо так, щоб у середньому положенні тиск у камері був близьким до "
        "середнього між тисками в магістралі та в атмосфері",
    )
    inflow, outflow = (
        sheet.computed(f"middle_factor_{n}", f"phi_{n}с", flow_factor(ratio), "", text)
        for n, ratio, text in (
            (1, middle.value / supply.value, "Витратна функція дроселя за цього тиску"),
            (2, ambient.value / middle.value, "Витратна функція сопла за цього тиску"),
        )
    )
    formula = sqrt(4 * half * middle * outflow / (PI * supply * inflow))
    wanted = sheet.step("wanted_inlet", "d_1р", formula, "мм", "Розрахунковий діаметр дроселя")
    return choose_size(sheet, "inlet_diameter", "d_1", wanted, "Діаметр вхідного дроселя")


def _write_neutral(sheet: Sheet, given: Given, chamber: Chamber) -> None:
    pressure = sheet.computed(
        "neutral_pressure",
        "p_0",
        chamber.steady(0) / PA_PER_KPA,
        "кПа",
        "Тиск у середньому положенні",
    )
    sheet.equation(
        equal(
            sheet["inlet_area"] * sheet["line_pressure"] * symbol("phi_1"),
            symbol("f_2") * symbol("p", "Тиск у камері") * symbol("phi_2"),
        ),
        "В усталеному режимі витрати крізь дросель і сопло однакові",
    )
    sheet.state(
        "Витратні функції дроселя $phi_1$ і сопла $phi_2$ самі залежать від тиску в камері, тому "
        "рівняння розв’язуємо чисельно. Для середнього положення одержуємо {p}.",
        p=pressure,
    )
    for n, name, part, area, before, after in (
        (1, "inflow", "дросель", sheet["inlet_area"], sheet["line_pressure"], pressure),
        (2, "outflow", "сопло", sheet["neutral_area"], pressure, given.ambient_pressure),
    ):
        found = flow_factor(after.value / before.value)
        text = f"Витратна функція за відношення тисків {after.value / before.value:.3f}"
        factor = sheet.computed(f"{name}_factor", f"phi_{n}", found, "", text.replace(".", ","))
        formula = sheet["flow_constant"] * area * before * factor
        lead = "Для перевірки знаходимо витрати крізь дросель і крізь сопло" if n == 1 else ""
        sheet.step(name, f"G_{n}", formula, "г/с", f"Витрата крізь {part}", lead)


def _write_static(sheet: Sheet, given: Given, chamber: Chamber, offset: Var) -> None:
    high, low = (
        sheet.computed(name, symbol, chamber.steady(sign * offset.value) / PA_PER_KPA, "кПа", text)
        for name, symbol, sign, text in (
            ("high_pressure", "p_max", 1, "Тиск на прикритому соплі"),
            ("low_pressure", "p_min", -1, "Тиск на відкритому соплі"),
        )
    )
    sheet.show(
        "Так само будуємо всю статичну характеристику (рисунок {ref}).",
        Figure(
            "Залежність тиску в камері від зміщення краю",
            partial(_static_plot, chamber, offset.value),
        ),
    )
    sheet.state("На межах робочої ділянки тиск становить {low} і {high}.", low=low, high=high)
    slope = sheet.step(
        "sensitivity", "k_p", (high - low) / (2 * offset), "кПа/мм", "Чутливість датчика"
    )
    text = "Найбільше відхилення характеристики від прямої, що сполучає межі робочої ділянки"
    stray = sheet.computed(
        "deviation", "Delta p", chamber.bend(offset.value) / PA_PER_KPA, "кПа", text
    )
    formula = stray / (high - low)
    bend = sheet.step("nonlinearity", "delta", formula, "%", "Нелінійність на робочій ділянці")
    advice = "Потрібне більше сопло або інший дросель."
    sheet.check(
        "linearity", bend <= given.allowable_nonlinearity, "Умова лінійності датчика", advice
    )
    if given.bellows_area is not None and given.bellows_stiffness is not None:
        formula = slope * given.bellows_area / given.bellows_stiffness
        text = "Переміщення сильфона на одиницю зміщення краю"
        gain = sheet.step("sensor_gain", "k_д", formula, "", text)
        sheet.step("bellows_stroke", "S", gain * offset, "мм", "Хід сильфона в один бік")


def _static_plot(chamber: Chamber, offset: float) -> Image:
    whole, marked = [chamber.radius * n / 50.001 for n in range(-50, 51)], [-offset, 0, offset]
    curves = [
        Curve(
            [x * MM_PER_M for x in xs],
            [chamber.steady(x) / PA_PER_KPA for x in xs],
            label,
            bool(label),
        )
        for xs, label in ((whole, ""), (marked, "середина й межі робочої ділянки"))
    ]
    return line_plot(say("Зміщення краю $x$, мм"), say("Тиск $p$, кПа"), curves, height=70)


def _write_transient(sheet: Sheet, given: Given, chamber: Chamber, offset: Var) -> None:
    heat = sheet["adiabatic_index"] * sheet["gas_constant"] * given.temperature
    sheet.equation(
        equal(symbol("d p") / symbol("d t"), heat / given.volume * (symbol("G_1") - symbol("G_2"))),
        "Після стрибка краю тиск у камері сталого об’єму без теплообміну змінюється за рівнянням",
    )
    sheet.show(
        "Його чисельні розв’язки для кількох стрибків із середнього положення показано на "
        "рисунку {ref}.",
        Figure(
            "Зміна тиску в камері після стрибка краю", partial(_time_plot, chamber, offset.value)
        ),
    )
    times = [
        sheet.computed(
            name,
            mark,
            chamber.transient(sign * offset.value, SETTLED)[0][-1] * MS_PER_S,
            "мс",
            text,
        )
        for name, mark, sign, text in (
            (
                "rise_time",
                "t_1",
                1,
                "Час, за який тиск після стрибка на межу ділянки зростає на 95 % зміни",
            ),
            ("fall_time", "t_2", -1, "Такий самий час для спадання тиску"),
        )
    ]
    time = sheet.step("settling_time", "t_п", largest(*times), "мс", "Час перехідного процесу")
    if given.allowable_time is not None:
        advice = "Зменште об’єм камери або збільште обидва отвори."
        sheet.check("speed", time <= given.allowable_time, "Умова швидкодії датчика", advice)


def _time_plot(chamber: Chamber, offset: float) -> Image:
    runs = {share * offset: chamber.transient(share * offset, 5e-3) for share in (1, 0.5, -0.5, -1)}
    end = max(times[-1] for times, _ in runs.values())
    curves = [
        Curve(
            [time * MS_PER_S for time in (*times, 1.5 * end)],
            [pressure / PA_PER_KPA for pressure in (*pressures, chamber.steady(jump))],
            say("$x$ = {x} мм", x=jump * MM_PER_M),
        )
        for jump, (times, pressures) in runs.items()
    ]
    return line_plot(say("Час $t$, мс"), say("Тиск $p$, кПа"), curves)
