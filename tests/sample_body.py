"""A small body placed by hand: one shaft between two plates, driven by a motor's pinion."""

from dataclasses import replace

from mechgen.body.assembly import Body, Fit, Piece, Spin
from mechgen.body.materials import BRASS, DURALUMIN, STEEL, STEEL_45
from mechgen.body.outlines import Teeth, rectangle
from mechgen.body.parts import (
    Datum,
    FormTolerance,
    Hole,
    Part,
    Roughness,
    Size,
    Surface,
    Thread,
    Toothing,
)
from mechgen.body.shapes import Extruded, Shape, cylinder, stepped, tube
from mechgen.body.space import X, at

SHAFT, MOTOR, PILLARS = (22, 20), (42, 20), ((5, 5), (55, 5), (55, 35), (5, 35))


def diameter(value, z, fit=""):
    return Size("diameter", value, (-value / 2, 0, z), (value / 2, 0, z), along="x", fit=fit)


def length(start, end, radius):
    return Size("length", end - start, (radius, 0, start), (radius, 0, end))


def plate(*holes):
    holes += tuple(Hole(centre, 2.4) for centre in PILLARS)
    cuts = tuple(cylinder(hole.diameter, 0, 3, hole.centre) for hole in holes)
    sizes = (
        Size("length", 60, (0, 3, 0), (60, 3, 0), "end", "x"),
        Size("length", 40, (3, 0, 0), (3, 40, 0), "end", "y"),
        Size("radius", 3, (57, 37, 0), (59.121, 39.121, 0), "end", count=4),
        length(0, 3, 60),
    )
    shape = Shape((Extruded(rectangle(0, 0, 60, 40, 3), 0, 3),), cuts)
    return Part("Плата", shape, DURALUMIN, sizes=sizes, holes=holes, coating=DURALUMIN.coating)


def wheel(name, teeth, bore, hub, mate):
    """A rim 3 wide and a hub 5 long, pinned in its middle."""
    pin_hole = cylinder(1, -hub / 2, hub / 2, place=at(z=5.5, axis="x"))
    shape = Shape((Extruded(teeth, 0, 3), cylinder(hub, 3, 8)), (cylinder(bore, 0, 8), pin_hole))
    tip = Surface((teeth.tip_diameter / 2, 0, 1.5), X)
    return Part(
        name,
        shape,
        BRASS,
        sizes=(
            diameter(teeth.tip_diameter, 0, "h8"),
            diameter(bore, 0, "H7"),
            diameter(hub, 8),
            length(0, 3, teeth.tip_diameter / 2),
            length(0, 8, hub / 2),
            length(5.5, 8, hub / 2),
            Size("diameter", 1, (-hub / 2, 0, 5), (-hub / 2, 0, 6), fit="H7", in_assembly=True),
        ),
        roughness=(Roughness(tip, 1.6),),
        datums=(Datum("А", Surface((-bore / 2, 0, 1.5), X)),),
        form=(FormTolerance("runout", 0.02, tip, "А"),),
        toothings=(Toothing(teeth, "7-F", mate),),
    )


def pin(long):
    shape = Shape((cylinder(1, -long / 2, long / 2),))
    return Part(f"Штифт 1×{long}", shape, STEEL, "standard", "ISO 2338", "solid")


def sample_body():
    shaft = Part(
        "Вал",
        Shape(
            (stepped((3, 3), (5, 2), (4, 12), (3, 12)),),
            (cylinder(1, -2, 2, place=at(z=10.5, axis="x")),),
        ),
        STEEL_45,
        look="solid",
        sizes=(
            *(diameter(3, 1.5, "js6"), diameter(5, 4), diameter(4, 14, "h6")),
            *(diameter(3, 25, "js6"), length(0, 3, 1.5), length(3, 5, 2.5)),
            *(length(3, 17, 2), length(0, 29, 1.5), length(3, 10.5, 2)),
            Size("diameter", 1, (-2, 0, 10), (-2, 0, 11), fit="H7", in_assembly=True),
        ),
        roughness=(Roughness(Surface((1.5, 0, 1.5), X), 0.8),),
        hardness="28...32 HRC",
    )
    pillar = Part(
        "Стояк",
        Shape((cylinder(6, 0, 14),), (cylinder(2, 0, 5), cylinder(2, 9, 14))),
        STEEL_45,
        threads=(Thread(2, 1.567, 0, 5, True), Thread(2, 1.567, 9, 14, True)),
        sizes=(
            *(diameter(6, 7), length(0, 14, 3), length(0, 5, 1), length(9, 14, 1)),
            Size("thread", 2, (-1, 0, 0), (1, 0, 0), along="x", text="M2-6H", count=2),
        ),
    )
    screw = Part(
        "Гвинт M2×6",
        Shape((stepped((3.8, 1.4), (2, 6), start=-1.4),)),
        STEEL,
        "standard",
        "ISO 1207",
        "solid",
        (Thread(2, 1.567, 0, 6),),
    )
    ring = Shape((tube(8, 3, 0, 3),))
    bearing = Part(
        "Підшипник 1000093", ring, STEEL, "standard", "ГОСТ 8338-75", "bearing", bears=True
    )
    housing = Shape(
        (stepped((20, 38), (8, 2), (3, 11), start=-38),),
        (cylinder(1, -2, 2, place=at(z=10.5, axis="x")),),
    )
    motor = Part("Електродвигун ДПМ-20-Н1-08", housing, None, "bought", look="whole", mass=0.065)
    driven, driving, unit = Spin(at(*SHAFT)), Spin(at(*MOTOR)), "Вал у складі"
    big = wheel("Колесо зубчасте", Teeth(0.5, 60), 4, 8, "pinion1")
    small = wheel("Шестерня", Teeth(0.5, 20), 3, 6, "wheel1")
    pieces = [
        Piece("plate1", plate(Hole(SHAFT, 8, "H7"), Hole(MOTOR, 8, "H7")), at()),
        Piece("plate2", plate(Hole(SHAFT, 8, "H7")), at(z=17)),
        Piece("motor", replace(motor, bears=True), at(*MOTOR), driving),
        Piece("pinion1", small, at(*MOTOR, 5), driving),
        Piece("pinion1.pin", pin(6), at(*MOTOR, 10.5, "x"), driving),
        Piece("shaft2", shaft, at(*SHAFT), driven, unit),
        Piece("wheel1", big, at(*SHAFT, 5), driven, unit, teeth_turn=3),
        Piece("wheel1.pin", pin(8), at(*SHAFT, 10.5, "x"), driven, unit),
        Piece("shaft2.bearing1", bearing, at(*SHAFT), unit=unit),
        Piece("shaft2.bearing2", bearing, at(*SHAFT, 17), unit=unit),
    ]
    for number, centre in enumerate(PILLARS, 1):
        pieces += [
            Piece(f"pillar{number}", pillar, at(*centre, 3)),
            Piece(f"pillar{number}.screw1", screw, at(*centre)),
            Piece(f"pillar{number}.screw2", screw, at(*centre, 20, "-z")),
        ]
    return Body(
        "Редуктор",
        tuple(pieces),
        section=(PILLARS[0], SHAFT, MOTOR, PILLARS[2]),
        contacts=(("pinion1", "wheel1"),),
        fits=(Fit("wheel1", "shaft2", 4, "H7/h6", (*SHAFT, 6.5)),),
        sizes=(Size("diameter", 3, (20.5, 20, 28), (23.5, 20, 28), along="x", fit="js6"),),
        characteristics=("Передатне відношення 3.",),
        requirements=("Колеса мають обертатися плавно, без заїдань.",),
    )
