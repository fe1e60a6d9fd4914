"""A multiregional table from a national one, and the effects that follow from it."""
