# Trade in goods by the name of the section, from Kyrgyzstan's National Statistical Committee.
# These keys go under `inputs` in a config that has a table.
inputs:
  customs:
    unit: thousand USD
    constants: {classification: nace}
    files:
      - {path: KGZ_4.03.00.27_exports_by_activity.xlsx, constants: {flow: exports}}
      - {path: KGZ_4.03.00.28_imports_by_activity.xlsx, constants: {flow: imports}}
