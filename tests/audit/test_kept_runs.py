"""Nothing is lost on a rerun, however it ends."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from filelock import FileLock
from finished_runs import edit, finished, small_project
from support import iobridge

from iobridge.commands.verify import verify_run
from iobridge.config import load_config
from iobridge.errors import InputError
from iobridge.files import sha256
from iobridge.store.archiving import keep_run, prune, remove_drafts
from iobridge.store.integrity import CheckFailed
from iobridge.store.kept_runs import kept_number, kept_runs
from iobridge.store.lock import hold_job_lock
from iobridge.store.manifest import read_manifest
from iobridge.store.recorded_config import as_written
from iobridge.store.run import Run, artefact_files
from iobridge.workflow.folder_preparation import begin_run, mention_other_config


def run(project):
    return iobridge("run", "config.yaml", cwd=project)


def kill_at(project, job):
    """Kill a run outright as it starts a job, and with it whatever it has started."""
    line = [sys.executable, "-m", "iobridge", "run", "config.yaml"]
    with subprocess.Popen(line, cwd=project, stderr=subprocess.PIPE, encoding="utf-8") as started:
        assert any(job in progress for progress in started.stderr)
        children = psutil.Process(started.pid).children(recursive=True)
        for process in (started, *children):
            with suppress(psutil.NoSuchProcess):
                process.kill()


def numbers(folder):
    return [kept_number(kept) for kept in kept_runs(folder)]


@pytest.mark.slow
def test_killed_and_failed_runs_lose_nothing(tmp_path):
    small_project(tmp_path)
    folder, table = tmp_path / "results" / "small", tmp_path / "table.csv"
    assert run(tmp_path).returncode == 0
    (first,) = kept_runs(folder)
    before = Run(first).read("structure/multipliers")

    edit(table, "farms,10,40,0,30", "farms,10,50,0,20")
    edit(table, "55,90", "55,80")
    kill_at(tmp_path, "structure")
    with pytest.raises(CheckFailed, match=f"(?s)may be mixed.*{first.name}"):
        verify_run(folder)
    assert "OK" in verify_run(first)

    edit(table, "output,100", "output,..")
    failed = run(tmp_path)
    assert failed.returncode == 2
    assert f"The last complete run is kept in {first}" in failed.stderr

    edit(table, "output,..", "output,100")
    (folder / "tables" / ".flows.parquet.1.draft").touch()
    done = run(tmp_path)
    assert done.returncode == 0, done.stderr
    assert numbers(folder) == [1, 2] and not list(folder.rglob("*.draft"))
    assert all("OK" in verify_run(each) for each in (folder, *kept_runs(folder)))
    assert Run(first).read("structure/multipliers").equals(before)
    assert not Run(folder).read("structure/multipliers").equals(before)

    # What was altered or deleted by hand is made anew, and is not kept as another run.
    shutil.copy(first / "prices" / "cost_push.parquet", folder / "prices")
    (folder / "prices" / "kulyk.parquet").unlink()
    assert run(tmp_path).returncode == 0
    assert "OK" in verify_run(folder) and numbers(folder) == [1, 2]


@pytest.mark.slow
def test_file_dates_do_not_pass_old_results_for_new(tmp_path):
    folder = tmp_path / "results" / "small"

    def wage_effect():
        return Run(folder).read("prices/consumer_prices", scenario="wages")["change"].item()

    small_project(tmp_path, prices={"wage_share": 0.3})
    assert run(tmp_path).returncode == 0
    (first,), doubled = kept_runs(folder), pytest.approx(2 * wage_effect())

    # Unpacked from a ZIP that was made two time zones further east.
    for file in folder.rglob("*"):
        os.utime(file, (file.stat().st_mtime + 7200,) * 2)
    small_project(tmp_path, prices={"wage_share": 0.6})
    done = run(tmp_path)
    assert "prices" in done.stderr and "tables" not in done.stderr
    assert wage_effect() == doubled

    shutil.copytree(first, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)
    assert run(tmp_path).returncode == 0
    assert wage_effect() == doubled

    # After a failed run there is no manifest to show that a file was replaced.
    (folder / "manifest.json").unlink()
    shutil.copy(first / "prices" / "consumer_prices.parquet", folder / "prices")
    refused = run(tmp_path)
    assert refused.returncode == 2 and "consumer_prices.parquet came from" in refused.stderr
    assert run(tmp_path).returncode == 0
    assert wage_effect() == doubled and "OK" in verify_run(folder)


def test_a_kept_run_gives_itself_again_from_its_own_copies(tmp_path):
    project = tmp_path / "project"
    folder = finished(small_project(project), "prices", prices={"wage_share": 0.7})
    kept = shutil.move(kept_runs(folder)[0], tmp_path / "archive")
    shutil.rmtree(project)
    again = finished(kept / "config.yaml", "prices")
    assert read_manifest(again).files.items() <= read_manifest(kept).files.items()
    assert read_manifest(again).config == read_manifest(kept).config


def test_only_a_run_that_differs_or_has_a_damaged_twin_is_kept(tmp_path):
    config = small_project(tmp_path)
    folder = finished(config, "structure")
    finished(config, "structure", runs={"keep": 3})
    assert numbers(folder) == [1]

    with (folder / "tables" / "flows.parquet").open("r+b") as file:
        file.write(b"altered in place")
    assert "OK" in verify_run(kept_runs(folder)[0])

    (kept_runs(folder)[0] / "tables" / "flows.parquet").unlink()
    assert numbers(finished(config, "structure")) == [1, 2]


def test_pruning_spares_what_someone_renamed_added_or_changed(tmp_path):
    config = small_project(tmp_path)
    for title in "abcdef":
        folder = finished(config, "tables", title=title)
    renamed, added, changed, *_ = kept_runs(folder)
    renamed.rename(renamed.with_name("for the minister"))
    (added / "notes.txt").touch()
    edit(changed / "config.yaml", "title: c", "title: mine")
    (folder / "runs" / ".0007_2020-01-01.1.draft").mkdir()
    prune(folder, keep=2)
    remove_drafts(folder)
    assert numbers(folder) == [2, 3, 5, 6] and len(list(folder.glob("runs/*"))) == 5


def test_a_raw_file_that_changes_during_the_run_is_not_kept(tmp_path):
    file = small_project(tmp_path)
    folder, table = finished(file, "tables"), tmp_path / "table.csv"
    checksums = {
        Path(path): sha256(Path(path)) for path in read_manifest(folder).origin.raw.values()
    }
    edit(table, "10,40", "10,41")
    config = load_config(file, {"title": "another"})
    with pytest.raises(InputError, match=r"table.csv changed while the run was under way"):
        keep_run(folder, artefact_files(folder), config, as_written(file, {}), checksums)
    assert [each.name[:4] for each in (folder / "runs").iterdir()] == ["0001"]


def test_a_job_waits_for_its_orphaned_twin(tmp_path):
    job = threading.Thread(target=hold_job_lock, args=[tmp_path / "tables.log"], daemon=True)
    with FileLock(tmp_path / ".tables.lock"):
        job.start()
        job.join(0.3)
        assert job.is_alive()
    job.join(30)
    assert not job.is_alive()


def test_an_open_workbook_stops_the_run_and_an_edited_one_is_set_aside(
    tmp_path, monkeypatch, capsys
):
    folder = finished(small_project(tmp_path), "tables")
    manifest = read_manifest(folder)
    manifest.files["workbook.xlsx"] = "as it was made"
    manifest.write(folder)
    (folder / "workbook.xlsx").write_text("with my own sums")

    def refuse(*_):
        raise PermissionError

    with monkeypatch.context() as windows, pytest.raises(SystemExit, match="2"):
        windows.setattr(Path, "rename", refuse)
        begin_run(folder)
    assert "open in Excel" in capsys.readouterr().err and read_manifest(folder)

    begin_run(folder)
    (edited,) = folder.glob("workbook.edited-*.xlsx")
    assert edited.read_text() == "with my own sums" and read_manifest(folder) is None


def test_replacing_the_results_of_another_config_is_mentioned(tmp_path, capsys):
    own, other = small_project(tmp_path), small_project(tmp_path / "other")
    folder = finished(own, "tables")
    mention_other_config(folder, own)
    assert not capsys.readouterr().out
    mention_other_config(folder, other)
    assert f"replaces the results of {own}" in capsys.readouterr().out
