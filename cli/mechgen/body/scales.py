"""A round scale pinned to a shaft's free end, and its fixed index."""

from dataclasses import replace

from mechgen.body import declare
from mechgen.body.declare import number
from mechgen.body.faces import Face, lengthen, standing
from mechgen.body.hubs import hub_for, hubbed
from mechgen.body.materials import DURALUMIN
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Dial, Part, Table
from mechgen.body.reducer.task import KeepOut, Layer
from mechgen.body.regions import Disc, overlap
from mechgen.body.rounding import up
from mechgen.body.shafts import Shaft
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Point2, at, polar
from mechgen.body.turned import Step
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.values import value_class

# The index: a foot on the plate, an arm under the scale, and a nib level with the scale's face.
_FOOT, _WIDTH, _ARM, _NIB, _SCREW = 9.0, 5.0, 1.5, 3.5, 2.0
_HOLES = (2.25, 6.75)
_RIM_GAP, _UNDER_SCALE = 0.5, 2.0
# A numbered stroke needs this much of the rim for its digits.
_NUMBER_PITCH = 8
_THICKEST_END, _NECK = 9.0, 6.0


@value_class
class Scale:
    """`value` is that of a division, in `unit`. It turns `clockwise` as its reader sees it.

    Its index lies in the direction `index`, in degrees, with its foot beyond the diameter `seat`.
    """

    key: str
    name: str
    diameter: float
    divisions: int
    value: float
    unit: str
    clockwise: bool
    index: float
    seat: float

    @property
    def thickness(self) -> float:
        return up(max(1.5, self.diameter / 80))

    @property
    def foot(self) -> float:
        """Where the index's foot starts: under the scale if there is room, or else outside."""
        near, rim = up(self.seat / 2 + 1), self.diameter / 2 + _RIM_GAP
        return near if near + _FOOT <= rim else max(near, rim + _NIB)

    @property
    def screws(self) -> list[Point2]:
        return [polar(self.foot + along, self.index) for along in _HOLES]

    @property
    def nib(self) -> Point2:
        return polar(self.diameter / 2 + _RIM_GAP + _NIB / 2, self.index)

    def keep_outs(self, side: Layer, plate: Layer) -> tuple[KeepOut, ...]:
        """The disc stands above whatever is under it, and must avoid only its like."""
        label = f"покажчик ({self.name.lower()})"
        places = [(layer, place) for layer in (side, plate) for place in self.screws]
        index = tuple(KeepOut(layer, _WIDTH + 2, label, place) for layer, place in places)
        # The plates reach as low as the scale does, since they stand on a base.
        index += (KeepOut("chamber", 2, self.name.lower(), (0, 1 - self.diameter / 2)),)
        if side != "front":
            return index
        disc = KeepOut("dial", self.diameter, self.name.lower(), covered=False)
        return *index, disc, KeepOut("dial", _WIDTH + 2, label, self.nib, covered=False)


def fit_scale(shop: Workshop, shaft: Shaft, face: Face, scale: Scale) -> float:
    """With its hub towards the plate. Returns the height of its face."""
    start, end, step = shaft.steps()[-1 if face.side > 0 else 0]
    # A thick shaft is turned down, or its hub might be wider than the scale.
    hub = hub_for(step.diameter if step.diameter <= _THICKEST_END else _NECK)
    rim, (x, y) = scale.diameter / 2, shaft.centre
    others = standing(shop, shaft, face)

    def above(*discs: Disc) -> float:
        under = (high for place, high in others if any(overlap(place, d, 0) for d in discs))
        return up(max(under, default=0) + 0.5)

    clear = above(
        Disc(x, y, rim + _RIM_GAP), Disc(x + scale.nib[0], y + scale.nib[1], _WIDTH / 2 + 1)
    )
    own = above(Disc(x, y, hub.diameter / 2 + 0.5))
    if hub.bore < step.diameter:
        shoulder = face.height(end if face.side > 0 else start)
        own, clear = max(own, up(shoulder + 0.5)), max(clear, up(shoulder + 0.5))
    top = max(clear + _ARM + _UNDER_SCALE, own + hub.length) + scale.thickness
    lengthen(shaft, face, top, hub.bore)
    disc = hubbed(scale.name, DURALUMIN, [Step(scale.diameter, scale.thickness, "h11")], hub)
    disc = replace(
        disc,
        tables=(_graduation(scale),),
        dial=_dial(scale),
        requirements=(*disc.requirements, "Штрихи й цифри гравіювати й заповнити чорною емаллю."),
    )
    shop.pin_on(shaft, scale.key, disc, face.z(top), scale.thickness, hub, -face.side, loaded=False)

    arm = top - scale.thickness - _UNDER_SCALE
    place = face.outwards(polar(scale.foot, scale.index, (x, y)))
    part = _index(round(rim + _RIM_GAP - scale.foot, 3), arm, top)
    shop.add(f"{scale.key}.index", part, place.carrying(at(turn=face.side * scale.index)))
    for count, (dx, dy) in enumerate(scale.screws, 1):
        point, key = (x + dx, y + dy), f"{scale.key}.index.screw{count}"
        face.plate.tap(point, _SCREW, "гвинт покажчика")
        shop.screw(key, _SCREW, face.inwards(point, arm), arm, face.plate.thickness + 0.5)
    shop.requirements.append("Шкали заштифтувати так, щоб на початку циклу вони показували нуль.")
    return top


def _dial(scale: Scale) -> Dial:
    pitch = 3.14 * scale.diameter / scale.divisions
    roomy = [n for n in (1, 2, 5, 10, 20, 50) if n * pitch >= _NUMBER_PITCH] or [100]
    # A division of a third of a second is numbered at every 15th or 30th.
    steps = sorted({n * k for n in roomy for k in (1, 3)} | {15}, key=lambda n: (n % 3 == 0, n))
    exact = (n for n in steps if roomy[0] <= n <= 3 * roomy[0] and _is_round(n * scale.value))
    every = next(exact, roomy[0])
    return Dial(scale.diameter / 2, scale.divisions, every, scale.value, not scale.clockwise)


def _is_round(value: float) -> bool:
    return abs(float(f"{value:.3g}") - value) < 1e-6 * value


def _graduation(scale: Scale) -> Table:
    dial = _dial(scale)
    way = "проти годинникової стрілки" if scale.clockwise else "за годинниковою стрілкою"
    rows = (
        ("Кількість поділок", str(scale.divisions)),
        ("Кут між штрихами", declare.degrees(360 / scale.divisions)),
        ("Ціна поділки", f"{scale.value:.4g} {scale.unit}".replace(".", ",")),
        ("Поділок між числами", str(dial.numbered_every)),
        ("Числа зростають", way),
        ("Довжина штрихів, мм", f"{number(dial.stroke)}; біля чисел {number(dial.long_stroke)}"),
        ("Ширина і глибина штрихів, мм", "0,15"),
        ("Висота цифр, мм", "2,5"),
    )
    return Table("Градуювання шкали", ("Параметр", "Значення"), rows)


def _index(nib: float, arm: float, top: float) -> Part:
    """Its foot starts at the origin and runs along x; its nib starts at x = `nib`."""
    half, under = _WIDTH / 2, arm - _ARM
    start, end = min(0.0, nib), max(_FOOT, nib + _NIB)

    def block(left: float, right: float, low: float, high: float) -> Extruded:
        return Extruded(rectangle(left, -half, right, half), low, high)

    hole = fasteners.screw_holes(_SCREW).fine
    adds = (
        block(0, _FOOT, 0, under),
        block(start, end, under, arm),
        block(nib, nib + _NIB, arm, top),
    )
    cuts = tuple(cylinder(hole, 0, arm, (along, 0)) for along in _HOLES)
    sizes = (
        # Where the nib stands right against the foot, the two make up the whole length.
        replace(declare.width((start, half), (end, half)), reference=nib in (-_NIB, _FOOT)),
        declare.width((nib, -half), (nib + _NIB, -half)),
        replace(declare.width((0, half), (_FOOT, half)), view="side"),
        declare.width((0, -half), (_HOLES[0], 0)),
        declare.width((_HOLES[0], 0), (_HOLES[1], 0)),
        declare.height((end, -half), (end, half)),
        declare.circle(hole, (_HOLES[0], 0), count=2),
        declare.length((0, 0), (arm, 0)),
        declare.length((under, nib), (arm, nib)),
        declare.length((0, 0), (top, nib)),
    )
    return Part(
        "Покажчик",
        Shape(adds, cuts),
        DURALUMIN,
        sizes=sizes,
        coating=DURALUMIN.coating,
        requirements=("Посередині виступу гравіювати риску завширшки 0,15 мм.",),
    )
