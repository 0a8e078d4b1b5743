"""The highest price at which a new product is still worth buying instead of the old one."""

from mechgen.formula import Var
from mechgen.methods.choices import list_estimates
from mechgen.sheet import Inputs, Range, Sheet, method, quantity

MONEY = (0.01, 1e10)


class Given(Inputs):
    base_cost: Var = quantity(
        "C_б", "грн", "Повна собівартість базового виробу", example="1789,86 грн", usual=MONEY
    )
    cost: Var = quantity(
        "C_п", "грн", "Повна собівартість нового виробу", example="1639,06 грн", usual=MONEY
    )
    quality: Var = quantity("K_я", "", "Комплексний показник якості", example=1.15)
    cheapening: Var = quantity(
        "k_зд",
        "",
        "Коефіцієнт здешевлення одиниці корисного ефекту",
        most=1,
        default=0.85,
        reason="щоб заміна була вигідна споживачеві",
    )
    profitability: Var = quantity(
        "k_р",
        "%",
        "Норматив рентабельності",
        least=0,
        default="15 %",
        reason="орієнтовно",
    )


@method(
    "Лімітна ціна",
    Given,
    keywords=("лімітна ціна",),
    main=("max_cost", "profit", "price"),
    valid=(
        Range("quality", 0.2, 5, "вироби такої різної якості не замінюють один одного"),
        Range("cheapening", least=0.3, why="такого здешевлення від нового виробу не вимагають"),
        Range("profitability", most="100 %", why="нормативний прибуток не перевищує собівартості"),
    ),
)
def limit_price(sheet: Sheet, given: Given) -> None:
    list_estimates(sheet, "норматив рентабельності", given.profitability)
    sheet.text(
        "Лімітна ціна — найвища ціна, за якої споживачеві ще вигідно замінити базовий виріб "
        "новим. Одиниця корисного ефекту при цьому має подешевшати."
    )
    formula = given.cheapening * given.base_cost * given.quality
    most = sheet.step("max_cost", "C_max", formula, "грн", "Найбільша допустима собівартість")
    advice = "Потрібно здешевити виріб або підвищити його якість."
    sheet.check("cost", given.cost <= most, "Умова допустимої собівартості", advice)
    formula = given.cost * given.profitability
    profit = sheet.step("profit", "П_н", formula, "грн", "Нормативний прибуток")
    price = sheet.step("price", "Ц_л", most + profit, "грн", "Лімітна ціна")
    sheet.conclude("Лімітна ціна виробу становить {p:value}.", p=price)
