import io
import json
import threading
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from pathlib import Path

import pandas as pd
import pytest
from services import Answer, in_turn

from iobridge import InputError
from iobridge.files import sha256

OLD = "year,series,value\n2022,GDP,900\n2022,Exports,30\n2023,GDP,1000\n2023,Exports,40\n"
NEW = OLD.replace("1000", "1010").replace("40", "44") + "2024,GDP,1100\n2024,Exports,50\n"
SOURCE = {"a.csv": {"url": "/a"}}


def as_long(text):
    return text


def as_wide(text):
    long = pd.read_csv(io.StringIO(text))
    return long.pivot(index="series", columns="year", values="value")


def as_workbook(text):
    as_wide(text).to_excel(file := io.BytesIO())
    return file.getvalue()


def as_years_down(text):
    return as_wide(text).T.to_csv(sep=";", decimal=",", float_format="%.1f")


def files_under(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("form", [as_long, as_workbook, as_years_down])
def test_new_years_and_revisions_are_told_in_any_layout(server, fetch, form):
    server.routes["/a"] = in_turn(form(OLD), form(NEW))
    assert "first download, 4 figures, 2022 to 2023" in fetch(SOURCE)
    lines = [" ".join(line.split()) for line in fetch(SOURCE).splitlines()]
    assert lines[1:] == [
        "New periods: 2024 (2 figures)",
        "Revised: 2 figures, largest first",
        "was now change",
        "Exports, 2023 40 44 +10%",
        "GDP, 2023 1,000 1,010 +1%",
    ]


def test_each_version_is_kept_once_with_its_date_and_checksum(server, fetch, downloads):
    server.routes["/a"] = in_turn(OLD, NEW)
    said = [fetch(SOURCE) for _ in range(3)][-1]
    versions = sorted(downloads.glob("history/a.csv/*/a.csv"))
    assert [each.read_text() for each in versions] == [OLD, NEW]
    record = json.loads(versions[1].with_name("a.csv.record.json").read_text())
    assert record["sha256"] == record["replies"][0]["sha256"] == sha256(downloads / "a.csv")
    assert f"unchanged since {datetime.fromisoformat(record['fetched']).date()}" in said


def test_another_order_or_spelling_is_no_revision(server, fetch):
    heading, *rows = OLD.replace("900", "900.0").splitlines()
    server.routes["/a"] = in_turn(OLD, "\n".join([heading, *rows[::-1], ""]))
    fetch(SOURCE)
    assert fetch(SOURCE).endswith("no figure changed\n")


def test_an_edited_file_is_set_aside(server, fetch, downloads):
    server.routes["/a"] = OLD
    fetch(SOURCE)
    (downloads / "a.csv").write_text("my notes")
    assert "0002_edited" in fetch(SOURCE)
    assert (downloads / "history/a.csv/0002_edited/a.csv").read_text() == "my notes"
    assert (downloads / "a.csv").read_text() == OLD


PAGE = "<html><table><tr><th>Error<th>Code<tr><td>Busy<td>503<tr><td>Call<td>22</table></html>"
CUT = OLD.removesuffix("2023,Exports,40\n")


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (Answer(status=404), "404 Not Found"),
        (Answer(NEW, 206), "206"),
        (Answer(status=503), "Try again later"),
        (Answer(status=302, headers={"Location": "/a"}), "redirects"),
        (Answer(status=429, headers={"Retry-After": 3600}), "pause of 3,600 s"),
        (Answer(NEW[:-2], headers={"Content-Length": len(NEW)}), "cut short"),
        (Answer(CUT, headers={"Content-Length": None}), r"Withdrawn: 1 figure \(Exports, 2023\)"),
        ("", "empty"),
        ("Service unavailable, code 7", "no table of figures"),
        ("<html><title>Sign in</title></html>", "Sign in"),
        (PAGE, "web page"),
        ({"error": "quota"}, "quota"),
        (as_workbook(NEW)[:-200], "damaged|cut short"),
        (NEW * 200, "larger than 0.01 MB"),
    ],
    ids=lambda each: each[:20] if isinstance(each, str) else "answer",
)
def test_a_bad_download_replaces_nothing(server, fetch, downloads, answer, message):
    server.routes["/a"] = in_turn(OLD, answer)
    source = {"a.csv": {"url": "/a", "max_megabytes": 0.01}}
    fetch(source)
    before = files_under(downloads)
    with pytest.raises(InputError, match=message):
        fetch(source)
    assert files_under(downloads) == before


@pytest.mark.parametrize(("url", "allowed"), [("/a", True), ("/a?less", False)])
def test_fewer_figures_may_be_meant(server, fetch, downloads, url, allowed):
    server.routes["/a"] = in_turn(OLD, CUT)
    fetch(SOURCE)
    assert "Withdrawn: 1 figure" in fetch({"a.csv": {"url": url}}, allow_fewer=allowed)
    assert (downloads / "a.csv").read_text() == CUT


def test_a_file_that_excel_holds_open_stays_as_it_is(server, fetch, downloads, monkeypatch):
    server.routes["/a"] = in_turn(OLD, NEW)
    fetch(SOURCE)
    before, replace = files_under(downloads), Path.replace

    def locked(draft, target):
        if target == downloads / "a.csv":
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in Excel"):
        fetch(SOURCE)
    assert files_under(downloads) == before


def test_passing_faults_are_waited_out(server, fetch, pauses):
    later = format_datetime(datetime.now(UTC) + timedelta(seconds=100), usegmt=True)
    busy = [Answer(status=429, headers={"Retry-After": each}) for each in (None, 30, later)]
    server.routes["/a"] = in_turn(*busy, OLD)
    assert "first download" in fetch(SOURCE)
    assert pauses[:2] == [10, 30] and 30 < pauses[2] <= 100


def test_a_silent_server_is_tried_four_times(server, fetch, pauses):
    done = threading.Event()
    server.routes["/a"] = lambda _: done.wait(30)
    with pytest.raises(InputError, match=r"no answer came in 0\.05 s"):
        fetch({"a.csv": {"url": "/a", "timeout": 0.05}})
    done.set()
    assert pauses == [1, 3, 9]


def test_a_reply_that_never_ends_is_given_up(server, fetch, monkeypatch):
    server.routes["/a"] = OLD
    monkeypatch.setattr("iobridge.fetch.connection.monotonic", iter([0, 601]).__next__)
    with pytest.raises(InputError, match="not ended after 600 s"):
        fetch(SOURCE)


def test_the_environments_proxy_is_used(server, fetch, monkeypatch):
    server.routes["/a"] = OLD
    monkeypatch.setenv("NO_PROXY", "")
    monkeypatch.setenv("HTTP_PROXY", server.url)
    fetch(SOURCE)
    # Only a proxy is sent the whole address.
    assert server.requests[0].target == f"{server.url}/a"


@pytest.mark.parametrize("name", ["../a.csv", "C:a.csv", "History", "A.CSV"])
def test_a_sources_name_must_be_a_file_of_its_own(server, fetch, name):
    with pytest.raises(InputError, match="a name of its own"):
        fetch(SOURCE | {name: {"url": "/a"}})
    assert not server.requests
