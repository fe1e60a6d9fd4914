"""Each scenario by every method that can answer it."""

from functools import partial

import pandas as pd

from iobridge.config._behaviour import Behaviour
from iobridge.config.scenarios import Scenario
from iobridge.errors import InputError, located
from iobridge.models.bridge.scenario import EFFECTS
from iobridge.notes import Note, NoteKind
from iobridge.steps import _bridge_rows, scenario_intervals
from iobridge.steps._integrated import artefacts, limits
from iobridge.steps._integrated.answer import Answer
from iobridge.steps._integrated.intervals import Ranges, Simulation
from iobridge.steps._integrated.model import ScenarioModel
from iobridge.steps._rows import Columns, Rows
from iobridge.steps.scenario_setup import Case, Setup
from iobridge.store._memo import Memo
from iobridge.store.job import Job

Parts = dict[str, list[pd.DataFrame]]

# A smaller change in GDP, in percent, has no sign worth a dispute.
_NEGLIGIBLE = 0.005
_TEXT = "description warning status"
_OF_DEFINITIONS = "methods direction disagreement integrated_warning"

# Each artefact's title, its keys, its columns in money, and its other numbers' units.
_ARTEFACTS: dict[str, tuple[str, str, str, dict[str, str]]] = {
    "definitions": ("The scenarios", "scenario", "", {"feedback": "share of a round"}),
    "aggregates": (
        "Scenarios: changes in the aggregates",
        "scenario method variable",
        "baseline change current",
        {"percent": "percent of the baseline"},
    ),
    "sector_effects": (
        "Scenarios: changes by sector",
        "scenario method scheme sector",
        " ".join([*EFFECTS, "baseline_output"]),
        {"percent": "percent of baseline output"},
    ),
    "indicators": (
        "Scenarios: totals and ratios",
        "scenario method scheme indicator",
        "",
        {"value": "totals in {money}, the rest as ratios"},
    ),
    "sensitivity": (
        "Scenarios: output under other reconciliation weights",
        "scenario scheme weights sector",
        "output",
        {},
    ),
    "weights": (
        "How one unit of each final use is spread over products",
        "method scheme variable sector",
        "",
        dict.fromkeys(["weight", "net_taxes"], "per unit of the final use"),
    ),
}


def scenarios(job: Job) -> None:
    setup, model = Setup(job), ScenarioModel(job)
    # Under the default priors, instability only leaves the method's rows out.
    if job.config.behaviour != Behaviour.model_validate({}):
        with located("behaviour"):
            limits.require_stable(model.system)
    job.add_notes(model.notes)
    if (setup.coefficients["used_from"] == "prior").any():
        text = "Priors under `equations` serve the paper's methods; `integrated` takes `behaviour`."
        job.note("assumption", text)
    cells, shape = scenario_intervals._tables(job, setup)
    memo, rows = job._memo(but="scenarios"), Rows()
    answering = _Answering(job, setup, model, Simulation(job, model, cells), memo)
    for name, scenario in job.config.scenarios.items():
        with job.attempt(f"scenarios.{name}", optional=scenario.optional):
            rows.extend(answering.rows(name, scenario), scenario=name)
    # The draws take hundreds of MB, so each set is freed before the next stage.
    cases, answers = answering.cases, answering.answers
    del answering
    rows.extend(_bridge_rows.weight_rows(job, setup))
    _write(job, setup, rows)

    draws, ranges = scenario_intervals._Draws(job, setup, cells, shape), Rows()
    for name, case in cases.items():
        key = f"papers {job.config.scenarios[name].model_dump_json()}"
        found = memo.part(key, partial(draws.intervals, case))
        ranges.extend(scenario_intervals._rows_of(job, name, found))
    del draws, cells
    memo.save()
    ranges.extend(rows)
    scenario_intervals._write(job, setup, ranges)
    artefacts.write_own(job, model, answers, rows)


class _Answering:
    """Keeps the older methods' `cases` and the integrated method's `answers`, by scenario."""

    def __init__(
        self, job: Job, setup: Setup, model: ScenarioModel, simulation: Simulation, memo: Memo
    ) -> None:
        self._job, self._setup, self._model, self._simulation = job, setup, model, simulation
        self._memo = memo
        self.cases: dict[str, Case] = {}
        self.answers: dict[str, Answer] = {}

    def rows(self, name: str, scenario: Scenario) -> Rows:
        """A scenario stands if any method answers it, unless its own equations are at fault."""
        job, rows, refusal = self._job, Rows(), None
        if _bridge_rows.can_answer(self._setup, scenario):
            try:
                case = self._setup.case(scenario)
                rows, self.cases[name] = (
                    _bridge_rows.bridge_rows(job, self._setup, scenario, case),
                    case,
                )
            except InputError as error:
                if not scenario.optional:
                    raise
                refusal = error
        own = {"direction": "unknown", "integrated_warning": ""}
        try:
            own = self._integrated(name, scenario, rows)
        except InputError as error:
            if name not in self.cases:
                raise refusal or error from None
            kind: NoteKind = "left_out" if scenario.optional else "warning"
            job.note(kind, f"scenarios.{name}, by the integrated method: {error}")
        if refusal:
            job.note("left_out", f"scenarios.{name}: {refusal} Only `integrated` answers it.")

        # GDP is the first variable, and the headline method is named first.
        percent = {each["method"]: each["percent"][0] for each in rows.pieces("aggregates")}
        percent = dict(sorted(percent.items(), key=lambda each: each[0] != artefacts.METHOD))
        if disagreement := _disagreement(percent):
            job.note("warning", f"{name}: {disagreement}")
        definitions = rows.pieces("definitions")
        older = definitions.pop() if definitions else self._definition(name, scenario, own)
        rows.add("definitions", older, methods=", ".join(percent), disagreement=disagreement, **own)
        return rows

    def _integrated(self, name: str, scenario: Scenario, rows: Rows) -> dict[str, str]:
        """Add that method's rows, and give its columns of the definition."""
        solved = self._model.solve(scenario)
        key = f"{artefacts.METHOD} {scenario.model_dump_json()}"
        drawn = self._memo.part(key, lambda: vars(self._simulation.ranges(solved)))
        answer, ranges = solved.answer, Ranges(**drawn)
        scenario_intervals._warn_of_explosive(self._job, name, ranges.draws, ranges.explosive)
        self._job.add_notes(
            Note(kind, f"{name}: {text}" if kind == "warning" else text)
            for kind, text in answer.notes
        )
        warning = " ".join(dict.fromkeys(text for kind, text in answer.notes if kind == "warning"))
        rows.extend(artefacts.rows_of(answer, ranges, warning))
        self.answers[name] = answer
        return {"direction": artefacts.direction(answer, ranges), "integrated_warning": warning}

    def _definition(self, name: str, scenario: Scenario, own: dict[str, str]) -> Columns:
        feedback = self.answers[name].system.feedback.strength.item()
        marks = {"warning": own["integrated_warning"], "status": "assumed"}
        return {"description": scenario.description, "feedback": feedback, **marks}


def _disagreement(percent: dict[str, float]) -> str:
    if max(percent.values()) < _NEGLIGIBLE or min(percent.values()) > -_NEGLIGIBLE:
        return ""
    each = ", ".join(f"{method} {change:+.2f}%" for method, change in percent.items())
    return f"The methods disagree on whether GDP rises or falls: {each}."


def _write(job: Job, setup: Setup, rows: Rows) -> None:
    money = job.money()[0]
    for name, (title, keys, amounts, others) in _ARTEFACTS.items():
        units = dict.fromkeys(amounts.split(), money)
        units |= {name: text.format(money=money or "money") for name, text in others.items()}
        text = f"{_TEXT} {_OF_DEFINITIONS if name == 'definitions' else ''}"
        job.write(
            name,
            rows.frame(name, keys.split(), text, list(units)),
            title=title,
            keys=keys.split(),
            units=units,
            price_basis=setup.price_basis,
        )
