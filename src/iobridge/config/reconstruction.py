"""How a table is rebuilt from an input structure alone."""

from iobridge.config.base import Section


class Reconstruction(Section):
    """How a table is rebuilt from an input structure alone."""
