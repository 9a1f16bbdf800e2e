"""Sharing a long job with one worker process. The caller never waits for it, so its failure costs only time."""

import contextlib
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")


def worked_ahead(function: Callable[[Item], Result], items: Sequence[Item]) -> Generator[Result | None, None, None]:
    """For each item in turn, its result if the worker has it by then, or else None: the caller then does it.

    The worker starts from the last item, so the two meet in the middle. An item that raises is left to the caller.
    """
    finished: list[bytes] = []
    with contextlib.ExitStack() as worker:
        if len(items) > 1 and (os.cpu_count() or 1) > 1:
            with contextlib.suppress(OSError):
                _start(function, items[:0:-1], finished, worker)
        for from_end in reversed(range(len(items))):
            if from_end < len(finished):
                worker.close()
                data, finished[from_end] = finished[from_end], b""
                yield pickle.loads(data)  # from our own child, over a private pipe
            else:
                yield None


def _start(
    function: Callable[[Item], object], items: Sequence[Item], finished: list[bytes], stack: contextlib.ExitStack
) -> None:
    # Spawning is all that Windows has, and is safe where there are threads. A Pool can hang when it is stopped early.
    context = multiprocessing.get_context("spawn")
    (their_items, to_worker), (from_worker, their_results) = context.Pipe(duplex=False), context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(their_items, their_results), daemon=True)
    stack.enter_context(to_worker)
    stack.enter_context(from_worker)
    with their_items, their_results:
        process.start()

    def send() -> None:
        with contextlib.suppress(OSError):
            for message in (function, *items):
                to_worker.send(message)

    def receive() -> None:
        with contextlib.suppress(OSError, EOFError):
            while True:
                finished.append(from_worker.recv_bytes())

    for thread in (threading.Thread(target=send, daemon=True), threading.Thread(target=receive, daemon=True)):
        thread.start()
        stack.callback(thread.join)
    stack.callback(process.join)
    stack.callback(process.kill)


def _work(items: Any, results: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(50_000, 20, 100)
    with contextlib.suppress(OSError, EOFError):
        function = items.recv()
        while True:
            item = items.recv()
            try:
                result = pickle.dumps(function(item), pickle.HIGHEST_PROTOCOL)
            except Exception:
                result = pickle.dumps(None)
            results.send_bytes(result)
