import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import assembled, cells_of, texts
from support import RESOURCES, random_table

from iobridge import InputError, output_multipliers
from iobridge.accounts.base_table.assembly import assemble
from iobridge.accounts.base_table.import_split import proportional_imports

BALANCED = """
    ,a,b,households,exports
    a,100,200,500,200
    b,300,400,1000,300
    net_taxes,50,100,150,
    value_added,550,1300,,
    output,1000,2000,,
"""


def multipliers(table, basis="domestic"):
    return output_multipliers(table.flows(basis), table.output).round(4).to_dict()


def published(table, flows, row=None, column=False):
    """A table in the plain layout. `row` is the imports row: by `use` or by `product`."""
    matrix = table.uses(flows).copy()
    imports = table.imported.sum(axis=1)
    if column:
        matrix["imports"] = imports
    if row:
        matrix.loc["imports"] = imports if row == "product" else table.imported.sum()
    for name in ("net_taxes", "value_added", "output"):
        matrix.loc[name] = getattr(table, name)
    return pd.concat([matrix, table.satellites])


def test_output_alone_is_enough_and_labels_may_come_in_any_order():
    table, checks, notes, _ = assembled(table=",b,a\na,20,10\nb,40,30\noutput,200,100")
    assert multipliers(table) == {"a": 1.5942, "b": 1.4493}
    assert table.value_added.tolist() == [60, 140]
    assert table.domestic["final_demand"].tolist() == [70, 130]
    assert table.status["value_added"] == "estimated"
    assert table.status["domestic"].loc["a"].tolist() == ["observed", "observed", "estimated"]
    assert table.bases == ("domestic",)
    assert checks.empty
    assert "count as domestic" in texts(notes, "assumption")


def test_a_balanced_table_is_kept_as_it_is():
    table, checks, notes, _ = assembled(table=BALANCED)
    assert table.weakest_status() == "observed"
    assert table.gdp == 2150
    assert set(checks["check"]) == {"row", "column"}
    assert not checks["gap"].any()
    assert not texts(notes, "warning")


def test_exports_alone_leave_final_demand_at_home_as_a_residual():
    table = assembled(table=",a,exports\na,10,30\noutput,100,").table
    assert table.final_demand().loc["a"].to_dict() == {"exports": 30, "final_demand": 60}


def test_kulyks_table_passes_as_printed():
    table, checks, notes, _ = assembled(
        table=(RESOURCES / "papers/kulyk_table1.csv").read_text(encoding="utf-8")
    )
    assert table.domestic.at["mining", "final_demand"] == -107633
    assert not checks["gap"].any()
    assert "Final demand is negative for mining" in texts(notes, "warning")


def test_rounding_gaps_are_closed_without_moving_flows_output_or_value_added():
    table, checks, notes, _ = assembled(table=BALANCED.replace("a,100,", "a,107,"))
    assert table.flows().to_numpy().tolist() == [[107, 200], [300, 400]]
    assert table.final_demand().loc["a"].tolist() == [495, 198]
    assert (table.net_taxes["a"], table.value_added["a"], table.output["a"]) == (43, 550, 1000)
    assert checks.query("sector == 'a'")["gap"].tolist() == [-7, -7]
    assert "gaps of up to 7" in texts(notes, "record")


def test_a_gap_that_coarse_rounding_explains_is_accepted_with_a_warning():
    notes = assembled(table=",a,households\na,1,3\nvalue_added,4,\noutput,5,").notes
    assert "rounded so coarsely" in texts(notes, "warning")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("500,200", "550,200", r"table.csv, B2: the uses of a add up to 1050, .* output is 1000"),
        ("550,1300", "550,1200", r"table.csv, C6: the inputs .* of b add up to 1900, .* is 2000"),
        ("1000,2000,,", "-1000,2000,,", r"table.csv, B6: a has a negative output"),
        ("output,1000,2000,,", "", "has no output. Add a row"),
        ("net_taxes,", "unallocated_inputs,", "C4: inputs that no sector sells"),
        ("exports", "margins", "E3: a margins column belongs in a supply table"),
        ("b,300", "c,300", "c, b must be both a row and a column"),
    ],
)
def test_faults_are_refused_with_their_place(old, new, message):
    with pytest.raises(InputError, match=message):
        assembled(table=BALANCED.replace(old, new))


def test_the_tolerance_is_config():
    result = assembled({"tolerance": 0.06}, table=BALANCED.replace("500,200", "550,200"))
    assert result.checks["gap"].min() == -50


def test_the_output_row_counts_where_the_column_differs():
    text = ",a,final_demand,output\na,100,900,{}\noutput,1000,,"
    table, checks, *_ = assembled(table=text.format(996))
    assert table.output["a"] == 1000
    assert checks.query("check == 'output_column'")["gap"].item() == 4
    with pytest.raises(InputError, match="D2: the output column has 900"):
        assembled(table=text.format(900))


def test_idle_sectors():
    table = assembled(table=",a,b\na,10,0\nb,0,0\noutput,100,0").table
    assert multipliers(table) == {"a": 1.1111, "b": 1}
    with pytest.raises(InputError, match=r"table\.csv, C4: b buys 5 but has no output"):
        assembled(table=",a,b\na,10,5\nb,0,0\noutput,100,0")


def test_a_product_that_is_only_imported_has_no_domestic_flows():
    table = assembled(
        table=",a,b,capital_formation,exports,imports\na,10,0,50,40,0\nb,30,0,-4,2,28\noutput,100,0"
    ).table
    assert not table.domestic.loc["b"].any()
    assert table.imported.loc["b"].tolist() == [30, 0, -4, 2]


def test_an_unproductive_table_is_refused_but_one_losing_sector_is_not():
    with pytest.raises(InputError, match=r"table\.csv, B4: a buys 110 .* not productive"):
        assembled(table=",a,b\na,60,50\nb,50,60\noutput,100,100")
    notes = assembled(table=",a,b\na,10,5\nb,110,10\noutput,100,500").notes
    assert "Value added is negative in a" in texts(notes, "warning")


def test_a_figure_in_the_corner_is_not_dropped_silently():
    notes = assembled(table=BALANCED.replace("1300,,", "1300,9,")).notes
    assert "D5: the 9 in row value_added, column households" in texts(notes, "warning")


def test_figures_that_count_as_zero_for_want_of_data_are_named():
    table = ",a,b\na,10,20\nb,30,40\nemployment,5,\noutput,100,200"
    warnings = texts(assembled(table=table, imported_table=",a\nb,4").notes, "warning")
    assert "no employment for b" in warnings
    assert "imported flows has no final uses" in warnings


def test_an_imports_column_is_split_in_proportion_with_exports_at_home():
    table, _, notes, _ = assembled(
        table=",a,households,exports,imports\na,40,60,25,25\nvalue_added,60\noutput,100"
    )
    assert table.imported.loc["a"].tolist() == [10, 15, 0]
    assert table.status["domestic"] == table.status["imported"] == "estimated"
    assert "same import share" in texts(notes, "assumption")


def test_imports_beyond_home_use_are_re_exported():
    table, _, notes, _ = assembled(table=",a,households,exports,imports\na,1,4,12,7\noutput,10")
    assert table.domestic.loc["a"].tolist() == [0, 0, 10]
    assert table.imported.loc["a"].tolist() == [1, 4, 2]
    assert "Imports exceed home use for a" in texts(notes, "warning")


def test_exports_out_of_inventories_are_not_imports():
    text = ",a,capital_formation,exports,imports\na,20,-50,135,5\noutput,100"
    assert assembled(table=text).table.imported.loc["a"].tolist() == [5, 0, 0]


def test_an_imported_flow_larger_than_the_total_is_refused_or_named():
    total = ",a,households,imports\na,5,{},{}\noutput,{}"
    imported = ",a,households\na,7,10"
    with pytest.raises(InputError, match=r"imported_table\.csv, B2: a takes 7 .* only 5"):
        assembled(table=total.format(62, 17, 50), imported_table=imported)
    notes = assembled(table=total.format(1012, 17, 1000), imported_table=imported).notes
    assert "negative domestic flows: 1 of them" in texts(notes, "warning")


@pytest.mark.parametrize(
    ("flows", "row", "column"),
    [
        ("domestic", None, False),
        ("domestic", "use", False),
        ("domestic", "use", True),
        ("total", None, False),
        ("total", None, True),
        ("total", "product", False),
        ("total", "product", True),
    ],
)
def test_every_layout_with_imported_flows_gives_the_table_back(flows, row, column):
    truth = random_table(4)
    table = assembled(
        table=published(truth, flows, row, column), imported_table=truth.imported
    ).table
    pd.testing.assert_frame_equal(table.domestic, truth.domestic)
    pd.testing.assert_frame_equal(table.imported, truth.imported)
    pd.testing.assert_frame_equal(table.satellites, truth.satellites, check_like=True)
    assert table.weakest_status() == "observed"


@pytest.mark.parametrize("column", [False, True])
def test_the_identities_tell_what_an_imports_row_means(column):
    truth = random_table(4)
    domestic = assembled(table=published(truth, "domestic", "use", column)).table
    assert domestic.bases == ("domestic",)
    assert multipliers(domestic) == multipliers(truth)
    total = assembled(table=published(truth, "total", "product", column)).table
    assert multipliers(total, "total") == multipliers(truth, "total")
    np.testing.assert_allclose(total.supply("total"), truth.supply("total"))


def test_a_key_settles_what_the_identities_cannot():
    text = ",a,b,imports\na,10,20,30\nb,30,40,10\nimports,5,15,\noutput,100,200,"
    with pytest.raises(InputError, match=r"Set table\.flows"):
        assembled(table=text)
    assert assembled({"flows": "domestic"}, table=text).table.value_added.tolist() == [55, 125]
    with pytest.raises(InputError, match="the imports row has 5 for a"):
        assembled({"flows": "total"}, table=text)
    with pytest.raises(InputError, match="no imports by product"):
        assembled({"flows": "total"}, table=BALANCED)


def test_imported_inputs_alone_leave_the_rest_of_imports_to_final_uses():
    truth = random_table(4)
    table = assembled(
        table=published(truth, "total", column=True), imported_table=truth.imported[truth.sectors]
    ).table
    assert multipliers(table) == multipliers(truth)
    np.testing.assert_allclose(table.supply("total"), truth.supply("total"))
    assert set(table.status["imported"]["households"]) == {"estimated"}


def test_imported_final_uses_fit_a_table_without_final_demand():
    truth = random_table(3)
    matrix = published(truth, "total", column=True).drop(columns=truth.final_uses)
    table = assembled(table=matrix, imported_table=truth.imported).table
    np.testing.assert_allclose(table.domestic["final_demand"], truth.final_demand().sum(axis=1))


def test_units_are_converted_for_money_only_and_the_cells_are_unchanged():
    cells = cells_of(",a\na,1000\nwages,2000\nemployment,7\nco2,3\noutput,5000", unit="thousand X")
    before = cells.copy()
    table, _, _, unit = assemble({"table": cells}, unit="million X", satellites=["co2"])
    assert (table.output["a"], unit) == (5, "million X")
    assert table.satellites["a"].to_dict() == {"wages": 2, "employment": 7, "co2": 3}
    pd.testing.assert_frame_equal(cells, before)
    with pytest.raises(InputError, match=r"inputs\.table\.unit.*cannot be converted"):
        assemble({"table": cells}, unit="million Y", satellites=["co2"])


@settings(max_examples=25)
@given(st.integers(1, 8), st.integers(0, 10**6), st.integers(0, 2))
def test_any_rounded_table_passes_and_balances(sectors, seed, decimals):
    matrix = published(random_table(sectors, seed), "total", column=True).round(decimals)
    table = assembled(table=matrix).table
    np.testing.assert_allclose(table.flows("total"), matrix.loc[table.sectors, table.sectors])
    assert table.domestic.min().min() > -1e-9


@given(st.lists(st.floats(0, 100), min_size=3, max_size=3), st.floats(-90, 90), st.floats(0, 0.99))
def test_the_split_keeps_imports_and_makes_no_negative_flow(uses, inventories, share):
    columns = ["a", "households", "exports", "capital_formation"]
    total = pd.DataFrame([[*uses, inventories]], columns=columns)
    imports = total.sum(axis=1).clip(lower=0) * share
    imported = proportional_imports(total, imports)
    assert imported.sum().sum() == pytest.approx(imports[0], abs=1e-9)
    assert (total - imported)[columns[:3]].min().min() > -1e-9
    assert imported[columns[:3]].min().min() > -1e-9
