"""A published work that a note may cite, and those that several methods share."""

from mechgen.values import value_class


@value_class
class Source:
    """Only what is known is filled in. `text` is a ready entry, printed as it is."""

    title: str = ""
    authors: tuple[str, ...] = ()
    kind: str = ""
    designation: str = ""
    editor: str = ""
    journal: str = ""
    issue: str = ""
    city: str = ""
    publisher: str = ""
    year: str = ""
    pages: str = ""
    url: str = ""
    accessed: str = ""
    text: str = ""
    compilers: tuple[str, ...] = ()


COURSE_MANUAL = Source(
    title="Конструювання елементів приладів автоматизованих систем. Курсове проектування",
    compilers=("Богдан Г. А.", "Мироненко П. С.", "Мураховський С. А.", "Заморський О. В."),
    kind="навч. посіб.",
    city="Київ",
    publisher="КПІ ім. Ігоря Сікорського",
    year="2022",
)
INSTRUMENT_ELEMENTS = Source(
    title="Элементы приборных устройств. Курсовое проектирование",
    kind="у 2 ч.",
    editor="Тищенко О. Ф.",
    city="Москва",
    publisher="Высшая школа",
    year="1978",
    pages="Ч. 1. 328 с.; Ч. 2. 232",
)
MAXON_MOTORS = Source(
    title="maxon DCX",
    kind="каталог двигунів на 2020/21 р.",
    city="Sachseln",
    publisher="maxon",
    year="2020",
)
FAULHABER_MOTORS = Source(
    title="DC-Micromotors",
    kind="технічні дані двигунів",
    city="Schönaich",
    publisher="Faulhaber",
    year="2023",
)
OMRON_SWITCHES = Source(
    title="Omron SS. Subminiature Basic Switch",
    kind="технічні дані мікроперемикачів",
    city="Kyoto",
    publisher="Omron",
)
