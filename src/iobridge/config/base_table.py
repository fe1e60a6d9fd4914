"""How the base year's table is checked and assembled."""

from iobridge.config.base import Section


class BaseTable(Section):
    """How the base year's table is checked and assembled."""
