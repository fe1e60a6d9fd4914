# One of WIOD's national tables, 2000-2014. That of base_year is read.
name: czechia_wiod
base_year: 2010
inputs:
  table: {path: CZE_NIOT_nov16.csv, preset: wiod}
  imported_table: {path: CZE_NIOT_nov16.csv, preset: wiod}
table:
  aggregate: sections  # the figures are rounded to whole millions, too coarse for small sectors
