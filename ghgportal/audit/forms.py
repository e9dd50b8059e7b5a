from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.audit.log import Log, Position
from ghgportal.audit.sources import sources
from ghgportal.core.fields import DateBox


class PersonField(forms.ModelChoiceField):
    def label_from_instance(self, person: Any) -> str:
        return f"{person} ({person.email})"


def _date_field(label: Any) -> forms.DateField:
    limits = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(2999, 12, 31))]
    return forms.DateField(label=label, required=False, validators=limits, widget=DateBox())


def _kind_choices() -> list[tuple[str, Any]]:
    kinds = [(source.key, str(source.label)) for source in sources().values()]
    return [("", _("Everything")), *sorted(kinds, key=lambda kind: kind[1].lower())]


class FilterForm(forms.Form):
    person = PersonField(Person.objects.all(), label=_("Person"), required=False, empty_label=_("Anyone"))
    kind = forms.ChoiceField(label=_("Kind"), choices=_kind_choices, required=False)
    since = _date_field(_("From"))
    until = _date_field(_("To"))
    after = forms.CharField(label=_("Page"), required=False, widget=forms.HiddenInput)

    def clean_after(self) -> Position | None:
        text = self.cleaned_data["after"]
        if not text:
            return None
        try:
            return Position.parse(text)
        except ValueError:
            raise forms.ValidationError(_("The link to this page is damaged. Choose Show to start again.")) from None

    def clean(self) -> None:
        since = self.cleaned_data.get("since")
        until = self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", _("This cannot be before the first day."))

    def log(self) -> Log:
        return Log(**{field.name: self.cleaned_data[field.name] for field in self.visible_fields()})
