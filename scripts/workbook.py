from iobridge.steps.workbook import workbook
from iobridge.workflow.script import run_step

run_step(snakemake, workbook)
