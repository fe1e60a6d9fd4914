"""A file as published, to a labelled frame."""
