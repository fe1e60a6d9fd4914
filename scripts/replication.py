from iobridge.steps.replication import replication
from iobridge.workflow.script import run_step

run_step(snakemake, replication)
