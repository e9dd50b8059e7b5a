"""An id too large for any table matches nothing. Django sees to that for primary keys, but not for foreign keys."""

from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db.models import BigIntegerField
from django.db.models.fields.related_lookups import RelatedExact


class ExactKey(RelatedExact):
    def process_rhs(self, compiler: Any, connection: Any) -> Any:
        if isinstance(self.rhs, int) and abs(self.rhs) > BigIntegerField.MAX_BIGINT:
            raise EmptyResultSet  # SQLite's driver would fail on it.
        return super().process_rhs(compiler, connection)
