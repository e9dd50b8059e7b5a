"""Getting many rows ready before the transaction that stores them, since on SQLite all other saves wait for that.

New rows wait in temporary tables, which no other connection sees and which go with this one.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction

from ghgportal.core.sequences import reserve_ids
from ghgportal.imports.portfolio_files import bulk

_CACHE_KILOBYTES = 200_000  # With its usual 2 MB, SQLite would write the same pages of an index many times.


class Stage:
    def __init__(self) -> None:
        self._tables: dict[Any, str] = {}  # By model.
        self._updates: list[bulk.Statement] = []

    def create(self, model: Any, rows: Sequence[bulk.Values]) -> Sequence[int]:
        """Gives the ids that the rows will have."""
        if not rows:
            return []
        if model not in self._tables:
            table = f"staged_{model._meta.db_table}"
            _execute(f"CREATE TEMPORARY TABLE {table} AS SELECT * FROM {model._meta.db_table} LIMIT 0")
            self._tables[model] = table
        ids = reserve_ids(model, len(rows))
        bulk.insert(model, [{**row, "id": pk} for pk, row in zip(ids, rows, strict=True)], self._tables[model])
        return ids

    def update(self, model: Any, changes: Mapping[int, bulk.Values]) -> None:
        self._updates += bulk.updates(model, changes)

    def store(self, models: Sequence[Any]) -> None:
        """Call it in a transaction. `models` are all that have new rows, each before those that refer to it."""
        for model in sorted(self._tables, key=models.index):
            _execute(f"INSERT INTO {model._meta.db_table} SELECT * FROM {self._tables[model]}")
        for statement in self._updates:
            bulk.run(*statement)

    def clear(self) -> None:
        for table in self._tables.values():
            _execute(f"DROP TABLE {table}")


@contextmanager
def staging() -> Iterator[Stage]:
    stage = Stage()
    if connection.vendor == "sqlite":
        try:
            with _larger_cache():
                yield stage
        finally:
            stage.clear()
    else:
        # Here a transaction holds up nobody, and it keeps to one connection even behind a pool.
        with transaction.atomic():
            yield stage
            stage.clear()


@contextmanager
def _larger_cache() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA cache_size")
        [usual] = cursor.fetchone()
    _execute(f"PRAGMA cache_size = -{_CACHE_KILOBYTES}")
    try:
        yield
    finally:
        _execute(f"PRAGMA cache_size = {usual}")


def _execute(sql: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(sql)
