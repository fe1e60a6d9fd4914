import os

import pytest
import yaml
from services import Server

from iobridge.commands.fetch import fetch_sources


@pytest.fixture
def server(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with Server() as server:
        yield server
        server.shutdown()


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds of each pause, none of which is waited."""
    seconds = []
    monkeypatch.setattr("iobridge.fetch.connection.sleep", seconds.append)
    return seconds


@pytest.fixture
def fetch(server, tmp_path, capsys):
    """Fetch sources whose `url` is a path on the server, and return what was printed."""

    def run(sources, **options):
        sources = {name: each | {"url": server.url + each["url"]} for name, each in sources.items()}
        config = {"name": "x", "base_year": 2020, "inputs": {"table": "t.csv"}, "sources": sources}
        (tmp_path / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
        capsys.readouterr()
        fetch_sources(tmp_path, **options)
        return capsys.readouterr().out

    return run


@pytest.fixture
def downloads(tmp_path):
    return tmp_path / "downloads"
