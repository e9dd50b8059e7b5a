"""Form pieces that the portal's own forms share."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from methodologies.engine.numbers import exact, parse_number


class NumberField(forms.FloatField):
    """A number as people type it, in a text box."""

    widget = forms.TextInput
    locale = "en"

    def to_python(self, value: Any) -> Any:
        try:
            return parse_number(value, self.reading(value)) if value and value.strip() else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def reading(self, text: str) -> str:
        return self.locale

    def prepare_value(self, value: Any) -> Any:
        return exact(value, self.locale) if isinstance(value, float) else value


class CoordinateField(NumberField):
    """Degrees never reach a thousand, so either mark is the decimal one."""

    def reading(self, text: str) -> str:
        return "de" if "," in text else "en"


class DateBox(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


def lines(count: int) -> forms.Textarea:
    return forms.Textarea({"rows": count})


def mark_optional(form: forms.BaseForm, *names: str) -> None:
    for name in names:
        if name in form.fields:
            form.fields[name].label = _("{label} (optional)").format(label=form.fields[name].label)


def use_number_format(form: forms.BaseForm, locale: str) -> None:
    for field in form.fields.values():
        if isinstance(field, NumberField):
            field.locale = locale
