"""The write-up of the supports of a train's shafts: ball bearings and bushes."""

import math
from collections.abc import Sequence

from mechgen.formula import PI, Var, evaluate
from mechgen.methods.parts.bearing_duty import MILLION, believable
from mechgen.methods.parts.rolling_bearing import rolling_bearing
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.shaft_loads import WrittenShaft
from mechgen.methods.transmissions.gears.shafts import BUSH_LENGTH, bush_pressure
from mechgen.sheet import Sheet
from mechgen.sheet.tables import value_words
from mechgen.units import roman


def _state_load(sheet: Sheet, shaft: WrittenShaft, name: str) -> Var:
    sheet.publish(name, shaft.reaction)
    if shaft.reaction is shaft.force and not shaft.sized.beam:
        words = "Колесо може стояти біля самої опори, тому на неї припадає вся сила {f}."
    else:
        words = "На більш навантажену опору діє радіальна сила {f}."
    sheet.state(words, f=shaft.reaction)
    return shaft.reaction


def write_bearings(
    sheet: Sheet, given: ShaftInputs, shafts: Sequence[WrittenShaft], axial: Var | None
) -> None:
    def usage(shaft: WrittenShaft) -> float:
        bearing, wear = (
            shaft.sized.bearing,
            math.cbrt(shaft.speed.value * given.life.value / MILLION),
        )
        ratings = (bearing.dynamic_rating / wear, bearing.static_rating) if bearing else (1,)
        return shaft.reaction.value / min(ratings)

    worst, name = shafts[-1] if axial else max(shafts, key=usage), "bearing"
    if given.bearings == "plain":
        name = "locating"
        sheet.text("Втулка не сприймає осьової сили, тому гвинт стоїть на кулькових підшипниках.")
    if axial:
        sheet.text("Осьову силу сприймають підшипники вала {name}.", name=roman(worst.number))
    elif len(shafts) > 1:
        sheet.text(
            "Найменший запас вантажності мають підшипники вала {name}.", name=roman(worst.number)
        )
    checked = rolling_bearing(
        sheet.scope(name),
        radial_load=_state_load(
            sheet, worst, f"{name}_reaction" if worst.sized.beam else "bearing_load"
        ),
        axial_load=axial,
        speed=worst.speed,
        life=given.life,
        bearing=worst.sized.bearing and worst.sized.bearing.designation,
        brief="так",
    )
    if not sheet.record.draft:
        sheet.publish(f"shaft{worst.number}_bearing_life", checked["rating_life"])
        _write_lives(sheet, given, [one for one in shafts if one is not worst])


def _write_lives(sheet: Sheet, given: ShaftInputs, shafts: Sequence[WrittenShaft]) -> None:
    """The rating lives on the other shafts, which the reliability of the whole needs."""
    lives = []
    for shaft in shafts:
        draft, name = sheet.draft(), roman(shaft.number)
        rolling_bearing(
            draft,
            radial_load=shaft.reaction,
            speed=shaft.speed,
            life=given.life,
            bearing=shaft.sized.bearing and shaft.sized.bearing.designation,
        )
        text, hours = f"Ресурс підшипника вала {name}", draft["rating_life"].to("год")
        key = f"shaft{shaft.number}_bearing_life"
        life = sheet.computed(key, f"L_10h_{name}", hours, "год", text)
        lives.append(believable(life, given.life))
    finite = [life for life in lives if not life.endless]
    if finite:
        sheet.state("Так само для підшипників інших валів одержуємо {lives}.", lives=finite)
    if endless := [life for life in lives if life.endless]:
        sheet.text(
            "Розрахований так само ресурс {which} підшипників становить {life}.",
            which="решти" if finite else "інших",
            life=value_words(endless[0]),
        )


def write_bushes(sheet: Sheet, given: ShaftInputs, shafts: Sequence[WrittenShaft]) -> None:
    if not {"allowable_bush_pressure", "allowable_bush_heat"} <= given.typed:
        sheet.unverified("допустимі навантаження бронзових втулок")
    worst = max(shafts, key=lambda one: one.reaction.value / one.in_bush.value**2)
    sheet.text("Опори ковзання — бронзові втулки.")
    if shafts[1:]:
        sheet.text(
            "Перевіряємо опори вала {name}: в інших тиск не більший.", name=roman(worst.number)
        )
    formula = bush_pressure(_state_load(sheet, worst, "bearing_load"), worst.in_bush)
    pressure = sheet.step(
        "bush_pressure",
        "p_вт",
        formula,
        "МПа",
        "Середній тиск у втулці",
        "Середній тиск у втулці звичайної для приладів довжини, 1,2 діаметра",
    )
    limit = given.allowable_bush_pressure
    sheet.check("bush_wear", pressure <= limit, "Умова зносостійкості втулок")
    hottest = max(shafts, key=lambda one: evaluate(one.reaction * one.speed / one.in_bush))
    if hottest is not worst:
        sheet.publish("hot_bush_load", hottest.reaction)
    lead = "Нагрівання залежить від добутку тиску на швидкість ковзання"
    if shafts[1:]:
        lead += f", найбільшого на валу {roman(hottest.number)}"
    heat = sheet.step(
        "bush_heat",
        "pv",
        PI * hottest.reaction * hottest.speed / (BUSH_LENGTH * hottest.in_bush),
        "МПа·м/с",
        "Добуток тиску на швидкість ковзання",
        lead,
    )
    sheet.check("bush_heat", heat <= given.allowable_bush_heat, "Умова теплостійкості втулок")
