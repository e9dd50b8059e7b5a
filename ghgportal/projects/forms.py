from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Column, Fieldset, Layout, Row
from django import forms
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.core.fields import CoordinateField, DateBox, NumberField, lines, mark_optional, use_number_format
from ghgportal.core.names import named
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.models import Action, Kind, Project, ReportingYear, Status, Version, countries
from ghgportal.projects.records import REPORTS_ZERO
from methodologies.engine.methodology import RESULTS
from methodologies.forms.widgets import Menu
from methodologies.registry import registry

ZERO_CHOICES = (_("Recorded, but reporting zero"), [(key, _(RESULTS[key])) for key in REPORTS_ZERO])


def methodology_choices() -> list[tuple[str, list[tuple[str, str]]]]:
    groups: dict[str, list[tuple[str, str]]] = {}
    for methodology in registry().values():
        framework = methodology.framework
        achieved = framework.kind == Kind.ACHIEVED
        heading = (
            gettext("{framework}: achieved reductions") if achieved else gettext("{framework}: expected reductions")
        )
        groups.setdefault(heading.format(framework=framework.name), []).append(
            (methodology.key, gettext(methodology.title))
        )
    return list(groups.items())


def country_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Country"), choices=lambda: [("", gettext("Choose…")), *countries()], widget=Menu)


def year_field() -> forms.ModelChoiceField:
    return forms.ModelChoiceField(
        ReportingYear.objects.filter(closed=False), label=_("Reporting year"), empty_label=None
    )


def year_to_report() -> ReportingYear | None:
    return ReportingYear.objects.filter(closed=False, end__lt=timezone.localdate()).first()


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
    methodology = forms.ChoiceField(
        label=_("Methodology"), choices=lambda: [("", gettext("Choose…")), *methodology_choices(), ZERO_CHOICES]
    )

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
        recent = access.visible(person, Action, Role.OFFICER).order_by("-pk").values_list("country", flat=True)[:50]
        first = list(dict.fromkeys(recent))[:5]
        listed = sorted(countries(), key=lambda country: country[0] not in first)
        self.fields["country"].choices = [("", gettext("Choose…")), *listed]  # type: ignore[attr-defined]
        self.projects = access.visible(person, Project, Role.OFFICER).order_by("-pk")[:200]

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
        years.queryset = years.queryset.exclude(estimates__action=action)
        latest = max(action.estimates.values_list("year__year", flat=True), default=0)
        self.proposed = years.queryset.filter(year__gt=latest).last()


class ProjectForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = ["name", "number", "revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        mark_optional(self, "number")

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        if reason := rules.why_name_is_taken(self.instance, name):
            raise forms.ValidationError(reason)
        return name


class ActionForm(forms.ModelForm):
    """It can be saved half done: only submitting needs the whole description."""

    SECTIONS: dict[Any, list[Any]] = {
        _("What and where"): [
            "name",
            "description",
            ("result", "type"),
            "country",
            "location",
            ("latitude", "longitude"),
        ],
        _("Who and when"): [
            "role",
            "financing_share",
            "partners",
            "implementation_status",
            ("start_date", "completion_date"),
        ],
        _("What the estimate counts"): ["intended_results", "boundary", "baseline_scenario"],
    }

    class Meta:
        model = Action
        fields = [
            *("name", "description", "result", "type", "country", "location", "latitude", "longitude"),
            *("role", "financing_share", "partners", "implementation_status", "start_date", "completion_date"),
            *("intended_results", "boundary", "baseline_scenario", "revision"),
        ]
        field_classes = {"latitude": CoordinateField, "longitude": CoordinateField, "financing_share": NumberField}
        widgets = {
            **{name: lines(3) for name in ("description", "intended_results", "boundary", "baseline_scenario")},
            "partners": lines(2),
            "country": Menu,
            "start_date": DateBox,
            "completion_date": DateBox,
            "revision": forms.HiddenInput,
        }
        help_texts = {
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
        }

    def __init__(self, data: Any, instance: Action, locale: str) -> None:
        super().__init__(data, instance=instance)
        use_number_format(self, locale)
        self.fields["role"].label = gettext("{organisation} role").format(organisation=settings.ORGANISATION)
        mark_optional(self, "latitude", "longitude", "financing_share", "partners", "completion_date")
        progress: Any = self.fields["implementation_status"]
        progress.choices = [("", gettext("Choose…")), *Action.Progress.choices]
        result: Any = self.fields["result"]
        if instance.methodology:
            result.choices = [
                ("", gettext("Choose…")),
                *((key, gettext(RESULTS[key])) for key in _results_of(instance)),
            ]
        else:
            result.choices = [(key, gettext(RESULTS[key])) for key in REPORTS_ZERO]
            result.required = True
            mark_optional(self, "boundary", "baseline_scenario")
        if instance.pk and instance.versions.filter(status__in=[Status.SUBMITTED, Status.APPROVED]).exists():
            self.fields["country"].help_text = gettext("It cannot change while an estimate is submitted or approved.")
        self.helper = FormHelper()
        self.helper.form_tag = False
        self.helper.disable_csrf = True
        self.helper.form_show_errors = True
        self.helper.layout = Layout(
            "revision",
            *(
                Fieldset(
                    str(title), *(n if isinstance(n, str) else Row(*map(Column, n)) for n in names), css_class="section"
                )
                for title, names in self.SECTIONS.items()
            ),
        )

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        if reason := rules.why_name_is_taken(self.instance, name):
            raise forms.ValidationError(reason)
        return name

    def clean_country(self) -> str:
        country = self.cleaned_data["country"]
        if reason := rules.why_country_is_fixed(self.instance, country):
            raise forms.ValidationError(reason)
        return country


def _results_of(action: Action) -> list[str]:
    """Those that fit any of its years, which may each have another methodology."""
    fitting = [result for key in action.methodologies for result in registry()[key].results]
    return list(dict.fromkeys(filter(None, [*fitting, action.result])))


class NotesForm(forms.ModelForm):
    """The rows of Table 112 that belong to one year."""

    class Meta:
        model = Version
        fields = ["stated_capacity", "assumptions", "uncertainty", "revision"]
        field_classes = {"stated_capacity": NumberField}
        widgets = {"assumptions": lines(4), "uncertainty": lines(3), "revision": forms.HiddenInput}
        help_texts = {
            "stated_capacity": _("Reported only where the calculation itself has no capacity."),
            "assumptions": _("Where your figures come from, and anything you assumed. Defaults are listed for you."),
            "uncertainty": _("Which figures you are least sure of, and by how much."),
        }

    def __init__(self, data: Any, instance: Version, locale: str) -> None:
        super().__init__(data, instance=instance)
        use_number_format(self, locale)
        mark_optional(self, "stated_capacity", "assumptions", "uncertainty")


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
