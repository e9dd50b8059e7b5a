"""The ids that SQLite hands out."""

from django.apps import apps
from django.db import connections


def skip_ids_in_history(using: str) -> None:
    """When a migration remakes a table, SQLite forgets the ids of its deleted rows, which the history still names."""
    connection = connections[using]
    if connection.vendor != "sqlite":
        return
    existing = connection.introspection.table_names()
    with connection.cursor() as cursor:
        for model in apps.get_models():
            history = getattr(model, "history", None)
            if history is None or history.model._meta.db_table not in existing:
                continue
            last = f'(SELECT MAX(id) FROM "{history.model._meta.db_table}")'
            cursor.execute(
                f"UPDATE sqlite_sequence SET seq = {last} WHERE name = %s AND seq < {last}", [model._meta.db_table]
            )
