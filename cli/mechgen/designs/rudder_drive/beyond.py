"""What the two schemes share past the train."""

from collections.abc import Callable, Sequence

from mechgen.formula import Var
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.shaft_sizes import BY_DRAWING
from mechgen.sheet import Sheet

# Writes what the last shaft's torque in a jam does to the parts past the train.
Beyond = Callable[[Var], tuple[Jam, Sequence[Strain]]]


def drawn_size(sheet: Sheet, name: str, symbol: str, millimetres: float, text: str) -> Var:
    return sheet.constant(name, symbol, round(millimetres, 3), "мм", text, reason=BY_DRAWING)
