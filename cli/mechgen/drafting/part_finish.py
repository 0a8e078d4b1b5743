"""What is too small to draw on a part, and so is said in its technical requirements."""

from collections.abc import Iterator

from mechgen.body.mass import holds
from mechgen.body.parts import Part, Thread

# Millimetres beyond a thread's end, or over its crests, at which metal is looked for.
_BEYOND = 0.01
# Millimetres: a shorter bore would lose too much of itself to chamfers.
_LEAST_CHAMFERED = 2


def small_features(part: Part) -> Iterator[str]:
    """A spring or a shim has no length of its own to machine."""
    is_stock = all(size.reference for size in part.sizes if size.kind == "length")
    if is_stock or not (part.material and part.material.metal):
        return
    corners = "; внутрішні радіуси — до 0,1 мм" if _has_shoulder(part) else ""
    yield f"Гострі кромки притупити фаскою до 0,1 мм{corners}."
    if _has_seat_in_bore(part):
        yield "Фаски на вході в посадковий отвір — 0,2×45°."
    bought = {size.value for size in part.sizes if size.kind == "thread" and size.reference}
    threads = [thread for thread in part.threads if thread.diameter not in bought]
    if threads:
        yield "Невказані фаски на заході різьби — 45°, на висоту її профілю."
    if not any(line.startswith("Недоріз") for line in part.requirements):
        yield from filter(None, (_run_out(thread, part) for thread in threads))


def _has_shoulder(part: Part) -> bool:
    """Whether a bearing or a hub comes to rest in a corner of it."""
    if any(hole.fit and hole.counterbore for hole in part.holes):
        return True
    rounds = [size for size in part.sizes if size.kind == "diameter" and size.along == "x"]
    fitted = sum(bool(size.fit) for size in rounds) - len(part.toothings)
    if part.look == "solid":
        return len(rounds) > 1 and fitted > 0
    # A plain bush has two diameters, and a wheel's only fit is its bore.
    return len(rounds) > 2 and fitted > 1


def _has_seat_in_bore(part: Part) -> bool:
    """Whether its datum is a bore, whose edge must clear the radius at a shaft's shoulder."""
    inward = (datum.surface.point[0] * datum.surface.normal[0] < 0 for datum in part.datums)
    longest = max((size.value for size in part.sizes if size.kind == "length"), default=0)
    return any(inward) and not part.threads and longest >= _LEAST_CHAMFERED


def _run_out(thread: Thread, part: Part) -> str:
    """Nothing, where the tool leaves the thread at both of its ends."""

    def goes_on(radius: float) -> bool:
        # Flats and keyways face +x.
        ends = (thread.start - _BEYOND, thread.end + _BEYOND)
        return any(
            any(holds(add, point) for add in part.shape.adds)
            and not any(holds(cut, point) for cut in part.shape.cuts)
            for point in (thread.place.point((-radius, 0, z)) for z in ends)
        )

    if thread.internal:
        return "Недоріз різьби в глухих отворах — не більше двох кроків." if goes_on(0) else ""
    if goes_on(thread.diameter / 2 + _BEYOND):
        return "Недоріз зовнішньої різьби — не більше двох кроків."
    if not goes_on(thread.minor_diameter / 2 + _BEYOND):
        return ""
    is_by_seat = any(size.fit and size.value == thread.diameter for size in part.sizes)
    where = "у межах її довжини" if is_by_seat else "поза її довжиною"
    return f"Збіг різьби — {where}, не більше двох кроків."
