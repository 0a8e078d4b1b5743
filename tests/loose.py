"""The pieces of a body that nothing holds."""

from mechgen.body.cells import cells_of
from mechgen.body.clash import _meet, _near

# Pieces this far apart still touch.
TOUCH = -0.06


def loose_pieces(body):
    """Those that no chain of touching pieces joins to the first one."""
    placed = [cells_of(piece) for piece in body.pieces]
    touching = {number: [] for number in range(len(placed))}
    for i, k in _near(placed, TOUCH):
        if _meet(placed[i], placed[k], TOUCH):
            touching[i].append(k)
            touching[k].append(i)
    held, fresh = {0}, [0]
    while fresh:
        fresh = list({k for i in fresh for k in touching[i]} - held)
        held.update(fresh)
    return [piece for number, piece in enumerate(body.pieces) if number not in held]
