"""A change reruns what depends on it, and nothing else."""

import os
import re
import shutil

import pytest
from finished_runs import edit
from support import ROOT, command, iobridge

from iobridge.store.fingerprint import code_used_by
from iobridge.store.manifest import read_manifest
from iobridge.store.run import Run

ENDING = {"report", "workbook", "finish"}


def jobs(folder):
    done = iobridge("run", "config.yaml", cwd=folder)
    assert done.returncode == 0, done.stderr
    return set(re.findall(r"^\[.*\] (.*)$", done.stderr.replace(" moldova", ""), re.MULTILINE))


def planned(folder):
    done = iobridge("run", "config.yaml", "--", "--dry-run", cwd=folder)
    assert done.returncode == 0, done.stderr
    return set(re.findall(r"^(?:local)?rule (\w+):", done.stdout + done.stderr, re.M)) - {"all"}


def test_the_life_of_a_project(tmp_path, moldova):
    folder = tmp_path / "Țara {mea} & 'co' #1"
    assert iobridge("init", folder, cwd=tmp_path).returncode == 0
    config, results = folder / "config.yaml", folder / "results" / "moldova"

    # The same figures in another place give the same results, which need only a new manifest.
    shutil.copytree(moldova, results)
    assert jobs(folder) == {"finish"}

    (folder / "inputs" / "accounts.csv").touch()
    edit(config, "name: moldova", "name: moldova  # a remark")
    assert jobs(folder) == set()

    edit(config, "\ninputs:", "\nscenarios: {own: {shocks: {revenue: 0.01}}}\ninputs:")
    assert planned(folder) - {"replication"} == {"scenarios", *ENDING}

    # A file copied in from elsewhere keeps its old date.
    activity = folder / "inputs" / "activity.csv"
    edit(activity, "21506.8", "21606.8")
    os.utime(activity, (0, 0))
    rules = planned(folder)
    assert {"ingest", "tables", "structure"} <= rules and not {"series", "elasticities"} & rules

    edit(activity, "21606.8", "21506.8")
    edit(config, "\n  section_shares:", "\n  # section_shares:")
    assert {"ingest", "tables"} & planned(folder) == {"tables"}


def test_a_rule_depends_on_the_code_that_it_uses_and_no_other():
    used = {file.name for file in code_used_by(ROOT / "scripts" / "structure.py")}
    assert {"markov.py", "leontief.py", "artefact.py"} <= used
    assert not {"cost_push.py", "gras.py", "cli.py", "demand.csv", "hs.csv"} & used


@pytest.fixture
def checkout(tmp_path):
    """A copy of the project, with a table-only config, in which the library can be edited."""
    for name in ("src", "rules", "scripts", "config", "resources", "profiles"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "Snakefile", tmp_path)
    config = "name: small\nbase_year: 2012\ninputs: {table: ../resources/papers/kulyk_table1.csv}"
    (tmp_path / "config" / "small.yaml").write_text(config)

    def snakemake(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
        line = ["--cores", "2", *arguments, "--configfile", "config/small.yaml"]
        return command("snakemake", *line, cwd=tmp_path, env=environment)

    return snakemake


@pytest.mark.slow
def test_plain_snakemake_on_a_table_alone(tmp_path, checkout):
    done = checkout()
    assert done.returncode == 0, done.stderr
    assert "inputs.accounts" in done.stdout and "Mean output multiplier" in done.stdout
    run = Run(tmp_path / "results" / "small")
    assert run.has("structure/absorption") and not run.has("macro/series")
    line = ["run", "config/small.yaml", "--out", "warm", "--cores", "1"]
    in_workers = command("iobridge", *line, cwd=tmp_path)
    assert in_workers.returncode == 0, in_workers.stderr
    assert read_manifest(tmp_path / "warm" / "small").files == read_manifest(run.folder).files

    edit(tmp_path / "src/iobridge/models/cost_push.py", "\nimport numpy", "\n\nimport numpy")
    dry = checkout("--dry-run")
    rules = set(re.findall(r"^(?:local)?rule (\w+):", dry.stdout + dry.stderr, re.M))
    assert rules == {"prices", "all", *ENDING}

    edit(tmp_path / "resources/papers/kulyk_table1.csv", "80387", "..")
    failed = checkout()
    assert failed.returncode == 2
    assert "kulyk_table1.csv, B2" in failed.stderr
    assert not re.search("Traceback|Exception|Error in rule", failed.stderr)
