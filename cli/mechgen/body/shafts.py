"""A shaft along z that gathers its steps, holes and seats while the body is put together."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from mechgen.body import declare
from mechgen.body.assembly import Piece, Spin
from mechgen.body.clash import Fault
from mechgen.body.materials import Material
from mechgen.body.outlines import Teeth, rectangle, slot
from mechgen.body.parts import FormTolerance, Part, Size, Surface
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import Point2, at
from mechgen.body.turned import Base, CrossHole, Step, turned
from mechgen.catalog.fits import MICROMETRES_IN_MM, standard_tolerance
from mechgen.catalog.keys import Key
from mechgen.units import roman
from mechgen.values import value_class

SEAT_FIT, SEAT_RA, SEAT_RUNOUT = "h6", 0.8, 0.016
# A shaft with no teeth is only improved, whatever its wheels need.
_PLAIN_HARDNESS = "230...260 HB"
# The grade that makers ask of the shoulders of normal bearings, and micrometres to choose from.
_BEARING_GRADE, _FORM_TOLERANCES = 5, (4, 5, 6, 8, 10, 12, 16, 20, 25, 30)
_Steps = list[tuple[float, float, Step]]


@value_class
class Seat:
    """Where something that is slid or screwed on from an end comes to rest."""

    label: str
    start: float
    end: float
    bore: float
    fitted: bool = True


@dataclass
class Shaft:
    """All z are the body's. `base` is the length that sets its axial play."""

    number: int
    centre: Point2
    spin: Spin
    material: Material
    hardness: str = ""
    name: str = ""
    unit: str = ""
    teeth_turn: float = 0.0
    local_hardness: str = ""
    base: Base | None = None
    cross_holes: list[CrossHole] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    requirements: list[str] = field(default_factory=list)
    _lengths: list[tuple[float, float, Step]] = field(default_factory=list)
    _steps: dict[tuple[int, int], _Steps] = field(default_factory=dict)
    _flats: list[tuple[float, float, float]] = field(default_factory=list)
    _keyways: list[tuple[float, float, Key]] = field(default_factory=list)

    @property
    def key(self) -> str:
        return f"shaft{self.number}"

    @property
    def label(self) -> str:
        return f"вал {roman(self.number)}"

    def lay(self, start: float, step: Step) -> None:
        """A step takes the place of whatever was laid there before."""
        self._lengths.append((round(start, 6), round(start + step.length, 6), step))

    def mill_flat(self, start: float, end: float, depth: float) -> None:
        self._flats.append((start, end, depth))

    def mill_keyway(self, middle: float, length: float, key: Key) -> None:
        self._keyways.append((middle, length, key))

    def notches(self) -> list[tuple[float, float, float]]:
        """(z, width, depth) of each cross hole, whose depth is 0, and of each keyway's two ends."""
        holes = [(hole.z, hole.diameter, 0.0) for hole in self.cross_holes]
        return holes + [
            (middle + side * (length - key.width) / 2, key.width, key.shaft_depth)
            for middle, length, key in self._keyways
            for side in (-1, 1)
        ]

    def step_at(self, z: float) -> Step:
        return next(step for start, end, step in reversed(self._lengths) if start <= z <= end)

    def steps(self) -> _Steps:
        """Each with its start and its end, from the lowest z."""
        state = len(self._lengths), len(self.seats)
        if state not in self._steps:
            self._steps = {state: self._joined()}
        return self._steps[state]

    def _joined(self) -> _Steps:
        faces = sorted({z for start, end, _ in self._lengths for z in (start, end)})
        found: list[tuple[float, float, Step]] = []
        for start, end in pairwise(faces):
            step = self.step_at((start + end) / 2)
            if found and _alike(found[-1][2], step):
                start = found.pop()[0]
            found.append((start, end, step))
        return [(start, end, self._finished(step, start, end)) for start, end, step in found]

    def unreachable(self) -> list[Fault]:
        """What cannot get to its seat from either end."""
        steps, faults = self.steps(), []
        for seat in self.seats:
            below = [step for _, end, step in steps if end <= seat.start + 1e-6]
            above = [step for start, _, step in steps if start >= seat.end - 1e-6]
            own = self.step_at((seat.start + seat.end) / 2)
            if not any(all(_passes(seat, own, step) for step in way) for way in (below, above)):
                text = f"{seat.label} не надягається на {self.label}: заважають товщі ділянки"
                faults.append(Fault("assembly", text))
        return faults

    def piece(self) -> Piece:
        steps = self.steps()
        origin = steps[0][0]
        thinnest = min(steps[0][2].diameter, steps[-1][2].diameter)
        has_teeth = any(step.toothing for *_, step in steps)
        part = turned(
            self.name or ("Вал-шестерня" if has_teeth else "Вал"),
            self.material,
            [step for *_, step in steps],
            cross_holes=[replace(hole, z=round(hole.z - origin, 6)) for hole in self.cross_holes],
            base=self.base
            and Base(self.base.start - origin, self.base.end - origin, self.base.fit),
            chamfer=0.2 if thinnest <= 4 else 0.5 if thinnest <= 12 else 1.0,
        )
        cuts, sizes = self._milled(origin)
        hardness = self.hardness if has_teeth or not self.hardness else _PLAIN_HARDNESS
        part = replace(
            part,
            shape=Shape(part.shape.adds, (*part.shape.cuts, *cuts)),
            sizes=(*part.sizes, *sizes),
            form=(*part.form, *self._shoulder_runout(part, origin)),
            look="solid",
            hardness="; ".join(filter(None, (hardness, self.local_hardness))),
            requirements=(*part.requirements, *self.requirements),
        )
        place = at(*self.centre, origin)
        return Piece(self.key, part, place, self.spin, self.unit, self.teeth_turn, self.label)

    def _shoulder_runout(self, part: Part, origin: float) -> list[FormTolerance]:
        journals = [step for *_, step in self.steps() if step.datum]
        if not (journals and self.base):
            return []
        journal = journals[0].diameter
        face = Surface((journal / 2, 0.0, self.base.start - origin), (0.0, 0.0, -1.0))
        named = "биття цапф і заплічиків" if len(journals) > 1 else "торцевого биття заплічика"
        # A plain journal has its clearance, and is two grades coarser.
        grade = _BEARING_GRADE if journals[0].fit.startswith("js") else _BEARING_GRADE + 2
        return [shoulder_runout(part, face, journal, named, grade)]

    def _finished(self, step: Step, start: float, end: float) -> Step:
        """A plain step that carries something is ground to a fit."""
        length = round(end - start, 6)
        carries = any(
            s.fitted and s.start < end - 1e-6 and s.end > start + 1e-6 for s in self.seats
        )
        if carries and not (step.fit or step.thread):
            return replace(step, length=length, fit=SEAT_FIT, ra=SEAT_RA, runout=SEAT_RUNOUT)
        return step if step.length == length else replace(step, length=length)

    def _milled(self, origin: float) -> tuple[list[Solid], list[Size]]:
        """Flats and keyways face +x."""
        cuts: list[Solid] = []
        sizes: list[Size] = []
        for start, end, depth in self._flats:
            radius = self.step_at((start + end) / 2).diameter / 2
            half = (radius**2 - (radius - depth) ** 2) ** 0.5 + 0.05
            outline = rectangle(radius - depth, -half, radius + 0.05, half)
            cuts.append(Extruded(outline, start - origin, end - origin))
            z = start - origin + (end - start) / 4
            left = round(2 * radius - depth, 3)
            sizes.append(
                Size("length", left, (-radius, 0, z), (radius - depth, 0, z), along="x", fit="d11")
            )
        for middle, length, key in self._keyways:
            radius, z = self.step_at(middle).diameter / 2, middle - origin
            floor, half = radius - key.shaft_depth, (length - key.width) / 2
            outline = slot((0, z - half), (0, z + half), key.width)
            cuts.append(Extruded(outline, floor, radius, at(axis="x")))
            sides = (radius, -key.width / 2, z), (radius, key.width / 2, z)
            ends = z - length / 2, z + length / 2
            whole = self.steps()[-1][1] - origin
            face, near = (0.0, ends[0]) if z < whole / 2 else (whole, ends[1])
            deep = Size("length", key.shaft_depth, (floor, 0, z), (radius, 0, z), along="x")
            sizes += [
                Size("length", key.width, *sides, "top", "y", "N9"),
                replace(deep, deviations=(0.1, 0.0)),
                declare.length((ends[0], radius), (ends[1], radius)),
                declare.length((face, radius), (near, radius)),
            ]
        return cuts, sizes


def shoulder_runout(
    part: Part, face: Surface, seat: float, named: str, grade: int = _BEARING_GRADE
) -> FormTolerance:
    """That grade's tolerance of the seat's diameter, rounded down to the preferred series."""
    most = standard_tolerance(seat, grade)
    value = max(one for one in _FORM_TOLERANCES if one <= most) / MICROMETRES_IN_MM
    letters = "".join(datum.letter for datum in part.datums)
    return FormTolerance("runout", value, face, letters, f"Допуск {named}")


def _alike(one: Step, other: Step) -> bool:
    """Whether they differ only in length."""
    return one.diameter == other.diameter and replace(one, length=other.length) == other


def _passes(seat: Seat, own: Step, step: Step) -> bool:
    """A nut passes its own thread, and whatever is thinner than its minor diameter."""
    return step.diameter <= seat.bore + 1e-6 or bool(step.thread and step.thread == own.thread)


def core_diameter(step: Step) -> float:
    """What is left of a step inside its teeth or its thread."""
    if step.toothing and isinstance(step.toothing.teeth, Teeth):
        return step.toothing.teeth.root_diameter
    return step.thread.minor_diameter if step.thread else step.diameter
