"""The form that hands a project over."""

from typing import Any

from django import forms
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.projects import responsibility
from ghgportal.projects.models import Project


class OfficerField(forms.ModelChoiceField):
    def label_from_instance(self, officer: Any) -> str:
        return f"{officer.name} ({officer.email})"  # Two people may share a name.


class HandoverForm(forms.Form):
    responsible = OfficerField(
        Person.objects.none(),
        label=_("New responsible officer"),
        empty_label=_("Choose…"),
        error_messages={"invalid_choice": _("Choose an active officer of the project's operating unit.")},
    )
    with_others = forms.BooleanField(required=False)
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, person: Person, project: Project, data: Any) -> None:
        taker = None if project.responsible_id == person.pk else person.pk
        super().__init__(data, initial={"responsible": taker, "revision": project.revision})
        fields: dict[str, Any] = self.fields
        fields["responsible"].queryset = responsibility.officers_of(project.unit_id)
        if others := responsibility.others_of_its_officer(project).count():
            label = ngettext(
                "Also the {count} other project in this unit whose responsible officer is {name}",
                "Also the {count} other projects in this unit whose responsible officer is {name}",
                others,
            )
            fields["with_others"].label = label.format(count=others, name=project.responsible or gettext("not named"))
        else:
            del fields["with_others"]
