"""The gear scheme's own parts: the toothed sector and its stops."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.rudder.chamber import front_thickness
from mechgen.body.rudder.feedback import Feedback
from mechgen.body.rudder.sector_drive import RIM_DEPTH, build_sector_drive
from mechgen.body.rudder.sector_head import SectorHead, sector_head, stop_radius
from mechgen.designs.drive.end_key import write_end_key
from mechgen.designs.rudder_drive import sensor
from mechgen.designs.rudder_drive.beyond import Beyond, drawn_size
from mechgen.designs.rudder_drive.task import Given
from mechgen.formula import Num, Var, number, sin
from mechgen.methods.parts.beam import bending_stress, least_diameter
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.joints import seat_on
from mechgen.methods.transmissions.gears.jam import PEAK_RULE, Jam, Strain
from mechgen.methods.transmissions.gears.shafts import PIN_ONCE
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import NoDesignError, Sheet
from mechgen.values import value_class

# In megapascals, for one blow: a hardened pin in bending, and its duralumin plate in crushing.
STOP_BENDING, PLATE_CRUSHING = 500, 280


@value_class
class SectorOutput:
    given: Given

    def head(self, task: ReducerTask) -> SectorHead:
        if len(task.meshes) < 2:
            raise NoDesignError("перед сектором потрібна хоча б одна зубчаста пара")
        # The stop's radius only grows with its pin, so this force is the largest.
        mesh, radius = task.meshes[-1], stop_radius(task, 3)
        force, arm = PIN_ONCE * task.axles[-1].torque / radius, RIM_DEPTH + mesh.width / 2
        crushing = _plate_pressure(force, arm, 1.0, front_thickness(0)) / PLATE_CRUSHING
        pin = up(max(3, least_diameter(force * arm, STOP_BENDING), crushing), 1)
        return sector_head(task, self.given.stop_degrees, pin, self.feedback)

    def feedback(self, room: float, distance: float, shaft: float) -> Feedback:
        return sensor.feedback(self.given, room, distance, shaft)

    def build(self, task: ReducerTask) -> Reducer:
        return build_sector_drive(task, self.head(task))


def _plate_pressure(force: Num, arm: Num, pin: Num, plate: Num) -> Num:
    """At the mouth of the hole that holds a pin loaded at `arm` from the plate."""
    return force * (4 + 6 * arm / plate) / (pin * plate)


def write_sector(sheet: Sheet, head: SectorHead, gears: Gears) -> None:
    whole = gears.train.meshes[-1].driven.teeth
    sheet.publish("sector_circle", whole)
    sheet.text("Вихідне колесо виконано сектором.")
    basis = "так, щоб біля кожного упора лишалися щонайменше два запасні"
    text = "Кількість зубців сектора"
    kept = sheet.choose("sector_teeth", "z_сект", head.sector.kept, "", text, basis)
    formula = number(360, "°") * kept / whole
    sheet.step("sector_angle", "phi_сект", formula, "°", "Кут зубчастого сектора")
    sheet.constant("sector_radius", "r_a", head.radius, "мм", "Радіус вершин силового сектора")


def write_joints(
    sheet: Sheet, given: Given, head: SectorHead, reducer: Reducer, torque: Var
) -> Beyond:
    """The rudder's key under its working `torque`."""
    last = reducer.task.last
    end = seat_on(sheet, last, reducer.task.axles[-1].diameter)
    with sheet.appendix("Шпонка руля") if last in reducer.keys else nullcontext():
        keyed = write_end_key(sheet, reducer, last, end, torque)
    return partial(_write_jam, sheet, given, head, reducer, keyed)


def _write_jam(
    sheet: Sheet,
    given: Given,
    head: SectorHead,
    reducer: Reducer,
    keyed: Callable[[Var], list[Strain]],
    torque: Var,
) -> tuple[Jam, list[Strain]]:
    """What a blow on a stop does to the stop and to the sector."""
    scope, thickness = sheet.scope("stop"), reducer.shop.plates["plate2"].thickness
    size = partial(drawn_size, scope)
    radius = size("radius", "r_уп", head.stop_radius, "Відстань від осі руля до упора")
    force = scope.step("force", "F_уп", torque / radius, "Н", "Сила удару сектора в упор")
    arm = size("arm", "a_уп", RIM_DEPTH + head.width / 2, "Плече цієї сили відносно плати")
    pin = size("diameter", "d_уп", head.stop_pin, "Діаметр упора")
    formula = bending_stress(force * arm, pin)
    bending = scope.step("stress", "sigma_уп", formula, "МПа", "Напруження згину в упорі")
    plate = size("plate", "s_пл", thickness, "Товщина передньої плати")
    formula, text = _plate_pressure(force, arm, pin, plate), "Тиск упора на край отвору плати"
    lead = f"Упор защемлено в платі; тиск уздовж отвору вважаємо лінійним. {text}"
    pressure = scope.step("pressure", "p_уп", formula, "МПа", text, lead)
    boss = size(
        "boss", "D_сект", head.sector.boss, "Діаметр, на якому сектор переходить у маточину"
    )
    half = min(head.sector.half_angle, 90)
    scope.constant("half_angle", "psi_сект", half, "°", "Половина кута сектора")
    # A sector of half a circle or more joins its hub along a whole diameter.
    chord = boss * sin(sheet["sector_angle"] / 2) if half < 90 else boss
    width = size("width", "b_сект", head.width, "Ширина сектора")
    formula = 6 * torque / (width * chord**2)
    text = "Напруження згину в найвужчому перерізі сектора"
    neck = scope.step("neck_stress", "sigma_сект", formula, "МПа", text)
    text = "Граничне напруження"
    sheet.unverified("граничні напруження упора й плати за разового удару")
    return Jam(torque), [
        Strain(
            "Упор, згин (межа — оцінка із запасом для загартованої сталі)",
            bending,
            scope.constant(
                "limit",
                "[sigma_уп]",
                STOP_BENDING,
                "МПа",
                text,
                reason="із запасом для загартованої сталі",
            ),
        ),
        Strain(
            "Плата під упором, зминання (межа — орієнтовна границя текучості дюралюмінію; "
            "місцеве зминання настає за вищого тиску)",
            pressure,
            scope.constant(
                "plate_limit",
                "[p_уп]",
                PLATE_CRUSHING,
                "МПа",
                "Граничний тиск",
                reason="орієнтовно за границею текучості дюралюмінію",
            ),
        ),
        Strain(f"Тіло сектора, згин{PEAK_RULE}", neck, given.allowable_peak_stress),
        *keyed(torque),
    ]


def wording(last: int, at: Positions) -> Wording:
    paragraph = (
        f"Перед редуктором на трьох стояках {at('chamber.pillar1')} стоїть передня плата "
        f"{at('plate4')}. Між нею й середньою платою лежить вихідна пара, тому сектор "
        f"{at(f'wheel{last - 1}')} не зачіпає проміжних валів. Його поворот обмежують запресовані "
        f"в передню плату упори {at('stop1')}. За цим сектором на валу руля заштифтовано сектор "
        f"датчика {at('sensor.sector')}, що обертає шестерню {at('sensor.pinion')} потенціометра "
        f"{at('sensor')}. Згин вала від самого руля в завданні не вказано, тому руль має спиратися "
        "на власні опори."
    )
    steps = (
        "ставлять у передню плату упори, вал руля із секторами й потенціометр",
        "надівають плату на шийки стояків, увівши сектор у зачеплення в нейтральному положенні",
    )
    before = "просувають вал вихідної шестерні крізь середню плату й лише тоді кріплять його колесо"
    return Wording([paragraph], [before], steps)
