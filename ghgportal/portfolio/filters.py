"""Which estimates a list or a total covers. The same query string means the same on the page and in an export."""

from collections.abc import Mapping
from typing import Any

import django_filters
from django import forms
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.projects import access
from ghgportal.projects.appraisals import earlier_appraisals, without_earlier_appraisals
from ghgportal.projects.forms import methodology_choices
from ghgportal.projects.models import OPEN, Action, Kind, Project, ReportingYear, Status, Version, countries
from ghgportal.projects.search import matching_actions
from ghgportal.projects.totals import Total
from methodologies.forms.widgets import Menu

EARLIER = "earlier"
STATUSES = [
    ("approved", _("Approved")),
    ("standing", _("Approved, or else in progress")),
    ("submitted", _("Submitted")),
    ("draft", _("Draft")),
    ("withdrawn", _("Withdrawn")),
    (EARLIER, _("Earlier appraisals, which no longer count")),
]
ORDERS = {
    "action": ["estimate__action__name"],
    "year": ["-year__year"],
    "country": ["country"],
    "reduction": ["-emission_reduction"],
}
NO_METHODOLOGY = "none"


class EstimateFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Search"), method="search", widget=forms.SearchInput)
    year = django_filters.ModelChoiceFilter(
        label=_("Year"), queryset=ReportingYear.objects.all(), to_field_name="year", empty_label=_("All")
    )
    country = django_filters.ChoiceFilter(label=_("Country"), choices=countries, empty_label=_("All"), widget=Menu)
    unit = django_filters.ModelChoiceFilter(
        label=_("Operating unit"), queryset=OperatingUnit.objects.none(), empty_label=_("All")
    )
    methodology = django_filters.ChoiceFilter(
        label=_("Methodology"),
        choices=lambda: [*methodology_choices(), (NO_METHODOLOGY, _("No quantifiable reduction"))],
        method="by_methodology",
        empty_label=_("All"),
    )
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=Kind.choices, empty_label=_("Achieved and expected"))
    status = django_filters.ChoiceFilter(label=_("Status"), choices=STATUSES, method="by_status", empty_label=None)
    project = django_filters.ModelChoiceFilter(
        label=_("Project"),
        field_name="estimate__action__project",
        queryset=Project.objects.none(),
        widget=forms.HiddenInput,
    )

    def __init__(self, person: Person, query: Mapping[str, Any]) -> None:
        data = {name: value for name, value in query.items() if value}
        super().__init__({"status": Status.APPROVED.value} | data, access.visible(person, Version))
        self.filters["unit"].queryset = access.visible(person, OperatingUnit)
        self.filters["project"].queryset = access.visible(person, Project)

    @property
    def versions(self) -> QuerySet[Version]:
        """None at all if a filter is wrong: leaving it out would give a total of something else."""
        return self.qs if self.is_valid() else self.queryset.none()

    @property
    def ordered(self) -> QuerySet[Version]:
        name = self.data.get("sort", "")
        versions = self.versions.order_by(*ORDERS.get(name.removeprefix("-"), ()), "-pk")
        return versions.reverse() if name.startswith("-") else versions

    def search(self, versions: QuerySet[Version], name: str, text: str) -> QuerySet[Version]:
        return versions.filter(estimate__action__in=matching_actions(Action.objects.all(), text))

    def by_methodology(self, versions: QuerySet[Version], name: str, key: str) -> QuerySet[Version]:
        return versions.filter(methodology="" if key == NO_METHODOLOGY else key)

    def by_status(self, versions: QuerySet[Version], name: str, status: str) -> QuerySet[Version]:
        if status == EARLIER:
            return earlier_appraisals(versions)
        if status != "standing":
            return without_earlier_appraisals(versions.filter(status=status))
        # An estimate under correction has two versions, and so may an action under appraisal. Each must count once.
        approved = Version.objects.filter(estimate=OuterRef("estimate"), status=Status.APPROVED)
        appraisals = Version.objects.filter(estimate__action=OuterRef("estimate__action"), kind=Kind.EXPECTED)
        later = Q(status__in=OPEN, year__year__gt=OuterRef("year__year"))
        outranking = appraisals.filter(Q(status=Status.APPROVED) | later)
        in_progress = Q(status__in=OPEN) & ~Exists(approved) & (Q(kind=Kind.ACHIEVED) | ~Exists(outranking))
        return without_earlier_appraisals(versions.filter(Q(status=Status.APPROVED) | in_progress))


def as_filter_values(group: str, parts: list[tuple[Any, str, Total]]) -> list[tuple[Any, str, Total]]:
    """A total's parts, each with the value that the filter named `group` takes in place of its key."""
    values: dict[Any, Any] = {"": NO_METHODOLOGY}
    if group == "year":
        values = dict(ReportingYear.objects.values_list("pk", "year"))
    return [(values.get(key, key), label, part) for key, label, part in parts]
