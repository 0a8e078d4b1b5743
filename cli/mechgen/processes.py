"""Worker processes that end with the command that started them."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor


def worker_pool(count: int, prepare: Callable[[], object]) -> ProcessPoolExecutor:
    """Each worker calls `prepare` once, before its first job."""
    # A fork of a process where Typst has run would wait for threads that it no longer has.
    context = multiprocessing.get_context("spawn" if "typst" in sys.modules else None)
    return ProcessPoolExecutor(count, context, _start_worker, (prepare,))


def _start_worker(prepare: Callable[[], object]) -> None:
    """A worker finishes its job on Ctrl+C, and does not outlive a killed parent."""
    # The other cores are busy too, so neither Typst nor NumPy needs threads of its own.
    os.environ.update(RAYON_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    prepare()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
