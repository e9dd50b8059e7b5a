from __future__ import annotations

from typing import TYPE_CHECKING, Any

from allauth.account import forms as allauth
from allauth.mfa.base import forms as mfa
from allauth.mfa.totp.forms import ActivateTOTPForm
from django import forms
from django.contrib.auth.forms import BaseUserCreationForm
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import NumberFormat, Person, languages, usual_number_format

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

PASSWORD_HINT = _("At least 12 characters. A few unrelated words work well.")


class Reworded(forms.BaseForm):
    """Gives a library's form the portal's labels and hints."""

    wording: dict[str, tuple[StrOrPromise, StrOrPromise]]  # By field, its label and its hint.

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, (label, hint) in self.wording.items():
            field = self.fields[name]
            field.label = label
            field.help_text = hint
            field.widget.attrs.pop("placeholder", None)


class SignInForm(Reworded, allauth.LoginForm):
    wording = {"login": (_("Email"), ""), "password": (_("Password"), "")}


class ForgottenPasswordForm(Reworded, allauth.ResetPasswordForm):
    wording = {"email": (_("Email"), "")}


class SetPasswordForm(Reworded, allauth.ResetPasswordKeyForm):
    wording = {"password1": (_("New password"), PASSWORD_HINT), "password2": (_("New password again"), "")}


class ChangePasswordForm(Reworded, allauth.ChangePasswordForm):
    wording = {"oldpassword": (_("Current password"), ""), **SetPasswordForm.wording}


class ConfirmPasswordForm(Reworded, allauth.ReauthenticateForm):
    wording = {"password": (_("Password"), "")}


class CodeForm(Reworded, mfa.AuthenticateForm):
    wording = {"code": (_("Code"), _("The six digits in your authenticator app, or one of your recovery codes."))}


class ConfirmCodeForm(Reworded, mfa.ReauthenticateForm):
    wording = CodeForm.wording


class FirstCodeForm(Reworded, ActivateTOTPForm):
    wording = {"code": (_("Code"), _("The six digits that the app now shows."))}


class FirstAdminForm(Reworded, BaseUserCreationForm):
    wording = {"password1": (_("Password"), PASSWORD_HINT), "password2": (_("Password again"), "")}

    class Meta:
        model = Person
        fields = ["name", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, instance=Person(is_admin=True), **kwargs)
        self.fields["email"].widget.attrs.pop("autofocus")

    def validate_password_for_user(self, user: Person, password_field_name: str = "password1") -> None:
        """Reports a weak password on the first box, where Django would use the second."""
        super().validate_password_for_user(user, password_field_name)  # type: ignore[misc]


class ProfileForm(forms.ModelForm):
    language = forms.ChoiceField(
        label=_("Language"),
        choices=languages,
        required=False,
        widget=forms.RadioSelect,
        help_text=_("For pages, reports and emails. The translations are model-made and unreviewed."),
    )
    number_format = forms.ChoiceField(
        label=_("How you write numbers"),
        choices=[("", _("As is usual in my language")), *NumberFormat.choices],
        required=False,
        widget=forms.RadioSelect,
        help_text=_("This settles whether 12,400 or 12.400 means twelve thousand four hundred."),
    )

    class Meta:
        model = Person
        fields = ["name", "language", "number_format", "date_format"]
        widgets = {"date_format": forms.RadioSelect}
        labels = {"date_format": _("How you write dates")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["language"] = self.instance.language or get_language()
        if self.instance.numbers_follow_language:
            self.initial["number_format"] = ""

    def clean_language(self) -> str:
        return self.cleaned_data["language"] or self.instance.language

    def clean_number_format(self) -> str:
        chosen = self.cleaned_data["number_format"]
        self.instance.has_own_number_format = bool(chosen)
        return chosen or usual_number_format(self.cleaned_data.get("language"))
