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
from ghgportal.projects.models import Action, Estimate, FactorChange, Status, Version
from methodologies.engine.numbers import rounded

# For each status: what was done to reach it, and the field that says why.
MOVES = {
    "submitted": (gettext_noop("{who} submitted version {number}, at {figure}"), ""),
    "approved": (gettext_noop("{who} approved version {number}"), "decision_note"),
    "returned": (gettext_noop("{who} returned version {number}"), "decision_note"),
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
    """A plain save, which joins the same person's saves next to it."""

    at: datetime
    who: str
    editor: int
    version: int | None = None
    fields: tuple[str, ...] = ()  # Those of the action that it changed.


def timeline(estimate: Estimate, locale: str = "en") -> list[Event]:
    """Newest first."""
    events = list(_versions(estimate, locale))
    if events:
        events += _action(estimate, since=events[0].at)
    events += [*_comments(estimate), *_evidence(estimate), *_factors(estimate, locale)]
    lines: list[Event] = []
    in_order = sorted(events, key=lambda event: event.at)
    for editor, run in groupby(in_order, lambda event: event.editor if isinstance(event, Save) else None):
        together: list[Any] = list(run)
        lines += [_joined(together)] if editor else together
    return lines[::-1]


def _told(sentence: str, who: str | None = None, **values: object) -> str:
    return format_html(sentence, who=format_html("<strong>{}</strong>", who or _("Someone")), **values)


def _history(model: Any, *fields: str, **lookup: int) -> list[dict[str, Any]]:
    rows = model.history.filter(**lookup).order_by("history_date", "history_id")
    return list(
        rows.values("history_type", "history_user", *fields, when=F("history_date"), who=F("history_user__name"))
    )


def _versions(estimate: Estimate, locale: str) -> Iterator[Event | Save]:
    notes = {why for _, why in MOVES.values() if why}
    statuses: dict[int, str] = {}
    just_returned = False
    for row in _history(
        Version, "id", "number", "status", "reason", "emission_reduction", *notes, estimate=estimate.pk
    ):
        at = row["when"]
        who = row["who"]
        status = row["status"]
        number = row["number"]
        if row["history_type"] == "-":
            yield Event(at, _told(_("{who} deleted the draft of version {number}"), who, number=number))
        elif row["id"] not in statuses:
            if not just_returned:  # The draft that follows a return is nobody's own doing.
                sentence = (
                    _("{who} started version {number}, a correction")
                    if row["reason"]
                    else _("{who} started version {number}")
                )
                yield Event(at, _told(sentence, who, number=number), row["reason"])
        elif status == Status.DRAFT:
            if row["history_user"]:  # Otherwise it followed new factors, which have a line of their own.
                yield Save(at, who, row["history_user"], number)
        elif status != statuses[row["id"]]:
            sentence, why = MOVES[status]
            figure = _tonnes(row["emission_reduction"], locale)
            yield Event(at, _told(_(sentence), who, number=number, figure=figure), row.get(why, ""), status)
        statuses[row["id"]] = status
        just_returned = status == Status.RETURNED


def _action(estimate: Estimate, since: datetime) -> Iterator[Save]:
    tracked = [field for field in Action._meta.concrete_fields if field.name not in ("id", "revision", "place")]
    labels = {field.attname: str(field.verbose_name) for field in tracked} | {"name": _("name")}
    for before, row in pairwise(_history(Action, *labels, id=estimate.action_id)):
        changed = tuple(label for name, label in labels.items() if before[name] != row[name])
        if changed and row["when"] >= since and row["history_user"]:
            yield Save(row["when"], row["who"], row["history_user"], fields=changed)


def _joined(saves: list[Save]) -> Event:
    drafts = [_("version {number}").format(number=save.version) for save in saves if save.version]
    fields = list(dict.fromkeys(field for save in saves for field in save.fields))
    things = [*dict.fromkeys(drafts), *([_("the action’s description")] if fields else [])]
    sentence = _("{who} edited {things}")
    if len(drafts) > 1:
        sentence = ngettext(
            "{who} edited {things} ({count} save)", "{who} edited {things} ({count} saves)", len(drafts)
        )
    what = _told(sentence, saves[-1].who, things=get_text_list(list(things), _("and")), count=len(drafts))
    return Event(saves[-1].at, what, _("Changed: {fields}.").format(fields=", ".join(fields)) if fields else "")


def _comments(estimate: Estimate) -> Iterator[Event]:
    for comment in estimate.comments.all():
        sentence = (
            _("{who} commented on “{input}” in version {number}")
            if comment.input
            else _("{who} commented on version {number}")
        )
        yield Event(
            comment.at, _told(sentence, comment.author_name, input=comment.about, number=comment.version_number)
        )


def _evidence(estimate: Estimate) -> Iterator[Event]:
    for row in _history(Evidence, "name", estimate=estimate.pk):
        sentence = _("{who} removed “{name}”") if row["history_type"] == "-" else _("{who} attached “{name}”")
        yield Event(row["when"], _told(sentence, row["who"], name=row["name"]))


def _factors(estimate: Estimate, locale: str) -> Iterator[Event]:
    sentence = _("New factors moved version {number} from {before} to {after}")
    for change in FactorChange.objects.filter(version__estimate=estimate).annotate(number=F("version__number")):
        before = _tonnes(change.before, locale)
        after = _tonnes(change.after, locale)
        yield Event(change.at, _told(sentence, number=change.number, before=before, after=after), change.cause)


def _tonnes(value: float | None, locale: str) -> str:
    return _("no figure") if value is None else f"{rounded(value, locale, 4)}\N{NO-BREAK SPACE}tCO2e"
