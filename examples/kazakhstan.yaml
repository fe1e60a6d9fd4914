# The tables of Kazakhstan's Bureau of National Statistics: total and imported use.
name: kazakhstan
base_year: 2024
inputs:
  table: {path: KAZ_io_2024.xlsx, sheet: "6.", unit: thousand KZT}
  imported_table: {path: KAZ_io_2024.xlsx, sheet: "7.", unit: thousand KZT}
# The office divides total flows by output plus imports. To do the same:
# table: {divisor: supply}
