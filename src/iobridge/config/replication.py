"""The ledger of the papers' claims."""

from iobridge.config.base import Section


class Replication(Section):
    """The ledger of the papers' claims."""
