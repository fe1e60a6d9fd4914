"""Finding out what a published file holds, for `iobridge inspect`."""
