"""The size of a table, the memory at hand, and the refusal of what would not fit."""

import gzip
import re
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pandas as pd
import pytest
from support import iobridge

from iobridge import InputError
from iobridge.commands.check import check_config
from iobridge.config import Config
from iobridge.workflow.free_memory import free_mb, left_in_groups
from iobridge.workflow.memory import Appetite, shortage
from iobridge.workflow.table_size import table_cells


def table(sectors):
    labels = [f"s{number}" for number in range(sectors)]
    flows = np.random.default_rng(0).uniform(0, 1, (sectors, sectors)).round(6)
    return pd.DataFrame([*flows, [sectors] * sectors], [*labels, "output"], labels)


def config_of(file, **keys):
    inputs = {"table": file} | keys.pop("inputs", {})
    return Config.model_validate({"name": "x", "base_year": 2020, "inputs": inputs} | keys)


def zipped(frame, file):
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        archive.writestr("table.csv", frame.to_csv())


SAVE = {
    "commas": lambda frame, file: frame.to_csv(file),
    "decimal_commas": lambda frame, file: frame.to_csv(file, sep=";", decimal=","),
    "utf_16": lambda frame, file: frame.to_csv(file, sep="\t", encoding="utf-16"),
    "years_stacked": lambda frame, file: pd.concat([frame] * 3).to_csv(file),
    "zip": zipped,
    "xlsx": lambda frame, file: frame.to_excel(file, engine="xlsxwriter"),
}


@pytest.mark.parametrize("form", SAVE)
def test_the_size_of_a_table_is_told_from_its_raw_file(tmp_path, form):
    sectors = 60 if form == "xlsx" else 300
    SAVE[form](table(sectors), file := tmp_path / f"table.{form}")
    assert table_cells(config_of(file)) == pytest.approx(sectors**2, rel=0.05)


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 cut short", b"a,b,c\n" * 10**6])
def test_an_odd_or_long_file_is_not_taken_for_a_large_table(tmp_path, content):
    (file := tmp_path / "table").write_bytes(content)
    assert table_cells(config_of(file)) < 10


def test_the_need_grows_with_the_table_and_the_years(tmp_path):
    table(499).to_csv(file := tmp_path / "t.csv")
    config = config_of(file, target_year=2029, inputs={"activity": file})
    base, appetite = Appetite().megabytes(config), Appetite(matrices=10, yearly=4)
    # 500 x 500 figures are 2 MB.
    assert appetite.megabytes(config) - base == pytest.approx(2 * (10 + 4 * 10), abs=2)
    assert appetite.megabytes(config_of(file, target_year=2029)) - base == pytest.approx(28, abs=1)
    needed = appetite.megabytes(config)
    assert shortage(config, [appetite], needed) == ""
    assert f"10 years needs about {needed} MB" in shortage(config, [appetite], needed - 1)


@pytest.mark.parametrize(
    ("membership", "top", "limit", "used", "cache"),
    [
        ("0::/job/step", "", "max", "current", "inactive_file"),
        ("4:memory:/job/step", "memory", "limit_in_bytes", "usage_in_bytes", "total_inactive_file"),
    ],
)
def test_a_limit_on_an_enclosing_group_counts(tmp_path, membership, top, limit, used, cache):
    job = f"sys/fs/cgroup/{top}/job"
    files = {"proc/self/cgroup": f"3:cpu:/other\n{membership}\n", f"{job}/step/memory.max": "max"}
    files |= {f"{job}/memory.{limit}": "900\n", f"{job}/memory.{used}": "500\n"}
    for name, text in (files | {f"{job}/memory.stat": f"anon 300\n{cache} 200\n"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(left_in_groups(tmp_path)) == [900 - 500 + 200]


def test_a_slurm_allocation_counts(monkeypatch):
    monkeypatch.delenv("SLURM_MEM_PER_NODE", raising=False)
    monkeypatch.setenv("SLURM_MEM_PER_CPU", "10")
    monkeypatch.setenv("SLURM_CPUS_ON_NODE", "2")
    assert free_mb() == 20
    monkeypatch.setenv("SLURM_MEM_PER_NODE", "50")
    assert free_mb() == 52


def project(folder, content, more=""):
    (folder / "t.csv").write_bytes(content)
    (folder / "c.yaml").write_text(f"name: x\nbase_year: 2020\ninputs: {{table: t.csv}}\n{more}")
    return folder / "c.yaml"


def test_a_table_too_large_is_refused_before_any_job(tmp_path):
    config = project(tmp_path, table(600).to_csv().encode(), "memory_mb: 450")
    done = iobridge("run", config, cwd=tmp_path)
    (message,) = done.stderr.splitlines()
    assert done.returncode == 2 and not list(tmp_path.rglob("*.parquet"))
    expected = r"Error: t\.csv: .* 60\d rows .* needs about \d,\d{3} MB .* 450 MB are at hand"
    assert re.match(expected, message)
    with pytest.raises(InputError, match="450 MB are at hand"):
        check_config(str(config))

    dry = iobridge("run", config, "--", "--dry-run", "--resources", "mem_mb=9000", cwd=tmp_path)
    assert dry.returncode == 0
    assert max(map(int, re.findall(r"mem_mb=(\d+)", dry.stdout + dry.stderr))) > 450


def test_a_file_that_hides_its_size_is_refused_once_it_is_read(tmp_path):
    config = project(tmp_path, gzip.compress(table(600).to_csv().encode()), "memory_mb: 450")
    done = iobridge("run", config, cwd=tmp_path)
    assert done.returncode == 2 and "450 MB are at hand" in done.stderr
    assert [file.name for file in tmp_path.rglob("*.parquet")] == ["table.parquet"]
