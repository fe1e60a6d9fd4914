import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import assembled, texts
from official_matrices import croatia, kazakhstan

from iobridge import InputError, output_multipliers
from iobridge.accounts.aggregation import to_sections

SUPPLY = ",i,j\na,90,0\nb,10,100"
USE = ",i,j,households\na,0,20,70\nb,30,10,70\nvalue_added,70,70,"
# Goods bear 20 of margins, which trade earns, and 10 of taxes.
TRADED_SUPPLY = ",i,j,imports,margins,net_taxes\ngoods,80,0,20,20,10\ntrade,0,30,0,-20,0"
TRADED_USE = ",i,j,households\ngoods,26,13,91\ntrade,0,0,10\nvalue_added,54,17,"


def model(letter, **matrices):
    return assembled({"supply_use": {"model": letter}}, **matrices)


@pytest.mark.parametrize(
    ("letter", "sectors", "flows"),
    [
        ("A", "ab", [[-2, 22], [29, 11]]),
        ("B", "ab", [[0, 20], [27, 13]]),
        ("C", "ij", [[0, 200 / 9], [30, 70 / 9]]),
        ("D", "ij", [[30 / 11, 230 / 11], [300 / 11, 100 / 11]]),
    ],
)
def test_models_solved_by_hand(letter, sectors, flows):
    table, _, notes, _ = model(letter, supply=SUPPLY, use=USE)
    assert list(table.sectors) == list(sectors)
    np.testing.assert_allclose(table.flows(), flows, atol=1e-12)
    assert table.weakest_status() == "estimated"
    assert f"model {letter}" in texts(notes, "assumption")
    assert ("is from a to a" in texts(notes, "warning")) == (letter == "A")


@settings(max_examples=20)
@given(st.integers(1, 5), st.integers(1, 5), st.sampled_from("BD"), st.integers(0, 10**6))
def test_rectangular_tables_keep_every_total(products, industries, letter, seed):
    rng = np.random.default_rng(seed)
    rows, columns = [f"p{i}" for i in range(products)], [f"i{i}" for i in range(industries)]
    supply = pd.DataFrame(rng.uniform(50, 100, (products, industries)), rows, columns)
    use = supply * rng.uniform(0, 0.6, supply.shape)
    use.loc["employment"] = 7.0
    table = model(letter, supply=supply.assign(imports=9.0), use=use).table
    assert list(table.sectors) == (rows if letter == "B" else columns)
    assert table.flows("total").sum().sum() == pytest.approx(use.loc[rows].sum().sum())
    assert table.imported.sum().sum() == pytest.approx(9 * products)
    assert table.satellites.sum().sum() == pytest.approx(7 * industries)
    assert table.domestic.min().min() >= 0


@pytest.mark.parametrize("letter", "ABCD")
def test_a_product_that_nobody_makes_keeps_its_imports(letter):
    supply = ",i,j,imports\na,90,0,0\nb,10,100,0\noil,0,0,8"
    table = model(letter, supply=supply, use=",i,j\na,10,20\nb,30,10\noil,5,3").table
    assert (table.output["oil"], table.supply("total")["oil"]) == (0, pytest.approx(8))


def test_margins_move_to_trade_and_taxes_to_their_row():
    table, _, notes, _ = assembled(supply=TRADED_SUPPLY, use=TRADED_USE)
    np.testing.assert_allclose(table.uses("total"), [[20, 10, 70], [4, 2, 24]])
    np.testing.assert_allclose(table.net_taxes, [2, 1, 7])
    np.testing.assert_allclose(table.imported.loc["goods"], [4, 2, 14])
    assert "one rate of margins" in texts(notes, "assumption")


@pytest.mark.parametrize("services", ["", "\ntrade,0,-2,-18"])
def test_valuation_matrices_are_used_where_given(services):
    table, _, notes, _ = assembled(
        supply=TRADED_SUPPLY,
        use=TRADED_USE,
        margins=f",i,j,households\ngoods,0,2,18{services}",
        product_taxes=",households\ngoods,10",
    )
    np.testing.assert_allclose(table.uses("total"), [[26, 11, 63], [0, 2, 28]])
    assert "one rate" not in texts(notes, "assumption")


def test_proportional_valuation_leaves_room_for_known_imports():
    imported = ",i,j,households\ngoods,0,13,7"
    table = assembled(supply=TRADED_SUPPLY, use=TRADED_USE, imported_use=imported).table
    assert table.domestic.at["goods", "trade"] == pytest.approx(0, abs=1e-12)
    assert table.net_taxes.sum() == pytest.approx(10)


def test_a_key_gives_the_prices_of_a_use_table_without_final_demand():
    matrices = {"supply": TRADED_SUPPLY, "use": ",i,j\ngoods,26,13\ntrade,0,0"}
    with pytest.raises(InputError, match=r"Set table\.supply_use\.prices"):
        assembled(**matrices)
    table = assembled({"supply_use": {"prices": "purchasers"}}, **matrices).table
    np.testing.assert_allclose(table.uses("total"), [[20, 10, 70], [4, 2, 24]])


@pytest.mark.parametrize(
    ("letter", "changes", "message"),
    [
        ("A", {"supply": SUPPLY + "\nc,5,5", "use": ",i,j\na,1,1\nb,1,1\nc,1,1"}, "3 products"),
        ("C", {"supply": ",i,j\na,45,45\nb,55,55"}, r"supply\.csv: Model C cannot tell"),
        ("B", {"use": USE.replace("b,", "c,")}, r"use\.csv, B3: supply\.csv has no c"),
        ("B", {"use": USE + "\noutput,100,150,"}, r"use\.csv, C5: the output of j is 150"),
        ("B", {"use": USE.replace("20,70", "20,90")}, "the uses of a add up to 110"),
        ("B", {"table": USE}, "remove one of the two"),
        ("B", {"imported_table": USE}, "rename the key to imported_use"),
        (
            "B",
            {"supply": TRADED_SUPPLY.replace("-20", "0"), "use": TRADED_USE.replace("10", "30")},
            "goods bear 20 of margins, but services earn 0",
        ),
        (
            "B",
            {"supply": TRADED_SUPPLY, "use": TRADED_USE, "product_taxes": ",i\ngoods,1"},
            r"supply\.csv, F2: goods bears 10, but its row in product_taxes\.csv adds up to 1",
        ),
    ],
)
def test_faults_are_refused(letter, changes, message):
    with pytest.raises(InputError, match=message):
        model(letter, **{"supply": SUPPLY, "use": USE} | changes)


@pytest.fixture(scope="module")
def croatian(official):
    return croatia(official)


def test_croatias_supply_and_use_give_its_official_symmetric_tables(croatian):
    table = assembled(
        supply=croatian["supply"], use=croatian["basic"], imported_use=croatian["imported"]
    ).table
    sectors, total = table.sectors, croatian["symmetric"]
    np.testing.assert_allclose(table.flows("total"), total.loc[sectors, sectors], rtol=0, atol=1e-3)
    domestic = croatian["symmetric_domestic"].loc[sectors, sectors]
    np.testing.assert_allclose(table.flows(), domestic, rtol=0, atol=1e-3)
    np.testing.assert_allclose(
        table.value_added, total.loc["value_added", sectors], rtol=0, atol=1e-3
    )
    assert "".join(to_sections(table).sectors) == "ABCDEFGHIJKLMNOPQRSTU"


def test_croatias_two_tables_alone_keep_its_gdp(croatian):
    table, _, notes, _ = assembled(supply=croatian["supply"], use=croatian["purchasers"])
    published = croatian["basic"].loc[["value_added", "net_taxes"]].sum().sum()
    assert table.gdp == pytest.approx(published, rel=1e-7)
    assert not texts(notes, "warning")


def test_a_model_that_ruins_a_table_is_blamed(croatian):
    with pytest.raises(InputError, match=r"K66 .* not productive.*model to B or D"):
        model("A", supply=croatian["supply"], use=croatian["basic"])


def test_kazakhstans_valuation_matrices_give_its_table_at_basic_prices(official):
    published = kazakhstan(official)
    table = assembled(
        supply=published["supply"],
        use=published["purchasers"],
        margins=published["margins"],
        product_taxes=published["taxes"],
        imported_use=published["imported"],
    ).table
    symmetric = assembled(table=published["basic"], imported_table=published["imported"]).table
    pd.testing.assert_frame_equal(table.domestic, symmetric.domestic)
    means = [
        output_multipliers(table.flows(basis), divisor).mean()
        for basis, divisor in (
            ("total", table.supply("total")),
            ("domestic", table.output),
            ("total", table.output),
        )
    ]
    assert means == pytest.approx([1.450, 1.504, 1.742], abs=5e-4)
