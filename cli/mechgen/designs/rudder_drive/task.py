"""The task of a rudder drive, and the choices that may be pinned."""

from mechgen.designs.drive.inputs import DriveInputs
from mechgen.designs.drive.sensor import SensorInputs
from mechgen.formula import Var
from mechgen.methods.transmissions.sliding_screw import ScrewInputs
from mechgen.sheet import BadValueError, count, flag, listing, option, quantity, words

SCHEMES = {"gear": "зубчаста", "screw_lever": "гвинт і важіль"}
WIDEST_LEVER_SWING = 50
# In degrees: an end stop stands this far beyond the working angle.
STOP_MARGIN = 1


class LeverInputs(ScrewInputs):
    # These two have no example, so that the starter of the gear scheme leaves them out.
    thread: str | None = words("Різьба ходового гвинта, наприклад Tr8x1,5", default=None)
    nut_height: Var | None = quantity("H", "мм", "Висота гайки", default=None)
    lever: Var | None = quantity("R", "мм", "Плече важеля", default=None, usual=(3, 500))
    lever_efficiency: Var = quantity(
        "eta_в",
        "",
        "ККД важеля з напрямною гайки",
        least=0.1,
        most=1,
        default=0.95,
        reason="орієнтовно для змащених шарнірів",
    )
    lever_play: Var = quantity(
        "Delta_о",
        "мм",
        "Осьовий зазор у різьбі й пазу важеля",
        least=0,
        default="0,1 мм",
        reason="орієнтовно для нерегульованих з’єднань",
    )


class Given(DriveInputs, SensorInputs, LeverInputs):
    outer_diameter: Var = quantity(
        "D_корп", "мм", "Допустимий зовнішній діаметр привода", bound="<", example="120 мм"
    )
    rudder_angle: Var = quantity(
        "phi_max",
        "°",
        "Кут перекладання руля від нейтралі",
        least=1,
        most=80,
        bound="±",
        example="20°",
    )
    load_torque: Var = quantity("M_ст", "Н·м", "Статичний момент навантаження", example="8 Н·м")
    load_inertia: Var = quantity(
        "J_н", "кг·м²", "Момент інерції руля", least=0, example="0,0005 кг·м²", usual=(1e-8, 100)
    )
    max_speed: Var = quantity(
        "omega_0", "рад/с", "Потрібна швидкість перекладання руля", example="0,2 рад/с"
    )
    scheme: str = option("Схема привода", SCHEMES, default="gear", example="gear")
    run_up_time: Var = quantity(
        "t_р",
        "с",
        "Час розгону",
        bound="<",
        default="0,2 с",
        reason="за практикою приладобудування, бо завдання його не встановлює",
    )
    wall: Var = quantity(
        "s_корп",
        "мм",
        "Товщина стінки корпусу із зазором",
        least=0,
        default="1,5 мм",
        reason="для тонкостінного кожуха, що не несе навантаження",
    )
    sensor_teeth: tuple[Var, ...] | None = listing(
        count("z", "Кількість зубців", least=17, most=2000),
        "Кількості зубців сектора й шестерні потенціометра",
        least=2,
        most=2,
        default=None,
    )
    sensor_module: Var | None = quantity(
        "m_п", "мм", "Модуль передачі датчика", least=0.1, most=3, default=None
    )
    reversing: bool = flag("Чи працюють зубці обома боками", default="так")

    @property
    def with_screw(self) -> bool:
        return self.scheme == "screw_lever"

    @property
    def stop_degrees(self) -> float:
        return round(self.rudder_angle.to("°") + STOP_MARGIN, 3)

    def refuse_contradictions(self) -> None:
        super().refuse_contradictions()
        if not self.with_screw and (stray := sorted(self.typed & set(LeverInputs.fields))):
            raise BadValueError("цей ключ потрібен лише для схеми screw_lever.", stray[0])
        if self.with_screw and self.rudder_angle.to("°") > WIDEST_LEVER_SWING + 1e-9:
            message = (
                f"важіль відхиляється щонайбільше на {WIDEST_LEVER_SWING}°; оберіть схему gear."
            )
            raise BadValueError(message, "rudder_angle")
        if self.with_screw and self.bearings == "plain":
            raise BadValueError(
                "осьову силу гвинта мають сприймати підшипники кочення.", "bearings"
            )
        if 2 * self.rudder_angle.value > self.sensor_angle.value:
            raise BadValueError("він менший за повний кут перекладання руля.", "sensor_angle")
