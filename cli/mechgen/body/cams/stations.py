"""What the shafts of a timer carry: cams, a scale, a potentiometer; and where each of them goes.

With two plates the cams lie in the bay beside the motor, and scales and the potentiometer on the
outer faces. With one plate all is overhung on the front ends, and a cheek holds the far side.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mechgen.body.cams.build import fit_cams
from mechgen.body.cams.row import CamRow
from mechgen.body.faces import SLIM, STOUT, Face, lengthen, stand_off
from mechgen.body.hubs import hub_for
from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.task import Axle, KeepOut, Layer, ReducerTask
from mechgen.body.rounding import up
from mechgen.body.scales import Scale, fit_scale
from mechgen.body.sensor import Potentiometer, fit_sensor, sensor_keep_outs
from mechgen.body.space import Point2
from mechgen.body.supports import support_in
from mechgen.values import value_class

_GAP, _CHEEK = 0.5, 4.0
# A free end that is asked of the reducer, and later drawn out as far as it is needed.
_STUB = 1.0


@value_class
class Station:
    """All that one shaft carries. A side is 1 for the front and −1 for the rear."""

    shaft: int
    row: CamRow | None = None
    scale: Scale | None = None
    scale_side: int = 1
    sensor: Potentiometer | None = None
    sensor_side: int = -1

    def around(self, axle: Axle) -> float:
        """The diameter that the potentiometer's pillars stand outside of."""
        shared = self.scale and self.scale_side == self.sensor_side
        return max(seat_diameter(axle), self.scale.diameter if self.scale and shared else 0)


def seat_diameter(axle: Axle) -> float:
    """The most that its support, or a hub on its free end, may take of a plate."""
    return max(support_in(0, axle.diameter, axle.bearing).flange, hub_for(axle.diameter).diameter)


def with_stations(task: ReducerTask, stations: Sequence[Station]) -> ReducerTask:
    """The task with room for them."""
    axles = task.numbered_axles
    for station in stations:
        claim = _overhung if task.plates == 1 else _between
        axles[station.shaft] = claim(axles[station.shaft], station)
    lengths = [station.row.length + _GAP + 2 for station in stations if station.row]
    return replace(task, axles=tuple(axles.values()), bay=max(lengths) if task.plates == 2 else 0)


def _between(axle: Axle, station: Station) -> Axle:
    keep_outs, ends = list(axle.keep_outs), set()
    layers: dict[int, tuple[Layer, Layer]] = {1: ("front", "plate2"), -1: ("rear", "rear")}
    if station.row:
        keep_outs += station.row.keep_outs("rear", "plate1")
    if station.scale:
        keep_outs += station.scale.keep_outs(*layers[station.scale_side])
        ends.add(station.scale_side)
    if station.sensor:
        around = station.around(axle)
        keep_outs += sensor_keep_outs(station.sensor, *layers[station.sensor_side], around)
        ends.add(station.sensor_side)
    return replace(
        axle,
        keep_outs=tuple(dict.fromkeys(keep_outs)),
        bay=station.row.hub.bore if station.row else 0.0,
        front=_STUB if 1 in ends else 0.0,
        rear=_STUB if -1 in ends else 0.0,
    )


def _overhung(axle: Axle, station: Station) -> Axle:
    keep_outs = list(axle.keep_outs)
    if row := station.row:
        cams, *others = row.keep_outs("front", "plate2")
        pillars = [(place, "стояк щоки") for place in _cheek_pillars(row, axle)]
        others += [KeepOut("front", STOUT.diameter, label, place) for place, label in pillars]
        # The cams themselves stand above the other shafts' sleeves, but not above a scale.
        above = [cams, *(one for one in others if one.layer == "front")]
        keep_outs += [*others, *(replace(one, layer="dial", covered=False) for one in above)]
        # Nor may the cheek hide another scale.
        across = max(station.around(axle) + 2 * SLIM.diameter, 2 * row.radius) + 4
        keep_outs += [
            KeepOut("dial", across, "щока", (x, 0), covered=False)
            for x in (0, row.follower.guide_start)
        ]
        keep_outs += [KeepOut("plate2", STOUT.diameter, label, place) for place, label in pillars]
    elif station.scale:
        own = station.scale.keep_outs("front", "plate2")
        keep_outs += [one for one in own if one.layer != "chamber"]
    return replace(axle, keep_outs=tuple(keep_outs), front=_STUB)


def _cheek_pillars(row: CamRow, axle: Axle) -> list[Point2]:
    along = up((max(row.radius, seat_diameter(axle) / 2) + STOUT.diameter / 2 + 1) / math.sqrt(2))
    return [(-along, -along), (-along, along)]


def fit_stations(reducer: Reducer, stations: Sequence[Station]) -> dict[int, list[float]]:
    """Returns, for each shaft with cams, the z of their middles."""
    shop, cams = reducer.shop, reducer.cams
    for station in stations:
        shaft = shop.shafts[station.shaft]
        faces = {1: Face(shop.plates["plate2"], 1)}
        if reducer.task.plates == 2:
            faces[-1] = Face(shop.plates["plate3"], -1)
        if station.row and reducer.task.plates == 2:
            near = Face(shop.plates["plate1"], -1)
            cams[station.shaft] = fit_cams(shop, shaft, station.row, near, faces[-1], _GAP)
        elif station.row:
            near = faces[1]
            # Past every sleeve with the shaft's tip in it.
            tips = (near.height(one.steps()[-1][1]) for one in shop.shafts.values())
            start = up(max(near.height(reducer.held[station.shaft].front) + _GAP, 0, *tips))
            faces[1] = _cheek(reducer, station, near, up(start + station.row.length + 1))
            lengthen(shaft, near, start + station.row.length)
            cams[station.shaft] = fit_cams(shop, shaft, station.row, near, faces[1], start)
        shop.later(partial(_fit_ends, reducer, station, faces))
    _cut_through_followers(reducer, stations[-1])
    return cams


def _fit_ends(reducer: Reducer, station: Station, faces: dict[int, Face]) -> None:
    """The scale and the potentiometer."""
    shop, axle = reducer.shop, reducer.task.numbered_axles[station.shaft]
    shaft = shop.shafts[station.shaft]
    top = 0.0
    if station.scale:
        top = fit_scale(shop, shaft, faces[station.scale_side], station.scale)
    if station.sensor:
        face, held = faces[station.sensor_side], reducer.held[station.shaft]
        own = face.height(held.front if face.side > 0 else held.rear)
        start = max(own, top if station.scale_side == face.side else 0, 0) + _GAP
        fit_sensor(shop, shaft, face, station.sensor, start, station.around(axle))


def _cheek(reducer: Reducer, station: Station, near: Face, height: float) -> Face:
    assert station.row
    shop, axle = reducer.shop, reducer.task.numbered_axles[station.shaft]
    (x, y), pillars = reducer.centres[station.shaft], _cheek_pillars(station.row, axle)
    points = [*pillars, *station.row.follower.rods, *station.row.follower.bar_screws]
    if station.scale:
        points += station.scale.screws
    if station.sensor:
        kept = sensor_keep_outs(station.sensor, "front", "plate2", station.around(axle))
        points += [one.offset for one in kept]
    xs, ys = zip(*points, strict=True)
    low, high = (x + min(xs) - 4, y + min(ys) - 4), (x + up(max(xs)) + 4, y + max(ys) + 4)
    cheek = near.plate_over("cheek", "Щока", low, high, height, _CHEEK)
    shop.plates["cheek"] = cheek.plate
    cheek.plate.drill((x, y), axle.diameter + 1, "отвір під вал")
    for number, (dx, dy) in enumerate(pillars, 1):
        stand_off(shop, f"cheek.pillar{number}", near, cheek, (x + dx, y + dy), STOUT)
    return cheek


def _cut_through_followers(reducer: Reducer, last: Station) -> None:
    """The main section ends along the last shaft's followers, unless it would double back."""
    (x, y), before = reducer.centres[last.shaft], reducer.centres[last.shaft - 1]
    if last.row and (before[0] <= x or abs(before[1] - y) > before[0] - x):
        reducer.shop.section[-1] = (x + last.row.follower.reach, y)
