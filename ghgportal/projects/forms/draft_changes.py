"""The forms that give a draft another year or another methodology."""

from copy import copy
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from factors.stored import StoredFactors
from ghgportal.projects import rules
from ghgportal.projects.forms.choices import methodology_choices, with_prompt
from ghgportal.projects.models import Estimate, ReportingYear, Version, kind_of
from ghgportal.projects.records import calculation_of
from methodologies.engine.numbers import rounded


class YearChangeForm(forms.Form):
    """Each year that the draft can take is offered with the figure that it would give."""

    revision = forms.IntegerField(widget=forms.HiddenInput)
    year = forms.ModelChoiceField(
        ReportingYear.objects.all(),
        label=_("Change it to"),
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose a year.")},
    )

    def __init__(self, data: Any, draft: Version, locale: str) -> None:
        super().__init__(data, initial={"revision": draft.revision})
        action = draft.estimate.action
        others = ReportingYear.objects.filter(closed=False).exclude(pk=draft.estimate.year_id)
        self.free = [year for year in others if not rules.why_year_is_taken(action, year, draft.kind)]
        factors = StoredFactors()
        self.fields["year"].widget.choices = [(year.pk, _outcome(draft, year, factors, locale)) for year in self.free]


def _outcome(draft: Version, year: ReportingYear, factors: StoredFactors, locale: str) -> str:
    if not draft.methodology:
        return year.label
    trial = copy(draft)
    trial.estimate = Estimate(action=draft.estimate.action, year=year)
    calculation = calculation_of(trial, factors=factors)
    if result := calculation.result:
        tonnes = rounded(result.totals["emission_reduction"].value, locale)
        return gettext("{year}: {tonnes} tCO2e").format(year=year, tonnes=tonnes)
    if faults := [error.message for error in calculation.errors if not error.unanswered]:
        return gettext("{year}: an answer does not fit. {fault}").format(year=year, fault=faults[0])
    return gettext("{year}: no figure yet").format(year=year)


class MethodologyChangeForm(forms.Form):
    to = forms.ChoiceField(label=_("New methodology"), error_messages={"required": _("Choose a methodology.")})

    def __init__(self, data: Any, draft: Version, kind: str = "") -> None:
        """With a `kind`, only its methodologies are offered."""
        super().__init__(data)
        self.estimate = draft.estimate
        others = [
            (framework, [(key, title) for key, title in choices if key != draft.methodology])
            for framework, choices in methodology_choices()
            if not kind or all(kind_of(key) == kind for key, __ in choices)
        ]
        self.fields["to"].choices = with_prompt(others)  # type: ignore[attr-defined]

    def clean_to(self) -> str:
        key = self.cleaned_data["to"]
        estimate = self.estimate
        if reason := rules.why_year_is_taken(estimate.action, estimate.year, kind_of(key), but=estimate):
            raise forms.ValidationError(reason)
        return key
