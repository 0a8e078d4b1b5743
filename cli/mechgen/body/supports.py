"""How a shaft is held: in two plates, or overhung from a sleeve in one.

A bearing rests on a lip, in the plate itself or, where the plate is too thin, in a cup. Cups,
bushes and sleeves are pressed in from the inside, so that thrust seats their flanges.
"""

from dataclasses import replace
from functools import cache
from typing import Literal

from mechgen.body import declare, standard
from mechgen.body.assembly import Fit
from mechgen.body.clash import Fault
from mechgen.body.materials import BRASS_FOIL, BRONZE, STEEL_45
from mechgen.body.parts import Part, Surface
from mechgen.body.plates import Plate
from mechgen.body.rounding import up
from mechgen.body.shafts import Shaft, shoulder_runout
from mechgen.body.space import Placement, at
from mechgen.body.turned import Base, Bore, Step, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog.bearings import Bearing
from mechgen.catalog.fasteners import retaining_ring
from mechgen.catalog.shoulders import shoulders
from mechgen.values import value_class

FLANGE, LIP, BUSH_LENGTH = 1.0, 1.0, 1.2
# The chain of a shaft closes on GAP. Shims of SHIM_STEP take it up to within PLAY.
GAP, SHIMS, SHIM_STEP, PLAY = 0.25, 0.22, 0.02, (0.02, 0.05)
# A groove is this much wider than its retaining ring.
GROOVE_EASE = 0.1
# A ring of the normal class may be this much narrower than its width.
_RING_WIDTH_DEVIATION = -0.12
_CENTRE_TOLERANCE, _PRESSED = 0.015, "p6"
_LEAD_IN = "Вхідна фаска на поверхні, яку запресовують, — 0,2×45°."


@value_class
class Link:
    """One size of a shaft's axial chain, with a tolerance field or else a lower deviation."""

    name: str
    size: float
    increases: bool
    field: str = ""
    lower: float = 0.0


@value_class
class Support:
    """`hole` is the plate's. `inset` is how far it stands into the room between the plates.

    `length` is the whole of a cup, a bush or a sleeve; `beyond` is what sticks out of the plate.
    """

    kind: Literal["plate", "cup", "bush", "sleeve"]
    journal: float
    bearing: Bearing | None
    hole: float
    flange: float
    inset: float
    length: float
    beyond: float

    @property
    def working_length(self) -> float:
        return self.bearing.width if self.bearing else up(BUSH_LENGTH * self.journal)


@value_class
class Held:
    """A shaft in its supports: their middles, its shoulders, and where its free ends begin."""

    supports: tuple[float, float]
    shoulders: tuple[float, float]
    rear: float
    front: float
    chain: tuple[Link, ...]


@cache
def body_diameter(journal: float, bearing: Bearing | None) -> float:
    """Of a shaft between its journals: a shoulder, in whole millimetres for a standard reamer."""
    if bearing is None:
        return up(journal + (1 if journal < 10 else 2), 1)
    least = shoulders(bearing)
    return up(least.shaft, 1) if least.verified else float(round(least.shaft))


def support_in(thickness: float, journal: float, bearing: Bearing | None) -> Support:
    if bearing is None:
        hole, length = up(journal + max(2, 0.25 * journal), 1), up(BUSH_LENGTH * journal)
        beyond = max(length - FLANGE - thickness, 0)
        return Support("bush", journal, None, hole, hole + 2, FLANGE, length, beyond)
    outer = bearing.outer_diameter
    if bearing.width + LIP <= thickness:
        return Support("plate", journal, bearing, outer, outer, 0, thickness, 0)
    hole, length = _housing(outer), up(bearing.width + max(1.5, 0.08 * outer))
    beyond = max(length - FLANGE - thickness, 0)
    return Support("cup", journal, bearing, hole, hole + 2, FLANGE, length, beyond)


def sleeve_in(thickness: float, journal: float, bearing: Bearing | None, span: float) -> Support:
    one = support_in(0, journal, bearing)
    working = one.working_length
    length = up(max(span, 3 * journal, working + 2, thickness + FLANGE - working) + working, 1)
    return replace(one, kind="sleeve", length=length, beyond=length - FLANGE - thickness)


def _housing(outer: float) -> float:
    return up(outer + max(2.5, 0.16 * outer), 1)


def hold_between(
    shop: Workshop,
    shaft: Shaft,
    support: Support,
    plates: tuple[Plate, Plate],
    faces: tuple[float, float],
    spacing: tuple[Link, ...],
    ends: tuple[float, float] = (0.0, 0.0),
) -> Held:
    """Lays the whole shaft. `faces` are the plates' inner ones, and `spacing` what parts them.

    `ends` are the lengths of its free ends, behind the first plate and beyond the second.
    """
    bearing, working = support.bearing, support.working_length
    low, high = faces[0] + support.inset, faces[1] - support.inset
    # The shims lie behind the second bearing's outer ring, or before the second bush.
    shoulder = high if bearing else high - GAP
    outside = [max(plate.thickness + support.inset, support.length) for plate in plates]
    rear, front = low - outside[0], high + outside[1]
    start = rear - ends[0] if ends[0] else low - working
    end = front + ends[1] if ends[1] else high + working
    shaft.lay(start, _journal(support, low - start))
    shaft.lay(low, Step(body_diameter(support.journal, bearing), shoulder - low))
    shaft.lay(shoulder, _journal(support, end - shoulder))
    shaft.base = Base(low, shoulder, "h11")
    chain = [*spacing, Link("Вал між заплічиками", round(shoulder - low, 3), False, "h11")]
    for number, place in enumerate((at(*shaft.centre, low, "-z"), at(*shaft.centre, high)), 1):
        extra = GAP if number == 2 else 0.0
        chain += _seat(shop, shaft, number, support, plates[number - 1], place, extra)
    if bearing:
        lip = shoulders(bearing).housing
        shims, z = _shims(bearing.outer_diameter, lip), high + working + GAP - SHIMS
    else:
        shims, z = _shims(support.hole, support.journal), high - SHIMS
    shop.add(f"{shaft.key}.shims", shims, at(*shaft.centre, z))
    return Held((low - working / 2, high + working / 2), (low, shoulder), rear, front, tuple(chain))


def hold_in_sleeve(
    shop: Workshop,
    shaft: Shaft,
    sleeve: Support,
    plate: Plate,
    face: float,
    inner_end: float,
    free_end: float = 0.0,
    side: int = 1,
) -> Held:
    """Lays the whole shaft from `inner_end`, out through the plate's `face` along `side`."""
    bearing, working, journal = sleeve.bearing, sleeve.working_length, sleeve.journal
    ring = retaining_ring(journal, "shaft") or retaining_ring(journal)
    thickness, around = ring.thickness if ring else 1.0, body_diameter(journal, bearing)
    shoulder, groove = face - side * FLANGE, sleeve.length + GAP

    def z(out: float) -> float:
        return round(shoulder + side * out, 6)

    def place(out: float) -> Placement:
        return at(*shaft.centre, z(out), "z" if side > 0 else "-z")

    overhang, root = abs(shoulder - inner_end), ring.groove_diameter if ring else journal
    for out, step in (
        (-overhang, Step(around, overhang)),
        (0, _journal(sleeve, groove - GROOVE_EASE)),
        (groove - GROOVE_EASE, Step(root, thickness + GROOVE_EASE, "h10")),
        (groove + thickness, Step(journal, free_end or max(1.0, up(journal / 4)), "h6", 0.8)),
    ):
        shaft.lay(min(z(out), z(out + step.length)), step)
    outer = z(groove + thickness)
    shaft.base = Base(min(shoulder, outer), max(shoulder, outer), "H11")
    shop.add(f"{shaft.key}.shims", _shims(around, journal), place(groove - SHIMS), shaft.spin)
    if ring:
        part = standard.retaining_ring(ring, ring.outer_diameter or around + 0.5)
        shop.add(f"{shaft.key}.ring", part, place(groove), shaft.spin)
    else:
        text = f"на {shaft.label} немає стандартного стопорного кільця"
        shop.faults.append(Fault("assembly", text))
    _press(shop, shaft, f"{shaft.key}.sleeve", _sleeve(sleeve), sleeve, plate, place(0))
    chain = [
        Link("Вал до стінки канавки", round(groove + thickness, 3), True, "H11"),
        Link("Втулка", sleeve.length, False, "h11"),
        Link("Стопорне кільце", thickness, False, "h11"),
    ]
    if bearing:
        for number, out in enumerate((0, sleeve.length - working), 1):
            _put_bearing(shop, shaft, number, bearing, place(out), f"{shaft.key}.sleeve")
            chain += [Link(f"Гніздо {number}", working, True, "H11"), _ring_link(number, bearing)]
    first, second = sorted((z(working / 2), z(sleeve.length - working / 2)))
    (low, high), (rear, front) = sorted((inner_end, shoulder)), sorted((inner_end, outer))
    return Held((first, second), (low, high), rear, front, tuple(chain))


def _journal(support: Support, length: float) -> Step:
    fit, ra = ("js6", 0.8) if support.bearing else ("f7", 0.4)
    return Step(support.journal, length, fit, ra, datum=True)


def _ring_link(number: int, bearing: Bearing) -> Link:
    return Link(f"Підшипник {number}", bearing.width, False, lower=_RING_WIDTH_DEVIATION)


def _seat(
    shop: Workshop,
    shaft: Shaft,
    number: int,
    support: Support,
    plate: Plate,
    place: Placement,
    extra: float,
) -> list[Link]:
    """One support, with the z of `place` pointing outwards. Returns its links of the chain."""
    bearing, flange = support.bearing, Link(f"Буртик {number}", FLANGE, False, "h11")
    if bearing is None:
        key = f"{shaft.key}.bush{number}"
        _press(shop, shaft, key, _bush(support), support, plate, place)
        middle = place.point((0, 0, support.length / 2))
        shop.fits.append(Fit(key, shaft.key, support.journal, "H7/f7", middle))
        return [flange]
    depth = round(bearing.width + extra, 3)
    links = [Link(f"Гніздо {number}", depth, True, "H11"), _ring_link(number, bearing)]
    housing = plate.key
    if support.kind == "cup":
        housing = f"{shaft.key}.cup{number}"
        _press(shop, shaft, housing, _cup(support, depth), support, plate, place)
        links.append(flange)
    else:
        label, pocket = f"гніздо, що тримає {shaft.label}", (bearing.outer_diameter, depth)
        lip = shoulders(bearing).housing
        plate.drill(shaft.centre, lip, label, "H7", pocket, _CENTRE_TOLERANCE)
    _put_bearing(shop, shaft, number, bearing, place, housing)
    return links


def _put_bearing(
    shop: Workshop, shaft: Shaft, number: int, bearing: Bearing, place: Placement, housing: str
) -> None:
    key, middle = f"{shaft.key}.bearing{number}", place.point((0, 0, bearing.width / 2))
    shop.add(key, standard.bearing(bearing), place, label=f"підшипник, що тримає {shaft.label}")
    shop.fits += [
        Fit(key, shaft.key, bearing.bore, "L0/js6", middle),
        Fit(housing, key, bearing.outer_diameter, "H7/l0", middle),
    ]


def _press(
    shop: Workshop,
    shaft: Shaft,
    key: str,
    part: Part,
    support: Support,
    plate: Plate,
    place: Placement,
) -> None:
    label = f"опора, що тримає {shaft.label}"
    plate.drill(shaft.centre, support.hole, label, "H7", tolerance=_CENTRE_TOLERANCE)
    shop.add(key, part, place, label=label)
    middle = place.point((0, 0, FLANGE + 1))
    shop.fits.append(Fit(plate.key, key, support.hole, f"H7/{_PRESSED}", middle))


def _flanged(support: Support) -> list[Step]:
    body = Step(support.hole, support.length - FLANGE, _PRESSED, 0.8, runout=0.01)
    return [Step(support.flange, FLANGE), body]


@cache
def _bush(support: Support) -> Part:
    bore = Bore(support.journal, 0, support.length, "H7", 0.4, datum=True)
    part = turned("Втулка", BRONZE, _flanged(support), [bore], base=Base(0, FLANGE, "h11"))
    return replace(
        part,
        bears=True,
        requirements=(_LEAD_IN, "Отвір остаточно розвернути після запресовування."),
    )


@cache
def _cup(support: Support, depth: float) -> Part:
    assert support.bearing
    bores = (
        Bore(support.bearing.outer_diameter, 0, depth, "H7", 0.8, datum=True, depth_fit="H11"),
        Bore(shoulders(support.bearing).housing, depth, support.length),
    )
    part = turned("Стакан", STEEL_45, _flanged(support), bores, base=Base(0, FLANGE, "h11"))
    return _for_bearing(part, support.bearing, depth, "дна гнізда")


def _for_bearing(part: Part, bearing: Bearing, depth: float, floors: str) -> Part:
    floor = Surface((bearing.outer_diameter / 2, 0.0, depth), (0.0, 0.0, -1.0))
    runout = shoulder_runout(part, floor, bearing.outer_diameter, f"торцевого биття {floors}")
    return replace(part, form=(*part.form, runout), requirements=(_LEAD_IN,))


@cache
def _sleeve(support: Support) -> Part:
    """For plain journals it is all bronze, and relieved between its two working lengths."""
    bearing, working, length = support.bearing, support.working_length, support.length
    seat = bearing.outer_diameter if bearing else support.journal
    ra, depth_fit = (0.8, "H11") if bearing else (0.4, "")
    between = shoulders(bearing).housing if bearing else support.journal + 0.5
    bores = (
        Bore(seat, 0, working, "H7", ra, datum=True, depth_fit=depth_fit),
        Bore(between, working, length - working),
        Bore(seat, length - working, length, "H7", ra, datum=True, depth_fit=depth_fit),
    )
    material = STEEL_45 if bearing else BRONZE
    part = turned("Втулка опорна", material, _flanged(support), bores, base=Base(0, length, "h11"))
    if bearing:
        return _for_bearing(part, bearing, working, "дна обох гнізд")
    return replace(part, bears=True, requirements=(_LEAD_IN,))


@cache
def _shims(outer: float, inner: float) -> Part:
    part = turned("Набір прокладок", BRASS_FOIL, [Step(outer, SHIMS)], [Bore(inner, 0, SHIMS)])
    sizes = tuple(replace(size, reference=size.kind == "length") for size in part.sizes)
    thinnest = declare.number(SHIM_STEP)
    how = f"Товщину набирають під час складання з прокладок завтовшки {thinnest}; 0,05 і 0,1 мм."
    return replace(part, sizes=sizes, bears=True, requirements=(how,), other_roughness=None)
