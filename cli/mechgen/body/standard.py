"""Standard parts, from the catalogues."""

import math
from functools import cache

from mechgen.body import declare
from mechgen.body.materials import SPRING_STEEL, STEEL
from mechgen.body.outlines import Polygon, rectangle, slot
from mechgen.body.parts import Part, Thread
from mechgen.body.shapes import Extruded, Shape, cylinder, stepped, tube
from mechgen.body.space import polar
from mechgen.body.turned import Threading
from mechgen.catalog import fasteners
from mechgen.catalog.bearings import Bearing
from mechgen.catalog.keys import GOST_23360, Key
from mechgen.catalog.pins import Pin
from mechgen.units.factors import G_PER_KG

# How much of its ring a ball bearing fills with steel: an estimate, as the catalogue has no masses.
_BEARING_FILL, _KG_IN_MM3_OF_STEEL = 0.72, 7.85e-6
# The basic minor diameter of a metric thread is this many pitches below the nominal one.
MINOR_PITCHES = 1.0825


def minor_diameter(thread: float, pitch: float | None = None) -> float:
    return round(thread - MINOR_PITCHES * (pitch or fasteners.screw(thread).pitch), 3)


def tapped(thread: float) -> Threading:
    """The thread of a hole for a screw."""
    return Threading(declare.metric(thread, "6H"), minor_diameter(thread))


def _name(designation: str, standard: str) -> str:
    return designation.removesuffix(standard).strip()


def bought(name: str, shape: Shape, grams: float) -> Part:
    """An item whose shape is only an envelope."""
    return Part(name, shape, None, "bought", look="whole", mass=grams / G_PER_KG)


@cache
def screw(thread: float, length: float) -> Part:
    """With a cheese head. The head's underside is at z = 0, and the shank runs along +z."""
    one = fasteners.screw(thread)
    head, half = one.head_height, (one.slot_width or thread / 4) / 2
    across = rectangle(-half, -0.55 * one.head_diameter, half, 0.55 * one.head_diameter)
    shape = Shape(
        (stepped((one.head_diameter, head), (thread, length), start=-head),),
        (Extruded(across, -head, (one.slot_depth or head / 2) - head),),
        hollow=False,
    )
    threads = (Thread(thread, minor_diameter(thread), 0, length),)
    name = _name(one.designation(length), one.standard)
    return Part(name, shape, STEEL, "standard", one.standard, "solid", threads)


@cache
def screw_for(thread: float, grip: float, depth: float, washer: bool = False) -> tuple[float, int]:
    """A screw's length and its number of washers. With `washer` it has a wide one at least.

    Where one standard length enters too little and the next too deep, washers make up for it.
    """
    lengths = fasteners.screw(thread).lengths
    thickness = fasteners.washer(thread, small=not washer).thickness
    enough = min(thread, 0.65 * depth)
    for washers in range(washer, 5):
        clamped = grip + washers * thickness
        fitting = [one for one in lengths if enough - 1e-9 <= one - clamped <= depth + 1e-9]
        if fitting:
            return fitting[-1], washers
    return max((one for one in lengths if one <= grip + depth), default=lengths[0]), int(washer)


def head_room(thread: float, grip: float, depth: float) -> tuple[float, float]:
    """The diameter and the height of the head of `screw_for`, with its washers."""
    one, under = fasteners.screw(thread), fasteners.washer(thread)
    washers = screw_for(thread, grip, depth)[1]
    diameter = under.outer_diameter if washers else one.head_diameter
    return diameter, one.head_height + washers * under.thickness


@cache
def set_screw(thread: float, length: float) -> Part:
    one = fasteners.screw(thread, "set_flat")
    threads = (Thread(thread, minor_diameter(thread), 0, length),)
    name, shape = (
        _name(one.designation(length), one.standard),
        Shape((cylinder(thread, 0, length),)),
    )
    return Part(name, shape, STEEL, "standard", one.standard, "solid", threads)


@cache
def washer(thread: float, *, small: bool = False) -> Part:
    one = fasteners.washer(thread, small=small)
    shape = Shape((tube(one.outer_diameter, one.inner_diameter, 0, one.thickness),))
    return Part(
        _name(one.designation, one.standard), shape, STEEL, "standard", one.standard, "solid"
    )


@cache
def pin(one: Pin, length: float) -> Part:
    """Its middle is at the origin."""
    shape = Shape((cylinder(one.diameter, -length / 2, length / 2),))
    name = _name(one.designation(length), one.standard)
    return Part(name, shape, STEEL, "standard", one.standard, "solid")


@cache
def key(one: Key, length: float) -> Part:
    """Its length lies along y about the origin, and its height along z."""
    half = (length - one.width) / 2
    shape = Shape((Extruded(slot((0, -half), (0, half), one.width), 0, one.height),))
    standard = GOST_23360.designation
    return Part(
        _name(one.designation(length), standard), shape, STEEL, "standard", standard, "solid"
    )


@cache
def retaining_ring(one: fasteners.Ring, outer: float) -> Part:
    shape = Shape((tube(outer, one.groove_diameter, 0, one.thickness),))
    return Part(_name(one.designation, one.standard), shape, SPRING_STEEL, "standard", one.standard)


@cache
def bearing(one: Bearing) -> Part:
    shape = Shape((tube(one.outer_diameter, one.bore, 0, one.width),))
    ring = math.pi / 4 * (one.outer_diameter**2 - one.bore**2) * one.width
    return Part(
        f"Підшипник {one.designation}",
        shape,
        None,
        "standard",
        one.standard.designation,
        "bearing",
        mass=_BEARING_FILL * ring * _KG_IN_MM3_OF_STEEL,
        bears=True,
    )


@cache
def nut(thread: float) -> Part:
    one = fasteners.nut(thread)
    corners = tuple(polar(one.across_flats / math.sqrt(3), 60 * k) for k in range(6))
    shape = Shape((Extruded(Polygon(corners), 0, one.height),), (cylinder(thread, 0, one.height),))
    name = _name(one.designation, one.standard)
    return Part(name, shape, STEEL, "standard", one.standard, "solid")
