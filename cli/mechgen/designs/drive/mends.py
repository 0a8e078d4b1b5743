"""What the searches of all motor drives do about a weak motor, a jam and a cramped clutch."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from mechgen.designs.drive.protection import LIMIT_RESERVE
from mechgen.methods.transmissions.gears.needs import Need
from mechgen.methods.transmissions.gears.plan import TrainPlan
from mechgen.search import Fault, Trial
from mechgen.units import format_number

# Parts are sized for this many times the jam that they failed: a stiffer shaft is hit harder.
PEAK_RESERVE = 1.03
ROOT_DEPTH = 2.5


def lacks_power(power: float, needed: float, tolerance: float = 0) -> Fault | None:
    """The drive may run slower than asked by its `tolerance`."""
    if power * (1 + tolerance) >= needed:
        return None
    figures = f"потрібно щонайменше {format_number(needed, 3)} Вт, є {format_number(power, 3)} Вт"
    return Fault(
        "power", f"бракує потужності навіть без втрат у редукторі ({figures})", needed / power
    )


def guarded(
    trial: Trial[Any], protection: str, train: TrainPlan, pinned: str | None, *, clutch: bool = True
) -> Iterator[tuple[str, TrainPlan]]:
    """After a failed jam: a limit of the current where that is enough, then a clutch if one is
    allowed, and only then stronger parts."""
    assert trial.fault
    jam = trial.number("jam_torque", "Н·мм") or 0
    if not pinned and protection == "none":
        pushing = LIMIT_RESERVE * (trial.number("usable_torque", "Н·мм") or 0)
        limited = pushing * (trial.number("ratio") or 0) + (
            trial.number("blow_torque", "Н·мм") or 0
        )
        if limited * trial.fault.excess <= jam:
            yield "current_limit", train
    if not pinned and protection != "clutch" and clutch:
        yield "clutch", train
    elif jam > train.peak:
        yield protection, stronger(train, jam)


def stronger(train: TrainPlan, jam: float) -> TrainPlan:
    """Sized for this jam. A blow goes as a shaft's diameter squared and its strength as the cube,
    so a jam that has outgrown the last plan will grow by that much again at least."""
    growth = max(jam / train.peak, 1) if train.peak else 1
    return replace(train, peak=PEAK_RESERVE * jam * growth)


def roomier_for_clutch(trial: Trial[Any], train: TrainPlan) -> TrainPlan:
    """With a module whose wheel holds the clutch's rubbing face."""
    assert trial.draft
    teeth, shaft = trial.draft.fact("teeth"), trial.draft.fact("clutch_shaft")
    assert isinstance(teeth, list) and isinstance(shaft, int)
    outer = trial.number("clutch_outer_diameter", "мм") or 0
    from_last, module = len(teeth) + 1 - shaft, outer / (teeth[shaft - 2][1] - ROOT_DEPTH)
    why = "поверхня тертя запобіжної муфти не вміщується на колесі"
    needs = (*train.needs, Need(from_last, len(teeth), module, why))
    return replace(train.raised(from_last, module), needs=needs)
