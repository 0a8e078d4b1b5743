"""Why nothing meets a task, and the nearest requirements that something does meet."""

import math
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

from mechgen.content.text import lowered
from mechgen.formula import Var, ancestors, evaluate, variables
from mechgen.search.easing import Easing, Offer
from mechgen.search.probing import Prober
from mechgen.search.problem import Candidate, DesignProblem, Fault, Task, Trial, Way
from mechgen.search.trying import trials_of
from mechgen.sheet import BadValueError, NoDesignError

MOST_OFFERS, MOST_DEFAULTS = 2, 3
# A default is named if a change in it moves the failed check by this share of that change.
TELLING = 0.1


def refusal(
    problem: DesignProblem[Task, Candidate], closest: Trial[Candidate] | None, fault: Fault
) -> NoDesignError:
    where = f"у найближчому варіанті, {problem.describe(closest.candidate)}, " if closest else ""
    sentences = [f"{problem.subject} не спроєктовано: {where}{fault.words}."]
    prober = Prober()
    offers = list(_offers(problem, fault, prober))
    unpinned = _without_a_pin(problem, prober, needed=not offers)
    if not (offers or unpinned):
        offers = list(_blind_offer(problem, fault, prober))
    sentences += [_offered(problem, *one, first=not k) for k, one in enumerate(offers)]
    if unpinned:
        sentences.append(unpinned)
    if len(sentences) == 1:
        names = ", ".join(dict.fromkeys(way.name for way in _ways(problem)))
        sentences.append(
            f"Зміною лише однієї з вимог {names} розв’язку не знайдено: перевірте одиниці, "
            "послабте кілька з них або приберіть задані рішення."
        )
    if defaults := _telling_defaults(problem, fault):
        sentences.append(f"Результат обмежують і типові значення, які можна змінити: {defaults}.")
    if closest:
        sentences.append(problem.hint(closest))
    return NoDesignError(" ".join(filter(None, sentences)))


def is_solved_without(problem: DesignProblem[Task, Candidate], names: Sequence[str]) -> bool:
    """Whether there is a sound design with these inputs left out."""
    freed = _without(problem, names)
    try:
        return freed is not None and any(trial.fault is None for trial in trials_of(freed))
    except (NoDesignError, BadValueError):
        return False


def _without(
    problem: DesignProblem[Task, Candidate], names: Sequence[str]
) -> DesignProblem[Task, Candidate] | None:
    """None if the user typed none of these."""
    given = copy(problem.given)
    dropped = {name for name in given.typed & set(names) if given.fields[name].default is None}
    for name in dropped:
        setattr(given, name, None)
    given.typed -= dropped
    return replace(problem, given=given) if dropped else None


def _without_a_pin(problem: DesignProblem[Task, Candidate], prober: Prober, *, needed: bool) -> str:
    """The user's own pins are always tried; the task's terms, if there is effort to spare."""
    for name in (*problem.pins, *problem.terms):
        if name in problem.terms and prober.tired and not needed:
            break
        freed = _without(problem, [name])
        if freed and (design := prober.search(freed).sound) is not None:
            return f"Без ключа {name} завдання має розв’язок {freed.describe(design)}."
    return ""


def _ways(problem: DesignProblem[Task, Candidate]) -> list[Way]:
    return [way for way in problem.ways if getattr(problem.given, way.name) is not None]


def _offers(
    problem: DesignProblem[Task, Candidate], fault: Fault, prober: Prober
) -> Iterator[tuple[Way, Offer]]:
    """By the requirements that are known to cure this fault."""
    offered: set[str] = set()
    for way in _ways(problem):
        if len(offered) == MOST_OFFERS or (offered and prober.tired):
            return
        apt = fault.name in way.cures and way.name not in offered
        if apt and (offer := Easing(problem, way, prober).offer(fault)):
            offered.add(way.name)
            yield way, offer


def _blind_offer(
    problem: DesignProblem[Task, Candidate], fault: Fault, prober: Prober
) -> Iterator[tuple[Way, Offer]]:
    """By the first of the other requirements that helps."""
    for way in _ways(problem):
        if fault.name not in way.cures and (offer := Easing(problem, way, prober).offer(fault)):
            yield way, offer
            return


def _offered(
    problem: DesignProblem[Task, Candidate], way: Way, offer: Offer, *, first: bool
) -> str:
    """An offer is called the best only if it is."""
    asked: Var = getattr(problem.given, way.name)
    demand = f"вимогу {way.name} = {asked.format()} ({lowered(asked.text)})"
    if not first:
        return f"Інший шлях — змінити {demand} на {offer.value.format()}."
    start = f"Не можна виконати {demand}; за решти вимог"
    if offer.beyond is None:
        return f"{start} {way.words} {offer.value.format()}."
    return (
        f"{start} досяжно {offer.value.format()}. "
        f"Межа лежить між цим значенням і {offer.beyond.format()}; точніше її не шукали."
    )


def _telling_defaults(problem: DesignProblem[Task, Candidate], fault: Fault) -> str:
    """The defaults that the failed check depends on the most."""
    if fault.condition is None:
        return ""
    sides = fault.condition.sides[-2:]
    steps = list(dict.fromkeys(a for side in sides for v in variables(side) for a in ancestors(v)))

    def balance(changed: dict[Var, float]) -> float:
        for step in steps:
            if step.formula is not None and step not in changed:
                changed[step] = evaluate(step.formula, changed)
        return evaluate(sides[0], changed) / (evaluate(sides[1], changed) or math.inf)

    nudge, before = 0.01, balance({})
    weights = {
        f"{name} = {var.format()}": abs(balance({var: var.value * (1 - nudge)}) / before - 1)
        for name, var in problem.given.values().items()
        if isinstance(var, Var) and var.assumed and var in steps and before
    }
    telling = [name for name, weight in weights.items() if weight >= TELLING * nudge]
    return "; ".join(sorted(telling, key=lambda name: -weights[name])[:MOST_DEFAULTS])
