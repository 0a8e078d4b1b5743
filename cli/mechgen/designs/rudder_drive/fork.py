"""The screw scheme's own parts, sized: the nut's trunnions, the lever and the rudder's shaft."""

import math
from functools import lru_cache

from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.task import Axle, ReducerTask
from mechgen.body.rounding import up
from mechgen.body.rudder.lever_drive import LeverHead, build_lever_drive, guide_offset
from mechgen.body.rudder.lever_parts import STONE_FLANGE, STONE_WALL, Linkage
from mechgen.body.servo.task import LeadScrew
from mechgen.body.supports import body_diameter
from mechgen.catalog.bearings import Bearing, bearings
from mechgen.catalog.keys import key_for_shaft
from mechgen.designs.rudder_drive import sensor
from mechgen.designs.rudder_drive.fork_steps import BRONZE_BENDING, write_strains, write_working
from mechgen.designs.rudder_drive.task import Given
from mechgen.methods.parts.beam import bending_stress, least_diameter
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.sheet import NoDesignError, Sheet
from mechgen.values import value_class

# The fork's arm is about this many trunnion diameters thick.
_THICKNESS = 0.7
# From the lever's edge to the potentiometer's axis.
_SENSOR_REACH = 15
_THINNEST_SHAFT, _THINNEST_GUIDE = 6, 5


@value_class
class LeverOutput:
    """Forces along the screw are in newtons: at work, and as the parts are sized for a jam."""

    given: Given
    screw: LeadScrew
    arm: float
    force: float
    jam_force: float
    least_shaft: float

    def head(self, task: ReducerTask) -> LeverHead:
        axle = task.axles[-1]
        return _head(self, Axle(axle.diameter, axle.bearing))

    def build(self, task: ReducerTask) -> Reducer:
        return build_lever_drive(task, self.head(task))

    @staticmethod
    def burdens_at(reducer: Reducer) -> dict[int, float]:
        nut = next(piece for piece in reducer.shop.pieces if piece.key == "nut")
        return {reducer.task.last: nut.place.origin[2]}


@lru_cache(maxsize=64)
def _head(output: LeverOutput, axle: Axle) -> LeverHead:
    """With the smallest bearings of the rudder, and the thinnest guide, that survive the jam."""
    least, guide = max(output.least_shaft, _THINNEST_SHAFT), float(_THINNEST_GUIDE)
    limit, side = output.given.allowable_peak_stress.to("МПа"), _side_share(output.given)
    for bearing in (one for one in bearings() if one.bore >= least and not one.self_aligning):
        head = _with(output, axle, bearing, guide)
        # A few millimetres more stand for whatever sticks out of plate 2.
        length = sum(head.reach) + 8
        guide = max(guide, up(least_diameter(output.jam_force * side * length / 4, limit), 1))
        # The whole calculation is slow, and these two follow from the force alone.
        twisted = bending_stress(output.jam_force * output.arm, bearing.bore)
        if twisted > limit or output.jam_force / 2 > bearing.static_rating:
            continue
        head, draft = _with(output, axle, bearing, guide), Sheet().draft()
        force = draft.constant("force", "F", output.jam_force, "Н", "Сила")
        torque = draft.constant("torque", "M", output.force * output.arm, "Н·мм", "Момент")
        arm = draft.constant("arm", "R", head.link.arm, "мм", "Плече")
        seat = draft.constant("seat", "d", head.link.seat, "мм", "Діаметр")
        working = write_working(draft, output.given, head, torque, arm, seat)
        strains = write_strains(draft, output.given, head, length, working, force)
        if all(one.usage <= 1 for one in strains) and all(
            c.ok for c in draft.record.checks.values()
        ):
            return head
    raise NoDesignError("для вала руля немає підшипника, що витримує заклинювання")


def _side_share(given: Given) -> float:
    return math.tan(given.rudder_angle.value)


def _with(output: LeverOutput, axle: Axle, bearing: Bearing, guide: float) -> LeverHead:
    given, cosine = output.given, math.cos(output.given.rudder_angle.value)
    each, trunnion = output.jam_force / cosine / 2, 3.0
    while True:
        thickness = up(_THICKNESS * trunnion)
        bending = bending_stress(each * (STONE_FLANGE + thickness / 2), trunnion)
        pressure = output.force / 2 / (trunnion * thickness)
        if bending <= BRONZE_BENDING and pressure <= given.allowable_pressure.to("МПа"):
            break
        trunnion += 1
    overhang = output.arm * (1 / cosine - 1) + trunnion / 2 + STONE_WALL + 0.5
    prong = math.sqrt(6 * each * overhang / (thickness * given.allowable_peak_stress.to("МПа")))
    seat = body_diameter(bearing.bore, bearing)
    section = key_for_shaft(seat)
    assert section
    link = Linkage(
        *(output.screw, output.arm, given.stop_degrees, trunnion, thickness, up(max(prong, 2))),
        *(guide, guide_offset(output.screw.diameter, guide, axle), seat, section),
    )
    distance = link.half_arm + _SENSOR_REACH
    return LeverHead(
        link, bearing, sensor.feedback(given, max(output.arm, distance), distance, seat)
    )


def wording(shaft: int, at: Positions) -> Wording:
    """`shaft` is the number of the screw; the rudder's is the next."""
    own = f"shaft{shaft + 1}"
    paragraph = (
        f"Перед редуктором на двох щоках {at('cheek1', 'cheek2')} стоїть передня плата "
        f"{at('plate4')} з другою опорою ходового гвинта; щоки зафіксовано штифтами "
        f"{at('cheek1.pin1', 'cheek1.pin2')}. Бронзова гайка {at('nut')} ковзає по "
        f"напрямній {at('guide')} між двома упорами {at('stop1', 'stop2')}. На цапфи гайки надіто "
        f"сухарі {at('stone1')}, які входять у пази вилчастого важеля {at('lever')}. Важіль сидить "
        f"на шпонці на валу руля {at(own)}; той обертається в підшипниках щік "
        f"{at(f'{own}.bearing1')} і виходить крізь паз кожуха. "
        f"Заштифтований на ньому сектор датчика {at('sensor.sector')} обертає шестерню "
        f"{at('sensor.pinion')} потенціометра {at('sensor')}, що стоїть на кронштейні "
        f"{at('sensor.bracket')}. Згин вала від самого руля в завданні не вказано, тому руль має "
        "спиратися на власні опори."
    )
    before = [
        "просувають гвинт крізь середню плату й лише тоді кріплять його колесо",
        "складають вал руля з важелем, сектором і щоками та пригвинчують щоки до середньої плати",
    ]
    last = (
        "вводять сухарі в пази важеля, нагвинчують гайку й ставлять напрямну з упорами",
        "закріплюють передню плату з потенціометром, штифтують щоки й добирають прокладки гвинта",
    )
    return Wording([paragraph], before, last)
