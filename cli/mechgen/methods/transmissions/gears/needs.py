"""What asks for larger wheels than their strength does."""

from mechgen.values import value_class


@value_class
class Need:
    """A pair's least module in millimetres, for a reason that follows «бо».

    The pair is counted from the last, which is 0, in a train of so many `pairs`. Where two parts
    must stand side by side, `distance` is the least between their shafts. If it is known only
    that some module was too small, that is the one `tried`.
    """

    from_last: int
    pairs: int
    module: float
    why: str
    distance: float = 0
    tried: float = 0


@value_class
class Reasons:
    """Why a train is as large as it is. `peak` is a jam's torque on its last shaft, in Н·мм."""

    peak: float = 0
    for_accuracy: bool = False
    needs: tuple[Need, ...] = ()
