from iobridge.steps.regions import regions
from iobridge.workflow.script import run_step

run_step(snakemake, regions)
