"""The sections of a timer's calculation from its cams to its body."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from mechgen.body.cams.build import tightened
from mechgen.body.reducer.build import Built
from mechgen.content.blocks import Block
from mechgen.designs.drive import cams
from mechgen.designs.drive.blocked import TITLE as JAM
from mechgen.designs.drive.blocked import write_timer_blocked
from mechgen.designs.drive.body import driven_mechanism, write_body
from mechgen.designs.drive.calculation import Driven, write_supports
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.pace import Pace
from mechgen.designs.timers.body import Carried, Timer, UnsoundCamError
from mechgen.designs.timers.clamp import check_clamp, write_clamp
from mechgen.designs.timers.follower import write_follower
from mechgen.designs.timers.profile import Profile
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
    """A timer's train at work, as far as its calculation has got. A row of cams has each period."""

    driven: Driven
    pace: Pace
    speeds: Sequence[Var]
    pairs: Sequence[PairStress]
    periods: Sequence[Var]
    error: TrainError | None


@value_class
class _Clamp:
    """The clamp of one shaft's cams: worked out with the jam, and printed in the appendix."""

    shaft: int
    scope: Sheet
    blocks: list[Block]
    strain: Strain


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
    rise = cams.write_cyclograms(sheet, given, rows, shafts, running.periods)
    # The cams are sized for their shafts as the body has them, but are checked before it.
    mechanism = driven_mechanism(
        given, driven, Mechanism(build=timer.build, burdens_at=timer.burdens_at, key=timer.key)
    )
    try:
        assembly = placed(sheet, given, driven.gears.assembly, mechanism)
        assert assembly.reducer
        seat = timer.thickest_seat(assembly.reducer.task)
    except UnsoundCamError as unsound:
        assembly, seat = None, unsound.shaft
    with sheet.section("Профіль і міцність кулачків"):
        _write_sameness(sheet, rows)
        cam = timer.profile.write(sheet, rise, seat)
    with sheet.section("Штовхач"):
        write_follower(sheet.scope("follower"), cam)
        if (most := max(row.lifted(rows.rise) for row in rows.rows)) > 1:
            sheet.text(
                "На одному валу водночас піднято щонайбільше {n}; розраховуючи вал, із запасом "
                "прикладаємо повну силу до кожного з них.",
                n=f"{most} {'штовхачі' if most < 5 else 'штовхачів'}",
            )
    if assembly:
        driven = replace(driven, gears=place(sheet, given, driven.gears, assembly))
    forces: dict[int, Expr] = {}
    for row, shaft in zip(rows.rows, shafts, strict=True):
        text = "Найбільша кількість одночасно піднятих штовхачів"
        lifted = sheet.constant(f"lifted{shaft}", "N_п", row.lifted(rows.rise), "", text)
        forces[shaft] = lifted * cam["force"]
    supports = write_supports(sheet, given, driven, running.speeds, running.pairs, forces)

    clamps: list[_Clamp] = []

    def beyond(torque: Var) -> tuple[Jam, Sequence[Strain]]:
        if assembly:
            clamps.extend(_write_clamps(sheet, timer, driven.gears, torque))
            _show_clamps(sheet, clamps)
        what = "міцність штовхача, що застряг, і його кулачка"
        not_checked(sheet, what, "їх розраховано на робочий момент")
        strains = sorted((clamp.strain for clamp in clamps), key=lambda strain: strain.usage)
        return Jam(torque), strains[-1:]

    with sheet.section(JAM):
        clutch = write_timer_blocked(sheet, given, driven, supports, running.pace, beyond)
        for clamp in clamps:
            check_clamp(clamp.scope)
    built: Built | None = write_body(sheet, driven, name) if assembly else None
    for clamp in clamps:
        assert built
        torque = clamp.scope["tightening"].to("Н·м")
        built = replace(built, body=tightened(built.body, clamp.shaft, torque))
    if built is None:
        not_checked(sheet, "компонування", "кулачок або штовхач не відповідає своїм умовам")
    return Outcome(driven, running.pace.speed, clutch, running.error, built)


def _write_sameness(sheet: Sheet, rows: cams.CamSet) -> None:
    dwells = {round(span, 9) for one in rows.rows for _, span in one.intervals}
    if sum(len(one.intervals) for one in rows.rows) > 1:
        sheet.text(
            "Усі кулачки мають однакові розміри й відрізняються лише {how} на валу, тому "
            "розраховуємо один із них.",
            how="кутом вистою та положенням" if len(dwells) > 1 else "положенням",
        )
    sheet.text(
        "Із запасом вважаємо, що весь момент навантаження витрачається на підйом одного штовхача."
    )


def _write_clamps(sheet: Sheet, timer: Timer, gears: Gears, jam: Var) -> Iterator[_Clamp]:
    """The last shaft first, worked in full. `jam` is its torque."""
    assert gears.assembly.reducer
    stations = [one for one in timer.stations(gears.assembly.reducer.task) if one.row]
    for station in reversed(stations):
        if station.row:
            mark = roman(station.shaft) if stations[1:] else ""
            scope, torque = sheet.scope(f"clamp{station.shaft}", mark), jam
            with sheet.aside() as blocks:
                if station.shaft < gears.last_shaft:
                    formula = jam / gears.ratios.between(station.shaft, gears.last_shaft)
                    text = "Момент заклинювання, зведений до цього вала"
                    torque = scope.step("jam_torque", "M_закл.к", formula, "Н·мм", text)
                strain = write_clamp(scope, station.row, torque, repeat=station is not stations[-1])
            yield _Clamp(station.shaft, scope, blocks, strain)


def _show_clamps(sheet: Sheet, clamps: Sequence[_Clamp]) -> None:
    sheet.text(
        "Кулачки й розпірні кільця надіто на втулку та стиснуто гайкою, тому кожен кулачок можна "
        "повернути. Гайку затягують так, щоб тертя на буртику втулки втримало й цей момент."
    )
    for clamp in clamps:
        if len(clamps) > 1:
            sheet.text("Розраховуємо кріплення кулачків на валу {n}.", n=roman(clamp.shaft))
        for block in clamp.blocks:
            sheet.add(block)
