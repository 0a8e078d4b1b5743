"""A size as a drawing writes it: ⌀4H7(+0,012), 0,5×45°, 57*."""

from functools import cached_property

from mechgen.drafting.lettering import figure
from mechgen.values import value_class


@value_class
class Size:
    """Millimetres. `text` stands for the number where it has a name of its own, as a thread has.

    `fit` is a tolerance class or a pair of them; `upper` and `lower` are the limit deviations.
    `under` is written below the line: «2 фаски».
    """

    value: float
    before: str = ""
    fit: str = ""
    upper: float = 0
    lower: float = 0
    after: str = ""
    text: str = ""
    under: str = ""

    @property
    def _symmetric(self) -> bool:
        return self.upper > 0 and abs(self.upper + self.lower) < 1e-9

    @cached_property
    def stacked(self) -> tuple[str, str] | None:
        """The deviations that are written one above the other; a zero one is left out."""
        if self._symmetric or not (self.upper or self.lower):
            return None
        places = max(len(figure(n, 4).partition(",")[2]) for n in (self.upper, self.lower))

        def written(deviation: float) -> str:
            signed = f"{deviation:+.{places}f}".replace(".", ",").replace("-", "−")
            return signed if deviation else ""

        return written(self.upper), written(self.lower)

    @cached_property
    def head(self) -> str:
        """All that precedes the stacked deviations."""
        head = self.before + (self.text or figure(self.value, 3)) + self.fit
        if self.fit and (self.upper or self.lower):
            head += "("
        return f"{head}±{figure(self.upper, 4)}" if self._symmetric else head

    @cached_property
    def tail(self) -> str:
        return f"){self.after}" if self.fit and (self.upper or self.lower) else self.after

    def __str__(self) -> str:
        return self.head + "/".join(filter(None, self.stacked or ())) + self.tail


def reference(value: float, before: str = "") -> Size:
    """A size that is not made from this drawing."""
    return Size(round(value, 2), before, after="*")
