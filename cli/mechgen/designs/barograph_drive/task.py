"""The task of a barograph's drive."""

from mechgen.designs.barograph_drive.escapement import EscapementInputs
from mechgen.designs.barograph_drive.pivots import PivotInputs
from mechgen.designs.clockwork.inputs import ClockworkInputs, shared
from mechgen.formula import Var
from mechgen.sheet import BadValueError, Inputs, quantity


class Task(Inputs):
    drum_period: Var = quantity(
        "T_д", "год", "Тривалість одного оберту діаграмного барабана", least=0.01, example="26 год"
    )
    run_time: Var = quantity(
        "t_з", "год", "Тривалість ходу від одного заведення", bound=">", example="180 год"
    )
    drum_diameter: Var = quantity(
        "D_д",
        "мм",
        "Діаметр діаграмного барабана",
        default="93 мм",
        example="93 мм",
        reason="під звичайну діаграмну стрічку",
    )
    pen_force: Var = quantity(
        "F_пер",
        "Н",
        "Сила тертя пера об папір",
        least=0,
        default="0,02 Н",
        example="0,02 Н",
        reason="орієнтовно для легко притиснутого пера",
    )
    drum_friction: Var = quantity(
        "M_т",
        "Н·мм",
        "Момент тертя в опорі діаграмного барабана",
        default="2 Н·мм",
        reason="орієнтовно для опори ковзання",
    )


class Given(Task, EscapementInputs, PivotInputs, ClockworkInputs):
    min_module: Var = shared("min_module", default="0,2 мм")
    min_shaft_diameter: Var = shared("min_shaft_diameter", default="1 мм")
    width_factor: Var = shared("width_factor", default=6, reason="щоб колеса були легкими")

    def refuse_contradictions(self) -> None:
        super().refuse_contradictions()
        if self.least_amplitude.value >= self.most_amplitude.value:
            raise BadValueError("вона має бути меншою за most_amplitude.", "least_amplitude")
        if self.regulator_teeth and "period" in self.typed:
            raise BadValueError("його вже визначають зубці regulator_teeth.", "period")
