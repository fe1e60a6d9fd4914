import gc
import os

# Each core has a test process, so more threads would only wait for one another.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import pytest
from filelock import FileLock
from hypothesis import settings
from support import OFFICIAL, command

# Tests start many processes, which should not each compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Searching the libraries and the collected tests for garbage is time lost."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def official():
    if not OFFICIAL.is_dir():
        pytest.skip(f"the publishers' files are not in {OFFICIAL}; set IOBRIDGE_OFFICIAL")
    return OFFICIAL


@pytest.fixture(scope="session")
def moldova(tmp_path_factory):
    """The folder of a finished default run, made once for all test processes. Do not change it."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared
    with FileLock(shared / "moldova.lock"):
        if not (shared / "results" / "moldova" / "summary.txt").exists():
            done = command("iobridge", "run", cwd=shared)
            assert done.returncode == 0, done.stderr
    return shared / "results" / "moldova"
