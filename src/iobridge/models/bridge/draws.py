"""Seeded draws of the elasticities and of the table's cells."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from iobridge.models.bridge.economy import Cells, ratio
from iobridge.table import Table

_HIGHEST_AUTOCORRELATION = 0.9


def estimation_errors(
    regressions: Mapping[str, pd.DataFrame], draws: int, rng: np.random.Generator
) -> dict[tuple[str, str], np.ndarray]:
    """Draws of (true - estimated elasticity), by equation and regressor.

    Each regression has its regressors and `residual` by year. Each draw simulates new residuals,
    correlated across equations and from year to year as the real ones are, and divides the error
    of the estimate by the draw's own standard error. Without autocorrelation that ratio is exactly
    Student's t, however short the sample.
    """
    if not regressions:
        return {}
    residuals = pd.DataFrame({name: data["residual"] for name, data in regressions.items()})
    residuals = residuals.sort_index()
    # Mixing the standardised residuals of all years gives noise with their correlations.
    scaled = residuals.fillna(0.0).to_numpy()
    scaled = ratio(scaled, np.linalg.norm(scaled, axis=0))
    noise = rng.standard_normal((draws, len(residuals), len(residuals))) @ scaled

    errors = {}
    for position, (name, data) in enumerate(regressions.items()):
        regressors = data.drop(columns="residual")
        design = np.column_stack([np.ones(len(data)), regressors])
        actual = data["residual"].to_numpy()
        simulated = _persistent(noise[:, residuals.index.get_indexer(data.index), position], actual)
        estimates = simulated @ np.linalg.pinv(design).T
        spread = np.linalg.norm(simulated - estimates @ design.T, axis=1)
        scale = ratio(np.sqrt(actual @ actual), spread)
        for column, regressor in enumerate(regressors, start=1):
            errors[name, str(regressor)] = estimates[:, column] * scale
    return errors


def drawn_cells(
    table: Table,
    errors: Mapping[str, float],
    shared: tuple[float, float],
    count: int,
    rng: np.random.Generator,
) -> Cells:
    """`count` tables, each cell moved by a log-normal error whose size follows its status.

    `shared` are the parts of the variance common to a cell's row and to its column. Every column
    is then scaled back to its total, so that costs still add up to output.
    """
    cells, n = Cells.of(table), len(table.sectors)
    drawn = {}
    for block in ("domestic", "imported", "net_taxes", "value_added"):
        values = getattr(cells, block)
        status = table.status.get(block, "observed")
        size = errors.get(status, 0.0) if isinstance(status, str) else _sizes(status, errors)
        rows, columns = values.shape
        noise = rng.normal(0, np.sqrt(1 - sum(shared)), (count, rows, columns))
        noise += rng.normal(0, np.sqrt(shared[0]), (count, rows, 1))
        noise += rng.normal(0, np.sqrt(shared[1]), (count, 1, columns))
        drawn[block] = values * np.exp(size * noise - np.square(size) / 2)

    def by_sign(blocks: Mapping[str, np.ndarray], sign: int) -> np.ndarray:
        sums = [np.maximum(sign * each, 0).sum(axis=-2, keepdims=True) for each in blocks.values()]
        sums[-1] = np.pad(sums[-1], [(0, 0)] * (sums[-1].ndim - 1) + [(0, len(table.final_uses))])
        return sum(sums[1:], sums[0])

    # Positive and negative cells are scaled apart, since their sum may be close to zero.
    original = {block: getattr(cells, block) for block in drawn}
    up, down = (ratio(by_sign(original, sign), by_sign(drawn, sign)) for sign in (1, -1))
    for block, values in drawn.items():
        width = n if block == "value_added" else None
        drawn[block] = values * np.where(values > 0, up[..., :width], down[..., :width])
    return replace(cells, **drawn)


def _sizes(status: pd.Series | pd.DataFrame, errors: Mapping[str, float]) -> np.ndarray:
    marks = status.to_numpy()
    return sum((size * (marks == name) for name, size in errors.items()), np.zeros(marks.shape))


def _persistent(noise: np.ndarray, residuals: np.ndarray) -> np.ndarray:
    """Give the noise the residuals' positive autocorrelation, if they have any."""
    lagged = ratio(residuals[1:] @ residuals[:-1], residuals @ residuals)
    # Residuals from a trend understate it by about (2 + 4 rho) / years.
    unbiased = lagged + (2 + 4 * lagged) / len(residuals)
    rho = float(np.clip(unbiased, 0, _HIGHEST_AUTOCORRELATION))
    result = noise.copy()
    for year in range(1, noise.shape[1]):
        result[:, year] = rho * result[:, year - 1] + np.sqrt(1 - rho**2) * noise[:, year]
    return result
