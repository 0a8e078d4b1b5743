"""What a machine costs to run in a year and over its life."""

from mechgen.formula import Expr, Var, bare, total, with_unit
from mechgen.methods.economics.money import kopecks
from mechgen.methods.economics.payroll import PAY_RANGES, PayInputs, write_payroll
from mechgen.sheet import BadValueError, Range, Sheet, count, listing, method, option, quantity

YEARLY = "грн/рік"
PAIRS = (("power", "tariff"), ("inspections", "inspection_cost"))


class Given(PayInputs):
    output: Var = quantity("N", "шт/рік", "Річний обсяг роботи", example="350000 шт/рік")
    operator_time: Var = quantity("t_оп", "хв", "Час оператора на один виріб", example="0,15 хв")
    machine_time: Var | None = quantity("t_м", "хв", "Машинний час на один виріб", default=None)
    time_fund: Var | None = quantity(
        "Phi", "год/рік", "Річний фонд часу обладнання", most=8784, default=None
    )
    power: Var | None = quantity(
        "P", "кВт", "Споживана потужність", default=None, example="0,8 кВт"
    )
    tariff: Var | None = quantity(
        "Ц_е", "грн/(кВт·год)", "Тариф на електроенергію", default=None, example="6 грн/(кВт·год)"
    )
    inspections: Var | None = count("n_пер", "Кількість перевірок за рік", default=None)
    inspection_cost: Var | None = quantity("Ц_пер", "грн", "Вартість перевірки", default=None)
    other: Var | None = quantity(
        "B_ін", YEARLY, "Витрати на матеріали, інструмент і брак", least=0, default=None
    )
    overhead: Var = quantity(
        "k_уп",
        "%",
        "Частка умовно-постійних витрат",
        least=0,
        default="200 %",
        reason="орієнтовно",
    )
    overhead_base: str = option(
        "Від чого рахують умовно-постійні витрати",
        {"wages": "заробітна плата", "payroll": "заробітна плата з нарахуваннями"},
        default="wages",
    )
    life: Var = quantity("T_сл", "рік", "Строк служби", most=50, example="5 років")
    repairs: tuple[Var, ...] | None = listing(
        quantity("B_р", "грн", "Витрати на ремонт", least=0),
        "Витрати на ремонт за роками",
        default=None,
        most=50,
    )
    discount: Var | None = quantity("E", "%", "Ставка дисконту", most=100, default=None)


@method(
    "Витрати на експлуатацію",
    Given,
    keywords=("експлуатаційні витрати",),
    main=("annual_cost", "life_cost", "unit_cost"),
    valid=(
        *PAY_RANGES,
        Range(
            "machine_hours",
            most="8784 год/рік",
            why="у році немає стільки годин, тож однієї машини не вистачить",
            fails=True,
        ),
    ),
)
def running_costs(sheet: Sheet, given: Given) -> None:
    for pair in PAIRS:
        if len(typed := given.typed & set(pair)) == 1:
            raise BadValueError(f"{pair[0]} і {pair[1]} задають разом.", min(typed))
    if given.repairs is not None and abs(len(given.repairs) - given.life.to("рік")) >= 1:
        raise BadValueError("потрібно по одній сумі на кожен рік служби.", "repairs")
    items = _write_year(sheet, given)
    text = "Річні витрати без ремонту"
    annual = sheet.step("annual_cost", "B_річ", total(list[Expr](items)), YEARLY, text)
    sheet.table(
        "Склад річних витрат показано в таблиці {ref}.",
        "Річні витрати на експлуатацію",
        ("Стаття", "Сума, грн/рік", "Частка, %"),
        [(i.text, kopecks(i), round(100 * i.value / annual.value, 1)) for i in (*items, annual)],
    )
    whole = _write_life(sheet, given, annual)
    each = whole / (given.output * given.life)
    sheet.step("unit_cost", "b", each, "грн", "Витрати на одиницю продукції")
    sheet.conclude("Витрати на експлуатацію за строк служби становлять {c:value}.", c=whole)


def _write_year(sheet: Sheet, given: Given) -> list[Var]:
    wages, charges = write_payroll(sheet, given, given.operator_time * given.output, YEARLY)
    items = [wages, charges]
    piece = given.machine_time or given.operator_time
    busy = piece.shown_in(piece.origin.unit) * given.output
    hours = sheet.step("machine_hours", "T_м", busy, "год/рік", "Річне завантаження обладнання")
    if given.time_fund is not None:
        advice = "Одна одиниця обладнання не виконає такого обсягу."
        sheet.check("load", hours <= given.time_fund, "Умова виконання річного обсягу", advice)
    if given.power is not None and given.tariff is not None:
        energy = given.power * hours * given.tariff
        items.append(sheet.step("energy_cost", "B_е", energy, YEARLY, "Витрати на електроенергію"))
    if given.inspections is not None and given.inspection_cost is not None:
        checks = with_unit(given.inspections, "1/рік") * given.inspection_cost
        text = "Витрати на перевірки й налагодження"
        items.append(sheet.step("inspections_cost", "B_пер", checks, YEARLY, text))
    base = wages if given.overhead_base == "wages" else wages + charges
    text = "Умовно-постійні витрати"
    items.append(sheet.step("overhead_cost", "B_уп", base * given.overhead, YEARLY, text))
    return items if given.other is None else [*items, given.other]


def _write_life(sheet: Sheet, given: Given, annual: Var) -> Var:
    rate, years, text = given.discount, given.life, "Витрати за строк служби"
    repairs: list[Expr] = [
        cost.named(cost.symbol, f"Витрати на ремонт за {year}-й рік")
        for year, cost in enumerate(given.repairs or (), 1)
    ]
    if rate is not None:
        annuity = with_unit((1 - (1 + rate) ** -bare(given.life, "рік")) / rate, "рік")
        lead = "Витрати зводимо від кінця кожного року до початку експлуатації. Зведений строк"
        years = sheet.step("annuity", "T_зв", annuity, "рік", "Зведений строк служби", lead)
        repairs = [cost / (1 + rate) ** year for year, cost in enumerate(repairs, 1)]
    formula = annual * years
    if repairs:
        formula += sheet.step("repairs_cost", "B_р", total(repairs), "грн", "Витрати на ремонт")
    return sheet.step("life_cost", "B_екс", formula, "грн", text)
