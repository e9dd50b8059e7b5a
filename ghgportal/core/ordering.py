"""Orders that are the same on either database.

Left to themselves, SQLite sorts text by code point and PostgreSQL by its locale. SQLite takes NULL for the least value
and PostgreSQL for the greatest, so an order on a column that may be empty gives `nulls_first` or `nulls_last`.
"""

import re
import unicodedata
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Func, TextField

_ACCENTS = "[\u0300-\u036f]"


class Alphabetical(Func):
    """Text to sort by: without accents, with A to Z in lower case, and then by code point. A migration names this."""

    arity = 1
    output_field = TextField()
    # SQLite's `lower` knows only A to Z. Text with a byte for each letter has no accents, and is spared a call to Python.
    template = """lower(CASE WHEN length(%(expressions)s) = length(CAST(%(expressions)s AS BLOB))
        THEN %(expressions)s ELSE without_accents(%(expressions)s) END)"""

    def as_postgresql(self, compiler: Any, connection: BaseDatabaseWrapper, **context: Any) -> Any:
        plain = f"regexp_replace(normalize(%(expressions)s COLLATE \"C\", NFKD), '{_ACCENTS}', '', 'g')"
        return self.as_sql(compiler, connection, template=f"lower({plain})", **context)


def add_sqlite_function(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function("without_accents", 1, _without_accents, deterministic=True)


def _without_accents(text: str | None) -> str | None:
    if text is None or text.isascii():
        return text
    return re.sub(_ACCENTS, "", unicodedata.normalize("NFKD", text))
