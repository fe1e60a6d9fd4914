"""From a sheet of cells to one row a figure, whatever the shape of the table."""
