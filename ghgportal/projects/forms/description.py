"""The forms that describe a project and an action."""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Column, Div, Fieldset, Layout, Row
from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts import organisation
from ghgportal.core.fields import CoordinateField, DateBox, NumberField, lines, mark_optional, use_number_format
from ghgportal.projects import rules
from ghgportal.projects.facts import in_words
from ghgportal.projects.forms.choices import result_choices, with_prompt
from ghgportal.projects.models import FURTHER_DETAILS, INHERITED, Action, Project, Status
from ghgportal.projects.readiness import NEEDLESS_FOR_ZERO
from ghgportal.projects.records import REPORTS_ZERO
from methodologies.forms.widgets import Menu
from methodologies.registry import registry

# For the fields that a project and an action both have.
_WIDGETS = {
    **{name: lines(3) for name in ("description", "intended_results", "boundary", "baseline_scenario")},
    **{name: lines(2) for name in ("partners", "ghg_sources", "mitigated_sources")},
    "start_date": DateBox,
    "completion_date": DateBox,
    "revision": forms.HiddenInput,
}
_HINTS = {
    "description": _("What was built or done, in a few sentences."),
    "location": _("The province, town or site."),
    "role": _("Such as funder, co-funder or technical assistance."),
    "financing_share": _("Reports then show that part of the reduction beside the full figure."),
    "partners": _("Others who plan or carry out the action."),
    "start_date": _("When your involvement began."),
    "completion_date": _("When it ended, or is planned to."),
    "intended_results": _("What it is meant to achieve, in energy and in emissions."),
    "boundary": _("Which gases, sites and period are counted, and anything that is left out."),
    "baseline_scenario": _("Where the energy would most likely have come from without the action, and why."),
    "parent_programme": _("The wider programme that the project belongs to."),
    "ghg_sources": _("What emits because of the action, such as a backup generator."),
    "mitigated_sources": _("What emits less because of the action, such as kerosene lamps or the grid's power plants."),
}
_WHO_AND_WHEN = ["role", "financing_share", "partners", "implementation_status", ("start_date", "completion_date")]
_WHAT_COUNTS = ["intended_results", "boundary", "baseline_scenario"]


class _DescriptionForm(forms.ModelForm):
    SECTIONS: dict[Any, list[Any]]

    def __init__(self, data: Any, instance: Project | Action | None, locale: str) -> None:
        super().__init__(data, instance=instance)
        use_number_format(self, locale)
        self.fields["role"].label = gettext("{organisation} role").format(organisation=organisation.name())
        progress: Any = self.fields["implementation_status"]
        progress.choices = with_prompt(Action.Progress.choices)
        self.helper = FormHelper()
        self.helper.form_tag = False
        self.helper.disable_csrf = True
        self.helper.form_show_errors = True
        sections = [section(title, names) for title, names in self.SECTIONS.items()]
        self.helper.layout = Layout("revision", *sections, self._further_details())

    def _further_details(self) -> Div:
        """They are folded away until one is typed or stored."""
        is_open = any(self.data.get(name) or self.instance.states(name) for name in FURTHER_DETAILS)
        return Div(*FURTHER_DETAILS, template="projects/further_details.html", open=is_open)

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        if reason := rules.why_name_is_taken(self.instance, name):
            raise forms.ValidationError(reason)
        return name


class ProjectForm(_DescriptionForm):
    """Only the name is needed. The rest is for its actions to inherit."""

    SECTIONS = {
        _("The project"): ["name", "number"],
        _("For every action: what and where"): ["description", "location"],
        _("For every action: who and when"): _WHO_AND_WHEN,
        _("For every action: what the estimate counts"): _WHAT_COUNTS,
    }

    class Meta:
        model = Project
        fields = ["name", "number", *INHERITED, "revision"]
        field_classes = {"financing_share": NumberField}
        widgets = _WIDGETS
        help_texts = _HINTS

    def __init__(self, data: Any = None, instance: Project | None = None, locale: str = "en") -> None:
        super().__init__(data, instance, locale)
        mark_optional(self, "number", *INHERITED)


class ActionForm(_DescriptionForm):
    """It can be saved half done: only submitting needs the whole description."""

    SECTIONS = {
        _("What and where"): [
            "name",
            "description",
            ("result", "type"),
            "country",
            "location",
            ("latitude", "longitude"),
        ],
        _("Who and when"): _WHO_AND_WHEN,
        _("What the estimate counts"): _WHAT_COUNTS,
    }

    class Meta:
        model = Action
        fields = [
            *("name", "description", "result", "type", "country", "location", "latitude", "longitude"),
            *("role", "financing_share", "partners", "implementation_status", "start_date", "completion_date"),
            *("intended_results", "boundary", "baseline_scenario", *FURTHER_DETAILS, "revision"),
        ]
        field_classes = {"latitude": CoordinateField, "longitude": CoordinateField, "financing_share": NumberField}
        widgets = _WIDGETS | {"country": Menu}
        help_texts = _HINTS

    def __init__(self, data: Any, instance: Action, locale: str) -> None:
        super().__init__(data, instance, locale)
        optional = {"latitude", "longitude", "financing_share", "partners", "completion_date", *FURTHER_DETAILS}
        result: Any = self.fields["result"]
        if instance.methodology:
            result.choices = with_prompt(result_choices(_results_of(instance)))
        else:
            result.choices = result_choices(REPORTS_ZERO)
            result.required = True
            optional.update(NEEDLESS_FOR_ZERO)
        if instance.pk and instance.versions.filter(status__in=[Status.SUBMITTED, Status.APPROVED]).exists():
            self.fields["country"].help_text = gettext("It cannot change while an estimate is submitted or approved.")
        inheritable = [name for name in INHERITED if instance.project.states(name)]
        mark_optional(self, *optional.union(inheritable))
        for name in inheritable:
            self._show_the_projects(name, locale)

    def _show_the_projects(self, name: str, locale: str) -> None:
        """Beside the field and not in it, where saving would make it the action's own."""
        field: Any = self.fields[name]
        field.help_text = format_html(
            '{} <span class="inherited written">{}</span>',
            gettext("Leave this empty to follow the project:"),
            in_words(self.instance.project, name, locale),
        )
        if isinstance(field, forms.ChoiceField):
            field.choices = [("", gettext("As the project")), *Action.Progress.choices]
        else:
            field.widget.attrs["placeholder"] = gettext("As the project")

    def clean_country(self) -> str:
        country = self.cleaned_data["country"]
        if reason := rules.why_country_is_fixed(self.instance, country):
            raise forms.ValidationError(reason)
        return country


def section(title: Any, names: list[Any]) -> Fieldset:
    """Fields whose names are in one tuple stand side by side."""
    fields = [Row(*map(Column, name)) if isinstance(name, tuple) else name for name in names]
    return Fieldset(str(title), *fields, css_class="section")


def _results_of(action: Action) -> list[str]:
    """Those that fit any of its years, which may each have another methodology."""
    fitting = [result for key in action.methodologies for result in registry()[key].results]
    return list(dict.fromkeys(filter(None, [*fitting, action.result])))
