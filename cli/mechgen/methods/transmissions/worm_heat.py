"""The heat balance of a worm reducer that runs without stops."""

from mechgen.formula import Var, bare, evaluate, with_unit
from mechgen.sheet import BadValueError, Inputs, Sheet, not_checked, quantity, say

# Recalled, unverified. Heat transfer in Вт/(м²·°C): in still air, and under a fan on the worm.
STILL_AIR, FANNED = 15, 25
# In об/хв: a slower worm drives no useful fan.
FAN_FROM = 700
FRAME_SHARE = 0.3
_TRANSFER = "Вт/(м²·°C)"


class HeatInputs(Inputs):
    cooling_area: Var | None = quantity(
        "A", "м²", "Площа поверхні охолодження корпусу", default=None, usual=(1e-4, 20)
    )
    heat_transfer: Var | None = quantity(
        "k_т", _TRANSFER, "Коефіцієнт тепловіддачі", most=300, default=None
    )
    air_temperature: Var = quantity(
        "theta_0",
        "°C",
        "Температура повітря",
        least=-60,
        most=150,
        default="20 °C",
        reason="для цехового приміщення",
    )
    allowable_temperature: Var = quantity(
        "[theta]",
        "°C",
        "Допустима температура мастила",
        most=160,
        default="90 °C",
        reason="для мінерального мастила",
    )


def write_heat(
    sheet: Sheet, given: HeatInputs, power: Var, efficiency: Var, speed: Var, distance: Var | None
) -> None:
    """`power` and `speed` are the worm's. With no size to go by, it gives the area needed."""
    air, limit = given.air_temperature, given.allowable_temperature
    if limit.value <= air.value:
        raise BadValueError("вона має бути вищою за температуру повітря.", "allowable_temperature")
    lead = "За тривалої роботи втрати в черв’ячній передачі нагрівають мастило. Їхня потужність"
    heat = sheet.step(
        "heat_flow", "P_втр", power * (1 - efficiency), "Вт", "Потужність втрат", lead
    )
    sheet.unverified(
        "коефіцієнт тепловіддачі та інші дані теплового розрахунку черв’ячної передачі"
    )
    area = given.cooling_area or (distance and _write_area(sheet, distance))
    frame = sheet.constant(
        "frame_share",
        "psi",
        FRAME_SHARE,
        "",
        "Частка тепла, що йде в раму",
        reason="для металевої рами",
    )
    transfer = given.heat_transfer
    if transfer is None:
        text = "Коефіцієнт тепловіддачі в нерухомому повітрі"
        transfer = sheet.constant(
            "heat_transfer", "k_т", STILL_AIR, _TRANSFER, text, reason="орієнтовно"
        )
        hot = area and evaluate(air + heat / (transfer * area * (1 + frame))) > limit.value
        if hot and speed.to("об/хв") >= FAN_FROM:
            sheet.warn("Без обдуву мастило перегрілося б: на валу черв’яка потрібен вентилятор.")
            text = "Коефіцієнт тепловіддачі з обдувом"
            transfer = sheet.constant(
                "heat_transfer", "k_т", FANNED, _TRANSFER, text, reason="орієнтовно"
            )
    formula = heat / (transfer * (1 + frame) * (limit - air))
    with sheet.hidden(area is not None):
        needed = sheet.step("required_area", "A_потр", formula, "м²", "Потрібна площа охолодження")
    if area is None:
        because = "не задано ні міжосьову відстань, ні площу корпусу"
        not_checked(sheet, "нагрівання черв’ячної передачі", because)
        return
    formula = air + heat / (transfer * area * (1 + frame))
    oil = sheet.step("oil_temperature", "theta", formula, "°C", "Усталена температура мастила")
    advice = say("Потрібні ребра до площі {a:value.3} або охолоджувач мастила.", a=needed)
    sheet.check("heat", oil <= limit, "Умова теплового балансу", advice)


def _write_area(sheet: Sheet, distance: Var) -> Var:
    return sheet.step(
        "cooling_area",
        "A",
        with_unit(12 * bare(distance, "м") ** 1.71, "м²"),
        "м²",
        "Площа поверхні охолодження корпусу",
        "Площу поверхні корпусу без ребер дає емпірична формула (міжосьова відстань — у метрах)",
    )
