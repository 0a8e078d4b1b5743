"""A train of spur meshes, and the write-up that every drive with one shares."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from mechgen.figures.kinematic import SchemeMesh
from mechgen.formula import Expr, Var, evaluate, product
from mechgen.methods.transmissions.gears.teeth import MOST_STAGES
from mechgen.methods.transmissions.spur_pair import (
    FEWEST_TEETH,
    LEAST_CONTACT_RATIO,
    Circles,
    contact_ratio,
    profile_angle,
    write_circles,
)
from mechgen.sheet import BadValueError, Sheet, Table, count, listing
from mechgen.units import roman
from mechgen.values import value_class


def teeth_input(**more: Any) -> Any:
    stage = listing(count("z", "Кількість зубців", least=5, most=2000), "", least=2, most=4)
    text = "Кількості зубців за ступенями: ведуче, паразитні (якщо є) і ведене колесо"
    return listing(stage, text, most=MOST_STAGES, **more)


@value_class
class Wheel:
    """A wheel of a train.

    Wheels are numbered from the motor.
    """

    number: int
    teeth: Var
    module: Var


@value_class
class Mesh:
    """Two wheels in mesh.

    Mesh k joins shaft k to shaft k + 1. An idler is driven in one mesh and drives the next. In a
    train with a wheel 12, a₁₂ would be ambiguous: `comma` makes it a₁,₂.
    """

    driver: Wheel
    driven: Wheel
    comma: bool = False

    @property
    def index(self) -> str:
        return f"{self.driver.number}{'_' if self.comma else ''}{self.driven.number}"

    @property
    def name(self) -> str:
        return f"{self.driver.number}–{self.driven.number}"


@value_class
class Train:
    """The meshes from the motor to the output."""

    meshes: tuple[Mesh, ...]

    @property
    def wheels(self) -> list[Wheel]:
        return list(
            {w.number: w for mesh in self.meshes for w in (mesh.driver, mesh.driven)}.values()
        )

    @property
    def long(self) -> bool:
        """Too many meshes to print the same formula for each."""
        return len(self.meshes) > 2

    def scheme(self) -> list[SchemeMesh]:
        return [
            SchemeMesh(
                m.driver.number,
                m.driven.number,
                int(m.driver.teeth),
                int(m.driven.teeth),
                m.driver.module.to("мм"),
            )
            for m in self.meshes
        ]


@value_class
class Ratios:
    """Each mesh's ratio, and the whole train's."""

    pairs: tuple[Var, ...]
    whole: Var

    def between(self, first: int, last: int) -> Expr:
        """From the shaft numbered `first` to the one numbered `last`."""
        if (first, last) == (1, len(self.pairs) + 1):
            return self.whole
        return product(list[Expr](self.pairs[first - 1 : last - 1]))


def train_of(sheet: Sheet, teeth: Sequence[Sequence[Var]], modules: Sequence[Var]) -> Train:
    """Numbers the wheels, and publishes `teeth` and z1, z2 and so on."""
    meshes: list[Mesh] = []
    number, comma = 0, sum(map(len, teeth)) > 9
    for stage, module in zip(teeth, modules, strict=True):
        wheels = []
        for z in stage:
            number += 1
            wheels.append(Wheel(number, z.named(f"z_{number}", "Кількість зубців колеса"), module))
            sheet.publish(f"z{number}", wheels[-1].teeth)
        meshes += (Mesh(*pair, comma) for pair in pairwise(wheels))
    pairs = [[int(mesh.driver.teeth), int(mesh.driven.teeth)] for mesh in meshes]
    sheet.publish("teeth", pairs, "Кількості зубців", choice=True)
    return Train(tuple(meshes))


def write_ratios(sheet: Sheet, train: Train) -> Ratios:
    single = len(train.meshes) == 1
    lead = "Передатне відношення" if single else "Передатні відношення зубчастих пар"
    ratios = []
    for k, mesh in enumerate(train.meshes, 1):
        with sheet.hidden(train.long and k > 1):
            ratios.append(
                sheet.step(
                    f"ratio{k}",
                    "i" if single else f"i_{mesh.index}",
                    mesh.driven.teeth / mesh.driver.teeth,
                    "",
                    f"Передатне відношення {'зубчастої пари' if single else f'пари {mesh.name}'}",
                    None if train.long else lead if k == 1 else "",
                )
            )
    if train.long:
        lead = "Для решти пар за формулою {first:ref} одержуємо {i}."
        sheet.state(lead, first=ratios[0], i=ratios[1:])
    if single:
        sheet.publish("ratio", ratios[0])
        return Ratios(tuple(ratios), ratios[0])
    whole = sheet.step("ratio", "i", product(ratios), "", "Передатне відношення редуктора")
    return Ratios(tuple(ratios), whole)


def write_geometry(sheet: Sheet, train: Train, widths: Sequence[Var] = ()) -> dict[int, Circles]:
    """The last mesh is worked in full, and a table has all. Returns circles by wheel number."""
    last, circles = train.meshes[-1], {}
    for wheel in train.wheels:
        with sheet.hidden(wheel.number != last.driven.number):
            whose = f"колеса {wheel.number}"
            circles[wheel.number] = write_circles(
                sheet, wheel.number, wheel.module, wheel.teeth, whose
            )
    if not sheet.record.draft:
        _show_circles(sheet, train, circles, widths)
    _write_meshing(sheet, train, circles)
    return circles


def _show_circles(
    sheet: Sheet, train: Train, circles: dict[int, Circles], widths: Sequence[Var]
) -> None:
    last, pairs = train.meshes[-1], zip(train.meshes, widths, strict=False)
    diameters = {"Діаметр кола, мм": ["ділильного", "вершин", "западин"]}
    head: list[object] = ["Колесо", "Зубців", "Модуль, мм", diameters]
    rows = {
        w.number: [w.teeth, w.module, c.pitch, c.tip, c.root]
        for w, c in zip(train.wheels, circles.values(), strict=True)
    }
    if widths:
        head.append("Робоча ширина, мм")
        for number, width in {w.number: b for m, b in pairs for w in (m.driver, m.driven)}.items():
            rows[number].append(width)
    table = Table.of("Розміри зубчастих коліс", head, [(n, *row) for n, row in rows.items()])
    sizes = tuple(size for one in circles.values() for size in (one.pitch, one.tip, one.root))
    sheet.show(
        "Діаметри {rest} обчислено за формулами {first:ref}–{last:ref}; усі розміри зведено в "
        "таблицю {ref}.",
        replace(table, introduces=(*sizes, *widths, *(wheel.module for wheel in train.wheels))),
        first=circles[last.driven.number].pitch,
        last=circles[last.driven.number].root,
        rest="решти коліс" if len(circles) > 2 else "шестерні",
    )


def _write_meshing(sheet: Sheet, train: Train, circles: dict[int, Circles]) -> None:
    alpha, distances, formulas = profile_angle(sheet), [], []
    for k, mesh in enumerate(train.meshes, 1):
        first, second = circles[mesh.driver.number], circles[mesh.driven.number]
        lead = "Міжосьові відстані" if len(train.meshes) > 1 else "Міжосьова відстань"
        with sheet.hidden(train.long and k > 1):
            distances.append(
                sheet.step(
                    f"centre_distance{k}",
                    f"a_w_{mesh.index}",
                    (first.pitch + second.pitch) / 2,
                    "мм",
                    f"Міжосьова відстань пари {mesh.name}",
                    None if train.long else lead if k == 1 else "",
                )
            )
        formulas.append(
            contact_ratio(first, second, distances[-1], mesh.driver.module, alpha, alpha)
        )
    if train.long:
        lead = "Для решти пар за формулою {first:ref} одержуємо {a}."
        sheet.state(lead, first=distances[0], a=distances[1:])
    overlaps = [round(evaluate(formula), 9) for formula in formulas]
    worst = overlaps.index(min(overlaps))
    text = "Коефіцієнт торцевого перекриття"
    names = [m.name for m, one in zip(train.meshes, overlaps, strict=True) if one == min(overlaps)]
    lead = f"{text}, найменший у {'парах' if names[1:] else 'парі'} {', '.join(names)}"
    if len(set(overlaps)) == 1:
        lead = f"{text}, однаковий в усіх парах" if len(overlaps) > 1 else text
    overlap = sheet.step("contact_ratio", "epsilon_alpha", formulas[worst], "", text, lead)
    text, why = "Найменший допустимий коефіцієнт", "із запасом на похибки виготовлення"
    least = sheet.constant(
        "least_overlap", "[epsilon_alpha]", LEAST_CONTACT_RATIO, "", text, reason=why
    )
    sheet.check("overlap", overlap >= least, "Умова неперервності зачеплення")
    fewest = min((wheel.teeth for wheel in train.wheels), key=int)
    text, why = "Найменша кількість зубців", "для профілю 20° без зміщення"
    sheet.check(
        "undercut",
        fewest >= sheet.constant("fewest_teeth", "z_min", FEWEST_TEETH, "", text, reason=why),
        "Умова відсутності підрізання зубців",
        "Потрібна шестерня з більшою кількістю зубців.",
    )


def write_speeds(sheet: Sheet, speed: Var, ratios: Sequence[Var]) -> list[Var]:
    """Every shaft's speed, for a table; nothing is printed."""
    speeds = [speed]
    with sheet.hidden():
        for shaft, ratio in enumerate(ratios, 2):
            text = f"Частота обертання вала {roman(shaft)}"
            speeds.append(
                sheet.step(f"speed{shaft}", f"n_{roman(shaft)}", speeds[-1] / ratio, "об/хв", text)
            )
    return speeds


def write_torques(
    sheet: Sheet, torque: Var, ratios: Sequence[Var], efficiency: Var, bearings: Var, mark: str = ""
) -> list[Var]:
    """Every shaft's torque, from the motor on. `mark` sets the symbols of a second case apart."""
    torques = [torque]
    for shaft, ratio in enumerate(ratios, 2):
        passed = torques[-1] * ratio * efficiency
        formula = passed - bearings if bearings.value else passed
        symbol, text = f"M{mark}_{roman(shaft)}", f"Момент на валу {roman(shaft)}"
        with sheet.hidden(shaft > 2):
            torques.append(sheet.step(f"torque{shaft}", symbol, formula, torque.unit.text, text))
        if torques[-1].value <= 0:
            raise BadValueError(
                f"тертя в опорах забирає весь момент уже на валу {roman(shaft)}.", "bearing_torque"
            )
    if later := torques[2:]:
        which = "наступних валів" if later[1:] else "наступного вала"
        lead = f"Для {which} за формулою {{first:ref}} одержуємо {{m}}."
        sheet.state(lead, first=torques[1], m=later)
    return torques
