from iobridge.steps.scenarios import scenarios
from iobridge.workflow.script import run_step

run_step(snakemake, scenarios)
