"""From the history: when a draft took another year or methodology, and when its action or project moved."""

from collections.abc import Iterator
from datetime import datetime
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import F
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit
from ghgportal.projects.models import Action, Estimate, Project, ReportingYear, Version, methodology_title

Row = dict[str, Any]


class Rearrangement(NamedTuple):
    at: datetime
    who: str | None
    sentence: str  # With places for `who`, `before` and `after`.
    before: str
    after: str
    reason: str


def rearrangements(estimate: Estimate) -> Iterator[Rearrangement]:
    yield from _of_drafts(estimate)
    actions = _rows(Action, "project_id", id=estimate.action_id)
    projects = _rows(Project, "name", "unit_id", id__in={row["project_id"] for row in actions})
    yield from _of_the_action(actions, projects)
    yield from _of_its_projects(actions, projects)


def _of_drafts(estimate: Estimate) -> Iterator[Rearrangement]:
    """A draft that left for another year has rows under both estimates."""
    ever_here = Version.history.filter(estimate=estimate.pk).values("id")
    years = dict(ReportingYear.objects.values_list("pk", "label"))
    for old, new in _steps(_rows(Version, "estimate_id", "year_id", "methodology", id__in=ever_here)):
        if estimate.pk not in (old["estimate_id"], new["estimate_id"]):
            continue
        if old["year_id"] != new["year_id"]:
            sentence = _("{who} changed the draft’s year from {before} to {after}")
            yield _made_by(new, sentence, years.get(old["year_id"], "?"), years.get(new["year_id"], "?"))
        if old["methodology"] != new["methodology"]:
            sentence = _("{who} changed the methodology from “{before}” to “{after}”")
            yield _made_by(new, sentence, methodology_title(old["methodology"]), methodology_title(new["methodology"]))


def _of_the_action(actions: list[Row], projects: list[Row]) -> Iterator[Rearrangement]:
    def name_of(project: int, when: datetime) -> str:
        return _as_of([row for row in projects if row["id"] == project], when).get("name", "?")

    sentence = _("{who} moved the action from “{before}” to “{after}”")
    for old, new in _steps(actions):
        if old["project_id"] != new["project_id"]:
            when = new["when"]
            yield _made_by(new, sentence, name_of(old["project_id"], when), name_of(new["project_id"], when))


def _of_its_projects(actions: list[Row], projects: list[Row]) -> Iterator[Rearrangement]:
    """Only while the action was in them."""
    sentence = _("{who} moved the project from “{before}” to “{after}”")
    for old, new in _steps(projects):
        if old["unit_id"] != new["unit_id"] and _as_of(actions, new["when"]).get("project_id") == new["id"]:
            yield _made_by(new, sentence, _unit_name(old["unit_id"]), _unit_name(new["unit_id"]))


def _unit_name(pk: int) -> str:
    """From its history, as a unit that was emptied may have been deleted."""
    return OperatingUnit.history.filter(id=pk).values_list("name", flat=True).first() or "?"


def _rows(model: Any, *fields: str, **lookup: Any) -> list[Row]:
    """By record, and then oldest first."""
    rows = model.history.filter(**lookup).order_by("id", "history_date", "history_id")
    named = {"when": F("history_date"), "who": F("history_user__name"), "why": F("history_change_reason")}
    return list(rows.values("id", *fields, **named))


def _steps(rows: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Each row after the one before it of the same record."""
    for _id, of_one_record in groupby(rows, itemgetter("id")):
        yield from pairwise(of_one_record)


def _as_of(rows: list[Row], when: datetime) -> Row:
    return next((row for row in reversed(rows) if row["when"] <= when), {})


def _made_by(row: Row, sentence: str, before: str, after: str) -> Rearrangement:
    return Rearrangement(row["when"], row["who"], sentence, before, after, row["why"] or "")
