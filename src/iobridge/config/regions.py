"""The multiregional table."""

from iobridge.config.base import Section


class Regions(Section):
    """The multiregional table."""
