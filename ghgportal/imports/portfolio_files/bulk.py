"""Writing many rows in plain SQL. On SQLite everyone waits meanwhile, and `bulk_create` takes several times as long."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

from django.db import connections, models
from django.utils import timezone

T = TypeVar("T")
Values = Mapping[str, Any]  # By the fields' attnames.
Statement = tuple[str, Sequence[Sequence[Any]]]  # SQL, and the parameters of each time that it is run.


def batches(things: Iterable[T], size: int = 900) -> Iterator[list[T]]:
    """By default, small enough to be a query's parameters."""
    rest = iter(things)
    while batch := list(islice(rest, size)):
        yield batch


def insert(model: Any, rows: Sequence[Values], table: str = "") -> None:
    """A field that a row lacks takes its default. Another `table` than the model's own takes the rows' ids too."""
    fields = [field for field in model._meta.concrete_fields if table or not field.primary_key]
    [defaults] = _prepared(model, [{field.attname: field.get_default() for field in fields}])
    columns = ", ".join(map(_quoted, defaults))
    sql = f"INSERT INTO {table or _table(model)} ({columns}) VALUES ({_placeholders(defaults)})"
    run(sql, [list((defaults | row).values()) for row in _prepared(model, rows)])


def update(model: Any, changes: Mapping[int, Values]) -> None:
    for statement in updates(model, changes):
        run(*statement)


def updates(model: Any, changes: Mapping[int, Values]) -> Iterator[Statement]:
    """Rows that change the same fields share one statement."""
    alike: dict[tuple[str, ...], list[list[Any]]] = {}
    for pk, row in zip(changes, _prepared(model, changes.values()), strict=True):
        if row:
            alike.setdefault(tuple(row), []).append([*row.values(), pk])
    for names, rows in alike.items():
        assignments = ", ".join(f"{_quoted(name)} = %s" for name in names)
        yield f"UPDATE {_table(model)} SET {assignments} WHERE id = %s", rows


def add_history(model: Any, ids: Iterable[int], kind: str, person: int, reason: str) -> None:
    """What saving each object would have put in its history. `kind` is "+" if it is new and "~" if it changed."""
    history = model.history.model
    columns = ", ".join(_quoted(field.column) for field in history.tracked_fields)
    now = connections["default"].ops.adapt_datetimefield_value(timezone.now())
    reason = reason[: history._meta.get_field("history_change_reason").max_length]
    for batch in batches(sorted(ids)):
        sql = (
            f"INSERT INTO {_table(history)} "
            f"({columns}, history_date, history_type, history_user_id, history_change_reason) "
            f"SELECT {columns}, %s, %s, %s, %s FROM {_table(model)} WHERE id IN ({_placeholders(batch)})"
        )
        run(sql, [[now, kind, person, reason, *batch]])


def _prepared(model: Any, rows: Iterable[Values]) -> list[dict[str, Any]]:
    """With JSON and dates as the database takes them."""
    connection = connections["default"]
    adapted = [field for field in model._meta.concrete_fields if isinstance(field, models.JSONField | models.DateField)]
    prepared = [dict(row) for row in rows]
    for row in prepared:
        for field in adapted:
            if field.name in row:
                row[field.name] = field.get_db_prep_save(row[field.name], connection)
    return prepared


def run(sql: str, rows: Sequence[Sequence[Any]]) -> None:
    if rows:
        with connections["default"].cursor() as cursor:
            cursor.executemany(sql, rows)


def _quoted(name: str) -> str:
    return connections["default"].ops.quote_name(name)


def _table(model: Any) -> str:
    return _quoted(model._meta.db_table)


def _placeholders(things: Iterable[object]) -> str:
    return ", ".join("%s" for _ in things)
