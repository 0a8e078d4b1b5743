"""Wages and the charges on them, for making a product and for running it."""

from mechgen.formula import Expr, Var
from mechgen.methods.choices import list_estimates
from mechgen.sheet import Inputs, Range, Sheet, quantity

PAY_RANGES = (
    Range("bonus", most="200 %", why="доплати не бувають у кілька разів більшими за тариф"),
    Range("extra_pay", most="100 %", why="додаткова заробітна плата не перевищує основної"),
    Range("overhead", most="2000 %", why="такі витрати не можна розподіляти за заробітною платою"),
)


class PayInputs(Inputs):
    hourly_rate: Var = quantity(
        "C_год", "грн/год", "Годинна тарифна ставка", example="90 грн/год", usual=(0.1, 1e4)
    )
    bonus: Var = quantity(
        "k_д",
        "%",
        "Частка доплат до тарифу",
        least=0,
        default="40 %",
        reason="орієнтовно",
    )
    extra_pay: Var = quantity(
        "k_дод",
        "%",
        "Частка додаткової заробітної плати",
        least=0,
        default="20 %",
        reason="орієнтовно",
    )
    charges: Var = quantity(
        "k_нар",
        "%",
        "Ставка нарахувань",
        least=0,
        most=100,
        default="22 %",
        reason="за ставкою єдиного соціального внеску",
    )


def write_payroll(sheet: Sheet, given: PayInputs, hours: Expr, unit: str) -> tuple[Var, Var]:
    """The wages for `hours` of work, and the charges on them."""
    what = "частки доплат до тарифу й додаткової заробітної плати"
    list_estimates(sheet, what, given.bonus, given.extra_pay)
    formula = hours * given.hourly_rate * (1 + given.bonus) * (1 + given.extra_pay)
    wages = sheet.step("wages", "B_зп", formula, unit, "Основна й додаткова заробітна плата")
    text = "Нарахування на заробітну плату"
    return wages, sheet.step("charges_cost", "B_нар", wages * given.charges, unit, text)
