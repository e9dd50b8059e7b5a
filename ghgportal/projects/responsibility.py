"""Who looks after a project: its responsible officer or, while it has none in post, every officer of its unit."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from ghgportal.accounts.models import Membership, Person, Role
from ghgportal.projects import access
from ghgportal.projects.models import Project


def officers_of(unit: int) -> QuerySet[Person]:
    return Person.objects.filter(pk__in=_posts_in(unit).values("person"))


def officer_in_post(project: Project) -> Person | None:
    """The responsible officer, unless they have left or lost the unit."""
    return officers_of(project.unit_id).filter(pk=project.responsible_id or 0).first()


def unattended(person: Person) -> QuerySet[Project]:
    """The projects of the officer's units that have no responsible officer in post."""
    return access.visible(person, Project, Role.OFFICER).filter(~_is_attended())


def in_care_of(person: Person) -> QuerySet[Project]:
    return access.visible(person, Project, Role.OFFICER).filter(Q(responsible=person) | ~_is_attended())


def of_colleagues(person: Person) -> QuerySet[Project]:
    """Those that another officer looks after, and that were never the person's to hand over."""
    once_theirs = Project.history.filter(responsible=person).values("id")
    return access.visible(person, Project, Role.OFFICER).filter(_is_attended()).exclude(pk__in=once_theirs)


def others_of_its_officer(project: Project) -> QuerySet[Project]:
    """The unit's other projects that name the same responsible officer or, like this one, none."""
    return Project.objects.filter(unit=project.unit_id, responsible=project.responsible_id).exclude(pk=project.pk)


def _is_attended() -> Exists:
    return Exists(_posts_in(OuterRef("unit")).filter(person=OuterRef("responsible")))


def _posts_in(unit: int | OuterRef) -> QuerySet[Membership]:
    return Membership.objects.filter(Q(unit=unit) | Q(unit=None), role=Role.OFFICER, person__is_active=True)
