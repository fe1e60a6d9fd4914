import pytest
from hypothesis import settings
from support import OFFICIAL

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def official():
    if not OFFICIAL.is_dir():
        pytest.skip(f"the publishers' files are not in {OFFICIAL}; set IOBRIDGE_OFFICIAL")
    return OFFICIAL
