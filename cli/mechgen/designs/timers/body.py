"""A timer's cams, scales and potentiometer, placed on the shafts of its train."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Literal

from mechgen.body.cams.row import CamRow
from mechgen.body.cams.stations import Station, fit_stations, seat_diameter, with_stations
from mechgen.body.hubs import hub_for
from mechgen.body.reducer.build import Reducer, build_reducer
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.scales import Scale
from mechgen.body.sensor import Potentiometer
from mechgen.body.supports import body_diameter
from mechgen.designs.drive import cams, scales
from mechgen.designs.timers.clamp import stouter_by
from mechgen.designs.timers.follower import follower_for
from mechgen.designs.timers.profile import Profile, duty_on
from mechgen.designs.timers.rows import cams_of, flank_of
from mechgen.units import roman
from mechgen.values import value_class

_UP, _AWAY_FROM_FOLLOWERS = 90, 180


class UnsoundCamError(Exception):
    """The cam fails its own checks on a shaft of this diameter, or its follower in this jam."""

    def __init__(self, shaft: float, jam: float) -> None:
        super().__init__(shaft, jam)
        self.shaft, self.jam = shaft, jam


@value_class
class Carried:
    """What the task puts on one shaft. A side is 1 for the front and −1 for the rear."""

    shaft: int
    row: cams.CamRow | None = None
    scale: scales.Scale | None = None
    scale_name: str = ""
    scale_side: int = 1
    sensor: str = ""
    sensor_side: int = -1


@value_class
class Timer:
    """Its last shaft turns clockwise as seen from the front."""

    profile: Profile
    carried: Sequence[Carried]
    plates: Literal[1, 2] = 2

    @property
    def key(self) -> Hashable:
        """The same for every draft that would build the same."""
        dials = (one.scale for one in self.carried if one.scale)
        places = tuple((one.shaft, one.scale_side) for one in self.carried)
        return self.profile, places, tuple((s.diameter.value, s.divisions.value) for s in dials)

    def seat(self, task: ReducerTask, shaft: int) -> float:
        """The diameter that the cams' sleeve sits on."""
        axle = task.numbered_axles[shaft]
        return axle.diameter if self.plates == 1 else body_diameter(axle.diameter, axle.bearing)

    def thickest_seat(self, task: ReducerTask) -> float:
        """The cams' profile is found for this, which allows for a stouter sleeve."""
        shafts = (one.shaft for one in self.carried if one.row)
        return max(self.seat(task, shaft) + self._stouter(task, shaft) for shaft in shafts)

    def jam(self, task: ReducerTask) -> float:
        """About the most torque that any cam may give its follower, in Н·мм."""
        return round(max(task.numbered_axles[one.shaft].jam for one in self.carried if one.row))

    def _stouter(self, task: ReducerTask, shaft: int) -> float:
        return stouter_by(self.seat(task, shaft), task.numbered_axles[shaft].jam)

    def stations(self, task: ReducerTask) -> list[Station]:
        return [
            Station(
                one.shaft,
                self._row(task, one.shaft, one.row) if one.row else None,
                self._scale(task, one, one.scale) if one.scale else None,
                one.scale_side,
                Potentiometer(one.sensor) if one.sensor else None,
                one.sensor_side,
            )
            for one in self.carried
        ]

    def build(self, task: ReducerTask) -> Reducer:
        task = replace(task, plates=self.plates)
        stations = self.stations(task)
        reducer = build_reducer(with_stations(task, stations))
        fit_stations(reducer, stations)
        reducer.shop.requirements.append(
            f"Вал {roman(task.last)} має обертатися за годинниковою стрілкою, якщо дивитися з "
            "боку, протилежного двигуну."
        )
        return reducer

    def burdens_at(self, reducer: Reducer) -> dict[int, float]:
        """The cams' force is put amid those of them that would do most harm."""
        found = {}
        for one in self.carried:
            if one.row:
                middle, zs = sum(reducer.held[one.shaft].supports) / 2, [*reducer.cams[one.shaft]]
                zs.sort(key=lambda z: abs(z - middle), reverse=self.plates == 1)
                found[one.shaft] = round(fmean(zs[: one.row.lifted(self.profile.rise)]), 3)
        return found

    def _row(self, task: ReducerTask, shaft: int, row: cams.CamRow) -> CamRow:
        thickest, seat = self.thickest_seat(task), self.seat(task, shaft)
        if (duty := duty_on(self.profile, thickest, self.jam(task))) is None:
            raise UnsoundCamError(thickest, self.jam(task))
        law, rise = self.profile.given.cam_law, self.profile.rise
        return CamRow(
            cams_of(row.intervals, law, duty.lift, rise, _clockwise(task, shaft)),
            flank_of(law, duty.lift, rise, duty.base, duty.roller),
            follower_for(duty),
            hub_for(seat, task.numbered_axles[shaft].torque),
            self._stouter(task, shaft),
        )

    def _scale(self, task: ReducerTask, one: Carried, scale: scales.Scale) -> Scale:
        under_sensor = one.sensor and one.sensor_side == one.scale_side
        return Scale(
            f"scale{one.shaft}",
            one.scale_name,
            round(scale.diameter.to("мм"), 3),
            int(scale.divisions),
            scale.worth.to("с"),
            "с",
            _clockwise(task, one.shaft) == (one.scale_side > 0),
            _AWAY_FROM_FOLLOWERS if under_sensor or one.scale_side < 0 else _UP,
            seat_diameter(task.numbered_axles[one.shaft]),
        )


def _clockwise(task: ReducerTask, shaft: int) -> bool:
    return (task.last - shaft) % 2 == 0
