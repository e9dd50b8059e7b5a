"""Reading files. Start with `sheets.read_sheets`, and then `tables.best_table`."""
