"""The forms that take an appraised action on: to a year's results, or to a revised appraisal."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.html import escape
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.core.fields import NumberField, mark_optional, use_number_format
from ghgportal.projects.forms.choices import methodology_choices, year_field, year_to_report
from ghgportal.projects.models import Kind, ReportingYear, Version, kind_of
from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import standing_versions
from methodologies.counterparts import counterpart
from methodologies.engine.numbers import rounded
from methodologies.registry import registry


class _FollowingForm(forms.Form):
    """Its cleaned data are the arguments of `carry_forward`."""

    kind: Kind
    year = year_field()
    methodology = forms.ChoiceField(label=_("Methodology"))

    def __init__(self, appraisal: Version, data: Any = None) -> None:
        super().__init__(data)
        self.action = appraisal.estimate.action
        self.of_its_kind = self.action.estimates.filter(kind=self.kind)
        methodology: Any = self.fields["methodology"]
        methodology.choices = [group for group in methodology_choices() if kind_of(group[1][0][0]) == self.kind]

    def offer(self, years: QuerySet[ReportingYear], why_not: str) -> None:
        self.years = years.filter(closed=False).exclude(estimates__in=self.of_its_kind)
        field: Any = self.fields["year"]
        field.queryset = self.years
        field.error_messages["invalid_choice"] = why_not


class ResultsForm(_FollowingForm):
    kind = Kind.ACHIEVED
    stated_capacity = Version._meta.get_field("stated_capacity").formfield(form_class=NumberField)

    def __init__(self, appraisal: Version, locale: str, data: Any = None) -> None:
        super().__init__(appraisal, data)
        self.offer(ReportingYear.objects.all(), gettext("That year is closed, or this action has already reported it."))
        self.latest = standing_versions(self.action, Kind.ACHIEVED).last()
        self.initial["year"] = self._year_due(appraisal)
        if self.latest:
            self.initial["methodology"] = self.action.methodology_for(Kind.ACHIEVED)
            self.initial["stated_capacity"] = self.latest.stated_capacity
        else:
            self._propose_match(appraisal)
        self._ask_capacity(appraisal, locale)

    def _year_due(self, appraisal: Version) -> ReportingYear | None:
        """The one after the latest result, or else the plant's first."""
        if self.latest:
            due = self.latest.estimate.year.year + 1
        elif appraisal.record and "projection" in appraisal.record:
            due = appraisal.record["projection"]["first_year"]
        else:
            due = (year_to_report() or appraisal.estimate.year).year
        return self.years.filter(year__gte=due).last() or self.years.first()

    def _propose_match(self, appraisal: Version) -> None:
        match = counterpart(calculation_of(appraisal))
        self.initial["methodology"] = match.methodology
        nearest = gettext("The one proposed is the nearest to the appraisal's. You can choose another.")
        self.fields["methodology"].help_text = escape(f"{nearest} {gettext(match.caveat) if match.caveat else ''}")

    def _ask_capacity(self, appraisal: Version, locale: str) -> None:
        """A metered result has no capacity of its own, and a plant that starts in phases has not yet the appraisal's."""
        is_asked_by_wizard = bool(registry()[appraisal.methodology].technology)
        if is_asked_by_wizard or not appraisal.capacity_mw:
            del self.fields["stated_capacity"]
            return
        self.fields["stated_capacity"].help_text = gettext(
            "What was in service by the end of that year. The appraisal expected {capacity} MW in all."
        ).format(capacity=rounded(appraisal.capacity_mw, locale))
        mark_optional(self, "stated_capacity")
        use_number_format(self, locale)


class RevisionForm(_FollowingForm):
    kind = Kind.EXPECTED

    def __init__(self, appraisal: Version, data: Any = None) -> None:
        super().__init__(appraisal, data)
        later = ReportingYear.objects.filter(year__gt=appraisal.estimate.year.year)
        self.offer(later, gettext("Choose an open year that is later than the latest appraisal's."))
        self.fields["year"].label = gettext("Year of the revised appraisal")
        self.initial["year"] = self.years.first()
        self.initial["methodology"] = appraisal.methodology
