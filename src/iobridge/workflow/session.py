"""What the Snakefile knows: the runs, their folders, and the inputs that depend on a config."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from iobridge.bundle import ROOT
from iobridge.config import Config, load_config
from iobridge.workflow.layout import settings_file
from iobridge.workflow.settings import write_settings

InputFunction = Callable[[Any], Any]


class Session:
    def __init__(self, configs: Iterable[Config], results: Path) -> None:
        self.configs = {config.name: config for config in configs}
        self.results = results
        self.run_pattern = f"{results.as_posix()}/{{run}}"

    @classmethod
    def start(cls, workflow: Any) -> "Session":
        files = workflow.config_settings.configfiles
        return cls([load_config(files[0] if files else None)], Path("results"))

    def settings(self, script: str, *keys: str, files: Iterable[Path] = ()) -> InputFunction:
        """The settings file of a rule that runs `scripts/<script>.py` on these config keys."""

        def path(wildcards: Any) -> str:
            job = "_".join([script, *(value for key, value in wildcards.items() if key != "run")])
            file = settings_file(self.results / wildcards.run, job)
            used = [key.format(**wildcards) for key in keys]
            config = self.configs[wildcards.run]
            write_settings(file, config, used, ROOT / "scripts" / f"{script}.py", files)
            return file.as_posix()

        return path

    def given(self, *names: str) -> InputFunction:
        """For `unpack`: those of these ingested inputs that the config has, or all that it has."""

        def paths(wildcards: Any) -> dict[str, str]:
            folder = self.run_pattern.format(run=wildcards.run)
            return {
                name: f"{folder}/inputs/{name}.parquet"
                for name in self.configs[wildcards.run].inputs.given()
                if name in names or not names
            }

        return paths

    def when(self, wanted: Callable[[Config], object], **artefacts: str) -> InputFunction:
        """For `unpack`: other rules' outputs, if the config is one that has them."""

        def paths(wildcards: Any) -> dict[str, str]:
            if not wanted(self.configs[wildcards.run]):
                return {}
            return {name: str(path).format(run=wildcards.run) for name, path in artefacts.items()}

        return paths

    def memory(self, matrices: float) -> Callable[..., int]:
        """For `mem_mb`: what a rule needs that holds this many copies of a year's table."""
        return lambda wildcards: 500
