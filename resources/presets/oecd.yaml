# The OECD's input-output tables of total flows: rows TTL_01, columns D01, imports as a negative.
recognised_by: [[HFCE, IMPO]]
keys:
  unit: million USD
  prefixes: [TTL_, D]
  rename:
    TXS_INT_FNL: net_taxes
    TXS_IMP_FNL: net_taxes
warning: >-
  Taxes paid abroad on imports (TXS_IMP_FNL) belong to no product and count as net taxes, so the
  table's GDP is too large by that row. Multipliers of output and value added are not affected.
