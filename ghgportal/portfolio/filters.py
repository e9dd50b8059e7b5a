"""Which estimates a list or a total covers. The same query string means the same on the page and in an export."""

from collections.abc import Mapping
from typing import Any

import django_filters
from django import forms
from django.db.models import Exists, F, OrderBy, OuterRef, Q, QuerySet
from django.db.models.expressions import RawSQL
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.core.ordering import Alphabetical
from ghgportal.projects import access
from ghgportal.projects.appraisals import earlier_appraisals, without_earlier_appraisals
from ghgportal.projects.forms import methodology_choices
from ghgportal.projects.models import (
    OPEN,
    Action,
    Estimate,
    Kind,
    Project,
    ProjectedRun,
    ReportingYear,
    Status,
    Subtotal,
    Version,
    countries,
    technology_label,
)
from ghgportal.projects.search import matching_actions
from ghgportal.projects.totals import Total
from ghgportal.reports.glance.figures import Portfolio
from methodologies.chooser.technologies import broad_technologies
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
EXTRAS = [("costs", _("Costs")), ("lifetime", _("Lifetime"))]
# What each column but the action's sorts by, and whether the largest comes first.
ORDERS: dict[str, tuple[F | Alphabetical, bool]] = {
    "year": (F("year__year"), True),
    "country": (Alphabetical("country"), False),
    "reduction": (F("emission_reduction"), True),
}
NO_METHODOLOGY = "none"
PLAIN_MENU = Menu({"data-searchable": False})
MOST_REMEMBERED = 10_000  # Of the versions that a search finds.
# A project's target is for the whole of it, so it says nothing of what any other filter leaves.
KEEPING_PROJECTS_WHOLE = {"status", "kind", "year", "unit", "project", "target_in"}
OF_SUBTOTALS = {"kind", "unit", "country"}  # The filters that are fields of a subtotal too, besides the year.


class YearFilter(django_filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=9999, widget=forms.HiddenInput, **options)


class CostFilter(django_filters.Filter):
    field_class = forms.FloatField

    def __init__(self, **options: Any) -> None:
        super().__init__(field_name="abatement_cost", widget=forms.HiddenInput, **options)


def technology_choices() -> list[tuple[str, str]]:
    return [(each.key, technology_label(each.key)) for each in broad_technologies()]


class EstimateFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Search"), method="search", widget=forms.SearchInput)
    year = django_filters.ModelChoiceFilter(
        label=_("Year"), queryset=ReportingYear.objects.all(), to_field_name="year", empty_label=_("All")
    )
    country = django_filters.ChoiceFilter(label=_("Country"), choices=countries, empty_label=_("All"), widget=Menu)
    unit = django_filters.ModelChoiceFilter(
        label=_("Operating unit"), queryset=OperatingUnit.objects.none(), empty_label=_("All")
    )
    technology = django_filters.ChoiceFilter(
        label=_("Technology"), choices=technology_choices, empty_label=_("All"), widget=PLAIN_MENU
    )
    methodology = django_filters.ChoiceFilter(
        label=_("Methodology"),
        choices=lambda: [*methodology_choices(), (NO_METHODOLOGY, _("No quantifiable reduction"))],
        method="by_methodology",
        empty_label=_("All"),
        widget=PLAIN_MENU,
    )
    kind = django_filters.ChoiceFilter(label=_("Kind"), choices=Kind.choices, empty_label=_("Achieved and expected"))
    status = django_filters.ChoiceFilter(label=_("Status"), choices=STATUSES, method="by_status", empty_label=None)
    project = django_filters.ModelChoiceFilter(
        label=_("Project"),
        field_name="estimate__action__project",
        queryset=Project.objects.none(),
        widget=forms.HiddenInput,
    )

    # The marks of the charts lead to these.
    action = django_filters.ModelChoiceFilter(
        label=_("Action"), field_name="estimate__action", queryset=Action.objects.none(), widget=forms.HiddenInput
    )
    until = YearFilter(label=_("In or before"), field_name="year__year", lookup_expr="lte")
    running_in = YearFilter(label=_("In service in"), method="by_year_in_service")
    target_in = YearFilter(label=_("Projects with a target for"), method="by_target")
    currency = django_filters.CharFilter(label=_("Currency"), widget=forms.HiddenInput)
    price_year = YearFilter(label=_("Price year"))
    cost_from = CostFilter(label=_("Net cost per tonne from"), lookup_expr="gte")
    cost_to = CostFilter(label=_("Net cost per tonne up to"), lookup_expr="lte")
    having = django_filters.ChoiceFilter(label=_("With"), choices=EXTRAS, method="by_extra", widget=forms.HiddenInput)
    lacking = django_filters.ChoiceFilter(
        label=_("Without"), choices=EXTRAS, method="by_extra", widget=forms.HiddenInput
    )

    def __init__(self, person: Person, query: Mapping[str, Any]) -> None:
        data = {name: value for name, value in query.items() if value not in ("", None)}
        super().__init__({"status": Status.APPROVED.value} | data, access.visible(person, Version))
        self.filters["unit"].queryset = access.visible(person, OperatingUnit)
        self.filters["project"].queryset = access.visible(person, Project)
        self.filters["action"].queryset = access.visible(person, Action)
        self.person = person

    @property
    def given(self) -> dict[str, Any]:
        """The value of each filter that is set and is not wrong."""
        self.is_valid()
        return {name: value for name, value in self.form.cleaned_data.items() if value not in ("", None)}

    @property
    def shows_targets(self) -> bool:
        return self.is_valid() and self.given.keys() <= KEEPING_PROJECTS_WHOLE

    def portfolio(self) -> Portfolio:
        """The filters must be valid."""
        year = self.given.get("year")
        of_any_year = EstimateFilter(self.person, {**self.data, "year": None}) if year else self
        return Portfolio(of_any_year.versions, self._targeted_projects(), year, self._subtotals())

    def _subtotals(self) -> QuerySet[Subtotal] | None:
        """Of every year. None if the filters choose within a subtotal."""
        given = self.given
        if given["status"] != Status.APPROVED or not given.keys() <= {"status", "year", *OF_SUBTOTALS}:
            return None
        return access.visible(self.person, Subtotal).filter(
            **{name: given[name] for name in given.keys() & OF_SUBTOTALS}
        )

    def _targeted_projects(self) -> QuerySet[Project]:
        projects = access.visible(self.person, Project) if self.shows_targets else Project.objects.none()
        if unit := self.given.get("unit"):
            projects = projects.filter(unit=unit)
        if project := self.given.get("project"):
            projects = projects.filter(pk=project.pk)
        if year := self.given.get("target_in"):
            projects = projects.filter(targets__has_key=str(year))
        return projects

    @property
    def versions(self) -> QuerySet[Version]:
        """None at all if a filter is wrong: leaving it out would give a total of something else."""
        return self.qs if self.is_valid() else self.queryset.none()

    @property
    def sorted_by(self) -> str:
        return self.data.get("sort", "").removeprefix("-")

    @property
    def _is_reversed(self) -> bool:
        return self.data.get("sort", "").startswith("-")

    @property
    def ordered(self) -> QuerySet[Version]:
        """An estimate with no figure comes last in either direction."""
        by_age = "pk" if self._is_reversed else "-pk"
        if self.sorted_by == "action":
            return self.versions.order_by(*self.order_of_actions("estimate__action__"), by_age)
        if self.sorted_by not in ORDERS:
            return self.versions.order_by(by_age)
        key, largest_first = ORDERS[self.sorted_by]
        descending = largest_first != self._is_reversed
        return self.versions.order_by(OrderBy(key, descending=descending, nulls_last=True), by_age)

    def order_of_actions(self, path: str = "") -> list[OrderBy]:
        """By name, and the newest of a name first. `path` leads to the action."""
        return [
            OrderBy(Alphabetical(f"{path}name"), descending=self._is_reversed),
            OrderBy(F(f"{path}pk"), descending=not self._is_reversed),
        ]

    def search(self, versions: QuerySet[Version], name: str, text: str) -> QuerySet[Version]:
        """A page makes several queries of these versions, so the search is made once, unless it finds very many."""
        estimates = Estimate.objects.filter(action__in=matching_actions(Action.objects.all(), text))
        # By their keys, which every index holds, so that SQLite reads no wide row to pass over it.
        keys = Version.objects.filter(estimate__in=estimates).values_list("pk", flat=True)
        found = list(keys[: MOST_REMEMBERED + 1])
        if not 0 < len(found) <= MOST_REMEMBERED:
            return versions.filter(pk__in=keys if found else [])
        # As parameters, thousands of keys would take Django longer than the search does.
        return versions.filter(pk__in=RawSQL(", ".join(f"{pk:d}" for pk in found), ()))

    def by_methodology(self, versions: QuerySet[Version], name: str, key: str) -> QuerySet[Version]:
        return versions.filter(methodology="" if key == NO_METHODOLOGY else key)

    def by_year_in_service(self, versions: QuerySet[Version], name: str, year: int) -> QuerySet[Version]:
        runs = ProjectedRun.objects.filter(version=OuterRef("pk"), first_year__lte=year, last_year__gte=year)
        return versions.filter(Exists(runs))

    def by_target(self, versions: QuerySet[Version], name: str, year: int) -> QuerySet[Version]:
        return versions.filter(estimate__action__project__in=Project.objects.filter(targets__has_key=str(year)))

    def by_extra(self, versions: QuerySet[Version], name: str, extra: str) -> QuerySet[Version]:
        column = "investment" if extra == "costs" else "lifetime_reduction"
        return versions.filter(**{f"{column}__isnull": name == "lacking"})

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
