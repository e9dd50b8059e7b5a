"""A table's rows as calculations: one row is one action in one year. Needs no Django."""
