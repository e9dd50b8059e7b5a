"""The ids that the database hands out."""

from collections.abc import Sequence

from django.apps import apps
from django.db import connections, models, transaction


def reserve_ids(model: type[models.Model], count: int) -> Sequence[int]:
    """Rising ids that no other row will be given."""
    connection = connections["default"]
    table = model._meta.db_table
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor != "sqlite":
            next_id = "nextval(pg_get_serial_sequence(%s, 'id'))"
            cursor.execute(f"SELECT {next_id} FROM generate_series(1, %s)", [table, count])
            return sorted(pk for (pk,) in cursor.fetchall())
        cursor.execute("SELECT COALESCE(MAX(seq), 0) FROM sqlite_sequence WHERE name = %s", [table])
        [last] = cursor.fetchone()
        # A table has no row here until it has had one of its own.
        cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
        cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last + count])
        return range(last + 1, last + count + 1)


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
