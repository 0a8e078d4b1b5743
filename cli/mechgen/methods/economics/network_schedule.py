"""A network schedule: times and slack of each job, the critical path, the chance of a deadline."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from graphlib import CycleError
from itertools import islice
from statistics import NormalDist

from mechgen.figures.network import Link, bar_chart, fits_a_page, network_graph
from mechgen.formula import Expr, Var, bare, evaluate, sqrt, total, with_unit
from mechgen.methods.economics.network import (
    Arrow,
    arrows_of,
    direct_waits,
    event_times,
    full_paths,
)
from mechgen.problems import suggestion
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    Table,
    either,
    listing,
    method,
    quantity,
    record,
    say,
    words,
)
from mechgen.units import round_half_up
from mechgen.values import value_class

DAY = "доба"
MOST_PATHS = 12
# Times are rounded to this many decimals of a day, so that equal paths come out equal.
PLACES = 7


class Job(Inputs):
    name: str = words("Назва роботи, на яку посилається after")
    text: str | None = words("Зміст роботи, якщо назва коротка", default=None)
    time: Var | None = quantity("t", DAY, "Тривалість роботи", least=0, default=None)
    shortest: Var | None = quantity("a", DAY, "Найменша тривалість", least=0, default=None)
    likely: Var | None = quantity("m", DAY, "Найімовірніша тривалість", least=0, default=None)
    longest: Var | None = quantity("b", DAY, "Найбільша тривалість", least=0, default=None)
    after: str | tuple[str, ...] | None = either(
        words("Робота або кілька через «;»"),
        listing(words("Робота"), "Роботи", least=0, most=60),
        "Роботи, які мають завершитися раніше",
        default=None,
    )


class Given(Inputs):
    jobs: tuple[Job, ...] = listing(
        record(Job),
        "Роботи: тривалість time або оцінки shortest, likely (необов’язкова) і longest",
        most=60,
        example=[
            {"name": "Проєктування", "time": "5 діб"},
            {"name": "Виготовлення", "time": "8 діб", "after": ["Проєктування"]},
            {"name": "Закупівля", "time": "6 діб", "after": ["Проєктування"]},
            {
                "name": "Складання",
                "shortest": "2 доби",
                "likely": "3 доби",
                "longest": "7 діб",
                "after": ["Виготовлення", "Закупівля"],
            },
        ],
    )
    deadline: Var | None = quantity("T_д", DAY, "Директивний строк", default=None, example="17 діб")


@value_class
class Plan:
    """A network with its times. `days` belong to jobs, `early` and `late` to events."""

    arrows: list[Arrow]
    days: list[float]
    early: list[float]
    late: list[float]

    def length(self, arrow: Arrow) -> float:
        return 0.0 if arrow.job is None else self.days[arrow.job]

    def slack(self, arrow: Arrow) -> float:
        return _tidy(self.late[arrow.end] - self.early[arrow.start] - self.length(arrow))


def _tidy(days: float) -> float:
    return round(days, PLACES) + 0.0


@method(
    "Сітковий графік робіт",
    Given,
    keywords=("сітковий графік", "критичний шлях"),
    main=("duration", "critical_path", "probability"),
    valid=(
        Range(
            "duration",
            most="3650 діб",
            why="на понад десять років тривалостей робіт не передбачити",
        ),
    ),
    omits=("забезпеченість одночасних робіт виконавцями",),
)
def network_schedule(sheet: Sheet, given: Given) -> None:
    jobs = given.jobs
    arrows = arrows_of(_waits(jobs))
    times = _write_times(sheet, jobs)
    days = [time.to(DAY) for time in times]
    if not any(days):
        raise BadValueError("хоча б одна робота має тривати довше за нуль.", "jobs")
    early, late = event_times(arrows, days)
    plan = Plan(arrows, days, list(map(_tidy, early)), list(map(_tidy, late)))
    _write_jobs(sheet, jobs, plan)
    _write_paths(sheet, plan)
    path = _critical_path(plan, jobs)
    critical = [arrow.job for arrow in path if arrow.job is not None]
    sheet.publish("critical_path", [jobs[job].name for job in critical], "Критичний шлях")
    lead = say("Критичний шлях проходить через події {path}. Його тривалість", path=_events(path))
    terms: list[Expr] = [times[job] for job in critical]
    duration = sheet.step(
        "duration", "T_кр", total(terms), DAY, "Тривалість критичного шляху", lead
    )
    _write_figures(sheet, plan)
    _write_risk(sheet, [jobs[job] for job in critical], duration, given.deadline)
    sheet.conclude("За сітковим графіком тривалість робіт — {t:value}.", t=duration)


def _waits(jobs: Sequence[Job]) -> list[frozenset[int]]:
    names = [job.name for job in jobs]
    waits = []
    for job in jobs:
        if names.count(job.name) > 1:
            raise BadValueError(f"назва роботи «{job.name}» повторюється.", "jobs")
        after = job.after or ()
        if isinstance(after, str):
            after = (after,) if after in names else tuple(map(str.strip, after.split(";")))
        for name in after:
            if name not in names:
                raise BadValueError(
                    f"робота «{job.name}» чекає на «{name}», якої немає.{suggestion(name, names)}",
                    "jobs",
                )
        waits.append(frozenset(map(names.index, after)))
    try:
        return direct_waits(waits)
    except CycleError as error:
        loop = " → ".join(names[job] for job in error.args[1])
        raise BadValueError(f"роботи чекають одна на одну по колу: {loop}.", "jobs") from None


def _write_times(sheet: Sheet, jobs: Sequence[Job]) -> list[Var]:
    times, shown = [], set[bool]()
    for number, job in enumerate(jobs, 1):
        if job.time is not None and not job.typed & {"shortest", "likely", "longest"}:
            times.append(job.time)
            continue
        text = f"Очікувана тривалість роботи «{job.text or job.name}»"
        with sheet.hidden((job.likely is None) in shown):
            times.append(sheet.step(f"time_{number}", f"t_{number}", _expected(job), DAY, text))
        shown.add(job.likely is None)
    return times


def _expected(job: Job) -> Expr:
    low, middle, high = job.shortest, job.likely, job.longest
    if job.time is not None or low is None or high is None:
        raise BadValueError(
            f"для роботи «{job.name}» задайте або time, або оцінки shortest і longest.", "jobs"
        )
    if not low.value <= (middle or low).value <= high.value:
        raise BadValueError(
            f"оцінки роботи «{job.name}» мають іти за зростанням: shortest, likely, longest.",
            "jobs",
        )
    return (3 * low + 2 * high) / 5 if middle is None else (low + 4 * middle + high) / 6


def _spread(job: Job) -> Expr | None:
    """The standard deviation of the job's time, if it is uncertain."""
    if job.shortest is None or job.longest is None or job.shortest.value == job.longest.value:
        return None
    return (job.longest - job.shortest) / (5 if job.likely is None else 6)


def _write_jobs(sheet: Sheet, jobs: Sequence[Job], plan: Plan) -> None:
    rows = []
    for number, (job, arrow) in enumerate(zip(jobs, plan.arrows, strict=False), 1):
        start, time = plan.early[arrow.start], plan.length(arrow)
        # A job that ends where only dummies leave is free until the jobs behind them start.
        free = _tidy(_next_start(plan, arrow.end) - start - time)
        slack = sheet.computed(f"slack_{number}", f"R_{number}", plan.slack(arrow), DAY, "Резерв")
        latest = _tidy(start + slack.number)
        rows.append(
            (number, job.text or job.name, _events([arrow]), time, start, latest, slack, free)
        )
    head = ["$j$", "Робота", "Події", "$t_j$", "$t_рп$", "$t_пп$", "$R_п$", "$R_в$"]
    table = Table.of("Параметри робіт, діб", list(map(say, head)), rows)
    known = tuple(job.time or sheet[f"time_{n}"] for n, job in enumerate(jobs, 1))
    sheet.show(
        "Кожна робота сполучає дві події. Ранній початок $t_рп$ — це найдовший шлях до її "
        "початкової події; пізній $t_пп$ — останній, що не зриває кінцевого строку. Їхня різниця "
        "дає повний резерв $R_п$; вільний резерв $R_в$ не зсуває навіть наступних робіт. Ці "
        "величини разом із тривалостями $t_j$ наведено в таблиці {ref}.",
        replace(table, introduces=known),
    )


def _next_start(plan: Plan, event: int) -> float:
    starts, reached = [plan.early[-1]], {event}
    for arrow in sorted(plan.arrows, key=lambda arrow: arrow.start):
        if arrow.start in reached and arrow.job is None:
            reached.add(arrow.end)
        elif arrow.start in reached:
            starts.append(plan.early[arrow.start])
    return min(starts)


def _events(path: Sequence[Arrow]) -> str:
    return "–".join(map(str, [path[0].start, *(arrow.end for arrow in path)]))


def _write_paths(sheet: Sheet, plan: Plan) -> None:
    paths = list(islice(full_paths(plan.arrows), MOST_PATHS + 1))
    if 1 < len(paths) <= MOST_PATHS:
        lengths = sorted(((sum(map(plan.length, p)), _events(p)) for p in paths), reverse=True)
        sheet.table(
            "Усі повні шляхи порівняно в таблиці {ref}; найдовший із них є критичним.",
            "Повні шляхи графіка",
            ("Події шляху", "Тривалість, діб", "Резерв, діб"),
            [(events, days, _tidy(plan.early[-1] - days)) for days, events in lengths],
        )


def _is_critical(plan: Plan, arrow: Arrow) -> bool:
    return plan.slack(arrow) < 10.0 ** (1 - PLACES)


def _critical_path(plan: Plan, jobs: Sequence[Job]) -> tuple[Arrow, ...]:
    """Of equally long paths, the least certain one."""
    best: dict[int, tuple[float, tuple[Arrow, ...]]] = {0: (0.0, ())}
    for arrow in sorted(plan.arrows, key=lambda arrow: arrow.start):
        if arrow.start in best and _is_critical(plan, arrow):
            spread = None if arrow.job is None else _spread(jobs[arrow.job])
            variance, path = best[arrow.start]
            variance += 0 if spread is None else evaluate(spread) ** 2
            if arrow.end not in best or variance > best[arrow.end][0]:
                best[arrow.end] = variance, (*path, arrow)
    return best[len(plan.early) - 1][1]


def _write_figures(sheet: Sheet, plan: Plan) -> None:
    links = [
        Link(a.start, a.end, None if a.job is None else plan.length(a), _is_critical(plan, a))
        for a in plan.arrows
    ]
    if fits_a_page(links):
        legend = "угорі в кружку — номер події, ліворуч — ранній, праворуч — пізній строк; "
        legend += "біля стрілки — тривалість, діб"
        rounded = any(round_half_up(time, 3) != time for time in plan.early + plan.late)
        legend += "; числа округлено" if rounded else ""
        legend += (
            "; штрихова стрілка — фіктивна робота" if any(x.days is None for x in links) else ""
        )
        sheet.show(
            "Сітковий графік показано на рисунку {ref}; критичний шлях виділено товстою лінією.",
            Figure("Сітковий графік", lambda: network_graph(links, plan.early, plan.late), legend),
        )
    sheet.show(
        "На рисунку {ref} роботи розміщено в часі за ранніми строками.",
        Figure("Лінійний графік робіт", partial(bar_chart, links, plan.early, plan.late)),
    )


def _write_risk(sheet: Sheet, jobs: Sequence[Job], duration: Var, deadline: Var | None) -> None:
    if deadline is not None:
        advice = "Потрібно скоротити роботи критичного шляху."
        sheet.check("deadline", duration <= deadline, "Умова дотримання строку робіт", advice)
    squares = [bare(spread, DAY) ** 2 for job in jobs if (spread := _spread(job)) is not None]
    if not squares:
        return
    text = "Середнє квадратичне відхилення тривалості критичного шляху"
    sigma = sheet.step("deviation", "sigma_T", with_unit(sqrt(total(squares)), DAY), DAY, text)
    if deadline is not None:
        score = sheet.step("score", "z", (deadline - duration) / sigma, "", "Нормований запас часу")
        chance = 100 * NormalDist().cdf(score.value)
        sheet.text(
            "За нормальним розподілом імовірність вчасно пройти критичний шлях — {p:value}.",
            p=sheet.computed("probability", "P", chance, "%", "Імовірність дотримання строку"),
        )
