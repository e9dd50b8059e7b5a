"""What to call the things that history rows are about and point to, even once they are deleted."""

from collections.abc import Iterable
from string import Formatter
from typing import Any

from django.utils.translation import gettext_lazy as _

Row = dict[str, Any]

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
}
UNSET = {"unit": _("all units")}


def titles(model: Any, rows: list[Row]) -> list[str]:
    pattern, fields = _pattern(model)
    words = {field.name: wording(field, (row[field.attname] for row in rows)) for field in fields}
    return [
        pattern.format_map({f.name: words[f.name].get(row[f.attname], row[f.attname]) for f in fields}) for row in rows
    ]


def wording(field: Any, values: Iterable[Any]) -> dict[Any, str]:
    """Words for those of a field's values that are keys or choices."""
    if not field.is_relation:
        return dict(field.flatchoices)
    return {None: str(UNSET.get(field.name, "")), **names(field.related_model, set(values) - {None})}


def names(model: Any, ids: set[int]) -> dict[int, str]:
    columns = {"id", *(field.attname for field in _pattern(model)[1])}
    rows = list(model.objects.filter(pk__in=ids).values(*columns))
    if (deleted := ids - {row["id"] for row in rows}) and hasattr(model, "history"):
        rows += model.history.filter(id__in=deleted, history_type="-").values(*columns)
    return dict(zip((row["id"] for row in rows), titles(model, rows), strict=True))


def _pattern(model: Any) -> tuple[str, list[Any]]:
    pattern = str(PATTERNS.get(model._meta.label_lower, "{name}" if hasattr(model, "name") else _("Number {id}")))
    return pattern, [model._meta.get_field(name) for part in Formatter().parse(pattern) if (name := part[1])]
