"""Spreadsheets, in and out. Nothing here needs Django.

readers/    a file as sheets of cells, and the table in a sheet
writer      a table as a CSV or xlsx file
headings/   what a heading says, and which column holds which field in which unit
places      which country a name means
rows/       a table's rows as calculations, and the templates for them
cells, numbers, limits: what all of these share
"""
