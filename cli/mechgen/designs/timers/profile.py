"""The one profile that all the cams of a mechanism share."""

from functools import lru_cache

from mechgen.body.cams.row import FORK_REACH, sleeve_diameter, spacer_diameter
from mechgen.body.rounding import up
from mechgen.designs.drive.cams import CamInputs, CamSet
from mechgen.designs.timers.follower import Duty, follower_holds
from mechgen.formula import Var
from mechgen.methods.transmissions.cam import cam
from mechgen.methods.transmissions.cam_size import HUB
from mechgen.sheet import Sheet
from mechgen.values import value_class


@value_class
class Profile:
    """`rise` and `dwell` are in degrees."""

    given: CamInputs
    torque: Var
    rise: float
    dwell: float

    @classmethod
    def of(cls, given: CamInputs, cams: CamSet) -> "Profile":
        row = max(cams.rows, key=lambda one: one.torque.value)
        return cls(given, row.torque, cams.rise, max(round(row.intervals[0][1] - cams.rise, 9), 0))

    def write(self, sheet: Sheet, rise: Var, shaft: float) -> Sheet:
        """For a shaft of that diameter. Returns the cam's scope."""
        given, text, why = self.given, "Діаметр втулки під кулачками", "за креслеником"
        # The fork must pass over the spacers.
        seat = max(
            sleeve_diameter(shaft), up((spacer_diameter(shaft) / 2 + FORK_REACH + 0.5) / HUB)
        )
        if seat > sleeve_diameter(shaft):
            text = "Розрахунковий діаметр отвору"
            why = "більшим за дійсний, щоб вилка штовхача не зачіпала розпірних кілець"
        dwell = sheet.computed("cam_dwell_angle", "phi_д", self.dwell, "°", "Кут дальнього вистою")
        return cam(
            sheet.scope("cam"),
            lift=given.cam_lift,
            rise_angle=rise,
            dwell_angle=dwell,
            law=given.cam_law,
            torque=self.torque,
            base_radius=given.cam_base_radius,
            roller_radius=given.cam_roller_radius,
            width=given.cam_width,
            shaft_diameter=sheet.constant(
                "cam_shaft_diameter", "d_пос", seat, "мм", text, reason=why
            ),
        )


@lru_cache(maxsize=64)
def duty_on(profile: Profile, shaft: float, jam: float) -> Duty | None:
    """None if the cam or its follower fails a check, and so cannot be built."""
    draft = Sheet().draft()
    rise = draft.constant("rise", "phi_в", profile.rise, "°", "Кут віддалення")
    scope = profile.write(draft, rise, shaft)
    if not all(check.ok for check in draft.record.checks.values()):
        return None
    duty = Duty.of(scope, jam)
    return duty if follower_holds(duty) else None
