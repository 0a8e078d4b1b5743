"""The course manual's way: thrust at the start, and time at the rated point.

The two are never had together, so the note shows each requirement at each point.
"""

from dataclasses import replace

from mechgen.content.text import Text, reading, say
from mechgen.designs.rudder_servo.forces import Pull
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.working_point import TIME_ADVICE, Moving
from mechgen.formula import Var
from mechgen.sheet import Sheet, Table
from mechgen.units import roman
from mechgen.values import value_class

# A row of the table of conformity: the condition, the requirement, the result and the verdict.
Row = tuple[str, str, str, str]


@value_class
class Rated:
    """The drive at the motor's rated point. `time` is that of steady motion."""

    pull: Pull
    speeds: list[Var]
    carriage: Var
    time: Var


def write_two_points(
    sheet: Sheet, given: Given, rated: Rated, starting: Pull, moving: Moving
) -> list[Row]:
    """Returns the rows for the points at which the requirements were not checked."""
    _write_table(sheet, rated, starting)
    _check_time(sheet, given, rated, moving)
    thrust, time = rated.pull.thrust, moving.run_up.time if moving.run_up else None
    strong = (thrust >= given.thrust).ok
    quick = time is not None and (time <= given.travel_time).ok
    if not (strong and quick):
        _write_shortfall(sheet, given, rated, starting, moving, strong=strong)
    verdicts = {True: "виконано", False: "не виконано"}
    return [
        (
            "Тягове зусилля в номінальному режимі (для довідки)",
            f"не менше {given.thrust.format()}",
            reading(thrust, 3),
            verdicts[strong],
        ),
        (
            "Час ходу з місця під повним навантаженням (для довідки)",
            f"не більше {given.travel_time.format()}",
            reading(time, 3) if time else "—",
            verdicts[quick],
        ),
    ]


def _write_table(sheet: Sheet, rated: Rated, starting: Pull) -> None:
    torques = zip(rated.pull.torques, starting.torques, strict=True)
    rows: list[tuple[object, ...]] = [
        *((f"Момент на валу {roman(n)}, Н·мм", *both) for n, both in enumerate(torques, 1)),
        *(
            (f"Частота обертання вала {roman(n)}, об/хв", speed, 0)
            for n, speed in enumerate(rated.speeds, 1)
        ),
        ("Тягове зусилля, Н", rated.pull.thrust, starting.thrust),
        ("Швидкість каретки, мм/с", rated.carriage, 0),
    ]
    table = Table.of("Робочі точки привода", ["Величина", "Номінальний режим", "Пуск"], rows)
    sheet.show(
        "За методикою посібника зусилля перевіряють за пусковим моментом, а час ходу — за "
        "номінальною частотою обертання. Це два різні режими двигуна; їх зіставлено в таблиці "
        "{ref}.",
        replace(table, introduces=tuple(rated.speeds[1:])),
    )


def _check_time(sheet: Sheet, given: Given, rated: Rated, moving: Moving) -> None:
    """Steady motion at the rated point proves nothing if even an idle start takes longer."""
    line = moving.reduced.line
    idle = sheet.step(
        "idle_travel_time",
        "t_х",
        rated.time * line.rated_speed / line.no_load_speed + moving.time_constant,
        "с",
        "Час ходу з місця без навантаження",
    )
    time, when = rated.time, "в усталеному номінальному режимі"
    if idle.value > time.value:
        time, when = idle, "з місця без навантаження"
    condition = time <= given.travel_time
    sheet.check("travel_time", condition, f"Умова дотримання часу ходу {when}", TIME_ADVICE)


def _write_shortfall(
    sheet: Sheet, given: Given, rated: Rated, starting: Pull, moving: Moving, *, strong: bool
) -> None:
    thrust = rated.pull.thrust
    spare = given.travel_time.value - moving.time_constant.value
    if spare <= 0:
        return
    most = sheet.step(
        "timely_thrust",
        "Q_t",
        starting.thrust
        - (starting.thrust - thrust) * rated.time / (given.travel_time - moving.time_constant),
        "Н",
        "Найбільше зусилля, за якого хід із місця вкладається в заданий час",
        "Від пуску до номінального режиму зусилля спадає лінійно зі швидкістю. Тому найбільше "
        "зусилля, за якого хід із місця вкладається в заданий час",
    )
    if not strong:
        sheet.record.provisos.append(
            "задане тягове зусилля — лише з перевантаженням двигуна, під час пуску"
        )
    timely: Text = ()
    if most.value > 0 and (most < given.thrust).ok:
        sheet.record.provisos.append("заданий час ходу з місця — лише за меншого зусилля")
        timely = say(" У заданий час він вкладається за зусилля до {q:value.3}.", q=most)
    sheet.warn(
        "За номінального моменту двигуна тягове зусилля становить {only}{rated:value.3} (потрібно "
        "{need:value}); зусилля {peak:value.3} привод розвиває тільки під час пуску.{slower}"
        "{timely} Щоб "
        "мати задані зусилля і час ходу одночасно, потрібен потужніший двигун.",
        timely=timely if moving.run_up else "",
        only="" if strong else "лише ",
        rated=thrust,
        need=given.thrust,
        peak=starting.thrust,
        slower=say(" Під повним навантаженням хід триває {t:value.3}.", t=moving.run_up.time)
        if moving.run_up
        else "",
    )
