import json

import pytest
from services import Answer, eurostat, in_turn, pxweb, world_bank

from iobridge import InputError, read

YEARS = [str(year) for year in range(2016, 2027)]
VARIABLES = {"Sector": ["A", "B", "C"], "Prețuri": ["Curente", "Comparabile"], "Ani": YEARS}
TABLE = "/api/v1/ro/40 Economie/T.px"


def figure(sector, prices, year):
    return 100_000 * ord(sector) + 10_000 * (prices == "Curente") + int(year[:4])


def px(**select):
    return {"t.json": {"api": "pxweb", "url": TABLE, "select": select}}


def assert_cells(file, count):
    cells = read(file)
    assert len(cells) == count
    assert cells["value"].tolist() == [figure(*row) for row in cells[list(VARIABLES)].to_numpy()]
    return cells


def test_pxweb_values_are_chosen_by_label_or_else_by_code(server, fetch, downloads):
    server.routes[TABLE] = pxweb(VARIABLES | {"Ani": [*YEARS[:-1], "2026*"]}, figure)
    said = fetch(px(preturi="curente", Ani=[2026, 2016, 1]))
    assert set(assert_cells(downloads / "t.json", 9)["Ani"]) == {"2016", "2017", "2026*"}
    assert "first download, 9 figures, 2016 to 2026" in said and "Prețuri: Curente" in said


@pytest.mark.parametrize(("wanted", "labels"), [(2, ["2"]), ("20*", ["2024", "2025*"])])
def test_a_label_goes_before_a_code_and_may_be_a_pattern(server, fetch, downloads, wanted, labels):
    server.routes[TABLE] = pxweb({"Period": ["1", "2", "I 24", "2024", "2025*"]}, len)
    fetch(px(Period=wanted))
    assert read(downloads / "t.json")["Period"].tolist() == labels


@pytest.mark.parametrize(
    ("select", "message"),
    [
        ({"Ani": 2030}, 'select.Ani: the table has no "2030". It has 2016'),
        ({"Sektor": "A"}, "Did you mean Sector"),
        ({"Sector": "Total"}, "Give a code: 0, 1"),
    ],
)
def test_a_doubtful_choice_is_refused(server, fetch, select, message):
    server.routes[TABLE] = pxweb(VARIABLES | {"Sector": ["Total", "Total"]}, figure)
    with pytest.raises(InputError, match=message):
        fetch(px(**select))


@pytest.mark.parametrize("contents", [None, "Prețuri"])
@pytest.mark.parametrize("most", [1, 10])
@pytest.mark.parametrize("stated", [True, False])
def test_a_large_query_is_split_and_joined(
    server, fetch, downloads, pauses, stated, most, contents
):
    server.routes[TABLE] = pxweb(VARIABLES, figure, most_cells=most, contents=contents)
    limits = {"maxValues": 1000, "maxCalls": 5, "timeWindow": 10}
    server.routes["/api/v1/ro/"] = limits | ({"maxCells": most} if stated else {})
    fetch(px())
    assert_cells(downloads / "t.json", 66)
    queries = [each for each in server.requests if each.query]
    assert pauses == [2] * (len(queries) - 1)
    answered = len(list(downloads.glob("history/t.json/*/replies/*"))) - 2
    assert (answered == len(queries)) is stated


def test_a_table_that_forbids_everything_is_soon_given_up(server, fetch):
    server.routes[TABLE] = pxweb(VARIABLES, figure, most_cells=0)
    with pytest.raises(InputError, match="403"):
        fetch(px())
    assert len(server.requests) < 12


def test_a_reply_that_lacks_cells_is_refused(server, fetch, downloads):
    def short(request):
        reply = pxweb(VARIABLES, figure)(request)
        return reply | {"data": reply["data"][:-1]} if request.query else reply

    server.routes[TABLE] = short
    with pytest.raises(InputError, match="65 cells of a reply are not the 66"):
        fetch(px())
    assert not downloads.exists()


def test_a_revision_is_found_by_its_labels_after_the_codes_shift(server, fetch):
    server.routes[TABLE] = pxweb({"Status": ["In", "Out"], "Ani": ["2020"]}, lambda *_: 10)
    fetch(px())
    later = {"Status": ["Out", "In"], "Ani": ["2021", "2020"]}
    server.routes[TABLE] = pxweb(later, lambda status, _: "-" if status == "Out" else 10)
    said = " ".join(fetch(px()).split())
    assert "New periods: 2021 (2 figures) Revised: 1 figure," in said
    assert said.endswith("Out, 2020 10 0 -100%")


def test_queries_follow_a_moved_table(server, fetch, downloads):
    server.routes[TABLE] = Answer(status=301, headers={"Location": "/moved.px"})
    server.routes["/moved.px"] = pxweb(VARIABLES, figure)
    fetch(px())
    assert_cells(downloads / "t.json", 66)


def bank(*codes):
    select = {"indicator": list(codes), "date": "2010:2030"}
    return {"b.json": {"api": "world_bank", "url": "/v2/country/X?source=2", "select": select}}


SERIES = {"A": {year: year / 2 for year in range(2010, 2021)}, "B": {2019: None, 2020: 7}, "C": {}}


def test_the_world_banks_pages_and_indicators_make_one_file(server, fetch, downloads):
    server.routes["/v2/country/X/indicator/"] = world_bank(SERIES)
    assert "12 figures, 2010 to 2020" in fetch(bank("A", "B"))
    cells = read(downloads / "b.json").dropna().set_index(["indicator", "date"])["value"]
    assert cells.to_dict() == {("A", str(y)): y / 2 for y in SERIES["A"]} | {("B", "2020"): 7}
    sent = server.requests[0].parameters
    assert (sent["date"], sent["source"], sent["format"]) == (["2010:2030"], ["2"], ["json"])


@pytest.mark.parametrize(("code", "message"), [("Z", "Z: .*Not valid"), ("C", "C: .*no records")])
def test_an_indicator_that_the_world_bank_lacks_is_named(server, fetch, downloads, code, message):
    server.routes["/v2"] = world_bank(SERIES)
    with pytest.raises(InputError, match=message):
        fetch(bank("A", code))
    assert not downloads.exists()


def test_pages_that_repeat_are_refused(server, fetch):
    def stuck(request):
        request.parameters["page"] = ["1"]
        return world_bank(SERIES)(request)

    server.routes["/v2"] = stuck
    with pytest.raises(InputError, match="4 of 11 records"):
        fetch(bank("A"))


DATASET = eurostat([1.5, 2.5], geo={"CZ": "Czechia"}, time={"2020": "2020", "2021": "2021"})
QUEUED = {"status": 413, "label": "ASYNCHRONOUS_RESPONSE. Please try again later."}


def union(**select):
    return {"e.json": {"api": "eurostat", "url": "/data/x", "select": select}}


def test_eurostat_is_asked_again_until_a_queued_request_is_ready(server, fetch, downloads, pauses):
    server.routes["/data"] = in_turn({"warning": QUEUED}, Answer({"error": [QUEUED]}, 413), DATASET)
    fetch(union(geo="cz", time=[2020, 2021]))
    assert (downloads / "e.json").read_bytes() == json.dumps(DATASET).encode("utf-8-sig")
    assert pauses == [5, 10] and server.requests[-1].parameters["time"] == ["2020", "2021"]


@pytest.mark.parametrize(
    ("answer", "message", "requests"),
    [
        ({"warning": QUEUED}, "Fetch again later", 9),
        (Answer({"error": [{"status": 413, "label": "EXTRACTION_TOO_BIG"}]}, 413), "TOO_BIG", 1),
        ({"error": {"status": 400, "label": "No results found"}}, "No results found", 1),
        (DATASET, "no XX under geo", 1),
    ],
)
def test_eurostats_refusals(server, fetch, answer, message, requests):
    server.routes["/data"] = answer
    with pytest.raises(InputError, match=message):
        fetch(union(geo=["CZ", "XX"]))
    assert len(server.requests) == requests


@pytest.mark.parametrize("api", ["pxweb", "world_bank", "eurostat"])
@pytest.mark.parametrize(
    "body",
    ["<html>Sign in</html>", "", '{"a": [1', "null", [], {"variables": [1]}, [{"pages": 1}, [1]]],
)
def test_a_reply_of_another_form_is_one_message(server, fetch, downloads, api, body):
    server.routes["/"] = body
    with pytest.raises(InputError, match=r"sources\.x\.json: .*(address|url)"):
        fetch({"x.json": {"api": api, "url": "/x"}})
    assert not downloads.exists()
