"""The sections of the report. Each gives no blocks if the run has nothing to show in it."""
