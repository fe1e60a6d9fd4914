"""What the Snakefile knows: the runs, their folders, and the inputs that depend on a config."""

import logging
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from iobridge.bundle import ROOT
from iobridge.config import Config, find_config, load_config
from iobridge.errors import InputError
from iobridge.workflow import outcome
from iobridge.workflow.analyses import planned_rules
from iobridge.workflow.layout import settings_file
from iobridge.workflow.lock import hold_lock
from iobridge.workflow.settings import write_settings

InputFunction = Callable[[Any], Any]


class _Declared(NamedTuple):
    rule: str
    job: str
    keys: tuple[str, ...]
    files: tuple[Path, ...]
    optional: list[InputFunction]


class Session:
    """One call of Snakemake. Every rule's files lie under `run_pattern`, a folder for each run."""

    def __init__(self, workflow: Any, configs: dict[Path, Config], results: Path) -> None:
        self._workflow = workflow
        self._declared: list[_Declared] = []
        self._pending: list[InputFunction] = []
        self.configs = {config.name: config for config in configs.values()}
        self.config_files = {config.name: file for file, config in configs.items()}
        self.folders = {name: results / name for name in self.configs}
        self.run_pattern = (results / "{run}").as_posix()

    @classmethod
    def start(cls, workflow: Any) -> "Session":
        """Load the config and lock its folder, or stop with status 2 and one message.

        The config is read from its file, not from Snakemake's merged dictionary, so nothing of
        one country leaks into another. `--config` sets keys, and `out`, the results folder.
        """
        changes = dict(workflow.config_settings.config)
        results = Path(changes.pop("out", "results"))
        files = [changes.pop("config_file")] if "config_file" in changes else []
        files = files or list(workflow.config_settings.configfiles)
        try:
            if len(files) > 1:
                raise InputError("Give --configfile one file: each is a whole config.")
            file = find_config(files[0] if files else None)
            config = load_config(file, changes, require_files=True)
            session = cls(workflow, {file: config}, results)
            if workflow.is_main_process:
                session._claim_folders()
        except InputError as error:
            outcome.stop(str(error))
        return session

    def settings(self, rule: str, *keys: str, files: Iterable[Path] = ()) -> str:
        """The settings file of a rule that runs `scripts/<rule>.py` on these config keys.

        A key with `{name}` makes one file for each input. The file also records the rule's
        optional inputs, which Python makes stand before it in `input`: dropping one leaves no
        newer file behind that would rerun the rule.
        """
        job = f"{rule}_{{name}}" if any("{name}" in key for key in keys) else rule
        self._declared.append(_Declared(rule, job, keys, tuple(files), self._pending))
        self._pending = []
        return settings_file(Path(self.run_pattern), job).as_posix()

    def write_settings(self) -> None:
        """Call this after the last rule: Snakemake lists a folder once, before it plans."""
        if not self._workflow.is_main_process:
            return
        for (run, config), declared in product(self.configs.items(), self._declared):
            wildcards = SimpleNamespace(run=run)
            for name in config.inputs.given() if "{name}" in declared.job else [""]:
                write_settings(
                    settings_file(self.folders[run], declared.job.format(name=name)),
                    config,
                    keys=[key.format(name=name) for key in declared.keys],
                    script=ROOT / "scripts" / f"{declared.rule}.py",
                    files=declared.files,
                    optional_inputs=[key for each in declared.optional for key in each(wildcards)],
                )

    def given(self, *names: str) -> InputFunction:
        """For `unpack`: those of these ingested inputs that the config has, or all that it has."""

        def paths(wildcards: Any) -> dict[str, str]:
            return {
                name: self._ingested(wildcards.run, name)
                for name in self.configs[wildcards.run].inputs.given()
                if name in names or not names
            }

        return self._optional(paths)

    def when(self, wanted: Callable[[Config], object], **artefacts: str) -> InputFunction:
        """For `unpack`: other rules' outputs, if the config is one that has them."""

        def paths(wildcards: Any) -> dict[str, str]:
            if not wanted(self.configs[wildcards.run]):
                return {}
            return {name: str(path).format(run=wildcards.run) for name, path in artefacts.items()}

        return self._optional(paths)

    def artefacts(self) -> InputFunction:
        """For `unpack`: every artefact that the run's config calls for."""

        def paths(wildcards: Any) -> dict[str, str]:
            config, run = self.configs[wildcards.run], {"run": wildcards.run}
            files = [self._ingested(wildcards.run, name) for name in config.inputs.given()]
            for rule in map(self._workflow.get_rule, planned_rules(config)):
                files += [str(output.apply_wildcards(run)) for output in rule.output]
            inside = {Path(file).relative_to(self.folders[wildcards.run]): file for file in files}
            return {"_".join(path.with_suffix("").parts): file for path, file in inside.items()}

        return self._optional(paths)

    def memory(self, matrices: float) -> Callable[..., int]:
        """For `mem_mb`: what a rule needs that holds this many copies of a year's table."""
        return lambda wildcards: 500

    def succeeded(self) -> None:
        for folder in self.folders.values():
            outcome.print_summary(folder)

    def failed(self) -> None:
        outcome.report_failure(self.folders.values())

    def _claim_folders(self) -> None:
        folders = list(self.folders.values())
        for folder in folders:
            hold_lock(folder)
        outcome.forget_bad_inputs(folders)
        # Bad input gets one message at the end, in place of Snakemake's account of a failed job.
        logging.getLogger("snakemake.logging").addFilter(
            lambda record: record.levelno < logging.WARNING or not outcome.bad_inputs(folders)
        )

    def _optional(self, inputs: InputFunction) -> InputFunction:
        self._pending.append(inputs)
        return inputs

    def _ingested(self, run: str, name: str) -> str:
        return (self.folders[run] / "inputs" / f"{name}.parquet").as_posix()
