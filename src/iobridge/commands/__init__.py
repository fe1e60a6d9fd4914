"""The work behind each command of `iobridge`."""
