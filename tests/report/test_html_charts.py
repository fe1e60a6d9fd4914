import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from iobridge.report.html.axes import Axis
from iobridge.report.html.bars import bars, stacked_bars
from iobridge.report.html.plots import line_plot
from iobridge.report.html.wording import figures, joined

AMOUNTS = st.floats(-1e12, 1e12)


@given(AMOUNTS, AMOUNTS)
def test_an_axis_covers_its_values_with_distinct_ticks(a, b):
    axis = Axis.over(min(a, b), max(a, b))
    assert all(-1e-5 <= axis.share(each) <= 1 + 1e-5 for each in (a, b))
    assert 2 <= len({text for _, text in axis.ticks}) == len(axis.ticks) <= 6


def test_bars_start_at_zero_and_a_missing_interval_has_no_whisker():
    chart = bars(pd.Series([-1.0, 2.0]), pd.Series([-2.0, None]), pd.Series([3.0, None]))
    assert [text for _, text in chart.axis.ticks] == ["−2", "−1", "0", "1", "2", "3"]
    assert chart.rows == [[("bar down", 20, 20), ("whisker", 0, 100)], [("bar up", 40, 40)]]


def test_negative_parts_stack_to_the_left_of_zero():
    parts = {name: pd.Series([value]) for name, value in zip("abc", (3, -1, 1), strict=True)}
    assert [mark[1:] for mark in stacked_bars(parts).rows[0]] == [(20, 60), (0, 20), (80, 20)]


def test_a_rising_line_runs_from_bottom_left_to_top_right():
    plot = line_plot("", "", {"rising": pd.Series({2020: 0.0, 2025: 10.0})})
    assert plot.lines[0][1] == "50.0,180.0 324.0,24.0"


def test_a_column_shares_its_decimals_and_has_no_negative_zero():
    column = figures(pd.Series([12.34, -0.01, None, -1.0]), signed=True)
    assert column == ["+12.3", "0.0", "–", "−1.0"]


def test_lists_keep_names_apart():
    assert joined("abc") == "a, b and c"
    assert joined(["a, b", "c", "d", "e"], most=2) == "a, b; c; and 2 more"
