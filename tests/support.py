"""Paths and made-up tables that tests share."""

import os
import subprocess
import sys
from pathlib import Path

import forked
import numpy as np
import pandas as pd

from iobridge.config import Config
from iobridge.longform import FLOW_KEYS, stack, table_to_flows
from iobridge.store.job import Job
from iobridge.table import Table

ROOT = Path(__file__).resolve().parents[1]
RESOURCES = ROOT / "resources"
OFFICIAL = Path(os.environ.get("IOBRIDGE_OFFICIAL", ROOT.parent / "shared" / "official"))
FINAL = ["households", "government", "capital_formation", "exports"]


def random_table(sectors=5, seed=0):
    """A balanced table with imports by product, taxes, wages and employment."""
    rng = np.random.default_rng(seed)
    if isinstance(sectors, int):
        sectors = [chr(65 + i) if sectors <= 20 else f"s{i:05}" for i in range(sectors)]
    n, uses = len(sectors), [*sectors, *FINAL]
    coefficients = rng.uniform(0.1, 1, (n, n))
    coefficients *= rng.uniform(0.2, 0.5, n) / coefficients.sum(axis=0)
    final = rng.uniform(10, 100, (n, len(FINAL)))
    output = np.linalg.solve(np.eye(n) - coefficients, final.sum(axis=1))
    domestic = pd.DataFrame(np.hstack([coefficients * output, final]), sectors, uses)
    imported = domestic * rng.uniform(0.05, 0.4, domestic.shape)
    taxes = (domestic + imported).sum() * rng.uniform(0.01, 0.1, len(uses))
    output = pd.Series(output, sectors)
    value_added = output - ((domestic + imported).sum() + taxes)[sectors]
    satellites = pd.DataFrame(
        {"employment": output * rng.uniform(0.01, 0.1, n), "wages": value_added * 0.6}
    ).T
    return Table(domestic, imported, taxes, value_added, output, satellites)


def job_with_tables(tables, **config):
    """A job in memory that holds `flows`, from tables by year."""
    years = {"base_year": min(tables), "target_year": max(tables)}
    inputs = {"table": {"path": "table.csv"}}
    job = Job(Config.model_validate({"name": "test", "inputs": inputs} | years | config))
    job.write(
        "flows",
        stack(table_to_flows(table, year) for year, table in tables.items()),
        title="Flows",
        keys=FLOW_KEYS,
        units={"value": "million X", "constant": "million X"},
        price_basis=f"constant {min(tables)} prices",
    )
    return job


def table_of(flows, output, sectors=None):
    """A table of domestic flows whose final demand and value added are what remains."""
    sectors = sectors or list("abcdefghij"[: len(output)])
    output = pd.Series(output, sectors, dtype=float)
    flows = pd.DataFrame(flows, sectors, sectors, dtype=float)
    domestic = flows.assign(final_demand=output - flows.sum(axis=1))
    return Table(domestic, domestic * 0, domestic.sum() * 0, output - flows.sum(), output)


def paper_table(name):
    return pd.read_csv(RESOURCES / "papers" / f"{name}.csv", index_col=0)


def cells_of(frame):
    """A frame in a plain long layout, as ingest would give it."""
    defaults = {"unit": "", "source": "", "file": "input.csv"}
    cells = frame.assign(cell=[f"C{row + 2}" for row in range(len(frame))])
    return cells.assign(**{name: text for name, text in defaults.items() if name not in cells})


def command(module, *arguments, cwd, **options):
    line = [sys.executable, "-m", module, *map(str, arguments)]
    return subprocess.run(line, cwd=cwd, capture_output=True, encoding="utf-8", **options)


def iobridge(*arguments, cwd, **options):
    """The command line, in a process of its own. For a new Python and real workers: `command`."""
    if options or not forked.AVAILABLE:
        return command("iobridge", *arguments, cwd=cwd, **options)
    return forked.run([*map(str, arguments)], cwd)
