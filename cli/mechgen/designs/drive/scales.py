"""A round scale that turns past a fixed index: the worth of a division, and its diameter."""

import math
from typing import Any

from mechgen.catalog.sizes import normal_size
from mechgen.content.blocks import Step
from mechgen.content.walk import walk
from mechgen.formula import PI, Expr, Var, number
from mechgen.methods.choices import accept_size
from mechgen.sheet import Sheet, count, quantity
from mechgen.values import value_class

SMALLEST_SCALE = 32


@value_class
class Scale:
    """`worth` and `angle` are of one division."""

    divisions: Var
    worth: Var
    angle: Var
    diameter: Var


def divisions_input(symbol: str, text: str, **more: Any) -> Any:
    return count(symbol, text, least=2, most=3600, **more)


def diameter_input(symbol: str, text: str) -> Any:
    return quantity(symbol, "мм", text, default=None, usual=(10, 600))


def pitch_input() -> Any:
    return quantity(
        "[b]",
        "мм",
        "Найменша довжина поділки",
        least=0.1,
        most=20,
        default="1 мм",
        reason="для відліку неозброєним оком",
    )


def write_scale(
    sheet: Sheet,
    period: Var,
    divisions: Var,
    diameter: Var | None,
    pitch: Var,
    index: str,
    whose: str,
    unit: str = "с",
    smallest: float = SMALLEST_SCALE,
    *,
    repeat: bool = False,
    known: bool = False,
) -> Scale:
    """`whose` is the scale's name in the genitive. A `repeat` of another is explained more briefly.

    The worth of a division is `known` where the divisions were counted from it.
    """
    with sheet.hidden(repeat and known):
        text = f"Ціна поділки {whose}"
        worth = sheet.step("division_value", f"c_{index}", period / divisions, unit, text)
    text, turn = f"Кут між сусідніми штрихами {whose}", number(360, "°")
    # On a scale that reads its own angle, this line would repeat the one above.
    with sheet.hidden(
        (repeat and known) or (unit == "°" and math.isclose(period.value, turn.value))
    ):
        angle = sheet.step("division_angle", f"gamma_{index}", turn / divisions, "°", text)
    if diameter is None:
        text = f"Найменший діаметр {whose}, за якого поділки розбірливі"
        least = _size(sheet, "min_diameter", f"D_{index}.min", divisions * pitch / PI, text)
        size = normal_size(max(least.number, smallest), "Ra20")
        why = ""
        if normal_size(least.number, "Ra20").millimetres < size.millimetres:
            in_full = "; на меншій шкалі поруч із деталями на валу не було б місця для цифр"
            why = ", щоб умістилися цифри" if repeat else in_full
        diameter = accept_size(sheet, "diameter", f"D_{index}", size, f"Діаметр {whose}", why)
    text = f"Довжина поділки {whose}"
    length = _size(sheet, "division_length", f"b_{index}", PI * diameter / divisions, text)
    advice = "Потрібна більша шкала або менше поділок."
    sheet.check("legible", length >= pitch, f"Умова розбірливості {whose}", advice)
    return Scale(divisions, worth, angle, diameter)


def _size(sheet: Sheet, name: str, symbol: str, formula: Expr, text: str) -> Var:
    """A second scale cites the formula of the first."""
    worked = (block.var for block in walk(sheet.record.blocks) if isinstance(block, Step))
    first = next((one for one in worked if one.key.endswith(name)), None)
    with sheet.hidden(first is not None):
        size = sheet.step(name, symbol, formula, "мм", text)
    if first is not None:
        sheet.state(f"{text}: {{size}} за формулою {{first:ref}}.", size=size, first=first)
    return size
