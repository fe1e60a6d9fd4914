# The Scottish Government's input-output tables. Save the workbook beside this file.
name: scotland
base_year: 2019
inputs:
  table: {path: Scotland_IO_2019.xlsx, sheet: IxI, unit: million GBP}
