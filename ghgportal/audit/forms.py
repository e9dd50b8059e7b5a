from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator

from ghgportal.accounts.models import Person
from ghgportal.audit.log import Log, Position
from ghgportal.audit.sources import sources


class PersonField(forms.ModelChoiceField):
    def label_from_instance(self, person: Any) -> str:
        return f"{person} ({person.email})"


def _day(label: str) -> forms.DateField:
    limits = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
    return forms.DateField(label=label, required=False, validators=limits, widget=forms.DateInput({"type": "date"}))


def _kinds() -> list[tuple[str, str]]:
    return [("", "Everything"), *((source.key, source.label) for source in sources().values())]


class FilterForm(forms.Form):
    person = PersonField(Person.objects.all(), required=False, empty_label="Anyone")
    kind = forms.ChoiceField(choices=_kinds, required=False)
    since = _day("From")
    until = _day("To")
    after = forms.CharField(label="Page", required=False, widget=forms.HiddenInput)

    def clean_after(self) -> Position | None:
        try:
            return Position.parse(self.cleaned_data["after"]) if self.cleaned_data["after"] else None
        except ValueError:
            raise forms.ValidationError("The link to this page is damaged. Choose Show to start again.") from None

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", "This cannot be before the first day.")

    def log(self) -> Log:
        return Log(**{field.name: self.cleaned_data[field.name] for field in self.visible_fields()})
