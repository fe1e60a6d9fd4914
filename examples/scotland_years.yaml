# The Scottish Government's tables for 1998-2019, stacked on one sheet. That of base_year is read.
name: scotland_years
base_year: 2010
inputs:
  table:
    path: IxI_wide.xlsx
    unit: million GBP
    match: position  # the columns are numbered IOC098_001 and so on, and the rows are SIC codes
