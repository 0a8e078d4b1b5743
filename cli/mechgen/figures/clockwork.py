"""The characteristics of a mainspring and of its two regulators."""

import math

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.plot import Curve, line_plot
from mechgen.units.factors import MM_PER_M

HEIGHT = 62
_SHARES = [step / 40 for step in range(41)]


def spring_curve(rate: float, quality: float, spent: float, wound: float, needed: float) -> Image:
    """Torques in Н·мм; `rate` is for one turn."""
    curves = [
        Curve([spent, wound], [quality * rate * spent, quality * rate * wound], "робоча ділянка"),
        Curve([0, wound], [0, rate * wound], "без тертя"),
        Curve([0, wound], [needed, needed], "потрібний момент"),
    ]
    return line_plot(say("Кут закручування, об"), say("$M$, Н·мм"), curves, height=HEIGHT)


def governor_curve(gain: float, touch: float, slow: float, fast: float) -> Image:
    """In SI."""

    def braking(start: float, end: float, label: str) -> Curve:
        speeds = [start + (end - start) * share for share in _SHARES]
        return Curve(speeds, [MM_PER_M * gain * max(w**2 - touch**2, 0) for w in speeds], label)

    reach = 0.5 * (fast - touch)
    working = braking(slow, fast, "робоча ділянка")
    ends = Curve([slow, fast], [working.ys[0], working.ys[-1]], points=True)
    curves = [working, braking(max(touch - reach, 0), fast + reach, "уся характеристика"), ends]
    return line_plot(say("$omega$, рад/с"), say("$M_г$, Н·мм"), curves, height=HEIGHT)


def amplitude_curve(hours: float, least: float, most: float, fall: float) -> Image:
    """In degrees. The amplitude's square falls evenly, as the torque does, by `fall` in all."""
    times = [hours * share for share in _SHARES]
    loaded = [math.sqrt(least**2 + fall * (1 - share)) for share in _SHARES]
    idle = [math.sqrt(most**2 - fall * share) for share in _SHARES]
    curves = [
        Curve(times, loaded, "найбільше навантаження"),
        Curve(times, idle, "найменше навантаження"),
    ]
    return line_plot("Час від заведення, год", say("$Phi$, °"), curves, height=HEIGHT)
