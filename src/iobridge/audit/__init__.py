"""Artefacts, their lineage and the comparison of runs."""
