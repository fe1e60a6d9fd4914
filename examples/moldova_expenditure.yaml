# Moldova's GDP by expenditure, at current (_cp) and at the previous year's (_pyp) prices.
# These keys go under `inputs` in a config that has a table.
inputs:
  accounts:
    path: expenditure_current_and_previous_year_prices.csv
    unit: thousand MDL
    rename:
      gdp_cp: gdp
      hh_cp: households
      gov_npish_cp: government  # with NPISH
      gcf_cp: capital_formation
      exp_cp: exports
      imp_cp: imports
      gdp_pyp: gdp_previous_prices
      hh_pyp: households_previous_prices
      gov_npish_pyp: government_previous_prices
      gcf_pyp: capital_formation_previous_prices
      exp_pyp: exports_previous_prices
      imp_pyp: imports_previous_prices
