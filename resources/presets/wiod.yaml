# WIOD's national tables of 2016: the years stacked, and domestic above imported rows.
recognised_by: [[Origin, CONS_h]]
keys:
  unit: million USD
inputs:
  # International transport margins are paid abroad, as part of the price of imports.
  table: {rename: {Imports: imports, IntTTM: imports}}
