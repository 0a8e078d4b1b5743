"""Work in other processes, which end with the command that started them.

`multiprocessing` is imported only when one is started.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Protocol, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from multiprocessing.connection import Connection

Result = TypeVar("Result")


class Starter(Protocol):
    """Starts a job, and returns a function that waits for its result.

    A job that fails in another process is done again in this one, which then gets its error.
    """

    def __call__(self, job: Callable[[], Result], /) -> Callable[[], Result]: ...


def in_this_process(job: Callable[[], Result]) -> Callable[[], Result]:
    """The job is done when its result is asked for."""
    return job


def in_pool(pool: Executor, job: Callable[[], Result]) -> Callable[[], Result]:
    try:
        started = pool.submit(job)
    except RuntimeError:  # its worker has been killed
        return job
    return lambda: job() if started.exception() else started.result()


def in_fork(job: Callable[[], Result]) -> Callable[[], Result]:
    """In a copy of this process, which has all that the job needs loaded."""
    if not _can_fork():
        return job
    import multiprocessing

    context = multiprocessing.get_context("fork")
    inlet, outlet = context.Pipe(duplex=False)
    with outlet, suppress(OSError):
        context.Process(target=_send_result, args=(job, inlet, outlet), daemon=True).start()

    def result() -> Result:
        with inlet, suppress(EOFError, OSError):
            sent: Result = inlet.recv()
            return sent
        return job()

    return result


def _send_result(job: Callable[[], object], inlet: Connection, outlet: Connection) -> None:
    inlet.close()  # or it would wait for ever to send, once its parent has gone
    with suppress(Exception):
        outlet.send(job())


def _can_fork() -> bool:
    """A fork of a process where Typst has run would wait for threads that it no longer has."""
    return sys.platform == "linux" and "typst" not in sys.modules


def worker_pool(count: int, prepare: Callable[[], object]) -> Executor:
    """Each worker calls `prepare` once, before its first job."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    context = multiprocessing.get_context("fork" if _can_fork() else "spawn")
    return ProcessPoolExecutor(count, context, _start_worker, (prepare,))


def _start_worker(prepare: Callable[[], object]) -> None:
    """A worker finishes its job on Ctrl+C, and does not outlive a killed parent."""
    import signal
    import threading

    # The other cores are busy too, so neither Typst nor NumPy needs threads of its own.
    os.environ.update(RAYON_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    prepare()


def _exit_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
