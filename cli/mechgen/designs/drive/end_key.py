"""The key on the free end of a drive's output shaft."""

from collections.abc import Callable
from functools import partial

from mechgen.body.reducer.build import Reducer
from mechgen.formula import Var
from mechgen.methods.parts.key import key
from mechgen.methods.transmissions.gears.jam import PEAK_RULE, Strain
from mechgen.sheet import Sheet

# In megapascals, for one blow.
KEY_CRUSHING = 280
_WHOSE = {"rudder": "руля", "antenna": "антени"}


def write_end_key(
    sheet: Sheet,
    reducer: Reducer,
    shaft: int,
    diameter: Var | float,
    torque: Var,
    driven: str = "rudder",
) -> Callable[[Var], list[Strain]]:
    """Returns what that shaft's torque in a jam does to the key. A thin shaft has none."""
    if not (length := reducer.keys.get(shaft)):
        return lambda _jam: []
    scope, whose = sheet.scope(f"{driven}_key", "кін"), _WHOSE[driven]

    def size(name: str, symbol: str, value: float, text: str) -> Var:
        return scope.constant(name, symbol, value, "мм", text)

    scope.publish("hub_length", size("hub", "l_м", length, f"Найменша довжина маточини {whose}"))
    if not isinstance(diameter, Var):
        diameter = size("end", "d", diameter, "Діаметр вихідного кінця")
    scope.publish("end", diameter)
    for name, own in (("width", "keyway_width"), ("shaft_depth", "keyway_depth")):
        if f"shaft{shaft}_{own}" in sheet:
            scope.publish(name, sheet[f"shaft{shaft}_{own}"])
    sheet.text(f"Маточину {whose} з’єднано з вихідним кінцем вала шпонкою.")
    joint = key(
        scope,
        torque=torque,
        shaft_diameter=diameter,
        length=size("key", "l", length, "Довжина шпонки"),
        brief="так",
        shaft_checked="так" if f"shaft{shaft}_stress" in sheet else "ні",
    )
    return partial(_strains, scope, joint["crushing_stress"], torque, whose)


def _strains(scope: Sheet, working: Var, torque: Var, whose: str, jam: Var) -> list[Strain]:
    formula, text = working * jam / torque, "Зминання шпонки під час заклинювання"
    with scope.hidden():
        stress = scope.step("jam_stress", "sigma_зм.max", formula, "МПа", text)
    limit = scope.constant(
        "limit",
        "[sigma]_max",
        KEY_CRUSHING,
        "МПа",
        "Граничне напруження",
        reason="для разового удару",
    )
    return [Strain(f"Шпонка {whose}, зминання{PEAK_RULE}", stress, limit, unseen=True)]
