"""The diameters of a shaft, so that a whole note has one symbol for each."""

import math

from mechgen.formula import Var
from mechgen.sheet import Sheet
from mechgen.units import roman

BY_DRAWING = "за креслеником"


def seat_diameter(sheet: Sheet, number: int, millimetres: float) -> Var:
    """Of the shaft with this number, under its hubs. Any scope of the sheet gets the same one."""
    whole, name = Sheet(sheet.key, sheet.record), f"shaft{number}_seat"
    if name in whole and math.isclose(whole[name].to("мм"), millimetres):
        return whole[name]
    symbol, text = f"d_в_{roman(number)}", f"Діаметр вала {roman(number)} під маточиною"
    return whole.constant(name, symbol, millimetres, "мм", text, reason=BY_DRAWING)
