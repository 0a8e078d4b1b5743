"""A counterweight for a slider-crank, the force that is left and its harmonics."""

import math
from functools import partial

from mechgen.formula import PI, Expr, Var, absolute, between, cos, equal, sin, sqrt, symbol
from mechgen.methods.combinations import at_most_one, together
from mechgen.methods.roots import bisect
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.methods.vibration.slider_crank import (
    Shaking,
    force_plot,
    harmonic_factor,
    mechanism_scheme,
)
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, method, quantity, record, say

LONGEST_CRANK = 0.9
MOMENT = "кг·мм"


class Trim(Inputs):
    """A steel block with a lead plug, which is drilled out until the moment is right."""

    length: Var = quantity("a", "мм", "Довжина бруска")
    height: Var = quantity("b", "мм", "Висота бруска")
    thickness: Var = quantity("c", "мм", "Товщина бруска")
    arm: Var = quantity("r_б", "мм", "Відстань від осі вала до центра бруска")
    plug: Var = quantity("D", "мм", "Діаметр свинцевої вставки")
    density: Var = quantity(
        "rho_1", "кг/м³", "Густина сталі", default="7850 кг/м³", reason="за довідником"
    )
    plug_density: Var = quantity(
        "rho_2", "кг/м³", "Густина свинцю", default="11340 кг/м³", reason="за довідником"
    )


class Given(Inputs):
    crank_radius: Var = quantity("r", "мм", "Радіус кривошипа", example="16 мм")
    rod_length: Var = quantity("l", "мм", "Довжина шатуна", example="48 мм")
    speed: Var = quantity("Omega", "рад/с", "Кутова швидкість кривошипа", example="3000 об/хв")
    slider_mass: Var = quantity("m_пз", "кг", "Маса повзуна", example="45 г", usual=(1e-4, 1e4))
    rod_mass: Var = quantity("m_ш", "кг", "Маса шатуна", least=0, example="24 г", usual=(1e-4, 1e4))
    rod_centre: Var | None = quantity(
        "l_S", "мм", "Відстань від пальця кривошипа до центра мас шатуна", least=0, default=None
    )
    crank_mass: Var | None = quantity("m_кр", "кг", "Маса кривошипа без противаги", default=None)
    crank_centre: Var | None = quantity(
        "r_S", "мм", "Відстань від осі до центра мас кривошипа", least=0, default=None
    )
    counterweight_radius: Var | None = quantity(
        "r_п", "мм", "Відстань від осі до центра мас противаги", default=None
    )
    counterweight_mass: Var | None = quantity("m_п", "кг", "Маса противаги", default=None)
    balance_factor: Var | None = quantity(
        "k", "", "Зрівноважена частка поступальної маси", least=0, most=1.5, default=None
    )
    installed_moment: Var | None = quantity(
        "S_осн", MOMENT, "Статичний момент основної противаги", least=0, default=None
    )
    trim: Trim | None = record(Trim, "Додаткова противага зі свинцевою вставкою", default=None)
    allowable_force: Var | None = quantity("[P]", "Н", "Допустима сила на корпус", default=None)


@method(
    "Зрівноважування кривошипно-повзунного механізму",
    Given,
    sources=(TEXTBOOK,),
    keywords=("зрівноважування", "противага", "сила інерції"),
    main=("counterweight_moment", "counterweight_mass", "peak_force"),
    valid=(
        Range(
            "speed", most="20000 об/хв", why="за такої швидкості ланки не можна вважати жорсткими"
        ),
        Range(
            "crank_ratio",
            least=0.02,
            why="шатун, у п’ятдесят разів довший за кривошип, згинається від власних сил інерції",
        ),
        Range(
            "counterweight_radius",
            least="1 мм",
            most="rod_length",
            why="така противага не вміститься в механізмі",
        ),
    ),
    omits=("момент сил інерції", "міцність ланок"),
)
def crank_balancing(sheet: Sheet, given: Given) -> None:
    together(given, "crank_mass", "crank_centre")
    at_most_one(given, "balance_factor", "counterweight_mass")
    r = given.crank_radius
    if r.value > LONGEST_CRANK * given.rod_length.value:
        raise BadValueError(
            "радіус кривошипа не може перевищувати 0,9 довжини шатуна.", "rod_length"
        )
    sheet.show(
        "Сили інерції ланок механізму (рисунок {ref}) передаються на корпус і розгойдують його. "
        "Їх зменшує противага, встановлена навпроти кривошипа {book}. Вісь $y$ спрямовуємо "
        "вздовж ходу повзуна; кривошип обертається рівномірно.",
        Figure(
            "Схема механізму з противагою",
            partial(mechanism_scheme, r.value / given.rod_length.value),
        ),
        book=TEXTBOOK,
    )
    ratio = sheet.step(
        "crank_ratio", "lambda", r / given.rod_length, "", "Відносний радіус кривошипа"
    )
    rotating, sliding = _write_masses(sheet, given)
    moment = _write_counterweight(sheet, given, ratio, rotating, sliding)
    _write_forces(sheet, given, ratio, rotating, sliding, moment)
    _write_harmonics(sheet, given, ratio)
    _write_second_weight(sheet, given, moment)
    sheet.conclude(
        "Противага зі статичним моментом {s:value} {does} найбільшу силу інерції механізму "
        "з {before:value} до {after:value}.",
        s=moment,
        does="зменшує" if (sheet["peak_force"] < sheet["bare_force"]).ok else "змінює",
        before=sheet["bare_force"],
        after=sheet["peak_force"],
    )


def _write_masses(sheet: Sheet, given: Given) -> tuple[Var, Var]:
    """Two masses at the rod's ends have its mass and its centre, and so its inertia force."""
    length, rod = given.rod_length, given.rod_mass
    centre = given.rod_centre or sheet.choose(
        "rod_centre",
        "l_S",
        length.number / 2,
        "мм",
        Given.fields["rod_centre"].text,
        "як для однорідного стрижня",
    )
    if centre.value > length.value:
        raise BadValueError("центр мас шатуна має лежати між його шарнірами.", "rod_centre")
    formula = rod * (length - centre) / length
    if given.crank_mass is not None and given.crank_centre is not None:
        formula += given.crank_mass * given.crank_centre / given.crank_radius
    lead = say("Маси ланок зводимо до шарнірів $A$ і $B$. Маса, що обертається")
    rotating = sheet.step("rotating_mass", "m_A", formula, "кг", "Обертова маса", lead)
    formula = given.slider_mass + rod * centre / length
    return rotating, sheet.step(
        "sliding_mass", "m_B", formula, "кг", "Маса, що рухається поступально"
    )


def _write_counterweight(
    sheet: Sheet, given: Given, ratio: Var, rotating: Var, sliding: Var
) -> Var:
    r, text = given.crank_radius, "Статичний момент противаги"
    radius = given.counterweight_radius or sheet.choose(
        "counterweight_radius",
        "r_п",
        r.number,
        "мм",
        Given.fields["counterweight_radius"].text,
        "за радіусом кривошипа",
    )
    if given.counterweight_mass is not None:
        moment = sheet.step(
            "counterweight_moment", "S", given.counterweight_mass * radius, MOMENT, text
        )
        formula = (moment / r - rotating) / sliding
        sheet.step("balance_factor", "k", formula, "", Given.fields["balance_factor"].text)
        return moment
    factor = given.balance_factor or _write_best_factor(sheet, ratio)
    formula = r * (rotating + factor * sliding)
    moment = sheet.step("counterweight_moment", "S", formula, MOMENT, text)
    sheet.step("counterweight_mass", "m_п", moment / radius, "кг", "Маса противаги")
    return moment


def _write_best_factor(sheet: Sheet, ratio: Var) -> Var:
    sheet.text(
        "Обертову масу противага зрівноважує повністю, а поступальну — лише частково: "
        "зменшуючи силу вздовж ходу повзуна, вона створює поперечну. Противагу добираємо так, "
        "щоб найбільші значення обох сил зрівнялися {book}.",
        book=TEXTBOOK,
    )
    text = Given.fields["balance_factor"].text
    found = bisect(lambda k: Shaking(-k, 1, ratio.value).peak_along() - k, 0, 5)
    if math.isclose(found, (1 + ratio.value) / 2):
        return sheet.step("balance_factor", "k", (1 + ratio) / 2, "", text)
    # With a short rod the force peaks in mid-stroke, not at the dead centre.
    return sheet.computed("balance_factor", "k", found, "", f"{text}, знайдена чисельно")


def _write_forces(
    sheet: Sheet, given: Given, ratio: Var, rotating: Var, sliding: Var, moment: Var
) -> None:
    r, speed = given.crank_radius, given.speed
    turns = speed.shown_in("об/хв")
    sheet.state("Кривошип робить {n:value}, тобто його кутова швидкість {w}.", n=turns, w=speed)
    text = "Відцентрова сила обертової маси"
    turning = sheet.step("rotating_force", "P_A", rotating * r * speed**2, "Н", text)
    text = "Амплітуда сили інерції першого порядку поступальної маси"
    first = sheet.step("sliding_force", "P_B", sliding * r * speed**2, "Н", text)
    text = "Відцентрова сила противаги"
    weight = sheet.step("counterweight_force", "P_п", moment * speed**2, "Н", text)
    _write_laws(sheet, ratio, turning - weight, first)
    before = Shaking(turning.value, first.value, ratio.value)
    after = Shaking(turning.value - weight.value, first.value, ratio.value)
    dead_centre = turning + first * (1 + ratio)
    text = "Найбільша сила без противаги"
    _write_peak(sheet, "bare_force", "P_б", dead_centre, before.peak(), text)
    text = "З противагою найбільша поздовжня сила"
    _write_peak(sheet, "force_along", "P_y_max", dead_centre - weight, after.peak_along(), text)
    text = "Найбільша поперечна сила"
    sheet.step("force_across", "P_x_max", absolute(weight - turning), "Н", text)
    peak = sheet.computed("peak_force", "P_max", after.peak(), "Н", "Найбільша рівнодійна сила")
    sheet.show(
        "Зміну обох сил за оберт, обчислену за точним прискоренням повзуна, показано на "
        "рисунку {ref}.",
        Figure("Сили інерції механізму", partial(force_plot, before, after)),
    )
    with sheet.hidden():
        formula, text = peak / sheet["bare_force"], "Частка сили, що лишилася"
        share = sheet.step("force_share", "", formula, "%", text)
    sheet.state("Рівнодійна досягає {p}, тобто {k:value.3} сили без противаги.", p=peak, k=share)
    if (peak > sheet["bare_force"]).ok:
        sheet.warn("Така противага збільшує найбільшу силу на корпус; потрібна легша.")
    if given.allowable_force is not None:
        text, advice = "Умова обмеження сили на корпус", "Полегшіть ланки або зменште швидкість."
        sheet.check("force", peak <= given.allowable_force, text, advice)


def _write_laws(sheet: Sheet, ratio: Var, rotating: Expr, sliding: Var) -> None:
    phi = symbol("phi", "Кут повороту кривошипа від мертвого положення")
    sheet.equation(
        equal(symbol("P_y"), rotating * cos(phi) + sliding * (cos(phi) + ratio * cos(2 * phi))),
        "Сила на корпус має дві складові. Уздовж ходу повзуна вона наближено, а в мертвих "
        "положеннях точно, дорівнює",
    )
    sheet.equation(equal(symbol("P_x"), rotating * sin(phi)), "Поперечна складова")


def _write_peak(
    sheet: Sheet, name: str, mark: str, at_dead_centre: Expr, peak: float, text: str
) -> None:
    if (at_dead_centre >= peak).ok:
        sheet.step(name, mark, at_dead_centre, "Н", text, f"{text} діє в мертвому положенні")
    else:
        found = sheet.computed(name, mark, peak, "Н", text)
        sheet.state(text + ", знайдена чисельно за повний оберт кривошипа: {p}.", p=found)


def _write_harmonics(sheet: Sheet, given: Given, ratio: Var) -> None:
    sliding = sheet["sliding_force"]
    first = sheet.step(
        "harmonic_1",
        "P_1",
        absolute(sheet["rotating_force"] + sliding - sheet["counterweight_force"]),
        "Н",
        "Амплітуда першої гармоніки",
        "Силу вздовж ходу повзуна розкладаємо в ряд Фур’є. Амплітуда першої гармоніки",
    )
    hertz = given.speed.to("Гц")
    bare = sheet["rotating_force"].value + sliding.value
    lines: list[tuple[object, ...]] = [(1, hertz, 1, bare, first)]
    for order in (2, 4, 6):
        factor = sheet.computed(
            f"harmonic_factor_{order}",
            f"a_{order}",
            round(abs(harmonic_factor(order, ratio.value)), 12),
            "",
            "Коефіцієнт ряду Фур’є для точного прискорення повзуна",
        )
        with sheet.hidden(order > 2):
            text, lead = f"Амплітуда гармоніки порядку {order}", "Амплітуда другої гармоніки"
            force = sheet.step(f"harmonic_{order}", f"P_{order}", factor * sliding, "Н", text, lead)
        lines.append((order, order * hertz, factor, force, force))
    sheet.table(
        "Вищі гармоніки мають лише парні порядки, і противага на них не впливає (таблиця {ref}). "
        "Їхні частоти не повинні збігатися з власними частотами корпусу.",
        "Гармоніки сили вздовж ходу повзуна",
        ("Порядок", "Частота, Гц", "Коефіцієнт ряду", "Без противаги, Н", "З противагою, Н"),
        lines,
    )


def _write_second_weight(sheet: Sheet, given: Given, moment: Var) -> None:
    if given.installed_moment is not None:
        moment = sheet.step(
            "extra_moment",
            "S_дод",
            moment - given.installed_moment,
            MOMENT,
            "Статичний момент додаткової противаги",
            "На валу вже є основна противага, тому статичний момент додаткової",
        )
        if moment.value < 0:
            sheet.warn("Основна противага завелика: її треба полегшити, а не доповнювати.")
    if given.trim is not None:
        _write_trim(sheet, given.trim, moment)


def _write_trim(sheet: Sheet, trim: Trim, needed: Var) -> None:
    if trim.plug.value >= min(trim.length.value, trim.height.value):
        raise BadValueError("вставка plug не вміщується в брусок.", "trim")
    circle, lever = PI * trim.plug**2 / 4, trim.thickness * trim.arm
    empty = sheet.step(
        "trim_least_moment",
        "S_min",
        (trim.length * trim.height - circle) * trim.density * lever,
        MOMENT,
        "Статичний момент бруска без вставки",
        "Регульовану противагу виконуємо як сталевий брусок зі свинцевою вставкою, у якій "
        "свердлять отвір. Статичний момент бруска без вставки",
    )
    formula = empty + circle * trim.plug_density * lever
    text = "Статичний момент бруска із суцільною вставкою"
    full = sheet.step("trim_most_moment", "S_max", formula, MOMENT, text)
    text, advice = "Умова можливості регулювання противаги", "Змініть розміри бруска."
    if sheet.check("trim", between(empty, needed, full), text, advice).ok:
        # The check forgives a rounding error, and the root would not.
        spare = full - needed if needed.value <= full.value else absolute(full - needed)
        formula = trim.plug * sqrt(spare / (full - empty))
        sheet.step("drill_diameter", "d", formula, "мм", "Діаметр отвору у вставці")
