"""The labour of design or process preparation, stage by stage, from time norms."""

from dataclasses import replace

from mechgen.formula import Expr, Var, product, total
from mechgen.sheet import (
    BadValueError,
    Inputs,
    Range,
    Sheet,
    Table,
    count,
    listing,
    method,
    option,
    quantity,
    record,
    say,
    words,
)

KINDS = {"design": "конструкторська", "process": "технологічна"}
_OF_KIND = {"design": ("конструкторської", "кп"), "process": ("технологічної", "тп")}
CORRECTION = "така поправка означає, що норму часу взято не для цієї роботи"
_FACTORS = ("series_factor", "size_factor", "format_factor")


class Stage(Inputs):
    name: str = words("Назва етапу")
    amount: Var = quantity("N", "", "Кількість облікових одиниць")
    measure: str | None = words("Облікова одиниця: аркуш А4, деталь", default=None)
    norm: Var = quantity("H", "люд·год", "Норма часу на облікову одиницю")
    series_factor: Var | None = quantity("k_с", "", "Коефіцієнт серійності", default=None)
    size_factor: Var | None = quantity("k_г", "", "Коефіцієнт габаритності", default=None)
    format_factor: Var | None = quantity("k_ф", "", "Коефіцієнт формату", default=None)

    @property
    def factors(self) -> list[Expr]:
        return [value for name, value in self.values().items() if name in _FACTORS]


class Given(Inputs):
    stages: tuple[Stage, ...] = listing(
        record(Stage),
        "Етапи підготовки виробництва",
        most=20,
        example=[
            {"name": "Ескізний проєкт", "amount": 2, "measure": "аркуш А1", "norm": "204 люд·год"},
            {"name": "Технічний проєкт", "amount": 16, "norm": "2 люд·год", "series_factor": 1.7},
        ],
    )
    kind: str = option("Вид підготовки виробництва", KINDS, default="design")
    hourly_rate: Var | None = quantity(
        "C_год", "грн/год", "Вартість однієї людино-години", default=None
    )
    workers: Var | None = count("n_в", "Кількість виконавців", default=None, example=3)
    working_day: Var = quantity(
        "t_д",
        "год",
        "Тривалість робочого дня",
        most=24,
        default="8 год",
        reason="для п’ятиденного робочого тижня",
    )


@method(
    "Трудомісткість підготовки виробництва",
    Given,
    keywords=("трудомісткість", "підготовка виробництва"),
    main=("labour", "working_days", "cost"),
    valid=(
        Range("stages.series_factor", 0.1, 10, CORRECTION),
        Range("stages.size_factor", 0.1, 10, CORRECTION),
        Range("stages.format_factor", 0.05, 16, CORRECTION),
        Range("working_days", most=2500, why="підготовка триватиме понад десять років"),
    ),
)
def labour_intensity(sheet: Sheet, given: Given) -> None:
    if "working_day" in given.typed and given.workers is None:
        raise BadValueError("разом із робочим днем задайте кількість виконавців.", "working_day")
    kind, index = _OF_KIND[given.kind]
    letter = f"T_{index[0]}"
    fullest = max(given.stages, key=lambda stage: len(stage.factors))
    labours, rows = [], []
    for number, stage in enumerate(given.stages, 1):
        with sheet.hidden(stage is not fullest):
            formula = product([stage.norm, stage.amount, *stage.factors])
            text = f"Трудомісткість етапу «{stage.name}»"
            own = f"{letter}{number}"
            labours.append(sheet.step(f"labour_{number}", own, formula, "люд·год", text))
        amount = say("{n:number}", n=stage.amount) + (
            (f" ({stage.measure})",) if stage.measure else ()
        )
        factor = labours[-1].value / (stage.norm.value * stage.amount.value)
        factors = [factor] if fullest.factors else []
        rows.append((number, stage.name, amount, stage.norm, *factors, labours[-1]))
    head = [say("$j$"), "Етап", say("Обсяг $N_j$"), say("Норма $H_j$, люд·год")]
    head += (["Добуток коефіцієнтів"] if fullest.factors else []) + [say(f"${letter}_j$, люд·год")]
    table = Table.of(f"Трудомісткість {kind} підготовки", head, rows)
    sheet.show("Усі етапи зведено в таблицю {ref}.", replace(table, introduces=tuple(labours)))
    text = f"Трудомісткість {kind} підготовки"
    labour = sheet.step("labour", f"T_{index}", total(list[Expr](labours)), "люд·год", text)
    if given.workers is not None:
        days = labour / (given.workers * given.working_day)
        sheet.step("working_days", "D", days, "", "Тривалість підготовки в робочих днях")
    if given.hourly_rate is not None:
        sheet.step(
            "cost", f"B_{index}", labour * given.hourly_rate, "грн", f"Вартість {kind} підготовки"
        )
    sheet.conclude("{text} виробництва — {t:value}.", text=text, t=labour)
