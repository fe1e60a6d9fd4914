"""Static and multi-year planning programs."""

from iobridge.config.base import Section


class Planning(Section):
    """Static and multi-year planning programs."""
