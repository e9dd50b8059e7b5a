"""Reading and writing spreadsheets: files, headings and units, and rows as cases."""
