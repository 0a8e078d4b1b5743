"""The key on the free end of a drive's output shaft."""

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
    diameter: float,
    torque: Var,
    jam: Var,
    driven: str = "rudder",
) -> list[Strain]:
    """`torque` and `jam` are that shaft's. One too thin for a key gives nothing."""
    if not (length := reducer.keys.get(shaft)):
        return []
    scope, whose = sheet.scope(f"{driven}_key", "кін"), _WHOSE[driven]

    def size(name: str, symbol: str, value: float, text: str) -> Var:
        return scope.constant(name, symbol, value, "мм", text)

    scope.publish("hub_length", size("hub", "l_м", length, f"Найменша довжина маточини {whose}"))
    sheet.text(f"Маточину {whose} з’єднано з вихідним кінцем вала шпонкою.")
    joint = key(
        scope,
        torque=torque,
        shaft_diameter=size("end", "d", diameter, "Діаметр вихідного кінця"),
        length=size("key", "l", length, "Довжина шпонки"),
        brief="так",
    )
    formula, text = joint["crushing_stress"] * jam / torque, "Зминання шпонки під час заклинювання"
    with sheet.hidden():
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
