"""The bridge from macroeconomic shocks to sectors."""
