"""Adding, describing and archiving projects and actions."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.errors import Refused, refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import access, rules
from ghgportal.projects.models import OPEN, Action, Estimate, Project, ReportingYear, Status, Version
from ghgportal.projects.records import REPORTS_ZERO
from ghgportal.projects.workflow.drafts import start_estimate
from ghgportal.projects.workflow.storage import conflict_message, lock_action, lock_project, save_draft
from methodologies.forms.merge import Conflict


def new_action(methodology: str, sibling: Action | None) -> Action:
    """An unsaved action with its defaults. `methodology` may be a result that reports zero."""
    action = Action()
    if methodology in REPORTS_ZERO:
        action.result = methodology
        action.type = Action.Type.POLICY
    else:
        action.adopt(methodology)
    if sibling:
        for name in Action.FROM_SIBLING:
            if not sibling.project.states(name):
                setattr(action, name, getattr(sibling, name))
    return action


@transaction.atomic
def start_action(
    person: Person,
    project: Project,
    name: str,
    country: str,
    methodology: str,
    year: ReportingYear,
    inputs: dict[str, Any] | None = None,
) -> Version:
    """A new action with its first draft. The project may be new too; `methodology` may be a result that reports zero."""
    if project.pk is None:
        add_project(person, project)
    action = new_action(methodology, project.latest_action)
    action.project = project
    action.name = name
    action.country = country
    add_action(person, action)
    return start_estimate(person, action, year, inputs)


def add_project(person: Person, project: Project) -> None:
    project.responsible = person
    _add(person, project)


def add_action(person: Person, action: Action) -> None:
    _add(person, action)


@transaction.atomic
def describe(person: Person, thing: Project | Action, revision: int) -> None:
    """Save changes to a project or an action. They reach its drafts, which the person has thereby edited."""
    access.require(person, Role.OFFICER, thing)
    _lock_names(thing)
    stored = lock_action(thing.pk) if isinstance(thing, Action) else lock_project(thing.pk)
    if stored.revision != revision:
        raise Conflict(conflict_message(person, stored))
    if thing.name != stored.name:
        refuse_if(rules.why_name_is_taken(thing, thing.name), "name")
    if isinstance(thing, Action) and isinstance(stored, Action):
        refuse_if(rules.why_country_is_fixed(stored, thing.country), "country")
    thing.revision = revision + 1
    save_as(person, thing)
    estimates = Estimate.objects.filter(**{"action" if isinstance(thing, Action) else "action__project": thing})
    drafts = Version.objects.filter(estimate__in=estimates, status=Status.DRAFT)
    for draft in drafts.select_for_update(of=["self"]).select_related("estimate__year", "estimate__action__project"):
        if draft.estimate.year.closed:
            draft.editors.add(person)  # The change reaches it when it is next opened.
        else:
            save_draft(person, draft)


@transaction.atomic
def archive(person: Person, action: Action, reason: str) -> None:
    """With no reason, restore it. Asking twice is the same as asking once."""
    access.require(person, Role.OFFICER, action)
    action = lock_action(action.pk)
    reason = reason.strip()
    if reason == action.archived_reason:
        return
    if reason and action.versions.filter(rules.CHANGEABLE, status__in=OPEN).exists():
        raise Refused(_("This action has a draft or a submission. Finish or delete it first."))
    action.archived_reason = reason
    action.revision += 1
    save_as(person, action)


@transaction.atomic
def _add(person: Person, thing: Project | Action) -> None:
    access.require(person, Role.OFFICER, thing)
    _lock_names(thing)
    refuse_if(rules.why_name_is_taken(thing, thing.name), "name")
    save_as(person, thing)


def _lock_names(thing: Project | Action) -> None:
    """Whoever holds a unit or a project is the only one who can give out a name in it."""
    if isinstance(thing, Action):
        lock_project(thing.project_id)
    else:
        OperatingUnit.objects.select_for_update(no_key=True).get(pk=thing.unit_id)
