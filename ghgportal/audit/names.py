"""What to call the things that history rows are about and point to, even once they are deleted."""

from collections.abc import Iterable
from string import Formatter
from typing import Any

from django.db.models import Field, Model
from django.utils.translation import gettext_lazy as _

Row = dict[str, Any]  # A record's columns, as `values()` gives them.
Wording = dict[Any, str]  # The words to show in place of a field's stored values.

PATTERNS = {
    "accounts.membership": "{person}: {role}, {unit}",
    "api.token": _("{name}, of {owner}"),
    "discussion.comment": "{estimate}",
    "discussion.evidence": _("{name}, on {estimate}"),
    "factors.edition": "{table}: {title}",
    "factors.editionrow": _("{key}, in {edition}"),
    "projects.estimate": "{action}, {year}",
    "projects.reportingyear": "{label}",
    "projects.version": _("{estimate}, version {number}"),
    "projects.yearrequest": _("{year}, asked for by {asked_by}"),
}
UNSET = {"unit": _("all units")}


def titles(model: type[Model], rows: list[Row]) -> list[str]:
    pattern, fields = _pattern(model)
    wordings = {field: wording(field, (row[field.attname] for row in rows)) for field in fields}

    def title(row: Row) -> str:
        parts = {}
        for field, words in wordings.items():
            value = row[field.attname]
            parts[field.name] = words.get(value, value)
        return pattern.format_map(parts)

    return [title(row) for row in rows]


def wording(field: Field, values: Iterable[Any]) -> Wording:
    """Words for those of a field's values that are keys or choices."""
    if not field.is_relation:
        return dict(field.flatchoices)
    ids = set(values) - {None}
    return {None: str(UNSET.get(field.name, "")), **names(field.related_model, ids)}


def names(model: Any, ids: set[int]) -> dict[int, str]:
    """By id. A deleted record is named from its history."""
    _text, fields = _pattern(model)
    columns = {"id", *(field.attname for field in fields)}
    rows = list(model.objects.filter(pk__in=ids).values(*columns))
    deleted = ids - {row["id"] for row in rows}
    if deleted and hasattr(model, "history"):
        rows += model.history.filter(id__in=deleted, history_type="-").values(*columns)
    return {row["id"]: title for row, title in zip(rows, titles(model, rows), strict=True)}


def _pattern(model: Any) -> tuple[str, list[Field]]:
    """The format string that names a record, and the fields that it uses."""
    fallback = "{name}" if hasattr(model, "name") else _("Number {id}")
    pattern = str(PATTERNS.get(model._meta.label_lower, fallback))
    field_names = [name for _text, name, _format, _conversion in Formatter().parse(pattern) if name]
    return pattern, [model._meta.get_field(name) for name in field_names]
