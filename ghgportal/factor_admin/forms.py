from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy

from factors.tables import YEARS

_NOT_A_YEAR = format_lazy(gettext_lazy("Enter a year from {first} to {last}."), first=YEARS[0], last=YEARS[-1])


class RevisionForm(forms.Form):
    """Carries the revision of the draft that the page showed."""

    revision = forms.IntegerField(widget=forms.HiddenInput)


class DetailsForm(RevisionForm):
    title = forms.CharField(
        label=gettext_lazy("Title"),
        max_length=200,
        label_suffix="",
        help_text=gettext_lazy("Officers see it beside each factor, such as “2026 update”."),
    )
    source = forms.CharField(
        label=gettext_lazy("Source"),
        max_length=1000,
        label_suffix="",
        help_text=gettext_lazy(
            "The publisher, document and date of your new figures. Rows you leave alone keep their source."
        ),
    )
    applies_from = forms.IntegerField(
        label=gettext_lazy("First reporting year it applies to (optional)"),
        label_suffix="",
        required=False,
        min_value=YEARS[0],
        max_value=YEARS[-1],
        widget=forms.TextInput({"inputmode": "numeric", "class": "year"}),
        error_messages=dict.fromkeys(["invalid", "min_value", "max_value"], _NOT_A_YEAR),
        help_text=gettext_lazy(
            "Keep the year of an existing edition to replace it. Leave this empty for an edition that is used"
            " only when someone chooses it."
        ),
    )

    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("title", "source", "applies_from")}
