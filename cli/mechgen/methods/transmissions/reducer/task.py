"""What a gear train is given."""

from mechgen.formula import Var
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.sheet import (
    BadValueError,
    flag,
    quantity,
)


class Given(TrainInputs):
    ratio: Var | None = quantity(
        "i_0", "", "Потрібне передатне відношення", least=1, most=1e9, default=None, example=250
    )
    ratio_tolerance: Var = quantity(
        "[Delta i]",
        "%",
        "Допустиме відхилення відношення",
        least=0,
        most=25,
        default="1 %",
        reason="як звичайне для приладових редукторів",
    )
    input_speed: Var = quantity(
        "n_I", "об/хв", "Частота обертання вхідного вала", example="4500 об/хв", usual=(1e-3, 1e5)
    )
    output_speed: Var | None = quantity(
        "n_вих", "об/хв", "Потрібна частота обертання вихідного вала", default=None
    )
    input_torque: Var | None = quantity(
        "M_I", "Н·мм", "Момент на вхідному валу", default=None, usual=(1e-3, 1e8)
    )
    output_torque: Var | None = quantity(
        "M_вих", "Н·мм", "Момент навантаження", default=None, example="0,6 Н·м", usual=(1e-3, 1e8)
    )
    housing: bool = flag(
        "Чи компонувати корпус; «ні» — для коліс, що стоять в іншому механізмі", default="так"
    )


def refuse_contradictions(given: Given) -> None:
    design.refuse_contradictions(given)
    if (given.input_torque is None) == (given.output_torque is None):
        raise BadValueError("задайте одне з двох: input_torque або output_torque.", "output_torque")
    if given.ratio and given.output_speed:
        raise BadValueError("задайте одне з двох: ratio або output_speed.", "ratio")
    if not (given.teeth or given.ratio or given.output_speed):
        raise BadValueError("задайте ratio, output_speed або кількості зубців teeth.", "ratio")
    if (
        given.output_speed
        and not given.teeth
        and given.output_speed.value > given.input_speed.value
    ):
        raise BadValueError(
            "редуктор не пришвидшує; для мультиплікатора задайте teeth.", "output_speed"
        )
    if "ratio_tolerance" in given.typed and not (given.ratio or given.output_speed):
        raise BadValueError("допуск потребує ratio або output_speed.", "ratio_tolerance")
    for name in ("mesh_friction", "bearing_efficiency"):
        if given.input_torque and name in given.typed:
            raise BadValueError(
                "за вхідним моментом втрати задають ключами mesh_efficiency і bearing_torque.", name
            )
