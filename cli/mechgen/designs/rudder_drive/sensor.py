"""The step-up pair from the rudder's shaft to its potentiometer. Lengths are in millimetres."""

import math
from contextlib import nullcontext
from functools import lru_cache
from itertools import product

from mechgen.body.extent import farthest
from mechgen.body.reducer.build import Reducer
from mechgen.body.rudder.feedback import Feedback
from mechgen.body.sensor import Potentiometer
from mechgen.catalog.sizes import modules
from mechgen.designs.drive.sensor import mark_sensor
from mechgen.designs.rudder_drive.task import STOP_MARGIN, Given
from mechgen.formula import Expr, Var, evaluate
from mechgen.sheet import Sheet

PINION, STEEPEST = 18, 8
# A pair with more teeth in all gets a larger module.
_MOST_TEETH = 180
# The ends of a potentiometer's track are kept free for its adjustment.
TRACK_SHARE = 0.95
# The sector's root circle, in diameters of its shaft.
HUB = 1.3
# In millimetres: what the sector's hub adds to its shaft, and the least root of the pinion.
_HUB_WALLS, _PINION_ROOT = 8, 4.5


def largest_ratio(given: Given) -> float:
    if given.sensor_teeth:
        return given.sensor_teeth[0].value / given.sensor_teeth[1].value
    swing = given.rudder_angle.value
    half_turn = max(swing / TRACK_SHARE, swing + math.radians(STOP_MARGIN))
    share = given.sensor_angle.value / (2 * half_turn)
    return max(1, min(STEEPEST, math.floor(10 * share) / 10))


def write_ratio(sheet: Sheet, given: Given, stop: Var) -> Var:
    """The most that the pair may have: its friction loads the drive before its teeth are known."""
    text, most = "Передатне відношення передачі датчика", largest_ratio(given)
    if given.sensor_teeth:
        return sheet.choose("sensor_gain", "i_д", most, "", text, "за заданими зубцями")
    formula = given.sensor_angle / (2 * stop)
    lead = "Повзунок не повинен зійти з обмотки навіть на упорах"
    if given.rudder_angle.value / TRACK_SHARE > stop.value:
        formula = TRACK_SHARE * given.sensor_angle / (2 * given.rudder_angle)
        lead = "Робочий хід займає до 95 % обмотки, а її краї лишаємо для налагодження"
    limit = sheet.step(
        "sensor_gain_limit",
        "i_д.max",
        formula,
        "",
        "Найбільше передатне відношення передачі датчика",
        f"Потенціометр обертає підвищувальна пара. {lead}. Найбільше передатне відношення пари",
    )
    basis = "(її округлено вниз до десятих)"
    if limit.value >= STEEPEST + 0.1:
        basis = "(більше відношення для однієї пари недоцільне)"
    elif limit.value < 1:
        basis = "(знижувальна пара зменшила б чутливість датчика)"
    elif math.isclose(limit.value, most):
        basis = "(без округлення)"
    text = "Верхня межа передатного відношення передачі датчика"
    gain = sheet.constant("sensor_gain", "i_д", most, "", text)
    sheet.state(f"Поки зубців не дібрано, тертя датчика зводимо за межею {{i}} {basis}.", i=gain)
    return gain


@lru_cache(maxsize=256)
def feedback(given: Given, room: float, distance: float, shaft: float) -> Feedback:
    """The finest pair that keeps the potentiometer at least `distance` from the rudder's axis.

    Its sector stays within the radius `room`.
    """
    series = [module for module in modules() if 0.3 <= module <= 2]
    modules_tried = [given.sensor_module.to("мм")] if given.sensor_module else series
    pinions = range(PINION, 400 if given.sensor_module else _MOST_TEETH // 2)
    tried = []
    for module, pinion in product(modules_tried, pinions[:1] if given.sensor_teeth else pinions):
        most = min(largest_ratio(given) * pinion, 2 * room / module - 2)
        sector = max(PINION, math.floor(most + 1e-9))
        if given.sensor_teeth:
            sector, pinion = map(int, given.sensor_teeth)
        elif sector + pinion > _MOST_TEETH and not given.sensor_module:
            continue
        tried.append(pair := Feedback(Potentiometer(given.sensor), module, sector, pinion))
        holds_shaft = module * (sector - 2.5) >= max(HUB * shaft, shaft + _HUB_WALLS)
        if holds_shaft and pair.distance >= distance and module * (pinion - 2.5) >= _PINION_ROOT:
            return pair
    return tried[-1]


def _limit(given: Given, chosen: Feedback) -> str:
    if given.sensor_teeth:
        return ""
    if chosen.sector < math.floor(largest_ratio(given) * chosen.pinion + 1e-9):
        return " Їхнє відношення менше за межу $i_д$, бо більший сектор не вмістився б."
    return " Це найбільший сектор, за якого відношення не перевищує межі $i_д$."


def write_sensor(sheet: Sheet, given: Given, chosen: Feedback, reducer: Reducer, seat: Var) -> None:
    """`seat` is the diameter of the rudder's shaft under the sector."""
    mark_sensor(sheet, given)
    with sheet.hidden():
        text = "Відношення, за якого робочий хід руля займав би всю обмотку"
        sheet.step(
            "max_sensor_ratio", "i_обм", given.sensor_angle / (2 * given.rudder_angle), "", text
        )
    teeth = [chosen.sector, chosen.pinion]
    sheet.publish("sensor_teeth", teeth, "Кількості зубців передачі датчика", choice=True)
    text = "Кількість зубців"
    sector = sheet.constant("sensor_sector", "z_д", teeth[0], "", f"{text} повного кола сектора")
    pinion = sheet.constant("sensor_pinion", "z_п", teeth[1], "", f"{text} шестерні датчика")
    module = given.sensor_module or sheet.constant(
        "sensor_module", "m_п", chosen.module, "мм", "Модуль передачі датчика"
    )
    sheet.state(
        "Щоб потенціометр умістився поруч із валом руля, для його передачі приймаємо модуль {m}, "
        "кількість зубців шестерні {pinion} і повного кола сектора {sector}."
        + _limit(given, chosen),
        m=module,
        pinion=pinion,
        sector=sector,
    )
    formula = 2 * given.rudder_angle * sector / pinion
    turn = sheet.step("sensor_turn", "phi_д", formula, "°", "Повний кут повороту повзунка")
    formula = turn * sheet["stop_angle"] / given.rudder_angle
    text = "Кут повороту повзунка від упора до упора"
    widest = sheet.step("sensor_stop_turn", "phi_д.max", formula, "°", text)
    sheet.check(
        "sensor", widest <= given.sensor_angle, "Умова достатнього робочого кута потенціометра"
    )
    with sheet.hidden():
        text = "Радіус вершин сектора датчика"
        sheet.step("sensor_radius", "r_aд", module * (sector + 2) / 2, "мм", text)
    _write_fit(sheet, reducer)
    _write_rim(sheet, module * (sector - 2.5), seat)
    sheet.text("Похибку самої передачі датчика та його нелінійність не розраховували.")


def _write_rim(sheet: Sheet, formula: Expr, seat: Var) -> None:
    """Printed only for a sector that is not plainly larger than its shaft."""
    plain = evaluate(formula) > 2 * HUB * seat.value
    sheet.publish("sensor_seat", seat)
    with sheet.hidden() if plain else nullcontext():
        root = sheet.step("sensor_root", "d_fд", formula, "мм", "Діаметр западин сектора датчика")
        sheet.text(
            "Щоб під зубцями лишився обід, цей діаметр має бути не меншим за 1,3 діаметра вала."
        )
        text = "Умова розміщення сектора датчика на валу"
        sheet.check("sensor_hub", root >= HUB * seat, text, implied=plain)


def _write_fit(sheet: Sheet, reducer: Reducer) -> None:
    pair = [one for one in reducer.shop.pieces if one.key in ("sensor.sector", "sensor.pinion")]
    millimetres = max(farthest(piece, reducer.frame.centre) for piece in pair)
    text = "Найбільша відстань від осі корпусу до передачі датчика на всьому ході"
    reach = sheet.computed("sensor_reach", "r_д", millimetres, "мм", text)
    sheet.state(
        "За моделлю виробу ця передача на всьому ході віддаляється від осі корпусу щонайбільше на "
        "{r}.",
        r=reach,
    )
    sheet.check("sensor_fit", reach <= sheet["extent"], "Умова розміщення передачі датчика")
