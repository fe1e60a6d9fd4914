"""Static and multi-year planning, after Naval (2019)."""
