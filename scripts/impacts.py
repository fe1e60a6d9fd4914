from iobridge.steps.decomposition import decomposition
from iobridge.steps.impacts import impacts
from iobridge.workflow.script import run_step

run_step(snakemake, decomposition, impacts)
