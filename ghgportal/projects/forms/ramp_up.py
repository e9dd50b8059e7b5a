"""A ramp-up as people type it: "30, 70"."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from ghgportal.core.fields import NumberField
from methodologies.engine.numbers import exact, parse_number
from methodologies.own_lifetime import ramp_up_fault

_SEPARATOR = re.compile(r"[%;\s]+,?|,(?!\d)")
_ONE_NUMBER_OR_TWO = re.compile(r"\d+,\d\d+")


class RampUpField(NumberField):
    """Its value is a list of percents, or None."""

    def to_python(self, value: Any) -> Any:
        text = (value or "").strip().removeprefix("[").removesuffix("]")  # The API posts a list.
        if not self._has_decimal_comma:
            text = text.replace(",", " ")
        elif _ONE_NUMBER_OR_TWO.fullmatch(text):
            raise forms.ValidationError(
                _("This could be one year or two. Put a semicolon between years, or a percent sign after one.")
            )
        try:
            return [parse_number(part, self.locale) for part in _SEPARATOR.split(text) if part] or None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None

    def validate(self, value: Any) -> None:
        if fault := ramp_up_fault(value or []):
            raise forms.ValidationError(fault)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        separator = "; " if self._has_decimal_comma else ", "
        return separator.join(f"{exact(float(share), self.locale)}%" for share in value)

    @property
    def _has_decimal_comma(self) -> bool:
        return "," in exact(0.5, self.locale)
