"""Rows of the log in plain words."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Field, OuterRef, Subquery
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.accounts.dates import moment
from ghgportal.accounts.models import Person
from ghgportal.audit.models import Event
from ghgportal.audit.names import Row, Wording, names, titles, wording
from ghgportal.audit.sources import Source
from ghgportal.core.field_names import choice_in_words, name_in_words
from methodologies.engine.words import translated

# History tables should leave these fields out. If one does not, the log still hides their values.
SECRET = re.compile("password|secret|digest|token")
# Bookkeeping, and copies of what the entry's "who" and "when" say.
NOT_SHOWN = re.compile(r"id|revision|place|file|previous|(submitted|decided|withdrawn|published)_(by|name|at)")
SHOWN_WHEN_ADDED = ("email", "is_admin", "text", "values", "sha256", "expires_on")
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
    events = Event.objects.filter(pk__in=pks).select_related("person")
    return {event.pk: _event_entry(source, event) for event in events}


def _event_entry(source: Source, event: Event) -> Entry:
    return Entry(
        when=event.at,
        who=_actor(event),
        kind=str(source.label),
        subject=_(event.subject),
        what=[_(event.what)],
        address=event.address or "",
    )


def _actor(event: Event) -> str:
    if event.person:
        return event.person.name
    return _("Unknown") if event.address else _("The server's operator")


def _history_entries(source: Source, pks: list[int]) -> dict[int, Entry]:
    rows, earlier_rows = _rows_and_earlier(source, pks)
    all_rows = [*rows, *earlier_rows.values()]
    fields = [field for field in source.model.tracked_fields if not NOT_SHOWN.fullmatch(field.name)]
    wordings = {field: wording(field, (row[field.attname] for row in all_rows)) for field in fields}
    people = names(Person, {row["history_user_id"] for row in rows} - {None})
    verbs = ROLE_VERBS if source.key == "accounts.membership" else VERBS
    subjects = titles(source.model.instance_type, rows)
    entries = {}
    for row, subject in zip(rows, subjects, strict=True):
        entries[row["history_id"]] = Entry(
            when=row["history_date"],
            who=people.get(row["history_user_id"], _("The portal")),
            kind=str(source.label),
            subject=subject,
            what=_what_happened(row, earlier_rows.get(row["earlier"]), wordings, verbs),
        )
    return entries


def _rows_and_earlier(source: Source, pks: list[int]) -> tuple[list[Row], dict[int, Row]]:
    """The history rows and, by key, the rows before them. Each row has that key under "earlier"."""
    history = source.model.objects
    earlier = history.filter(id=OuterRef("id"), pk__lt=OuterRef("pk")).order_by("-pk").values("pk")[:1]
    rows = list(history.filter(pk__in=pks).annotate(earlier=Subquery(earlier)).values())
    earlier_rows = history.filter(pk__in={row["earlier"] for row in rows}).values()
    return rows, {row["history_id"]: row for row in earlier_rows}


def _what_happened(
    row: Row, before: Row | None, wordings: dict[Field, Wording], verbs: Mapping[str, object]
) -> list[str]:
    if verb := verbs.get(row["history_type"]):
        shown = [field for field in wordings if field.name in SHOWN_WHEN_ADDED and row[field.attname]]
        lines = [str(verb), *(f"{_label(field)}: {_text(row[field.attname])}" for field in shown)]
    elif before is None:  # Shipped and bulk-made rows have no first entry to compare with.
        lines = [_("Changed"), *_present_values(row, wordings)]
    else:
        lines = [line for field, words in wordings.items() for line in _field_changes(field, before, row, words)]
    if not lines:
        lines.append(_("Saved, changing nothing that the log shows"))
    if reason := row["history_change_reason"]:
        lines.append(_("Reason: {reason}").format(reason=reason))
    return lines


def _present_values(row: Row, wordings: dict[Field, Wording]) -> Iterator[str]:
    for field, words in wordings.items():
        if field.name in (*SHOWN_WHEN_ADDED, "status"):
            now = _text(_worded(row[field.attname], words))
            yield _("{label} is now “{new}”").format(label=_label(field), new=now)


def _worded(value: object, words: Wording) -> object:
    if not words:  # It may be JSON, which cannot be a key.
        return value
    return words.get(value, value)


def _field_changes(field: Field, before: Row, after: Row, words: Wording) -> Iterator[str]:
    old = before[field.attname]
    new = after[field.attname]
    if old == new:
        return
    if field.name == "procedures":  # They are frozen in English.
        old, new = (list(map(translated, each or [])) for each in (old, new))
    if SECRET.search(field.name):
        yield _("{label} changed").format(label=_label(field))
    else:
        yield from _changes(_label(field), _worded(old, words), _worded(new, words))


def _changes(label: str, old: object, new: object) -> Iterator[str]:
    # A dict with a "value" is one amount with its unit. Any other is compared key by key.
    if isinstance(old, dict) and isinstance(new, dict) and "value" not in new:
        for key in old | new:
            pair = (choice_in_words(key, each.get(key)) for each in (old, new))
            yield from _changes(f"{label}: {name_in_words(key)}", *pair)
        return
    was = _text(old)
    now = _text(new)
    if was == now:
        return
    if was and now:
        yield _("{label} changed from “{old}” to “{new}”").format(label=label, old=was, new=now)
    elif now:
        yield _("{label} set to “{new}”").format(label=label, new=now)
    else:
        yield _("{label} cleared, from “{old}”").format(label=label, old=was)


def _label(field: Field) -> str:
    return str(LABELS.get(field.name) or capfirst(field.verbose_name))


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return _("yes") if value else _("no")
        case float():
            return f"{value:.12g}"
        case datetime():
            return moment(value)
        case {"value": None}:
            return ""
        case {"value": number, **rest}:
            unit = choice_in_words("unit", rest.pop("unit", ""))
            amount = f"{_text(number)} {_text(unit)}".strip()
            details = _text(rest)
            return f"{amount} ({details})" if details else amount
        case dict():
            texts = {key: _text(choice_in_words(key, each)) for key, each in value.items()}
            return ", ".join(f"{name_in_words(key)} {text}" for key, text in texts.items() if text)
        case list():
            return "; ".join(map(_text, value))
    return str(value)
