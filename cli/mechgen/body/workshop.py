"""Where a body is put together: it gathers pieces, plates and shafts, and then checks them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from mechgen.body import standard
from mechgen.body.assembly import Body, Fit, Piece, Slide, Spin
from mechgen.body.clash import Fault, clashes
from mechgen.body.hubs import Hub
from mechgen.body.parts import Part, Size
from mechgen.body.plates import Plate
from mechgen.body.shafts import SEAT_FIT, Seat, Shaft
from mechgen.body.space import Placement, Point2, Point3, at
from mechgen.body.turned import CrossHole
from mechgen.catalog import fasteners
from mechgen.values import value_class


@value_class
class Joint:
    """A hub pinned to the shaft of that number, with the pin at `z`.

    One that is not `loaded` carries a scale or a sensor's disc, and passes no torque to speak of.
    """

    key: str
    label: str
    shaft: int
    z: float
    hub: Hub
    fit: str
    loaded: bool = True


@dataclass
class Workshop:
    """Plates and shafts stay open for holes and steps until `body` is asked for.

    `unverified` names the sizes that no catalogue gave, for the note to disclose.
    """

    pieces: list[Piece] = field(default_factory=list)
    plates: dict[str, Plate] = field(default_factory=dict)
    shafts: dict[int, Shaft] = field(default_factory=dict)
    joints: list[Joint] = field(default_factory=list)
    contacts: list[tuple[str, str]] = field(default_factory=list)
    fits: list[Fit] = field(default_factory=list)
    sizes: list[Size] = field(default_factory=list)
    cable_exits: list[Point3] = field(default_factory=list)
    requirements: list[str] = field(default_factory=list)
    unit_requirements: list[tuple[str, str]] = field(default_factory=list)
    section: list[Point2] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    unverified: list[str] = field(default_factory=list)
    # A casing is slotted from its mouth for each shaft that leaves it along +y: (x, z, width).
    slots: list[tuple[float, float, float]] = field(default_factory=list)

    _waiting: list[Callable[[], None]] = field(default_factory=list)

    def later(self, job: Callable[[], None]) -> None:
        """Puts off what loads no shaft, since a body whose shafts prove too thin is dropped."""
        self._waiting.append(job)

    def catch_up(self) -> None:
        """Does all that was put off."""
        while self._waiting:
            self._waiting.pop(0)()

    def add(
        self,
        key: str,
        part: Part,
        place: Placement,
        motion: Spin | Slide | None = None,
        label: str = "",
    ) -> None:
        self.pieces.append(Piece(key, part, place, motion, label=label))

    def put_on(
        self, shaft: Shaft, key: str, part: Part, z: float, side: int = 1, label: str = ""
    ) -> None:
        """A part that turns with the shaft. Its own z starts at `z`, and runs along `side`."""
        place = at(*shaft.centre, z, "z" if side > 0 else "-z")
        self.pieces.append(Piece(key, part, place, shaft.spin, shaft.unit, label=label))

    def pin_on(
        self,
        shaft: Shaft,
        key: str,
        part: Part,
        z: float,
        rim: float,
        hub: Hub,
        side: int = 1,
        label: str = "",
        *,
        loaded: bool = True,
    ) -> None:
        """A part from `hubs.hubbed`, whose rim is `rim` long, with its pin and the hole for it."""
        # Scales and sensors sit beyond the plates, and go on once the shaft is in its place.
        unit, place = shaft.unit if loaded else "", at(*shaft.centre, z, "z" if side > 0 else "-z")
        self.pieces.append(Piece(key, part, place, shaft.spin, unit, label=label))
        label = self.pieces[-1].called
        start, end = sorted((z, z + side * (rim + hub.length)))
        middle = z + side * (rim + hub.length / 2)
        shaft.seats.append(Seat(label, start, end, hub.bore))
        shaft.cross_holes.append(CrossHole(middle, hub.pin.diameter))
        pin, place = standard.pin(hub.pin, hub.pin_length), at(*shaft.centre, middle, "x")
        self.pieces.append(Piece(f"{key}.pin", pin, place, shaft.spin, unit))
        fit = f"H7/{shaft.step_at(middle).fit or SEAT_FIT}"
        self.joints.append(Joint(key, label, shaft.number, middle, hub, fit, loaded))
        # A thin disc has no room for the fit's line, which then stands before the pin.
        shown = rim / 2 if rim > 1 else rim + (hub.length - hub.pin.diameter) / 4
        self.fits.append(Fit(key, shaft.key, hub.bore, fit, (*shaft.centre, z + side * shown)))

    def screw(
        self,
        key: str,
        thread: float,
        place: Placement,
        grip: float,
        depth: float,
        *,
        washer: bool = False,
        motion: Spin | Slide | None = None,
    ) -> None:
        """A screw that passes `grip` from `place` and enters no deeper than `depth`."""
        length, washers = standard.screw_for(thread, grip, depth, washer)
        under = standard.washer(thread, small=not washer)
        thickness = fasteners.washer(thread, small=not washer).thickness
        for number in range(1, washers + 1):
            self.add(
                f"{key}.washer{number}", under, place.carrying(at(z=-number * thickness)), motion
            )
        self.add(
            key, standard.screw(thread, length), place.carrying(at(z=-washers * thickness)), motion
        )

    def change(self, key: str, **fields: object) -> None:
        index = next(i for i, piece in enumerate(self.pieces) if piece.key == key)
        self.pieces[index] = replace(self.pieces[index], **fields)  # type: ignore[arg-type]

    def body(self, name: str) -> tuple[Body, list[Fault]]:
        """The body, and all that keeps it from being built."""
        self.catch_up()
        plates, shafts = self.plates.values(), self.shafts.values()
        body = Body(
            name,
            (*map(Plate.piece, plates), *map(Shaft.piece, shafts), *_unified(self.pieces)),
            tuple(self.section),
            tuple(self.contacts),
            tuple(self.fits),
            tuple(self.sizes),
            requirements=tuple(dict.fromkeys(self.requirements)),
            unit_requirements=tuple(self.unit_requirements),
            cable_exits=tuple(self.cable_exits),
        )
        faults = [
            *self.faults,
            *(fault for plate in plates for fault in plate.thin_webs()),
            *(fault for shaft in shafts for fault in shaft.unreachable()),
            *clashes(body),
        ]
        return body, list(dict.fromkeys(faults))


def _unified(pieces: list[Piece]) -> list[Piece]:
    """Wheels that differ only in which pinion they mesh with become one part."""
    twins: dict[tuple[Part, str], list[Piece]] = {}
    for piece in (piece for piece in pieces if len(piece.part.toothings) == 1):
        bare = replace(piece.part, toothings=(replace(piece.part.toothings[0], mate=""),))
        twins.setdefault((bare, piece.unit), []).append(piece)
    parts: dict[str, Part] = {}
    for own in (own for own in twins.values() if len(own) > 1):
        first, *rest = (piece.part.toothings[0] for piece in own)
        toothing = replace(first, more_mates=tuple(one.mate for one in rest))
        part = replace(own[0].part, toothings=(toothing,))
        parts |= {piece.key: part for piece in own}
    return [replace(one, part=parts[one.key]) if one.key in parts else one for one in pieces]
