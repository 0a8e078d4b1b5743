"""The task of a spring motor."""

from mechgen.designs.clockwork.inputs import ClockworkInputs
from mechgen.designs.drive.inputs import clutch_only_input, stiffness_input
from mechgen.designs.spring_motor.governor import GovernorInputs
from mechgen.formula import Var
from mechgen.sheet import BadValueError, Inputs, quantity


class Task(Inputs):
    output_torque: Var = quantity("M_н", "Н·мм", "Момент навантаження", example="20 Н·мм")
    output_speed: Var = quantity(
        "n_вих", "об/хв", "Частота обертання вихідного вала", most=3000, example="60 об/хв"
    )
    run_time: Var = quantity(
        "t_з", "с", "Тривалість роботи від одного заведення", bound=">", example="60 с"
    )
    speed_tolerance: Var = quantity(
        "[delta]", "%", "Допустиме відхилення швидкості", least=0.5, most=20, bound="±",
        default="3 %", example="3 %", reason="як звичайне для гальмівних регуляторів",
    )  # fmt: skip
    least_torque: Var | None = quantity(
        "M_н1", "Н·мм", "Найменший момент навантаження", least=0, default=None
    )
    load_inertia: Var | None = quantity(
        "J_н", "кг·м²", "Момент інерції навантаження", least=0, default=None
    )
    run_up_share: Var = quantity(
        "k_розг",
        "%",
        "Допустима частка розгону в тривалості роботи",
        most=20,
        default="5 %",
        reason="щоб майже весь цикл минав зі сталою швидкістю",
    )


class Given(Task, GovernorInputs, ClockworkInputs):
    protection: str | None = clutch_only_input()
    jam_stiffness: Var | None = stiffness_input()

    def refuse_contradictions(self) -> None:
        super().refuse_contradictions()
        if self.least_torque and self.least_torque.value > self.output_torque.value:
            raise BadValueError("він не може перевищувати output_torque.", "least_torque")
        if self.governor_speed and self.regulator_teeth:
            raise BadValueError("її вже визначають зубці regulator_teeth.", "governor_speed")
        if self.governor_speed and self.governor_speed.value < self.output_speed.value:
            raise BadValueError(
                "регулятор не може бути повільнішим за вихідний вал.", "governor_speed"
            )
