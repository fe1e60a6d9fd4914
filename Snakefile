"""From a country's raw statistics to every result. See README.md."""

from iobridge.workflow.analyses import has_accounts
from iobridge.workflow.session import Session

session = Session.start(workflow)
RUN = session.run_pattern


wildcard_constraints:
    run=r"[\w.-]+",


include: "rules/ingest.smk"
include: "rules/series.smk"
include: "rules/tables.smk"
include: "rules/structure.smk"
include: "rules/scenarios.smk"
include: "rules/impacts.smk"
include: "rules/planning.smk"
include: "rules/regions.smk"
include: "rules/replication.smk"
include: "rules/report.smk"
include: "rules/workbook.smk"
include: "rules/finish.smk"


session.write_settings()


rule all:
    input:
        expand(rules.finish.output.summary, run=session.configs),
    default_target: True


onsuccess:
    session.succeeded()


onerror:
    session.failed()
