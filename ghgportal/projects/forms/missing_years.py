"""The form that names a reporting year which the portal lacks."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from ghgportal.core.fields import lines, mark_optional
from methodologies.cases import YEARS


class MissingYearForm(forms.Form):
    year = forms.IntegerField(
        label=_("Year"),
        help_text=_("The calendar year in which it ends, such as 2019."),
        min_value=YEARS[0],
        max_value=YEARS[-1],
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    reason = forms.CharField(label=_("What you need it for"), max_length=2000, required=False, widget=lines(2))

    def __init__(self, data: Any, is_admin: bool = False, year: str = "") -> None:
        super().__init__(data, initial={"year": year})
        mark_optional(self, "reason")
        if is_admin:
            del self.fields["reason"]
