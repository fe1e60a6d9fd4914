# Eurostat's supply, use and input-output tables (naio_10_*), one row a cell.
recognised_by: [[prod_na, induse]]
keys:
  # Confidential products are left out of the file, but not out of its totals.
  totals: remainder
  rename:
    MIO_NAC: million
    MIO_EUR: million EUR
    CP_MNAC: million
    CP_MEUR: million EUR
    THS_PER: thousand persons
inputs:
  table: {filter: {stk_flow: DOM}}
  imported_table: {filter: {stk_flow: IMP}}
  supply: {filter: {stk_flow: TOTAL}}
  use: {filter: {stk_flow: TOTAL}}
  imported_use: {filter: {stk_flow: IMP}}
