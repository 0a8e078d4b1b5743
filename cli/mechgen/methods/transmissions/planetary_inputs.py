"""What a planetary reducer is given."""

from mechgen.formula import Var
from mechgen.methods.transmissions.gears.strength import BENDING_SAFETY
from mechgen.sheet import Inputs, count, quantity, words

MOST_TEETH = 600


def _teeth(symbol: str, whose: str) -> Var | None:
    teeth: Var | None = count(
        symbol, f"Кількість зубців {whose}", least=6, most=MOST_TEETH, default=None
    )
    return teeth


_MEDIUM = "орієнтовно для середньої точності й швидкості"


def _factor(symbol: str, text: str, default: float, reason: str) -> Var:
    factor: Var = quantity(symbol, "", text, least=1, most=5, default=default, reason=reason)
    return factor


class Given(Inputs):
    input_torque: Var = quantity(
        "M_1", "Н·м", "Момент на вхідному валу", example="1 Н·м", usual=(1e-4, 1e4)
    )
    input_speed: Var = quantity(
        "n_1", "об/хв", "Частота обертання вхідного вала", example="262,5 об/хв"
    )
    ratio: Var | None = quantity(
        "i", "", "Потрібне передатне відношення", above=2, default=None, example=10
    )
    ratio_tolerance: Var = quantity(
        "[delta_i]",
        "%",
        "Допустиме відхилення відношення",
        least=0,
        most=20,
        default="4 %",
        reason="як звичайне для редукторів",
    )
    planets: Var | None = count("n_с", "Кількість сателітів", least=2, most=8, default=None)
    z_sun: Var | None = _teeth("z_1", "сонячного колеса")
    z_planet: Var | None = _teeth("z_2", "сателіта")
    z_ring: Var | None = _teeth("z_3", "корончастого колеса")
    module: Var | None = quantity("m", "мм", "Модуль", default=None, usual=(0.05, 50))
    face_width: Var | None = quantity("b", "мм", "Ширина вінця", default=None, usual=(0.5, 1000))
    width_factor: Var = quantity(
        "psi_ba",
        "",
        "Відношення ширини вінця до міжосьової відстані",
        least=0.05,
        most=1,
        default=0.4,
        reason="як звичайне для редукторів",
    )
    efficiency: Var = quantity(
        "eta_р", "", "ККД редуктора", most=1, default=0.95, reason="орієнтовно для одного ступеня"
    )
    hardness: Var = quantity(
        "HB",
        "",
        "Твердість зубців за Брінеллем",
        least=100,
        most=350,
        default=200,
        reason="для нормалізованої або поліпшеної сталі",
    )
    ring_hardness: Var | None = quantity(
        "HB_3", "", "Твердість зубців корончастого колеса", least=100, most=350, default=None
    )
    ring_form_factor: Var = quantity(
        "Y_F3",
        "",
        "Коефіцієнт форми внутрішнього зубця",
        least=2,
        most=6,
        default=4,
        reason="із запасом",
    )
    elastic_modulus: Var = quantity(
        "E",
        "МПа",
        "Зведений модуль пружності",
        default="210000 МПа",
        reason="для пари сталевих коліс",
    )
    load_sharing: Var = _factor(
        "K_c",
        "Коефіцієнт нерівномірності навантаження сателітів",
        1.2,
        "орієнтовно, на похибки коліс і водила",
    )
    contact_safety: Var = _factor(
        "S_H", "Коефіцієнт запасу контактної міцності", 1.15, "для незагартованих зубців"
    )
    bending_safety: Var = _factor(
        "S_F",
        "Коефіцієнт запасу міцності на згин",
        BENDING_SAFETY,
        "бо злам зубця небезпечніший за викришування",
    )
    contact_concentration: Var = _factor(
        "K_Hβ", "Коефіцієнт концентрації навантаження", 1.2, _MEDIUM
    )
    contact_dynamics: Var = _factor("K_Hv", "Коефіцієнт динамічного навантаження", 1.2, _MEDIUM)
    bending_concentration: Var = _factor("K_Fβ", "Коефіцієнт концентрації за згину", 1.14, _MEDIUM)
    bending_dynamics: Var = _factor(
        "K_Fv", "Коефіцієнт динамічного навантаження за згину", 1.4, _MEDIUM
    )
    end_diameter: Var | None = quantity("d_к", "мм", "Діаметр кінця вихідного вала", default=None)
    overhung_load: Var | None = quantity("F_к", "Н", "Консольна сила на кінці вала", default=None)
    overhang: Var | None = quantity(
        "l_1", "мм", "Відстань від консольної сили до опори 1", default=None
    )
    span: Var | None = quantity("l_2", "мм", "Відстань між опорами", default=None)
    carrier_offset: Var | None = quantity(
        "l_3", "мм", "Відстань від опори 2 до сателітів", default=None
    )
    shaft_bearing: str | None = words("Підшипник вихідного вала: 205", default=None)
    planet_bearing: str | None = words("Підшипник сателіта: 1201", default=None)
    life: Var = quantity(
        "L_h",
        "год",
        "Потрібний ресурс",
        default="10000 год",
        reason="як звичайний для редукторів, бо завдання його не встановлює",
    )
    bearing_temperature: Var = quantity(
        "K_т",
        "",
        "Температурний коефіцієнт підшипників",
        least=1,
        most=3,
        default=1,
        reason="для температури до 100 °C",
    )
    bearing_safety: Var = _factor(
        "K_б", "Коефіцієнт безпеки", 1.4, "для роботи з помірними поштовхами"
    )
