"""The full cost of making one product, item by item."""

from dataclasses import replace

from mechgen.formula import Expr, Var, total
from mechgen.methods.choices import list_estimates
from mechgen.methods.economics.money import kopecks
from mechgen.methods.economics.payroll import PAY_RANGES, PayInputs, write_payroll
from mechgen.sheet import (
    BadValueError,
    Inputs,
    Range,
    Sheet,
    Table,
    count,
    listing,
    method,
    quantity,
    record,
    words,
)


class Material(Inputs):
    name: str = words("Назва матеріалу")
    mass: Var = quantity("m", "кг", "Норма витрати")
    price: Var = quantity("Ц", "грн/кг", "Ціна")


class Bought(Inputs):
    name: str = words("Назва виробу")
    amount: Var = count("n", "Кількість", default=1)
    price: Var = quantity("Ц", "грн", "Ціна за одиницю")


class Given(PayInputs):
    materials: tuple[Material, ...] | None = listing(
        record(Material),
        "Сировина й матеріали",
        default=None,
        most=100,
        example=[{"name": "Сталь 45", "mass": "5 кг", "price": "60 грн/кг"}],
    )
    bought: tuple[Bought, ...] | None = listing(
        record(Bought),
        "Покупні вироби",
        default=None,
        most=200,
        example=[{"name": "Пневмоциліндр", "amount": 3, "price": "1500 грн"}],
    )
    waste: Var = quantity(
        "k_відх",
        "%",
        "Частка зворотних відходів",
        least=0,
        below=100,
        default="3 %",
        reason="орієнтовно",
    )
    transport: Var = quantity(
        "k_тз",
        "%",
        "Частка транспортно-заготівельних витрат",
        least=0,
        default="7 %",
        reason="орієнтовно",
    )
    labour: Var = quantity("T", "люд·год", "Трудомісткість виготовлення", example="120 люд·год")
    overhead: Var = quantity(
        "k_н",
        "%",
        "Накладні витрати відносно заробітної плати",
        least=0,
        default="200 %",
        reason="орієнтовно",
    )
    preparation: Var | None = quantity(
        "B_п", "грн", "Вартість підготовки виробництва", least=0, default=None
    )
    batch: Var = count(
        "N",
        "Кількість виробів у партії",
        most=10**9,
        default=1,
        reason="для одиничного виробництва",
    )
    selling: Var = quantity(
        "k_зб",
        "%",
        "Частка витрат на збут",
        least=0,
        default="3 %",
        reason="орієнтовно",
    )


@method(
    "Собівартість виготовлення",
    Given,
    keywords=("собівартість", "калькуляція"),
    main=("materials_cost", "bought_cost", "factory_cost", "full_cost"),
    valid=(
        *PAY_RANGES,
        Range("transport", most="100 %", why="таку доставку треба рахувати окремою статтею"),
        Range("selling", most="100 %", why="такі витрати на збут треба рахувати окремою статтею"),
    ),
)
def production_cost(sheet: Sheet, given: Given) -> None:
    what = "частки зворотних відходів, транспортно-заготівельних витрат і витрат на збут"
    list_estimates(sheet, what, given.waste, given.transport, given.selling)
    for name, needed in (
        ("batch", {"preparation"}),
        ("waste", {"materials"}),
        ("transport", {"materials", "bought"}),
    ):
        if name in given.typed and not needed & given.typed:
            raise BadValueError(f"разом із {name} задайте {' або '.join(sorted(needed))}.", name)
    items = _write_purchases(sheet, given)
    wages, charges = write_payroll(sheet, given, given.labour, "грн")
    overhead = sheet.step("overhead_cost", "B_н", wages * given.overhead, "грн", "Накладні витрати")
    items += [wages, charges, overhead]
    if given.preparation is not None:
        share = given.preparation / given.batch
        text = "Витрати на підготовку виробництва на один виріб"
        items.append(sheet.step("preparation_cost", "B_пв", share, "грн", text))
    factory = sheet.step(
        "factory_cost", "C_в", total(list[Expr](items)), "грн", "Виробнича собівартість"
    )
    selling = sheet.step("selling_cost", "B_зб", factory * given.selling, "грн", "Витрати на збут")
    full = sheet.step("full_cost", "C_п", factory + selling, "грн", "Повна собівартість")
    sheet.table(
        "Калькуляцію наведено в таблиці {ref}.",
        "Калькуляція собівартості виробу",
        ("Стаття", "Сума, грн", "Частка, %"),
        [
            (item.text, kopecks(item), round(100 * item.value / full.value, 1))
            for item in (*items, factory, selling, full)
        ],
    )
    sheet.conclude("Повна собівартість виробу становить {c:value}.", c=full)


def _write_purchases(sheet: Sheet, given: Given) -> list[Var]:
    items = []
    if given.materials is not None:
        lines = [(item.name, item.mass, item.price) for item in given.materials]
        head = ("Матеріал", "Норма витрати, кг", "Ціна, грн/кг")
        listed = _price_list(sheet.scope("materials"), "S_м", "матеріалів", head, lines)
        items.append(
            sheet.step(
                "materials_cost",
                "B_м",
                listed * (1 - given.waste) * (1 + given.transport),
                "грн",
                "Витрати на матеріали",
                "Витрати на матеріали без зворотних відходів, з доставкою",
            )
        )
    if given.bought is not None:
        lines = [(item.name, item.amount, item.price) for item in given.bought]
        head = ("Виріб", "Кількість, шт", "Ціна, грн")
        listed = _price_list(sheet.scope("bought"), "S_к", "покупних виробів", head, lines)
        formula = listed * (1 + given.transport)
        items.append(sheet.step("bought_cost", "B_к", formula, "грн", "Витрати на покупні вироби"))
    return items


def _price_list(
    sheet: Sheet, symbol: str, what: str, head: tuple[str, ...], lines: list[tuple[str, Var, Var]]
) -> Var:
    with sheet.hidden():
        sums = [
            sheet.step(f"sum_{number}", f"{symbol}_{number}", amount * price, "грн", name)
            for number, (name, amount, price) in enumerate(lines, 1)
        ]
        whole = sheet.step("sum", symbol, total(list[Expr](sums)), "грн", f"Вартість {what}")
    rows: list[tuple[object, ...]] = [
        (name, amount, kopecks(price), kopecks(cost))
        for (name, amount, price), cost in zip(lines, sums, strict=True)
    ]
    rows.append(("Разом", None, None, kopecks(whole)))
    table = replace(Table.of(whole.text, (*head, "Сума, грн"), rows), introduces=(whole,))
    sheet.show(f"Вартість {what} {{s:symbol}} підраховано в таблиці {{ref}}.", table, s=whole)
    return whole
