"""Naming an appraisal's designs."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.projects.designs import FIRST_NAME, LONGEST_NAME, designs_of
from ghgportal.projects.models import Version


class NewOptionForm(forms.Form):
    name = forms.CharField(
        label=_("Name of the new design"),
        help_text=_("Say what sets it apart, such as “With trackers” or “80 MW”."),
        max_length=LONGEST_NAME,
    )
    chosen_name = forms.CharField(label=_("Name of the present design"), max_length=LONGEST_NAME)
    copy_of = forms.TypedChoiceField(
        label=_("Start from the answers of"),
        coerce=int,
        required=False,  # The page may have been opened when there was only one.
        empty_value=None,
        widget=forms.RadioSelect,
        error_messages={"invalid_choice": _("That design has been deleted. Choose another.")},
    )

    def __init__(self, data: Any, draft: Version) -> None:
        initial = {"chosen_name": draft.design_name or gettext(FIRST_NAME), "copy_of": draft.design}
        super().__init__(data, initial=initial)
        self.fields["copy_of"].choices = [(each.design, each.design_name) for each in designs_of(draft)]  # type: ignore[attr-defined]
        del self.fields["chosen_name" if draft.options else "copy_of"]


class DesignNameForm(forms.ModelForm):
    class Meta:
        model = Version
        fields = ["design_name", "revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, data: Any, instance: Version) -> None:
        super().__init__(data, instance=instance)
        self.fields["design_name"].required = True
