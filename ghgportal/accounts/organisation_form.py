"""The questions about the organisation, at the first start and in the admin."""

import hashlib
from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts import logos, organisation
from ghgportal.accounts.models import Organisation


class OrganisationForm(forms.ModelForm):
    new_logo = forms.FileField(
        label=_("Logo (optional)"),
        required=False,
        max_length=200,
        help_text=_("A PNG, JPEG or SVG file of up to 1 MB, for the head of each report."),
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg,.svg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        model = Organisation
        fields = ["name", "first_month", "paper"]
        labels = {"name": _("Organisation's name")}
        help_texts = {
            "name": _("As pages and reports should show it."),
            "first_month": _("Once there are estimates, this applies only to reporting years that are added later."),
            "appraisal_framework": _("It is recommended wherever it covers the technology. Officers can pick another."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field, setting in organisation.SETTINGS.items():
            if organisation.is_set_by_environment(field):
                self._lock(field, setting)
        if settings.LOGO or not self.instance.logo_type:
            self.fields["remove_logo"].widget = forms.HiddenInput()
            self.fields["remove_logo"].disabled = True

    def _lock(self, name: str, setting: str) -> None:
        field = self.fields["new_logo" if name == "logo" else name]
        field.disabled = True
        field.help_text = gettext("Set by {variable} in the server's environment, which wins over this page.").format(
            variable=f"GHGPORTAL_{setting}"
        )
        self.initial[name] = getattr(settings, setting)

    def clean_new_logo(self) -> UploadedFile | None:
        upload = self.cleaned_data["new_logo"]
        if upload:
            self.logo_content = upload.read(logos.LARGEST_MB * 2**20 + 1)
            self.logo_type = logos.media_type_of(self.logo_content)
        return upload

    def ask_for_logo_again(self) -> None:
        """For a page that is refused. A browser does not keep the file that was chosen."""
        if self.cleaned_data.get("new_logo"):
            self.add_error("new_logo", gettext("Choose the file again, as nothing has been saved yet."))

    def save(self, commit: bool = True) -> Organisation:
        if upload := self.cleaned_data["new_logo"]:
            self._keep_logo(upload.name, self.logo_content, self.logo_type)
        elif self.cleaned_data["remove_logo"]:
            self._keep_logo("", b"", "")
        return super().save(commit)

    def _keep_logo(self, name: str, content: bytes, media_type: str) -> None:
        self.instance.logo = content
        self.instance.logo_name = name
        self.instance.logo_type = media_type
        self.instance.logo_sha256 = hashlib.sha256(content).hexdigest() if content else ""

    def full_clean(self) -> None:
        super().full_clean()
        if self.errors:
            self.ask_for_logo_again()
