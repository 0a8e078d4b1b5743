"""The screw and the slotted lever between a rudder drive's train and its rudder."""

import math
from collections.abc import Callable
from functools import partial
from itertools import islice, product

from mechgen.body.reducer.build import Reducer
from mechgen.body.rudder.lever_drive import LeverHead
from mechgen.body.servo.task import LeadScrew
from mechgen.catalog.sizes import normal_size
from mechgen.catalog.threads import Thread, find_thread, threads
from mechgen.content.text import lowered
from mechgen.designs.drive.calculation import Outlet
from mechgen.designs.drive.end_key import write_end_key
from mechgen.designs.drive.screw_jam import write_screw_strains
from mechgen.designs.rudder_drive import fork, fork_steps
from mechgen.designs.rudder_drive.beyond import Beyond
from mechgen.designs.rudder_drive.task import Given
from mechgen.formula import PI, Var, cos, tan
from mechgen.methods.parts.beam import least_diameter
from mechgen.methods.transmissions import screw_strength
from mechgen.methods.transmissions import sliding_screw as screw
from mechgen.methods.transmissions.gears.assembly import Burden
from mechgen.methods.transmissions.gears.error_steps import TrainError, check_accuracy, write_errors
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.screw_stability import share_modulus, write_jam_limit
from mechgen.sheet import NoDesignError, Sheet
from mechgen.units import format_number
from mechgen.units.numbers import NBSP
from mechgen.values import value_class

# The lever's arm, in outer diameters: a longer one eases the screw, but leaves its wheel less room.
ARMS = (0.25, 0.16)
THREADS_TRIED = 2
_JAM_RESERVE = 1.05


@value_class
class Linkage:
    """A choice of the screw, and of the lever's arm in millimetres."""

    thread: Thread
    arm: float

    def __str__(self) -> str:
        return f"{self.thread.designation}, важіль {format_number(self.arm)}{NBSP}мм"


@value_class
class Lever:
    """A linkage as the note has written it. `force` is the nut's, and `travel` its half-stroke."""

    screw: screw.SlidingScrew
    arm: Var
    travel: Var
    force: Var
    torque: Var
    efficiency: Var
    rudder_torque: Var
    least_shaft: Var
    nut_height: Var
    outlet: Outlet
    core_stress: Var | None
    nut_stress: Var


def linkages(given: Given, torque: Var) -> list[Linkage]:
    """Single-start threads first: they hold the rudder, though they waste more power."""
    diameter = given.outer_diameter.to("мм")
    arms = [normal_size(share * diameter, "Ra20").millimetres for share in ARMS]
    if given.lever:
        arms = [given.lever.to("мм")]
    if given.thread:
        return [Linkage(find_thread(given.thread), arm) for arm in arms]
    found: list[Linkage] = []
    for starts, arm in product((1, 2), arms):
        tried = (Linkage(thread, arm) for thread in _series(starts))
        found += islice((one for one in tried if not _flaw(given, torque, one)), THREADS_TRIED)
    if not found:
        largest = Linkage(_series(1)[-1], arms[0])
        flaw = _flaw(given, torque, largest)
        raise NoDesignError(
            f"для жодної різьби аж до {largest.thread.designation} не виконується {flaw}"
        )
    return found


def _flaw(given: Given, torque: Var, link: Linkage) -> str:
    draft = Sheet().draft()
    write_linkage(draft, given, torque, link)
    return next((lowered(one.text) for one in draft.record.checks.values() if not one.ok), "")


def _series(starts: int) -> list[Thread]:
    main = {thread.diameter: thread.pitch for thread in reversed(threads(False))}
    return [Thread(False, diameter, pitch, starts) for diameter, pitch in sorted(main.items())]


def write_linkage(sheet: Sheet, given: Given, torque: Var, link: Linkage) -> Lever:
    share = format_number(link.arm / given.outer_diameter.to("мм"), 2)
    basis = (
        f"({share} допустимого діаметра корпусу): що довший важіль, то менша сила на гайці, але й "
        "менше місця для колеса гвинта"
    )
    lever = given.lever or sheet.choose("lever", "R", link.arm, "мм", "Плече важеля", basis)
    formula = lever * tan(given.rudder_angle)
    lead = "Цапфи гайки ковзають у пазах важеля. Хід гайки від нейтралі"
    travel = sheet.step("nut_travel", "x_max", formula, "мм", "Хід гайки від нейтралі", lead)
    force = sheet.step(
        "nut_force",
        "F_a",
        torque / (lever * given.lever_efficiency),
        "Н",
        "Осьова сила на гайці",
        "У нейтральному положенні найбільші водночас і швидкість руля, і сила на гайці, тому "
        "розраховуємо саме його. Осьова сила",
    )
    if given.lever_efficiency.assumed:
        sheet.unverified("ККД важеля з напрямною гайки (оцінка)")
    pair = sheet.scope("screw")
    if not given.thread:
        sheet.text(
            "{starts} Діаметр гвинта має забезпечити міцність і за цієї сили, і під час "
            "заклинювання руля.",
            starts="Беремо однозахідну ходову різьбу: вона найбільше сповільнює рух."
            if link.thread.starts == 1
            else "Беремо двозахідну ходову різьбу: її ККД вищий, і вона менше навантажує двигун.",
        )
    thread = screw.write_geometry(pair, link.thread, given)
    turning = screw.write_torque(pair, thread, force, symbol="M_гв")
    formula = screw.write_efficiency(pair, thread) * given.lever_efficiency
    efficiency = sheet.step("linkage_efficiency", "eta_м", formula, "", "ККД гвинта з важелем")
    sizes = screw_strength.write_strength(pair, thread, given, force, turning)
    formula = 2 * travel + sizes.nut_height
    with sheet.hidden():
        length = sheet.step("screw_length", "l_різ", formula, "мм", "Довжина різьби гвинта")
    formula, text = given.max_speed * lever / thread.lead, "Потрібна частота обертання гвинта"
    speed = sheet.step("required_speed", "n_0", formula, "об/хв", text)
    return Lever(
        *(thread, lever, travel, force, turning, efficiency),
        *(torque, _write_rudder_shaft(sheet, given, torque), sizes.nut_height),
        Outlet(speed, turning, Burden(0, length.to("мм"), force.value, driven=True)),
        pair["screw_stress"] if sizes.root_diameter else None,
        pair["nut_shear_stress"],
    )


def write_speed(sheet: Sheet, link: Lever, screw_speed: Var) -> Var:
    lever, lead = link.arm, link.screw.lead
    text = "Швидкість руля в нейтральному положенні"
    return sheet.step("output_speed", "omega", screw_speed * lead / lever, "рад/с", text)


def write_end_speed(sheet: Sheet, given: Given, speed: Var) -> None:
    formula, text = speed * cos(given.rudder_angle) ** 2, "Швидкість руля в крайньому положенні"
    lead = "Завдання встановлює лише найбільшу швидкість. У крайньому положенні руль повільніший"
    sheet.step("end_speed", "omega_к", formula, "рад/с", text, lead)


def _write_rudder_shaft(sheet: Sheet, given: Given, torque: Var) -> Var:
    formula = least_diameter(torque, given.allowable_shaft_stress)
    text = "Найменший діаметр вала руля"
    with sheet.hidden():
        return sheet.step("rudder_min_diameter", "d_р.min", formula, "мм", text)


def output_of(given: Given, link: Lever, gears: Gears) -> fork.LeverOutput:
    """Its parts are sized for a little more than the jam that the shafts were sized for."""
    thread, force = link.screw.thread, link.force.value
    root = thread.root_diameter or thread.diameter - 1.25 * thread.pitch
    fields = ("6H", "6g") if thread.metric else ("7H", "7e")
    nut = round(link.nut_height.to("мм"), 3)
    return fork.LeverOutput(
        given,
        LeadScrew(thread.designation, thread.diameter, root, nut, fields),
        round(link.arm.to("мм"), 3),
        force,
        _JAM_RESERVE * max(gears.assembly.shafts[-1].load.blocked.axial, 2 * force),
        max(link.least_shaft.to("мм"), given.min_shaft_diameter.to("мм")),
    )


def write_joints(
    sheet: Sheet, given: Given, link: Lever, head: LeverHead, reducer: Reducer, seat: Var
) -> Beyond:
    """The lever and the rudder's shaft at work. `seat` is that shaft's diameter under the lever."""
    torque, size = link.rudder_torque, reducer.shop.plates["cheek1"].size
    assert isinstance(size, tuple)
    with sheet.appendix("Важіль і вал руля"):
        working = fork_steps.write_working(sheet, given, head, torque, link.arm, seat)
        with sheet.hidden():
            keyed = write_end_key(sheet, reducer, reducer.task.last + 1, working.journal, torque)
        fork_steps.write_second_key(sheet)
    forked = partial(fork_steps.write_strains, sheet, given, head, size[1], working)
    return partial(_write_jam, sheet, given, link, reducer.task.last, forked, keyed)


def _write_jam(
    sheet: Sheet,
    given: Given,
    link: Lever,
    shaft: int,
    forked: Callable[[Var], list[Strain]],
    keyed: Callable[[Var], list[Strain]],
    torque: Var,
) -> tuple[Jam, list[Strain]]:
    """What a jam's `torque` on the screw, shaft number `shaft`, does to it and to what follows."""
    formula, text = link.force * torque / link.torque, "Осьова сила на гайці під час заклинювання"
    force = sheet.step("jam_force", "F_закл", formula, "Н", text)
    strains = write_screw_strains(
        sheet, given, link.force, force, link.nut_stress, link.core_stress
    )
    if link.core_stress:
        pair = sheet.scope("screw")
        modulus = share_modulus(pair, given.elastic_modulus)
        limit = write_jam_limit(pair, modulus, pair["root_diameter"], sheet[f"shaft{shaft}_span"])
        strains.append(Strain("Гвинт, стійкість (межа — 80 % критичної сили)", force, limit))
    strains += forked(force)
    return Jam(torque, axial=force), [*strains, *keyed(sheet["fork_torque"])]


def write_rudder_error(sheet: Sheet, given: Given, gears: Gears, link: Lever) -> TrainError | None:
    per_radian = link.screw.lead.value / math.tau
    allowed = given.accuracy.value * link.arm.value if given.accuracy else math.inf
    train = write_errors(sheet, given, gears, limit=(allowed - given.lever_play.value) / per_radian)
    if train is None:
        check_accuracy(sheet, None, given.accuracy)
        return None
    if given.lever_play.assumed:
        sheet.unverified("осьовий зазор у різьбі й пазу важеля (оцінка)")
    shift = sheet.step(
        "nut_error",
        "Delta_г",
        train.probable * link.screw.lead / (2 * PI) + given.lever_play,
        "мм",
        "Похибка положення гайки",
        "Гвинт перетворює цю похибку на зсув гайки й додає власний зазор. Похибка положення гайки",
    )
    error = sheet.step(
        "rudder_error",
        "Delta_р",
        shift / link.arm,
        "′",
        "Похибка кута руля",
    )
    if given.accuracy:
        advice = "Потрібні довший важіль або менший зазор у різьбі."
        sheet.check("accuracy", error <= given.accuracy, "Умова точності", advice)
    return train
