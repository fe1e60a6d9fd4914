"""The results as one Excel workbook."""
