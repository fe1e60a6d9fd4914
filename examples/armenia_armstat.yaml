# Value added by section from Armstat's workbook of GDP by activity, as it is downloaded.
# These keys go under `inputs` in a config that has a table.
inputs:
  activity:
    path: ARM_gdp_by_nace_annual_2026vintage.xls
    sheet: Արտ.-Prod.-Произ.
    unit: million AMD
    constants: {measure: value_added}
