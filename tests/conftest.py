import gc
import os

# Each core has a test process, so more threads would only wait for one another.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import pytest
from filelock import FileLock
from hypothesis import settings
from support import OFFICIAL, RESOURCES, command

from iobridge.config.base import files_in
from iobridge.steps import ingest

# Tests start many processes, which should not each compile the package anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"official", "browser", "recalculate"} & set(getattr(item, "fixturenames", ())):
            item.add_marker("slow")


def pytest_collection_finish():
    """Searching the libraries and the collected tests for garbage is time lost."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def bundled_inputs_are_read_once():
    """Hundreds of tests start from them, and none changes them."""
    read, known = ingest._read, {}

    def remembering(name, source, base_year, opened=None):
        if opened or not all(file.is_relative_to(RESOURCES) for _, file in files_in(source)):
            return read(name, source, base_year, opened)
        if (key := (name, repr(source), base_year)) not in known:
            known[key] = read(name, source, base_year)
        return tuple(each.copy() for each in known[key])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ingest, "_read", remembering)
        yield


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
