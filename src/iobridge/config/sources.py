"""One file that iobridge fetch downloads."""

from iobridge.config.base import Section


class Download(Section):
    """One file that iobridge fetch downloads."""
