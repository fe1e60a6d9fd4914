# The Czech Statistical Office's symmetric table, product by product.
name: czechia
base_year: 2015
inputs:
  table: {path: SIOTpxp2015s.xls, unit: million CZK}
