"""From the labels that offices publish to those of the plain layouts, with totals checked."""
