"""Frames to a balanced table: classifications, deflation, supply-use and the update."""
