"""The capital matrix and the dynamic inverse."""

from iobridge.config.base import Section


class Dynamics(Section):
    """The capital matrix and the dynamic inverse."""
