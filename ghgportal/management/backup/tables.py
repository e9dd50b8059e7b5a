"""A table's rows as lines of JSON that mean the same on either database, with nothing rounded.

A JSON column travels as its text, which is quick, and keeps JSON's null apart from SQL's.
"""

import json
from base64 import b64encode
from collections.abc import Iterator
from datetime import timedelta
from typing import IO, Any

from django.db import connection, models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from ghgportal.core import nul
from ghgportal.core.streaming import streamed

BATCH_BYTES = 4 * 2**20


def columns_of(model: type[models.Model]) -> dict[str, models.Field]:
    return {str(field.column): field for field in model._meta.local_concrete_fields if not field.generated}


def read(model: type[models.Model]) -> Iterator[bytes]:
    fields = columns_of(model).values()
    selected = [_selection(field) for field in fields]
    holds_uploads = any(isinstance(field, models.BinaryField) for field in fields)
    rows_in_memory = 1 if holds_uploads else 200
    with streamed(model._base_manager.order_by("pk").values_list(*selected), rows_in_memory) as rows:
        for row in rows:
            yield json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def replace(model: type[models.Model], columns: list[str], lines: IO[bytes]) -> int:
    """In plain SQL, so that no default, `auto_now` or signal touches a value.

    Returns the number of rows in which NUL had to be replaced.
    """
    quote = connection.ops.quote_name
    fields = [columns_of(model)[column] for column in columns]
    table = quote(model._meta.db_table)
    names = ", ".join(map(quote, columns))
    placeholders = ", ".join(["%s"] * len(columns))
    insert = f"INSERT INTO {table} ({names}) VALUES ({placeholders})"
    altered = 0
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # A migration may have put rows in.
        while batch := lines.readlines(BATCH_BYTES):
            rows = [_row_to_store(fields, line, cursor.db) for line in batch]
            if connection.vendor == "postgresql":
                altered += sum(_replace_nul(fields, row) for row in rows)
            cursor.executemany(insert, rows)
    return altered


def last_id(model: type[models.Model]) -> int | None:
    """The last id handed out. It can be above the highest in the table, and a history may still name it."""
    key = model._meta.auto_field
    if not key:
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", _table_and_id_column(model))
        handed_out = cursor.fetchone()[0] or 0
    highest = model._base_manager.aggregate(last=models.Max(key.name))["last"] or 0
    return max(handed_out, highest)


def continue_after(model: type[models.Model], last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [model._meta.db_table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [*_table_and_id_column(model), last])


def _table_and_id_column(model: type[models.Model]) -> list[str]:
    key = model._meta.auto_field
    assert key is not None
    return [connection.ops.quote_name(model._meta.db_table), str(key.column)]


def _selection(field: models.Field) -> Cast | str:
    if isinstance(field, models.JSONField):
        return Cast(field.attname, models.TextField())
    return field.attname


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _row_to_store(fields: list[models.Field], line: bytes, database: BaseDatabaseWrapper) -> list[Any]:
    values = json.loads(line)
    return [_value_to_store(field, value, database) for field, value in zip(fields, values, strict=True)]


def _replace_nul(fields: list[models.Field], row: list[Any]) -> bool:
    """Changes the row, and says whether it had any."""
    before = list(row)
    for index, (field, value) in enumerate(zip(fields, before, strict=True)):
        if isinstance(value, str):
            is_json = isinstance(field, models.JSONField)
            row[index] = nul.json_with_signs(value) if is_json else nul.text_with_signs(value)
    return row != before


def _value_to_store(field: models.Field, value: object, database: BaseDatabaseWrapper) -> object:
    if not isinstance(value, str) or isinstance(field, models.JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), database)
