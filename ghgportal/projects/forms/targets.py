"""The form for a project's yearly targets."""

from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext as _

from ghgportal.core.fields import NumberField, use_number_format
from ghgportal.projects.models import Project, ReportingYear
from ghgportal.projects.targets import calendar, why_not_a_target
from methodologies.cases import YEARS

YEARS_AHEAD = 5  # Offered after this year, and after the last target.


class TargetsForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = ["revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, data: Any, instance: Project, locale: str) -> None:
        super().__init__(data, instance=instance)
        targets = instance.yearly_targets
        self.years = calendar(_years_offered(instance))
        for year in self.years:
            self.fields[_name_of(year)] = NumberField(
                label=_("{year}, in tCO2e").format(year=year),
                required=False,
                initial=targets.get(year.year),
                validators=[_validate],
                widget=forms.TextInput({"inputmode": "decimal", "class": "w-auto", "readonly": year.closed}),
                help_text=_("This year is closed.") if year.closed else "",
            )
        use_number_format(self, locale)

    @property
    def targets(self) -> dict[int, float]:
        typed = {year.year: self.cleaned_data[_name_of(year)] for year in self.years}
        return {year: tonnes for year, tonnes in typed.items() if tonnes is not None}


def _years_offered(project: Project) -> set[int]:
    """Every year that has a target, the open years, and some to come."""
    targets = project.yearly_targets
    this_year = timezone.localdate().year
    open_years = ReportingYear.objects.filter(closed=False).values_list("year", flat=True)
    last = max([this_year, *targets]) + YEARS_AHEAD
    return {*targets, *open_years, *range(this_year, last + 1)}.intersection(YEARS)


def _name_of(year: ReportingYear) -> str:
    return f"target_{year.year}"


def _validate(tonnes: float) -> None:
    if reason := why_not_a_target(tonnes):
        raise forms.ValidationError(reason)
