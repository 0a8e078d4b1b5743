"""Re-adds the formulas of a Markdown note as a reader would: from the printed TeX alone."""

import math
import re

TOLERANCE = 0.005
FUNCTIONS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tg": lambda x: math.tan(math.radians(x)),
    "ctg": lambda x: 1 / math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctg": lambda x: math.degrees(math.atan(x)),
    "sh": math.sinh,
    "ch": math.cosh,
    "th": math.tanh,
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "abs": abs,
    "round": lambda x, decimals=0: math.floor(x * 10**decimals + 0.5) / 10**decimals,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
BRACKETS = {
    "(": (")", float),
    r"\lvert": (r"\rvert", abs),
    r"\lfloor": (r"\rfloor", lambda x: math.floor(round(x, 9))),
    r"\lceil": (r"\rceil", lambda x: math.ceil(round(x, 9))),
}
ANGLE = re.compile(
    r"(\d+)\{\}\^\{\\circ\}(\d\d)\{\}\^\{\\prime\}(?:(\d\d)\{\}\^\{\\prime\\prime\})?"
)
SHARE = re.compile(r"(\\cdot 1000?)~\\text\{(?:\\%|‰)\}")
TOKEN = re.compile(r"\d+(?:\.\d+)?|\\mathrm\{\w+\}|\\[a-z]+|\S")
RESULT = re.compile(
    r"(-?(?:[\d.]+ ?\\cdot )?10\^\{-?\d+\}|-?[\d.]+)(?:~.*|\{\}\^\{\\prime.*|\\text\{°/.*)?"
)


class NotNumbersError(Exception):
    pass


class Keys:
    def __init__(self, text):
        self.tokens = TOKEN.findall(text)

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens and self.tokens[0] in wanted else None

    def until(self, closing):
        values = [self.sum()]
        while self.take(";"):
            values.append(self.sum())
        if not self.take(closing):
            raise NotNumbersError
        return values

    def group(self):
        if not self.take("{"):
            raise NotNumbersError
        return self.until("}")[0]

    def sum(self):
        value = self.term()
        while sign := self.take("+", "-"):
            value += self.term() if sign == "+" else -self.term()
        return value

    def term(self):
        value = self.power()
        while sign := self.take(r"\cdot", r"\times", "/"):
            value = value / self.power() if sign == "/" else value * self.power()
        return value

    def power(self):
        if self.take("-"):
            return -self.power()
        value = self.atom()
        return value ** self.group() if self.take("^") else value

    def atom(self):
        token = self.tokens.pop(0) if self.tokens else ""
        if token[:1].isdigit():
            return float(token)
        if token == r"\pi":
            return math.pi
        if token in BRACKETS:
            closing, function = BRACKETS[token]
            return function(self.until(closing)[0])
        if token == r"\frac":
            return self.group() / self.group()
        if token == r"\sqrt":
            degree = self.until("]")[0] if self.take("[") else 2
            body = self.group()
            return math.cbrt(body) if degree == 3 else math.pow(body, 1 / degree)
        if function := FUNCTIONS.get(token[8:-1]):
            power = self.group() if self.take("^") else 1
            return function(*([self.atom()] if self.take("~") else self.brackets())) ** power
        raise NotNumbersError

    def brackets(self):
        if not self.take("("):
            raise NotNumbersError
        return self.until(")")


def keyed(text):
    keys = Keys(text)
    value = keys.sum()
    if keys.tokens:
        raise NotNumbersError
    return value


def decimal_degrees(angle):
    return f"{int(angle[1]) + int(angle[2]) / 60 + int(angle[3] or 0) / 3600:.6f}"


def as_block(pieces):
    """A formula whose % signs stand outside its dollars, in the form of all the others."""
    tex = re.sub(r"\$ %", r"~\\text{\\%}", pieces[0]).replace("％", r"\%")
    tex = re.sub(r"\$(?:\\displaystyle )?| &emsp;.*", "", tex.replace("\\\n", " \\\\\n"))
    return f"$$\n{tex}\n$$"


def formulas(note):
    """Each formula on one line, without its number and the signs repeated at breaks."""
    note = re.sub(r"^\$\\displaystyle (?:.*\\\n)*.*", as_block, note, flags=re.MULTILINE)
    for block in re.findall(r"^\$\$\n(.*?)\n\$\$$", note, re.DOTALL | re.MULTILINE):
        block = re.sub(r"\\(?:begin|end)\{gathered\}|[.,] \\qquad.*|[.,]\s*$", "", block).strip()
        block = re.sub(r"(\S+) \\\\\n\1", r"\1", block.replace("\n{} ", "\n")).replace("\\\\\n", "")
        block = ANGLE.sub(decimal_degrees, SHARE.sub(r"\1", block)).removesuffix(".")
        for printed, plain in (
            ("{,}", "."),
            (r"{}^{\circ}", ""),
            (r"\left\vert", r"\lvert"),
            (r"\right\vert", r"\rvert"),
            (r"\left", ""),
            (r"\right", ""),
        ):
            block = block.replace(printed, plain)
        yield block.strip()


def re_added(note):
    """(line, value on the calculator, printed result) for every line of numbers.

    A line whose numbers cannot be read has None for its value.
    """
    for formula in formulas(note):
        for side in re.split(r" (?:<|>|\\le|\\ge|\\ne|\\approx) ", formula):
            parts = [part.strip() for part in side.split(" = ")]
            result = RESULT.fullmatch(parts[-1])
            if result and len(parts) > 1:
                try:
                    yield side, keyed(parts[-2]), keyed(result[1])
                except NotNumbersError:
                    # In «a = b = 5» and «a = b + c = 5» the numbers would repeat a neighbour.
                    if len(parts) > 3 and not RESULT.fullmatch(parts[-3]):
                        yield side, None, keyed(result[1])


def wrongly_rounded(note):
    """Lines that end in «≈ result» and do not round to it."""
    for formula in formulas(note):
        for numbers, printed in re.findall(r"= ([^=]+?) \\approx (\d+(?:\.\d+)?)(?:~|$)", formula):
            if not RESULT.fullmatch(numbers):
                decimals = len(printed.partition(".")[2])
                last = (
                    10.0**-decimals if decimals else 10 ** (len(printed) - len(printed.rstrip("0")))
                )
                if abs(keyed(numbers) - float(printed)) > 1.5 * last:
                    yield formula, keyed(numbers)


def wrong_lines(note):
    return [*wrongly_rounded(note)] + [
        (line, value)
        for line, value, printed in re_added(note)
        if value is None
        or not math.isclose(value, printed, rel_tol=TOLERANCE, abs_tol=1e-13 * (not printed))
    ]
