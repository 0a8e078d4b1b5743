"""Doing one job for many items, in several processes."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import Any, TypeVar

from mechgen.processes import worker_pool

Item = TypeVar("Item")
Result = TypeVar("Result")
_worker_job: list[Callable[[Any], Any]] = []


class WorkerLostError(Exception):
    """A worker process was killed, or could not be started."""


def in_workers(job: Callable[[Item], Result], items: Sequence[Item], jobs: int) -> Iterator[Result]:
    """The results as they come."""
    if min(jobs, len(items)) <= 1:
        yield from map(job, items)
        return
    pool = worker_pool(min(jobs, len(items)), partial(_keep, job))
    try:
        yield from (done.result() for done in as_completed(pool.submit(_work, i) for i in items))
    except (BrokenProcessPool, MemoryError, BlockingIOError):
        raise WorkerLostError from None
    finally:
        pool.shutdown(cancel_futures=True)


def _keep(job: Callable[[Any], Any]) -> None:
    _worker_job.append(job)


def _work(item: Any) -> Any:
    return _worker_job[0](item)
