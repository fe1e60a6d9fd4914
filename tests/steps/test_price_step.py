import pytest
from support import job_with_tables, table_of

from iobridge import InputError
from iobridge.steps.prices import prices

NO_IMPORTS = {2020: table_of([[10, 20], [30, 40]], [100, 200])}


def test_import_prices_have_no_result_where_the_table_shows_no_imports():
    standard = {"wages": {"wages": 0.1}, "imports": {"import_prices": 0.1, "optional": True}}
    job = job_with_tables(NO_IMPORTS, price_scenarios=standard)
    prices(job)
    assert list(job.read("consumer_prices")["scenario"]) == ["wages"]
    assert any("table with imports" in note.text for note in job.notes if note.kind == "left_out")

    asked = job_with_tables(NO_IMPORTS, price_scenarios={"own": {"import_prices": 0.2}})
    with pytest.raises(InputError, match=r"price_scenarios.own: import_prices need"):
        prices(asked)
