"""How the table is carried from the base year to the target year."""

from iobridge.config.base import Section


class Update(Section):
    """How the table is carried from the base year to the target year."""
