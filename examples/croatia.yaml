# The Croatian Bureau of Statistics' symmetric tables, two of eight stacked on one sheet.
name: croatia
base_year: 2010
inputs:
  table: {path: Croatia_2010.xlsx, range: "A429:CF512", unit: thousand HRK}
  imported_table: {path: Croatia_2010.xlsx, range: "A603:CF670", unit: thousand HRK}
