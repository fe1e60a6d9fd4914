"""Jobs keep to their threads and memory, and give the same bytes wherever they run."""

import json
import os
import shutil
import sys
from itertools import pairwise

import pytest
from support import RESOURCES, iobridge

from iobridge.store.manifest import read_manifest

pytestmark = pytest.mark.slow

# Python runs this at the start of every process.
PROBE = """
import json, os, runpy, time

def run_path(*arguments, run=runpy.run_path):
    began = time.time()
    run(*arguments)
    import pyarrow, threadpoolctl
    threads = [pool["num_threads"] for pool in threadpoolctl.threadpool_info()]
    with open(os.path.join(os.path.dirname(__file__), f"{os.getpid()}_{began}.json"), "w") as file:
        json.dump([began, time.time(), [pyarrow.cpu_count(), *threads]], file)

runpy.run_path = run_path
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A folder with a config, and what each job of its run on two cores reported of itself."""
    folder = tmp_path_factory.mktemp("executors")
    (config := folder / "Țara & 'co' 100%" / "config.yaml").parent.mkdir()
    table = json.dumps(str(RESOURCES / "papers" / "kulyk_table1.csv"))
    text = f"name: x\nbase_year: 2012\nmemory_mb: 700\ninputs: {{table: {table}}}"
    config.write_text(text, encoding="utf-8")
    (folder / "sitecustomize.py").write_text(PROBE)
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    greedy = {"OMP_NUM_THREADS": "8", "OPENBLAS_NUM_THREADS": "8", "PYTHONPATH": path}
    done = iobridge("run", config, "--cores", "2", cwd=folder, env=os.environ | greedy)
    assert done.returncode == 0, done.stderr
    return folder, config, sorted(json.loads(file.read_text()) for file in folder.glob("*.json"))


def test_blas_and_arrow_keep_to_the_declared_thread(project):
    reports = [threads for _, _, threads in project[2]]
    assert len(reports) >= 7 and max(map(len, reports)) > 1
    assert {count for threads in reports for count in threads} == {1}


def test_a_few_workers_run_all_the_jobs(project):
    assert len({file.name.partition("_")[0] for file in project[0].glob("*.json")}) <= 2


def test_jobs_that_would_not_fit_together_run_in_turn(project):
    # Each declares 400 MB or more, of the 700 at hand.
    assert all(ended <= began for (_, ended, _), (began, _, _) in pairwise(project[2]))


@pytest.mark.skipif(sys.platform == "win32", reason="job scripts need a POSIX shell")
def test_jobs_that_read_the_snakefile_again_give_the_same_bytes(project):
    pytest.importorskip("snakemake_executor_plugin_cluster_generic")
    folder, config, _ = project
    shutil.copytree(folder / "results", folder / "remote")
    (folder / "remote" / "x" / "prices" / "cost_push.parquet").unlink()
    executor = ["--executor", "cluster-generic", "--cluster-generic-submit-cmd", "echo 1; sh"]
    executor += ["--jobs", "2", "--seconds-between-status-checks", "1"]
    done = iobridge("run", config, "--out", "remote", "--", *executor, cwd=folder)
    assert done.returncode == 0 and done.stderr.count("Submitted job") >= 2, done.stderr
    local, remote = (read_manifest(folder / out / "x") for out in ("results", "remote"))
    assert remote.files == local.files and "prices/cost_push.parquet" in remote.files
