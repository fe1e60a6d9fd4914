# The Croatian Bureau of Statistics' supply and use tables, made symmetric by model B.
name: croatia_supply_use
base_year: 2010
inputs:
  supply: {path: Croatia_2010.xlsx, range: "A4:BY78", unit: thousand HRK}
  use: {path: Croatia_2010.xlsx, range: "A173:CF254", unit: thousand HRK}
  imported_use: {path: Croatia_2010.xlsx, range: "A352:CF419", unit: thousand HRK}
