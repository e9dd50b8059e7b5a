"""What the state of a year, a project or an action forbids.

Each rule returns the reason, or an empty string. The workflow refuses with it, a form shows it beside its field, and
the import puts it on the row.
"""

from django.db.models import Q
from django.utils.translation import gettext as _

from factors.names import folded
from ghgportal.core.errors import refuse_if
from ghgportal.core.names import is_taken
from ghgportal.projects.designs import LONGEST_NAME, MOST_DESIGNS, designs_of
from ghgportal.projects.models import (
    ONCE_APPROVED,
    Action,
    Estimate,
    Kind,
    Project,
    ReportingYear,
    Status,
    Version,
    kind_of,
)

# The versions for which `why_unchangeable` has no reason.
CHANGEABLE = Q(year__closed=False, estimate__action__archived_reason="")


def why_closed(year: ReportingYear) -> str:
    return _("{year} is closed. An admin can reopen it.").format(year=year) if year.closed else ""


def why_archived(action: Action) -> str:
    return _("This action is archived. Restore it first.") if action.archived_reason else ""


def why_unchangeable(version: Version) -> str:
    """Why it cannot be edited, submitted, decided on or corrected."""
    return why_closed(version.estimate.year) or why_archived(version.estimate.action)


def require_open(year: ReportingYear) -> None:
    """As the year is stored now, which may not be as it was loaded."""
    refuse_if(why_closed(ReportingYear.objects.get(pk=year.pk)))


def why_year_is_taken(action: Action, year: ReportingYear, kind: str, but: Estimate | None = None) -> str:
    """A year has room for one appraisal and one result. An estimate holds the place of each kind that it has been."""
    others = action.estimates.filter(year=year)
    if but:
        others = others.exclude(pk=but.pk)
    if not others.filter(Q(kind=kind) | Q(versions__kind=kind)).exists():
        return ""
    if kind == Kind.EXPECTED:
        return _("This action already has an appraisal for {year}.").format(year=year)
    return _("This action already has an estimate for {year}.").format(year=year)


def why_name_is_taken(thing: Project | Action, name: str) -> str:
    if isinstance(thing, Project):
        taken = is_taken(Project.objects.filter(unit=thing.unit_id), thing, name)
        return _("This operating unit already has a project of this name.") if taken else ""
    taken = is_taken(Action.objects.filter(project=thing.project_id), thing, name)
    return _("The project already has an action of this name.") if taken else ""


def why_country_is_fixed(action: Action, country: str) -> str:
    """Why `action`, as it is stored, cannot move to `country`."""
    if action.pk is None or country == action.country:
        return ""
    standing = action.versions.filter(status__in=[Status.SUBMITTED, Status.APPROVED])
    version = standing.exclude(country=country).select_related("year").order_by("status", "pk").first()
    if version is None:
        return ""
    if version.status == Status.APPROVED:
        message = _(
            "The estimate for {year} is approved with the factors of {country}. If that country is wrong, withdraw "
            "the estimate first. For another site, copy the action."
        )
    else:
        message = _(
            "The estimate for {year} is submitted with the factors of {country}. If that country is wrong, recall "
            "the estimate first."
        )
    return message.format(year=version.year, country=version.get_country_display())


def why_year_is_fixed(draft: Version) -> str:
    if draft.estimate.versions.filter(status=Status.APPROVED).exists():
        message = _(
            "This draft corrects an estimate that is approved for {year}. If that year is wrong, withdraw it first."
        )
        return message.format(year=draft.estimate.year)
    return ""


def why_project_stays(project: Project) -> str:
    """Why it cannot be deleted."""
    versions = project.versions
    if versions.filter(status__in=ONCE_APPROVED).exists():
        return _("An estimate of this project has been approved, so it stays on record. Its actions can be archived.")
    closed = ReportingYear.objects.filter(closed=True, pk__in=versions.values("year")).first()
    return why_closed(closed) if closed else ""


def why_no_more_options(draft: Version) -> str:
    if draft.kind != Kind.EXPECTED:
        return _("Only an appraisal has options. This estimate reports what was achieved.")
    if 1 + len(draft.options) >= MOST_DESIGNS:
        return _("Up to {most} designs can be compared. Delete an option first.").format(most=MOST_DESIGNS)
    return ""


def why_not_for_designs(methodology: str) -> str:
    if kind_of(methodology) == Kind.EXPECTED:
        return ""
    return _(
        "Designs are compared as appraisals, and this methodology reports what was achieved. "
        "Choose another, or delete the options and then change the draft."
    )


def why_not_a_design_name(draft: Version, design: int, name: str) -> str:
    if not 0 < len(name.strip()) <= LONGEST_NAME:
        return _("Give the design a name of at most {longest} characters.").format(longest=LONGEST_NAME)
    if any(folded(each.design_name) == folded(name) for each in designs_of(draft) if each.design != design):
        return _("Another design already has this name.")
    return ""
