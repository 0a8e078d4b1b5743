"""The task of an antenna's drive."""

from mechgen.designs.drive.inputs import PaceInputs
from mechgen.formula import Var
from mechgen.sheet import flag, quantity


class Given(PaceInputs):
    sector: Var = quantity("Phi", "°", "Кут секторного огляду", most=360, example="90°")
    scan_speed: Var = quantity("omega_0", "°/с", "Задана кутова швидкість антени", example="80 °/с")
    reversal_time: Var = quantity("t_р", "с", "Час реверсу", bound="<", example="0,1 с")
    load_inertia: Var = quantity(
        "J_н", "кг·м²", "Момент інерції, зведений до вала антени", example="0,07 кг·м²"
    )
    load_torque: Var = quantity(
        "M_ст", "Н·м", "Статичний момент на валу антени", least=0, example="1,2 Н·м"
    )
    voltage: Var | None = quantity(
        "U", "В", "Напруга живлення", default=None, example="27 В", usual=(1, 700)
    )
    reversing: bool = flag("Чи працюють зубці обома боками", default="так")
