from iobridge.steps.markov import markov
from iobridge.steps.structure import structure
from iobridge.workflow.script import run_step

run_step(snakemake, structure, markov)
