"""Who did what to an estimate, and when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, pairwise
from typing import Any

from django.db.models import F
from django.utils.html import format_html
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from ghgportal.discussion.models import Evidence
from ghgportal.discussion.rearrangements import rearrangements
from ghgportal.projects.models import SENT_BACK, Action, Estimate, FactorChange, Status, Version
from methodologies.engine.numbers import rounded

# For each status: what was done to reach it, and the field that says why.
MOVES = {
    "submitted": (gettext_noop("{who} submitted version {number}, at {figure}"), ""),
    "approved": (gettext_noop("{who} approved version {number}"), "decision_note"),
    "returned": (gettext_noop("{who} returned version {number}"), "decision_note"),
    "recalled": (gettext_noop("{who} recalled version {number}"), "withdrawn_reason"),
    "withdrawn": (gettext_noop("{who} withdrew version {number}"), "withdrawn_reason"),
    "superseded": (gettext_noop("Version {number} was superseded"), ""),
}


@dataclass(frozen=True)
class Event:
    at: datetime
    what: str  # A whole sentence, as HTML.
    note: str = ""
    kind: str = ""


@dataclass(frozen=True)
class Save:
    """An ordinary save. Several in a row by one person are shown as one event."""

    at: datetime
    who: str
    editor: int
    version: int | None = None
    fields: tuple[str, ...] = ()  # Those of the action that it changed.


def timeline(estimate: Estimate, locale: str = "en") -> list[Event]:
    """Newest first."""
    events = list(_version_events(estimate, locale))
    if events:
        events += _action_saves(estimate, since=events[0].at)
        events += _rearrangement_events(estimate, since=events[0].at)
    events += _comment_events(estimate)
    events += _evidence_events(estimate)
    events += _factor_events(estimate, locale)
    events.sort(key=lambda event: event.at)
    lines: list[Event] = []
    for editor, run in groupby(events, _editor_of):
        together: list[Any] = list(run)  # All saves, or all events.
        if editor:
            lines.append(_joined(together))
        else:
            lines += together
    return lines[::-1]


def _editor_of(event: Event | Save) -> int | None:
    return event.editor if isinstance(event, Save) else None


def _as_html(sentence: str, who: str | None = None, **values: object) -> str:
    name = format_html("<strong>{}</strong>", who or _("Someone"))
    return format_html(sentence, who=name, **values)


def _history(model: Any, *fields: str, **lookup: int) -> list[dict[str, Any]]:
    """Oldest first, each row with `when` and `who` beside these fields."""
    rows = model.history.filter(**lookup).order_by("history_date", "history_id")
    rows = rows.annotate(when=F("history_date"), who=F("history_user__name"))
    return list(rows.values("history_type", "history_user", "when", "who", *fields))


def _version_events(estimate: Estimate, locale: str) -> Iterator[Event | Save]:
    note_fields = {note_field for _sentence, note_field in MOVES.values() if note_field}
    fields = [
        "id",
        "number",
        "status",
        "reason",
        "emission_reduction",
        "design",
        "design_name",
        "options",
        *note_fields,
    ]
    last_saves: dict[int, dict[str, Any]] = {}
    statuses: dict[int, str] = {}
    just_sent_back = False
    for row in _history(Version, *fields, estimate=estimate.pk):
        at = row["when"]
        who = row["who"]
        status = row["status"]
        number = row["number"]
        if row["history_type"] == "-":
            yield Event(at, _as_html(_("{who} deleted the draft of version {number}"), who, number=number))
        elif row["id"] not in statuses:
            if not just_sent_back:  # The portal itself starts the draft that follows a return or a recall.
                if row["reason"]:
                    sentence = _("{who} started version {number}, a correction")
                else:
                    sentence = _("{who} started version {number}")
                yield Event(at, _as_html(sentence, who, number=number), row["reason"])
        elif status == Status.DRAFT:
            if change := _change_of_designs(last_saves[row["id"]], row):
                yield change
            elif row["history_user"]:  # Otherwise it followed new factors, which have a line of their own.
                yield Save(at, who, row["history_user"], number)
        elif status != statuses[row["id"]]:
            sentence, note_field = MOVES[status]
            figure = _tonnes(row["emission_reduction"], locale)
            yield Event(at, _as_html(_(sentence), who, number=number, figure=figure), row.get(note_field, ""), status)
        just_sent_back = status in SENT_BACK and status != statuses.get(row["id"])
        statuses[row["id"]] = status
        last_saves[row["id"]] = row


def _change_of_designs(before: dict[str, Any], row: dict[str, Any]) -> Event | None:
    added = [option for key, option in row["options"].items() if key not in before["options"]]
    deleted = [option for key, option in before["options"].items() if key not in row["options"]]
    if row["design"] != before["design"]:
        sentence = _("{who} chose the design “{name}”")
        design = row
    elif added:
        sentence = _("{who} added the option “{name}”")
        design = added[0]
    elif deleted:
        sentence = _("{who} deleted the option “{name}”")
        design = deleted[0]
    else:
        return None
    return Event(row["when"], _as_html(sentence, row["who"], name=design["design_name"]))


def _action_saves(estimate: Estimate, since: datetime) -> Iterator[Save]:
    bookkeeping = ("id", "project", "revision", "place", "search_text")  # A move has a line of its own.
    tracked = [field for field in Action._meta.concrete_fields if field.name not in bookkeeping]
    labels = {field.attname: str(field.verbose_name) for field in tracked} | {"name": _("name")}
    for before, row in pairwise(_history(Action, *labels, id=estimate.action_id)):
        changed = tuple(label for name, label in labels.items() if before[name] != row[name])
        if changed and row["when"] >= since and row["history_user"]:
            yield Save(row["when"], row["who"], row["history_user"], fields=changed)


def _rearrangement_events(estimate: Estimate, since: datetime) -> Iterator[Event]:
    for each in rearrangements(estimate):
        if each.at >= since:
            yield Event(each.at, _as_html(each.sentence, each.who, before=each.before, after=each.after), each.reason)


def _joined(saves: list[Save]) -> Event:
    versions = [save.version for save in saves if save.version]
    fields = dict.fromkeys(field for save in saves for field in save.fields)
    things = [_("version {number}").format(number=number) for number in dict.fromkeys(versions)]
    note = ""
    if fields:
        things.append(_("the action’s description"))
        note = _("Changed: {fields}.").format(fields=", ".join(fields))
    count = len(versions)
    if count > 1:
        sentence = ngettext("{who} edited {things} ({count} save)", "{who} edited {things} ({count} saves)", count)
    else:
        sentence = _("{who} edited {things}")
    last = saves[-1]
    what = _as_html(sentence, last.who, things=get_text_list(list(things), _("and")), count=count)
    return Event(last.at, what, note)


def _comment_events(estimate: Estimate) -> Iterator[Event]:
    for comment in estimate.comments.all():
        if comment.input:
            sentence = _("{who} commented on “{input}” in version {number}")
        else:
            sentence = _("{who} commented on version {number}")
        what = _as_html(sentence, comment.author_name, input=comment.about, number=comment.version_number)
        yield Event(comment.at, what)


def _evidence_events(estimate: Estimate) -> Iterator[Event]:
    for row in _history(Evidence, "name", estimate=estimate.pk):
        sentence = _("{who} removed “{name}”") if row["history_type"] == "-" else _("{who} attached “{name}”")
        yield Event(row["when"], _as_html(sentence, row["who"], name=row["name"]))


def _factor_events(estimate: Estimate, locale: str) -> Iterator[Event]:
    sentence = _("New factors moved version {number} from {before} to {after}")
    for change in FactorChange.objects.filter(version__estimate=estimate).annotate(number=F("version__number")):
        before = _tonnes(change.before, locale)
        after = _tonnes(change.after, locale)
        yield Event(change.at, _as_html(sentence, number=change.number, before=before, after=after), change.cause)


def _tonnes(value: float | None, locale: str) -> str:
    return _("no figure") if value is None else f"{rounded(value, locale, 4)}\N{NO-BREAK SPACE}tCO2e"
