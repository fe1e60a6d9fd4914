from iobridge.steps.planning.run import planning
from iobridge.workflow.script import run_step

run_step(snakemake, planning)
