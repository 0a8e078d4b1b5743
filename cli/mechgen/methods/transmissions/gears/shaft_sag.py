"""Mohr's integral of a stepped shaft, written out stretch by stretch."""

from collections.abc import Iterable

from mechgen.formula import PI, equal, symbol
from mechgen.methods.transmissions.gears.real_beam import STEEL_MODULUS
from mechgen.sheet import Sheet, say
from mechgen.units import format_number

_MICROMETRES = 1e3
_HEAD = ("$s$, мм", "$d$, мм", "$M'$, Н·мм", "$M''$, Н·мм", "$u'$, мм", "$u''$, мм", "$y_s$, мкм")


def write_sag_terms(sheet: Sheet, terms: Iterable[tuple[float, ...]], which: str) -> None:
    """`terms` are those of `RealBeam.sag_terms`; `which` says what shaft they belong to."""
    length, diameter = symbol("s", "Довжина ділянки"), symbol("d", "Діаметр ділянки")
    first = symbol("M'", "Згинальний момент на початку ділянки")
    second = symbol("M''", "Згинальний момент у кінці ділянки")
    near = symbol("u'", "Момент від одиничної сили під колесом на початку ділянки")
    far = symbol("u''", "Такий самий момент у кінці ділянки")
    product = first * (2 * near + far) + second * (near + 2 * far)
    modulus = symbol("E", f"Модуль пружності сталі, {format_number(STEEL_MODULUS)} МПа")
    sheet.equation(
        equal(symbol("y_s"), 32 * length * product / (3 * PI * modulus * diameter**4)),
        f"Прогин під колесом знаходимо інтегралом Мора.{which} Кожна ділянка дає доданок",
    )
    rows = [
        [format_number(round(value, 9), 3) for value in (*sizes, share * _MICROMETRES)]
        for *sizes, share in terms
        if abs(share) > 1e-12
    ]
    lead = "Навантажені ділянки наведено в таблиці {ref}."
    sheet.table(lead, "Доданки прогину вала", [*map(say, _HEAD)], rows)
