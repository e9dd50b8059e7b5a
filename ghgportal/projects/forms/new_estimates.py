"""The forms that begin an estimate: for a new action, another year, or a copy."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.names import named
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.forms.choices import (
    country_field,
    methodology_and_zero_choices,
    with_prompt,
    year_field,
    year_to_report,
)
from ghgportal.projects.models import Action, Project, Version, countries, kind_of

RECENT_COUNTRIES = 5
SUGGESTED_PROJECTS = 200


def _countries_for(person: Person) -> list[tuple[str, str]]:
    """Those of the latest actions in the person's units come first."""
    latest = access.visible(person, Action, Role.OFFICER).order_by("-pk").values_list("country", flat=True)[:50]
    recent = list(dict.fromkeys(latest))[:RECENT_COUNTRIES]
    return sorted(countries(), key=lambda country: country[0] not in recent)


class StartForm(forms.Form):
    """The least that it takes to begin an estimate."""

    unit = forms.ModelChoiceField(OperatingUnit.objects.none(), label=_("Operating unit"), empty_label=_("Choose…"))
    project = forms.CharField(
        label=_("Project"),
        max_length=240,
        help_text=_("The name of one of your projects, or of a new one."),
        widget=forms.TextInput({"list": "projects", "autocomplete": "off"}),
    )
    name = forms.CharField(
        label=_("Action"),
        max_length=240,
        help_text=_("One thing that the project does, such as “Rooftop solar on schools”."),
    )
    country = country_field()
    year = year_field()
    methodology = forms.ChoiceField(label=_("Methodology"), choices=lambda: with_prompt(methodology_and_zero_choices()))

    def __init__(self, person: Person, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial={"year": year_to_report()} | (initial or {}))
        self.person = person
        units = access.visible(person, OperatingUnit, Role.OFFICER)
        self.fields["unit"].queryset = units  # type: ignore[attr-defined]
        if len(units) == 1:
            self.fields["unit"].widget = forms.HiddenInput()
            self.initial["unit"] = units[0].pk
        self.fields["year"].help_text = gettext(
            "The year to report on or, for an expected reduction, the year of appraisal."
        )
        self.fields["country"].choices = with_prompt(_countries_for(person))  # type: ignore[attr-defined]
        self.projects = access.visible(person, Project, Role.OFFICER).order_by("-pk")[:SUGGESTED_PROJECTS]

    def clean(self) -> None:
        data = self.cleaned_data
        # Where an earlier release let duplicates in, the one that is spelt as typed is meant.
        namesakes = named(Project.objects.filter(unit=data.get("unit")), data.get("project", "")).order_by("pk")
        self.existing = namesakes.filter(name=data.get("project")).first() or namesakes.first()
        if self.existing and rules.why_name_is_taken(Action(project=self.existing), data.get("name", "")):
            self.add_error(
                "name", gettext("The project already has this action. Open it to add another year, or use a new name.")
            )

    def save(self, inputs: dict[str, Any] | None = None) -> Version:
        data = self.cleaned_data
        project = self.existing or Project(unit=data["unit"], name=data["project"])
        return workflow.start_action(
            self.person, project, data["name"], data["country"], data["methodology"], data["year"], inputs
        )


class NextYearForm(forms.Form):
    year = year_field()

    def __init__(self, action: Action, data: Any = None) -> None:
        super().__init__(data)
        years: Any = self.fields["year"]
        of_its_kind = action.estimates.filter(kind=kind_of(action.methodology))
        years.queryset = years.queryset.exclude(estimates__in=of_its_kind)
        latest = max(of_its_kind.values_list("year__year", flat=True), default=0)
        self.proposed = years.queryset.filter(year__gt=latest).last()


class UnitYearForm(forms.Form):
    unit = forms.ModelChoiceField(OperatingUnit.objects.none(), label=_("Operating unit"), empty_label=None)
    year = year_field()

    def __init__(self, person: Person, data: Any = None) -> None:
        super().__init__(data, initial={"year": year_to_report()})
        self.fields["unit"].queryset = access.visible(person, OperatingUnit, Role.OFFICER)  # type: ignore[attr-defined]


class CopyForm(forms.Form):
    name = forms.CharField(label=_("Name of the copy"), max_length=240)

    def __init__(self, action: Action, data: Any = None) -> None:
        super().__init__(data, initial={"name": action.name})
