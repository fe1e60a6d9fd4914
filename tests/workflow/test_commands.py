import os
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from support import iobridge

from iobridge import InputError
from iobridge.commands.check import check_config
from iobridge.commands.init import init_project
from iobridge.config import load_config
from iobridge.config.loading import bundled_configs


@pytest.mark.parametrize("country", bundled_configs())
def test_init_copies_all_that_a_bundled_config_reads(tmp_path, country):
    config = init_project(tmp_path, country.title())
    assert load_config(config, require_files=True).name == country
    assert "../" not in config.read_text(encoding="utf-8")


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "config.yaml").write_text("mine")
    with pytest.raises(InputError, match=r"already has config\.yaml"):
        init_project(tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


def test_a_new_country_is_told_what_is_missing(tmp_path, capsys):
    config = init_project(tmp_path, 'Kyrgyz "Republic": #1')
    assert load_config(config).name == "kyrgyz_republic_1"
    with pytest.raises(InputError, match=r"table\.csv"):
        check_config(str(config))
    assert "add inputs.accounts" in " ".join(capsys.readouterr().out.split())


def test_check_reports_every_problem_at_once_and_writes_nothing(tmp_path):
    config = init_project(tmp_path)
    config.write_text(config.read_text(encoding="utf-8") + "titel: x\n", encoding="utf-8")
    (tmp_path / "inputs" / "customs.csv").unlink()
    (tmp_path / "inputs" / "activity.csv").write_text("year,sector,measure,value\n2014,A,output,x1")
    before = set(tmp_path.rglob("*"))
    done = iobridge("check", "config.yaml", cwd=tmp_path)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert all(
        text in done.stderr for text in ("3 problems", "titel", "customs.csv", "activity.csv")
    )
    assert set(tmp_path.rglob("*")) == before


def test_an_unproductive_table_ends_a_run_with_one_message(tmp_path):
    (tmp_path / "t.csv").write_text("sector,a,b\na,60,50\nb,50,60\noutput,100,100\n")
    (tmp_path / "c.yaml").write_text("name: x\nbase_year: 2020\ninputs: {table: {path: t.csv}}")
    done = iobridge("run", "c.yaml", cwd=tmp_path)
    messages = [line for line in done.stderr.splitlines() if not line.startswith("[")]
    assert done.returncode == 2 and messages[0].startswith("Error: t.csv")
    assert "Traceback" not in done.stderr and len(messages) <= 2


@pytest.mark.skipif(os.name == "nt", reason="a link needs privileges on Windows")
def test_jobs_start_from_a_python_whose_path_has_a_space(tmp_path):
    (tmp_path / "my env").symlink_to(sys.prefix)
    python = tmp_path / "my env" / Path(sys.executable).relative_to(sys.prefix)
    line = [python, "-m", "iobridge", "run", "moldova", "--", "moldova/inputs/activity.parquet"]
    subprocess.run(line, cwd=tmp_path, check=True)
    assert (tmp_path / "results/moldova/inputs/activity.parquet").exists()


def test_a_run_under_way_keeps_another_out(tmp_path):
    with FileLock(tmp_path / "results" / "moldova" / ".lock"):
        done = iobridge("run", cwd=tmp_path)
    assert done.returncode == 2 and "under way" in done.stderr


def test_an_unknown_config_lists_the_bundled_ones(tmp_path):
    done = iobridge("run", "atlantis", cwd=tmp_path)
    assert done.returncode == 2 and "moldova" in done.stderr
