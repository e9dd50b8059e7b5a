"""Changing the year of a draft."""

from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import access, rules
from ghgportal.projects.designs import option_ids
from ghgportal.projects.models import Estimate, ReportingYear, Status, Version
from ghgportal.projects.workflow.drafts import inherit_authors_of_option
from ghgportal.projects.workflow.storage import OutOfDate, follow_kind, lock, save_draft


@transaction.atomic
def change_year(person: Person, draft: Version, revision: int, year: ReportingYear) -> None:
    """The draft keeps its answers and authors, and takes the year's factors.

    Versions that were submitted stay in their year, so a draft that follows one leaves for an estimate of its own.
    """
    access.require(person, Role.OFFICER, draft)
    lock(draft, Status.DRAFT)
    if draft.revision != revision:
        raise OutOfDate(_("The draft changed after you opened this page. Look the years over, then choose again."))
    estimate = draft.estimate
    if year.pk == estimate.year_id:
        return
    refuse_if(rules.why_year_is_fixed(draft))
    rules.require_open(year)
    refuse_if(rules.why_year_is_taken(estimate.action, year, draft.kind), "year")
    left_behind = estimate.versions.exclude(pk=draft.pk).order_by("number").last()
    if left_behind:
        for design in option_ids(draft):
            inherit_authors_of_option(draft, design)
        follow_kind(person, estimate, left_behind.kind)
        estimate = Estimate(action=estimate.action, kind=draft.kind)
        draft.number = 1
        draft.reason = ""
    estimate.year = year
    save_as(person, estimate)
    draft.estimate = estimate
    save_draft(person, draft)
