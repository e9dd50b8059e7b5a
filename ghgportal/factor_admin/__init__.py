"""Administering the factor tables: the editor, uploads, the grid builder, and the effect on estimates."""
