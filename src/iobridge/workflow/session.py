"""What the Snakefile knows: the runs, their folders, and the inputs that depend on a config."""

import gc
import re
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from iobridge.bundle import ROOT
from iobridge.config import Config
from iobridge.config.analyses import planned_rules
from iobridge.store.layout import run_folder, settings_file
from iobridge.store.settings import _settings_of
from iobridge.workflow import _log, outcome
from iobridge.workflow._freshness import Freshness
from iobridge.workflow._request import is_module, requested_batch
from iobridge.workflow.batch import Batch
from iobridge.workflow.budget import Budget
from iobridge.workflow.folder_preparation import (
    _altered,
    _set_aside_edited,
    begin_run,
    mention_other_config,
    move_dates_behind_clock,
)
from iobridge.workflow.interpreter import quote_interpreter

InputFunction = Callable[[Any], Any]


class _Declared(NamedTuple):
    rule: str
    job: str
    keys: tuple[str, ...]
    optional: list[InputFunction]


class Session:
    """One call of Snakemake. Every rule's files lie under `run_pattern`, a folder for each run."""

    def __init__(self, workflow: Any, batch: Batch) -> None:
        self._workflow, self._rules = workflow, workflow.globals["rules"]
        self._is_module, self._prefix = is_module(workflow), _prefix(workflow)
        self._declared: list[_Declared] = []
        self._pending: list[InputFunction] = []
        self._freshness, self._prepared = Freshness(), not workflow.is_main_process
        self.batch = batch
        self.configs, self.config_files = batch.configs, batch.files
        self.changes, self.folders = batch.changes, batch.folders
        self.run_pattern = self._in_rules(batch.results / "{run}")
        # Two modules, each with a country of its own, must not both claim a file.
        self._run_names = "|".join(map(re.escape, batch.configs)) or r"[\w.-]+"
        self._budget = Budget(workflow, batch)
        self.memory, self.refusal = self._budget.memory, self._budget.refusal
        self.reading_threads = self._budget.reading_threads

    @classmethod
    def start(cls, workflow: Any) -> "Session":
        """Load the config or grid, or stop with status 2 and one message.

        A job on a cluster reads the Snakefile again, but leaves folders to the main process.
        """
        quote_interpreter()
        _log.allow_any_letter()
        if not is_module(workflow):
            # Searching Snakemake's own imports for garbage takes a fifth of a run with no job.
            gc.freeze()
        with outcome._stopping():
            batch = requested_batch(workflow, _prefix(workflow))
            # A grid goes on without a member that is locked, so this cannot wait for the plan.
            in_use = any(folder.exists() for folder in batch.folders.values())
            if in_use and workflow.is_main_process and not workflow.output_settings.dryrun:
                batch.claim()
        return cls(workflow, batch)

    def settings(self, rule: str, *keys: str) -> InputFunction:
        """The settings file of a rule that runs `scripts/<rule>.py` on these config keys.

        A key with `{name}` makes one file for each input. The file also records the rule's
        optional inputs, which Python makes stand before it in `input`: dropping one leaves no
        newer file behind that would rerun the rule.
        """
        job = f"{rule}_{{name}}" if any("{name}" in key for key in keys) else rule
        self._declared.append(_Declared(rule, job, keys, self._pending))
        self._pending = []
        return lambda wildcards: self._settings_input(
            settings_file(self.folders[wildcards.run], job.format(name=wildcards.get("name")))
        )

    def settle(self) -> None:
        """Call this after the runs' last rule. It finds what is out of date, and writes nothing."""
        if self._workflow.is_main_process:
            with outcome._stopping():
                for run in self.configs:
                    self._assess(run)
                self._budget.admit(self._freshness.stale, share=not self._is_module)

    def given(self, *names: str) -> InputFunction:
        """For `unpack`: those of these ingested inputs that the config has, or all that it has."""

        def paths(wildcards: Any) -> dict[str, str]:
            return {
                name: self._in_rules(self._outputs("ingest", wildcards.run, name)[0])
                for name in self.configs[wildcards.run].inputs.given()
                if name in names or not names
            }

        return self._optional(paths)

    def when(self, wanted: Callable[[Config], object], **artefacts: str) -> InputFunction:
        """For `unpack`: other rules' outputs, if the config is one that has them."""

        def paths(wildcards: Any) -> dict[str, str]:
            if not wanted(self.configs[wildcards.run]):
                return {}
            return {
                name: self._in_rules(str(path).format(run=wildcards.run))
                for name, path in artefacts.items()
            }

        return self._optional(paths)

    def artefacts(self) -> InputFunction:
        """For `unpack`: every artefact that the run's config calls for."""

        def paths(wildcards: Any) -> dict[str, str]:
            config, run = self.configs[wildcards.run], wildcards.run
            jobs = [("ingest", name) for name in config.inputs.given()]
            jobs += [(rule, "") for rule in planned_rules(config)]
            files = [file for rule, name in jobs for file in self._outputs(rule, run, name)]
            return {
                "_".join(file.relative_to(self.folders[run]).with_suffix("").parts): (
                    self._in_rules(file)
                )
                for file in files
            }

        return self._optional(paths)

    def started(self) -> None:
        """Only the runs that have work to do become incomplete."""
        busy = {job.wildcards.get("run") for job in self._workflow.dag.needrun_jobs()}
        with outcome._stopping():
            for run in self.folders.keys() & busy:
                mention_other_config(self.folders[run], self.config_files[run])
                begin_run(self.folders[run])
            self.batch.started()

    def failed(self) -> None:
        rules = {job.name for job in self._workflow.dag.needrun_jobs()}
        self.batch.failed(self._workflow.scheduler.failed, rules)

    @staticmethod
    def _unrecorded(value: InputFunction) -> Callable[[Any, Any], Any]:
        """For `params`. Snakemake imports pandas to record one, unless it may depend on `input`."""
        return lambda wildcards, input: value(wildcards)

    def _assess(self, run: str) -> None:
        config, folder = self.configs[run], self.folders[run]
        altered = _altered(folder, self.config_files[run], self.changes[run])
        for declared in self._declared:
            optional = [key for each in declared.optional for key in each(SimpleNamespace(run=run))]
            script = ROOT / "scripts" / f"{declared.rule}.py"
            for name in config.inputs.given() if "{name}" in declared.job else [""]:
                keys = [key.format(name=name) for key in declared.keys]
                self._freshness.add(
                    settings_file(folder, declared.job.format(name=name)),
                    _settings_of(config, keys, script, optional),
                    altered=not altered.isdisjoint(self._outputs(declared.rule, run, name)),
                )

    def _settings_input(self, file: Path) -> str:
        """Only when Snakemake asks for a rule's inputs is it known whether it will run jobs."""
        if not self._prepared:
            self._prepared = True
            if self._workflow.executor_plugin and not self._workflow.dryrun:
                with outcome._stopping():
                    self._prepare_folders()
            else:
                self._freshness.pretend(also=self.batch._unsettled())
        return self._in_rules(self._freshness.shown(file))

    def _prepare_folders(self) -> None:
        self.batch.claim()
        folders = list(self.folders.values())
        for folder in folders:
            move_dates_behind_clock(folder)
        for folder in {run_folder(file) for file in self._freshness.stale}.intersection(folders):
            _set_aside_edited(folder)
        outcome.forget_bad_inputs(folders)
        unhandled = self._is_module or self._workflow.execution_settings.no_hooks
        _log.report_bad_input(folders, by_handler=not unhandled)
        self._freshness.write(set(folders))
        self.batch.settle()

    def _optional(self, inputs: InputFunction) -> InputFunction:
        self._pending.append(inputs)
        return inputs

    def _outputs(self, rule: str, run: str, name: str) -> list[Path]:
        patterns = getattr(self._rules, rule).output if self._rules.has(rule) else []
        inside = [str(pattern).partition("{run}/")[2] for pattern in patterns]
        return [self.folders[run] / path.format(name=name) for path in inside]

    def _in_rules(self, path: Path | str) -> str:
        """A path as a rule names it, which is without the prefix that Snakemake will add."""
        return Path(path).as_posix().removeprefix(self._prefix)


def _prefix(workflow: Any) -> str:
    """What a `module` statement puts before every path."""
    prefix = workflow.modifier.path_modifier.replace_prefix("x").removesuffix("x")
    return prefix and f"{Path(prefix).as_posix()}/"
