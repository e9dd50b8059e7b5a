"""Making another officer responsible for a project."""

from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.history import save_as
from ghgportal.projects import access, responsibility
from ghgportal.projects.models import Project
from ghgportal.projects.workflow.storage import conflict_message
from methodologies.forms.merge import Conflict


@transaction.atomic
def hand_over(person: Person, project: Project, officer: int, revision: int, with_others: bool = False) -> int:
    """Give the project to the officer with this id, and return how many projects changed hands.

    Any officer of the unit may, as the responsible one may be away. No draft changes, so nobody becomes an editor.
    `with_others` includes the unit's other projects that have the same responsible officer.
    """
    projects = Project.objects.select_for_update(no_key=True).order_by("pk")
    stored = projects.filter(pk=project.pk).first()
    if stored is None:
        raise Refused(_("This project has been deleted."))
    access.require(person, Role.OFFICER, stored)
    if not responsibility.officers_of(stored.unit_id).filter(pk=officer).exists():
        raise Refused(_("Choose an active officer of the project's operating unit."), "responsible")
    if stored.responsible_id == officer:
        return 0
    if stored.revision != revision:
        raise Conflict(conflict_message(person, stored))
    handed = [stored]
    if with_others:
        handed += projects & responsibility.others_of_its_officer(stored)
    for each in handed:
        each.responsible_id = officer
        each.revision += 1
        save_as(person, each)
    return len(handed)
