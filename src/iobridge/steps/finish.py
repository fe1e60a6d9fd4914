"""The last step of a complete run."""

from iobridge.audit.run import Run, artefact_files
from iobridge.files import write_text
from iobridge.report.summary import summary
from iobridge.workflow.script import FileJob


def finish(job: FileJob) -> None:
    # What an earlier config made and this one does not would pass for a result of this one.
    for leftover in set(artefact_files(job.folder)) - set(job.inputs):
        leftover.unlink()
    config = job.config
    text = summary(Run(job.folder), config.title or config.name, config.target_year)
    write_text(job.output_path("summary"), text)
