"""The candidates of a servo: each transmission in turn, and with it each motor."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile

from mechgen.catalog.motors import MILLI, Motor
from mechgen.designs.drive.mends import guarded, lacks_power, roomier_for_clutch
from mechgen.designs.drive.pool import MotorPool, motor_pool
from mechgen.designs.rudder_servo.kinematics import SLACK, Plan
from mechgen.designs.rudder_servo.task import Given, kinds_of, refuse_stray_pins
from mechgen.designs.rudder_servo.transmission import Size, Transmission
from mechgen.designs.rudder_servo.transmissions import TRANSMISSIONS
from mechgen.designs.rudder_servo.write_up import Outcome, write_calculation
from mechgen.formula import Var, evaluate
from mechgen.methods.transmissions.construction.write_up import bulk
from mechgen.methods.transmissions.gears import plan as trains
from mechgen.methods.transmissions.gears.errors import precisions
from mechgen.methods.transmissions.gears.teeth import STEEPEST_PAIR
from mechgen.search import DesignProblem, Fault, Trial, Way
from mechgen.sheet import BadValueError, Sheet
from mechgen.units import format_number, parse_unit

DIAMETER_CHECKS = ("screw_journal", "screw_core", "rack_seat")
WEAK = ("power", "thrust", "travel_time")
# A new ratio is worth a draft if it differs from the old one by this share.
WORTHWHILE = 0.02
# A transmission's strength grows no faster than this power of its diameter.
STIFFENING = 4
SMALLEST_FEW, LARGEST_LEAP = 4, 1.2
# The overtravel goes as the carriage's speed; this much more allows for heavier wheels.
SLOWER_STILL = 1.2


@dataclass(frozen=True)
class ServoProblem(DesignProblem[Given, Plan]):
    subject = "Привод"
    requirements = ("thrust", "travel_time", "accuracy", "pulse_rate")
    pins = (
        *trains.TRAIN_PINS,
        *("thread", "nut_height", "model", "lead", "rack_module", "rack_z", "step", "stop_gap"),
        *("clutch_mean_diameter", "protection", "motor"),
    )
    terms = ("transmission", "motor_series")
    ways = (
        Way("accuracy", True, ("accuracy",), "найменша досяжна похибка —"),
        Way("pulse_rate", True, ("pulse_rate",), "найменша потрібна частота —"),
        Way("thrust", False, (*WEAK, "sizing", "overload"), "найбільше досяжне зусилля —"),
        Way("travel_time", True, (*WEAK, "overtravel"), "найменший досяжний час —"),
    )

    @cached_property
    def pool(self) -> MotorPool:
        given, pool = self.given, motor_pool(self.given)
        motors = pool.motors
        if given.at_start:
            motors = tuple(motor for motor in motors if motor.starting_torque is not None)
        if not motors:
            whose = f"двигуна {pool.motors[0].name}" if pool.pinned else "цих двигунів"
            raise BadValueError(f"пусковий момент {whose} невідомий.", "motor_torque")
        return replace(pool, motors=motors)

    @cached_property
    def _sizes(self) -> dict[str, list[Size]]:
        """Without the smallest ones, where no motor could save them. The largest always stays."""
        given, found = self.given, {}
        speed = Var(given.travel.value / given.travel_time.value, parse_unit("м/с"))

        def weak(size: Size) -> bool:
            return not self.drafted(size).may_bear(given.thrust, speed)

        for kind in kinds_of(given):
            *smaller, largest = TRANSMISSIONS[kind].sizes(given)
            found[kind] = [*dropwhile(weak, smaller), largest]
        return found

    @cached_property
    def _drafted(self) -> dict[Size, Transmission]:
        return {}

    def drafted(self, size: Size) -> Transmission:
        """With its lead and efficiency, which no motor changes."""
        if size not in self._drafted:
            self._drafted[size] = TRANSMISSIONS[size.kind].write(Sheet().draft(), self.given, size)
        return self._drafted[size]

    @cached_property
    def _plays(self) -> dict[Size, float]:
        return {}

    def _play(self, size: Size) -> float:
        """Its own share of the error, at the finest precision."""
        if size not in self._plays:
            finest, travel = precisions(self.given)[-1], self.given.travel
            play = self.drafted(size).write_play(Sheet().draft(), finest, travel)
            self._plays[size] = play.value if play else math.inf
        return self._plays[size]

    def _finest_size(self, kind: str) -> Size:
        """Tolerances grow with the size, so the least play is among the few smallest."""
        return min(self._sizes[kind][:SMALLEST_FEW], key=self._play)

    def families(self) -> Iterator[Iterable[Plan]]:
        refuse_stray_pins(self.given)
        for sizes in self._sizes.values():
            yield [self._first_plan(motor, sizes) for motor in self.pool.motors]

    def _first_plan(self, motor: Motor, sizes: list[Size]) -> Plan:
        """With the smallest transmission that is fast enough straight from the motor."""
        given = self.given
        lead = given.travel.value / (given.travel_time.value * motor.rated_speed)
        size = next((one for one in sizes if self.drafted(one).lead.value >= lead), None)
        size = size or max(sizes, key=lambda one: self.drafted(one).lead.value)
        protection = "clutch" if given.clutch != "none" else given.protection or "none"
        return Plan(motor, size, trains.first_plan(given), protection)

    def patience(self) -> int:
        return 4

    def bound(self, candidate: Plan) -> Fault | None:
        given, motor, drive = self.given, candidate.motor, self.drafted(candidate.size)
        if self.pinned_in_full():
            return None
        play = self._play(self._finest_size(candidate.size.kind)) + drive.shaft_play * MILLI
        if play > given.accuracy.value:
            words = f"самі лише зазори передачі дають похибку {format_number(play / MILLI, 3)} мм"
            return Fault("accuracy", words, play / given.accuracy.value)
        torque = motor.starting_torque if given.at_start else None
        power = motor.power * (torque or motor.usable_torque) / motor.usable_torque
        useful = given.thrust.value * given.travel.value / given.travel_time.value
        if not (fault := lacks_power(power, useful / drive.efficiency.value)):
            return None
        needed = format_number(useful / drive.efficiency.value, 3)
        words = f"бракує потужності: навантаження з утратами в самій передачі потребує {needed} Вт"
        return replace(fault, words=words)

    def write(self, sheet: Sheet, candidate: Plan) -> Outcome:
        if sheet.record.hasty:
            write_calculation(sheet, self.given, self.pool, candidate, with_body=False)
        return write_calculation(sheet, self.given, self.pool, candidate)

    def mends(self, trial: Trial[Plan]) -> Iterator[Plan]:
        assert trial.fault
        given, plan, failed = self.given, trial.candidate, trial.failed
        if failed in TRANSMISSIONS[plan.size.kind].checks:
            power = 1 if failed in DIAMETER_CHECKS else 1 / STIFFENING
            yield from self._larger(trial, trial.fault.excess**power)
        elif failed == "overload":
            pinned = plan.protection if given.at_start else given.protection
            ways = guarded(trial, plan.protection, plan.train, pinned, clutch=False)
            yield from (replace(plan, protection=one, train=train) for one, train in ways)
            if plan.train.peak:
                yield from self._larger(trial, 1 + WORTHWHILE)
        elif failed == "shaft_stiffness":
            yield from self._larger(trial, trial.fault.excess ** (1 / STIFFENING))
        elif failed in trains.BODY_CHECKS:
            yield from self._roomier(trial)
        elif failed == "clutch_room":
            if (trial.number("stages") or 1) == 1:
                spread = trains.more_teeth(given, plan.train, trial.fault.excess)
                yield from (replace(plan, train=train) for train in spread)
            yield replace(plan, train=roomier_for_clutch(trial, plan.train))
        elif failed == "accuracy":
            yield from self._finer(trial)
        elif not given.teeth:
            yield from self._other_ratio(trial)
        elif failed == "travel_time":
            yield from self._faster(trial)

    def _roomier(self, trial: Trial[Plan]) -> Iterator[Plan]:
        """A fault that no module mends may be a nut that cannot pass its screw's journal."""
        plan = trial.candidate
        roomier = trains.roomier(self.given, plan.train, trial.draft)
        yield from (replace(plan, train=train) for train in roomier)
        if trial.draft and "roomy_modules" not in trial.draft:
            yield from self._larger(trial, 1)

    def _larger(self, trial: Trial[Plan], times: float) -> Iterator[Plan]:
        """With the next transmission that is at least so many times as thick."""
        plan = trial.candidate
        sizes, least = self._sizes[plan.size.kind], plan.size.diameter * min(times, LARGEST_LEAP)
        later = sizes[sizes.index(plan.size) + 1 :]
        if size := next((one for one in later if one.diameter >= least), None):
            yield self._resized(trial, size)

    def _resized(self, trial: Trial[Plan], size: Size) -> Plan:
        assert trial.fault
        plan, train = trial.candidate, trains.first_plan(self.given)
        outgrown = f"з меншим типорозміром ({plan.size.name}) {_briefly(trial.fault)}"
        return replace(plan, size=size, train=train, ratio=0, reason="", outgrown=outgrown)

    def _faster(self, trial: Trial[Plan]) -> Iterator[Plan]:
        """With the next transmission of a longer lead."""
        plan = trial.candidate
        sizes, lead = self._sizes[plan.size.kind], self.drafted(plan.size).lead.value
        later = sizes[sizes.index(plan.size) + 1 :]
        if size := next((one for one in later if self.drafted(one).lead.value > lead), None):
            yield self._resized(trial, size)

    def _other_ratio(self, trial: Trial[Plan]) -> Iterator[Plan]:
        plan, ratio = trial.candidate, trial.number("ratio") or 0
        if trial.failed == "overtravel":
            yield from self._slower(trial)
        if trial.failed not in ("thrust", "travel_time"):
            return
        force = trial.number(TRANSMISSIONS[plan.size.kind].words.force_key) or 0
        least = ratio * (1 + WORTHWHILE / 2) * evaluate(self.given.pull) / force
        if trial.failed == "thrust" and plan.reason in ("", "thrust", "time"):
            yield replace(plan, ratio=least, reason="thrust")
        elif plan.reason == "" and ratio > 1 and least < ratio * (1 - WORTHWHILE):
            yield replace(plan, ratio=max(least * (1 + SLACK), 1), reason="time")
        elif least < 1:
            yield from self._faster(trial)

    def _slower(self, trial: Trial[Plan]) -> Iterator[Plan]:
        """As slow as the time allows; or, since that pushes hardest in a jam, just slow enough."""
        assert trial.fault
        plan, ratio, most = trial.candidate, trial.number("ratio") or 0, self._slowest(trial)
        if most > ratio * (1 + WORTHWHILE):
            yield replace(plan, ratio=most, reason="overtravel")
        if (enough := ratio * trial.fault.excess * SLOWER_STILL) < most / SLOWER_STILL:
            yield replace(plan, ratio=enough, reason="braking")

    def _slowest(self, trial: Trial[Plan]) -> float:
        """The largest ratio that still leaves time for the run-up.

        With x times the ratio, the motor's slip falls to 1/x of itself, and the time of steady
        travel grows x·(1 − slip)/(1 − slip/x) times.
        """
        allowed, steady = self.given.travel_time.value, trial.number("loaded_travel_time") or 1
        lag = trial.number("run_up_lag") or trial.number("time_constant") or 0
        spare = (allowed + (lag * math.expm1(-allowed / lag) if lag else 0)) / steady
        slip = 1 - (trial.number("working_speed") or 0) / (trial.number("motor_no_load_speed") or 1)
        root = math.sqrt(max(spare**2 - 4 * (1 - slip) * slip * spare, 0))
        return (
            (trial.number("ratio") or 0) * (spare + root) / (2 * (1 - slip)) * (1 - WORTHWHILE / 2)
        )

    def _finer(self, trial: Trial[Plan]) -> Iterator[Plan]:
        assert trial.fault
        given, plan = self.given, trial.candidate
        if not TRANSMISSIONS[plan.size.kind].course_estimate:
            module = trial.number("module", "мм") or 0
            finer = trains.finer(given, plan.train, module, trial.fault.excess)
            yield from (replace(plan, train=train) for train in finer)
        elif not given.teeth:
            # Only a steeper pair makes less of the manual's sum; larger wheels make more.
            ratio, train = trial.number("ratio") or 0, trains.first_plan(given, "error")
            steep = max(min(self._slowest(trial), STEEPEST_PAIR), ratio)
            finest = self._finest_size(plan.size.kind)
            if plan.reason != "accuracy":
                train = replace(plan.train, criterion=train.criterion)
                yield replace(plan, train=train, ratio=steep, reason="accuracy")
            elif self._play(finest) < self._play(plan.size) and not plan.train.peak:
                yield replace(plan, size=finest, ratio=0, reason="", outgrown="")

    def rank(self, trial: Trial[Plan]) -> tuple[float, ...]:
        return TRANSMISSIONS[trial.candidate.size.kind].preference, bulk(trial.draft)

    def describe(self, candidate: Plan) -> str:
        return f"із двигуном {candidate.motor.name} і передачею «{candidate.size.name}»"

    def pinned_in_full(self) -> bool:
        one_size = [len(sizes) for sizes in self._sizes.values()] == [1]
        return bool(self.given.teeth) and self.pool.pinned and one_size

    def hint(self, closest: Trial[Plan]) -> str:
        return "Інший двигун задають ключем motor." if closest.failed == "power" else ""


def _briefly(fault: Fault) -> str:
    """Without the figures of a calculation that the note does not show."""
    return fault.words if fault.condition is None else fault.words.partition(" (")[0]
