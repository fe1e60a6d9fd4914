import pandas as pd
import pytest
from published import example
from support import random_table
from yearly import drifted, write_plain

from iobridge import InputError, output_multipliers
from iobridge.accounts.backtest import backtest
from iobridge.commands.backtest import published_tables, run_backtest

BASE = random_table(4)
LATER = drifted(BASE)


def config(folder, year, table, unit="million X"):
    write_plain(table, folder / f"{year}.csv")
    path = folder / f"{year}.yaml"
    text = f"name: t{year}\nbase_year: {year}\ninputs:\n  table: {{path: {year}.csv, unit: {unit}}}"
    path.write_text(text, encoding="utf-8")
    return str(path)


def test_two_configs_are_scored_whatever_their_order_and_unit(tmp_path):
    later = config(tmp_path, 2015, LATER.scaled(1000), "thousand X")
    text = run_backtest([later, config(tmp_path, 2010, BASE)], out=tmp_path / "scores.csv")
    scores = pd.read_csv(tmp_path / "scores.csv").set_index(["known", "method"])["multipliers"]
    old, new = (output_multipliers(each.flows(), each.output) for each in (BASE, LATER))
    frozen = 100 * (old / new - 1).abs().mean()
    assert scores["nothing", "frozen"] == pytest.approx(frozen, abs=1e-4)
    assert scores["totals_of_flows", "gras"] < scores["output", "weighted"] < frozen
    assert "The 2010 table, updated to 2015" in text and f"{frozen:.2f}" in text


def test_an_economy_that_only_grows_is_updated_without_error():
    scores, notes = backtest({1: BASE, 2: BASE.scaled(1.1), 4: BASE.scaled(1.5)})
    assert len(scores) == 24 and not notes
    assert scores[["multipliers", "worst_multiplier", "cells"]].max().max() < 1e-7


def test_faulty_requests_are_refused(tmp_path):
    first = config(tmp_path, 2010, BASE)
    for arguments, message in [
        (([first],), "needs a later table"),
        (([first], "2010,2015"), "are the same"),
        (([first], "2015-2010"), "not a list of years"),
        (([first, first],), "repeats the year 2010"),
        (([first, config(tmp_path, 2011, random_table(5))],), "Only one of the tables .* has E"),
        (([first], None, tmp_path / "scores.xlsx"), "ends in .csv"),
        ((["moldova"], "2014-2015"), "rebuilds its table"),
    ]:
        with pytest.raises(InputError, match=message):
            run_backtest(*arguments)


def test_czechia_from_2010_to_2015(official):
    by_section = {"table": {"aggregate": "sections"}}
    configs = [example("czechia_eurostat", base_year=year, **by_section) for year in (2010, 2015)]
    scores = backtest(published_tables(configs))[0].set_index(["known", "method"])["multipliers"]
    plain = [scores[known, "gras"] for known in ("value_added", "output", "totals_of_flows")]
    assert [scores["nothing", "frozen"], *plain] == pytest.approx([4.1, 3.1, 2.2, 0.2], abs=0.06)
    assert scores["output", "weighted"] <= min(2.2, scores["output", "gras"])
    assert scores["value_added", "weighted"] < scores["nothing", "frozen"]
