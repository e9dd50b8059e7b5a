"""The forms for a reviewer's decision, and for the reason behind any other move."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.core.fields import lines, mark_optional
from ghgportal.projects.checks import PROCEDURES, procedure_choices


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=2000,
        widget=lines(3),
        error_messages={"required": gettext_lazy("Give a reason.")},
    )


class RecallForm(forms.Form):
    reason = forms.CharField(label=gettext_lazy("Reason"), max_length=2000, widget=lines(3), required=False)

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        mark_optional(self, "reason")


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(
        label=gettext_lazy("Decision"),
        choices=[("approve", gettext_lazy("Approve")), ("return", gettext_lazy("Return"))],
    )
    confirmed = forms.MultipleChoiceField(
        label=gettext_lazy("To approve, confirm that"),
        choices=procedure_choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    note = forms.CharField(
        label=gettext_lazy("Note to the officer"),
        help_text=gettext_lazy("Needed to return the estimate, and optional to approve it."),
        max_length=2000,
        required=False,
        widget=lines(3),
    )

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("decision") == "return" and data.get("note") == "":
            self.add_error("note", _("Say what needs to change."))
        if data.get("decision") == "approve" and set(data.get("confirmed", ())) != set(PROCEDURES):
            self.add_error("confirmed", _("All six are needed. If one does not hold, return the estimate."))
