"""A table rebuilt from another's input structure, the national accounts, trade and priors."""
