"""A coil spring. Its shape is the tube that the coils fill."""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.declare import number
from mechgen.body.materials import SPRING_WIRE
from mechgen.body.parts import Coils, Part
from mechgen.body.shapes import Shape, tube
from mechgen.values import value_class

_M3_IN_MM3 = 1e-9
# In millimetres: the ends of a thinner wire are not ground.
THINNEST_GROUND = 0.5
# Of the outer diameter, in millimetres: a choice of design.
_OUTER_DEVIATIONS = 0.2, -0.2


@value_class
class Spring(Coils):
    """Its coils, and the part that they make."""

    @property
    def outer(self) -> float:
        return round(self.mean + self.wire, 3)

    @property
    def inner(self) -> float:
        return round(self.mean - self.wire, 3)

    def envelope(self, length: float) -> Shape:
        return Shape((tube(self.outer, self.inner, 0, length),))

    def part(self) -> Part:
        wire_length = self.total_coils * math.hypot(math.pi * self.mean, self.pitch)
        free, radius = self.free_length, self.outer / 2
        ends = " й зашліфувати" if self.is_ground else ""
        return Part(
            "Пружина",
            self.envelope(self.working_length),
            SPRING_WIRE,
            look="spring",
            mass=wire_length * math.pi * self.wire**2 / 4 * _M3_IN_MM3 * SPRING_WIRE.density,
            # The force is what is checked, and the length is left free to suit it.
            sizes=(
                replace(declare.diameter(self.outer, free / 2), deviations=_OUTER_DEVIATIONS),
                replace(declare.length((0, radius), (free, radius)), reference=True),
            ),
            coils=self,
            coating=SPRING_WIRE.coating,
            requirements=(
                "Напрям навивання будь-який.",
                f"Кількість робочих витків n = {number(self.active_coils)}.",
                f"Повна кількість витків n₁ = {number(self.total_coils)}.",
                f"Довжина розгорнутого дроту L = {number(round(wire_length))} мм.",
                f"Опорні витки підтиснути{ends}.",
            ),
        )
