"""The resistors of a light-emitting diode and of the phototransistor that it lights."""

from mechgen.catalog.resistors import SERIES, TOLERANCE_PER_CENT, power_rating, preferred_value
from mechgen.figures.led import led_circuit
from mechgen.formula import Expr, Var
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    method,
    option,
    quantity,
    say,
)
from mechgen.sources import Source

IEC_60063 = Source(
    designation="IEC 60063:2015",
    title="Preferred number series for resistors and capacitors",
    city="Geneva",
    publisher="IEC",
    year="2015",
)


class Given(Inputs):
    supply: Var = quantity("U_ж", "В", "Напруга живлення", example="5 В")
    forward_voltage: Var = quantity("U_пр", "В", "Пряма напруга на світлодіоді", example="1,6 В")
    current: Var = quantity("[I_св]", "мА", "Допустимий струм світлодіода", example="20 мА")
    diodes: Var | None = count("n", "Кількість послідовних світлодіодів", most=100, default=None)
    series: str = option("Ряд номіналів", {name: name for name in SERIES}, default="E24")
    supply_tolerance: Var | None = quantity(
        "delta_U", "%", "Допуск напруги живлення", least=0, most=50, bound="±", default=None
    )
    resistance: Var | None = quantity("R_1", "Ом", "Опір резистора", default=None)
    power_margin: Var = quantity(
        "k_P",
        "",
        "Коефіцієнт запасу потужності",
        least=1,
        default=1.5,
        reason="щоб резистор не перегрівався",
    )
    rated_power: Var | None = quantity("P_ном", "Вт", "Номінальна потужність", default=None)
    port_current: Var | None = quantity(
        "[I_вх]", "мА", "Допустимий струм входу контролера", default=None
    )
    port_resistance: Var | None = quantity("R_2", "Ом", "Опір резистора", default=None)
    photocurrent: Var | None = quantity(
        "I_ф", "мА", "Найменший струм освітленого фототранзистора", default=None
    )
    saturation_voltage: Var = quantity(
        "U_нас",
        "В",
        "Напруга насичення фототранзистора",
        least=0,
        default="0,4 В",
        reason="як типову для кремнієвих фототранзисторів",
    )
    saturation_margin: Var = quantity(
        "k_нас",
        "",
        "Коефіцієнт насичення",
        least=1,
        default=2,
        reason="на розкид і старіння оптопари",
    )


@method(
    "Розрахунок кола світлодіода",
    Given,
    keywords=("світлодіод",),
    main=("min_resistance", "resistance", "power"),
    valid=(
        Range(
            "supply",
            most="60 В",
            why="за вищої напруги резистор треба добирати ще й за робочою напругою",
        ),
        Range(
            "voltage_drop",
            least="0,5 В",
            why="струм тоді різко залежить від розкиду й нагрівання світлодіодів",
        ),
        Range(
            "actual_current",
            "0,1 мА",
            "1 А",
            "за меншого струму світлодіод майже не світить, "
            "а для більшого потрібен стабілізатор струму",
        ),
        Range("forward_voltage", "0,8 В", "5 В", "такої прямої напруги один світлодіод не має"),
    ),
    omits=("нагрівання світлодіода й резисторів у колі приймача",),
)
def led_resistor(sheet: Sheet, given: Given) -> None:
    if given.port_resistance and not given.port_current:
        raise BadValueError(
            "разом із ним задайте допустимий струм port_current.", "port_resistance"
        )
    if not given.photocurrent and (
        idle := given.typed & {"saturation_voltage", "saturation_margin"}
    ):
        raise BadValueError("разом із цією величиною задайте струм photocurrent.", min(idle))
    diodes: Expr = given.diodes * given.forward_voltage if given.diodes else given.forward_voltage
    if (given.supply <= diodes).ok:
        raise BadValueError("напруга живлення має перевищувати напругу на світлодіодах.", "supply")
    supply, shortfall = _worst_case(sheet, given)
    drop = sheet.step("voltage_drop", "U_R", supply - diodes, "В", "Спад напруги на резисторі")
    resistance = _resistor(sheet, given, 1, drop, given.current, shortfall)
    lowest = resistance * shortfall if shortfall else resistance
    current = sheet.step("actual_current", "I_св", drop / lowest, "мА", "Струм світлодіода")
    advice = "Потрібен більший опір."
    sheet.check("current", current <= given.current, "Умова обмеження струму світлодіода", advice)
    _write_power(sheet, given, drop, current)
    port = None
    if given.port_current:
        sheet.text(
            "Резистор R2 обмежує струм через вхід контролера, навіть якщо до нього прикладено всю "
            "напругу живлення."
        )
        port = _resistor(sheet, given, 2, supply, given.port_current, shortfall)
        flowing = sheet.step(
            "port_actual_current",
            "I_вх",
            supply / (port * shortfall if shortfall else port),
            "мА",
            "Найбільший струм входу",
        )
        sheet.check("port", flowing <= given.port_current, "Умова захисту входу", advice)
    load = _write_load(sheet, given, supply, shortfall)
    sheet.show(
        "Схему з прийнятими номіналами наведено на рисунку {ref}.",
        Figure(
            "Схема ввімкнення " + ("оптопари" if port or load else "світлодіода"),
            lambda: led_circuit(given.supply, resistance, int(given.diodes or 1), port, load),
        ),
    )
    sheet.conclude(
        "Резистор {r:value}, {p:value} обмежує струм світлодіода до {i:value.3}.",
        r=resistance,
        p=sheet["rated_power"],
        i=current,
    )


def _worst_case(sheet: Sheet, given: Given) -> tuple[Var, Expr | None]:
    """With a tolerance of the supply: its highest voltage, and how low a resistor may be."""
    if given.supply_tolerance is None:
        return given.supply, None
    highest = given.supply * (1 + given.supply_tolerance)
    tolerance = sheet.constant(
        "resistor_tolerance", "delta_R", TOLERANCE_PER_CENT[given.series], "%", "Допуск опору"
    )
    return sheet.step(
        "max_supply", "U_max", highest, "В", "Найбільша напруга живлення"
    ), 1 - tolerance


def _resistor(
    sheet: Sheet, given: Given, number: int, voltage: Var, current: Var, shortfall: Expr | None
) -> Var:
    name, pinned = (
        ("resistance", given.resistance)
        if number == 1
        else ("port_resistance", given.port_resistance)
    )
    least = sheet.step(
        f"min_{name}",
        f"R_{number}_min",
        voltage / (current * shortfall if shortfall else current),
        "Ом",
        f"Найменший опір резистора R{number}",
    )
    if pinned:
        return sheet.accept(name, pinned, "за завданням")
    ohms = preferred_value(least.number, given.series)
    basis = say("як найближчий більший номінал ряду {name} {s}", name=given.series, s=IEC_60063)
    return sheet.choose(name, f"R_{number}", ohms, "Ом", "Опір резистора", basis)


def _write_load(sheet: Sheet, given: Given, supply: Var, shortfall: Expr | None) -> Var | None:
    """The collector's resistor: too small a one leaves the input high even in the light."""
    if given.photocurrent is None:
        return None
    if (given.saturation_voltage >= supply).ok:
        raise BadValueError("вона має бути меншою за напругу живлення.", "saturation_voltage")
    name = f"R_{3 if given.port_current else 2}"
    current = given.photocurrent * shortfall if shortfall else given.photocurrent
    least = sheet.step(
        "min_load_resistance",
        f"{name}_min",
        given.saturation_margin * (supply - given.saturation_voltage) / current,
        "кОм",
        "Найменший опір у колі колектора",
        "Щоб контролер розпізнав низький рівень, освітлений фототранзистор має насичуватися. "
        "Найменший опір у колі його колектора",
    )
    basis = say("як найближчий більший номінал ряду {name} {s}", name=given.series, s=IEC_60063)
    size = preferred_value(least.number, given.series)
    return sheet.choose("load_resistance", name, size, "кОм", "Опір у колі колектора", basis)


def _write_power(sheet: Sheet, given: Given, drop: Var, current: Var) -> None:
    power = sheet.step("power", "P_R", drop * current, "Вт", "Потужність, яку розсіює резистор")
    if given.rated_power:
        rated = sheet.accept("rated_power", given.rated_power, "за завданням")
    else:
        sheet.unverified("ряд номінальних потужностей резисторів")
        watts = power_rating(power.value * given.power_margin.value)
        text, basis = "Номінальна потужність резистора", "зі стандартного ряду"
        rated = sheet.choose("rated_power", "P_ном", watts, "Вт", text, basis)
    sheet.check(
        "heating",
        given.power_margin * power <= rated,
        "Умова обмеження нагрівання резистора",
        "Потрібен потужніший резистор.",
    )
