"""Small electric motors. Values are in SI, and speeds in turns a second."""

import math
import re
from dataclasses import replace
from functools import cache

from mechgen.catalog.rows import CatalogRow, rows
from mechgen.problems import BadValueError, suggestion
from mechgen.sources import COURSE_MANUAL, FAULHABER_MOTORS, MAXON_MOTORS, Source
from mechgen.values import value_class

_LOOK_ALIKES = str.maketrans("AHMPTYC", "АНМРТУС")
# Catalogues round their figures, so a power this close to torque times speed agrees with them.
_SAME_POINT = 0.97
# Series with no rows, and the nearest that has some: all are two-phase induction servo motors.
RELATED_SERIES = {"ДГМ": "ДГ", "ДИД": "ДГ"}
KINDS = {
    "dc": "колекторний постійного струму",
    "induction": "асинхронний",
    "two_phase": "двофазний асинхронний виконавчий",
}
MILLI, MINUTE = 1e-3, 60


@value_class
class Motor:
    """A motor's data as far as they are known. `verified` means that a published source has them.

    `kind` is a key of `KINDS`, or empty for a user's motor. The shaft's length counts from the
    mounting face, and `mount_thread` is the screws' nominal diameter.
    """

    name: str
    rated_torque: float
    rated_speed: float
    starting_torque: float | None = None
    voltage: float | None = None
    current: float | None = None
    inertia: float | None = None
    mass: float | None = None
    diameter: float | None = None
    length: float | None = None
    rated_power: float | None = None
    resistance: float | None = None
    no_load_speed: float | None = None
    shaft_diameter: float | None = None
    shaft_length: float | None = None
    pilot_diameter: float | None = None
    pilot_length: float | None = None
    mount_holes: int | None = None
    mount_thread: float | None = None
    mount_depth: float | None = None
    mount_circle: float | None = None
    life_hours: float | None = None
    kind: str = ""
    with_generator: bool = False
    maker: str = ""
    frame_size: str = ""
    verified: bool = True
    source: Source | None = None

    @property
    def direct_current(self) -> bool | None:
        return self.kind == "dc" if self.kind else None

    @property
    def series(self) -> str:
        """A maker's series is the first word of its `frame_size`: DCX of DCX 22 S EB."""
        return self.frame_size.split()[0] if self.frame_size else self.name.partition("-")[0]

    @property
    def usable_torque(self) -> float:
        """The rated torque, or less where at the rated speed it would exceed the rated power."""
        by_power = (self.rated_power or math.inf) / (math.tau * self.rated_speed)
        return by_power if by_power < _SAME_POINT * self.rated_torque else self.rated_torque

    @property
    def power(self) -> float:
        return math.tau * self.rated_speed * self.usable_torque

    def belongs_to(self, series: str) -> bool:
        """ДПМ-25-Н1-02 is of ДПМ and of ДПМ-25, but ДГМ-1 is not of ДГ."""
        name, asked = _folded(self.name), _folded(series)
        if self.maker:
            return any(_folded(one).startswith(asked) for one in (self.name, self.frame_size))
        longer_name = asked.isalpha() and name[len(asked) :][:1].isalpha()
        return name.startswith(asked) and not longer_name


def _scaled(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor


def _motor(row: CatalogRow) -> Motor:
    """From the columns that both tables have."""
    return Motor(
        row["designation"],
        rated_torque=row.number("rated_torque_millinewton_m") * MILLI,
        rated_speed=row.number("speed_rpm") / MINUTE,
        starting_torque=_scaled(row.optional("starting_torque_millinewton_m"), MILLI),
        voltage=row.optional("voltage_v"),
        current=row.optional("rated_current_a"),
        inertia=row.optional("rotor_inertia_kg_m2"),
        mass=row.optional("mass_kg"),
        diameter=_scaled(row.optional("diameter_mm"), MILLI),
        length=_scaled(row.optional("length_mm"), MILLI),
        rated_power=row.optional("power_w"),
        resistance=row.optional("armature_resistance_ohm"),
        kind="dc" if row["kind"] == "dc" else "induction" if "Hz" in row["kind"] else "two_phase",
        with_generator="generator" in row["kind"],
    )


@cache
def course_motors() -> tuple[Motor, ...]:
    """The series that course tasks name."""
    return tuple(
        replace(_motor(row), source=COURSE_MANUAL, life_hours=row.optional("life_h"))
        if row["source"].startswith(COURSE_MANUAL.title)
        else replace(_motor(row), verified=False)
        for row in rows("motors")
    )


def _data_sheet(maker: str, series: str, note: str) -> Source:
    """A row's `note` has the year of its data, where that is known."""
    dated = re.search(r"\b20\d\d\b", note)
    city = (MAXON_MOTORS if maker == "maxon" else FAULHABER_MOTORS).city
    title, year = f"{maker} {series}", dated[0] if dated else ""
    return Source(title, kind="технічні дані двигуна", city=city, publisher=maker, year=year)


def _maker_motor(row: CatalogRow) -> Motor:
    maker, drilled = row["designation"].split()[0], bool(row["mount_holes"])
    return replace(
        _motor(row),
        no_load_speed=row.number("no_load_speed_rpm") / MINUTE,
        shaft_diameter=_scaled(row.optional("shaft_diameter_mm"), MILLI),
        shaft_length=_scaled(row.optional("shaft_length_mm"), MILLI),
        pilot_diameter=_scaled(row.optional("pilot_diameter_mm"), MILLI),
        pilot_length=_scaled(row.optional("pilot_length_mm"), MILLI),
        mount_holes=int(row["mount_holes"]) if drilled else None,
        mount_thread=float(row["mount_thread"].removeprefix("M")) * MILLI if drilled else None,
        mount_depth=_scaled(row.optional("mount_thread_depth_mm"), MILLI),
        mount_circle=_scaled(row.optional("mount_circle_mm"), MILLI),
        maker=maker,
        frame_size=row["series"],
        source=_data_sheet(maker, row["series"], row["note"]),
    )


@cache
def makers_motors() -> tuple[Motor, ...]:
    """Brushed DC motors from the catalogues of maxon and Faulhaber."""
    return tuple(map(_maker_motor, rows("motors_makers")))


def motors() -> tuple[Motor, ...]:
    return course_motors() + makers_motors()


def _folded(name: str) -> str:
    return re.sub(r"\W", "", name.upper().translate(_LOOK_ALIKES))


def related_series(series: str) -> str | None:
    return RELATED_SERIES.get(_folded(series.partition("-")[0]))


def _named(name: str, table: tuple[Motor, ...]) -> Motor | None:
    """A maker's name may be left out."""
    for motor in table:
        if _folded(name) in (_folded(motor.name), _folded(motor.name.removeprefix(motor.maker))):
            return motor
    return None


def find_motor(name: str, own: tuple[Motor, ...] = ()) -> Motor:
    """Spaces, dashes and Latin look-alikes in the name do not matter."""
    found = _named(name, own + course_motors()) or _named(name, makers_motors())
    if found:
        return found
    hint = suggestion(name, (motor.name for motor in own + motors()))
    raise BadValueError(
        f"такого двигуна немає в каталозі.{hint} Власний двигун задають ключами name, "
        "rated_torque і rated_speed.",
        "motor",
    )
