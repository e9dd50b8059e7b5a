"""The forms with which a person makes a token, and an admin limits one."""

from django import forms
from django.utils.translation import gettext_lazy as _

from ghgportal.api import tokens
from ghgportal.api.models import Token
from ghgportal.core.fields import DateBox


def _expiry_field() -> forms.DateField:
    return forms.DateField(
        label=_("Expiry date (optional)"),
        required=False,
        help_text=_("The last day on which it works. With no date, it works until it is revoked."),
        validators=[tokens.check_expiry],
        widget=DateBox(),
    )


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name"),
        max_length=80,
        help_text=_("What will use it, such as “Monitoring database”."),
        error_messages={"required": _("Give the token a name.")},
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    expires_on = _expiry_field()


class TokenAdminForm(forms.ModelForm):
    expires_on = _expiry_field()
    revoke = forms.BooleanField(label=_("Revoke it now"), required=False, help_text=_("This cannot be undone."))

    class Meta:
        model = Token
        fields = ["expires_on"]
