# The six-sector example of Eurostat's manual of supply, use and input-output tables.
name: germany
base_year: 1995
inputs:
  table: {path: germany_1995_Beutel_15_4.csv, unit: million EUR}
