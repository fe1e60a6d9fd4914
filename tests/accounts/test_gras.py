import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog
from support import RESOURCES

from iobridge import InputError, gras


def test_negative_entries_keep_their_sign():
    result = gras([[7, 3, -3], [2, 9, -1]], [7, 12], [10, 14, -5])
    expected = [[7.599, 3.243, -3.842], [2.401, 10.757, -1.158]]
    np.testing.assert_allclose(result.matrix, expected, atol=5e-4)
    assert result.iterations > 0 and result.gap < 1e-9


def test_naval_table_3_becomes_table_4():
    seed, printed, totals = (
        pd.read_csv(RESOURCES / "papers" / f"naval_table{name}.csv", index_col=0)
        for name in ("3_flows", "4_balanced", "2_totals")
    )
    stated = totals["balancing_total"][seed.index]
    assert (gras(seed, stated, stated).matrix - printed).abs().max().max() < 40
    rounded = gras(seed, printed.sum(axis=1), stated)
    assert (rounded.matrix - printed).abs().max().max() < 40
    assert 0 < rounded.gap < 1e-6


def test_totals_are_matched_by_label_and_arguments_are_unchanged():
    seed = pd.DataFrame([[1.0, 2.0], [3.0, -4.0]], ["a", "b"], ["x", "y"])
    rows, columns = pd.Series({"b": 1.0, "a": 5.0}), pd.Series({"y": -1.0, "x": 7.0})
    before = seed.copy()
    matrix = gras(seed, rows, columns).matrix
    assert matrix.sum(axis=1).to_dict() == pytest.approx(rows.to_dict())
    assert matrix.sum().to_dict() == pytest.approx(columns.to_dict())
    assert seed.equals(before) and rows.tolist() == [1, 5] and columns.tolist() == [-1, 7]


def test_a_balanced_seed_is_returned_as_a_copy():
    seed = np.array([[1.0, 2.0], [3.0, 4.0]])
    result = gras(seed, [3, 7], [4, 6])
    assert result.iterations == 0 and (result.matrix == seed).all()
    assert not np.shares_memory(result.matrix, seed)


def test_zero_totals_empty_lines_of_one_sign_only():
    seed = [[1, 1, 0], [0, 0, 0], [2, 3, -1], [2, -1, 0]]
    matrix = gras(seed, [0, 0, 6, 0], [4, 2, 0]).matrix
    assert not matrix[:2].any() and not matrix[:, 2].any()
    assert matrix[3, 0] == pytest.approx(-matrix[3, 1]) and matrix[3, 0] > 0
    assert not gras([[1, 2]], [0], [0, 0]).matrix.any()


@pytest.mark.parametrize(
    ("seed", "rows", "columns", "message"),
    [
        (np.eye(2), [1, 2], [2, 1], r"tie row no. \d \(total \d\) to column no. \d"),
        (np.eye(2), [1, 2], [1.00001, 1.99999], "tie row"),
        ([[1, 1], [0, 1]], [1, 3], [2, 2], "tie row"),
        ([[1, 1], [1, 1]], [40, 60], [50, 51], "100 and the column totals to 101, a gap of 1"),
        ([[0, 0], [1, 1]], [1, 1], [1, 1], "no positive cell that could fill row no. 1"),
        ([[1, 1], [1, 1]], [-1, 3], [1, 1], "no negative cell that could fill row no. 1"),
        ([[1, np.nan], [1, 1]], [1, 1], [1, 1], "no number in row no. 1, column no. 2"),
        ([[1, 1], [1, 1]], [1, 1, 1], [1, 2], "row_totals needs 2 values"),
    ],
)
def test_impossible_problems_are_refused_within_a_few_iterations(seed, rows, columns, message):
    with pytest.raises(InputError, match=message):
        gras(seed, rows, columns, max_iterations=25)


def test_a_total_that_changes_sign_is_named():
    seed = pd.DataFrame({"households": [5, 6], "inventories": [-1, -2]})
    with pytest.raises(InputError, match=r"no positive cell .* column inventories \(total 2\)"):
        gras(seed, [6, 7], [11, 2])


def test_the_cap_raises():
    with pytest.raises(InputError, match="not converged after 2 iterations"):
        gras([[1, 5], [4, 1]], [10, 1], [9, 2], max_iterations=2)


def test_totals_that_need_a_cell_to_vanish_are_met():
    result = gras([[1, 1], [0, 1]], [1, 1], [1, 1])
    np.testing.assert_allclose(result.matrix, np.eye(2), atol=1e-9)


@pytest.mark.parametrize("order", "CF")
def test_a_large_banded_table_needs_few_iterations(order):
    rng = np.random.default_rng(0)
    band = np.abs(np.subtract.outer(range(400), range(400))) <= 2
    seed = band * rng.lognormal(size=band.shape) * rng.choice([1, -0.1], band.shape, p=[0.9, 0.1])
    factors = np.outer(*rng.lognormal(sigma=0.5, size=(2, 400)))
    truth = seed * factors ** np.sign(seed)
    result = gras(np.asarray(seed, order=order), truth.sum(axis=1), truth.sum(axis=0))
    np.testing.assert_allclose(result.matrix, truth, rtol=1e-5)
    assert result.iterations < 40


@given(st.integers(0, 10_000))
def test_gras_succeeds_exactly_where_a_linear_program_does(number):
    rng = np.random.default_rng(number)
    m, n = rng.integers(2, 7, 2)
    signs = rng.choice([1, 0, -1], (m, n), p=[0.45, 0.45, 0.1])
    other = np.where(rng.random((m, n)) < 0.15, 1, signs) * rng.lognormal(sigma=2, size=(m, n))
    rows, columns = other.sum(axis=1), other.sum(axis=0)
    sums = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    program = linprog(np.zeros(m * n), A_eq=sums * signs.ravel(), b_eq=[*rows, *columns])
    seed = signs * rng.lognormal(sigma=2, size=(m, n))
    if program.success:
        matrix = gras(seed, rows, columns).matrix
        np.testing.assert_allclose(sums @ matrix.ravel(), [*rows, *columns], rtol=1e-7, atol=1e-7)
        assert (matrix * signs >= 0).all() and not matrix[signs == 0].any()
    else:
        with pytest.raises(InputError, match="keeps zeros and signs"):
            gras(seed, rows, columns)
