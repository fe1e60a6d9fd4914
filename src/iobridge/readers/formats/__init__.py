"""One module a file format, each of which gives sheets."""
