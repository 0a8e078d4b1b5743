"""A part made on a lathe. Its shape and its sizes both come from its steps and bores."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from mechgen.body import declare
from mechgen.body.materials import Material
from mechgen.body.outlines import Outline, Sector, Teeth
from mechgen.body.parts import (
    Datum,
    FormTolerance,
    Part,
    Roughness,
    Size,
    Surface,
    Thread,
    Toothing,
)
from mechgen.body.shapes import Extruded, Shape, Solid, Turned, cylinder
from mechgen.body.space import Point2, X, at
from mechgen.values import value_class

_LETTERS = "АБ"
_TIP_FIT, _FLANK_RA = "h8", 1.6
# A smaller pinion is held by its bore alone.
_LEAST_FACED = 12


@value_class
class Threading:
    text: str  # "M4×0,5-6g"
    minor_diameter: float
    is_stock: bool = False  # the blank comes with it


@value_class
class Step:
    """A length of the outside. With `outline` it is no cylinder, and its maker declares it."""

    diameter: float
    length: float
    fit: str = ""
    ra: float | None = None
    datum: bool = False
    runout: float | None = None
    thread: Threading | None = None
    toothing: Toothing | None = None
    outline: Outline | None = None

    @property
    def section(self) -> Outline | None:
        return self.outline or (self.toothing.teeth if self.toothing else None)


@value_class
class Bore:
    diameter: float
    start: float
    end: float
    fit: str = ""
    ra: float | None = None
    datum: bool = False
    depth_fit: str = ""
    thread: Threading | None = None


@value_class
class CrossHole:
    """Along x through the axis. One for a pin is reamed together with the mating part."""

    z: float
    diameter: float
    for_pin: bool = True


@value_class
class Base:
    """The length that matters most, between two faces. Other faces are measured from these."""

    start: float
    end: float
    fit: str = ""


def toothed(toothing: Toothing, width: float) -> Step:
    assert isinstance(toothing.teeth, Teeth)
    tips = round(toothing.teeth.tip_diameter, 3)
    runout = 0.02 if tips <= 30 else 0.03 if tips <= 80 else 0.05
    return Step(tips, width, _TIP_FIT, _FLANK_RA, runout=runout, toothing=toothing)


def turned(
    name: str,
    material: Material,
    steps: Sequence[Step],
    bores: Sequence[Bore] = (),
    cross_holes: Sequence[CrossHole] = (),
    base: Base | None = None,
    chamfer: float = 0.0,
) -> Part:
    """The steps run from z = 0. A `chamfer` goes on both ends, where they are plain cylinders."""
    faces = [round(z, 6) for z in accumulate((step.length for step in steps), initial=0.0)]
    spans = list(zip(steps, faces, faces[1:], strict=False))

    def outside(z: float) -> float:
        return max(step.diameter for step, start, end in spans if start <= z <= end) / 2

    cuts = [cylinder(bore.diameter, bore.start, bore.end) for bore in bores]
    sizes = _diameters(spans, bores) + _lengths(spans, base) + _depths(bores, faces[-1])
    for hole in cross_holes:
        reach, half = outside(hole.z), hole.diameter / 2
        cuts.append(cylinder(hole.diameter, -reach, reach, place=at(z=hole.z, axis="x")))
        ends = (base.start, base.end) if base else (0.0, faces[-1])
        face = min(ends, key=lambda z: abs(z - hole.z))
        across = Size(
            "diameter", hole.diameter, (-reach, 0, hole.z - half), (-reach, 0, hole.z + half)
        )
        alike = [one for one in cross_holes if replace(one, z=hole.z) == hole]
        if hole is alike[0]:
            across = replace(across, count=len(alike))
            sizes.append(replace(across, fit="H7", in_assembly=True) if hole.for_pin else across)
        sizes.append(declare.length((face, outside(face)), (hole.z, reach)))
    chamfered = [chamfer if steps[end].section is None else 0.0 for end in (0, -1)]
    if any(chamfered):
        edge = steps[0 if chamfered[0] else -1].diameter / 2
        face, inward = (0.0, chamfer) if chamfered[0] else (faces[-1], faces[-1] - chamfer)
        slant = (edge - chamfer, 0, face), (edge, 0, inward)
        sizes.append(Size("chamfer", chamfer, *slant, count=sum(map(bool, chamfered))))

    marked: list[tuple[Step | Bore, float, float]] = [*spans, *((b, b.start, b.end) for b in bores)]
    datums = [_surface(*one, 0.5, -1) for one in marked if one[0].datum]
    letters = _LETTERS[: len(datums)]
    return Part(
        name,
        Shape(_adds(spans, *chamfered), tuple(cuts)),
        material,
        threads=tuple(
            Thread(one.diameter, one.thread.minor_diameter, start, end, isinstance(one, Bore))
            for one, start, end in marked
            if one.thread
        ),
        sizes=tuple(sizes),
        roughness=tuple(Roughness(_finished(*one), ra) for one in marked if (ra := one[0].ra)),
        datums=tuple(map(Datum, letters, datums)),
        form=tuple(_runouts(spans, letters, is_bored=bool(bores))) if letters else (),
        toothings=tuple(step.toothing for step in steps if step.toothing),
        coating=material.coating,
    )


_Spans = Sequence[tuple[Step, float, float]]


def _runouts(spans: _Spans, datums: str, *, is_bored: bool) -> Iterator[FormTolerance]:
    for step, start, end in spans:
        if step.runout:
            yield FormTolerance("runout", step.runout, _surface(step, start, end, 0.7), datums)
    # A wheel lies on the flat face of its rim while its teeth are cut.
    for rim, z, outwards in ((spans[0][0], 0.0, -1.0), (spans[-1][0], spans[-1][2], 1.0)):
        if is_bored and rim.toothing and rim.runout and rim.diameter >= _LEAST_FACED:
            face = Surface((0.4 * rim.diameter, 0.0, z), (0.0, 0.0, outwards))
            yield FormTolerance("runout", rim.runout, face, datums)
            return


def _surface(one: Step | Bore, start: float, end: float, share: float, side: int = 1) -> Surface:
    outward = side if isinstance(one, Step) else -side
    point = (side * one.diameter / 2, 0.0, start + share * (end - start))
    return Surface(point, X if outward > 0 else (-1.0, 0.0, 0.0))


def _finished(one: Step | Bore, start: float, end: float) -> Surface:
    """The roughness of teeth is that of their flanks, and is marked on the pitch line."""
    if isinstance(one, Step):
        teeth = one.section.teeth if isinstance(one.section, Sector) else one.section
        if isinstance(teeth, Teeth):
            one = replace(one, diameter=teeth.pitch_diameter)
    return _surface(one, start, end, 0.3)


def _adds(spans: _Spans, first_chamfer: float, last_chamfer: float) -> tuple[Solid, ...]:
    adds: list[Solid] = []
    for plain, group in groupby(spans, lambda span: span[0].section is None):
        run = list(group)
        if not plain:
            adds += [Extruded(step.section, start, end) for step, start, end in run if step.section]
            continue
        outside: list[Point2] = []
        for step, start, end in run:
            if outside and outside[-1][1] == step.diameter / 2:
                outside.pop()
            else:
                outside.append((start, step.diameter / 2))
            outside.append((end, step.diameter / 2))
        (start, first), (end, last) = outside[0], outside[-1]
        if first_chamfer and run[0] is spans[0]:
            outside[:1] = [(start, first - first_chamfer), (start + first_chamfer, first)]
        if last_chamfer and run[-1] is spans[-1]:
            outside[-1:] = [(end - last_chamfer, last), (end, last - last_chamfer)]
        adds.append(Turned(((start, 0.0), (end, 0.0), *reversed(outside))))
    return tuple(adds)


def _diameters(spans: _Spans, bores: Sequence[Bore]) -> list[Size]:
    cylinders: list[tuple[Step | Bore, float]] = [
        (step, (start + end) / 2) for step, start, end in spans if step.outline is None
    ]
    cylinders += [(bore, (bore.start + bore.end) / 2) for bore in bores]
    return [
        replace(declare.thread(one.diameter, z, one.thread.text), reference=one.thread.is_stock)
        if one.thread
        else declare.diameter(one.diameter, z, one.fit)
        for one, z in cylinders
    ]


def _lengths(spans: _Spans, base: Base | None) -> list[Size]:
    """Each face is measured from exactly one other, so no chain closes."""
    radii: dict[float, float] = {}
    for step, *ends in spans:
        for z in ends:
            radii[z] = max(radii.get(z, 0.0), step.diameter / 2)
    whole = spans[-1][2]
    low, high = (round(base.start, 6), round(base.end, 6)) if base else (0.0, whole)
    # Groups of faces that are already measured from each other.
    groups = {z: {z} for z in radii}
    sizes: list[Size] = []

    def measure(one: float, other: float, fit: str = "") -> None:
        if other not in groups[one]:
            sizes.append(declare.length((one, radii[one]), (other, radii[other]), fit))
            joined = groups[one] | groups[other]
            groups.update(dict.fromkeys(joined, joined))

    measure(low, high, base.fit if base else "")
    measure(0.0, whole)
    measure(0.0, low)
    for step, start, end in spans:
        if step.toothing:
            measure(start, end)
    for z in sorted(radii, key=lambda z: min(abs(z - low), abs(z - high))):
        measure(z, low if abs(z - low) <= abs(z - high) else high)
    return sizes


def _depths(bores: Sequence[Bore], whole: float) -> list[Size]:
    """A bore that starts at the floor of a wider one and runs out needs no depth."""
    sizes = []
    for bore in bores:
        opens = bore.start < 1e-6, bore.end > whole - 1e-6
        floor = bore.end if opens[0] else bore.start
        behind = any(
            other.diameter > bore.diameter and floor in (other.start, other.end) for other in bores
        )
        if opens[0] != opens[1] and not behind:
            wall = bore.diameter / 2
            sizes.append(declare.length((bore.start, wall), (bore.end, wall), bore.depth_fit))
    return sizes
