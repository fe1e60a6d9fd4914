from iobridge.steps.elasticities import elasticities
from iobridge.workflow.script import run_step

run_step(snakemake, elasticities)
