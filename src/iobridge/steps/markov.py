"""Absorption times of the three chains, for every year and basis."""

import pandas as pd

from iobridge.errors import listed
from iobridge.longform import with_labels
from iobridge.models.markov import CHAINS, chain_of
from iobridge.workflow.job import Job


def markov(job: Job) -> None:
    times, ends, spreads, invalid = [], [], [], []
    for year, productive in job.read("productivity").groupby("year"):
        table = job.table(year)
        for basis in productive["basis"]:
            for name in CHAINS:
                chain, labels = chain_of(table, name, basis), {"year": year, "basis": basis}
                labels["chain"], faulty = name, chain.invalid_states()
                marks = {"valid": faulty.empty, "status": table.weakest_status()}
                times.append(
                    with_labels(chain.absorption_times().assign(**marks), "sector", **labels)
                )
                reached = with_labels(chain.destinations(), "sector", **labels)
                ends.append(reached.melt([*labels, "sector"], None, "destination", "probability"))
                spread = chain.distribution(table.output, job.config.markov.steps)
                spreads.append(
                    with_labels(spread.T, "sector", **labels)
                    .melt([*labels, "sector"], None, "step", "probability")
                    .astype({"step": int})
                )
                if len(faulty) and year == job.config.target_year:
                    invalid.append(f"{name} on {basis} flows (at {listed(faulty, most=4)})")
    if invalid:
        job.note(
            "warning",
            "These Markov chains have negative probabilities, so their steps are not true "
            f"waiting times: {'; '.join(invalid)}.",
        )
    keys = ["year", "basis", "chain", "sector"]
    job.write(
        "absorption",
        pd.concat(times),
        title="Markov absorption times",
        keys=keys,
        units={"steps": "steps", "variance": "steps squared"},
    )
    job.write(
        "destinations",
        pd.concat(ends),
        title="Where each Markov chain is absorbed",
        keys=[*keys, "destination"],
        units={"probability": "share of the unit that starts in the sector"},
    )
    job.write(
        "distribution",
        pd.concat(spreads),
        title="Each Markov chain after some steps",
        keys=[*keys, "step"],
        units={"probability": "share of a unit that starts spread as output is"},
    )
