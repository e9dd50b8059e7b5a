"""Who did what to an estimate, and when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, pairwise
from typing import Any

from django.db.models import F
from django.utils.text import get_text_list

from ghgportal.discussion.models import Evidence
from ghgportal.projects.models import Action, Estimate, FactorChange, Status, Version
from methodologies.engine.numbers import rounded

# For each status: what was done to reach it, and the field that says why.
MOVES = {
    "submitted": ("submitted", ""),
    "approved": ("approved", "decision_note"),
    "returned": ("returned", "decision_note"),
    "withdrawn": ("withdrew", "withdrawn_reason"),
}


@dataclass(frozen=True)
class Event:
    at: datetime
    who: str  # Empty if `what` is a whole sentence.
    what: str
    note: str = ""
    kind: str = ""
    editor: int | None = None  # Set for a plain save, which joins the same person's saves next to it.
    fields: tuple[str, ...] = ()  # Those of the action that a save changed.


def timeline(estimate: Estimate, locale: str = "en") -> list[Event]:
    """Newest first."""
    events = list(_versions(estimate, locale))
    if events:
        events += _action(estimate, since=events[0].at)
    events += [*_comments(estimate), *_evidence(estimate), *_factors(estimate, locale)]
    lines: list[Event] = []
    for editor, run in groupby(sorted(events, key=lambda event: event.at), lambda event: event.editor):
        together = list(run)
        lines += [_joined(together)] if editor else together
    return lines[::-1]


def _history(model: Any, *fields: str, **lookup: int) -> list[dict[str, Any]]:
    rows = model.history.filter(**lookup).order_by("history_date", "history_id")
    return list(
        rows.values("history_type", "history_user", *fields, when=F("history_date"), who=F("history_user__name"))
    )


def _versions(estimate: Estimate, locale: str) -> Iterator[Event]:
    notes = {why for _, why in MOVES.values() if why}
    statuses: dict[int, str] = {}
    just_returned = False
    for row in _history(
        Version, "id", "number", "status", "reason", "emission_reduction", *notes, estimate=estimate.pk
    ):
        at, who, status, name = row["when"], row["who"] or "Someone", row["status"], f"version {row['number']}"
        if row["history_type"] == "-":
            yield Event(at, who, f"deleted the draft of {name}")
        elif row["id"] not in statuses:
            if not just_returned:  # The draft that follows a return is nobody's own doing.
                yield Event(at, who, f"started {name}{', a correction' if row['reason'] else ''}", row["reason"])
        elif status == Status.DRAFT:
            if row["history_user"]:  # Otherwise it followed new factors, which have a line of their own.
                yield Event(at, who, name, editor=row["history_user"])
        elif status != statuses[row["id"]]:
            if status in MOVES:
                verb, why = MOVES[status]
                figure = "" if why else f", at {_tonnes(row['emission_reduction'], locale)}"
                yield Event(at, who, f"{verb} {name}{figure}", row.get(why, ""), status)
            else:
                yield Event(at, "", f"{name.capitalize()} was {status}")
        statuses[row["id"]], just_returned = status, status == Status.RETURNED


def _action(estimate: Estimate, since: datetime) -> Iterator[Event]:
    tracked = [field for field in Action._meta.concrete_fields if field.name not in ("id", "revision", "place")]
    labels = {field.attname: str(field.verbose_name).removesuffix(" of the action") for field in tracked}
    for before, row in pairwise(_history(Action, *labels, id=estimate.action_id)):
        changed = tuple(label for name, label in labels.items() if before[name] != row[name])
        if changed and row["when"] >= since and row["history_user"]:
            yield Event(row["when"], row["who"], "", editor=row["history_user"], fields=changed)


def _joined(saves: list[Event]) -> Event:
    drafts = [save.what for save in saves if save.what]
    fields = list(dict.fromkeys(field for save in saves for field in save.fields))
    things = [*dict.fromkeys(drafts), *(["the action’s description"] if fields else [])]
    count = f" ({len(drafts)} saves)" if len(drafts) > 1 else ""
    note = f"Changed: {', '.join(fields)}." if fields else ""
    return Event(saves[-1].at, saves[-1].who, f"edited {get_text_list(list(things), 'and')}{count}", note)


def _comments(estimate: Estimate) -> Iterator[Event]:
    for comment in estimate.comments.all():
        about = f"“{comment.input_label}” in " if comment.input else ""
        yield Event(comment.at, comment.author_name, f"commented on {about}version {comment.version_number}")


def _evidence(estimate: Estimate) -> Iterator[Event]:
    for row in _history(Evidence, "name", estimate=estimate.pk):
        verb = "removed" if row["history_type"] == "-" else "attached"
        yield Event(row["when"], row["who"] or "Someone", f"{verb} “{row['name']}”")


def _factors(estimate: Estimate, locale: str) -> Iterator[Event]:
    for change in FactorChange.objects.filter(version__estimate=estimate).annotate(number=F("version__number")):
        figures = f"from {_tonnes(change.before, locale)} to {_tonnes(change.after, locale)}"
        yield Event(change.at, "", f"New factors moved version {change.number} {figures}", change.cause)


def _tonnes(value: float | None, locale: str) -> str:
    return "no figure" if value is None else f"{rounded(value, locale, 4)}\N{NO-BREAK SPACE}tCO2e"
