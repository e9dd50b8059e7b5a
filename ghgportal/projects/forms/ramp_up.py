"""A ramp-up as people type it: "30, 70"."""

from typing import Any

from django import forms

from ghgportal.core.fields import NumberField
from methodologies.engine.numbers import exact
from methodologies.own_lifetime import has_decimal_comma, ramp_up_fault, read_ramp_up


class RampUpField(NumberField):
    """Its value is a list of percents, or None."""

    def to_python(self, value: Any) -> Any:
        try:
            return read_ramp_up(value or "", self.locale) or None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def validate(self, value: Any) -> None:
        if fault := ramp_up_fault(value or []):
            raise forms.ValidationError(fault)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        separator = "; " if has_decimal_comma(self.locale) else ", "
        return separator.join(f"{exact(float(share), self.locale)}%" for share in value)
