"""Locking and saving. Locks are taken from the top down (unit, project, action, version), so none waits in a circle."""

from typing import Any

from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.core.errors import Refused, refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import rules
from ghgportal.projects.costs import costs_to_keep
from ghgportal.projects.models import Action, Estimate, Project, Status, Version
from ghgportal.projects.records import summarise


class OutOfDate(Refused):
    """What the person was shown is no longer what they would act on."""


def save_draft(person: Person, version: Version, tab: str = "") -> Version:
    version.revision += 1
    version.tab = tab
    version.costs = costs_to_keep(version)
    summarise(version)
    follow_kind(person, version.estimate, version.kind)
    save_as(person, version)
    version.editors.add(person)
    return version


def follow_kind(person: Person, estimate: Estimate, kind: str) -> None:
    """An estimate is of its latest version's kind."""
    if estimate.kind != kind:
        refuse_if(rules.why_year_is_taken(estimate.action, estimate.year, kind, but=estimate), "methodology")
        estimate.kind = kind
        save_as(person, estimate)


def lock_project(pk: int) -> Project:
    """The project as it is stored, held until the transaction ends."""
    if project := Project.objects.select_for_update(no_key=True).filter(pk=pk).first():
        return project
    raise Refused(_("This project has been deleted."))


def lock_action(pk: int) -> Action:
    """The action as it is stored, held until the transaction ends."""
    stored = Action.objects.filter(pk=pk)
    if not stored.select_for_update(no_key=True).values_list("pk"):
        raise Refused(_("This action has been deleted."))
    # Read only now, as it may have moved to another project or unit during the wait.
    return stored.select_related("project__unit").get()


def lock_whole_project(pk: int) -> Project:
    """The project as it is stored. It and all its actions are held until the transaction ends."""
    project = lock_project(pk)
    list(project.actions.select_for_update(no_key=True).order_by("pk").values_list("pk"))
    return project


def lock(version: Version, *expected: Status, even_if_archived: bool = False) -> None:
    """Wait for any other change to the version or its action, reload both, and see that they allow a change."""
    action = lock_action(version.estimate.action_id)
    versions = Version.objects.select_for_update(of=["self"]).select_related("estimate__year")
    current = versions.filter(pk=version.pk).first()
    if current is None:
        raise Refused(_("This draft has been deleted."))
    _reload(version, current)
    _reload(version.estimate, current.estimate)
    _reload(version.estimate.year, current.estimate.year)
    _reload(version.estimate.action, action)
    version.estimate.action.project = action.project
    if version.status not in expected:
        status = version.get_status_display().lower()
        raise Refused(_("This version is {status} now, so that cannot be done.").format(status=status))
    refuse_if(rules.why_closed(version.estimate.year) if even_if_archived else rules.why_unchangeable(version))


def _reload(thing: Any, current: Any) -> None:
    for field in thing._meta.concrete_fields:
        setattr(thing, field.attname, getattr(current, field.attname))


def conflict_message(person: Person, thing: Any) -> str:
    other = thing.history.select_related("history_user").first().history_user
    if other == person:
        return _("You changed this in another tab while this page was open.")
    return _("{who} changed this while this page was open.").format(who=other or _("Someone"))
