"""What a pneumatic cylinder is given."""

from mechgen.formula import Var
from mechgen.sheet import Inputs, flag, listing, option, quantity, record, words


class Load(Inputs):
    name: str = words("Назва сили")
    force: Var = quantity("F", "Н", "Сила", least=0)
    helps: bool = flag("Чи діє сила в бік руху поршня", default="ні")


class Given(Inputs):
    force: Var | None = quantity("F", "Н", "Зусилля на штоку", default=None, example="861 Н")
    loads: tuple[Load, ...] | None = listing(
        record(Load), "Сили, що діють на поршень, замість force", default=None, most=6
    )
    reserve: Var | None = quantity("k_з", "", "Коефіцієнт запасу зусилля", least=1, default=None)
    pressure: Var | None = quantity(
        "p", "кПа", "Надлишковий тиск у камері", default=None, usual=(1, 2500)
    )
    bore: Var | None = quantity("D", "мм", "Діаметр циліндра", default=None, example="100 мм")
    rod: Var | None = quantity("d", "мм", "Діаметр штока", least=0, default=None, example="60 мм")
    chamber: str = option(
        "Робоча камера циліндра зі штоком", {"rod": "штокова", "piston": "поршнева"}, default="rod"
    )
    efficiency: Var | None = quantity("eta", "", "Механічний ККД циліндра", most=1, default=None)
    supply_pressure: Var | None = quantity(
        "p_м", "кПа", "Надлишковий тиск у магістралі", default=None, example="0,4 МПа"
    )
    peak_pressure: Var | None = quantity(
        "p_гр", "МПа", "Найбільший можливий тиск, для перевірки міцності", default=None
    )
    stroke: Var | None = quantity("s", "мм", "Хід поршня", default=None, example="22 мм")
    stroke_time: Var | None = quantity("t", "с", "Тривалість робочого ходу", default=None)
    stroke_rate: Var | None = quantity("n", "1/хв", "Частота робочих ходів", default=None)
    air_speed: Var = quantity(
        "[v]",
        "м/с",
        "Допустима швидкість повітря в каналі",
        default="17 м/с",
        reason="щоб втрати тиску були малі",
    )
    wall: Var | None = quantity(
        "delta", "мм", "Товщина стінки гільзи", default=None, example="4 мм"
    )
    rod_length: Var | None = quantity("l", "мм", "Зведена довжина стисненого штока", default=None)
    allowable_stress: Var = quantity(
        "[sigma]", "МПа", "Допустиме напруження", default="120 МПа", reason="для вуглецевої сталі"
    )
    elastic_modulus: Var = quantity(
        "E", "МПа", "Модуль пружності штока", default="210000 МПа", reason="для сталі"
    )
    yield_stress: Var = quantity(
        "sigma_т",
        "МПа",
        "Границя текучості штока",
        default="240 МПа",
        reason="для незагартованої вуглецевої сталі",
    )
    buckling_margin: Var = quantity(
        "[S]",
        "",
        "Потрібний запас стійкості",
        least=1,
        default=3,
        reason="на перекіс і початкову кривину штока",
    )
    direction: str = option(
        "Напрям робочого ходу на схемі", {"down": "униз", "up": "угору"}, default="down"
    )
    diagram: bool = flag("Чи наводити розрахункову схему", default="так")
