"""What a compression spring is given."""

from mechgen.formula import Var
from mechgen.sheet import (
    Inputs,
    flag,
    quantity,
    words,
)

FEWEST_COILS, MOST_COILS = 2, 200


class Given(Inputs):
    force: Var | None = quantity(
        "F_2", "Н", "Найбільша робоча сила", default=None, example="40 Н", usual=(1e-3, 1e5)
    )
    preload: Var | None = quantity(
        "F_1", "Н", "Сила попереднього стиску", least=0, default=None, example="15 Н"
    )
    stroke: Var | None = quantity("h", "мм", "Робочий хід", default=None, example="8 мм")
    deflection: Var | None = quantity(
        "lambda_2", "мм", "Деформація за найбільшої сили", default=None, usual=(0.05, 2000)
    )
    wire_diameter: Var | None = quantity("d", "мм", "Діаметр дроту", default=None, usual=(0.05, 60))
    mean_diameter: Var | None = quantity(
        "D", "мм", "Середній діаметр пружини", default=None, usual=(0.5, 600)
    )
    index: Var | None = quantity("c", "", "Індекс пружини", least=3, most=40, default=None)
    active_coils: Var | None = quantity(
        "n", "", "Кількість робочих витків", least=1, most=MOST_COILS, default=None
    )
    end_coils: Var = quantity(
        "n_оп",
        "",
        "Кількість опорних витків",
        least=1,
        most=4,
        default=2,
        reason="(по одному на кожному кінці)",
    )
    pitch: Var | None = quantity("t", "мм", "Крок пружини", default=None)
    shear_modulus: Var = quantity(
        "G", "МПа", "Модуль зсуву", default="81000 МПа", reason="для пружинної сталі"
    )
    allowable_stress: Var | None = quantity(
        "[tau]", "МПа", "Допустиме напруження кручення", default=None, usual=(20, 2000)
    )
    yield_stress: Var | None = quantity(
        "tau_т", "МПа", "Границя текучості дроту за кручення", default=None, usual=(20, 2500)
    )
    guided: bool | None = flag("Чи стоїть пружина на стрижні або в гільзі", default=None)
    whose: str | None = words("Чия це пружина, у родовому відмінку: «клапана»", default=None)
    brief: bool = flag("Стислий запис: лише головні розміри, без рисунка", default="ні")
    repeat: bool = flag("Лише результати, бо таку пружину вже розраховано докладно", default="ні")
    diagram: bool | None = flag("Чи будувати діаграму навантаження", default=None)

    def condition(self, what: str) -> str:
        """«Умова міцності пружини клапана»."""
        return " ".join(filter(None, ("Умова", what, "пружини", self.whose)))
