"""The sections in their order, as one page."""

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from iobridge import __version__
from iobridge.bundle import PACKAGE
from iobridge.report.html.bars import Bars
from iobridge.report.html.blocks import Figures
from iobridge.report.html.outcomes import outcomes
from iobridge.report.html.panel_data import Model
from iobridge.report.html.sections.absorption import absorption
from iobridge.report.html.sections.caveats import caveats
from iobridge.report.html.sections.equations import equations
from iobridge.report.html.sections.findings import findings, trust, verdict
from iobridge.report.html.sections.impacts import impacts
from iobridge.report.html.sections.methods import methods
from iobridge.report.html.sections.planning import planning
from iobridge.report.html.sections.prices import prices
from iobridge.report.html.sections.regions import regions
from iobridge.report.html.sections.replication import replication
from iobridge.report.html.sections.scenarios import scenarios
from iobridge.report.html.sections.sources import sources
from iobridge.report.html.sections.structure import heat_map, key_sectors
from iobridge.report.html.sections.what_if import what_if
from iobridge.report.html.sections.workflow import workflow
from iobridge.report.html.subject import Subject

_TEMPLATES = PACKAGE / "report/html/templates"


def page(subject: Subject, model: Model) -> str:
    results = outcomes(subject)
    sections = [
        ("findings", "Findings", findings(subject, results)),
        ("trust", "How far to trust them", trust(subject, results)),
        ("what-if", "What if", what_if(subject, model)),
        ("scenarios", "Scenarios by sector", scenarios(subject, results)),
        ("methods", "The two methods", methods(subject, results)),
        ("key-sectors", "Key sectors", key_sectors(subject)),
        ("table", "Who buys from whom", heat_map(subject)),
        ("equations", "Fitted equations", equations(subject)),
        ("absorption", "Absorption times", absorption(subject)),
        ("prices", "Price effects", prices(subject)),
        ("planning", "Planning", planning(subject)),
        ("impacts", "Impacts", impacts(subject)),
        ("regions", "Regions", regions(subject)),
        ("replication", "Replication ledger", replication(subject)),
        ("caveats", "Warnings and assumptions", caveats(subject)),
        ("sources", "Sources", sources(subject)),
        ("workflow", "Workflow", workflow(subject)),
    ]
    return (
        _environment()
        .get_template("page.html")
        .render(
            heading=f"{subject.config.title or subject.config.name}, {subject.year}",
            verdict=verdict(subject),
            sections=[section for section in sections if section[2]],
            version=__version__,
        )
    )


def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.tests["bars"] = lambda column: isinstance(column, Bars)
    environment.tests["figures"] = lambda column: isinstance(column, Figures)
    return environment
