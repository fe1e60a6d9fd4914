# One of the OECD's input-output tables of total flows.
name: belgium
base_year: 2020
inputs:
  table: {path: BEL2020ttl.csv, preset: oecd}
