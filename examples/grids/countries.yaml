# iobridge grid examples/grids/countries.yaml
name: countries
configs: [moldova, armenia, georgia]
vary:
  target_year: [2019, 2023]
members:
  moldova-deep_slump:
    config: moldova
    set: {scenarios.S1.shocks.foreign_demand: -0.15}
