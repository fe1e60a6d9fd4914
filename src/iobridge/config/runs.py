"""The complete runs that are kept."""

from pydantic import Field

from iobridge.config.base import Section


class Runs(Section):
    """The complete runs that are kept under `runs/`, each with its config and raw files."""

    keep: int = Field(
        5, ge=1, description="How many are kept. Rename the folder of one to keep it for good."
    )
