"""Where the sheets of drawings are made: in a second process, if there is a core for it.

That process loads NumPy, shapely and the drafting code while the first one calculates, and draws
while the first one sets the note.
"""

import os
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module

from mechgen import cache
from mechgen.processes import Starter, in_pool, in_this_process, worker_pool

SHEET_FORMATS = ("drawings", "dxf")


@contextmanager
def drafter_for(formats: Collection[str]) -> Iterator[Starter]:
    drafter: Starter = in_this_process
    with ExitStack() as running:
        if (os.cpu_count() or 1) > 1 and set(formats) & set(SHEET_FORMATS):
            with suppress(OSError, NotImplementedError):  # the system gives no second process
                pool = running.enter_context(worker_pool(1, cache.program_digest))
                pool.submit(_load_libraries, formats)
                drafter = partial(in_pool, pool)
        yield drafter


def _load_libraries(formats: Collection[str]) -> None:
    import_module("mechgen.drafting.sheets")
    import_module("mechgen.render.drawings")
    import_module("mechgen.render.dxf" if "dxf" in formats else "mechgen.render.drawings_pdf")
