"""The sections of a timer's calculation from its cams to its body."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from mechgen.body.cams.build import tightened
from mechgen.body.cams.row import CamRow
from mechgen.body.reducer.build import Built
from mechgen.designs.drive import cams
from mechgen.designs.drive.blocked import TITLE as JAM
from mechgen.designs.drive.blocked import write_timer_blocked
from mechgen.designs.drive.body import driven_mechanism, write_body
from mechgen.designs.drive.calculation import Driven, write_supports
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.pace import Pace
from mechgen.designs.timers.body import Carried, Timer, UnsoundCamError
from mechgen.designs.timers.clamp import torn_sleeves, write_clamps
from mechgen.designs.timers.follower import write_follower
from mechgen.designs.timers.profile import Profile
from mechgen.designs.timers.stuck import ROCKWELL, write_stuck
from mechgen.formula import Expr, Var
from mechgen.methods.transmissions.construction.placing import Mechanism, place, placed
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet, not_checked
from mechgen.units import roman
from mechgen.values import value_class


@value_class
class Running:
    """A timer's train at work, as far as its calculation has got. A row of cams has each period.

    `asked` are the periods of the task, which the cyclograms are drawn for.
    """

    driven: Driven
    pace: Pace
    speeds: Sequence[Var]
    pairs: Sequence[PairStress]
    periods: Sequence[Var]
    error: TrainError | None
    asked: Sequence[Var] = ()


def write_timer(
    sheet: Sheet,
    given: cams.CamInputs,
    running: Running,
    rows: cams.CamSet,
    carried: Sequence[Carried],
    name: str,
    plates: Literal[1, 2] = 2,
) -> Outcome:
    driven, timer = running.driven, Timer(Profile.of(given, rows), carried, plates)
    shafts = [one.shaft for one in carried if one.row]
    rise = cams.write_cyclograms(sheet, given, rows, shafts, running.asked or running.periods)
    # The cams are sized for their shafts as the body has them, but are checked before it.
    mechanism = driven_mechanism(
        given, driven, Mechanism(build=timer.build, burdens_at=timer.burdens_at, key=timer.key)
    )
    try:
        assembly = placed(sheet, given, driven.gears.assembly, mechanism)
        assert assembly.reducer
        seat, jam = timer.thickest_seat(assembly.reducer.task), timer.jam(assembly.reducer.task)
    except UnsoundCamError as unsound:
        assembly, seat, jam = None, unsound.shaft, unsound.jam
    with sheet.section("Профіль і міцність кулачків"):
        _write_sameness(sheet, rows)
        cam = timer.profile.write(sheet, rise, seat, jam)
    with sheet.section("Штовхач"):
        write_follower(follower := sheet.scope("follower"), cam, jam)
        forces = _write_forces(sheet, rows, shafts, cam["force"])
    if assembly:
        driven = replace(driven, gears=place(sheet, given, driven.gears, assembly))
    supports = write_supports(sheet, given, driven, running.speeds, running.pairs, forces)

    clamped: list[tuple[int, CamRow, Expr]] = []

    def beyond(torque: Var) -> tuple[Jam, Sequence[Strain]]:
        if not assembly:
            return Jam(torque), ()
        clamped.extend(_clamped(timer, driven.gears, torque))
        strains = write_stuck(stuck := sheet.scope("stuck"), cam, follower, torque)
        sheet.text(
            "На вал кулачків тоді замість робочих сил усіх піднятих штовхачів діє лише сила "
            "{f:symbol}; з нею його й зіставлено далі з іншими валами.",
            f=stuck["force"],
        )
        return Jam(torque, stuck["force"]), [
            *strains,
            *torn_sleeves(sheet, clamped, cam["shaft_diameter"]),
        ]

    with sheet.section(JAM):
        clutch = write_timer_blocked(sheet, given, driven, supports, running.pace, beyond)
    if assembly:
        with sheet.section("Кріплення кулачків"):
            write_clamps(sheet, clamped, cam["shaft_diameter"])
    built: Built | None = write_body(sheet, driven, name) if assembly else None
    for shaft, _, _ in clamped:
        assert built
        torque = sheet[f"clamp{shaft}_tightening"].to("Н·м")
        built = replace(built, body=tightened(built.body, shaft, torque))
    if built is None:
        not_checked(sheet, "компонування", "кулачок або штовхач не відповідає своїм умовам")
    return Outcome(driven, running.pace.speed, clutch, running.error, built)


def _write_sameness(sheet: Sheet, rows: cams.CamSet) -> None:
    dwells = {round(span, 9) for one in rows.rows for _, span in one.intervals}
    which = "один із них"
    if len({one.torque.value for one in rows.rows}) > 1:
        which = "кулачок того вала, на якому момент більший"
    elif rows.rows[1:]:
        which = "один із них: за рівних моментів на валах усі вони навантажені однаково"
    if sum(len(one.intervals) for one in rows.rows) > 1:
        sheet.text(
            "Усі кулачки мають однакові розміри й відрізняються лише {how} на валу, тому "
            "розраховуємо {which}. Із запасом вважаємо, що весь момент навантаження вала "
            "витрачається на підйом одного штовхача.",
            how="кутом вистою та положенням" if len(dwells) > 1 else "положенням",
            which=which,
        )
    sheet.text(f"Робочі поверхні кулачка й ролика загартовано щонайменше до {ROCKWELL} HRC.")


def _write_forces(
    sheet: Sheet, rows: cams.CamSet, shafts: Sequence[int], force: Var
) -> dict[int, Expr]:
    """What the followers put on each shaft."""
    lifted = {shaft: row.lifted(rows.rise) for row, shaft in zip(rows.rows, shafts, strict=True)}
    forces: dict[int, Expr] = {}
    text = "Найбільша кількість одночасно піднятих штовхачів"
    for shaft, most in lifted.items():
        symbol = f"N_п_{roman(shaft)}" if len(set(lifted.values())) > 1 else "N_п"
        count = sheet.constant(
            f"lifted{shaft}", symbol, most, "", text, reason="з урахуванням підйому й опускання"
        )
        forces[shaft] = count * force if most > 1 else force
    if (most := max(lifted.values())) > 1:
        sheet.text(
            "Штовхач починає підніматися до замикання контакту, а опускається після розмикання, "
            "тому {where}водночас піднято щонайбільше {n}. Розраховуючи вал, із запасом "
            "прикладаємо повну силу до кожного з них.",
            where="на одному валу " if shafts[1:] else "",
            n=f"{most} {'штовхачі' if most < 5 else 'штовхачів'}",
        )
    return forces


def _clamped(timer: Timer, gears: Gears, jam: Var) -> Iterator[tuple[int, CamRow, Expr]]:
    """Each row of cams, the last first, with its shaft and its torque. `jam` is the last's."""
    assert gears.assembly.reducer
    for station in reversed(timer.stations(gears.assembly.reducer.task)):
        if station.row and station.shaft == gears.last_shaft:
            yield station.shaft, station.row, jam
        elif station.row:
            ratio = gears.ratios.between(station.shaft, gears.last_shaft)
            yield station.shaft, station.row, jam / ratio
