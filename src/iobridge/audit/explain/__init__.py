"""One number of a run, worked out again from the artefacts behind it."""
