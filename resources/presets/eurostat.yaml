# Eurostat's supply, use and input-output tables (naio_10_*), one row a cell.
recognised_by:
  [[prod_na, induse], [prd_ava, prd_use], [ind_ava, ind_use], [prd_ava, ind_use], [prd_amo, ind_impv]]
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
  table:
    filter: {stk_flow: DOM}
    # The dimensions' earlier and later names. JSON-stat has the codes in a column of their own.
    columns: &columns
      row: [prod_na_code, prd_ava_code, ind_ava_code, prd_amo_code, prod_na, prd_ava, ind_ava, prd_amo]
      column: [induse_code, prd_use_code, ind_use_code, ind_impv_code, induse, prd_use, ind_use, ind_impv]
      unit: [unit_code, unit]
  imported_table: {filter: {stk_flow: IMP}, columns: *columns}
  supply: {filter: {stk_flow: TOTAL}, columns: *columns}
  use: {filter: {stk_flow: TOTAL}, columns: *columns}
  imported_use: {filter: {stk_flow: IMP}, columns: *columns}
