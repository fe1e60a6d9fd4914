"""What users of Snakemake expect of a workflow, and what anyone expects of a results folder."""

import logging
import os
import re
import shutil

import pytest
from finished_runs import edit, small_project
from support import ROOT, command, iobridge

from iobridge.commands.verify import verify_run
from iobridge.store._ownership import record_outputs
from iobridge.store.kept_runs import kept_runs
from iobridge.store.layout import settings_file
from iobridge.store.manifest import read_manifest
from iobridge.workflow._log import allow_any_letter


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("habits")
    small_project(folder, title="Plan \x1b[31m\u202eA", prices={"wage_share": 0.5})
    done = iobridge("run", "--cores", "1", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder, done.stdout


@pytest.fixture
def project(first_run, tmp_path):
    """A finished project, moved."""
    return shutil.copytree(first_run[0], tmp_path / "Țara mea")


def state(folder):
    return {file: file.stat().st_mtime_ns for file in folder.rglob("*")}


def test_a_run_names_its_config_and_keeps_control_characters_as_text(first_run):
    folder, printed = first_run
    assert printed.startswith(f"Config: {folder / 'config.yaml'}\n")
    assert "Plan \\x1b[31m\\u202eA" in printed and not re.search("[\x1b\u202e]", printed)


def test_a_dry_run_changes_nothing_and_a_moved_project_reruns_nothing(project):
    results = project / "results" / "small"
    (results / "impacts" / "influence.parquet").rename(project / "away")
    before = state(results)
    dry = iobridge("run", "--", "-n", "--config", "prices.wage_share=0.6", cwd=project)
    rules = set(re.findall(r"^(?:local)?rule (\w+):", dry.stdout, re.M))
    assert {"prices", "impacts", "finish"} <= rules and "tables" not in rules, dry.stderr
    assert state(results) == before

    (project / "away").rename(results / "impacts" / "influence.parquet")
    assert "Nothing to be done" in iobridge("run", cwd=project).stderr
    assert "have not changed since" in verify_run(results)


def test_a_users_files_outlast_a_failed_run(project):
    results = project / "results" / "small"
    copies = [
        results / "structure" / name for name in ("multipliers - Copy.parquet", "old.parquet")
    ]
    for copy in copies:
        shutil.copy(results / "structure" / "multipliers.parquet", copy)
    # A result of an input that the config no longer has.
    leftover = shutil.copy(copies[0], results / "inputs" / "activity.parquet")
    record_outputs(settings_file(results, "ingest_activity"), results, [leftover])
    # As a failed run leaves the folder.
    (results / "manifest.json").unlink()
    (results / "summary.txt").unlink()
    (results / "workbook.xlsx").write_text("with my own sums")

    done = iobridge("run", "--cores", "1", cwd=project)
    assert done.returncode == 0, done.stderr
    (edited,) = results.glob("*.edited-*")
    assert edited.read_text() == "with my own sums" and edited.name in done.stdout
    assert all(copy.exists() for copy in copies) and len(kept_runs(results)) == 1
    assert not leftover.exists()
    copies[1].unlink()
    assert "OK" in verify_run(results)


@pytest.mark.parametrize("room", [0, 20_000])
@pytest.mark.slow
def test_a_full_disk_gets_one_line(project, room):
    resource = pytest.importorskip("resource")
    edit(project / "config.yaml", "Plan", "Draft")
    done = iobridge(
        *("run", "--cores", "1"),
        cwd=project,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    (message,) = [line for line in done.stderr.splitlines() if not line.startswith("[")]
    assert done.returncode == 2 and "no room left on the disk" in message
    assert "OK" in verify_run(kept_runs(project / "results" / "small")[0])


def test_snakemakes_log_takes_letters_that_the_code_page_lacks(tmp_path, monkeypatch):
    handler = logging.FileHandler(tmp_path / "log", encoding="cp1252")
    monkeypatch.setattr(logger := logging.getLogger("snakemake.logging"), "handlers", [handler])
    allow_any_letter()
    logger.error("Țara")
    handler.close()
    assert (tmp_path / "log").read_text(encoding="utf-8") == "Țara\n"


MODULES = """
configfile: "config.yaml"

module whole:
    snakefile: {snakefile!r}
    config: config
    prefix: "analysis"

module variant:
    snakefile: {snakefile!r}
    config: {{"config_file": "config.yaml", "name": "variant"}}

use rule * from whole as io_*
use rule * from variant as variant_*
"""


@pytest.mark.slow
def test_the_workflow_serves_as_a_module(project):
    (project / "Snakefile").write_text(MODULES.format(snakefile=str(ROOT / "Snakefile")), "utf-8")
    target = "analysis/results/small/inputs/table.parquet"
    done = command("snakemake", "--cores", "1", target, cwd=project)
    assert done.returncode == 0, done.stderr
    assert (project / target).read_bytes() == (project / target.partition("/")[2]).read_bytes()
    assert read_manifest(project / "results" / "small")

    dry = command("snakemake", "-n", "io_all", "variant_all", cwd=project)
    rules = set(re.findall(r"^(?:local)?rule (\w+):", dry.stdout, re.M))
    assert {"io_finish", "variant_ingest", "variant_finish"} <= rules and "io_ingest" not in rules
