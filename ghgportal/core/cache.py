from collections.abc import Callable
from typing import Any

from django.core.cache.backends import db
from django.db import DatabaseError, connection, transaction

from ghgportal.core.outages import outage_of


class NotStored(Exception):
    """Its cause is the database's error."""


class DatabaseCache(db.DatabaseCache):
    """Django's hides a write that fails. On a full disk, signing in would then be refused as "too many requests"."""

    def _base_set(self, *arguments: Any, **options: Any) -> bool:
        # This transaction commits outside Django's method, which so cannot hide a failed commit either.
        with transaction.atomic(savepoint=False), connection.execute_wrapper(_raising_outages):
            return super()._base_set(*arguments, **options)  # type: ignore[misc]


def _raising_outages(execute: Callable[..., Any], *query: Any) -> Any:
    try:
        return execute(*query)
    except DatabaseError as error:
        if outage_of(error):
            raise NotStored from error
        raise
