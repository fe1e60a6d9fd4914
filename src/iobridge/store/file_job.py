"""Running a step inside a Snakemake script."""

import gc
import sys
import traceback
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NoReturn

import pandas as pd

from iobridge.errors import InputError
from iobridge.files import _file_fault, _lacks_room, sha256, write_text
from iobridge.store._memo import Memo
from iobridge.store._ownership import record_outputs
from iobridge.store.artefact import Metadata, Rows, read_artefact, read_metadata, write_artefact
from iobridge.store.job import Job
from iobridge.store.layout import BAD_INPUT, run_folder
from iobridge.store.lock import _job_lock
from iobridge.store.settings import _by_name, _stored, portable, read_settings

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


class FileJob(Job):
    """A job whose artefacts are the named inputs and outputs of a rule."""

    def __init__(self, snakemake: Any) -> None:
        settings = self._settings = Path(snakemake.input.settings)
        config, self._parameters, self._sources = read_settings(settings)
        # A workflow that uses ours as a module may have renamed the rule.
        super().__init__(config, rule=_stored(settings).get("rule", snakemake.rule))
        self.folder = run_folder(settings)
        self._outputs = {name: Path(path) for name, path in snakemake.output.items()}
        named = {
            name: [paths] if isinstance(paths, str) else list(paths)
            for name, paths in snakemake.input.items()
        }
        self.inputs = [
            Path(path) for paths in named.values() for path in paths if path.endswith(".parquet")
        ]
        self._paths = {name: Path(paths[0]) for name, paths in named.items() if len(paths) == 1}

    def has(self, name: str) -> bool:
        return name in self._paths

    def read(self, name: str, *, categories: bool = False, **where: Any) -> pd.DataFrame:
        return read_artefact(self._paths[name], categories=categories, **where)

    def metadata(self, name: str) -> Metadata:
        return read_metadata(self._paths[name])

    def output_path(self, name: str) -> Path:
        return self._outputs[name]

    def _memo(self, *, but: str) -> Memo:
        parameters = dict(self._provenance["parameters"])
        edited, code = parameters.pop(but), _stored(self._settings)["code"]
        context = self._provenance | {"parameters": parameters, "code": code}
        return Memo(self._settings.with_suffix(".memo"), context, edited)

    def _inherited(self) -> list[str]:
        return self._assumed_by_inputs

    @cached_property
    def _assumed_by_inputs(self) -> list[str]:
        return [text for path in self.inputs for text in read_metadata(path).rests_on]

    def _store(self, name: str, frame: Rows, metadata: Metadata) -> None:
        path = self._paths[name] = self._outputs[name]
        write_artefact(frame, path, replace(metadata, **self._provenance))

    @cached_property
    def _provenance(self) -> dict[str, Any]:
        return {
            "parameters": portable(self._parameters),
            "inputs": {
                path.relative_to(self.folder).as_posix(): sha256(path) for path in self.inputs
            },
            "sources": _by_name(self._sources),
        }


def run_step(snakemake: Any, *steps: Callable[[Any], None]) -> None:
    """Run steps in turn on one job. The log gets its notes, or what stopped it."""
    if isinstance(snakemake, Job):  # A run in memory passes its own job, and keeps no log.
        for step in steps:
            step(snakemake)
        return
    # Searching the imported libraries for garbage, now and at exit, would outlast most steps.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    sys.unraisablehook = _unless_disk_is_full
    log = Path(snakemake.log[0])
    try:
        with _job_lock(log):
            _run_steps(snakemake, steps, log)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        if isinstance(error, InputError):
            _stop(log, str(error))
        if message := _file_fault(error, log.resolve().parents[2]):
            _stop(log, message)
        write_text(log, traceback.format_exc())
        raise


def _run_steps(snakemake: Any, steps: Iterable[Callable[[Any], None]], log: Path) -> None:
    if refusal := snakemake.params.get("refusal"):
        raise InputError(refusal)
    job = FileJob(snakemake)
    for step in steps:
        step(job)
    record_outputs(Path(snakemake.input.settings), job.folder, job._outputs.values())
    write_text(log, "".join(f"{note.kind}: {note.text}\n" for note in job.notes))


def _unless_disk_is_full(unraisable: Any) -> None:
    """A library's half-written file fails once more when it is cleared away."""
    if not _lacks_room(unraisable.exc_value):
        sys.__unraisablehook__(unraisable)


def _stop(log: Path, message: str) -> NoReturn:
    try:
        write_text(log, f"{BAD_INPUT}{message}\n")
    except OSError:
        sys.exit(message)
    sys.exit(2)
