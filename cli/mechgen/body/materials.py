"""What parts are made of."""

from mechgen.values import value_class


@value_class
class Material:
    """`density` is in kg/m³. `coating` is the usual one, as a drawing names it."""

    grade: str
    standard: str
    density: float
    coating: str = ""
    metal: bool = True

    @property
    def designation(self) -> str:
        return f"{self.grade} {self.standard}".strip()


STEEL = Material("Сталь", "", 7850)
STEEL_45 = Material("Сталь 45", "ГОСТ 1050-2013", 7850, "Хім.Окс.прм")
STEEL_40X = Material("Сталь 40Х", "ГОСТ 4543-2016", 7850, "Хім.Окс.прм")
TOOL_STEEL = Material("Сталь У8А", "ГОСТ 1435-99", 7850, "Хім.Окс.прм")
SPRING_STEEL = Material("Сталь 65Г", "ГОСТ 14959-2016", 7850, "Хім.Окс.прм")
BRASS = Material("ЛС59-1", "ГОСТ 15527-2004", 8500)
BRONZE = Material("БрОФ6,5-0,15", "ГОСТ 5017-2006", 8800)
DURALUMIN = Material("Д16", "ГОСТ 4784-2019", 2780, "Ан.Окс.нхр")
BENDING_ALLOY = Material("АМг6", "ГОСТ 4784-2019", 2640, "Ан.Окс.нхр")
BRASS_FOIL = Material("Л63", "ГОСТ 15527-2004", 8440)
SPRING_WIRE = Material("Дріт пружинний", "ГОСТ 9389-75", 7850, "Хім.Окс.прм")
TEXTOLITE = Material("Текстоліт ПТК", "ГОСТ 5-78", 1350, metal=False)
RUBBER = Material("Гума ТМКЩ-С", "ГОСТ 7338-90", 1250, metal=False)
