from iobridge.steps.finish import finish
from iobridge.workflow.script import run_step

run_step(snakemake, lambda job: finish(job, snakemake.params.config, snakemake.input.documents))
