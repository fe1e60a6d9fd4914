from iobridge.steps.ingest import ingest
from iobridge.workflow.script import run_step

run_step(snakemake, ingest)
