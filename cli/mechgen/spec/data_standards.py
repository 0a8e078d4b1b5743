"""The standards in which unverified data can be looked up."""

from mechgen.catalog.gear_tolerances import GOST_9178, GOST_21098, GOST_21354
from mechgen.catalog.sizes import GOST_6636
from mechgen.catalog.threads import ISO_965
from mechgen.methods.parts.handbooks import SPRING_WIRE
from mechgen.sources import Source

GOST_520 = Source("Подшипники качения. Общие технические условия", designation="ГОСТ 520-2011")
GOST_9484 = Source(
    "Основные нормы взаимозаменяемости. Резьба трапецеидальная. Профили", designation="ГОСТ 9484-81"
)
# By how an item begins.
_STANDARDS = {
    "границя міцності пружинного дроту": SPRING_WIRE,
    "допуски дрібномодульних": GOST_9178,
    "відхилення товщини зубців": GOST_9178,
    "коефіцієнти фазової компенсації": GOST_21098,
    "допуск різьби гайки": ISO_965,
    "зазор по вершинах трапецеїдальної": GOST_9484,
    "значення ряду Ra": GOST_6636,
    "формули стандарту для границь": GOST_21354,
    "границі витривалості": GOST_21354,
    "відхилення ширини підшипників": GOST_520,
}


def standard_of(item: str) -> Source | None:
    return next((source for start, source in _STANDARDS.items() if item.startswith(start)), None)
