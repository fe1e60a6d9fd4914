"""Absorption times of the three chains, for every year and basis."""

import numpy as np
import pandas as pd

from iobridge.errors import listed
from iobridge.models.markov import CHAINS, chain_of
from iobridge.notes import NoteKind
from iobridge.steps._rows import columns_of, frame_of
from iobridge.store.job import Job


def markov(job: Job) -> None:
    times, ends, spreads = [], [], []
    invalid: dict[NoteKind, list[str]] = {}
    for year, productive in job.read("productivity").groupby("year"):
        table = job.table(year)
        for basis in productive["basis"]:
            for name in CHAINS:
                chain, labels = chain_of(table, name, basis), {"year": year, "basis": basis}
                labels["chain"], faulty = name, chain.invalid_states()
                marks = {"valid": faulty.empty, "status": table.weakest_status()}
                times.append(labels | columns_of(chain.absorption_times(), "sector") | marks)
                ends.append(labels | _by_sector(chain.destinations(), "destination"))
                spread = chain.distribution(table.output, job.config.markov.steps)
                spreads.append(labels | _by_sector(spread.T, "step"))
                if len(faulty) and year == job.config.target_year:
                    # Those of the published chain come from its method, and not from the table.
                    invalid.setdefault("record" if name == "published" else "warning", []).append(
                        f"{name} on {basis} flows (at {listed(faulty, most=4)})"
                    )
    for kind, chains in invalid.items():
        job.note(
            kind,
            "These Markov chains have negative probabilities, so their steps are not true "
            f"waiting times: {'; '.join(chains)}.",
        )
    keys = ["year", "basis", "chain", "sector"]
    job.write(
        "absorption",
        frame_of(*times),
        title="Markov absorption times",
        keys=keys,
        units={"steps": "steps", "variance": "steps squared"},
    )
    job.write(
        "destinations",
        frame_of(*ends),
        title="Where each Markov chain is absorbed",
        keys=[*keys, "destination"],
        units={"probability": "share of the unit that starts in the sector"},
    )
    job.write(
        "distribution",
        frame_of(*spreads),
        title="Each Markov chain after some steps",
        keys=[*keys, "step"],
        units={"probability": "share of a unit that starts spread as output is"},
    )


def _by_sector(chances: pd.DataFrame, across: str) -> dict[str, np.ndarray]:
    sectors, others = chances.shape
    return {
        "sector": chances.index.to_numpy().repeat(others),
        across: np.tile(chances.columns, sectors),
        "probability": chances.to_numpy(dtype=float).ravel(),
    }
