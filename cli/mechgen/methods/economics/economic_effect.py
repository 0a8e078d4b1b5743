"""What the maker and the user gain from one new product in place of the old one."""

import math
from typing import Any

from mechgen.formula import Var, evaluate
from mechgen.methods.economics.money import kopecks
from mechgen.sheet import BadValueError, Inputs, Range, Sheet, method, quantity

MONTHS = 12


def _money(symbol: str, text: str, example: str) -> Any:
    return quantity(symbol, "грн", text, example=example, usual=(0.01, 1e10))


class Given(Inputs):
    price: Var = _money("Ц_н", "Ціна нового виробу", "1995,45 грн")
    cost: Var = _money("C_н", "Собівартість нового виробу", "1639,06 грн")
    running: Var = _money("B_н", "Витрати на експлуатацію нового виробу", "74391,45 грн")
    life: Var | None = quantity(
        "T_н", "рік", "Строк служби нового виробу", default=None, example="5 років"
    )
    base_price: Var = _money("Ц_б", "Ціна базового виробу", "1870 грн")
    base_cost: Var = _money("C_б", "Собівартість базового виробу", "1789,86 грн")
    base_running: Var = _money("B_б", "Витрати на експлуатацію базового виробу", "85175,73 грн")
    base_life: Var = quantity("T_б", "рік", "Строк служби базового виробу", example="5 років")
    depreciation: Var | None = quantity("H_а", "%/рік", "Норма амортизації", most=100, default=None)
    dismantling: Var = quantity("B_д", "грн", "Вартість демонтажу", least=0, default="0 грн")
    salvage: Var = quantity("Л", "грн", "Ліквідаційна вартість", least=0, default="0 грн")


@method(
    "Економічний ефект",
    Given,
    keywords=("економічний ефект", "строк окупності"),
    main=("maker_effect", "user_effect", "effect", "payback"),
    valid=(
        Range("price", least="cost", why="виріб продають дешевше за собівартість"),
        Range("base_price", least="base_cost", why="виріб продають дешевше за собівартість"),
        Range(
            "*life",
            "0,1 року",
            "50 років",
            "на такий строк ціни й витрати не можна вважати сталими",
        ),
        Range("payback", most="life", why="доплата не окупиться до кінця строку служби"),
    ),
)
def economic_effect(sheet: Sheet, given: Given) -> None:
    life = _life(sheet, given)
    maker = sheet.step(
        "maker_effect",
        "E_в",
        (given.price - given.cost) - (given.base_price - given.base_cost),
        "грн",
        "Ефект від виготовлення",
        "Ефект від виготовлення дорівнює приросту прибутку виробника",
    )
    user = sheet.step(
        "user_effect",
        "E_е",
        (given.base_price + given.base_running) * life / given.base_life
        - (given.price + given.running),
        "грн",
        "Ефект від експлуатації",
        "Споживач платить за виріб і за його експлуатацію. Витрати базового варіанта зводимо до "
        "строку служби нового; ефект від експлуатації",
    )
    effect = sheet.step("effect", "E", maker + user, "грн", "Економічний ефект на один виріб")
    advice = "Замінювати базовий виріб новим невигідно."
    sheet.check("gain", effect > 0, "Умова економічної доцільності", advice)
    _write_payback(sheet, given, life)
    pairs = (
        ("Собівартість, грн", given.base_cost, given.cost),
        ("Ціна, грн", given.base_price, given.price),
        ("Витрати на експлуатацію, грн", given.base_running, given.running),
    )
    sheet.table(
        "Обидва варіанти зіставлено в таблиці {ref}.",
        "Техніко-економічні показники",
        ("Показник", "Базовий виріб", "Новий виріб"),
        [
            ("Строк служби, років", given.base_life, life),
            *((name, kopecks(base), kopecks(new)) for name, base, new in pairs),
            ("Економічний ефект, грн", None, kopecks(effect)),
        ],
    )
    sheet.conclude("Економічний ефект на один виріб становить {e:value}.", e=effect)


def _life(sheet: Sheet, given: Given) -> Var:
    """The life as given, or else the time in which the product is written off."""
    if given.depreciation is None:
        if unused := given.typed & {"dismantling", "salvage"}:
            raise BadValueError("цю суму враховують лише з нормою depreciation.", min(unused))
        if given.life is None:
            raise BadValueError("задайте строк служби або норму амортизації depreciation.", "life")
        return given.life
    written_off = given.price + given.dismantling - given.salvage
    if evaluate(written_off) <= 0:
        raise BadValueError("ліквідаційна вартість має бути меншою за ціну виробу.", "salvage")
    formula = written_off / (given.price * given.depreciation)
    years = sheet.step("depreciation_life", "T_а", formula, "рік", "Строк повної амортизації")
    if given.life is None:
        sheet.text("Його й беремо за строк служби нового виробу.")
        sheet.publish("life", years)
        return years
    if (years > given.life).ok:
        sheet.warn("За строк служби {t:value} виріб не буде повністю амортизовано.", t=given.life)
    return given.life


def _write_payback(sheet: Sheet, given: Given, life: Var) -> None:
    formula = given.base_running / given.base_life - given.running / life
    saving = sheet.step("annual_saving", "Delta B", formula, "грн/рік", "Річна економія споживача")
    if given.price.value <= given.base_price.value:
        sheet.text("Новий виріб не дорожчий за базовий, тож додаткових вкладень немає.")
    elif saving.value <= 0:
        sheet.warn("Новий виріб дорожчий і не дає річної економії, тому доплата не окупиться.")
    else:
        years = (given.price - given.base_price) / saving
        text = "Строк окупності доплати за новий виріб"
        payback = sheet.step("payback", "T_ок", years, "рік", text)
        if payback.number < 1:
            month = math.ceil(payback.number * MONTHS)
            sheet.text("Отже, доплата окупиться щонайбільше за {month} міс.", month=month)
