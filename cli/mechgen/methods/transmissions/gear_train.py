"""A spur gear train, checked as it is given or designed from its ratio and its load."""

from mechgen.methods.transmissions.reducer.candidates import TrainProblem
from mechgen.methods.transmissions.reducer.task import Given, refuse_contradictions
from mechgen.methods.transmissions.reducer.write_up import write_train
from mechgen.search import choose
from mechgen.sheet import Range, Sheet, method
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS

__all__ = ["Given", "TrainProblem", "gear_train"]


@method(
    "Розрахунок зубчастого редуктора",
    Given,
    sources=(COURSE_MANUAL, INSTRUMENT_ELEMENTS),
    keywords=("редуктор", "зубчаста передача", "передатне відношення", "мертвий хід"),
    main=("ratio", "output_speed", "input_torque", "output_torque", "efficiency", "module"),
    valid=(
        Range("input_speed", most="100000 об/хв", why="таких швидких передач не будують"),
        Range(
            "face_width",
            least="0,3 мм",
            why="вужчого вінця не нарізати й не встановити в зачеплення",
        ),
    ),
    omits=("нагрівання редуктора",),
)
def gear_train(sheet: Sheet, given: Given) -> None:
    refuse_contradictions(given)
    choice = choose(TrainProblem(given))
    write_train(sheet, given, choice.winner.candidate, choice)
