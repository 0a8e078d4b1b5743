"""Numbers as a Ukrainian note prints them."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

DIGITS = 4
MINUS = "−"
NBSP = "\u00a0"

_WORDS = {
    "доба": ("доба", "доби", "діб", "доби"),
    "рік": ("рік", "роки", "років", "року"),
    "крок": ("крок", "кроки", "кроків", "кроку"),
}
_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+"
_RAISED_RUN = re.compile(f"[{_RAISED}]+")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‒‐‑―﹣－", "-")
    | dict.fromkeys("*×⋅∙•∗✕", "·")
    | dict.fromkeys("\u00a0\u2007\u2009\u200a\u202f\t\n", " ")
    | dict.fromkeys("\u200b\u2060\ufeff\u00ad", "")
    | dict.fromkeys("'’ʼ‘`´", "′")
    | dict.fromkeys('"”“', "″")
    | dict.fromkeys("º˚", "°")
    | {"\u00b5": "μ", "\u2126": "Ω", "∕": "/", "⁄": "/"}
)


def plain_signs(text: str) -> str:
    """One spelling for each sign: any dash, dot or raised power that keyboards and Word give."""
    text = text.replace("**", "^").translate(_SIGNS).replace("′′", "″")
    return _RAISED_RUN.sub(lambda run: "^" + lowered(run[0]), text)


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans(_LEVEL, _RAISED))


def lowered(raised: str) -> str:
    return raised.translate(str.maketrans(_RAISED, _LEVEL))


def split_raised(text: str) -> list[tuple[str, bool]]:
    """Text in runs, each with whether it is a power; powers come in ordinary characters."""
    runs = re.split(f"([{_RAISED}]+)", text)
    return [
        (lowered(run).replace("-", MINUS) if index % 2 else run, bool(index % 2))
        for index, run in enumerate(runs)
        if run
    ]


@lru_cache(maxsize=4096)
def _rounded(number: float, digits: int) -> Decimal:
    # Going through 14 digits drops float noise, so a half typed in decimal is a true half.
    exact = Decimal(f"{number:.{max(14, digits)}g}")
    last_place = exact.adjusted() - digits + 1
    if exact.adjusted() < 6:
        last_place = min(last_place, 0)
    return exact.quantize(Decimal(1).scaleb(last_place), ROUND_HALF_UP).normalize()


def round_half_up(number: float, digits: int = DIGITS) -> float:
    """Round to significant digits. Whole digits of numbers below a million all stay."""
    return float(_rounded(number, digits))


@lru_cache(maxsize=4096)
def digits_of(number: float) -> int:
    """Digits that show a typed value whole; the usual count if it is no short decimal."""
    count = len(_rounded(number, 12).as_tuple().digits)
    return max(count, DIGITS) if count <= 8 else DIGITS


@lru_cache(maxsize=4096)
def split_number(number: float, digits: int = DIGITS) -> tuple[str, int]:
    """The printed mantissa and the power of ten, which is 0 for numbers of ordinary size."""
    value = _rounded(number, digits)
    if not value:
        return "0", 0
    power = 0 if -3 <= value.adjusted() < 6 else value.adjusted()
    return f"{value.scaleb(-power):f}".replace(".", ",").replace("-", MINUS), power


def format_number(number: float, digits: int = DIGITS) -> str:
    mantissa, power = split_number(number, digits)
    return f"{mantissa}·10{superscript(power)}" if power else mantissa


@lru_cache(maxsize=4096)
def round_to_digits(number: float, digits: int) -> float:
    """Round to significant digits, whole ones too: 8764 to two digits is 8800."""
    exact = Decimal(f"{number:.{max(14, digits)}g}")
    return float(exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP))


def round_angle(degrees: float, *, seconds: bool) -> float:
    """Degrees to the nearest minute or second."""
    parts = 3600 if seconds else 60
    return math.copysign(math.floor(abs(degrees) * parts + 0.5) / parts, degrees)


def format_angle(degrees: float, *, seconds: bool) -> str:
    """16°15′37″, or 16°16′ without `seconds`. Zeros at the end are left out."""
    total = round(abs(round_angle(degrees, seconds=seconds)) * 3600)
    sign = MINUS if degrees < 0 and total else ""
    text = f"{sign}{total // 3600}°{total // 60 % 60:02}′{total % 60:02}″"
    return text.removesuffix("00″").removesuffix("00′")


def _agreeing(count: int, one: str, few: str, many: str) -> str:
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return one if last == 1 else few if 2 <= last <= 4 else many


def plural(count: int, one: str, few: str, many: str) -> str:
    """A count with its noun: 1 джерело, 3 джерела, 11 джерел."""
    return f"{count}{NBSP}{_agreeing(count, one, few, many)}"


def unit_after(unit: str, number: float, digits: int = DIGITS) -> str:
    """A unit that is a whole word agrees with its number: 33 доби, 2,5 року."""
    # «1572 1/с» would read as one number.
    if (inverse := re.fullmatch("1/([а-яА-Я]+)([²³⁴]?)", unit)) and inverse[1] not in _WORDS:
        return f"{inverse[1]}⁻{inverse[2] or '¹'}"
    if unit not in _WORDS:
        return unit
    *whole, fraction = _WORDS[unit]
    shown = abs(round_half_up(number, digits))
    return _agreeing(int(shown), *whole) if shown.is_integer() else fraction


def roman(number: int) -> str:
    """A shaft's number."""
    units = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    return "X" * (number // 10) + units[number % 10]
