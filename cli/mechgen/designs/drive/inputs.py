"""What the tasks of all motor drives have in common."""

from typing import Any

from mechgen.designs.drive.pool import MotorInputs
from mechgen.designs.inputs import NoteInputs
from mechgen.formula import Var
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.sheet import BadValueError, Inputs, flag, option, quantity

PROTECTIONS = {"none": "немає", "current_limit": "обмеження струму", "clutch": "запобіжна муфта"}


def clutch_only_input() -> Any:
    """The choice of protection where there is no current to limit."""
    kinds = {kind: PROTECTIONS[kind] for kind in ("none", "clutch")}
    return option("Захист від заклинювання виходу", kinds, default=None)


def stiffness_input() -> Any:
    text = "Жорсткість заклиненого виходу, зведена до останнього вала"
    return quantity("C_закл", "Н·м/рад", text, default=None)


class ClutchInputs(Inputs):
    clutch_reserve: Var = quantity(
        "K_зч",
        "",
        "Коефіцієнт запасу зчеплення муфти",
        least=1,
        most=5,
        default=1.3,
        reason="щоб муфта не ковзала за робочого моменту",
    )
    clutch_mean_diameter: Var | None = quantity(
        "D_ср", "мм", "Середній діаметр поверхні тертя муфти", default=None, usual=(2, 500)
    )
    clutch_friction: Var | None = quantity(
        "f_м", "", "Коефіцієнт тертя в муфті", most=1, default=None
    )
    clutch_allowable_pressure: Var | None = quantity(
        "[p_м]", "МПа", "Допустимий тиск у муфті", default=None
    )


class ProtectionInputs(ClutchInputs):
    protection: str | None = option("Захист від заклинювання виходу", PROTECTIONS, default=None)


class DriveInputs(MotorInputs, TrainInputs, ProtectionInputs, NoteInputs):
    ratio: Var | None = quantity(
        "i_зад", "", "Передатне відношення редуктора", least=1, most=1e9, default=None
    )
    reserve: Var = quantity(
        "K_з",
        "",
        "Коефіцієнт запасу за моментом",
        least=1,
        most=10,
        default=1.2,
        reason="на розкид тертя й характеристик двигуна",
    )
    speed_tolerance: Var = quantity(
        "[delta]",
        "%",
        "Допустиме відхилення",
        least=0,
        most=25,
        default="2 %",
        reason="за практикою приладобудування, бо завдання його не встановлює",
    )
    jam_stiffness: Var | None = stiffness_input()

    def refuse_contradictions(self) -> None:
        design.refuse_contradictions(self)
        if self.teeth and self.ratio:
            raise BadValueError("кількості зубців teeth уже задано; приберіть цей ключ.", "ratio")


class PaceInputs(DriveInputs):
    """Of a drive that must keep its speed."""

    supply_tolerance: Var = quantity(
        "delta_U",
        "%",
        "Відхилення напруги живлення",
        least=0,
        most=30,
        bound="±",
        default="10 %",
        reason="як звичайне для мережі живлення",
    )
    frequency_tolerance: Var = quantity(
        "delta_f",
        "%",
        "Відхилення частоти мережі",
        least=0,
        most=10,
        bound="±",
        default="0,4 %",
        reason="для живлення від енергосистеми",
    )
    load_variation: Var = quantity(
        "delta_M",
        "%",
        "Можливе зменшення навантаження",
        least=0,
        most=100,
        default="100 %",
        reason="як найгірший випадок",
    )
    regulator_tolerance: Var | None = quantity(
        "delta_рег", "%", "Похибка регулятора швидкості", most=20, bound="±", default=None
    )


class TimerInputs(PaceInputs):
    regulated: bool | None = flag("Чи має привод регулятор швидкості", default=None)
