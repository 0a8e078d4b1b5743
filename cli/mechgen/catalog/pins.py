"""Parallel and taper pins. Sizes are in millimetres."""

from functools import cache
from typing import Literal

from mechgen.catalog.rows import rows
from mechgen.catalog.standard_parts import InLengths, lengths_of, spelled
from mechgen.sources import Source
from mechgen.values import value_class

PinKind = Literal["parallel", "taper"]
PIN_STANDARDS = {
    "parallel": Source(
        designation="ISO 2338:1997",
        title="Parallel pins, of unhardened steel and austenitic stainless steel",
    ),
    "taper": Source(designation="ISO 2339:1986", title="Taper pins, unhardened"),
}
# A cross hole takes at most this share of its shaft's diameter.
LARGEST_SHARE = 1 / 3


@value_class
class Pin(InLengths):
    """One diameter of one standard. A taper pin is named by its small end."""

    standard: str
    diameter: float
    end_length: float
    lengths: tuple[float, ...]
    verified: bool

    def designation(self, length: float) -> str:
        return f"Штифт {spelled(self.diameter, length)} {self.standard}"


@cache
def pins(kind: PinKind = "parallel") -> tuple[Pin, ...]:
    """By diameter."""
    return tuple(
        Pin(
            row["standard"],
            row.number("d_mm"),
            row.number("end_length_mm"),
            lengths_of("pin", row),
            row.verified,
        )
        for row in rows("pins")
        if row["kind"] == kind
    )


def find_pin(diameter: float, kind: PinKind = "parallel") -> Pin | None:
    return next((pin for pin in pins(kind) if abs(pin.diameter - diameter) < 1e-6), None)


@cache
def pins_for_shaft(shaft: float, kind: PinKind = "parallel") -> tuple[Pin, ...]:
    """The usual cross pin, near a quarter of the shaft, then the thicker ones that it can take.

    Empty for a shaft too thin to pin. The usual size is a choice of design, with no source.
    """
    allowed = [pin for pin in pins(kind) if pin.diameter <= shaft * LARGEST_SHARE + 1e-9]
    usual = min(allowed, key=lambda pin: abs(pin.diameter - shaft / 4), default=None)
    return tuple(allowed[allowed.index(usual) :]) if usual else ()
