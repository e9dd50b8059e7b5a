import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.db.models import QuerySet
from django.utils.text import format_lazy
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.models import OperatingUnit
from ghgportal.core.ordering import Alphabetical
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import Project, ReportingYear, Status, Version
from ghgportal.reports.languages import LanguageField
from ghgportal.reports.provisional import as_if_approved


class PaperField(forms.ChoiceField):
    def __init__(self) -> None:
        *others, last = settings.PAPERS
        words = gettext_lazy("The paper must be {first} or {last}.")
        unknown = format_lazy(words, first=", ".join(others), last=last)
        super().__init__(
            choices=[(name, name) for name in settings.PAPERS],
            required=False,
            label=gettext_lazy("Paper"),
            error_messages={"invalid_choice": unknown},
        )

    def to_python(self, value: str | None) -> str:
        return (value or organisation.paper()).title()


class SummaryForm(forms.Form):
    year = forms.ModelChoiceField(
        ReportingYear.objects.none(),
        to_field_name="year",
        empty_label=None,
        label=gettext_lazy("Reporting year"),
        error_messages={"invalid_choice": gettext_lazy("That year has no approved estimates. Choose another.")},
    )
    unit = forms.ModelChoiceField(
        OperatingUnit.objects.none(),
        required=False,
        label=gettext_lazy("Operating unit"),
        empty_label=gettext_lazy("All the units that I can see"),
    )
    paper = PaperField()
    language = LanguageField()

    def __init__(
        self, data: Mapping[str, Any], versions: QuerySet[Version], units: QuerySet[OperatingUnit] | None
    ) -> None:
        """It offers the years in which any of `versions` is approved. A project's form has no `units`."""
        super().__init__(data or None, initial={"paper": organisation.paper(), "language": get_language()})
        fields: dict[str, Any] = self.fields
        self.years = ReportingYear.objects.filter(
            pk__in=without_earlier_appraisals(versions.filter(status=Status.APPROVED)).values("year")
        )
        fields["year"].queryset = self.years
        if units is None:
            del fields["unit"]
        else:
            fields["unit"].queryset = units.order_by(Alphabetical("name"), "pk")

    @property
    def looks(self) -> dict[str, str]:
        """The choices that change no figure and no fingerprint."""
        return {name: self.cleaned_data[name] for name in ("paper", "language")}


class ProjectReportForm(SummaryForm):
    provisional = forms.BooleanField(
        required=False,
        label=gettext_lazy("Include drafts and submissions"),
        help_text=gettext_lazy("The report is then marked “Not approved” on every page, and has no fingerprint."),
    )
    field_order = ["year", "provisional"]

    def __init__(self, data: Mapping[str, Any], project: Project) -> None:
        """It also offers the years that have only work in progress."""
        versions = Version.objects.filter(estimate__action__project=project)
        super().__init__(data, versions, None)
        self.approved_years = self.years
        provisional_years = ReportingYear.objects.filter(pk__in=as_if_approved(versions).values("year"))
        self.years = self.approved_years | provisional_years
        year: Any = self.fields["year"]
        year.queryset = self.years
        self.initial["year"] = self.approved_years.first()
        self.initial["provisional"] = self.initial["year"] is None

    def clean(self) -> None:
        year = self.cleaned_data.get("year")
        if year and not self.cleaned_data["provisional"] and year not in self.approved_years:
            message = _("That year has no approved estimates. Choose another, or include drafts and submissions.")
            self.add_error("year", message)


class VerifyForm(forms.Form):
    fingerprint = forms.CharField(
        label=gettext_lazy("Fingerprint"),
        help_text=gettext_lazy(
            "The 64 letters and digits at the foot of each page. Spaces and capitals make no difference."
        ),
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false", "class": "font-monospace"}),
    )

    def clean_fingerprint(self) -> str:
        text = re.sub(r"[\s-]", "", self.cleaned_data["fingerprint"].lower()).removeprefix("fingerprint")
        if stray := re.search("[^0-9a-f]", text):
            raise forms.ValidationError(
                _("It has only the digits 0 to 9 and the letters a to f, not “{stray}”.").format(stray=stray[0])
            )
        if len(text) != 64:
            raise forms.ValidationError(
                _("It has 64 letters and digits, and this has {count}.").format(count=len(text))
            )
        return text
