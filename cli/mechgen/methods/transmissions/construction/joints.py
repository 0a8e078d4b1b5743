"""The joints of a built train: pins, the motor's pinion, a fit, and a shaft's axial play."""

import math
from collections.abc import Sequence

from mechgen.body.reducer.build import Reducer
from mechgen.body.supports import SHIM_STEP, Link
from mechgen.body.workshop import Joint
from mechgen.catalog.fits import LARGEST_SIZE
from mechgen.content.text import lowered
from mechgen.formula import PI, Var
from mechgen.methods.parts.dimension_chain import dimension_chain
from mechgen.methods.parts.fit import fit
from mechgen.methods.parts.pin import STRESSES, pin, pin_capacity
from mechgen.methods.transmissions.gears.shaft_sizes import BY_DRAWING, seat_diameter
from mechgen.sheet import Sheet, not_checked, say
from mechgen.units import format_number, parse_unit, roman

# In megapascals. Retaining compounds are sold as holding 15 to 25.
BOND_SHEAR = 5
_TORQUE = parse_unit("Н·мм")


def seat_on(sheet: Sheet, shaft: int, diameter: float) -> Var:
    """A shaft's diameter under a hub, by the symbol that the note has already given it."""
    journal = f"shaft{shaft}_diameter"
    if journal in sheet and math.isclose(sheet[journal].to("мм"), diameter):
        return sheet[journal]
    return seat_diameter(sheet, shaft, diameter)


def write_pins(sheet: Sheet, reducer: Reducer, torques: Sequence[Var]) -> None:
    """The most loaded one in full, its fit, and a table of all. `torques` start from shaft 1."""
    joints = [joint for joint in reducer.shop.joints if joint.loaded]
    if not joints:
        return

    def capacity(joint: Joint) -> float:
        return pin_capacity(joint.hub.bore, joint.hub.pin_length, joint.hub.pin.diameter)

    usages = [torques[joint.shaft - 1].to("Н·мм") / capacity(joint) for joint in joints]
    worst = joints[usages.index(max(usages))]
    least = "Найменший запас міцності має з’єднання"
    if usages.count(max(usages)) > 1:
        least = "Найменший запас міцності однаковий у кількох з’єднань; розраховуємо те"
    scope, hub = sheet.scope("pin"), worst.hub
    sheet.text(
        "{which}, яким на валу {shaft} тримається {what}.",
        which=f"Маточини закріплено на валах штифтами. {least}"
        if len(joints) > 1
        else "Перевіряємо штифтове з’єднання",
        shaft=roman(worst.shaft),
        what=_called(reducer, worst),
    )
    sheet.unverified("допустимі напруження валів і штифтів")
    seat = seat_on(sheet, worst.shaft, hub.bore)
    scope.publish("shaft_diameter", seat)
    checked = pin(
        scope,
        torque=torques[worst.shaft - 1],
        shaft_diameter=seat,
        hub_diameter=scope.constant(
            "hub_diameter", "D_мат", hub.diameter, "мм", "Діаметр маточини", reason=BY_DRAWING
        ),
        pin_diameter=scope.constant(
            "pin_diameter", "d_шт", hub.pin.diameter, "мм", "Діаметр штифта"
        ),
        pin_length=scope.constant("pin_length", "l_шт", hub.pin_length, "мм", "Довжина штифта"),
        brief="так",
        shaft_checked="так",
    )
    if not sheet.record.draft:
        _write_capacity(scope, checked, torques[worst.shaft - 1])
    if len(joints) > 1:
        others = "Решту з’єднань" if joints[2:] else "Друге з’єднання"
        rows = [
            (
                _called(reducer, joint).capitalize(),
                roman(joint.shaft),
                f"{format_number(joint.hub.bore)} {joint.fit}",
                f"{format_number(joint.hub.pin.diameter)}×{format_number(joint.hub.pin_length)}",
                torques[joint.shaft - 1].shown_in(_TORQUE),
                Var(capacity(joint) * _TORQUE.scale, _TORQUE),
            )
            for joint in joints
        ]
        sheet.table(
            f"{others} перевірено так само (таблиця {{ref}}).",
            "Штифтові з’єднання",
            ["Деталь", "Вал", "Посадка", "Штифт, мм", "Момент, Н·мм", say("$[M]$, Н·мм")],
            rows,
        )
    sheet.text(
        "Момент передає штифт, тому маточину досить лише центрувати; розрахованому з’єднанню "
        "призначаємо посадку {fit}.",
        fit=worst.fit,
    )
    fit(sheet.scope("hub_fit"), size=seat, fit=worst.fit, brief="так")
    if len(joints) < len(reducer.shop.joints):
        sheet.text("Штифтів у з’єднаннях, що не передають робочого моменту, не розраховуємо.")


def _write_capacity(sheet: Sheet, checked: Sheet, torque: Var) -> None:
    stress, limit = max(
        ((checked[stress], checked[limit]) for stress, limit in STRESSES.items()),
        key=lambda pair: pair[0].value / pair[1].value,
    )
    lead = (
        f"Найближчим до допустимого є {lowered(stress.text)}. Воно пропорційне моменту, тому "
        "допустимий момент з’єднання"
    )
    text = "Допустимий момент з’єднання"
    sheet.step("capacity", "[M]", torque * limit / stress, "Н·мм", text, lead)


def _called(reducer: Reducer, joint: Joint) -> str:
    """The note numbers the wheels one after another from the motor."""
    for number, gear in enumerate(reducer.claims.gears, 1):
        if joint.label == gear.label:
            return f"{'колесо' if gear.driven else 'шестерня'} {number}"
    return joint.label


def write_bond(sheet: Sheet, reducer: Reducer, torque: Var) -> None:
    """`torque` is the most that the motor may give."""
    if not (bond := reducer.bond):
        return
    scope = sheet.scope("bond")
    sheet.unverified("допустиме напруження клейового з’єднання")
    diameter = scope.constant("diameter", "d_дв", bond.diameter, "мм", "Діаметр вала двигуна")
    length = scope.constant("length", "l_кл", bond.length, "мм", "Довжина клейового з’єднання")
    sheet.state(
        "Загартований вал двигуна не свердлять, тому шестерню на ньому тримає анаеробний клей. "
        "За креслеником діаметр цього вала {d}, а довжина клейового з’єднання {l}.",
        d=diameter,
        l=length,
    )
    text = "Допустиме напруження зсуву клею"
    limit = scope.constant(
        "allowable_shear",
        "[tau]_кл",
        BOND_SHEAR,
        "МПа",
        text,
        reason="із запасом для анаеробного клею",
    )
    stress = scope.step(
        "stress",
        "tau_кл",
        2 * torque / (PI * diameter**2 * length),
        "МПа",
        "Напруження зсуву в клеї",
        f"З’єднання розраховуємо на {lowered(torque.text)}. Напруження зсуву в клеї",
    )
    advice = "Потрібен двигун із товщим або довшим валом."
    scope.check("shear", stress <= limit, "Умова міцності клейового з’єднання", advice)


def write_axial_play(sheet: Sheet, reducer: Reducer) -> None:
    """The last shaft's chain, which is the longest."""
    number, scope = reducer.task.last, sheet.scope("play")
    chain = reducer.held[number].chain
    if any(link.size > LARGEST_SIZE for link in chain):
        not_checked(sheet, "осьовий зазор вала", f"таблиці допусків охоплюють до {LARGEST_SIZE} мм")
        return
    least, most = reducer.last_play
    aim = (
        "Щоб вал {shaft} не затискало в опорах і він помітно не зміщувався вздовж осі, призначаємо "
        "йому осьовий зазор від {least} до {most} мм."
        if least
        else "Щоб вал {shaft} не зміщувався під час реверсу, допускаємо осьовий зазор лише до "
        "{most} мм, але без натягу."
    )
    values = {"least": least} if least else {}
    lead = f"{aim} Складаємо розмірний ланцюг цього зазору."
    sheet.text(lead, most=most, shaft=roman(number), **values)
    if any(link.lower for link in chain):
        sheet.text("Відхилення ширини підшипників узято для нормального класу точності.")
        sheet.unverified("відхилення ширини підшипників")
    room = scope.constant(
        "min_closing",
        "[A_min]",
        max(least, SHIM_STEP),
        "мм",
        "Найменший допустимий розмір замикальної ланки",
        reason="за найменшим потрібним зазором" if least else "за товщиною найтоншої прокладки",
    )
    dimension_chain(
        scope,
        links=[_link(link) for link in chain],
        closing="осьовий зазор без прокладок",
        min_closing=room,
        brief="так",
    )
    sheet.text(
        "Зайвий зазор, що може сягати {widest:value}, зменшують набором прокладок. Найтонша з них "
        "({step} мм) не товща за допуск зазору, тому потрібних меж завжди можна досягти.",
        widest=scope["largest"],
        step=SHIM_STEP,
    )


def _millimetres(size: float) -> str:
    return f"{size:.3f} мм"


def _link(link: Link) -> dict[str, str]:
    direction = "increasing" if link.increases else "decreasing"
    found = {"name": link.name.lower(), "size": _millimetres(link.size), "direction": direction}
    return found | ({"field": link.field} if link.field else {"lower": _millimetres(link.lower)})
