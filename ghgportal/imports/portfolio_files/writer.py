"""Carrying out a preview's plans: all of them or none, by the rules of `projects.workflow`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F, OuterRef, Q, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from factors.models import Edition
from factors.models import Status as EditionStatus
from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.search_text import searchable
from ghgportal.core.streaming import streamed
from ghgportal.imports.models import WRITTEN, Preview
from ghgportal.imports.portfolio_files import bulk
from ghgportal.imports.portfolio_files.planner import Plan
from ghgportal.imports.portfolio_files.rows import Key, KeyPart
from ghgportal.imports.portfolio_files.staging import Stage, staging
from ghgportal.imports.portfolio_files.stored import Standing, Stored
from ghgportal.jobs.runner import Progress
from ghgportal.projects import access, workflow
from ghgportal.projects.models import Action, Estimate, Project, ReportingYear, Status, Version, stated_or_inherited
from methodologies.engine.numbers import rounded

Planned = tuple[str, str, Plan]  # With the names of its project and its action.
_EDITORS: Any = Version.editors.through
_ROWS_AT_ONCE = 2000
_MOST_ROWS_LISTED = 10
_COSTS_GIVE_THE_SHARE = Q(costs__has_key="own_financing", costs__investment__gt=0)  # As `financing_share_of` has it.
REPLACED = gettext_noop("Nothing was imported: the file was checked again after that preview. Look over the new one.")


class Stale(Exception):
    """The preview no longer says what importing would do. The message says why."""


class _Described(NamedTuple):
    """What one row says of a project or an action."""

    key: KeyPart
    pk: int | None  # None if it was not stored at the time of the preview.
    name: str
    values: dict[str, Any]


def editions_now() -> list[list[Any]]:
    published = Edition.objects.exclude(status=EditionStatus.DRAFT).order_by("pk")
    return [list(each) for each in published.values_list("pk", "status")]


def write(person: Person, preview: Preview, progress: Progress) -> None:
    """Does nothing the second time. Raises Stale, Refused or PermissionDenied."""
    rows = preview.rows.filter(verdict__in=WRITTEN)
    with streamed(rows.values_list("number", "plan__key", "plan__standing")) as plans:
        seen = {number: (Key(*key), Standing(*standing)) for number, key, standing in plans}
    with staging() as stage:
        writer = _Writer(person, stage)
        for done, numbers in enumerate(bulk.batches(seen, _ROWS_AT_ONCE)):
            progress(done * _ROWS_AT_ONCE, len(seen))
            batch: Any = rows.filter(number__range=(numbers[0], numbers[-1]))
            writer.prepare(list(batch.values_list("project", "action", "plan")))
        with transaction.atomic():
            current = Preview.objects.select_for_update().filter(pk=preview.pk).first()
            if current is None:
                raise Refused(_(REPLACED))
            if current.imported_at:
                return
            current.imported_at = timezone.now()
            current.save()
            _require_as_seen(Person.objects.get(pk=person.pk), preview, seen)
            writer.store(_("Imported from {file}").format(file=preview.upload.name))


def _require_as_seen(person: Person, preview: Preview, seen: dict[int, tuple[Key, Standing]]) -> None:
    keys = [key for key, __ in seen.values()]
    for unit in {key.unit for key in keys}:
        access.require(person, Role.OFFICER, Project(unit_id=unit))
    for year in ReportingYear.objects.filter(pk__in={key.year for key in keys}):
        workflow.require_open(year)
    if preview.editions != editions_now():
        raise Stale(_("The factors changed after your preview."))
    stored = Stored(keys, lock=True)
    changed = [number for number, (key, standing) in seen.items() if stored.standing(key) != standing]
    if changed:
        raise Stale(_which_rows_changed(changed, person.number_format))


def _which_rows_changed(numbers: list[int], locale: str) -> str:
    listed = ", ".join(map(str, numbers[:_MOST_ROWS_LISTED]))
    unlisted = len(numbers) - _MOST_ROWS_LISTED
    if unlisted > 0:
        listed = _("{rows} and {count} more").format(rows=listed, count=rounded(unlisted, locale))
    message = ngettext(
        "After your preview, someone changed what is stored for row {rows}.",
        "After your preview, someone changed what is stored for rows {rows}.",
        len(numbers),
    )
    return message.format(rows=listed)


class _Writer:
    """`prepare` works from the plans alone, which hold for as long as all stands as the preview saw it."""

    def __init__(self, person: Person, stage: Stage) -> None:
        self.person = person
        self.stage = stage
        self.ids: dict[KeyPart, int] = {}  # Of projects and actions.
        self.created: defaultdict[Any, set[int]] = defaultdict(set)
        self.changed: defaultdict[Any, set[int]] = defaultdict(set)

    def prepare(self, batch: list[Planned]) -> None:
        projects = []
        actions = []
        new = []
        changes = {}
        for project, action, plan in batch:
            key = Key(*plan["key"])
            standing = Standing(*plan["standing"])
            projects.append(_Described(key.of_project, standing.project, project, plan["project"]))
            actions.append(_Described(key.of_action, standing.action, action, plan["action"]))
            if standing.version:
                changes[standing.version] = plan["version"]
            else:
                new.append((key, plan["version"]))
        self._save(Project, "unit_id", projects)
        self._save(Action, "project_id", actions)
        estimates = [
            {"action_id": self.ids[key.of_action], "year_id": key.year, "kind": draft["kind"]} for key, draft in new
        ]
        ids = self._create(Estimate, estimates)
        drafts = [draft | {"estimate_id": pk, "revision": 1} for pk, (_, draft) in zip(ids, new, strict=True)]
        ids = self._create(Version, drafts)
        self.stage.create(_EDITORS, [{"version_id": pk, "person_id": self.person.pk} for pk in ids])
        self._update(Version, changes)

    def store(self, reason: str) -> None:
        self.stage.store([Project, Action, Estimate, Version, _EDITORS])
        described = dict(self._drafts_described())
        self.changed[Version].update(pk for pk, closed in described.items() if not closed)
        estimate = Estimate.objects.filter(pk=OuterRef("estimate"))
        share = estimate.values(share=stated_or_inherited("financing_share", "action__"))
        for batch in bulk.batches(self.changed[Version]):
            drafts = Version.objects.filter(pk__in=batch)
            drafts.exclude(_COSTS_GIVE_THE_SHARE).update(financing_share=Subquery(share))
            drafts.update(tab="")
        self._renew_search_text()
        self._add_editor(self.changed[Version] | described.keys())
        self._write_history(reason)

    def _renew_search_text(self) -> None:
        """Of the projects and actions that changed. A row need not give every field that it is made of."""
        models: tuple[Any, ...] = (Project, Action)
        for model in models:
            for batch in bulk.batches(self.changed[model]):
                rows = model.objects.filter(pk__in=batch).values_list("pk", *model.SEARCHED)
                bulk.update(model, {pk: {"search_text": searchable(*texts)} for pk, *texts in rows})

    def _add_editor(self, changed_drafts: set[int]) -> None:
        for batch in bulk.batches(changed_drafts):
            known = _EDITORS.objects.filter(version__in=batch).values_list("version", "person")
            missing = set(batch) - {pk for pk, editor in known if editor == self.person.pk}
            bulk.insert(_EDITORS, [{"version_id": pk, "person_id": self.person.pk} for pk in missing])

    def _write_history(self, reason: str) -> None:
        """And moves on the revision of everything that changed."""
        models: tuple[Any, ...] = (Project, Action, Estimate, Version)
        for model in models:
            changed = self.changed[model] - self.created[model]
            for batch in bulk.batches(changed):
                model.objects.filter(pk__in=batch).update(revision=F("revision") + 1)
            bulk.add_history(model, self.created[model], "+", self.person.pk, reason)
            bulk.add_history(model, changed, "~", self.person.pk, reason)

    def _drafts_described(self) -> Iterator[tuple[int, bool]]:
        """The drafts of the projects and actions that changed, each with whether its year is closed."""
        for model, path in ((Action, "estimate__action__in"), (Project, "estimate__action__project__in")):
            for batch in bulk.batches(self.changed[model]):
                found = Version.objects.filter(**{path: batch}).values_list("pk", "status", "year__closed")
                yield from ((pk, closed) for pk, status, closed in found if status == Status.DRAFT)

    def _save(self, model: Any, parent: str, rows: list[_Described]) -> None:
        new: dict[KeyPart, dict[str, Any]] = {}
        changes: defaultdict[KeyPart, dict[str, Any]] = defaultdict(dict)
        for key, pk, name, values in rows:
            if pk:
                self.ids[key] = pk
            if key in self.ids or key in new:
                if values:
                    changes[key] |= values
            else:
                parent_id = key[0] if model is Project else self.ids[key[:-1]]
                new[key] = {parent: parent_id, "name": name} | values
        for row in new.values():
            row["search_text"] = searchable(*(row.get(name, "") for name in model.SEARCHED))
            if model is Project:
                row["responsible_id"] = self.person.pk
        ids = self._create(model, list(new.values()))
        self.ids.update(zip(new, ids, strict=True))
        self._update(model, {self.ids[key]: values for key, values in changes.items()})

    def _create(self, model: Any, rows: list[dict[str, Any]]) -> Sequence[int]:
        ids = self.stage.create(model, rows)
        self.created[model].update(ids)
        return ids

    def _update(self, model: Any, changes: dict[int, dict[str, Any]]) -> None:
        self.stage.update(model, changes)
        self.changed[model].update(changes)
