"""Jobs keep to their threads and memory, and give the same bytes wherever they run."""

import json
import os
import re
import sys

import pytest
from support import RESOURCES, iobridge

from iobridge.audit.manifest import read_manifest

# Python runs this at the start of every process.
PROBE = """
import atexit, json, os, sys

def report():
    import pyarrow, threadpoolctl
    threads = [pool["num_threads"] for pool in threadpoolctl.threadpool_info()]
    with open(os.path.join(os.path.dirname(__file__), f"{os.getpid()}.json"), "w") as file:
        json.dump([pyarrow.cpu_count(), *threads], file)

if ".snakemake" in sys.orig_argv[-1]:
    atexit.register(report)
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A folder with a config, and its run on two cores in an environment that asks for more."""
    folder = tmp_path_factory.mktemp("executors")
    (config := folder / "Țara & 'co' 100%" / "config.yaml").parent.mkdir()
    table = json.dumps(str(RESOURCES / "papers" / "kulyk_table1.csv"))
    config.write_text(f"name: x\nbase_year: 2012\ninputs: {{table: {table}}}", encoding="utf-8")
    (folder / "sitecustomize.py").write_text(PROBE)
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    greedy = {"OMP_NUM_THREADS": "8", "OPENBLAS_NUM_THREADS": "8", "PYTHONPATH": path}
    done = iobridge("run", config, "--cores", "2", "--", "-p", cwd=folder, env=os.environ | greedy)
    assert done.returncode == 0, done.stderr
    return folder, config, done.stderr


def test_blas_and_arrow_keep_to_the_declared_thread(project):
    folder, _, log = project
    reports = [json.loads(file.read_text()) for file in folder.glob("*.json")]
    assert len(reports) >= 7 and max(map(len, reports)) > 1
    assert {count for threads in reports for count in threads} == {1}
    assert re.search(r"Provided resources: mem_mb=\d+", log)


@pytest.mark.skipif(sys.platform == "win32", reason="job scripts need a POSIX shell")
def test_jobs_that_read_the_snakefile_again_give_the_same_bytes(project):
    pytest.importorskip("snakemake_executor_plugin_cluster_generic")
    folder, config, _ = project
    executor = ["--executor", "cluster-generic", "--jobs", "2"]
    executor += [
        "--cluster-generic-submit-cmd",
        "echo 1; sh",
        "--seconds-between-status-checks",
        "1",
    ]
    done = iobridge("run", config, "--out", "remote", "--cores", "1", "--", *executor, cwd=folder)
    assert done.returncode == 0 and "Submitted job" in done.stderr, done.stderr
    local, remote = (read_manifest(folder / out / "x") for out in ("results", "remote"))
    assert remote.files == local.files and "tables/flows.parquet" in remote.files
