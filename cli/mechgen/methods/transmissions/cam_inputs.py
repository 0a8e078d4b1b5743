"""What a disc cam is given."""

from mechgen.formula import Var
from mechgen.methods.transmissions.cam_profile import LAWS
from mechgen.sheet import Inputs, option, quantity

LAW_NAMES = {key: law.name for key, law in LAWS.items()}


class Given(Inputs):
    lift: Var = quantity("h", "мм", "Хід штовхача", most=500, least=0.01, example="8 мм")
    rise_angle: Var = quantity("phi_в", "°", "Кут віддалення", least=1, below=360, example="90°")
    dwell_angle: Var = quantity(
        "phi_д", "°", "Кут дальнього вистою", least=0, below=360, default="0°", example="60°"
    )
    return_angle: Var | None = quantity(
        "phi_н", "°", "Кут наближення", least=1, below=360, default=None
    )
    law: str = option("Закон зміни прискорення штовхача", LAW_NAMES, default="harmonic")
    force: Var | None = quantity(
        "F_ш", "Н", "Найбільша сила на штовхачі", default=None, example="60 Н"
    )
    torque: Var | None = quantity(
        "M_к", "Н·мм", "Найбільший момент на кулачку", default=None, usual=(1e-2, 1e7)
    )
    speed: Var | None = quantity("n", "об/хв", "Частота обертання кулачка", default=None)
    base_radius: Var | None = quantity(
        "r_0", "мм", "Найменший радіус центрового профілю", least=1, default=None
    )
    roller_radius: Var | None = quantity("r_р", "мм", "Радіус ролика", least=0.1, default=None)
    width: Var | None = quantity("b_к", "мм", "Ширина кулачка", default=None, usual=(0.5, 300))
    shaft_diameter: Var | None = quantity("d", "мм", "Діаметр вала", default=None)
    allowable_angle: Var = quantity(
        "[theta]",
        "°",
        "Допустимий кут тиску",
        least=5,
        most=60,
        default="30°",
        reason="щоб штовхач не заклинювало в напрямній",
    )
    allowable_contact: Var = quantity(
        "[sigma_H_к]",
        "МПа",
        "Допустиме контактне напруження",
        default="800 МПа",
        reason="для загартованої сталі за тривалої роботи",
    )
    elastic_modulus: Var = quantity(
        "E",
        "МПа",
        "Зведений модуль пружності",
        default="210000 МПа",
        reason="для пари сталевих деталей",
    )
