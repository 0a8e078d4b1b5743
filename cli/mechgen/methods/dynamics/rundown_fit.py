"""A flywheel's deceleration by least squares, from the times at which its marks passed."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from mechgen.figures.rundown import fit_plots
from mechgen.formula import PI, Var, equal, symbol
from mechgen.sheet import BadValueError, Figure, Sheet, say
from mechgen.units.factors import MRAD_PER_RAD
from mechgen.units.numbers import plural
from mechgen.values import value_class

TABLE_ROWS = 7
# A change of the deceleration over the run counts if it is both this large and this certain.
DRIFT, SIGMAS = 0.05, 3


@value_class
class Fit:
    """A polynomial, lowest power first, with the standard deviation of its highest coefficient."""

    coefficients: list[float]
    deviation: float
    residuals: list[float]


def fit_polynomial(times: Sequence[float], angles: Sequence[float], degree: int) -> Fit:
    import numpy as np

    span = times[-1]
    powers = np.vander(np.array(times) / span, degree + 1, increasing=True)
    inverse = np.linalg.pinv(powers)
    scaled = inverse @ np.array(angles)
    residuals = np.array(angles) - powers @ scaled
    variance = residuals @ residuals / (len(times) - degree - 1)
    deviation = math.sqrt(variance * (inverse[-1] @ inverse[-1])) / span**degree
    coefficients = [float(value) / span**power for power, value in enumerate(scaled)]
    return Fit(coefficients, deviation, [round(float(value), 12) for value in residuals])


def write_fit(sheet: Sheet, readings: Sequence[Var], marks: Var) -> Var:
    """Returns the deceleration."""
    for number, (before, after) in enumerate(pairwise(readings), 2):
        if after.value <= before.value:
            raise BadValueError(
                f"час має зростати, а відлік {number} не пізніший за попередній.", "times"
            )
    pitch = sheet.step(
        "mark_angle", "Delta phi", 2 * PI / marks, "рад", "Кут між сусідніми мітками"
    )
    times = [reading.si - readings[0].si for reading in readings]
    angles = [index * pitch.si for index in range(len(times))]
    fit = fit_polynomial(times, angles, 2)
    _, speed, half = fit.coefficients
    if -half <= max(SIGMAS * fit.deviation, 1e-9 * speed / times[-1]):
        raise BadValueError("за цими відліками не видно, щоб ротор сповільнювався.", "times")
    time, first = symbol("t", "Час"), symbol("omega_0", "Початкова кутова швидкість")
    model = symbol("phi_0", "Початковий кут") + first * time
    sheet.equation(
        equal(
            symbol("phi", "Кут повороту"),
            model - symbol("epsilon", "Кутове сповільнення") * time**2 / 2,
        ),
        f"Маємо {plural(len(times), 'відлік', 'відліки', 'відліків')} часу. Методом найменших "
        "квадратів наближаємо їх параболою",
    )
    slowing = sheet.computed("deceleration", "epsilon", -2 * half, "рад/с²", "Кутове сповільнення")
    text = "Стандартне відхилення сповільнення"
    sheet.state(
        "Дістаємо {speed} і {slowing}; стандартне відхилення сповільнення {deviation:.2}.",
        speed=sheet.computed("start_speed", "omega_0", speed, "рад/с", first.text),
        slowing=slowing,
        deviation=sheet.computed(
            "deceleration_deviation", "s_epsilon", 2 * fit.deviation, "рад/с²", text
        ),
    )
    _write_table(sheet, readings, angles, fit)
    sheet.show(
        "Відліки, параболу та відхилення від неї показано на рисунку {ref}.",
        Figure("Наближення кривої вибігу", partial(fit_plots, times, angles, fit.residuals)),
    )
    _write_drift(sheet, times, angles, slowing)
    return slowing


def _write_table(sheet: Sheet, readings: Sequence[Var], angles: list[float], fit: Fit) -> None:
    last = len(readings) - 1
    picked = sorted({round(last * row / (TABLE_ROWS - 1)) for row in range(TABLE_ROWS)})
    sheet.table(
        ("Відліки" if len(picked) > last else "Частину відліків") + " наведено в таблиці {ref}.",
        "Відліки вибігу",
        ("Номер відліку", say("$t$, с"), say("$phi$, рад"), "Відхилення від параболи, мрад"),
        [
            (i + 1, readings[i], angles[i], round(MRAD_PER_RAD * fit.residuals[i], 1))
            for i in picked
        ],
    )


def _write_drift(sheet: Sheet, times: list[float], angles: list[float], slowing: Var) -> None:
    """A cubic term shows a torque that depends on the speed."""
    cubic = fit_polynomial(times, angles, 3)
    change = -6 * cubic.coefficients[3] * times[-1] / slowing.si
    drifts = abs(change) > DRIFT and abs(cubic.coefficients[3]) > SIGMAS * cubic.deviation
    sheet.publish("steady", not drifts, "Момент тертя сталий")
    if drifts:
        sheet.warn(
            "Під час вибігу момент тертя {verb} приблизно на {share:.2} %, тобто залежить від "
            "швидкості; знайдене значення є середнім.",
            verb="зростає" if change > 0 else "спадає",
            share=100 * abs(change),
        )
    else:
        sheet.text(
            "За наближення кубічною параболою сповільнення змінюється протягом вибігу на "
            "{share:.1} %{but}, тому момент тертя можна вважати сталим.",
            share=round(100 * abs(change), 3),
            but=", але це не виходить за межі розкиду відліків" if abs(change) > DRIFT else "",
        )
