"""What a stepper drive is given."""

from mechgen.formula import Var
from mechgen.sheet import Inputs, either, flag, listing, quantity, record, words

LAST_STAGES = ("drum_diameter", "pinion_diameter", "screw_lead")


class OwnCurve(Inputs):
    acceleration: Var = quantity("epsilon", "рад/с²", "Прискорення, за якого знято характеристику")
    a: Var = quantity("a", "", "Коефіцієнт a у формулі M = 1/(a + b·ω), у системі SI")
    b: Var = quantity("b", "", "Коефіцієнт b у тій самій формулі")
    lowest_speed: Var = quantity("omega_min", "рад/с", "Найменша швидкість", least=0, default=0)
    highest_speed: Var = quantity("omega_max", "рад/с", "Найбільша швидкість")


class OwnStepper(Inputs):
    name: str = words("Позначення двигуна", default="за даними завдання")
    step_angle: Var | None = quantity("alpha", "°", "Крок двигуна", most=180, default=None)
    holding_torque: Var | None = quantity("M_утр", "Н·м", "Статичний момент", default=None)
    rated_torque: Var | None = quantity("M_д", "Н·м", "Номінальний момент", default=None)
    rotor_inertia: Var | None = quantity("J_дв", "кг·м²", "Момент інерції ротора", default=None)
    pull_in_rate: Var | None = quantity("f_пр", "Гц", "Частота приймальності", default=None)
    curves: tuple[OwnCurve, ...] | None = listing(
        record(OwnCurve), "Динамічні механічні характеристики", most=30, default=None
    )


class Link(Inputs):
    inertia: Var | None = quantity("J", "кг·м²", "Момент інерції проміжної ланки", default=None)
    torque: Var | None = quantity("M", "Н·м", "Момент опору на проміжній ланці", default=None)
    ratio: Var = quantity(
        "i",
        "",
        "Передатне відношення від двигуна до ланки",
        default=1,
        reason="бо передачу не задано",
    )
    efficiency: Var = quantity(
        "eta",
        "",
        "ККД від двигуна до ланки",
        most=1,
        default=1,
        reason="орієнтовно, бо втрат не задано",
    )


class Given(Inputs):
    motor: str | OwnStepper | None = either(
        words("Позначення"),
        record(OwnStepper),
        "Кроковий двигун: позначення з каталогу або власні дані",
        default=None,
        example="ДШИ-200-3",
    )
    step_angle: Var | None = quantity(
        "alpha", "°", "Кут повороту ротора за один імпульс", most=180, default=None
    )
    step_rate: Var | None = quantity("f", "Гц", "Частота керувальних імпульсів", default=None)
    motor_speed: Var | None = quantity("omega_m", "рад/с", "Швидкість ротора", default=None)
    rotor_speed: Var | None = quantity(
        "n_дв", "об/хв", "Частота обертання вала двигуна", default=None
    )
    ramp: bool = flag("Чи нарощує контролер частоту імпульсів поступово", default="ні")
    torque_share: Var = quantity(
        "k_М",
        "",
        "Частка статичного моменту, доступна під час руху",
        most=1,
        default=0.5,
        reason="бо з частотою момент двигуна спадає",
    )
    reserve: Var | None = quantity(
        "k_з", "", "Коефіцієнт запасу за моментом", least=1, default=None
    )
    ratio: Var | None = quantity(
        "i", None, "Загальне передатне відношення, число або в рад/м", default=None
    )
    resolution: Var | None = quantity(
        "Delta", None, "Дискрета, лінійна або кутова", default=None, example="0,1 мм"
    )
    drum_diameter: Var | None = quantity(
        "d", "мм", "Діаметр барабана по осі троса", default=None, example="24 мм"
    )
    pinion_diameter: Var | None = quantity(
        "d", "мм", "Ділильний діаметр рейкової шестерні або зубчастого шківа", default=None
    )
    screw_lead: Var | None = quantity("P_h", "мм", "Хід різьби ходового гвинта", default=None)
    stroke: Var | None = quantity(
        "S", None, "Переміщення за один хід, лінійне або кутове", default=None, example="3 мм"
    )
    load_torque: Var | None = quantity(
        "M_с", "Н·м", "Момент опору, зведений до вала двигуна", least=0, default=None
    )
    reduced_inertia: Var | None = quantity(
        "J_зв", "кг·м²", "Момент інерції, зведений до вала двигуна, разом із ротором", default=None
    )
    force: Var | None = quantity(
        "F_с", "Н", "Сила опору на каретці", least=0, default=None, example="12 Н"
    )
    mass: Var | None = quantity("m", "кг", "Маса каретки", default=None, example="0,9 кг")
    output_torque: Var | None = quantity(
        "M_вих", "Н·м", "Момент опору на вихідному валу", least=0, default=None
    )
    output_inertia: Var | None = quantity(
        "J_вих", "кг·м²", "Момент інерції вихідної ланки", default=None
    )
    efficiency: Var = quantity(
        "eta", "", "ККД механізму", most=1, default=0.9, reason="орієнтовно, бо втрат не задано"
    )
    links: tuple[Link, ...] | None = listing(
        record(Link), "Проміжні обертові ланки", most=8, default=None
    )
    acceleration: Var | None = quantity(
        "epsilon_m", "рад/с²", "Кутове прискорення ротора", default=None
    )
    allowed_time: Var | None = quantity("[t]", "мс", "Допустимий час переміщення", default=None)
    transport_angle: Var | None = quantity(
        "phi_тр",
        "°",
        "Кут повороту головного вала, відведений на переміщення матеріалу",
        most=360,
        default=None,
        example="110°",
    )
