from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from borrowed_tables import (
    SECTORS,
    borrowed,
    borrowing_error,
    bundled_structure,
    plain_gras_error,
    published_tables,
    structure_in,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import assert_balanced
from support import random_table

from iobridge.accounts.reconstruction.priors import Priors


@pytest.fixture(scope="module")
def published(official):
    return published_tables(official)


def test_margins_and_taxes_by_hand():
    rates = pd.DataFrame({"households": [0.2, 0.0]}, ["goods", "trade"])
    priors = Priors(pd.DataFrame({"margins": [0, 1]}, rates.index), rates, rates * 1.25)
    bought = pd.DataFrame({"households": [100.0, 10.0]}, rates.index)
    basic, taxes = priors.at_basic_prices(bought, "households")
    assert (list(basic["households"]), taxes["households"]) == ([60, 30], 20)


@settings(max_examples=10)
@given(st.integers(0, 999), st.integers(0, 999))
def test_any_structure_fits_any_economy_whatever_its_unit(donor, seed):
    structure, truth = structure_in(random_table(20, donor)), random_table(20, seed)
    table = borrowed(structure, truth)
    assert_balanced(table)
    np.testing.assert_allclose(table.value_added, truth.value_added)
    assert table.gdp == pytest.approx(truth.gdp)
    assert min(table.domestic.min().min(), table.imported.min().min()) >= 0
    blocks = ("flows", "net_taxes", "value_added")
    rescaled = replace(structure, **{name: getattr(structure, name) * 1e6 for name in blocks})
    np.testing.assert_allclose(borrowed(rescaled, truth).output, table.output)


def test_the_bundled_structure_fits_published_tables_to_about_eleven_percent(published):
    structure = bundled_structure()
    assert structure.sectors.equals(SECTORS)
    assert np.mean([borrowing_error(structure, truth) for truth in published.values()]) < 12


def test_borrowing_stays_stable_where_plain_gras_goes_wild(published):
    pairs = [(donor, truth) for donor in published.values() for truth in published.values()]
    ours, plain = np.transpose(
        [
            (borrowing_error(structure_in(donor), truth), plain_gras_error(donor, truth))
            for donor, truth in pairs
            if donor is not truth
        ]
    )
    assert ours.max() < 30 < 100 < plain.max()
    assert np.median(ours) < np.median(plain)
