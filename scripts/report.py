from iobridge.steps.report import report
from iobridge.workflow.script import run_step

run_step(snakemake, report)
