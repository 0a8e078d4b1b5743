"""What a repeater is given."""

from mechgen.designs.drive import scales
from mechgen.designs.drive.inputs import DriveInputs
from mechgen.formula import Var
from mechgen.sheet import Inputs, count, flag, quantity

# A synchro's signal goes as the sine of the mismatch: nearly a line up to this many degrees.
LINEAR_RANGE = 20
# Of the allowed error, the synchros and the reading had better take no more than this share.
HANDY_SHARE = 0.75
# In degrees: a multiple of it is easy to add the fine reading to.
ROUND_DIVISION = 5


class Task(Inputs):
    max_speed: Var = quantity("omega", "°/с", "Найбільша швидкість стеження", example="12 °/с")
    max_acceleration: Var = quantity(
        "epsilon",
        "°/с²",
        "Найбільше прискорення",
        default="30 °/с²",
        example="30 °/с²",
        reason="за практикою приладобудування, бо завдання його не встановлює",
    )
    division_value: Var = quantity(
        "c_т", "°", "Ціна поділки точної шкали", most=5, least=0.005, example="0,1°"
    )
    allowable_error: Var = quantity(
        "[Delta_п]", "°", "Допустима похибка показів", bound="±", example="0,15°"
    )
    scale_ratio: Var | None = count(
        "i_ш", "Кількість обертів точної шкали за оберт грубої", least=2, most=100, default=None
    )
    synchro_error: Var = quantity(
        "Delta_с",
        "°",
        "Похибка пари сельсинів",
        least=0,
        bound="±",
        default="0,75°",
        reason="орієнтовно для малогабаритних сельсинів",
    )
    synchro_slope: Var = quantity(
        "k_с",
        "В/°",
        "Крутість сигналу сельсина",
        default="0,5 В/°",
        reason="орієнтовно для малогабаритних сельсинів",
    )
    shaft_torque: Var = quantity(
        "M_с",
        "Н·мм",
        "Момент тертя сельсина зі шкалою",
        default="2 Н·мм",
        reason="орієнтовно для малогабаритного сельсина",
    )
    shaft_inertia: Var = quantity(
        "J_с",
        "кг·м²",
        "Момент інерції ротора сельсина зі шкалою",
        default="2e-5 кг·м²",
        reason="орієнтовно для малогабаритного сельсина",
    )
    speed_reserve: Var = quantity(
        "k_n",
        "",
        "Коефіцієнт запасу за швидкістю",
        least=1,
        most=10,
        default=1.2,
        reason="щоб привод наздоганяв заданий кут",
    )
    fine_diameter: Var | None = scales.diameter_input("D_т", "Діаметр точної шкали")
    coarse_diameter: Var | None = scales.diameter_input("D_г", "Діаметр грубої шкали")
    min_division: Var = scales.pitch_input()
    mismatch: Var | None = quantity(
        "theta",
        "°",
        "Розузгодження, за якого двигун дістає повну напругу",
        most=LINEAR_RANGE,
        default=None,
    )


class Given(Task, DriveInputs):
    reversing: bool = flag("Чи працюють зубці обома боками", default="так")
