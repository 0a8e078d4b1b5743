"""The sizes and the parts of a screw's nut and of the forked lever that it turns.

The nut has a trunnion on each side. Each carries a square stone that slides in a slot of the fork.
"""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.materials import BRONZE, STEEL_45
from mechgen.body.outlines import Polygon, rectangle
from mechgen.body.parts import Part, Roughness, Size, Surface, Thread
from mechgen.body.rounding import up
from mechgen.body.servo.task import LeadScrew
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import at
from mechgen.catalog.keys import Key
from mechgen.values import value_class

# A stone's flange lies between the nut and the fork, so the stone cannot fall out.
STONE_FLANGE, STONE_WALL, SIDE_PLAY = 0.9, 1.5, 0.05
_WALL = 2.5


@value_class
class Linkage:
    """The rudder's shaft is `arm` from the screw, and turns to ±`stop` degrees.

    `thickness` is that of each arm of the fork, and `prong` its metal on each side of a slot.
    The guide rod stands `guide_offset` beyond the screw. The lever is keyed on the diameter `seat`.
    """

    screw: LeadScrew
    arm: float
    stop: float
    trunnion: float
    thickness: float
    prong: float
    guide: float
    guide_offset: float
    seat: float
    key: Key

    @property
    def height(self) -> float:
        """Of the nut, along the screw."""
        return max(self.screw.nut_height or 0, self.trunnion + 2)

    @property
    def half_width(self) -> float:
        return up(max(self.screw.diameter, self.guide) / 2 + _WALL)

    @property
    def nut_span(self) -> tuple[float, float]:
        """Along x from the screw's axis."""
        return -up(self.screw.diameter / 2 + _WALL), self.guide_offset + up(self.guide / 2 + 2)

    @property
    def stone(self) -> float:
        return self.trunnion + 2 * STONE_WALL

    @property
    def fork(self) -> tuple[float, float]:
        """The inner and the outer face of an arm, from the middle."""
        inner = round(self.half_width + STONE_FLANGE + 2 * SIDE_PLAY, 3)
        return inner, inner + self.thickness

    @property
    def boss(self) -> float:
        """The radius of the lever's hub."""
        return up(self.seat / 2 + self.key.hub_depth + 2)

    @property
    def half_arm(self) -> float:
        return max(self.boss, self.stone / 2 + self.prong)

    @property
    def slot(self) -> tuple[float, float]:
        """Its floor and its open end, from the rudder's axis."""
        farthest = self.arm / math.cos(math.radians(self.stop))
        return self.arm - self.stone / 2 - 0.5, up(farthest + self.stone / 2)

    @property
    def travel(self) -> float:
        """Of the nut, to a stop."""
        return round(self.arm * math.tan(math.radians(self.stop)), 1)

    @property
    def key_length(self) -> float:
        return self.key.length_within(2 * self.fork[1] - 1) or self.key.lengths[0]


def nut(link: Linkage) -> Part:
    """The screw's axis is its z, and the trunnions lie along y at z = 0."""
    screw, half, high = link.screw, link.half_width, link.height / 2
    (left, right), reach = link.nut_span, link.fork[1] - SIDE_PLAY
    trunnions = (
        cylinder(link.trunnion, *ends, place=at(axis="y"))
        for ends in ((-reach, -half), (half, reach))
    )
    guide, radius = (link.guide_offset, 0.0), link.trunnion / 2
    holes = cylinder(screw.diameter, -high, high), cylinder(link.guide, -high, high, guide)
    sizes = (
        declare.thread(screw.diameter, 0, f"{screw.name}-{screw.fields[0]}"),
        declare.length((-high, right), (high, right)),
        declare.width((left, half), (right, half)),
        declare.width((left, -half), (0, 0)),
        replace(declare.width((0, 0), guide), deviations=(0.02, -0.02)),
        declare.height((right, -half), (right, half), "h11"),
        declare.height((radius, -reach), (radius, reach)),
        declare.circle(link.guide, guide, "H8"),
        Size(
            "diameter",
            link.trunnion,
            (-radius, reach, 0),
            (radius, reach, 0),
            "end",
            "x",
            "f7",
            count=2,
        ),
    )
    return Part(
        "Гайка ходова",
        Shape((Extruded(rectangle(left, -half, right, half), -high, high), *trunnions), holes),
        BRONZE,
        threads=(Thread(screw.diameter, screw.root_diameter, -high, high, internal=True),),
        sizes=sizes,
        roughness=(
            Roughness(Surface((radius, reach - 1, 0), (1, 0, 0), "end"), 0.8),
            Roughness(Surface((link.guide_offset - link.guide / 2, 0, 0), (1, 0, 0)), 0.8),
        ),
        requirements=(
            "Цапфи розмістити симетрично; їхня вісь має перетинати вісь різьби.",
            "Шорсткість різьби Ra 1,6.",
        ),
    )


def stone(link: Linkage) -> Part:
    """From its flange."""
    half, whole = link.stone / 2, round(STONE_FLANGE + link.thickness, 3)
    adds = (
        cylinder(link.stone + 2, 0, STONE_FLANGE),
        Extruded(rectangle(-half, -half, half, half, STONE_WALL), STONE_FLANGE, whole),
    )
    sizes = (
        declare.diameter(link.stone + 2, STONE_FLANGE / 2),
        declare.diameter(link.trunnion, whole / 2, "H7"),
        declare.length((0, half + 1), (STONE_FLANGE, half + 1), "h11"),
        declare.length((0, half), (whole, half)),
        declare.width((-half, 0), (half, 0)),
        declare.height((0, -half), (0, half), "f7"),
        declare.radius(STONE_WALL, (half - STONE_WALL, half - STONE_WALL), 45, count=4),
    )
    shape = Shape(adds, (cylinder(link.trunnion, 0, whole),))
    return Part("Сухар", shape, STEEL_45, sizes=sizes, other_roughness=0.8, hardness="40...45 HRC")


def lever(link: Linkage) -> Part:
    """The rudder's axis is its z, with the middle at z = 0. Its slots and its keyway face +x."""
    (inner, outer), (floor, end), half, slot = link.fork, link.slot, link.half_arm, link.stone / 2
    prongs = (end, -half), (end, -slot), (floor, -slot), (floor, slot), (end, slot), (end, half)
    outline = Polygon(((0, -half), *prongs, (0, half)), (*(0.0,) * 7, 1.0))
    adds = (
        Extruded(outline, -outer, -inner),
        cylinder(2 * link.boss, -inner, inner),
        Extruded(outline, inner, outer),
    )
    radius, side, top = link.seat / 2, link.key.width / 2, link.seat / 2 + link.key.hub_depth
    start = math.sqrt(radius**2 - side**2)
    quarter = math.tan((math.pi - math.asin(side / radius)) / 4)
    corners = (start, -side), (top, -side), (top, side), (start, side), (-radius, 0)
    bore = Polygon(corners, (0, 0, 0, quarter, quarter))
    sizes = (
        declare.diameter(2 * link.boss, 0),
        declare.length((-outer, end), (outer, end)),
        declare.length((-inner, end), (inner, end), "H11"),
        declare.circle(link.seat, fit="H7"),
        replace(declare.width((-radius, 0), (top, side)), deviations=(0.1, 0)),
        declare.height((top, -side), (top, side), "JS9"),
        declare.radius(half, (0, 0), 135),
        declare.width((0, -half), (floor, -slot)),
        declare.width((0, half), (end, half)),
        declare.height((end, -slot), (end, slot), "H8"),
    )
    return Part(
        "Важіль",
        Shape(adds, (Extruded(bore, -outer, outer),)),
        STEEL_45,
        sizes=sizes,
        roughness=(
            Roughness(Surface((end - 1, slot, outer), (0, -1, 0), "end"), 0.8),
            Roughness(Surface((-radius, 0, 0), (1, 0, 0)), 0.8),
        ),
        hardness="40...45 HRC",
        coating=STEEL_45.coating,
        requirements=(
            "Щоки симетричні відносно середини маточини; їхні пази обробити за одне встановлення.",
        ),
    )
