"""The diameters and the widths of a worm and its wheel."""

import math

from mechgen.catalog.sizes import normal_size
from mechgen.formula import Var, atan
from mechgen.methods.choices import accept_size
from mechgen.methods.transmissions.worm_inputs import Given
from mechgen.sheet import (
    BadValueError,
    Sheet,
)


def write_sizes(sheet: Sheet) -> None:
    m, q = sheet["module"], sheet["diameter_factor"]
    lead = "Ділильні діаметри черв’яка та колеса"
    d1 = sheet.step("d1", "d_1", m * q, "мм", "Ділильний діаметр черв’яка", lead)
    d2 = sheet.step("d2", "d_2", m * sheet["z2"], "мм", "Ділильний діаметр колеса", "")
    sheet.step("da1", "d_a1", d1 + 2 * m, "мм", "Діаметр вершин черв’яка", "Діаметри вершин")
    da2 = sheet.step("da2", "d_a2", d2 + 2 * m, "мм", "Діаметр вершин колеса", "")
    lead = "Діаметри западин менші за ділильні на дві висоти ніжки, тобто на 2,4 модуля"
    sheet.step("df1", "d_f1", d1 - 2.4 * m, "мм", "Діаметр западин черв’яка", lead)
    sheet.step("df2", "d_f2", d2 - 2.4 * m, "мм", "Діаметр западин колеса", "")
    sheet.unverified("емпіричні формули для розмірів черв’яка й вінця та найменша кількість зубців")
    outer = da2 + 6 * m / (sheet["z1"] + 2)
    text = "Найбільший діаметр колеса"
    sheet.step("wheel_outer_diameter", "d_aM2", outer, "мм", text, f"{text} за емпіричною формулою")
    sheet.step("centre_distance", "a_w", (d1 + d2) / 2, "мм", "Міжосьова відстань")
    sheet.step("lead_angle", "gamma", atan(sheet["z1"] / q), "°", "Ділильний кут підйому витка")


def write_rim(sheet: Sheet, given: Given) -> Var:
    """Returns the width that bears the load: the thread does not reach the edges of a wider rim."""
    share, text = 0.75 if int(sheet["z1"]) < 4 else 0.67, "Найбільша ширина вінця колеса"
    widest = sheet.step(
        "max_wheel_width",
        "b_2max",
        share * sheet["da1"],
        "мм",
        text,
        f"{text} за емпіричною формулою",
    )
    grain = 1 if widest.number >= 10 else 10
    grains = round(widest.number * grain, 6)
    if given.wheel_width is None:
        width = math.floor(grains) / grain or widest.number
        basis = (
            "— найбільшу можливу" if math.isclose(width, widest.number) else "з округленням униз"
        )
        return sheet.choose("wheel_width", "b_2", width, "мм", "Ширина вінця", basis)
    if given.wheel_width.value > sheet["da1"].value * (1 + 1e-9):
        raise BadValueError("вінець не може бути ширшим за діаметр черв’яка.", "wheel_width")
    if given.wheel_width.to("мм") <= math.ceil(grains) / grain + 1e-9:
        return given.wheel_width
    sheet.warn(
        "Вінець завширшки {b:value} ширший за {most:value}. Його краї навантаження не сприймають, "
        "тому міцність перевіряємо за найбільшою шириною.",
        b=given.wheel_width,
        most=widest,
    )
    return widest


def write_length(sheet: Sheet, given: Given) -> None:
    base, rise = (11, 0.06) if int(sheet["z1"]) < 4 else (12.5, 0.09)
    least = sheet.step(
        "min_worm_length",
        "b_1min",
        (base + rise * sheet["z2"]) * sheet["module"],
        "мм",
        "Найменша довжина нарізаної частини черв’яка",
        "Найменша довжина нарізаної частини черв’яка за емпіричною формулою",
    )
    if given.worm_length:
        advice = "Нарізану частину треба подовжити."
        sheet.check("worm_length", given.worm_length >= least, "Умова повного зачеплення", advice)
    else:
        size = normal_size(least.number)
        text = "Довжина нарізаної частини"
        accept_size(sheet, "worm_length", "b_1", size, text)
