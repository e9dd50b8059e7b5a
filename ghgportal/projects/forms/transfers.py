"""The forms that move an action to another project, or a project to another unit."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.fields import mark_optional
from ghgportal.core.ordering import Alphabetical
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.forms.choices import with_prompt
from ghgportal.projects.models import Action, Project
from ghgportal.projects.workflow.transfers import LONGEST_REASON, closed_years_of


class TermsForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=240, required=False, help_text=_("Change it only if it is taken there.")
    )
    reason = forms.CharField(label=_("Reason"), max_length=LONGEST_REASON, required=False)
    closed_years = forms.TypedMultipleChoiceField(
        label=_("I confirm that the totals of these closed years change"),
        help_text=_("The admins are told. Reports that were issued stay genuine, and show as out of date."),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, data: Any, thing: Project | Action) -> None:
        super().__init__(data, initial={"name": thing.name, "revision": thing.revision})
        mark_optional(self, "reason")
        self.shifts = workflow.shifts_of(thing)
        if closed := closed_years_of(self.shifts):
            self.fields["closed_years"].choices = [(year.year, year.label) for year in closed]  # type: ignore[attr-defined]
        else:
            del self.fields["closed_years"]

    @property
    def terms(self) -> workflow.Terms:
        data = self.cleaned_data
        return workflow.Terms(data["revision"], data["name"], data["reason"], data.get("closed_years", ()))


class ProjectMoveForm(TermsForm):
    unit = forms.ModelChoiceField(
        OperatingUnit.objects.none(),
        label=_("To the operating unit"),
        empty_label=_("Choose…"),
        help_text=_("One in which you are an officer too."),
    )
    field_order = ["unit"]

    def __init__(self, data: Any, project: Project, person: Person) -> None:
        super().__init__(data, project)
        self.fields["name"].label = gettext("Project name")
        self.destinations = access.visible(person, OperatingUnit, Role.OFFICER).exclude(pk=project.unit_id)
        self.fields["unit"].queryset = self.destinations  # type: ignore[attr-defined]


class ActionMoveForm(TermsForm):
    project = forms.ModelChoiceField(Project.objects.none(), label=_("To the project"), required=False)
    new_project = forms.CharField(label=_("Or to a new project, called"), max_length=240, required=False)
    field_order = ["project", "new_project"]

    def __init__(self, data: Any, action: Action, person: Person) -> None:
        super().__init__(data, action)
        self.fields["name"].label = gettext("Name of the action")
        self.unit = action.project.unit
        others = access.visible(person, Project, Role.OFFICER).exclude(pk=action.project_id)
        by_unit: dict[str, list[tuple[int, str]]] = {}
        ordered = others.order_by(Alphabetical("unit__name"), "unit_id", Alphabetical("name"), "pk")
        for unit, pk, name in ordered.values_list("unit__name", "pk", "name"):
            by_unit.setdefault(unit, []).append((pk, name))
        self.fields["project"].queryset = others  # type: ignore[attr-defined]
        self.fields["project"].widget.choices = with_prompt(by_unit.items())

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if bool(data["project"]) == bool(data["new_project"]):
            self.add_error("project", gettext("Choose a project or name a new one, but not both."))
        elif data["new_project"]:
            data["project"] = Project(unit=self.unit, name=data["new_project"])
            if reason := rules.why_name_is_taken(data["project"], data["new_project"]):
                self.add_error("new_project", reason)
