# Eurostat's naio_10_cp1700 in long form. One file holds the domestic and the imported flows.
name: czechia_eurostat
base_year: 2015
unit: million CZK
inputs:
  table: {path: eurostat_naio_10_cp1700_CZ.csv, preset: eurostat}
  imported_table: {path: eurostat_naio_10_cp1700_CZ.csv, preset: eurostat}
