import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from iobridge.errors import InputError
from iobridge.models.capital import capital_matrix, capital_output_ratios
from iobridge.models.dynamics import (
    DivergenceWarning,
    balanced_growth,
    dynamic_inverse,
    dynamic_output,
)

seeds = st.integers(0, 10_000)


def technology(seed, n=4):
    """A and a singular B: only the first two products are capital goods."""
    rng = np.random.default_rng(seed)
    b = rng.uniform(0.4, 0.8, (n, n))
    b[2:] = 0
    return rng.uniform(0.02, 0.6 / n, (n, n)), b


def stacked(a, b, growth):
    """The matrix of the paper's system (12), closed by its equation (16)."""
    n, last = len(a[0]), len(a) - 1
    blocks = [[np.zeros((n, n))] * (last + 1) for _ in a]
    for year in range(last):
        blocks[year][year] = np.eye(n) - a[year] + b[year + 1]
        blocks[year][year + 1] = -b[year + 1]
    blocks[last][last] = np.eye(n) - a[last] - growth * b[last]
    return np.block(blocks)


@settings(max_examples=30)
@given(seeds, st.booleans(), st.sampled_from([-1, 0, 0.03]))
def test_the_recursion_solves_the_stacked_system(seed, varying, growth):
    a, b = zip(*(technology(seed + year * varying) for year in range(5)), strict=True)
    given = (dict(enumerate(a)), dict(enumerate(b))) if varying else (a[0], b[0])
    demand = np.random.default_rng(seed).uniform(10, 50, (5, 4))
    system = stacked(a, b, growth)
    output = dynamic_output(*given, demand, growth).output
    assert system @ output.ravel() == pytest.approx(demand.ravel())
    requirements = dynamic_inverse(*given, 4, growth).requirements
    assert np.vstack(requirements[::-1]) == pytest.approx(np.linalg.inv(system)[:, -4:])


@given(seeds)
def test_output_grows_as_demand_does(seed):
    demand = np.outer(1.04 ** np.arange(8), [10, 20, 30, 40])
    output = dynamic_output(*technology(seed), demand, 0.04).output
    assert output[1:] == pytest.approx(1.04 * output[:-1])


@pytest.mark.parametrize("sectors", [4, 250])
def test_at_the_ceiling_nothing_is_left_to_consume(sectors):
    a, b = technology(0, 4) if sectors == 4 else (np.full((250, 250), 0.002), technology(0, 30)[1])
    b = np.pad(b, (0, sectors - len(b)))
    ceiling, shares = balanced_growth(a, b)
    assert (a + ceiling * b) @ shares == pytest.approx(shares, abs=1e-10)
    assert shares.min() >= 0
    with pytest.raises(InputError, match="not below the ceiling"):
        dynamic_inverse(a, b, 3, growth=1.001 * ceiling)


def test_without_capital_the_inverse_is_the_static_one():
    a, b = technology(0)[0], np.zeros((4, 4))
    now, before = dynamic_inverse(a, b, 1, 0.5).requirements
    assert now == pytest.approx(np.linalg.inv(np.eye(4) - a))
    assert not before.any()
    assert balanced_growth(a, b).ceiling is None


def test_divergence_is_reported():
    crossed = np.array([[0, 0.75], [0.75, 0]])
    with pytest.warns(DivergenceWarning, match="multiplies swings by 3"):
        assert dynamic_inverse(np.zeros((2, 2)), crossed, 3).radius == pytest.approx(3)
    with pytest.raises(InputError, match="singular"):
        dynamic_inverse(np.zeros((2, 2)), crossed / 0.75, 3)


def test_labels_are_aligned_and_kept():
    a, b = (pd.DataFrame(each, list("abcd"), list("abcd")) for each in technology(1))
    expected = dynamic_inverse(a, b, 2).requirements[2][["c"]]
    found = dynamic_inverse(a, b.iloc[::-1, [1, 0, 3, 2]], 2, products=["c"]).requirements[2]
    pd.testing.assert_frame_equal(found, expected)
    with pytest.raises(InputError, match="without a gap"):
        dynamic_output(a, b, pd.DataFrame(1.0, [2020, 2022], a.columns))


def test_navals_capital_matrix_spreads_a_ratio_over_the_sectors_inputs():
    inputs = np.array([[0.1, 0.0], [0.3, 0.0]])
    assert capital_matrix([2, 4], inputs) == pytest.approx(np.array([[0.5, 1], [1.5, 3]]))
    assert capital_matrix([2, 4], [5, -1]) == pytest.approx(np.array([[2, 4], [0, 0]]))


def test_ratios_are_recovered_from_the_investment_that_they_imply():
    output = pd.DataFrame({"up": [100, 110, 118], "down": [100, 90, 80]}, [2020, 2021, 2022])
    investment = pd.DataFrame({"up": [3 * (10 + 5), 3 * (8 + 5.5)], "down": [10, 9]}, [2020, 2021])
    ratios = capital_output_ratios(investment, output, depreciation=0.05)
    assert ratios.to_dict() == pytest.approx({"up": 3, "down": 2})
    assert list(capital_output_ratios(investment, output).index) == ["up"]
