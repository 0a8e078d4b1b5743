"""What a worm pair is given."""

from mechgen.formula import Var
from mechgen.methods.transmissions import worm_strength as strength
from mechgen.methods.transmissions.worm_heat import HeatInputs
from mechgen.sheet import (
    count,
    quantity,
)


class Given(strength.StrengthInputs, HeatInputs):
    wheel_torque: Var = quantity(
        "M_2", "Н·м", "Момент на колесі", example="12 Н·м", usual=(1e-4, 1e5)
    )
    worm_speed: Var = quantity("n_1", "об/хв", "Частота обертання черв’яка", example="900 об/хв")
    ratio: Var | None = quantity(
        "i", "", "Передатне відношення", least=4, most=1000, default=None, example=40
    )
    z1: Var | None = count("z_1", "Кількість заходів черв’яка", most=6, default=None)
    z2: Var | None = count("z_2", "Кількість зубців колеса", least=10, most=1000, default=None)
    module: Var | None = quantity("m", "мм", "Модуль", default=None, usual=(0.05, 25))
    diameter_factor: Var | None = quantity(
        "q", "", "Коефіцієнт діаметра черв’яка", least=4, most=50, default=None
    )
    friction_angle: Var | None = quantity(
        "phi'", "°", "Зведений кут тертя", least=0, most=20, default=None
    )
    loss_factor: Var = quantity(
        "eta_0",
        "",
        "Коефіцієнт втрат в опорах і на перемішування мастила",
        most=1,
        default=0.96,
        reason="орієнтовно для підшипників кочення",
    )
    wheel_width: Var | None = quantity("b_2", "мм", "Ширина вінця колеса", default=None)
    worm_length: Var | None = quantity("b_1", "мм", "Довжина нарізаної частини", default=None)
