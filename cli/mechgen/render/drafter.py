"""Where the sheets of drawings are made: in a second process, if there is a core for it.

That process loads NumPy, shapely and the drafting code while the first one calculates, and draws
while the first one sets the note.
"""

import os
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module
from typing import TypeAlias

from mechgen import cache

SHEET_FORMATS = ("drawings", "dxf")
# Makes files, and returns them by name.
Job: TypeAlias = Callable[[], dict[str, bytes]]
# Starts a job, and returns one that waits for its files.
Drafter: TypeAlias = Callable[[Job], Job]


def in_this_process(job: Job) -> Job:
    """The job is done when its files are asked for."""
    return job


@contextmanager
def drafter_for(formats: Collection[str]) -> Iterator[Drafter]:
    cores = os.cpu_count() or 1
    if cores == 1 or not set(formats) & set(SHEET_FORMATS):
        yield in_this_process
        return
    from mechgen.processes import worker_pool

    drafter: Drafter = in_this_process
    with ExitStack() as running:
        with suppress(OSError, NotImplementedError):  # the system gives no second process
            pool = running.enter_context(worker_pool(1, cache.program_digest))
            pool.submit(_load_libraries, formats)
            os.environ.setdefault("RAYON_NUM_THREADS", str(cores - 1))  # Typst leaves it a core
            drafter = partial(_in_pool, pool)
        yield drafter


def _load_libraries(formats: Collection[str]) -> None:
    import_module("mechgen.drafting.sheets")
    import_module("mechgen.render.drawings")
    import_module("mechgen.render.dxf" if "dxf" in formats else "mechgen.render.drawings_pdf")


def _in_pool(pool: Executor, job: Job) -> Job:
    """If the worker has been killed, or the job cannot be sent to it, the job is done here."""
    try:
        started = pool.submit(job)
    except BrokenExecutor:
        return job
    return lambda: job() if started.exception() else started.result()
