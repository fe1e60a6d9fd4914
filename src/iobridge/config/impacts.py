"""Type II and satellite multipliers, extraction and decomposition."""

from iobridge.config.base import Section


class Impacts(Section):
    """Type II and satellite multipliers, extraction and decomposition."""
