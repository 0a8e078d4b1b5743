"""A friction safety clutch whose slipping member is a wheel that runs loose on its shaft.

Along +z come a half that is pinned to the shaft, a lining, the wheel, a pressure disc with its
lining (or a cone), the spring and two nuts. The disc sits on a flat and turns with the shaft.
"""

import math
from dataclasses import replace
from typing import Literal

from mechgen.body import clutch_parts, declare
from mechgen.body.assembly import Fit
from mechgen.body.clash import Fault
from mechgen.body.clutch_parts import FLAT, PTFE, rubbing
from mechgen.body.declare import number
from mechgen.body.hubs import hub_for, hubbed
from mechgen.body.materials import STEEL_45, TEXTOLITE, Material
from mechgen.body.parts import Part
from mechgen.body.rounding import down, up
from mechgen.body.shafts import SEAT_FIT, Seat, Shaft, core_diameter
from mechgen.body.springs import Spring
from mechgen.body.standard import minor_diameter
from mechgen.body.turned import Bore, Step, Threading, turned
from mechgen.body.workshop import Workshop
from mechgen.values import value_class

_LINING, _SPIGOT, _LOOSE_FIT = 0.8, 1.0, "F8"
# Left under a cone, and along the thread beyond the nuts, for wear and for setting the spring.
_WEAR = 0.5


@value_class
class Clutch:
    """`outer` and `inner` bound the face. A disc's `half_angle` is 0; torque is in Н·мм."""

    kind: Literal["disc", "cone"]
    outer: float
    inner: float
    half_angle: float
    slip_torque: float
    spring: Spring


class _Stack:
    """The clutch's sizes. Its levels count from the middle of the wheel's rim."""

    def __init__(self, clutch: Clutch, seat: float, width: float, thread: float) -> None:
        spring, self.is_cone = clutch.spring, clutch.kind == "cone"
        self.hub = hub_for(seat, clutch.slip_torque)
        self.outer = up(clutch.outer, 0.1)
        self.inner = down(clutch.inner, 0.1)
        self.flange = max(self.outer, self.hub.diameter + 1)
        self.wall = up(max(1.0, 0.08 * self.outer))
        self.wheel_length, self.boss, self.depth, self.recess = width, 0.0, 0.0, 0.0
        slope = math.tan(math.radians(clutch.half_angle))
        if self.is_cone:
            self.depth = round((self.outer - self.inner) / 2 / slope, 2)
            slope = (self.outer - self.inner) / 2 / self.depth
            self.flange, self.boss = self.hub.diameter + 1, up(self.outer + 2)
            self.recess = up(self.depth + _WEAR, 0.1)
            self.wheel_length = max(width, up(max(2.0, seat / 2) + self.recess))
        # A cone goes on widening beyond the wheel's face, to allow for its wear.
        self.cone_length = up(self.depth + _LINING, 0.1)
        self.widest = self.outer + 2 * slope * (self.cone_length - self.depth)
        self.presser = up(max(self.widest, spring.outer))
        self.nut = up(max(spring.outer + 1, thread + 3), 1)
        self.nut_height = up(max(1.5, thread / 4))
        spigot = down(spring.inner - 0.2, 0.1)
        self.spigot = Step(spigot, _SPIGOT) if spigot >= thread + 1 else None

        self.wheel = -width / 2
        self.half = self.wheel - _LINING
        self.start = self.half - self.wall - self.hub.length
        self.face = self.wheel + self.wheel_length
        self.disc = self.face + self.cone_length - self.depth
        self.spring = self.disc + self.wall
        self.nuts = self.spring + spring.working_length
        self.end = self.face + up(self.nuts + 2 * self.nut_height + _WEAR - self.face, 0.1)


def clutch_profile(
    clutch: Clutch, seat: float, width: float, torque: float = 0.0
) -> list[tuple[float, float, float]]:
    """The room of all but the wheel's rim, as (z, z, radius) from the middle of that rim."""
    stack = _Stack(clutch, seat, width, _thread(seat, None))
    rooms = [
        (stack.start, stack.half - stack.wall, stack.hub.diameter),
        (stack.half - stack.wall, stack.wheel, stack.flange),
        (width / 2, stack.face, stack.boss),
        (stack.face, stack.nuts, stack.presser),
        (stack.nuts, stack.end, stack.nut),
    ]
    return [(start, end, diameter / 2) for start, end, diameter in rooms if end > start + 1e-6]


def fit_clutch(
    shop: Workshop,
    shaft: Shaft,
    clutch: Clutch,
    key: str,
    label: str,
    rim: Step,
    z_mid: float,
    material: Material,
    hardness: str,
    torque: float = 0.0,
    *,
    open_to: float | None = None,
    mesh: int | None = None,
) -> None:
    """Adds the loose wheel as the piece `key`, and the rest as `clutch.…`.

    With `open_to`, the parts come on from above, and the thread runs up to that z. Otherwise they
    come on from below, and the thread is thicker than the seat. `mesh` is the wheel's pair.
    """
    seat = shaft.step_at(z_mid).diameter
    thread = _thread(seat, open_to)
    stack = _Stack(clutch, seat, rim.length, thread)
    if max(stack.outer, stack.boss) > core_diameter(rim) - 0.5:
        shop.faults.append(Fault("room", f"муфта завелика для свого колеса ({label})", mesh))

    half = hubbed("Півмуфта", STEEL_45, [Step(stack.flange, stack.wall)], stack.hub)
    half = rubbing(half, stack.flange / 2 - 0.5, 0)
    shop.pin_on(shaft, "clutch.half", half, z_mid + stack.half, stack.wall, stack.hub, side=-1)
    wheel = replace(_wheel(stack, rim, seat, material), hardness=hardness)
    shop.put_on(shaft, key, wheel, z_mid + stack.wheel, label=label)
    shaft.seats.append(Seat(label, z_mid + stack.wheel, z_mid + stack.wheel + 1, seat))
    fit = f"{_LOOSE_FIT}/{shaft.step_at(z_mid).fit or SEAT_FIT}"
    shop.fits.append(Fit(key, shaft.key, seat, fit, (*shaft.centre, z_mid + stack.wheel + 1)))

    pitch = 0.35 if thread <= 3.5 else 0.5 if thread <= 11 else 1.0
    outside, inside = (
        Threading(declare.metric(thread, field, pitch), minor_diameter(thread, pitch))
        for field in ("6g", "6H")
    )
    start = z_mid + (stack.face - stack.recess + 0.2 if stack.is_cone else stack.face + 0.3)
    end = z_mid + stack.end if open_to is None else open_to
    shaft.lay(start, Step(thread, end - start, thread=outside))
    shaft.mill_flat(start, end, FLAT)
    shaft.requirements.append(f"Лиску виконати на всю довжину різьби {outside.text}.")
    for name, part, z in _loose_parts(stack, clutch.spring, seat, thread, inside):
        shop.put_on(shaft, f"clutch.{name}", part, z_mid + z)
    shaft.seats.append(Seat("гайка муфти", z_mid + stack.nuts, end, inside.minor_diameter, False))
    shop.contacts += [("clutch.presser", shaft.key), ("clutch.presser", key)]
    shop.requirements += _requirements(clutch)
    shop.unit_requirements += ((shaft.key, line) for line in _requirements(clutch))


def _thread(seat: float, open_to: float | None) -> float:
    if open_to is not None:
        return seat
    return seat + 1 if seat <= 10 else seat + 2


def _wheel(stack: _Stack, rim: Step, seat: float, material: Material) -> Part:
    name, length = "Колесо зубчасте", stack.wheel_length
    floor = length - stack.recess
    bore = Bore(seat, 0, floor, _LOOSE_FIT, 0.8, datum=True)
    if not stack.is_cone:
        middle = (stack.outer + stack.inner) / 4
        return rubbing(turned(name, material, [rim], [bore]), middle, 0, length)
    steps = [rim, Step(stack.boss, length - rim.length)] if length > rim.length else [rim]
    narrowest = stack.inner - (stack.outer - stack.inner) * (stack.recess / stack.depth - 1)
    wheel = turned(name, material, steps, [bore])
    return clutch_parts.recessed(wheel, narrowest, stack.outer, floor, length)


def _loose_parts(
    stack: _Stack, spring: Spring, seat: float, thread: float, threading: Threading
) -> list[tuple[str, Part, float]]:
    """All that is neither pinned nor the wheel, each with the level of its low face."""
    steps = [Step(stack.presser, stack.wall), *filter(None, [stack.spigot])]
    if stack.is_cone:
        # A slippery ring takes the wheel's thrust, so that the cone alone sets the torque.
        thrust = clutch_parts.ring("Шайба упорна", PTFE, stack.flange, seat + 0.1, _LINING)
        linings, low = [("thrust", thrust, stack.half)], stack.face - stack.depth
        presser = clutch_parts.cone(stack.inner, stack.widest, stack.cone_length, steps)
    else:
        lining = clutch_parts.ring("Накладка", TEXTOLITE, stack.outer, stack.inner, _LINING)
        linings = [("lining1", lining, stack.half), ("lining2", lining, stack.face)]
        presser, low = turned("Диск натискний", STEEL_45, steps), stack.disc
    spigot = _SPIGOT if stack.spigot else 0.0
    nut = clutch_parts.nut(thread, threading, stack.nut, stack.nut_height, stack.spigot)
    locknut = clutch_parts.nut(thread, threading, stack.nut, stack.nut_height, None)
    return [
        *linings,
        ("presser", clutch_parts.keyed(presser, thread, stack.spring + spigot - low), low),
        ("spring", spring.part(), stack.spring),
        ("nut", nut, stack.nuts - spigot),
        (
            "locknut",
            replace(locknut, name="Контргайка") if stack.spigot else locknut,
            stack.nuts + stack.nut_height,
        ),
    ]


def _requirements(clutch: Clutch) -> list[str]:
    torque = number(float(f"{clutch.slip_torque:.3g}"))
    setting = f"Муфту відрегулювати гайкою на момент проковзування {torque} Н·мм і законтрити."
    glue = ["Накладки муфти приклеїти до півмуфти й натискного диска."]
    lap = ["Конус притерти; зазор між його торцем і дном гнізда — не менше 0,3 мм."]
    return [
        *(glue if clutch.kind == "disc" else lap),
        setting,
        "Поверхні тертя муфти не змащувати.",
    ]
