# Value added by region and section from Geostat's workbooks, one a region.
# These keys go under `inputs` in a config that has a table.
inputs:
  regions:
    unit: million GEL
    constants: {measure: value_added}
    files:
      - {path: region_02.xls, constants: {region: Samegrelo}}
      - {path: region_03.xls, constants: {region: Guria}}
      - {path: region_04.xls, constants: {region: Adjara}}
      - {path: region_05.xls, constants: {region: Samtskhe-Javakheti}}
      - {path: region_06.xls, constants: {region: Imereti}}
      - {path: region_07.xls, constants: {region: Racha}}
      - {path: region_08.xls, constants: {region: Kvemo Kartli}}
      - {path: region_09.xls, constants: {region: Kakheti}}
      - {path: region_10.xls, constants: {region: Tbilisi}}
      - {path: region_11.xls, constants: {region: Mtskheta-Mtianeti}}
      - {path: region_12.xls, constants: {region: Shida Kartli}}
