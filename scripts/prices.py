from iobridge.steps.kulyk import kulyk
from iobridge.steps.prices import prices
from iobridge.workflow.script import run_step

run_step(snakemake, kulyk, prices)
