"""Rows of the log in plain words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import OuterRef, Subquery
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.accounts.dates import moment
from ghgportal.accounts.models import Person
from ghgportal.audit.models import Event
from ghgportal.audit.names import Row, names, titles, wording
from ghgportal.audit.sources import Source
from methodologies.engine.words import translated

# History tables leave these out already. This holds for one that forgets to.
SECRET = re.compile("password|secret|digest|token")
# Bookkeeping, and copies of what the entry's "who" and "when" say.
UNSAID = re.compile(r"id|revision|place|file|previous|(submitted|decided|withdrawn|published)_(by|name|at)")
SAID_WHEN_ADDED = ("email", "is_admin", "text", "values", "sha256")
LABELS = {"sha256": "SHA-256", "gwp": gettext_lazy("GWP"), "capacity_mw": gettext_lazy("Capacity (MW)")}
VERBS = {"+": gettext_lazy("Added"), "-": gettext_lazy("Deleted")}
ROLE_VERBS = {"+": gettext_lazy("Given"), "-": gettext_lazy("Taken away")}


@dataclass(frozen=True)
class Entry:
    when: datetime
    who: str
    kind: str
    subject: str
    what: list[str]
    address: str = ""


def entries_of(source: Source, pks: list[int]) -> dict[int, Entry]:
    if source.model is not Event:
        return _history_entries(source, pks)
    return {
        event.pk: Entry(
            event.at, _actor(event), str(source.label), _(event.subject), [_(event.what)], event.address or ""
        )
        for event in Event.objects.filter(pk__in=pks).select_related("person")
    }


def _actor(event: Event) -> str:
    if event.person:
        return event.person.name
    return _("Unknown") if event.address else _("The server's operator")


def _history_entries(source: Source, pks: list[int]) -> dict[int, Entry]:
    history = source.model.objects
    model = source.model.instance_type
    earlier = history.filter(id=OuterRef("id"), pk__lt=OuterRef("pk")).order_by("-pk").values("pk")[:1]
    rows = list(history.filter(pk__in=pks).annotate(earlier=Subquery(earlier)).values())
    befores = {row["history_id"]: row for row in history.filter(pk__in={row["earlier"] for row in rows}).values()}
    fields = [field for field in source.model.tracked_fields if not UNSAID.fullmatch(field.name)]
    words = {field: wording(field, (row[field.attname] for row in [*rows, *befores.values()])) for field in fields}
    people = names(Person, {row["history_user_id"] for row in rows} - {None})
    verbs = ROLE_VERBS if source.key == "accounts.membership" else VERBS
    return {
        row["history_id"]: Entry(
            row["history_date"],
            people.get(row["history_user_id"], _("The portal")),
            str(source.label),
            title,
            _what(row, befores.get(row["earlier"]), words, verbs),
        )
        for row, title in zip(rows, titles(model, rows), strict=True)
    }


def _what(row: Row, before: Row | None, words: dict[Any, dict[Any, str]], verbs: dict[str, Any]) -> list[str]:
    if verb := verbs.get(row["history_type"]):
        told = [field for field in words if field.name in SAID_WHEN_ADDED and row[field.attname]]
        lines = [str(verb), *(f"{_label(field)}: {_text(row[field.attname])}" for field in told)]
    elif before is None:  # Shipped and bulk-made rows have no first entry to compare with.
        told = [field for field in words if field.name in (*SAID_WHEN_ADDED, "status")]
        now = {field: _text(_worded(row[field.attname], words[field])) for field in told}
        lines = [
            _("Changed"),
            *(_("{label} is now “{new}”").format(label=_label(field), new=now[field]) for field in now),
        ]
    else:
        lines = [line for field in words for line in _field_changes(field, before, row, words[field])]
    reason = row["history_change_reason"]
    lines = lines or [_("Saved, changing nothing that the log shows")]
    return [*lines, _("Reason: {reason}").format(reason=reason)] if reason else lines


def _worded(value: Any, words: dict[Any, str]) -> Any:
    return words.get(value, value) if words else value


def _field_changes(field: Any, before: Row, after: Row, words: dict[Any, str]) -> Iterator[str]:
    old = before[field.attname]
    new = after[field.attname]
    if old == new:
        return
    if SECRET.search(field.name):
        yield _("{label} changed").format(label=_label(field))
    else:
        yield from _changes(_label(field), _worded(old, words), _worded(new, words))


def _changes(label: str, old: Any, new: Any) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict) and "value" not in new:
        for key in old | new:
            yield from _changes(f"{label}: {_key(key)}", old.get(key), new.get(key))
    elif (was := _text(old)) != (now := _text(new)):
        if was and now:
            yield _("{label} changed from “{old}” to “{new}”").format(label=label, old=was, new=now)
        elif now:
            yield _("{label} set to “{new}”").format(label=label, new=now)
        else:
            yield _("{label} cleared, from “{old}”").format(label=label, old=was)


def _label(field: Any) -> str:
    return str(LABELS.get(field.name) or capfirst(field.verbose_name))


def _key(key: str) -> str:
    return translated(key.replace("_", " "))


def _text(value: Any) -> str:
    match value:
        case None:
            return ""
        case bool():
            return _("yes") if value else _("no")
        case float():
            return f"{value:.12g}"
        case datetime():
            return moment(value)
        case {"value": amount, **rest}:
            unit = rest.pop("unit", "")
            more = _text(rest)
            return "" if amount is None else f"{_text(amount)} {_text(unit)}".strip() + (f" ({more})" if more else "")
        case dict():
            return ", ".join(f"{_key(key)} {text}" for key in value if (text := _text(value[key])))
        case list():
            return "; ".join(map(_text, value))
    return str(value)
