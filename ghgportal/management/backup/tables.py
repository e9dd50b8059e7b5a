"""A table's rows as lines of JSON that mean the same on either database, with nothing rounded.

A JSON column travels as its text, which is quick, and keeps JSON's null apart from SQL's.
"""

import json
from base64 import b64encode
from collections.abc import Iterator
from datetime import timedelta
from typing import IO, Any

from django.db import connection, models
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

BATCH_BYTES = 4 * 2**20


def columns_of(model: Any) -> dict[str, Any]:
    return {field.column: field for field in model._meta.local_concrete_fields if not field.generated}


def read(model: Any) -> Iterator[bytes]:
    fields = columns_of(model).values()
    chosen = [Cast(f.attname, models.TextField()) if isinstance(f, models.JSONField) else f.attname for f in fields]
    holds_uploads = any(isinstance(field, models.BinaryField) for field in fields)
    for row in model._base_manager.order_by("pk").values_list(*chosen).iterator(1 if holds_uploads else 200):
        yield json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def replace(model: Any, columns: list[str], lines: IO[bytes]) -> None:
    """In plain SQL, so that no default, `auto_now` or signal touches a value."""
    quote = connection.ops.quote_name
    fields = [columns_of(model)[column] for column in columns]
    table = quote(model._meta.db_table)
    insert = f"INSERT INTO {table} ({', '.join(map(quote, columns))}) VALUES ({', '.join(['%s'] * len(columns))})"
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # A migration may have put rows in.
        while batch := lines.readlines(BATCH_BYTES):
            rows = [
                [_stored(*pair, cursor.db) for pair in zip(fields, json.loads(line), strict=True)] for line in batch
            ]
            cursor.executemany(insert, rows)


def last_id(model: Any) -> int | None:
    """The last id handed out. It can be above the highest in the table, and a history may still name it."""
    if not (key := model._meta.auto_field):
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", _sequence(model))
        return max(cursor.fetchone()[0] or 0, model._base_manager.aggregate(last=models.Max(key.name))["last"] or 0)


def continue_after(model: Any, last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [model._meta.db_table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [*_sequence(model), last])


def _sequence(model: Any) -> list[str]:
    return [connection.ops.quote_name(model._meta.db_table), model._meta.auto_field.column]


def _as_text(value: Any) -> str:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _stored(field: Any, value: Any, database: Any) -> Any:
    if not isinstance(value, str) or isinstance(field, models.JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), database)
