"""Faces to marks: hidden lines go, cut metal is hatched, and round things get centre lines."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, groupby, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.space import heading
from mechgen.drafting.faces import Face, Round
from mechgen.drafting.hiding import Hiding, uncovered
from mechgen.drafting.marks import Arc, Hatch, Line, Mark, Pen
from mechgen.drafting.projection import ARC_STEP
from mechgen.drafting.sections import CUT
from mechgen.drafting.slicing import areas, cleaned, union
from mechgen.drafting.view import axis, centre_lines, merged_axes
from mechgen.figures.space import Point, Segment

# Millimetres of paper.
NARROWEST_HATCHED = 2
SMALLEST_CENTRED = 1.5
_SHORTEST, _ON_CIRCLE = 0.02, 0.006
# Millimetres of the body between two sections.
_TOUCHING, _ACROSS_TEETH = 0.05, 2.6
_SAG = 1 - math.cos(math.radians(ARC_STEP / 2))
_LONGEST_CHORD = 2 * math.sin(math.radians(1.5 * ARC_STEP / 2))
# The angle of the strokes, and their pitch as a share of the usual one.
_STYLES = ((45, 1.0), (135, 1.0), (45, 0.6), (135, 0.6), (45, 1.5), (135, 1.5))

Style = tuple[float, float]


class Seen(Mapping[str, list[BaseGeometry]]):
    """By piece, what is in sight of each of its faces. It is worked out when asked for."""

    def __init__(self, faces: Sequence[Face] = ()) -> None:
        self._faces = faces
        self._tree = shapely.STRtree([face.region for face in faces])
        self._ranks: dict[str, list[int]] = {}
        for rank, face in enumerate(faces):
            self._ranks.setdefault(face.owner, []).append(rank)

    def of_face(self, rank: int) -> BaseGeometry:
        left = self._faces[rank].region
        for near in sorted(near for near in self._tree.query(left).tolist() if near < rank):
            cover = self._faces[near].region
            # Most of the faces beside it only touch it.
            if shapely.relate_pattern(cover, left, "T********"):
                left = cleaned(left.difference(cover))
        return left

    def largest(self, owner: str) -> float:
        """The area of its largest face, hidden parts and all."""
        return max(self._faces[rank].region.area for rank in self._ranks[owner])

    def uncut(self, owner: str) -> list[BaseGeometry]:
        """In a section, what is in sight of a shaft that is broken open only round its pins."""
        faces = ((rank, self._faces[rank]) for rank in self._ranks[owner])
        return [self.of_face(rank) for rank, f in faces if f.depth > CUT and not f.hatched]

    def __getitem__(self, owner: str) -> list[BaseGeometry]:
        return [seen for seen in map(self.of_face, self._ranks[owner]) if not seen.is_empty]

    def __contains__(self, owner: object) -> bool:
        return owner in self._ranks

    def __iter__(self) -> Iterator[str]:
        return iter(self._ranks)

    def __len__(self) -> int:
        return len(self._ranks)


@dataclass
class Picture:
    """What is left of faces after hiding, in the body's own millimetres."""

    lines: list[tuple[list[Point], Pen, Sequence[Round]]] = field(default_factory=list)
    cut: dict[str, BaseGeometry] = field(default_factory=dict)
    not_metal: set[str] = field(default_factory=set)
    seen: Seen = field(default_factory=Seen)
    axes: list[Segment] = field(default_factory=list)
    centres: list[Round] = field(default_factory=list)
    silhouette: shapely.GeometryCollection = field(default_factory=shapely.GeometryCollection)


def painted(faces: Iterable[Face]) -> Picture:
    ordered = sorted((f for f in faces if not f.region.is_empty), key=lambda face: -face.depth)
    if not ordered:
        return Picture()
    ordered = [ordered[index] for index in uncovered([face.region for face in ordered])]
    regions = [face.region for face in ordered]
    strokes = [
        (line, rank, pen)
        for rank, (face, border) in enumerate(zip(ordered, shapely.boundary(regions), strict=True))
        for line, pen in ((border if face.edges is None else face.edges, Pen.MAIN), *face.strokes)
    ]
    lines, ranks, pens = zip(*strokes, strict=True)
    hiding = Hiding(regions, lines, ranks)
    shown = {rank: face for rank, face in enumerate(ordered) if hiding.shows(rank)}
    picture = Picture(
        [(path, pens[line], ordered[ranks[line]].rounds) for line, path in hiding.paths()],
        seen=Seen(list(shown.values())),
        silhouette=shapely.GeometryCollection([face.region for face in shown.values()]),
    )
    axes = [(axis, rank) for rank, face in shown.items() for axis in face.axes]
    picture.axes = [axis for axis, _ in axes]
    if axes and len(picture.seen) > 1:
        # Of one part all are drawn; in an assembly, not those that other parts hide.
        in_sight = hiding.shows_lines(picture.axes, [rank for _, rank in axes])
        picture.axes = list(compress(picture.axes, in_sight))
    cut: defaultdict[str, list[BaseGeometry]] = defaultdict(list)
    for order, (rank, face) in enumerate(shown.items()):
        if face.centres:
            picture.centres += compress(face.centres, hiding.shows_circles(rank, face.centres))
        if not face.is_metal:
            picture.not_metal.add(face.owner)
        if face.hatched and not (metal := picture.seen.of_face(order)).is_empty:
            cut[face.owner].append(metal)
    picture.cut = {owner: union(regions) for owner, regions in cut.items()}
    return picture


def paths(lines: BaseGeometry) -> Iterator[list[Point]]:
    parts = [lines]
    if not isinstance(lines, shapely.LineString):
        parts = [part for part in shapely.get_parts(lines) if part.length > 0]
    if len(parts) > 1:
        parts = list(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts))))
    for part in parts:
        if part.length > _SHORTEST:
            yield [(x, y) for x, y in shapely.get_coordinates(part).tolist()]


def hatch_styles(pictures: Sequence[Picture], parts: Mapping[str, int]) -> dict[str, Style]:
    """For each piece. Parts that touch or mesh differ, and a part is alike in all its views."""
    neighbours: defaultdict[int, set[int]] = defaultdict(set)
    near: defaultdict[int, set[int]] = defaultdict(set)
    thickness: defaultdict[int, float] = defaultdict(float)
    for picture in pictures:
        keys, regions = list(picture.cut), list(picture.cut.values())
        for key, region in picture.cut.items():
            thickness[parts[key]] = max(thickness[parts[key]], 2 * region.area / region.length)
        if regions:
            tree = shapely.STRtree(regions)
            for found, gap in ((neighbours, _TOUCHING), (near, _ACROSS_TEETH)):
                for a, b in tree.query(regions, "dwithin", gap).T.tolist():
                    found[parts[keys[a]]].add(parts[keys[b]])
    chosen: dict[int, Style] = {}
    for part in sorted(thickness, key=lambda part: -thickness[part]):
        taken = [chosen[other] for other in neighbours[part] if other in chosen]
        angles = [angle for angle, _ in taken]
        beside = [chosen[other] for other in near[part] if other in chosen]
        chosen[part] = min(_STYLES, key=lambda s: (s in taken, angles.count(s[0]), s in beside))
    return {key: chosen[part] for key, part in parts.items() if part in chosen}


def picture_marks(
    picture: Picture, scale: float, styles: Mapping[str, Style] | None = None
) -> list[Mark]:
    """With `styles` it is an assembly, where narrow sections are filled black."""
    marks: list[Mark] = []
    for owner, region in picture.cut.items():
        angle, share = styles[owner] if styles else _STYLES[0]
        width = 2 * region.area / region.length * scale
        pitch = share * (3 if width > 6 else 2)
        if styles and width < NARROWEST_HATCHED:
            pitch = 0 if region.buffer(-0.45 * NARROWEST_HATCHED / scale).is_empty else pitch
        for area in areas(region):
            rings = (shapely.get_coordinates(r)[:-1] * scale for r in shapely.get_rings(area))
            points = tuple(tuple((x, y) for x, y in ring.tolist()) for ring in rings)
            marks.append(Hatch(points, angle, pitch))
            # ГОСТ 2.306 hatches what is not metal crosswise.
            if pitch and owner in picture.not_metal:
                marks.append(Hatch(points, 180 - angle, pitch))
    for path, pen, rounds in picture.lines:
        marks += _lines_and_arcs(path, pen, rounds, scale)
    for a, b in merged_axes(picture.axes):
        marks.append(axis((a[0] * scale, a[1] * scale), (b[0] * scale, b[1] * scale)))
    widest: dict[Point, float] = {}
    for (x, y), radius in picture.centres:
        centre = round(x * scale, 2), round(y * scale, 2)
        widest[centre] = max(widest.get(centre, 0), radius * scale)
    for centre, radius in widest.items():
        if radius >= SMALLEST_CENTRED:
            marks += centre_lines(centre, radius)
    return marks


def _lines_and_arcs(
    path: list[Point], pen: Pen, rounds: Sequence[Round], scale: float
) -> Iterator[Mark]:
    """Chords of a known circle become an arc again, so that CAD gets true circles."""
    last: list[Round] = []

    def circle_of(chord: Segment) -> Round | None:
        a, b = chord
        length = math.dist(a, b)
        # At an end of the path a chord may be cut short, a little inside the circle.
        inside_a, inside_b = (_SAG if end in (path[0], path[-1]) else 0 for end in chord)
        for centre, radius in (*last, *rounds):
            if (
                length < _LONGEST_CHORD * radius
                and -_ON_CIRCLE < radius - math.dist(a, centre) < _ON_CIRCLE + inside_a * radius
                and -_ON_CIRCLE < radius - math.dist(b, centre) < _ON_CIRCLE + inside_b * radius
            ):
                last[:] = [(centre, radius)]
                return last[0]
        return None

    for circle, group in groupby(pairwise(path), circle_of if rounds else lambda _: None):
        chords = list(group)
        points = [chords[0][0], *(end for _, end in chords)]
        if circle is None or len(chords) < 2:
            yield Line(tuple((x * scale, y * scale) for x, y in points), pen)
            continue
        centre, radius = circle
        angles = [heading(centre, point) for point in points]
        sweep = sum((b - a + 180) % 360 - 180 for a, b in pairwise(angles))
        start = min(angles[0], angles[0] + sweep)
        on_paper = centre[0] * scale, centre[1] * scale
        if abs(sweep) > 359.9:
            yield Arc(on_paper, radius * scale, pen)
        else:
            yield Arc(on_paper, radius * scale, pen, start, start + abs(sweep))
