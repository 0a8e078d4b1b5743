"""What every clockwork is given besides its task."""

from dataclasses import replace
from typing import Any

from mechgen.designs.clockwork.mainspring import SpringInputs
from mechgen.designs.drive.inputs import ClutchInputs
from mechgen.designs.inputs import NoteInputs
from mechgen.formula import Var
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.strength import StrengthInputs
from mechgen.sheet import BadValueError, count, listing, quantity
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import Keys

MOST_TURNS = 30
Pairs = tuple[tuple[Var, ...], ...]


def shared(name: str, **changes: Any) -> Any:
    """An input of every gear train, perhaps with another default."""
    return replace(TrainInputs.fields[name], **changes)


def _pairs(way: str) -> Any:
    pair = listing(count("z", "Кількість зубців", least=5, most=2000), "", least=2, most=2)
    return listing(pair, f"Зубці пар {way}: ведуче й ведене колесо", most=9, default=None)


class ClockworkInputs(SpringInputs, StrengthInputs, ShaftInputs, ClutchInputs, NoteInputs):
    working_turns: Var | None = count(
        "N", "Кількість робочих обертів заводного барабана", most=MOST_TURNS, default=None
    )
    torque_reserve: Var = quantity(
        "K_з",
        "",
        "Коефіцієнт запасу за моментом",
        least=1.05,
        most=10,
        default=1.2,
        reason="на розкид тертя й старіння мастила",
    )
    teeth: Pairs | None = _pairs("від заводного барабана до вихідного вала")
    regulator_teeth: Pairs | None = _pairs("від швидшого з цих двох валів до регулятора")
    pinion_teeth: Var | None = shared("pinion_teeth")
    module: Var | tuple[Var, ...] | None = shared(
        "module", text="Модуль: один для всіх пар або список, починаючи від регулятора"
    )
    min_module: Var = shared("min_module")
    bearings: str = shared("bearings", default="plain")
    stage_efficiency: Var = quantity(
        "eta_ст",
        "",
        "ККД одного ступеня, тобто пари коліс разом з опорами вала",
        least=0.3,
        most=1,
        default=0.92,
        reason="орієнтовно для малонавантажених пар",
    )
    density: Var = shared("density")

    def of_steel(self, own: str, wheels: str) -> Var:
        """A property of a part's steel. It is the wheels' own, unless either was typed."""
        value: Var = getattr(self, own if self.typed & {own, wheels} else wheels)
        return value

    def refuse_contradictions(self) -> None:
        design.refuse_contradictions(gear_inputs(self))
        if self.teeth and self.regulator_teeth and self.pinion_teeth:
            raise BadValueError("кількості зубців уже задано; приберіть цей ключ.", "pinion_teeth")


def gear_inputs(given: ClockworkInputs, teeth: Pairs | None = None) -> TrainInputs:
    """Teeth are sized for the wound spring with no losses on the way, which is the safe side."""
    names = set(TrainInputs.fields) - {"teeth"}
    known = {name: value for name, value in given.values().items() if name in names}
    known |= {"mesh_efficiency": Var(1), "bearing_efficiency": Var(1)}
    inputs = TrainInputs.read(Keys({}), Slot("", Reader()), known)
    inputs.typed = given.typed & names
    inputs.teeth = teeth
    return inputs
