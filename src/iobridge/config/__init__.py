"""A run's config: typed, strict, and documented from these definitions."""

from iobridge.config.loading import find_config, load_config
from iobridge.config.root import Config

__all__ = ["Config", "find_config", "load_config"]
