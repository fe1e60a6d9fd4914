# The Croatian Bureau of Statistics' symmetric tables, two of eight stacked on one sheet.
name: croatia
base_year: 2010
inputs:
  # Product U has an output of 0.0000001, all of which it buys from itself.
  table: {path: Croatia_2010.xlsx, range: "A429:CF512", unit: thousand HRK, drop: [CPA_U, U]}
  imported_table: {path: Croatia_2010.xlsx, range: "A603:CF670", unit: thousand HRK, drop: [CPA_U, U]}
