"""The construction in words, with its section and the order of assembly."""

from collections.abc import Callable, Sequence

from mechgen.body.assembly import Body
from mechgen.body.reducer.build import Built, Reducer
from mechgen.body.specification import positions
from mechgen.drafting.note import section_figure
from mechgen.sheet import Sheet
from mechgen.units import format_number, roman
from mechgen.values import value_class

TITLE = "Конструкція і порядок складання"
_CLOSED = "корпус", "скріплюють корпус"


class Positions:
    """The numbers in the specification of pieces, by their keys: «(поз. 3, 5)»."""

    def __init__(self, body: Body) -> None:
        self._rows = {piece.key: row for row in positions(body) for piece in row.pieces}
        self.cited: set[int] = set()

    def __call__(self, *keys: str) -> str:
        numbers = sorted({self._rows[key].position for key in keys if key in self._rows})
        self.cited.update(numbers)
        return f"(поз.\u00a0{', '.join(map(str, numbers))})"

    def has(self, key: str) -> bool:
        return key in self._rows

    def name(self, key: str) -> str:
        return self._rows[key].name

    def ending(self, *suffixes: str) -> str:
        return self(*(key for key in self._rows if key.rstrip("12").endswith(suffixes)))


@value_class
class Wording:
    """A mechanism's own parts in words: paragraphs, and its steps of assembly («ставлять …»)
    before the plates are joined, after that, and before all else."""

    paragraphs: Sequence[str] = ()
    before_closing: Sequence[str] = ()
    last_steps: Sequence[str] = ()
    first_steps: Sequence[str] = ()


def describe(sheet: Sheet, built: Built, body: Body, own: Callable[[Positions], Wording]) -> None:
    reducer, at = built.reducer, Positions(body)
    wording = own(at)
    paragraphs = _housing(built, at), _shafts(reducer, at), *wording.paragraphs
    sheet.show("Конструкцію показано на рисунку {ref}.", section_figure(body, at.cited))
    for paragraph in paragraphs:
        sheet.text("{words}", words=paragraph)
    sheet.text(
        "Для кріплення на об’єкті передбачено {holes}. Розміри деталей, яких не визначає "
        "розрахунок, прийнято конструктивно.",
        holes=built.mounting,
    )
    sheet.text("Виріб складають у такому порядку:")
    sheet.items(_steps(reducer, wording))


def _listed(numbers: Sequence[int]) -> str:
    names = [roman(number) for number in numbers]
    return " і ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _of_shafts(numbers: Sequence[int]) -> str:
    return f"{'валів' if len(numbers) > 1 else 'вала'} {_listed(numbers)}"


def _plate_names(at: Positions) -> str:
    """«задня (поз. 2) і передня (поз. 3)», from the rear."""
    keys = filter(at.has, ("plate3", "plate1", "plate2"))
    *first, last = (f"{at.name(key).removeprefix('Плата ')} {at(key)}" for key in keys)
    return f"{', '.join(first)} і {last}"


def _housing(built: Built, at: Positions) -> str:
    reducer = built.reducer
    thick, pillars = format_number(reducer.claims.thickness), at("pillar1")
    if reducer.frame.bracket:
        words = (
            f"Основа виробу — одна плата {at('plate2')} завтовшки {thick} мм. На трьох стояках "
            f"{pillars} до неї прикріплено кронштейн двигуна {at('plate1')}."
        )
    else:
        plates = "три плати" if reducer.bay else "дві плати"
        count = "трьох" if len(reducer.frame.pillars) == 3 else "чотирьох"
        whole = "Раму редуктора" if "partition" in reducer.shop.plates else "Корпус"
        words = (
            f"{whole} утворюють {plates} завтовшки {thick} мм на {count} стояках {pillars}: "
            f"{_plate_names(at)}. Цапфи стояків входять у точні отвори плат, тому опори "
            "лишаються співвісними й після розбирання."
        )
    if reducer.task.round:
        words += f" Плати круглі; їх закриває кожух {at('casing')}."
    elif at.has("hood"):
        wires = "; проводи виводять крізь отвір у задній платі" if reducer.bay else ""
        words += f" Згори й з боків механізм закриває кожух {at('hood')}{wires}."
    else:
        words += " Власного кожуха механізм не має: його ставлять у корпус приладу."
    if motor := reducer.task.motor:
        held = "укручено в нарізний отвір"
        if motor.holes:
            held = f"центровано буртиком в отворі й закріплено гвинтами {at('motor.screw1')}"
        words += f" Електродвигун {at('motor')} {held}."
        if motor.setback:
            words += (
                f" Він стоїть на окремому фланці {at('flange')} за задньою платою, бо інакше його "
                "гвинти не лишили б місця для опор валів."
            )
        if motor.recess(reducer.claims.thickness):
            words += " Його заглиблено в плату, бо інакше вал двигуна не дістав би до шестерні."
    return words + _regulator(reducer, at)


def _regulator(reducer: Reducer, at: Positions) -> str:
    if not reducer.task.regulated:
        return ""
    apart = "ставлять окремо; на креслениках і в масі його не враховано."
    sensor = f"Датчик швидкості {apart}"
    if shaft := reducer.speed_shaft:
        sensor = (
            f"Швидкість вимірює датчик {at('speed.sensor')}, крізь щілину якого проходить диск "
            f"із прорізами {at('speed.disc')} на валу {roman(shaft)}."
        )
        before = (gear for n in range(1, shaft + 1) for gear, _ in reducer.gears_on(n))
        if any(gear.seating == "clutch" for gear in before):
            sensor += (
                " Диск стоїть за муфтою, тому в разі заклинювання імпульси зникають; за цією "
                "ознакою двигун треба вимкнути."
            )
    if at.has("regulator"):
        return f" {sensor} Регулятор швидкості {at('regulator')} закріплено на платі."
    return f" {sensor} Для регулятора на платах немає місця, тому його {apart}"


def _shafts(reducer: Reducer, at: Positions) -> str:
    supports, gears = reducer.claims.supports, reducer.claims.gears

    def of_kind(kind: str) -> list[int]:
        return [number for number, support in supports.items() if support.kind == kind]

    def seated(seating: str) -> list[str]:
        return [gear.key for gear in gears if gear.seating == seating]

    shafts = at(*(f"shaft{number}" for number in supports))
    turn = "Вали {} обертаються" if len(supports) > 1 else "Вал {} обертається"
    kinds = []
    if any(support.bearing for support in supports.values()):
        own = at(*(f"shaft{number}.bearing{k}" for number in supports for k in (1, 2)))
        kinds.append(f"в кулькових підшипниках {own}")
    if not all(support.bearing for support in supports.values()):
        kinds.append(f"у бронзових втулках {at.ending('bush', 'sleeve')}")
    sentences = [f"{turn.format(shafts)} {' та '.join(kinds)}."]
    if numbers := of_kind("cup"):
        sentences.append(
            f"Підшипники {_of_shafts(numbers)} не вміщуються в товщині плати, тому стоять у "
            f"запресованих стаканах {at.ending('cup')}."
        )
    if numbers := of_kind("sleeve"):
        crowded = reducer.task.plates == 2 and numbers == [2]
        both = "Біля двигуна немає місця для опори, тому обидві" if crowded else "Обидві"
        whose = _of_shafts(numbers)
        if numbers[1:]:
            whose = "кожного вала" if len(numbers) == len(supports) else f"кожного з {whose}"
        sentences.append(
            f"{both} опори {whose} зібрано в запресованій у плату втулці "
            f"{at.ending('sleeve')}, а колеса розміщено консольно."
        )
    sentences.append(f"Осьовий зазор установлюють прокладками {at.ending('shims')}.")
    if cut := [gear for gear in gears if gear.seating == "cut"]:
        numbers = sorted({gear.shaft for gear in cut})
        what = "Шестерні" if cut[1:] else "Колесо" if cut[0].driven else "Шестерню"
        if cut[1:] and any(gear.driven for gear in cut):
            what = "Зубчасті вінці"
        where = "них" if numbers[1:] else "ньому"
        sentences.append(f"{what} {_of_shafts(numbers)} нарізано безпосередньо на {where}.")
    if keys := seated("pinned"):
        what, by = ("Зубчасті колеса", "штифтами") if len(keys) > 1 else ("Колесо", "штифтом")
        sentences.append(f"{what} {at(*keys)} закріплено {by}.")
    if "HRC" in reducer.task.hardness:
        sentences.append(
            "Гартують лише зубці: маточини й вали мають лишитися м’якими, бо отвори під штифти "
            "в них свердлять під час складання."
        )
    if keys := seated("clutch"):
        sentences.append(
            f"Колесо {at(*keys)} сидить на валу вільно й передає момент тертям: деталі муфти "
            f"стискає пружина {at('clutch.spring')}, силу якої регулюють гайкою."
        )
    if keys := seated("motor"):
        sentences.append(f"Шестерню {at(*keys)} приклеєно до вала двигуна.")
    return " ".join(sentences)


def _steps(reducer: Reducer, own: Wording) -> list[str]:
    kinds = {support.kind for support in reducer.claims.supports.values()}
    seatings = {gear.seating for gear in reducer.claims.gears}
    first = (
        "кронштейні"
        if reducer.frame.bracket
        else "середній платі"
        if reducer.bay
        else "задній платі"
    )
    if "flange" in reducer.shop.plates:
        first = "фланці"
    joints, several = len(reducer.shop.joints), len(reducer.claims.supports) > 1
    shafts, plays = ("вали", "осьові зазори й") if several else ("вал", "осьовий зазор і")
    sleeves = sum(support.kind == "sleeve" for support in reducer.claims.supports.values())
    bushes = "втулку" if sleeves == 1 and "bush" not in kinds else "втулки"
    into, joined = ("плату", "ставлять кронштейн") if reducer.frame.bracket else _CLOSED
    steps = {
        f"запресовують у {into} {bushes} й стакани": "cup" in kinds and kinds & {"bush", "sleeve"},
        f"запресовують у {into} стакани": "cup" in kinds and not kinds & {"bush", "sleeve"},
        f"запресовують у {into} {bushes}": "cup" not in kinds and kinds & {"bush", "sleeve"},
        **dict.fromkeys(own.first_steps, True),
        "надівають маточини на вали, обробляють отвори в зборі та ставлять штифти": joints > 1,
        "надівають маточину на вал, обробляють отвір у зборі та ставлять штифт": joints == 1,
        "складають муфту й регулюють її момент": "clutch" in seatings,
        f"закріплюють двигун на {first} та приклеюють шестерню до його вала": reducer.task.motor,
        **dict.fromkeys(own.before_closing, True),
        f"ставлять стояки й {shafts} з опорами, вводячи колеса в зачеплення": True,
        f"{joined}, вимірюють {plays} добирають прокладки": True,
        "штифтують диск датчика швидкості й ставлять датчик": reducer.speed_shaft,
        **dict.fromkeys(own.last_steps, True),
        "змащують опори й зубці, перевіряють плавність ходу та стопорять гвинти": True,
        "надівають кожух": reducer.task.round or reducer.task.plates == 2,
    }
    return [step for step, needed in steps.items() if needed]
