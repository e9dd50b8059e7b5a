"""Which of many drafts can be submitted, and what each of the others lacks."""

from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.stored import StoredFactors
from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access, readiness, rules
from ghgportal.projects.models import Version
from ghgportal.projects.records import calculation_of
from ghgportal.projects.views.wizard import with_links
from methodologies.engine.lookup import Factors
from methodologies.engine.words import verbatim

MOST_WORKED_OUT = 200  # While the person waits. The job works out every draft, and names those that it passes over.

Lack = dict[str, Any]  # A label, a message, and the url at which to mend it, as wizard/problems.html takes them.


def ready_to_submit(person: Person, drafts: QuerySet[Version]) -> QuerySet[Version]:
    own = drafts.filter(rules.CHANGEABLE, pk__in=access.visible(person, Version, Role.OFFICER))
    candidates = readiness.candidates(own)
    first = list(candidates.order_by("pk").values_list("pk", flat=True)[:MOST_WORKED_OUT])
    checked = with_lacks(person, Version.objects.filter(pk__in=first))
    return candidates.exclude(pk__in=[draft.pk for draft, lacks in checked if lacks])


def with_lacks(person: Person, drafts: QuerySet[Version]) -> list[tuple[Version, list[Lack]]]:
    factors = StoredFactors()
    drafts = drafts.select_related("estimate__year", "estimate__action__project")
    return [(draft, lacks_of(person, draft, factors)) for draft in drafts]


def lacks_of(person: Person, draft: Version, factors: Factors) -> list[Lack]:
    if not access.holds(person, Role.OFFICER, draft):
        return [{"label": "", "message": _("Only an officer of its operating unit can submit it.")}]
    if reason := rules.why_unchangeable(draft):
        return [{"label": "", "message": verbatim(reason)}]
    calculation = calculation_of(draft, factors=factors) if draft.methodology else None
    lacking = readiness.outstanding(draft, calculation)
    lacks = with_links(person, draft, calculation, lacking.problems) if calculation and lacking.problems else []
    for problem in lacking.costs:
        lacks.append(
            {"label": _("Costs"), "message": problem.message, "url": reverse("costs", args=[draft.estimate_id])}
        )
    if lacking.description:
        lacks.append(
            {
                "label": _("Describe the action"),
                "message": _("Still needed: {missing}.").format(missing=", ".join(lacking.description_labels)),
                "url": reverse("edit_action", args=[draft.estimate.action_id]),
            }
        )
    for option in lacking.options:
        url = reverse("design_wizard", args=[draft.estimate_id, option.design])
        lacks.append({"label": _("Option"), "message": verbatim(readiness.unfinished_message(option)), "url": url})
    return lacks
