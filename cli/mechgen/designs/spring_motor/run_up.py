"""How long a spring motor takes to reach its speed."""

from mechgen.content.blocks import Paragraph, Step
from mechgen.content.text import as_text, say
from mechgen.designs.clockwork.calculation import Wound
from mechgen.designs.clockwork.going_train import Surplus
from mechgen.designs.clockwork.wheels import Wheels
from mechgen.designs.spring_motor.governor import Governor
from mechgen.designs.spring_motor.task import Given
from mechgen.formula import PI, Expr, Var, evaluate
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.sheet import Sheet
from mechgen.units import format_number, parse_unit

GRAM_MM2 = parse_unit("г·мм²").scale


def write_own_inertia(
    sheet: Sheet, given: Given, wound: Wound, wheels: Wheels, governor: Governor
) -> Var:
    """Of all that turns before the load, reduced to the governor's shaft."""
    spring, motion, weights = wound.spring, wound.motion, governor.weights
    gears = _write_wheels(sheet, wheels)
    formula = given.weights * weights.mass * (weights.centre**2 + 7 * weights.diameter**2 / 48)
    lead = "Момент інерції тягарців-циліндрів відносно осі регулятора"
    flying = sheet.step("weights_inertia", "J_т", formula, "кг·м²", "Момент інерції тягарців", lead)
    barrel = sheet.step(
        "barrel_inertia",
        "J_б",
        given.density * spring.width * spring.thickness * spring.length * wound.barrel.radius**2,
        "кг·м²",
        "Момент інерції барабана з пружиною",
        "Барабан із пружиною замінюємо кільцем, у якому вся маса стрічки лежить біля стінки",
    )
    formula = gears + flying + barrel * (motion.barrel_speed / motion.regulator_speed) ** 2
    text = "Момент інерції двигуна, зведений до вала регулятора"
    return sheet.step("own_inertia", "J_дв", formula, "кг·м²", text)


def _write_wheels(sheet: Sheet, wheels: Wheels) -> Var:
    with sheet.hidden():
        inertia = write_inertia(sheet, wheels.inputs, wheels.gears)
    lead = "Колеса вважаємо суцільними дисками. Момент інерції шестерні 1"
    sheet.add(Step(sheet["inertia1"], as_text(lead)))
    shares = (evaluate(term) / GRAM_MM2 for term in inertia.terms.values())
    sheet.add(
        Paragraph(
            say(
                "Моменти інерції решти коліс знаходимо так само й ділимо на квадрат передатного "
                "відношення від регулятора до кожного з них. Колеса 1–{last} дають відповідно "
                "{shares} г·мм², а разом {whole}.",
                last=len(inertia.terms),
                shares="; ".join(format_number(share, 3) for share in shares),
                whole=inertia.whole,
            ),
            (inertia.whole,),
        )
    )
    return inertia.whole


def write_run_up(
    sheet: Sheet,
    given: Given,
    wound: Wound,
    surplus: Surplus,
    governor: Governor,
    own: Var,
    *,
    clutch: bool,
) -> Var:
    """Returns the torque on the output meanwhile, which a `clutch` must hold."""
    motion, demand = wound.motion, wound.demand
    inertia, start = own, surplus.most
    if given.load_inertia:
        formula = own + given.load_inertia * demand.to_regulator * motion.output_speed**2 / (
            demand.to_output * motion.regulator_speed**2
        )
        text = "Зведений момент інерції разом із навантаженням"
        inertia = sheet.step("reduced_inertia", "J_зв", formula, "кг·м²", text)
    if given.least_torque:
        text = "Момент на валу регулятора під час пуску з повним навантаженням"
        start = sheet.step("start_torque", "M_п", surplus.least + surplus.fall, "Н·мм", text)
    braked = (governor.slow - governor.touch) / (start - surplus.least)
    time = sheet.step(
        "run_up_time",
        "t_розг",
        inertia * (governor.touch / start + braked),
        "с",
        "Тривалість розгону",
        "Поки колодки не торкнулися чашки, на розгін іде весь надлишок моменту. Далі, до "
        "найменшої робочої швидкості, із запасом вважаємо гальмівний момент таким, як за цієї "
        "швидкості. Тривалість розгону",
    )
    text = "Допустима тривалість розгону"
    limit = sheet.step("max_run_up", "[t_розг]", given.run_up_share * given.run_time, "с", text)
    advice = "Потрібен більший запас за моментом."
    in_time = sheet.check("run_up", time <= limit, "Умова швидкого розгону", advice).ok
    if in_time and not given.load_inertia:
        _write_inertia_limit(sheet, given, wound, own * (limit - time) / time, limit, clutch=clutch)
    if not (clutch and given.load_inertia):
        return demand.load
    return sheet.step(
        "run_up_torque",
        "M_розг",
        demand.load
        + given.load_inertia * start * motion.output_speed / (inertia * motion.regulator_speed),
        "Н·мм",
        "Момент на вихідному валу під час розгону",
    )


def _write_inertia_limit(
    sheet: Sheet, given: Given, wound: Wound, spare: Expr, time: Var, *, clutch: bool
) -> None:
    """`spare` is the inertia, at the governor, that would stretch the run-up to `time`."""
    motion, demand = wound.motion, wound.demand
    text, why = "Допустимий момент інерції навантаження", ""
    formula = (
        spare
        * demand.to_output
        * motion.regulator_speed**2
        / (demand.to_regulator * motion.output_speed**2)
    )
    slipping = (given.clutch_reserve - 1) * demand.load * time / (2 * PI * motion.output_speed)
    if clutch and evaluate(slipping) < evaluate(formula):
        formula, why = (
            slipping,
            "На розгін навантаження запобіжна муфта передає лише свій запас зчеплення. ",
        )
    lead = (
        f"Моменту інерції навантаження не задано. {why}Умову розгону буде виконано, якщо "
        "цей момент інерції не перевищує значення"
    )
    sheet.step("max_load_inertia", "[J_н]", formula, "кг·м²", text, lead)
