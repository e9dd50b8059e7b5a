"""Setting a project's yearly targets."""

from collections.abc import Mapping

from django.db import transaction

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import access, rules
from ghgportal.projects.models import Project
from ghgportal.projects.targets import calendar, why_not_a_target
from ghgportal.projects.workflow.storage import conflict_message, lock_project
from methodologies.forms.merge import Conflict


@transaction.atomic
def set_targets(person: Person, project: Project, revision: int, targets: Mapping[int, float]) -> Project:
    """Replace them all, and give the project as it then is. They are in no record, so no draft is edited."""
    project = lock_project(project.pk)
    access.require(person, Role.OFFICER, project)
    if project.revision != revision:
        raise Conflict(conflict_message(person, project))
    changed = {year for year, _tonnes in project.yearly_targets.items() ^ targets.items()}
    if not changed:
        return project
    for year in calendar(changed):
        refuse_if(rules.why_closed(year))
    for tonnes in targets.values():
        refuse_if(why_not_a_target(tonnes), "targets")
    project.targets = {str(year): tonnes for year, tonnes in sorted(targets.items())}
    project.revision += 1
    save_as(person, project)
    return project
