from dataclasses import replace

import pytest

from loose import loose_pieces
from mechgen.body.cams.row import CamRow
from mechgen.body.cams.stations import Station, fit_stations, seat_diameter, with_stations
from mechgen.body.hubs import hub_for
from mechgen.body.reducer.build import build_reducer
from mechgen.body.scales import Scale
from mechgen.body.sensor import Potentiometer
from mechgen.body.supports import body_diameter
from mechgen.designs.timers.follower import Duty, follower_for
from mechgen.designs.timers.rows import cams_of, flank_of
from reducers import four_stages, mended


def row(task, shaft, count):
    axle = task.numbered_axles[shaft]
    seat = axle.diameter if task.plates == 1 else body_diameter(axle.diameter, axle.bearing)
    intervals = [(360 / count * k, 360 / count) for k in range(count)]
    return CamRow(
        cams_of(intervals, "harmonic", 2, 24, clockwise=True),
        flank_of("harmonic", 2, 24, 14, 2),
        follower_for(Duty(14, 2, 2, 4, 40, 0.46)),
        hub_for(seat),
    )


def scale(task, shaft, diameter, index):
    seat = seat_diameter(task.numbered_axles[shaft])
    return Scale(f"scale{shaft}", f"Шкала {shaft}", diameter, 50, 0.1, "с", True, index, seat)


def switch(task):
    return [Station(5, row(task, 5, 6))]


def timer(task):
    return [
        Station(3, row(task, 3, 4), scale(task, 3, 32, 180), -1),
        Station(5, row(task, 5, 3), scale(task, 5, 125, 90)),
    ]


def two_scales(task):
    index, side = (180, 1) if task.plates == 1 else (90, -1)
    return [
        Station(3, scale=scale(task, 3, 32, 90)),
        Station(5, row(task, 5, 4), scale(task, 5, 32, index), 1, Potentiometer("ПТП-1"), side),
    ]


def built(carried, **more):
    def build(task):
        stations = carried(task)
        reducer = build_reducer(with_stations(task, stations))
        fit_stations(reducer, stations)
        return reducer.finish("Механізм")

    task = four_stages(**more)
    return mended(replace(task, axles=tuple(replace(a, front=0) for a in task.axles)), build)


KINDS = [
    (switch, {}),
    (switch, {"plain": True}),
    (timer, {}),
    (two_scales, {}),
    (two_scales, {"plates": 1}),
]


@pytest.mark.parametrize(("carried", "more"), KINDS)
def test_all_that_the_shafts_carry_has_room_and_is_held(carried, more):
    found = built(carried, **more)
    assert found.faults == ()
    assert [piece.key for piece in loose_pieces(found.body)] == []
