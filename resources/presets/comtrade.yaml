# UN Comtrade's downloads, in the present layout and in the earlier one.
recognised_by: [[Trade Value (US$)], [primaryValue]]
keys:
  unit: USD
  columns:
    year: [refYear, Year]
    period: [period]
    flow: [flowCode, Trade Flow]
    classification: [classificationCode, Classification]
    code: [cmdCode, Commodity Code]
    partner: [partnerCode, Partner Code]
    value: [primaryValue, Trade Value (US$)]
  # The file may repeat each figure by second partner, mode of transport and procedure.
  filter: {partner2Code: 0, motCode: 0, mosCode: 0, customsCode: C00}
  # Parts of exports and imports.
  drop: [RM, Re-Import, DX, FM, MIP, MOP, XIP, XOP]
