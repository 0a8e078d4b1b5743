"""A drive of unlike stages in series: total ratio and efficiency, and each shaft's torque."""

from mechgen.content.text import lowered
from mechgen.figures.chain import chain_scheme
from mechgen.formula import PI, Var, product
from mechgen.methods.transmissions.worm_heat import HeatInputs, write_heat
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    listing,
    method,
    not_checked,
    option,
    quantity,
    record,
    say,
    words,
)
from mechgen.units import roman

KINDS = {
    "spur": "зубчаста передача",
    "helical": "косозуба передача",
    "bevel": "конічна передача",
    "worm": "черв’ячна передача",
    "planetary": "планетарний редуктор",
    "belt": "пасова передача",
    "friction": "фрикційна передача",
    "rollers": "привідна роликова опора",
}
_GENITIVES = {
    "spur": "зубчастої передачі",
    "helical": "косозубої передачі",
    "bevel": "конічної передачі",
    "worm": "черв’ячної передачі",
    "planetary": "планетарного редуктора",
    "belt": "пасової передачі",
    "friction": "фрикційної передачі",
    "rollers": "фрикційної передачі",
}
# The estimate of a worm's efficiency holds up to this ratio.
MOST_ESTIMATED = 80
# The ratios that one stage of each kind is built for.
_RATIOS = {
    "spur": (0.05, 20),
    "helical": (0.05, 20),
    "bevel": (0.125, 8),
    "worm": (5, 300),
    "planetary": (2, 12.5),
    "belt": (0.1, 10),
    "friction": (0.05, 20),
    "rollers": (0.05, 20),
}


class Stage(HeatInputs):
    """One transmission of a drive."""

    kind: str = option("Вид ступеня", KINDS)
    ratio: Var = quantity("i", "", "Передатне відношення ступеня", least=0.01, most=1000)
    efficiency: Var | None = quantity(
        "eta", "", "ККД ступеня; для черв’ячного його можна не задавати", most=1, default=None
    )
    centre_distance: Var | None = quantity(
        "a_w", "мм", "Міжосьова відстань черв’ячної передачі", default=None, usual=(5, 1000)
    )


class Given(Inputs):
    stages: tuple[Stage, ...] = listing(
        record(Stage),
        "Ступені, починаючи від двигуна",
        most=5,
        example=[
            {"kind": "belt", "ratio": 2, "efficiency": 0.94},
            {"kind": "planetary", "ratio": 6, "efficiency": 0.95},
            {"kind": "spur", "ratio": 3, "efficiency": 0.97},
        ],
    )
    output_torque: Var | None = quantity(
        "M_вих",
        "Н·м",
        "Момент на вихідній ланці",
        default=None,
        example="20 Н·м",
        usual=(1e-5, 1e6),
    )
    input_torque: Var | None = quantity("M_дв", "Н·м", "Момент на валу двигуна", default=None)
    input_speed: Var | None = quantity(
        "n_дв", "об/хв", "Частота обертання двигуна", default=None, example="1400 об/хв"
    )
    part: str = words("Назва деталі, що лежить на роликовій опорі", default="деталь")


@method(
    "Кінематичний і силовий розрахунок привода",
    Given,
    keywords=("кінематична схема", "передатне відношення"),
    main=("ratio", "efficiency", "input_torque", "output_torque", "output_speed"),
    valid=(
        *(
            Range(f"{kind}_ratio#", *limits, why="одним ступенем такого відношення не дістають")
            for kind, limits in _RATIOS.items()
        ),
        Range("stages.efficiency", least=0.1, why="такий ступінь майже всю потужність втрачає"),
        Range("*speed*", most="100000 об/хв", why="таких швидких передач не будують"),
    ),
    omits=("міцність передач і валів",),
)
def drive_chain(sheet: Sheet, given: Given) -> None:
    _refuse_conflicts(given)
    stages = given.stages
    _show_scheme(sheet, given)
    ratios = [_of_stage(stage.ratio, "Передатне відношення", stage) for stage in stages]
    losses = [_efficiency(sheet, stage, number) for number, stage in enumerate(stages, 1)]
    for number, (stage, own) in enumerate(zip(stages, ratios, strict=True), 1):
        sheet.publish(f"{stage.kind}_ratio{number}", own)
    if len(stages) == 1:
        sheet.publish("ratio", ratio := ratios[0])
        sheet.publish("efficiency", efficiency := losses[0])
    else:
        ratio = sheet.step("ratio", "i", product([*ratios]), "", "Загальне передатне відношення")
        efficiency = sheet.step(
            "efficiency", "eta", product([*losses]), "", "Загальний ККД привода"
        )
    if given.output_torque:
        formula = given.output_torque / (ratio * efficiency)
        torque = sheet.step("input_torque", "M_дв", formula, "Н·м", "Потрібний момент двигуна")
    else:
        assert given.input_torque is not None
        torque, text = given.input_torque, "Момент на вихідній ланці"
        sheet.step("output_torque", "M_вих", torque * ratio * efficiency, "Н·м", text)
    if given.input_speed:
        formula = given.input_speed / ratio
        sheet.step("output_speed", "n_вих", formula, "об/хв", "Частота обертання вихідної ланки")
    loads = _write_shafts(sheet, given, torque, losses)
    for number, stage in enumerate(stages, 1):
        if stage.kind == "worm":
            _write_worm(
                sheet.scope(f"stage{number}"), stage, losses[number - 1], *loads[number - 1]
            )
    sheet.conclude(
        "Привод має загальне передатне відношення {u:value} і ККД {eta:value.3}; момент на валу "
        "двигуна становить {m:value.3}.",
        u=ratio,
        eta=efficiency,
        m=torque,
    )


def _of_stage(var: Var, what: str, stage: Stage) -> Var:
    return var.named(var.symbol, f"{what} {_GENITIVES[stage.kind]}")


def _efficiency(sheet: Sheet, stage: Stage, number: int) -> Var:
    if stage.efficiency:
        return _of_stage(stage.efficiency, "ККД", stage)
    sheet.unverified("оцінка ККД черв’ячної передачі за передатним числом")
    return sheet.step(
        f"worm_efficiency{number}",
        f"eta_{number}",
        0.95 * (1 - _of_stage(stage.ratio, "Передатне відношення", stage) / 200),
        "",
        "ККД черв’ячної передачі",
        "ККД черв’ячної передачі попередньо оцінюємо за її передатним відношенням",
    )


def _write_worm(
    sheet: Sheet, stage: Stage, efficiency: Var, torque: Var, speed: Var | None
) -> None:
    if speed is None:
        not_checked(sheet, "нагрівання черв’ячної передачі", "не задано частоту обертання двигуна")
        return
    power = sheet.step("power", "P", 2 * PI * speed * torque, "Вт", "Потужність на валу черв’яка")
    write_heat(sheet, stage, power, efficiency, speed, stage.centre_distance)


def _refuse_conflicts(given: Given) -> None:
    for stage in given.stages:
        if stage.efficiency is None and (
            stage.kind != "worm" or stage.ratio.value > MOST_ESTIMATED
        ):
            raise BadValueError(f"задайте efficiency — ККД {_GENITIVES[stage.kind]}.", "stages")
        if stage.kind != "worm" and (extra := stage.typed - {"kind", "ratio", "efficiency"}):
            raise BadValueError(f"ключ {min(extra)} має лише черв’ячний ступінь.", "stages")
    if (given.output_torque is None) == (given.input_torque is None):
        raise BadValueError("задайте одне з двох: output_torque або input_torque.", "output_torque")
    if any(stage.kind == "rollers" for stage in given.stages[:-1]):
        raise BadValueError("роликова опора може бути лише останнім ступенем.", "stages")
    if any(stage.kind == "planetary" and stage.ratio.value <= 2 for stage in given.stages):
        raise BadValueError("передатне відношення планетарного ступеня більше за 2.", "stages")
    if "part" in given.typed and given.stages[-1].kind != "rollers":
        raise BadValueError("у приводі немає роликової опори.", "part")


def _show_scheme(sheet: Sheet, given: Given) -> None:
    stages = [
        (stage.kind, stage.ratio.named(f"i_{number}"))
        for number, stage in enumerate(given.stages, 1)
    ]
    names = ["двигун", *(KINDS[kind] for kind, _ in stages)]
    if stages[-1][0] == "rollers":
        names += [lowered(given.part), "вільна роликова опора"]
    legend = "; ".join(f"{number} — {name}" for number, name in enumerate(names, 1))
    figure = Figure("Кінематична схема привода", lambda: chain_scheme(stages), legend)
    lead = "Кінематичну схему привода наведено на рисунку {ref}."
    if any(kind in ("worm", "bevel") for kind, _ in stages):
        lead += " Штрихова лінія сполучає частини вала, умовно розгорнутого в площину рисунка."
    sheet.show(lead, figure)


def _write_shafts(
    sheet: Sheet, given: Given, torque: Var, losses: list[Var]
) -> list[tuple[Var, Var | None]]:
    """Returns each shaft's torque and speed. Results torque_2 and so on follow the scheme."""
    speed = given.input_speed
    loads = [(torque, speed)]
    rows: list[list[object]] = [["I", "двигун", torque, speed]]
    for number, stage in enumerate(given.stages, 2):
        shaft = roman(number)
        with sheet.hidden():
            formula = torque * stage.ratio * losses[number - 2]
            text = f"Момент на валу {shaft}"
            torque = sheet.step(f"torque_{number}", f"M_{shaft}", formula, "Н·м", text)
            if speed:
                text = f"Частота обертання вала {shaft}"
                speed = sheet.step(
                    f"speed_{number}", f"n_{shaft}", speed / stage.ratio, "об/хв", text
                )
        name = lowered(given.part) if stage.kind == "rollers" else shaft
        rows.append([name, KINDS[stage.kind], torque, speed])
        loads.append((torque, speed))
    if len(given.stages) == 1:
        return loads
    head = ["Вал", "Що його обертає", say("$M$, Н·м"), say("$n$, об/хв")]
    columns = len(head) - (speed is None)
    sheet.table(
        "Кожен ступінь множить момент на своє передатне відношення та ККД; результати для всіх "
        "валів наведено в таблиці {ref}.",
        "Навантаження валів привода",
        head[:columns],
        [row[:columns] for row in rows],
    )
    return loads
