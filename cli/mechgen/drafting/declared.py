"""A size that a part declares, as its drawing writes it."""

from mechgen.body import parts
from mechgen.body.declare import degrees
from mechgen.catalog.fits import limits
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.sizes import Size
from mechgen.units.numbers import plural


def _is_shaft(size: parts.Size) -> bool:
    return size.fit.islower() or size.text.endswith(("g", "e"))


def written(size: parts.Size) -> Size:
    upper, lower = size.deviations or (0, 0)
    if size.fit and not size.deviations and "/" not in size.fit:
        field = limits(size.value, size.fit)
        upper, lower = field.upper_mm, field.lower_mm
    before = "" if size.text else {"diameter": DIAMETER, "radius": "R"}.get(size.kind, "")
    after = "" if size.text else {"chamfer": "×45°"}.get(size.kind, "")
    text = size.text
    if size.kind == "angle":
        text = degrees(size.value) + (f"±{degrees(upper)}" if upper else "")
        upper = lower = 0
    if size.in_assembly:
        before, after = f"[{before}", f"{after}]"
    under = ""
    if size.count > 1 and size.kind == "chamfer":
        under = plural(size.count, "фаска", "фаски", "фасок")
    elif size.count > 1 and size.kind in ("diameter", "thread") and not _is_shaft(size):
        before = f"{size.count} отв. {before}"
    elif size.count > 1:
        under = plural(size.count, "місце", "місця", "місць")
    after += "*" if size.reference else ""
    return Size(size.value, before, size.fit, upper, lower, after, text, under)
