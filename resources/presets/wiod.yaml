# WIOD's national tables of 2016: the years stacked, and domestic above imported rows.
recognised_by: [[Origin, CONS_h]]
keys:
  unit: million USD
inputs:
  # International transport margins are paid abroad, as part of the price of imports.
  table: {rename: {Imports: imports, IntTTM: imports}}
  imported_table:
    filter: {Origin: [Imports, TOT]}
    drop: [II_fob, TXSP, VA, GO]
    rename: {IntTTM: H49}
assumptions:
  imported_table: >-
    WIOD's international transport margins (IntTTM) belong to no product, and count as imports of
    land transport (H49). To put them elsewhere, rename IntTTM in inputs.imported_table.
