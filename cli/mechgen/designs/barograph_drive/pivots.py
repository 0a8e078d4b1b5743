"""The pivots next to an escapement, where the wheels' own weight rubs more than the teeth do."""

from collections.abc import Sequence

from mechgen.designs.clockwork.rounding import normal
from mechgen.formula import PI, Expr, Var, sqrt, total
from mechgen.methods.constants import gravity
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.shafts import BUSH_LENGTH
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Inputs, Sheet, quantity
from mechgen.units import roman

# After this many pairs the torque is dozens of times larger, and the weight no longer matters.
LIGHT_PAIRS = 2


class PivotInputs(Inputs):
    escape_mass: Var = quantity(
        "m_I",
        "г",
        "Маса вала I з шестернею й анкерним колесом",
        default="0,4 г",
        reason="орієнтовно для полегшених деталей",
    )
    wheel_fill: Var = quantity(
        "k_об", "", "Маса полегшеного колеса з валом у частках маси суцільного диска",
        most=2, default=0.4, reason="для коліс зі спицями",
    )  # fmt: skip
    pivot_friction: Var = quantity(
        "f_ц",
        "",
        "Коефіцієнт тертя цапф",
        most=1,
        default=0.15,
        reason="для змащених полірованих цапф",
    )
    min_pivot: Var = quantity(
        "d_0", "мм", "Найменший діаметр кінця цапфи", least=0.05, most=5, default="0,25 мм"
    )


def write_pivots(
    sheet: Sheet,
    given: PivotInputs,
    inputs: TrainInputs,
    gears: Gears,
    stresses: Sequence[PairStress],
) -> dict[int, Var]:
    """Their diameter, by the numbers of the shafts that have it, and their friction."""
    pairs = min(LIGHT_PAIRS, gears.gearing.layout.ends[0])
    sheet.unverified("маси швидких валів і коефіцієнт тертя їхніх цапф")
    sheet.text(
        "Біля спуску моменти такі малі, що тертя від власної ваги коліс, не враховане в ККД, може "
        "зупинити механізм. Тому колеса на валах I–{last} полегшуємо вирізами, а кінці їхніх цапф "
        "потоншуємо.",
        last=roman(pairs + 1),
    )
    across = total(list[Expr](one.normal_force for one in stresses[pairs - 1 : pairs + 1]))
    least = sheet.step(
        "min_pivot_diameter",
        "d'_к",
        sqrt(across / (BUSH_LENGTH * inputs.allowable_bush_pressure)),
        "мм",
        "Найменший діаметр кінця цапфи за допустимим тиском",
        f"Найбільш навантаженим із них є вал {roman(pairs + 1)}. Найменший діаметр кінця його "
        "цапфи завдовжки 1,2 діаметра за допустимим тиском",
    )
    text, floor = "Діаметр кінців цапф", given.min_pivot.number
    why = "бо тоншу цапфу важко виточити й легко зламати"
    diameter = normal(sheet, "pivot_diameter", "d_к", least.number, text, None, floor, why)
    terms: list[Expr] = [given.escape_mass]
    for k in range(1, pairs + 1):
        disc = PI * inputs.density * gears.widths[k - 1] * gears.circles[2 * k].pitch ** 2 / 4
        text = f"Маса вала {roman(k + 1)} з колесом {2 * k}"
        with sheet.hidden(k > 1):
            formula = given.wheel_fill * disc
            mass = sheet.step(f"shaft_mass{k + 1}", f"m_{roman(k + 1)}", formula, "г", text)
        if k > 1:
            sheet.state(f"Так само для вала {roman(k + 1)} з колесом {2 * k} маємо {{m}}.", m=mass)
        terms.append(mass / gears.ratios.between(1, k + 1))
    mass = sheet.step(
        "pivot_mass",
        "m_зв",
        total(terms),
        "г",
        "Маса, зведена до цапф вала I",
        "Тертя кожного вала доходить до анкерного колеса зменшеним у стільки разів, у скільки цей "
        "вал повільніший. Маса, зведена до цапф вала I",
    )
    sheet.step(
        "pivot_torque",
        "M_ц",
        given.pivot_friction * mass * gravity(sheet) * diameter / 2,
        "Н·мм",
        "Момент тертя від ваги",
        "Момент тертя від ваги за найгіршого, горизонтального положення валів",
    )
    return dict.fromkeys(range(1, pairs + 2), diameter)


def check_pivots(sheet: Sheet, spare: Expr) -> Var:
    """Returns their friction, which the torque that the escape wheel has to `spare` must beat."""
    friction = sheet["pivot_torque"]
    with sheet.hidden():
        text = "Відношення надлишку моменту до тертя від ваги"
        sheet.step("pivot_reserve", "k_ц", spare / friction, "", text)
    # The condition of the least amplitude is this very one.
    advice = "Потрібен більший баланс або більший запас за моментом."
    sheet.check("pivots", spare >= friction, "Умова подолання тертя від ваги", advice, implied=True)
    return friction
