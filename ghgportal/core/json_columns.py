"""Reading one JSON column of many rows."""

from typing import Any

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from pydantic_core import from_json


def json_values(rows: QuerySet[Any], column: str) -> list[Any]:
    """As `values_list(column, flat=True)` gives them, in under half the time. None of them may be NULL."""
    return [from_json(text) for text in rows.values_list(Cast(column, TextField()), flat=True)]
