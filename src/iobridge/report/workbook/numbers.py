"""How many decimals a figure is shown with. The cell always holds all of them."""

import math

import numpy as np

from iobridge.report.workbook.book import Style

_DIGITS, _MOST_DECIMALS = 4, 6
_NOISE = 1e-9


def number_style(values: np.ndarray, unit: str = "") -> Style:
    """One format for figures in one unit, which gives the larger ones three or four digits."""
    sizes = np.abs(values[np.isfinite(values)])
    sizes = sizes[sizes > _NOISE * sizes.max(initial=1.0)]
    if "fraction" in unit:
        return {"num_format": "0.00%"}
    if (sizes == np.round(sizes)).all():
        return {"num_format": "#,##0"}
    # np.quantile would take longer than all the rest, on a row of a few figures.
    upper_quartile = np.interp(0.75 * (sizes.size - 1), np.arange(sizes.size), np.sort(sizes))
    return style_for(float(upper_quartile))


def style_for(size: float) -> Style:
    """The format for one figure.

    >>> [style_for(size)["num_format"] for size in (123456.7, 12.3, 0.0123)]
    ['#,##0', '#,##0.00', '#,##0.0000']
    """
    if abs(size) <= _NOISE:
        return {"num_format": "#,##0"}
    whole = math.floor(math.log10(abs(size))) + 1
    decimals = min(_DIGITS - whole if whole > 0 else _DIGITS - 1 - whole, _MOST_DECIMALS)
    # Without a decimal, the small sectors of a table in millions would show as nothing.
    decimals = max(decimals, whole < 6)
    return {"num_format": "#,##0" + "." * (decimals > 0) + "0" * decimals}


def width_for(values: np.ndarray, style: Style) -> int:
    """Enough characters for the largest figure, so that Excel never shows ####."""
    largest = np.abs(values[np.isfinite(values)]).max(initial=0.0)
    pattern = style["num_format"]
    return len(f"-{largest * (100 if '%' in pattern else 1):,.0f}{pattern.partition('.')[2]}") + 3
