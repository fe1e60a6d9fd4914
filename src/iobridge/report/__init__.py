"""The summary, the HTML report and the workbook."""
