"""The body of an antenna's drive: a keyed end for the antenna, and limit switches behind."""

from dataclasses import replace
from functools import partial

from mechgen.body.reducer.build import Reducer, build_reducer
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.sweep_flags import Flags, fit_flags, flag_radius
from mechgen.catalog.switches import microswitch
from mechgen.designs.antenna_drive.task import Given
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.sheet import Sheet

# In diameters of the shaft: the length of the end for the antenna's hub.
_FREE_END = 2.5
# In degrees: a switch stays pressed this far beyond the antenna's overrun.
_SPARE = 5


def _dwell(given: Given) -> float:
    fastest = given.scan_speed.to("°/с") * (1 + given.speed_tolerance.value)
    return min(up(fastest * given.reversal_time.to("с") / 4 + _SPARE, 1), 180)


def write_lobes(sheet: Sheet, given: Given) -> None:
    sheet.text(
        "Виступи прапорця розміщуємо так, щоб вимикачі спрацьовували на межах сектора "
        "{sector:value}, симетрично щодо середнього положення. Вершину виступу приймаємо "
        "завдовжки {dwell}°, щоб вимикач лишався натиснутим упродовж вибігу.",
        sector=given.sector,
        dwell=f"{_dwell(given):g}",
    )


def _flags(given: Given, task: ReducerTask) -> Flags:
    half = round(given.sector.to("°") / 2, 3)
    return Flags(microswitch(), half, _dwell(given), flag_radius(task.axles[-1]))


def _build(given: Given, task: ReducerTask) -> Reducer:
    flags, last = _flags(given, task), task.axles[-1]
    last = replace(last, front=up(_FREE_END * last.diameter, 1), rear=1, name="Вал антени")
    axles = (*task.axles[:-1], replace(last, keep_outs=flags.keep_outs()))
    reducer = build_reducer(replace(task, axles=axles))
    reducer.couple(task.last, 1)
    fit_flags(reducer, flags)
    return reducer


def mechanism_of(given: Given) -> Mechanism:
    return Mechanism(build=partial(_build, given), key=given)


def warn_of_wide_sweep(sheet: Sheet, given: Given, reducer: Reducer) -> None:
    """A flag must not come round to its switch from the other side."""
    flags = _flags(given, reducer.task)
    if 2 * (flags.half_sweep + flags.dwell + flags.ramp) > 360:
        sheet.warn(
            "Сектор із вибігом майже замикає коло, тож прапорець натискатиме обидва вимикачі. "
            "Напрям реверсу має запам’ятовувати блок керування."
        )


def wording(at: Positions) -> Wording:
    paragraph = (
        "Привод кріплять до вертикальної стінки, передньою платою догори. "
        "Маточину антени ставлять на передній кінець вихідного вала. Ваги антени й вітрового "
        "навантаження завдання не дає, тому цих сил у розрахунку вала немає. На задньому "
        f"кінці вала заштифтовано прапорець {at('flag')} із двома виступами, по одному на кожен "
        f"кінцевий вимикач {at('switch1')}. Виступ довший за вибіг антени, тож вимикач лишається "
        "натиснутим до кінця реверсу."
    )
    last = "ставлять вимикачі й заштифтовують прапорець у середньому положенні вала"
    return Wording([paragraph], last_steps=[last])
