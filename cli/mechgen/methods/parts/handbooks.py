"""Handbooks that the methods for machine parts follow."""

from mechgen.sources import Source

MACHINE_PARTS = Source(
    title="Основи конструювання та розрахунок деталей машин",
    authors=("Павлище В. Т.",),
    city="Київ",
    publisher="Вища школа",
    year="1993",
)
SPRING_WIRE = Source(
    "Проволока стальная углеродистая пружинная. Технические условия", designation="ГОСТ 9389-75"
)
INSTRUMENT_PARTS = Source(
    text="Деталі і механізми приладів : довідник / Б. М. Уваров та ін. Київ : Техніка, 1987. 343 с."
)
