"""The write-up of a rudder drive's place in its housing."""

from collections.abc import Callable
from dataclasses import replace

from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.frame import CASING_WALL
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import down
from mechgen.designs.rudder_drive.task import Given
from mechgen.formula import Expr, largest, number
from mechgen.sheet import Sheet
from mechgen.units import roman

_AXES = "Абсциса, мм", "Ордината, мм"


def inner_radius(given: Given) -> float:
    return given.outer_diameter.to("мм") / 2 - max(given.wall.to("мм"), CASING_WALL)


def housed(given: Given, build: Callable[[ReducerTask], Reducer], task: ReducerTask) -> Reducer:
    """Built to lie within the task's housing, if it can."""
    return build(replace(task, largest_plate=down(2 * inner_radius(given), 1)))


def write_layout(sheet: Sheet, given: Given, reducer: Reducer) -> None:
    sheet.publish("plates", 3, "Кількість плат", choice=True)
    middle_x, middle_y = reducer.frame.centre
    places = {
        shaft: [round(x - middle_x, 3) + 0.0, round(y - middle_y, 3) + 0.0]
        for shaft, (x, y) in sorted(reducer.centres.items())
    }
    sheet.publish("shaft_places", list(places.values()), "Координати осей валів від двигуна, мм")
    sheet.table(
        "Вали редуктора паралельні осі корпусу. Їхні положення вибрано так, щоб усі "
        "деталі, зокрема двигун, опори й потенціометр, умістилися в корпусі. "
        "Координати осей відносно осі корпусу наведено в таблиці {ref}.",
        "Розташування валів",
        ["Вал", *map(roman, places)],
        [(axis, *(round(at[k], 2) for at in places.values())) for k, axis in enumerate(_AXES)],
    )
    text = "Радіус плат, у межах якого лежать усі деталі"
    farthest = sheet.computed("extent", "r_max", reducer.frame.size[0] / 2, "мм", text)
    sheet.state("За такого розташування всі деталі лежать у межах плат радіусом {r}.", r=farthest)
    wall: Expr = given.wall
    if given.wall.to("мм") < CASING_WALL - 1e-9:
        wall = largest(wall, number(CASING_WALL, "мм"))
    text = "Зовнішній діаметр привода"
    needed = sheet.step("required_diameter", "D_в", 2 * (farthest + wall), "мм", text)
    sheet.check("fit", needed <= given.outer_diameter, "Умова розміщення в корпусі")
    if given.with_screw:
        sheet.text("За корпус виступає лише вихідний кінець вала руля; його враховано в габаритах.")
