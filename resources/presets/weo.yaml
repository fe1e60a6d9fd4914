# The IMF's World Economic Outlook.
recognised_by: [[Subject Descriptor, Estimates Start After]]
keys:
  columns:
    series: [WEO Subject Code, Subject Descriptor]
    unit: [Scale, Units]
  rename:
    NGDP: gdp
    NGDP_R: real_gdp
    NGDP_RPCH: real_growth
    NGDP_D: deflator
    GGR: revenue
    Percent change: percent
  drop: [Estimates Start After]
warning: >-
  The Outlook's figures after the year under "Estimates Start After" are estimates and forecasts.
  To leave them out, list the years to keep in the input's filter.
