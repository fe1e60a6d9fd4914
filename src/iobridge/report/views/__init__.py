"""Artefacts laid out for reading: chosen, ordered, pivoted, printed and exported."""
