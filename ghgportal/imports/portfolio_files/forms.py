"""The questions that only a portfolio raises."""

from itertools import islice
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from ghgportal.accounts.models import OperatingUnit, Person, Role
from ghgportal.imports.forms import LEAVE_OUT, FileForm, PostedData, ValuesForm, question_name
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.projects import access
from ghgportal.projects.forms.choices import methodology_and_zero_choices
from methodologies.engine.numbers import rounded, split_quantity
from methodologies.engine.units import names_a_unit

MOST_VALUES = 200


class PortfolioFileForm(FileForm):
    unit = forms.ModelChoiceField(
        OperatingUnit.objects.none(), label=gettext_lazy("Operating unit"), empty_label=gettext_lazy("Choose…")
    )

    def __init__(self, person: Person, *posted: Any) -> None:
        super().__init__(*posted)
        units = access.visible(person, OperatingUnit, Role.OFFICER)
        self.fields["unit"].queryset = units  # type: ignore[attr-defined]
        if len(units) == 1:
            self.initial["unit"] = units[0].pk


class InputsForm(ValuesForm):
    def clean(self) -> None:
        super().clean()
        for name, field in self.layout.fields.items():
            value = self.cleaned_data.get(f"value-{name}")
            if value and field.unit and not names_a_unit(split_quantity(value)[1]):
                message = _("Write the unit after the number, such as “{value} {unit}”.")
                self.add_error(f"value-{name}", message.format(value=value, unit=field.unit))


class MethodologiesForm(forms.Form):
    """One question for each text in the column that decides the methodology."""

    def __init__(self, data: PostedData, layout: PortfolioLayout, locale: str) -> None:
        super().__init__(data)
        counts = layout.texts("methodology")
        choices = [("", _("Choose…")), (LEAVE_OUT, _("Leave out")), *methodology_and_zero_choices()]
        self.texts = {question_name("text", text): text for text in islice(layout.methodologies, MOST_VALUES)}
        self.unasked = len(counts) - len(self.texts)
        for name, text in self.texts.items():
            rows = ngettext("{count} row", "{count} rows", counts[text])
            self.fields[name] = forms.ChoiceField(
                label=text or _("Empty cells"),
                help_text=rows.format(count=rounded(counts[text], locale)),
                choices=choices,
                initial=layout.methodologies[text],
                error_messages={"required": _("Choose a methodology, or leave these rows out.")},
            )

    def answers(self) -> dict[str, str]:
        return {text: self.cleaned_data[name] for name, text in self.texts.items()}


def styled(form: forms.BaseForm) -> forms.BaseForm:
    """The forms that are shared with the admin come without the site's classes."""
    for field in form.fields.values():
        kind = "form-select" if isinstance(field.widget, forms.Select) else "form-control"
        field.widget.attrs["class"] = f"{field.widget.attrs.get('class', '')} {kind}".strip()
    return form
