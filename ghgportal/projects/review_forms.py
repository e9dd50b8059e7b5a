"""The forms around a submission: the officer's answers and assumptions, and the reviewer's decision."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.fields import NumberField, lines, use_number_format
from ghgportal.projects.checks import PROCEDURES, procedure_choices
from ghgportal.projects.labels import translated_label
from ghgportal.projects.models import Version
from methodologies.cases import YEARS
from methodologies.engine.lifetime import LONGEST
from methodologies.engine.numbers import localise, rounded
from methodologies.engine.units import with_unit


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        max_length=2000,
        widget=lines(3),
        error_messages={"required": gettext_lazy("Give a reason.")},
    )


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


class DraftForm(forms.ModelForm):
    """Its fields are made from the draft's record, and its cleaned data are a revision and one field of the draft."""

    target: str

    class Meta:
        model = Version
        fields = ["revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, data: Any, instance: Version, record: Mapping[str, Any] | None, locale: str) -> None:
        super().__init__(data, instance=instance)
        self.locale, self.stored = locale, getattr(instance, self.target)
        self.asked = self.questions(record) if record else {}
        for key, field in self.asked.items():
            field.required, field.initial = False, self.stored.get(key)
            self.fields[key] = field
        use_number_format(self, locale)

    def questions(self, record: Mapping[str, Any]) -> dict[str, forms.Field]:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        given = {key: self.cleaned_data.get(key) for key in self.asked}
        kept = {key: value for key, value in (self.stored | given).items() if value not in (None, "")}
        return {"revision": self.cleaned_data.get("revision"), self.target: kept}


class AnswersForm(DraftForm):
    target = "answers"

    def questions(self, record: Mapping[str, Any]) -> dict[str, forms.Field]:
        return {
            check["key"]: forms.CharField(
                label=_(check["title"]),
                help_text=escape(localise(check["message"], self.locale)),
                max_length=1000,
                widget=lines(2),
            )
            for check in record["checks"]
        }


class RangesForm(DraftForm):
    target = "ranges"

    def questions(self, record: Mapping[str, Any]) -> dict[str, forms.Field]:
        def hint(variable: Mapping[str, Any]) -> str:
            low, value, high = (
                with_unit(rounded(variable[end], self.locale, 4), variable["unit"]) for end in ("low", "value", "high")
            )
            basis = {"table": _("from its table"), "assumed": _("assumed"), "officer": _("your own")}[variable["basis"]]
            return escape(
                _("{value}. Its range is now {low} to {high} ({basis}).").format(
                    value=value, low=low, high=high, basis=basis
                )
            )

        return {
            variable["key"]: NumberField(
                label=f"{translated_label(variable['label'])}, ± %",
                help_text=hint(variable),
                min_value=0,
                max_value=100,
            )
            for variable in record["uncertainty"]["variables"]
            if variable["value"]
        }


class LifetimeForm(DraftForm):
    target = "lifetime"

    def questions(self, record: Mapping[str, Any]) -> dict[str, forms.Field]:
        assumed = record["projection"]["assumed"]
        asked: dict[str, forms.Field] = {
            "first_year": forms.IntegerField(
                label=_("First year in service"),
                help_text=_("Otherwise {value}.").format(value=assumed["first_year"]),
                min_value=YEARS[0] - LONGEST,
                max_value=YEARS[-1],
                widget=forms.TextInput,
            )
        }
        if record["projection"]["by_period"]:
            return asked
        lifetime = assumed["lifetime"] and _("Otherwise {value}.").format(
            value=rounded(assumed["lifetime"], self.locale)
        )
        return asked | {
            "lifetime": NumberField(
                label=_("Lifetime, in years"),
                help_text=lifetime or _("There is no default, so a projection needs this."),
                min_value=1,
                max_value=LONGEST,
            ),
            "degradation": NumberField(
                # xgettext:no-python-format
                label=_("Degradation, in % a year"),
                help_text=_("Otherwise {degradation}. This year's figure is not affected.").format(
                    degradation=rounded(assumed["degradation"], self.locale)
                ),
                min_value=0,
                max_value=20,
            ),
        }
