"""A flat part that gathers its holes while the body is put together."""

import math
from dataclasses import dataclass, field, replace
from itertools import combinations

from mechgen.body import declare
from mechgen.body.assembly import Piece
from mechgen.body.clash import Fault
from mechgen.body.materials import DURALUMIN, Material
from mechgen.body.outlines import Circle, Outline, rectangle
from mechgen.body.parts import Datum, FormTolerance, Hole, Part, Size, Surface, Thread
from mechgen.body.regions import from_segment
from mechgen.body.shapes import Extruded, Shape, Solid, cylinder
from mechgen.body.space import Axis, Placement, Point2, Point3, Z, at, polar
from mechgen.body.standard import minor_diameter
from mechgen.values import value_class

# The least metal between two holes, or between a hole and the edge: a choice of design.
WEB = 0.7
_FITTED_RA, _POCKET_DEPTH_FIT = 1.6, "H11"
# From the edge inwards: the direction in degrees, and as an axis.
_INWARD: dict[int, Axis] = {0: "x", 90: "y", 180: "-x", 270: "-y"}


@value_class
class EdgeHole:
    """A hole in the edge, in the middle of the thickness: tapped, or reamed for a `dowel`."""

    mouth: Point2
    inward: int
    thread: float
    depth: float
    dowel: bool = False

    @property
    def floor(self) -> Point2:
        return polar(self.depth, self.inward, self.mouth)


@value_class
class Recess:
    """A shallow bore in the face z = 0, about one of the plate's holes."""

    centre: Point2
    diameter: float
    depth: float

    def under(self, hole: Hole) -> float:
        """The z at which a hole starts."""
        return self.depth if math.dist(hole.centre, self.centre) < self.diameter / 2 else 0.0

    def sizes(self) -> list[Size]:
        (x, y), radius = self.centre, self.diameter / 2
        floor = Size("length", self.depth, (x + radius, y, 0), (x + radius, y, self.depth))
        return [declare.circle(self.diameter, self.centre), replace(floor, in_section=True)]


@dataclass
class Plate:
    """A rectangle of `size` from the own origin, or a disc about it when `size` is one number.

    Its thickness runs along the own z, and counterbores open on the face of the greater z.
    Points are given in the body's coordinates; each hole has a label to name it in a fault.
    """

    key: str
    name: str
    place: Placement
    size: Point2 | float
    thickness: float
    corner: float = 0.0
    material: Material = DURALUMIN
    thickness_fit: str = ""
    recess: Recess | None = None
    holes: list[tuple[Hole, str]] = field(default_factory=list)
    edge_holes: list[tuple[EdgeHole, str]] = field(default_factory=list)
    requirements: list[str] = field(default_factory=list)

    def own(self, point: Point2 | Point3) -> Point2:
        x, y, _ = self.place.own((point[0], point[1], point[2] if len(point) == 3 else 0.0))
        return round(x, 3) + 0.0, round(y, 3) + 0.0

    def drill(
        self,
        point: Point2 | Point3,
        diameter: float,
        label: str,
        fit: str = "",
        counterbore: tuple[float, float] | None = None,
        tolerance: float = 0.1,
    ) -> None:
        """A through hole. With a counterbore, `fit` is the counterbore's."""
        hole = Hole(self.own(point), diameter, fit, counterbore=counterbore, tolerance=tolerance)
        if fit:
            hole = replace(hole, ra=_FITTED_RA, depth_fit=_POCKET_DEPTH_FIT if counterbore else "")
        self.holes.append((hole, label))

    def tap(self, point: Point2 | Point3, thread: float, label: str, text: str = "") -> None:
        hole = Hole(self.own(point), thread, thread=text or declare.metric(thread, "6H"))
        self.holes.append((hole, label))

    def edge_hole(self, point: Point3, inward: Point3, thread: float, depth: float) -> EdgeHole:
        """One that could be made; `edge_holes` takes it."""
        ahead = (point[0] + inward[0], point[1] + inward[1], point[2] + inward[2])
        (x0, y0), (x1, y1) = self.own(point), self.own(ahead)
        angle = round(math.degrees(math.atan2(y1 - y0, x1 - x0))) % 360
        return EdgeHole((x0, y0), angle, thread, depth)

    def box(self) -> tuple[float, float, float, float]:
        """Its left, bottom, right and top in the body, if it lies across the shafts."""
        if isinstance(self.size, int | float):
            corners = (-self.size / 2, -self.size / 2), (self.size / 2, self.size / 2)
        else:
            corners = (0.0, 0.0), self.size
        xs, ys, _ = zip(*(self.place.point((*corner, 0.0)) for corner in corners), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def metal_around(self, point: Point2 | Point3, diameter: float) -> float:
        """The thinnest web that a new hole there would leave."""
        new = Hole(self.own(point), diameter)
        webs = [_web(new, hole) for hole, _ in self._all_holes()]
        return min([self._to_edge(new), *webs])

    def metal_beside(self, new: EdgeHole) -> float:
        return min((_web(hole, new) for hole, _ in self.holes), default=math.inf)

    def webs(self) -> list[tuple[float, str, str]]:
        """The metal between each two holes, and from each to the edge, with their names."""
        pairs: list[tuple[tuple[Hole, str], tuple[Hole | EdgeHole, str]]] = [
            *combinations(self.holes, 2),
            *((one, other) for one in self.holes for other in self.edge_holes),
        ]
        webs = [(_web(a, b), first, second) for (a, first), (b, second) in pairs]
        return webs + [(self._to_edge(hole), label, "край") for hole, label in self.holes]

    def thin_webs(self) -> list[Fault]:
        return [
            Fault("web", f"у деталі «{self.name}» надто близько лежать {first} і {second}")
            for web, first, second in self.webs()
            if web < WEB - 1e-6
        ]

    def piece(self) -> Piece:
        thick = self.thickness
        cuts = [cut for hole, _ in self.holes for cut in _cuts(hole, self._start(hole), thick)]
        threads = [
            Thread(hole.diameter, _minor(hole), self._start(hole), thick, True, at(*hole.centre))
            for hole, _ in self.holes
            if hole.thread
        ]
        for edge, _ in self.edge_holes:
            place = at(*edge.mouth, thick / 2, _INWARD[edge.inward])
            cuts.append(cylinder(edge.thread, 0, edge.depth, place=place))
            if not edge.dowel:
                minor = minor_diameter(edge.thread)
                threads.append(Thread(edge.thread, minor, 0, edge.depth, True, place))
        outline, sizes = self._outline()
        if recess := self.recess:
            cuts.append(cylinder(recess.diameter, 0, recess.depth, recess.centre))
            sizes += recess.sizes()
        rim = self.size / 2 if isinstance(self.size, int | float) else self.size[0]
        sizes.append(declare.length((0, rim), (thick, rim), self.thickness_fit))
        part = Part(
            self.name,
            Shape((Extruded(outline, 0, thick),), tuple(cuts)),
            self.material,
            threads=tuple(threads),
            sizes=(*sizes, *self._edge_sizes()),
            holes=tuple(hole for hole, _ in self.holes),
            coating=self.material.coating,
            requirements=tuple(dict.fromkeys(self.requirements)),
        )
        if any(hole.fit for hole in part.holes):
            faces = Surface((rim - 1, 0, 0), (0, 0, -1)), Surface((rim - 1, 0, thick), Z)
            part = replace(
                part,
                datums=(Datum("А", faces[1]),),
                form=(FormTolerance("parallelism", 0.05, faces[0], "А"),),
            )
        return Piece(self.key, part, self.place)

    def _start(self, hole: Hole) -> float:
        return self.recess.under(hole) if self.recess else 0.0

    def _all_holes(self) -> list[tuple[Hole | EdgeHole, str]]:
        return [*self.holes, *self.edge_holes]

    def _outline(self) -> tuple[Outline, list[Size]]:
        if isinstance(self.size, int | float):
            return Circle(self.size), [declare.circle(self.size, fit="h9")]
        (wide, high), corner = self.size, self.corner
        sizes = [
            declare.width((0, corner), (wide, corner)),
            declare.height((corner, 0), (corner, high)),
        ]
        if corner:
            sizes.append(declare.radius(corner, (wide - corner, high - corner), 45, count=4))
        return rectangle(0, 0, wide, high, corner), sizes

    def _edge_sizes(self) -> list[Size]:
        sizes: list[Size] = []
        middle = self.thickness / 2
        alike: dict[tuple[float, float], list[EdgeHole]] = {}
        for edge, _ in self.edge_holes:
            alike.setdefault((edge.thread, edge.depth), []).append(edge)
            if not isinstance(self.size, int | float):
                x, y = edge.mouth
                upright = edge.inward % 180
                size = declare.width((0, y), (x, y)) if upright else declare.height((x, 0), (x, y))
                # Holes in opposite edges lie on one line, and share its size.
                if not any((s.value, s.along) == (size.value, size.along) for s in sizes):
                    sizes.append(size)
        for (thread, depth), (first, *others) in alike.items():
            start, end = (polar(thread / 2, first.inward + side, first.mouth) for side in (90, -90))
            text, upright = declare.metric(thread, "6H"), first.inward % 180
            size = Size("thread", thread, (*start, middle), (*end, middle), "end", text=text)
            if first.dowel:
                size = replace(size, kind="diameter", text="", fit="H7", in_assembly=True)
            sizes.append(replace(size, along="x" if upright else "y", count=1 + len(others)))
            floor = polar(depth, first.inward, start)
            sizes.append((declare.height if upright else declare.width)(start, floor))
        if alike:
            x, y = first.mouth
            sizes.append(Size("length", middle, (x, y, 0), (x, y, middle)))
        return sizes

    def _to_edge(self, hole: Hole) -> float:
        x, y = hole.centre
        if isinstance(self.size, int | float):
            return self.size / 2 - math.hypot(x, y) - _radius(hole)
        return min(x, y, self.size[0] - x, self.size[1] - y) - _radius(hole)


def _minor(hole: Hole) -> float:
    """Only a fine thread names its pitch."""
    pitch = hole.thread.partition("×")[2].partition("-")[0].replace(",", ".")
    return minor_diameter(hole.diameter, float(pitch) if pitch else None)


def _radius(hole: Hole) -> float:
    return (hole.counterbore[0] if hole.counterbore else hole.diameter) / 2


def _web(hole: Hole, other: Hole | EdgeHole) -> float:
    if isinstance(other, EdgeHole):
        return (
            from_segment(hole.centre, other.mouth, other.floor) - _radius(hole) - other.thread / 2
        )
    return math.dist(hole.centre, other.centre) - _radius(hole) - _radius(other)


def _cuts(hole: Hole, start: float, thickness: float) -> list[Solid]:
    if hole.counterbore is None:
        return [cylinder(hole.diameter, start, thickness, hole.centre)]
    wide, floor = hole.counterbore[0], thickness - hole.counterbore[1]
    return [
        cylinder(hole.diameter, 0, floor, hole.centre),
        cylinder(wide, floor, thickness, hole.centre),
    ]
