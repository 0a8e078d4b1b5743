"""A piston that drives oil through a bypass pipe: its damping and whether the flow is laminar."""

from mechgen.content.blocks import Image
from mechgen.figures.canvas import AXIS, HAIR, MAIN, Canvas
from mechgen.formula import PI, Var, sqrt
from mechgen.methods.choices import choose_size
from mechgen.methods.combinations import together
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.methods.vibration.resonance import speed_input
from mechgen.methods.vibration.symbols import block, spring
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    method,
    not_checked,
    quantity,
    say,
)

LAMINAR = 2300
# A sharp entry (0.5) and an exit into the cylinder (1).
LOCAL_LOSS = 1.5
# The share of the pipe's loss from which the local ones spoil the linear law.
NOTICEABLE = 0.25


class Given(Inputs):
    bore: Var = quantity("D", "мм", "Діаметр циліндра", example="50 мм")
    rod: Var = quantity("d", "мм", "Діаметр штока", least=0, example="16 мм")
    pipe_diameter: Var = quantity("d_т", "мм", "Діаметр перепускної трубки", example="4 мм")
    pipe_length: Var | None = quantity(
        "l_т", "мм", "Довжина перепускної трубки", default=None, example="200 мм"
    )
    viscosity: Var = quantity("nu", "мм²/с", "Кінематична в’язкість оливи", example="30 мм²/с")
    density: Var = quantity("rho", "кг/м³", "Густина оливи", default="900 кг/м³", source=TEXTBOOK)
    required_damping: Var | None = quantity(
        "[b]", "Н·с/м", "Потрібний коефіцієнт в’язкого опору", default=None
    )
    mass: Var | None = quantity("m", "кг", "Маса машини", default=None)
    stiffness: Var | None = quantity("k", "Н/мм", "Сумарна жорсткість опор", default=None)
    amplitude: Var | None = quantity(
        "A", "мм", "Амплітуда коливань поршня", default=None, example="0,5 мм"
    )
    speed: Var | None = speed_input(default=None, example="30 рад/с")


@method(
    "Розрахунок демпфера в’язкого тертя",
    Given,
    sources=(TEXTBOOK,),
    keywords=("демпфер", "в’язке тертя"),
    main=("damping",),
    valid=(
        Range(
            "pipe_ratio",
            least=10,
            why="у короткій трубці течія не встигає встановитися, і формула Пуазейля занижує опір",
        ),
        Range("pipe_diameter", least="0,3 мм", why="вужча трубка засмічується"),
        Range("viscosity", "1 мм²/с", "100000 мм²/с", "олив із такою в’язкістю немає"),
        Range("density", "700 кг/м³", "2000 кг/м³", "робочих рідин із такою густиною немає"),
        Range(
            "pressure_drop",
            most="10 МПа",
            why="за такого тиску позначаються стисливість оливи й витоки крізь зазор",
        ),
    ),
    omits=("міцність циліндра", "нагрівання оливи", "кавітацію"),
)
def viscous_damper(sheet: Sheet, given: Given) -> None:
    together(given, "mass", "stiffness")
    together(given, "amplitude", "speed")
    for name, size in (("rod", given.rod), ("pipe_diameter", given.pipe_diameter)):
        if size.value >= given.bore.value:
            raise BadValueError("цей діаметр має бути меншим за діаметр циліндра bore.", name)
    sheet.show(
        "Поршень демпфера (рисунок {ref}) перекачує оливу з однієї порожнини циліндра в іншу "
        "крізь трубку. За ламінарної течії втрата тиску в ній пропорційна витраті (формула "
        "Пуазейля), а отже, сила опору пропорційна швидкості поршня {book}.",
        Figure(
            "Схема встановлення демпфера",
            _scheme,
            "1 — циліндр; 2 — поршень; 3 — шток; 4 — перепускна трубка",
        ),
        book=TEXTBOOK,
    )
    formula = PI * (given.bore**2 - given.rod**2) / 4
    area = sheet.step("piston_area", "F", formula, "мм²", "Робоча площа поршня")
    length = given.pipe_length or _choose_length(sheet, given, area)
    damping = sheet.step(
        "damping",
        "b",
        128 * given.viscosity * given.density * length * area**2 / (PI * given.pipe_diameter**4),
        "Н·с/м",
        "Коефіцієнт в’язкого опору",
    )
    if given.required_damping is not None:
        text, advice = "Умова достатнього опору демпфера", "Потрібна довша або вужча трубка."
        sheet.check("damping", damping >= given.required_damping, text, advice)
    if given.mass is not None and given.stiffness is not None:
        formula = damping / (2 * sqrt(given.stiffness * given.mass))
        sheet.step("damping_ratio", "zeta", formula, "", "Відносне демпфування машини на опорах")
    if given.amplitude is not None and given.speed is not None:
        formula = given.amplitude * given.speed
        velocity = sheet.step("piston_speed", "v", formula, "м/с", "Найбільша швидкість поршня")
        _write_flow(sheet, given, area, damping, velocity)
        _write_inertia(sheet, given, length, given.speed)
    else:
        not_checked(sheet, "ламінарність течії в трубці", "не задано амплітуду й частоту коливань")
    ratio = length.value / given.pipe_diameter.value
    sheet.computed("pipe_ratio", "l_т/d_т", ratio, "", "Відносна довжина трубки")
    sheet.conclude("Коефіцієнт в’язкого опору демпфера становить {b:value}.", b=damping)


def _choose_length(sheet: Sheet, given: Given, area: Var) -> Var:
    if given.required_damping is None:
        message = "задайте довжину трубки pipe_length або потрібний опір required_damping."
        raise BadValueError(message, "pipe_length")
    formula = (
        PI
        * given.pipe_diameter**4
        * given.required_damping
        / (128 * given.viscosity * given.density * area**2)
    )
    least = sheet.step("min_pipe_length", "l_min", formula, "мм", "Потрібна довжина трубки")
    return choose_size(sheet, "pipe_length", "l_т", least, "Довжина трубки")


def _write_flow(sheet: Sheet, given: Given, area: Var, damping: Var, velocity: Var) -> None:
    force = sheet.step("force", "P", damping * velocity, "Н", "Найбільша сила опору")
    drop = sheet.step("pressure_drop", "Delta p", force / area, "кПа", "Перепад тиску на поршні")
    sheet.step(
        "power", "N", force * velocity / 2, "Вт", "Середня потужність, що переходить у тепло"
    )
    pipe = given.pipe_diameter
    formula = 4 * area * velocity / (PI * pipe**2)
    flow = sheet.step("oil_speed", "v_т", formula, "м/с", "Швидкість оливи в трубці")
    reynolds = sheet.step("reynolds", "Re", flow * pipe / given.viscosity, "", "Число Рейнольдса")
    advice = "Потрібна ширша й довша трубка або в’язкіша олива."
    text, reason = "Критичне число Рейнольдса", "для круглої труби"
    critical = sheet.constant("critical_reynolds", "Re_кр", LAMINAR, "", text, reason=reason)
    sheet.check("laminar", reynolds <= critical, "Умова ламінарної течії в трубці", advice)
    share = LOCAL_LOSS * given.density.value * flow.value**2 / 2 / drop.value
    if share > NOTICEABLE:
        sheet.warn(
            "Місцеві втрати на вході в трубку й виході з неї досягають {share} % втрат на тертя, "
            "тому дійсний опір демпфера більший за розрахований і нелінійний.",
            share=round(share * 100),
        )


def _write_inertia(sheet: Sheet, given: Given, length: Var, speed: Var) -> None:
    """The oil in the pipe moves far faster than the piston, so a few grams act as kilograms."""
    formula = 4 * given.density * length * sheet["piston_area"] ** 2 / (PI * given.pipe_diameter**2)
    text = "Маса оливи в трубці, зведена до поршня"
    lead = "Олива в трубці рухається значно швидше за поршень. Її маса, зведена до поршня"
    mass = sheet.step("oil_mass", "m_ол", formula, "кг", text, lead)
    if (mass * speed > sheet["damping"]).ok:
        sheet.warn(
            "На цій частоті сила інерції оливи перевищує силу в’язкого опору: демпфер додає до "
            "машини помітну масу. Потрібна вужча й коротша трубка."
        )
    else:
        sheet.text(
            "Сила інерції цієї маси становить {share:.2} % сили в’язкого опору, тобто на заданій "
            "частоті переважає демпфування.",
            share=100 * mass.value * speed.value / sheet["damping"].value,
        )


def _scheme() -> Image:
    canvas = Canvas()
    block(canvas, (0, 0), 100, "m")
    canvas.ground((-54, 50), (54, 50))
    for x in (-42, 46):
        spring(canvas, x, 5, 50, say("$k$/2"))
    canvas.box((0, 30), 24, 24, width=MAIN)
    for x in (-12, 12):
        canvas.line((x, 42), (x, 50), width=MAIN)
    canvas.box((0, 26), 4, 42, width=MAIN, fill="white")
    canvas.box((0, 30), 24, 4, width=MAIN, fill="white")
    canvas.line((0, 6), (0, 49), width=HAIR, dash=AXIS)
    canvas.line((12, 21), (21, 21), (21, 39), (12, 39), width=MAIN)
    canvas.label((23, 31), say("$d_т$, $l_т$"), anchor="start")
    for number, (target, shelf) in enumerate(
        [
            ((-12, 39), (-20, 44)),
            ((-8, 30), (-20, 26)),
            ((-1, 13), (-12, 12)),
            ((18, 21), (23, 14)),
        ],
        1,
    ):
        canvas.callout(target, shelf, str(number))
    return canvas.image()
