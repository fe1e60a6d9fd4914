"""Carrying a table from year to year on whatever figures each year has."""
