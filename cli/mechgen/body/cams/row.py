"""The sizes of a row of cams and of its followers, which move along +x from the shaft."""

import math
from functools import cached_property

from mechgen.body.hubs import Hub
from mechgen.body.reducer.task import KeepOut, Layer
from mechgen.body.rounding import up
from mechgen.body.space import Point2
from mechgen.body.springs import Spring
from mechgen.catalog.pins import Pin, pins
from mechgen.catalog.switches import Microswitch
from mechgen.values import value_class

# All are choices of design. A fork reaches past the cam's edge, which keeps its roller square.
RAMP_ANGLE, FORK_REACH, FORK_PLAY, CHEEK, FLANGE = 30, 1.0, 0.2, 1.5, 2.0
BAR_THREAD, ROD_THREAD, COUNTERBORE = 2.5, 2.0, (5.0, 2.0)
# The switch's drawing was not seen: its plunger's offset from the middle is an estimate.
PLUNGER_OFFSET = 2.5
_GAP = 0.5
_NO_FINE_THREAD = (13, 19, 21, 23, 29, 31)


@value_class
class Cam:
    """Its profile starts to rise at the angle `turn`, and its follower stands `lifted` so far."""

    dwell: float
    turn: float
    lifted: float


@value_class
class Follower:
    """A round stem with a forked head. A cone on its tail presses the switch from the side.

    Radii count from the shaft's axis, with the roller on the base circle.
    """

    base: float
    roller: float
    lift: float
    width: float
    stem: float
    spring: Spring
    switch: Microswitch

    @cached_property
    def head(self) -> float:
        return up(max(self.width + FORK_PLAY + 2 * CHEEK, self.spring.outer))

    @property
    def tip(self) -> float:
        return self.base - self.roller - FORK_REACH

    @cached_property
    def slot(self) -> float:
        """Deep enough for the roller, and for the cam where it rises beside the roller."""
        return up(FORK_REACH + max(2 * self.roller, min(self.lift, 0.4 * self.head)) + _GAP)

    @property
    def head_length(self) -> float:
        return self.slot + CHEEK

    @cached_property
    def axle(self) -> Pin:
        """The thickest pin that takes at most half of the roller and is made short enough."""
        suitable = (p for p in pins() if p.diameter <= self.roller and p.lengths[0] <= self.head)
        return max(suitable, key=lambda pin: pin.diameter, default=pins()[0])

    @property
    def overhang(self) -> float:
        """From the roller's centre to the guide."""
        return round(self.guide_start - self.base, 3)

    @cached_property
    def guide_start(self) -> float:
        return round(self.tip + self.head_length + self.lift + self.spring.working_length, 3)

    @cached_property
    def guide_length(self) -> float:
        return up(max(2 * self.stem, 0.7 * self.overhang), 1)

    @property
    def guide_width(self) -> float:
        return self.stem + 8

    @property
    def ramp_height(self) -> float:
        """All the switch's travel before it trips, and half of what it allows after that."""
        return (self.switch.pretravel or 0) + self.switch.overtravel / 2

    @cached_property
    def plunger(self) -> float:
        """Placed so that the cone starts at a round distance from the fork's tip."""
        nearest = max(self.switch.length / 2 - PLUNGER_OFFSET, self.lift / 2)
        least = self.guide_start + self.guide_length + nearest + _GAP
        start = self.tip + up(least - self._lead - self.tip, 0.1)
        return round(start + self._lead, 3)

    @property
    def _lead(self) -> float:
        """From the cone's start to the plunger. The switch trips at half of the lift."""
        slope = math.tan(math.radians(RAMP_ANGLE))
        return round(self.lift / 2 + self.switch.overtravel / 2 / slope, 2)

    @property
    def ramp(self) -> tuple[float, float]:
        """Where the cone starts and ends."""
        start = self.plunger - self._lead
        length = self.ramp_height / math.tan(math.radians(RAMP_ANGLE))
        return round(start, 3), round(start + length, 2)

    @property
    def switch_centre(self) -> Point2:
        """Midway between its two holes."""
        pressed = self.switch.operating_position - self.switch.overtravel / 2
        return round(self.plunger + PLUNGER_OFFSET, 3), round(pressed + self.stem / 2, 3)

    @property
    def rods(self) -> list[Point2]:
        x, y = self.switch_centre
        return [(x + side * self.switch.hole_spacing / 2, y) for side in (-1, 1)]

    @property
    def bar_screws(self) -> list[Point2]:
        x = self.guide_start + self.guide_length / 2
        return [(x, side * (self.guide_width / 2 - 2.25)) for side in (-1, 1)]

    @property
    def reach(self) -> float:
        """The farthest that it or its switch gets."""
        return max(self.switch_centre[0] + self.switch.length / 2, self.plunger + 2 + self.lift)


@value_class
class CamRow:
    """Cams and spacers clamped by a nut on a sleeve, whose `hub` is pinned to the shaft.

    `flank` is the rise of the profile as (angle, radius), an odd number of points. A sleeve that
    must bear a heavy clamp is made as for a shaft that is `stouter` by so much.
    """

    cams: tuple[Cam, ...]
    flank: tuple[Point2, ...]
    follower: Follower
    hub: Hub
    stouter: float = 0.0

    @property
    def seat(self) -> float:
        return sleeve_diameter(self.hub.bore + self.stouter)

    @property
    def spacer(self) -> float:
        return spacer_diameter(self.hub.bore + self.stouter)

    @property
    def nut(self) -> tuple[float, float]:
        """Its diameter and height."""
        return self.spacer + 2, up(max(3, self.seat / 4))

    @property
    def pitch(self) -> float:
        return up(max(self.follower.head + _GAP, self.follower.switch.width + 1))

    @property
    def radius(self) -> float:
        """Of all that turns."""
        return max(self.flank[-1][1], self.nut[0] / 2, self.hub.diameter / 2)

    @property
    def middles(self) -> list[float]:
        """Of the cams, from the hub's free face."""
        first = self.hub.length + FLANGE + self.follower.width / 2
        return [round(first + k * self.pitch, 3) for k in range(len(self.cams))]

    @property
    def length(self) -> float:
        pack = len(self.cams) * self.pitch
        return self.hub.length + FLANGE + pack + self.nut[1] + _GAP

    def keep_outs(self, side: Layer, plate: Layer) -> tuple[KeepOut, ...]:
        """For a row on that side of that plate."""
        follower, (x, y) = self.follower, self.follower.switch_centre
        bar = math.hypot(follower.guide_length, follower.guide_width)
        heads = (follower.tip + follower.guide_start) / 2
        across = math.hypot(follower.guide_start - follower.tip, follower.head)
        switch = math.hypot(follower.switch.length / 2, follower.switch.height + 2)
        quarter = follower.switch.length / 4
        return (
            KeepOut(side, 2 * self.radius, "кулачки"),
            KeepOut(side, across, "штовхачі", (heads, 0)),
            KeepOut(side, bar, "напрямна штовхачів", (follower.bar_screws[0][0], 0)),
            KeepOut(side, follower.reach - follower.plunger + 6, "штовхачі", (x, 0)),
            *(KeepOut(side, switch, "перемикачі", (x + k * quarter, y - 2.5)) for k in (-1, 1)),
            *(KeepOut(plate, COUNTERBORE[0], "гвинт напрямної", p) for p in follower.bar_screws),
            *(KeepOut(plate, ROD_THREAD, "шпилька перемикачів", p) for p in follower.rods),
        )


def sleeve_diameter(shaft: float) -> float:
    seat = up(shaft + max(3, 0.25 * shaft), 1)
    return seat + 1 if seat in _NO_FINE_THREAD else seat


def spacer_diameter(shaft: float) -> float:
    seat = sleeve_diameter(shaft)
    return seat + up(max(3, 0.25 * seat), 1)
