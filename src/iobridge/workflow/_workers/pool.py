"""The worker processes, as the main process sees them. They are started afresh, never forked."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from iobridge.workflow._workers.protocol import Preload, Task

# A library reads these when it is imported, so a worker keeps its number of threads for life.
_THREAD_VARIABLES = [
    *(f"{library}_NUM_THREADS" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")),
    "VECLIB_MAXIMUM_THREADS",
]
DIED = "Its process ended without a message. Did memory run out?"


class Worker:
    def __init__(self, threads: int) -> None:
        self.scripts: set[str] = set()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | dict.fromkeys(_THREAD_VARIABLES, str(threads)),
        )

    def preload(self, scripts: Iterable[str]) -> None:
        if new := [script for script in scripts if script not in self.scripts]:
            self.scripts.update(new)
            with suppress(OSError):
                self._send(Preload(new))

    def run(self, task: Task) -> str:
        """What stopped the task, or nothing."""
        assert self.process.stdout
        self.scripts.add(task.script)
        try:
            self._send(task)
            return pickle.load(self.process.stdout)
        except (EOFError, OSError, ValueError):
            return DIED

    def end(self) -> None:
        self.process.kill()
        with suppress(OSError), self.process:
            pass

    def _send(self, request: Task | Preload) -> None:
        assert self.process.stdin
        self.process.stdin.write(pickle.dumps(request))
        self.process.stdin.flush()


class Pool:
    """Workers of one thread are used again. Several threads may run tasks at once."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()
        self._lock = threading.Lock()

    def prepare(self, count: int, scripts: list[str]) -> None:
        """Have at least `count` workers, and let the idle ones import what `scripts` need."""
        with self._lock:
            self._idle += [self._new(threads=1) for _ in range(count - len(self._all))]
            for worker in self._idle:
                worker.preload(scripts)

    def assign(self, task: Task, *, large: bool = False) -> Callable[[], str]:
        """Take a worker now, and give the function that runs the task on it.

        A `large` task has its worker to itself, so that its memory goes back to the system.
        """
        with self._lock:
            if task.threads == 1 and self._idle:
                # The last to finish has imported most.
                worker = max(reversed(self._idle), key=lambda each: task.script in each.scripts)
                self._idle.remove(worker)
            else:
                worker = self._new(task.threads)
            while large and self._idle:
                self._end(self._idle.pop())
        return partial(self._run, worker, task, last=large or task.threads > 1)

    def _run(self, worker: Worker, task: Task, *, last: bool) -> str:
        fault = worker.run(task)
        with self._lock:
            if last or fault == DIED:
                self._end(worker)
            else:
                self._idle.append(worker)
        return fault

    def close(self) -> None:
        with self._lock:
            self._idle.clear()
            for worker in list(self._all):
                self._end(worker)

    def _new(self, threads: int) -> Worker:
        self._all.add(worker := Worker(threads))
        return worker

    def _end(self, worker: Worker) -> None:
        worker.end()
        self._all.discard(worker)


# Snakemake makes the executor itself, after the first workers have been started.
POOL = Pool()
