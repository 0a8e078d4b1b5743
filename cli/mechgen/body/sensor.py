"""A rotary potentiometer on a shaft's free end: a sleeve coupling, and a bracket on two pillars."""

from dataclasses import replace

from mechgen.body import declare, standard
from mechgen.body.assembly import Spin
from mechgen.body.faces import SLIM, Face, lengthen, stand_off
from mechgen.body.hubs import Hub, hub_for
from mechgen.body.materials import BRASS
from mechgen.body.parts import Part, Size, Thread
from mechgen.body.plates import Plate
from mechgen.body.reducer.task import KeepOut, Layer
from mechgen.body.rounding import up
from mechgen.body.shafts import Shaft
from mechgen.body.shapes import Shape, cylinder, stepped
from mechgen.body.space import Placement, Point2, at
from mechgen.body.turned import Bore, CrossHole, Step, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.values import value_class

_BRACKET, _SCREW, _NOSE, _SET_SCREW = 2.0, 2.0, 5.0, 2.0


@value_class
class Potentiometer:
    """No drawing of one was found, so the sizes are those of a usual one. Its mass is in kg."""

    name: str
    diameter: float = 25.0
    length: float = 20.0
    mass: float = 0.03
    shaft: float = 3.0
    pilot: float = 8.0
    circle: float = 18.0


def _pillars(sensor: Potentiometer, around: float) -> list[Point2]:
    reach = up(max(sensor.diameter, around + 1) / 2 + SLIM.diameter / 2)
    return [(0.0, -reach), (0.0, reach)]


def sensor_keep_outs(
    sensor: Potentiometer, side: Layer, plate: Layer, around: float
) -> tuple[KeepOut, ...]:
    """`around` is the diameter that its pillars must clear: the shaft's support, or a scale."""
    label, places = "стояк потенціометра", _pillars(sensor, around)
    return (
        KeepOut(side, sensor.diameter, "потенціометр"),
        *(KeepOut(side, SLIM.diameter + 2, label, place) for place in places),
        *(KeepOut(plate, SLIM.stud + 2, label, place) for place in places),
    )


def fit_sensor(
    shop: Workshop,
    shaft: Shaft,
    face: Face,
    sensor: Potentiometer,
    start: float,
    around: float,
) -> None:
    """The coupling begins at the height `start`. The shaft's free end is drawn out into it."""
    steps = shaft.steps()
    hub = hub_for(steps[-1 if face.side > 0 else 0][2].diameter)
    lengthen(shaft, face, start + hub.length - 0.5)
    nose, (x, y) = start + hub.length, shaft.centre
    coupling = _coupling(hub, sensor.shaft)
    shop.pin_on(
        shaft,
        "sensor.coupling",
        coupling,
        face.z(nose + _NOSE),
        _NOSE,
        hub,
        -face.side,
        loaded=False,
    )
    # Only its hub is on this shaft.
    low, high = sorted((face.z(start), face.z(nose - 0.5)))
    shaft.seats[-1] = replace(shaft.seats[-1], start=low, end=high)
    shop.fits[-1] = replace(shop.fits[-1], centre=(x, y, face.z(start + 1)))
    axis = at(x, y, face.z(nose + _NOSE / 2))
    add_set_screw(shop, "sensor.coupling.screw", sensor, axis, shaft.spin)

    height, pillars = up(nose + _NOSE + 2), _pillars(sensor, around)
    half, reach = sensor.pilot / 2 + 5, pillars[1][1] + 3
    corners = (x - half, y - reach), (x + half, y + reach)
    bracket = face.plate_over("sensor.bracket", "Кронштейн", *corners, height, _BRACKET)
    shop.plates[bracket.plate.key] = bracket.plate
    for number, (dx, dy) in enumerate(pillars, 1):
        stand_off(shop, f"sensor.pillar{number}", face, bracket, (x + dx, y + dy))
    mount_sensor(
        shop, sensor, bracket.plate, bracket.inwards((x, y)), height + _BRACKET - nose - 0.5
    )
    shop.requirements.append(
        "Кронштейн потенціометра виставити співвісно з валом; нуль потенціометра встановити, "
        "послабивши гвинт муфти."
    )


def mount_sensor(
    shop: Workshop, sensor: Potentiometer, plate: Plate, place: Placement, shaft_length: float
) -> None:
    """`place` is on the plate's face, with its z through the plate. The screws lie on its y."""
    plate.drill(place.origin, sensor.pilot, "отвір під потенціометр", "H8", tolerance=0.015)
    shop.add("sensor", _potentiometer(sensor, round(shaft_length, 3)), place, label="потенціометр")
    for number, side in enumerate((-1, 1), 1):
        head = place.carrying(at(0, side * sensor.circle / 2, plate.thickness, "-z"))
        plate.drill(head.origin, fasteners.screw_holes(_SCREW).fine, "гвинт потенціометра")
        shop.screw(f"sensor.screw{number}", _SCREW, head, plate.thickness, 3)
    shop.unverified.append(f"габарити й маса потенціометра {sensor.name}")


def add_set_screw(
    shop: Workshop, key: str, sensor: Potentiometer, axis: Placement, spin: Spin
) -> None:
    """On the potentiometer's shaft, along the x of `axis`."""
    place = axis.carrying(at(sensor.shaft / 2, axis="x"))
    shop.add(key, standard.set_screw(_SET_SCREW, 2), place, spin)


def _coupling(hub: Hub, bore: float) -> Part:
    """From its nose, which takes the potentiometer's shaft."""
    outer, whole = max(bore + 5, hub.diameter), _NOSE + hub.length
    steps = [Step(outer, _NOSE), Step(hub.diameter, hub.length)]
    bores = [Bore(bore, 0, _NOSE, "H7", 0.8), Bore(hub.bore, _NOSE, whole, "H7", 0.8, datum=True)]
    if hub.diameter == outer:
        steps = [Step(outer, whole)]
    if hub.bore == bore:
        bores = [replace(bores[1], start=0)]
    pin = CrossHole(_NOSE + hub.length / 2, hub.pin.diameter)
    return tapped_across(turned("Муфта", BRASS, steps, bores, [pin]), bore, outer, _NOSE / 2)


def tapped_across(part: Part, bore: float, outer: float, middle: float) -> Part:
    """With a hole for a set screw along its x, at z = `middle`."""
    place, minor = at(z=middle, axis="x"), standard.minor_diameter(_SET_SCREW)
    low, high = ((outer / 2, 0, middle + side * _SET_SCREW / 2) for side in (-1, 1))
    return replace(
        part,
        shape=Shape(
            part.shape.adds, (*part.shape.cuts, cylinder(_SET_SCREW, 0, outer / 2, place=place))
        ),
        threads=(Thread(_SET_SCREW, minor, bore / 2, outer / 2, True, place),),
        sizes=(
            *part.sizes,
            Size("thread", _SET_SCREW, low, high, text=declare.metric(_SET_SCREW, "6H")),
            declare.length((0, outer / 2), (middle, outer / 2)),
        ),
    )


def _potentiometer(sensor: Potentiometer, shaft_length: float) -> Part:
    """Its mounting face is at z = 0, and its shaft runs along +z."""
    outside = stepped(
        (sensor.diameter, sensor.length),
        (sensor.pilot, 1.5),
        (sensor.shaft, shaft_length - 1.5),
        start=-sensor.length,
    )
    holes = tuple(cylinder(_SCREW, -3, 0, (0, side * sensor.circle / 2)) for side in (-1, 1))
    name = f"Потенціометр {sensor.name}"
    return Part(name, Shape((outside,), holes), None, "bought", look="whole", mass=sensor.mass)
