"""A row of cams put on its shaft, with its followers and switches between two plates."""

from dataclasses import replace
from functools import partial

from mechgen.body import clutch_parts, standard
from mechgen.body.assembly import Body, Fit, Slide
from mechgen.body.cams import parts
from mechgen.body.cams.row import BAR_THREAD, COUNTERBORE, FLANGE, ROD_THREAD, CamRow
from mechgen.body.declare import number
from mechgen.body.faces import Face
from mechgen.body.materials import STEEL_45
from mechgen.body.plates import Plate
from mechgen.body.rounding import up
from mechgen.body.shafts import Shaft
from mechgen.body.space import X, at
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.units import roman


def fit_cams(
    shop: Workshop, shaft: Shaft, row: CamRow, near: Face, far: Face, start: float
) -> list[float]:
    """The row begins `start` above `near`. `far` is the outer face of the plate beyond it.

    Returns the z of each cam's middle.
    """
    key, heights = f"cams{shaft.number}", [start + middle for middle in row.middles]
    # Its own z runs from the hub, so it is put on by hand and only its pin is left to the shop.
    end, rest = near.z(start + row.length), row.length - row.hub.length
    shop.pin_on(shaft, key, parts.sleeve(row), end, rest, row.hub, -near.side)
    shop.change(key, place=near.outwards(shaft.centre, start), unit=_unit(shaft))
    shop.change(f"{key}.pin", unit="")
    shop.later(partial(_fit_row, shop, shaft, row, key, (near, far), start))
    return [near.z(height) for height in heights]


def _unit(shaft: Shaft) -> str:
    return f"Блок кулачків вала {roman(shaft.number)}"


def _fit_row(
    shop: Workshop, shaft: Shaft, row: CamRow, key: str, faces: tuple[Face, Face], start: float
) -> None:
    (near, far), heights = faces, [start + middle for middle in row.middles]
    _fit_block(shop, shaft, row, key, near, start)
    _fit_followers(shop, shaft, row, key, [near.z(height) for height in heights])
    _fit_guide(shop, shaft, row, key, (near, far), heights)
    _fit_switches(shop, shaft, row, key, (near, far), heights)
    shop.unverified.append(f"габарити мікроперемикача {row.follower.switch.name}")
    setting = _setting(row, near.side)
    shop.unit_requirements += ((key, line) for line in setting)
    shop.requirements += [
        "Розпірні кільця підігнати за товщиною, щоб кулачки стали посередині вилок штовхачів.",
        "Кожен мікроперемикач має спрацьовувати на підйомі штовхача й відпускати на його спуску.",
    ]


def tightened(body: Body, shaft: int, torque: float) -> Body:
    """With the torque of that shaft's nut, in Н·м, which is known only once the jam is."""
    by = f"моментом {number(up(torque, 0.1))} Н·м."
    whole = f"Кулачки вала {roman(shaft)} виставити за кресленням їхнього блока й затягнути гайкою"
    return replace(
        body,
        requirements=(f"{whole} {by}", *body.requirements),
        unit_requirements=(*body.unit_requirements, (f"cams{shaft}", f"Гайку затягнути {by}")),
    )


def _setting(row: CamRow, side: int) -> list[str]:
    """The nut is on that `side` of z."""
    first, *others = (cam.turn + cam.dwell / 2 for cam in row.cams)
    if not others:
        return []
    angles = "; ".join(f"{number(round(side * (first - one) % 360, 1) % 360)}°" for one in others)
    return [
        "Середини виступів наступних кулачків повернути відносно кулачка біля буртика за "
        f"годинниковою стрілкою, якщо дивитися з боку гайки, на {angles}.",
    ]


def _fit_block(
    shop: Workshop, shaft: Shaft, row: CamRow, key: str, face: Face, start: float
) -> None:
    width, hub, first = row.follower.width, row.hub, len(shop.pieces)
    thickness = round(row.pitch - width, 3)
    spacer = clutch_parts.ring("Кільце розпірне", STEEL_45, row.spacer, row.seat, thickness)
    for count, (cam, middle) in enumerate(zip(row.cams, row.middles, strict=True), 1):
        low = face.low(start + middle - width / 2, start + middle + width / 2)
        part = parts.cam(row.flank, cam.dwell, width, row.seat)
        shop.add(f"{key}.cam{count}", part, at(*shaft.centre, low, turn=cam.turn), shaft.spin)
        place = face.outwards(shaft.centre, start + middle + width / 2)
        shop.add(f"{key}.spacer{count}", spacer, place, shaft.spin)
    nut = clutch_parts.nut(row.seat, parts.fine_thread(row.seat, "6H"), *row.nut, None)
    height = start + hub.length + FLANGE + len(row.cams) * row.pitch
    shop.add(f"{key}.nut", nut, face.outwards(shaft.centre, height), shaft.spin)
    centre = (*shaft.centre, face.z(start + row.middles[0]))
    shop.fits.append(Fit(f"{key}.cam1", key, row.seat, "H7/h6", centre))
    shop.pieces[first:] = [replace(piece, unit=_unit(shaft)) for piece in shop.pieces[first:]]


def _fit_followers(shop: Workshop, shaft: Shaft, row: CamRow, key: str, zs: list[float]) -> None:
    follower, (x, y) = row.follower, shaft.centre
    pusher, roller, spring = parts.pusher(follower), parts.roller(follower), follower.spring.part()
    length = follower.axle.length_within(follower.head) or follower.axle.lengths[0]
    axle = standard.pin(follower.axle, length)
    for count, (cam, z) in enumerate(zip(row.cams, zs, strict=True), 1):
        name, left = f"{key}.follower{count}", follower.lift - cam.lifted
        slide, centre = Slide(X, (-cam.lifted, left)), x + follower.base + cam.lifted
        shop.add(name, pusher, at(x + follower.tip + cam.lifted, y, z, "x", turn=90), slide)
        shop.add(f"{name}.roller", roller, at(centre, y, z - follower.width / 2), slide)
        shop.add(f"{name}.axle", axle, at(centre, y, z), slide)
        shop.add(f"{name}.spring", spring, at(x + follower.guide_start, y, z, "-x"))
        stretched = follower.spring.envelope(round(follower.spring.working_length + left, 6))
        shop.pieces[-1] = replace(shop.pieces[-1], stretched=stretched)
        shop.contacts += [
            (f"{key}.cam{count}", name),
            (f"{key}.cam{count}", f"{name}.roller"),
            (f"{key}.cam{count}", f"{name}.axle"),
            (name, f"{name}.roller"),
            (name, f"{name}.axle"),
        ]


def _fit_guide(
    shop: Workshop,
    shaft: Shaft,
    row: CamRow,
    key: str,
    faces: tuple[Face, Face],
    heights: list[float],
) -> None:
    """A bar from plate to plate, on two screws at each end."""
    follower, (x, y), (near, far) = row.follower, shaft.centre, faces
    length = round(near.height(far.z()) - far.plate.thickness, 3)
    place = at(x + follower.guide_start, y - follower.guide_width / 2, near.low(0, length), "x")
    size = follower.guide_width, length
    bar = shop.plates[f"{key}.guide"] = Plate(
        f"{key}.guide", "Напрямна", place, size, follower.guide_length
    )
    bar.requirements.append("Довжину підігнати під час складання за відстанню між платами.")
    for height in heights:
        bar.drill((x, y, near.z(height)), follower.stem, "отвір під штовхач", "H8", tolerance=0.05)
    hole, depth = fasteners.screw_holes(BAR_THREAD).fine, 2 * BAR_THREAD
    for count, (dx, dy) in enumerate(follower.bar_screws, 1):
        point, label = (x + dx, y + dy), "гвинт напрямної"
        for height, inward in ((0.0, near.side), (length, -near.side)):
            edge = bar.edge_hole((*point, near.z(height)), (0, 0, inward), BAR_THREAD, depth + 1)
            bar.edge_holes.append((edge, label))
        # On this side of the near plate run the wheels, so the head is sunk.
        near.plate.drill(point, hole, label, counterbore=COUNTERBORE)
        grip = near.plate.thickness - COUNTERBORE[1]
        shop.screw(
            f"{key}.guide.screw{count}", BAR_THREAD, near.outwards(point, -grip), grip, depth
        )
        far.plate.drill(point, hole, label)
        head, grip = far.inwards(point), far.plate.thickness
        shop.screw(f"{key}.guide.screw{count + 2}", BAR_THREAD, head, grip, depth)


def _fit_switches(
    shop: Workshop,
    shaft: Shaft,
    row: CamRow,
    key: str,
    faces: tuple[Face, Face],
    heights: list[float],
) -> None:
    """Switches and pads threaded on two rods, and clamped to the near plate."""
    follower, (x, y), (near, far) = row.follower, shaft.centre, faces
    switch, below = follower.switch, 0.0
    centre = x + follower.switch_centre[0], y + follower.switch_centre[1]
    for count, height in enumerate(heights, 1):
        start, end = height - switch.width / 2, height + switch.width / 2
        pad = parts.pad(switch, round(start - below, 3))
        shop.add(f"{key}.pad{count}", pad, at(*centre, near.low(below, start)))
        place = at(*centre, near.low(start, end), turn=180)
        shop.add(f"{key}.switch{count}", parts.switch(switch), place)
        below = end
    screwed = min(near.plate.thickness - 0.5, 2 * ROD_THREAD)
    rod = parts.rod(up(screwed + near.height(far.z()) - 1))
    for count, (dx, dy) in enumerate(follower.rods, 1):
        point, label = (x + dx, y + dy), "шпилька перемикачів"
        near.plate.tap(point, ROD_THREAD, label)
        far.plate.drill(point, fasteners.screw_holes(ROD_THREAD).fine, label)
        shop.add(f"{key}.rod{count}", rod, near.outwards(point, -screwed))
        shop.add(f"{key}.rod{count}.nut", standard.nut(ROD_THREAD), near.outwards(point, below))
