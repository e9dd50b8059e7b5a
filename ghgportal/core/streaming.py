"""Going through many rows with few of them in memory."""

from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, nullcontext
from typing import Any, TypeVar, cast

from django.db import connections, transaction
from django.db.models import QuerySet

Row = TypeVar("Row")


@contextmanager
def streamed(rows: "QuerySet[Any, Row]", at_a_time: int = 2000) -> Iterator[Iterator[Row]]:
    """Use this in place of `QuerySet.iterator`. The rows are those of one moment.

    PostgreSQL keeps them in a cursor. A pooler such as PgBouncer may change the connection after any transaction, so
    the cursor must live inside one. SQLite needs none, and one there would take the write lock.
    """
    connection = connections[rows.db]
    needs_transaction = connection.vendor == "postgresql" and not connection.in_atomic_block
    with (
        transaction.atomic(rows.db) if needs_transaction else nullcontext(),
        closing(cast(Generator[Row, None, None], rows.iterator(at_a_time))) as stream,
    ):
        yield stream
