"""Grids: their files, their members, and what a failing member costs."""

import json
import os

import pytest
from support import ROOT, command, iobridge

from iobridge import InputError
from iobridge.config.grid import load_grid
from iobridge.store.artefact import read_artefact, read_metadata
from iobridge.store.run import Run
from iobridge.workflow.batch import GridBatch
from iobridge.workflow.grid_results import gather_grid

# Columns of A add up to a half in the first table and a fifth in the second, so the
# multipliers are 2 and 1.25. The third is not productive.
HALF = "sector,a,b\na,20,30\nb,30,20\noutput,100,100\n"
FIFTH = "sector,a,b\na,10,10\nb,10,10\noutput,100,100\n"
UNPRODUCTIVE = "sector,a,b\na,60,50\nb,50,60\noutput,100,100\n"
CONFIG = "name: x\nbase_year: 2020\ninputs: {table: {path: own.csv}}\n"
PYTHONPATH = os.environ.get("PYTHONPATH")


def write(folder, **files):
    for name, text in files.items():
        path = folder / ".".join(name.rsplit("_", 1))
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return path


def names(tmp_path, text):
    return [each.name for each in load_grid(write(tmp_path, g_yaml=f"name: g\n{text}"))[1]]


def test_members_are_named_after_their_config_and_values(tmp_path):
    text = "configs: [a.yaml, b/config.yaml]\nvary: {target_year: [2020], bridge.x: [0.1, -0.1]}"
    assert names(tmp_path, text + "\nmembers: {own: {config: a.yaml}}") == [
        *("a-2020-0_1", "a-2020-minus0_1", "b-2020-0_1", "b-2020-minus0_1", "own")
    ]
    assert names(tmp_path, "configs: [a]\nvary: {unit: [a b, A/b]}") == ["a-1", "a-2"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("configs: [a]\nvarry: {}", "line 3, varry: unknown key. Did you mean vary"),
        ("configs: [a]\nvary: {target_yaer: [1]}", "line 3.*Did you mean target_year"),
        ("configs: [a]\nvary: {target_year: 2020}", "line 3.*list the values"),
        ("configs: [a]\nvary: {target_year: [1, 1]}", "1 is listed twice"),
        ("configs: [a]\nvary: {name: [b]}", "the grid names its members"),
        ("vary: {target_year: [1]}", "under `configs`"),
        ("configs: [x/a.yaml, y/A.yaml]", "several members would be called a"),
        ("members: {../up: {config: a}}", "names a folder"),
        (f"configs: [a]\nvary: {{unit: {list(range(501))}}}", "501 members"),
    ],
)
def test_a_faulty_grid_file_is_refused_at_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        names(tmp_path, text)


def test_paths_count_from_the_file_that_gives_them(tmp_path):
    write(tmp_path / "far", c_yaml=CONFIG, own_csv=HALF, new_csv=HALF)
    text = "name: g\nconfigs: [far/c.yaml]\nvary: {inputs.activity: [new.csv], title: [other.csv]}"
    grid = write(tmp_path, new_csv=FIFTH, other_csv="", g_yaml=text)
    (config,) = GridBatch(grid, {"unit": "USD"}, tmp_path).configs.values()
    assert config.inputs.table.path == tmp_path / "far" / "own.csv"
    assert config.inputs.activity.path == tmp_path / "new.csv"
    assert (config.title, config.unit) == ("other.csv", "USD")


def test_every_member_of_the_example_is_sound(tmp_path):
    batch = GridBatch(ROOT / "examples" / "grids" / "countries.yaml", {}, tmp_path)
    assert len(batch.configs) == 7 and batch.configs["georgia-2019"].target_year == 2019
    assert batch.configs["moldova-deep_slump"].scenarios["S1"].shocks == {"foreign_demand": -0.15}


def test_gathered_figures_are_the_members_own_with_their_caveats(tmp_path, moldova):
    member = {"name": "moldova", "config": "moldova", "values": {"unit": "x"}, "fault": None}
    plan = write(tmp_path, plan_json=json.dumps({"name": "g", "members": [member]}))
    (tmp_path / "moldova").mkdir()
    for path in Run(moldova).paths.values():
        (copy := tmp_path / path.relative_to(moldova.parent)).parent.mkdir(exist_ok=True)
        copy.write_bytes(path.read_bytes())
    gather_grid(plan, file := tmp_path / "grid.parquet", tmp_path / "summary.txt")

    rows = read_artefact(file)
    assert not rows.duplicated(read_metadata(file).keys).any()
    figures = rows[rows["artefact"] != "notes"]
    assert figures["value"].notna().all() and (figures[["unit", "status"]] != "").all().all()
    where = {"method": "consistent", "variable": "gdp"}
    own = Run(moldova).read("scenarios/aggregates", **where)
    for measure, unit in {"change": "million MDL", "percent": "percent of the baseline"}.items():
        got = read_artefact(file, artefact="scenarios/aggregates", measure=measure, **where)
        assert list(got["value"]) == list(own[measure]) and set(got["unit"]) == {unit}
        assert list(got["warning"]) == list(own["warning"]) and set(got["year"]) == {2023}
    assert "million MDL" not in set(figures[figures["variable"] == "foreign_demand"]["unit"])
    warnings = read_artefact(file, artefact="notes", measure="warning")["warning"]
    assert set(warnings) == set(Run(moldova).notes("warning"))
    assert f"{own['percent'][0]:+.2f}" in (tmp_path / "summary.txt").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_failing_member_costs_the_others_nothing(tmp_path):
    vary = "vary: {inputs.table.path: [one.csv, two.csv]}"
    grid = f"name: g\nconfigs: [c.yaml]\n{vary}\n"
    write(tmp_path, c_yaml=CONFIG, one_csv=HALF, two_csv=FIFTH, g_yaml=grid)
    folder = tmp_path / "results" / "g"

    def gathered():
        rows = read_artefact(folder / "grid.parquet")
        sound = rows.query("artefact == 'structure/multipliers' and measure == 'output'")
        failed = rows.query("status == 'failed'").set_index("member")["warning"]
        assert not rows[rows["member"].isin(failed.index)]["value"].notna().any()
        return sound.groupby("set.inputs.table.path")["value"].mean().to_dict(), failed.to_dict()

    done = iobridge("grid", "g.yaml", cwd=tmp_path)
    assert done.returncode == 0 and "2 of 2 members" in done.stdout, done.stderr
    assert gathered() == (pytest.approx({"one.csv": 2, "two.csv": 1.25}), {})
    (kept,) = (folder / "c-two_csv" / "runs").iterdir()
    assert "two.csv" in (kept / "config.yaml").read_text(encoding="utf-8")
    plain = ["-s", ROOT / "Snakefile", "--cores", "1", "--configfile", "g.yaml"]
    assert "Nothing to be done" in command("snakemake", *plain, cwd=tmp_path).stderr

    # Bad input in a member that had results, and a bad config in a new one.
    typo = "members: {typo: {config: c.yaml, set: {update.mehtod: x}}}"
    write(tmp_path, two_csv=UNPRODUCTIVE, g_yaml=grid + typo)
    done = iobridge("grid", "g.yaml", cwd=tmp_path)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "c-two_csv: two.csv" in done.stderr and "typo: " in done.stderr
    sound, failed = gathered()
    assert sound == pytest.approx({"one.csv": 2})
    assert "not productive" in failed["c-two_csv"] and "unknown key" in failed["typo"]
    assert (folder / "c-one_csv" / "manifest.json").exists()

    # A crash, made by having Python fail in the one job that is due.
    fault = "import sys\nif sys.orig_argv[-1].endswith('.tables.py'): raise SystemExit(9)\n"
    path = [write(tmp_path / "hook", sitecustomize_py=fault).parent, *filter(None, [PYTHONPATH])]
    hooked = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, path))}
    done = command("snakemake", *plain, cwd=tmp_path, env=hooked)
    assert done.returncode == 1 and "c-two_csv: the rule tables ended" in done.stderr
    assert set(gathered()[1]) == {"c-two_csv", "typo"}

    # With no job left to fail, the bad config is still reported.
    write(tmp_path, g_yaml=grid.replace(", two.csv", "") + typo)
    done = iobridge("grid", "g.yaml", cwd=tmp_path)
    assert done.returncode == 2 and "1 of 2 members failed" in done.stderr
    assert set(gathered()[1]) == {"typo"}
