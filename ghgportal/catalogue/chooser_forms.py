"""The forms of the chooser's second page: appraisal or result, the methodology, and what starting needs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django import forms
from django.db import transaction
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.accounts.models import Person
from ghgportal.catalogue.calculator import CalculatorForm
from ghgportal.projects import workflow
from ghgportal.projects.forms import StartForm
from ghgportal.projects.models import Action, Kind, Version
from methodologies.chooser.technologies import Advice, Option, Technology

KINDS = {
    Kind.EXPECTED: (_("An appraisal"), _("What the project is expected to achieve, before it runs.")),
    Kind.ACHIEVED: (_("A result"), _("What it achieved in a year that has ended.")),
}
LONGEST_NAME = Action._meta.get_field("name").max_length


class KindAdvice(NamedTuple):
    """One answer to “appraisal or result”, as the page shows it."""

    kind: str
    label: str
    hint: str
    advice: Advice
    picked: str  # The key of the methodology that is ticked.
    lacks_preferred: bool  # The organisation's framework does not cover the technology.


class AdviceForm(forms.Form):
    """It asks for the kind of estimate and a methodology for each kind, in place of the menu of all methodologies."""

    can_start = True

    def advise(self, technology: Technology, framework: str) -> None:
        self.technology = technology
        self.framework = framework
        self.advice = {kind.value: advice for kind in KINDS if (advice := technology.advice(kind, framework))}
        del self.fields["methodology"]
        self.start_names = list(self.fields)
        if self.advice:
            self.fields["kind"] = forms.ChoiceField(
                label=gettext("Is this an appraisal or a result?"),
                choices=[(kind, KINDS[Kind(kind)][0]) for kind in self.advice],
                error_messages={"required": gettext("Choose one.")},
            )
        for kind, advice in self.advice.items():
            choices = [(option.methodology.key, option.methodology.title) for option in advice.options]
            self.fields[kind] = forms.ChoiceField(label=gettext("Methodology"), choices=choices, required=False)
        self.order_fields(["kind"])

    def kinds(self) -> list[KindAdvice]:
        shown = []
        for kind, advice in self.advice.items():
            best = advice.recommended.methodology
            label, hint = KINDS[Kind(kind)]
            lacks_preferred = kind == Kind.EXPECTED and self.framework not in ("", best.framework.key)
            picked = self[kind].value() or best.key
            shown.append(KindAdvice(kind, str(label), str(hint), advice, picked, lacks_preferred))
        return shown

    def start_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.start_names]

    def chosen(self) -> Option:
        kind = self.cleaned_data["kind"]
        advice = self.advice[kind]
        picked = (option for option in advice.options if option.methodology.key == self.cleaned_data[kind])
        return next(picked, advice.recommended)

    def calendar_year(self) -> int:
        return int(self.cleaned_data["year"])


class ChosenCalculationForm(AdviceForm, CalculatorForm):
    def __init__(self, technology: Technology, framework: str, data: Any, initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial)
        self.advise(technology, framework)
        self.can_start = bool(self.advice)


class ChosenActionForm(AdviceForm, StartForm):
    """Its second button makes a quick calculation, which needs no names."""

    starts_action = True

    def __init__(
        self,
        technology: Technology,
        framework: str,
        others: Sequence[Technology],
        person: Person,
        data: Any,
        initial: dict[str, str],
    ) -> None:
        super().__init__(person, data, initial)
        self.advise(technology, framework)
        self.is_quick = bool(self.advice) and "quick" in self.data
        if self.is_quick:
            for name in ("unit", "project", "name"):
                self.fields[name].required = False
        self.others = {f"also-{other.key}": other for other in others}
        for name, other in self.others.items():
            label = gettext("Also start an action for “{technology}”").format(technology=gettext(other.label))
            self.fields[name] = forms.BooleanField(label=label, required=False)
            self.start_names.append(name)

    def clean(self) -> None:
        if not self.is_quick:
            super().clean()

    def calendar_year(self) -> int:
        return int(self.cleaned_data["year"].year)

    @transaction.atomic
    def start_actions(self, count: int | None) -> list[Version]:
        """The draft of the chosen technology, and then one for each other that was ticked."""
        if self.advice:
            option = self.chosen()
            self.cleaned_data["methodology"] = option.methodology.key
            draft = self.save(option.starting_inputs(count))
        else:
            self.cleaned_data["methodology"] = self.technology.reports_zero
            draft = self.save()
        ticked = [other for name, other in self.others.items() if self.cleaned_data[name]]
        return [draft, *(self._start_beside(draft, other) for other in ticked)]

    def _start_beside(self, first: Version, technology: Technology) -> Version:
        action = first.estimate.action
        name = gettext("{technology}: {action}").format(technology=gettext(technology.label), action=action.name)
        methodology = technology.reports_zero
        inputs = None
        if advice := technology.advice(first.kind, self.framework):
            methodology = advice.recommended.methodology.key
            inputs = advice.recommended.starting_inputs()
        year = first.estimate.year
        return workflow.start_action(
            self.person, action.project, name[:LONGEST_NAME], action.country, methodology, year, inputs
        )
