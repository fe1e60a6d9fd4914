"""Concordances and the names of sectors."""

from iobridge.config.base import Section


class Classification(Section):
    """Concordances and the names of sectors."""
