"""The one profile that all the cams of a mechanism share."""

from functools import lru_cache

from mechgen.body.cams.row import FORK_REACH, sleeve_diameter, spacer_diameter
from mechgen.body.rounding import up
from mechgen.catalog.sizes import normal_size
from mechgen.designs.drive.cams import CamInputs, CamSet
from mechgen.designs.timers.follower import Duty, follower_holds, write_follower
from mechgen.designs.timers.stuck import write_stuck
from mechgen.formula import Var
from mechgen.methods.transmissions.cam import cam
from mechgen.methods.transmissions.cam_size import HUB
from mechgen.sheet import Sheet
from mechgen.values import value_class

# The jam is only estimated when the cams are sized, so they get this much room.
_JAM_ROOM = 1.1
_MOST_ENLARGEMENTS = 16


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

    def write(self, sheet: Sheet, rise: Var, shaft: float, jam: float) -> Sheet:
        """For a shaft of that diameter, and about that jam in Н·мм. Returns the cam's scope."""
        width, roller = _for_jam(self, shaft, jam)
        if width or roller:
            what = "кулачок ширшим" if width else "ролик більшим"
            if width and roller:
                what += ", а ролик — більшим"
            series = " Ширину округлюємо вгору до нормального розміру." if width else ""
            sheet.text(
                f"Щоб витримати заклинювання, робимо {what}, ніж потрібно для роботи.{series}"
            )
        return self.write_sized(sheet, rise, shaft, width, roller)

    def write_sized(
        self, sheet: Sheet, rise: Var, shaft: float, width: float | None, roller: float | None
    ) -> Sheet:
        """A size that is None is left to the task, or else to the method."""

        def size(name: str, symbol: str, millimetres: float | None) -> Var | None:
            if millimetres is None:
                typed: Var | None = getattr(self.given, name)
                return typed
            return sheet.constant(name, symbol, millimetres, "мм", CamInputs.fields[name].text)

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
            elastic_modulus=given.elastic_modulus if given.elastic_modulus.assumed else None,
            torque=self.torque,
            base_radius=given.cam_base_radius,
            roller_radius=size("cam_roller_radius", "r_р", roller),
            width=size("cam_width", "b_к", width),
            shaft_diameter=sheet.constant(
                "cam_shaft_diameter", "d_пос", seat, "мм", text, reason=why
            ),
        )


@lru_cache(maxsize=64)
def _for_jam(profile: Profile, shaft: float, jam: float) -> tuple[float | None, float | None]:
    """The cam's width and the roller's radius, where a jam needs more of them than work does."""
    width = roller = None
    for _ in range(_MOST_ENLARGEMENTS):
        draft = Sheet().draft()
        rise = draft.constant("rise", "phi_в", profile.rise, "°", "Кут віддалення")
        scope = profile.write_sized(draft, rise, shaft, width, roller)
        if not all(check.ok for check in draft.record.checks.values()):
            break
        write_follower(follower := draft.scope("follower"), scope, jam)
        torque = draft.computed("jam", "M_закл", _JAM_ROOM * jam, "Н·мм", "Момент заклинювання")
        contact, _stem, axle = write_stuck(draft, scope, follower, torque)
        if axle.usage > 1 and not profile.given.cam_roller_radius:
            roller = scope["roller_radius"].to("мм") + 0.5
        elif contact.usage > 1 and not profile.given.cam_width:
            width = normal_size(scope["width"].to("мм") * contact.usage**2, "Ra20").millimetres
        else:
            break
    return width, roller


@lru_cache(maxsize=64)
def duty_on(profile: Profile, shaft: float, jam: float) -> Duty | None:
    """None if the cam or its follower fails a check, and so cannot be built."""
    draft = Sheet().draft()
    rise = draft.constant("rise", "phi_в", profile.rise, "°", "Кут віддалення")
    scope = profile.write(draft, rise, shaft, jam)
    if not all(check.ok for check in draft.record.checks.values()):
        return None
    duty = Duty.of(scope, jam)
    return duty if follower_holds(duty) else None
