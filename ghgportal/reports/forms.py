import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.db.models import QuerySet
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.accounts.models import OperatingUnit
from ghgportal.projects.appraisals import without_earlier_appraisals
from ghgportal.projects.models import ReportingYear, Status, Version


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
        return (value or settings.PAPER).title()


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

    def __init__(
        self, data: Mapping[str, Any], versions: QuerySet[Version], units: QuerySet[OperatingUnit] | None
    ) -> None:
        """It offers the years in which any of `versions` is approved. A project's form has no `units`."""
        super().__init__(data or None, initial={"paper": settings.PAPER})
        fields: dict[str, Any] = self.fields
        self.years = ReportingYear.objects.filter(
            pk__in=without_earlier_appraisals(versions.filter(status=Status.APPROVED)).values("year")
        )
        fields["year"].queryset = self.years
        if units is None:
            del fields["unit"]
        else:
            fields["unit"].queryset = units.order_by("name")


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
