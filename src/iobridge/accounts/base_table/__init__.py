"""From a published table to the base year's: checked, closed and split by origin."""
