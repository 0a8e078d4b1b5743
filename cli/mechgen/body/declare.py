"""Short ways to declare the sizes of a part."""

from dataclasses import replace

from mechgen.body.parts import Size
from mechgen.body.space import Point2, polar

_MINUTES_IN_DEGREE = 60


def diameter(value: float, z: float, fit: str = "") -> Size:
    """Of a cylinder about the own z, in the side view."""
    return Size("diameter", value, (-value / 2, 0, z), (value / 2, 0, z), along="x", fit=fit)


def thread(value: float, z: float, text: str) -> Size:
    return replace(diameter(value, z), kind="thread", text=text)


def length(start: Point2, end: Point2, fit: str = "") -> Size:
    """Along z in the side view, between two points given as (z, x)."""
    (z0, x0), (z1, x1) = sorted((start, end))
    return Size("length", round(z1 - z0, 3), (x0, 0, z0), (x1, 0, z1), fit=fit)


def width(start: Point2, end: Point2, fit: str = "") -> Size:
    """Along x in the end view."""
    value = round(abs(end[0] - start[0]), 3)
    return Size("length", value, (*start, 0), (*end, 0), "end", "x", fit)


def height(start: Point2, end: Point2, fit: str = "") -> Size:
    """Along y in the end view."""
    value = round(abs(end[1] - start[1]), 3)
    return Size("length", value, (*start, 0), (*end, 0), "end", "y", fit)


def circle(value: float, centre: Point2 = (0.0, 0.0), fit: str = "", count: int = 1) -> Size:
    """The diameter of a circle in the end view."""
    left, right = (polar(value / 2, angle, centre) for angle in (180, 0))
    return Size("diameter", value, (*left, 0), (*right, 0), "end", "x", fit, count=count)


def radius(value: float, centre: Point2, angle: float, count: int = 1) -> Size:
    """Of an arc in the end view, which passes the direction `angle` from its centre."""
    return Size(
        "radius", value, (*centre, 0), (*polar(value, angle, centre), 0), "end", count=count
    )


def number(value: float) -> str:
    """As a drawing spells it."""
    return f"{round(value, 3):g}".replace(".", ",")


def metric(value: float, field: str, pitch: float | None = None) -> str:
    """«M3-6H», or with a fine pitch «M4×0,5-6g»."""
    fine = f"×{number(pitch)}" if pitch else ""
    return f"M{number(value)}{fine}-{field}"


def degrees(angle: float) -> str:
    """ГОСТ 2.307 has minutes, and no decimal fractions of a degree."""
    whole, minutes = divmod(round(angle * _MINUTES_IN_DEGREE), _MINUTES_IN_DEGREE)
    if not minutes:
        return f"{whole}°"
    return f"{whole}°{minutes}′" if whole else f"{minutes}′"
