from iobridge.steps.series import series
from iobridge.workflow.script import run_step

run_step(snakemake, series)
