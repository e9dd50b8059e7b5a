"""The form for a draft's costs. `methodologies.economics.costs` judges what is typed, as it does for every door."""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django import forms
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from factors.stored import StoredFactors
from ghgportal.core.fields import mark_optional, use_number_format
from ghgportal.projects.forms.description import section
from ghgportal.projects.forms.drafts import lifetime_field
from ghgportal.projects.models import Kind, Version
from ghgportal.projects.years import appraisal_to_follow
from methodologies.economics.carbon_prices import all_series
from methodologies.economics.costs import AMOUNTS, DEFAULT_CURRENCY, HINTS, LABELS, read_cost, read_costs
from methodologies.economics.figures import default_discount_rate, obstacles_to
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact, rounded
from methodologies.engine.schema import Record

TITLE = gettext_noop("Costs")
INTRO = gettext_noop(
    "With these, the result also shows what each tonne costs. They do not change the tonnes. "
    "Of the amounts, only the investment is needed."
)
_SECTIONS: dict[str, list[Any]] = {
    gettext_noop("The action"): [("currency", "price_year"), "investment", "own_financing", "running_cost"],
    gettext_noop("Without the action"): ["baseline_investment", "baseline_running_cost"],
    gettext_noop("Assumptions"): ["discount_rate", "carbon_price", "source"],
}


class CostField(forms.Field):
    def __init__(self, key: str, locale: str) -> None:
        super().__init__(label=_(LABELS[key]), help_text=escape(_(HINTS[key])), required=False)
        self.key = key
        self.locale = locale

    def to_python(self, value: Any) -> Any:
        try:
            return read_cost(self.key, value, self.locale) if value and value.strip() else None
        except ValueError as fault:
            raise forms.ValidationError(str(fault)) from None

    def prepare_value(self, value: Any) -> Any:
        return exact(value, self.locale) if isinstance(value, float) else value


class CostsForm(forms.ModelForm):
    """Its cleaned data are a revision, the draft's `costs` and its `lifetime`. With no record, it asks nothing."""

    class Meta:
        model = Version
        fields = ["revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, data: Any, instance: Version, record: Record | None, locale: str) -> None:
        super().__init__(data, instance=instance, initial=instance.costs)
        self.record = record
        self.locale = locale
        if record is None:
            return
        self.tables = Tables(StoredFactors(), record["year"], instance.editions)
        for key in LABELS:
            self.fields[key] = self._series_field() if key == "carbon_price" else CostField(key, locale)
        self._name_the_defaults()
        mark_optional(self, "own_financing", "carbon_price", "source")
        sections = {_(title): list(names) for title, names in _SECTIONS.items()}
        if self._needs_own_lifetime(record):
            self.fields["lifetime"] = lifetime_field(record, locale)
            self.fields["lifetime"].required = False
            self.fields["lifetime"].initial = instance.lifetime.get("lifetime")
            use_number_format(self, locale)
            sections[_("The action")].append("lifetime")
        self.helper = FormHelper()
        self.helper.form_tag = False
        self.helper.disable_csrf = True
        self.helper.layout = Layout("revision", *(section(title, names) for title, names in sections.items()))
        if instance.costs:
            self.fields["remove"] = forms.BooleanField(label=_("Remove the costs from this estimate"), required=False)
            self.helper.layout.append("remove")

    def name_the_appraisals_amounts(self, draft: Version) -> None:
        """Beside the fields and not in them, as a result has the costs that there really were."""
        appraisal = appraisal_to_follow(draft.estimate.action) if draft.kind == Kind.ACHIEVED else None
        if appraisal is None or self.record is None:
            return
        currency = appraisal.costs.get("currency", DEFAULT_CURRENCY)
        for key in appraisal.costs.keys() & AMOUNTS:
            amount = rounded(appraisal.costs[key], self.locale)
            self._add_hint(key, _("The appraisal had {amount} {currency}.").format(amount=amount, currency=currency))

    def _needs_own_lifetime(self, record: Record) -> bool:
        projection = record["projection"]
        return projection["lifetime"] is None or not (projection["assumed"]["lifetime"] or projection["by_period"])

    def _series_field(self) -> forms.ChoiceField:
        choices = {"": _("None")}
        for key, series in all_series(self.tables).items():
            about = series.as_json()
            choices[key] = _("{series}: {price} {currency} per tonne in {year}").format(
                series=_(series.title),
                price=rounded(series.price_in(self.tables.year), self.locale),
                currency=about["currency"],
                year=self.tables.year,
            )
        if stored := self.instance.costs.get("carbon_price"):
            choices.setdefault(stored, _("{series}: no longer in the table").format(series=stored))
        label = _(LABELS["carbon_price"])
        return forms.ChoiceField(label=label, help_text=_(HINTS["carbon_price"]), choices=choices, required=False)

    def _name_the_defaults(self) -> None:
        rate = rounded(default_discount_rate(self.tables).value, self.locale)
        defaults = {"currency": DEFAULT_CURRENCY, "price_year": self.tables.year, "discount_rate": rate}
        defaults |= dict.fromkeys(("running_cost", "baseline_investment", "baseline_running_cost"), 0)
        for key, default in defaults.items():
            self._add_hint(key, _("Otherwise {value}.").format(value=default))

    def _add_hint(self, key: str, hint: str) -> None:
        self.fields[key].help_text = f"{self.fields[key].help_text} {escape(hint)}"

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        changes = {"revision": data.get("revision")}
        if self.record is None:
            return changes
        if data.get("remove"):
            self.errors.clear()
            return changes | {"costs": {}}
        if "lifetime" in data:
            own = self.instance.lifetime | {"lifetime": data["lifetime"]}
            changes["lifetime"] = {key: value for key, value in own.items() if value is not None}
        typed = {key: data[key] for key in LABELS if data.get(key) not in (None, "")}
        return changes | {"costs": self._judged(typed, self.record) if typed else {}}

    def _judged(self, typed: dict[str, Any], record: Record) -> dict[str, Any]:
        costs, problems = read_costs(typed, self.locale)
        projection = record["projection"].copy()
        if "lifetime" in self.fields and (self.instance.lifetime.get("lifetime") or projection["lifetime"] is None):
            projection["lifetime"] = self.cleaned_data.get("lifetime")
        for problem in [*problems, *obstacles_to(costs, projection, self.tables)]:
            name = (problem.input or "").removeprefix("costs.")
            if name not in self.errors:
                self.add_error(name, problem.message)
        return costs

    def _post_clean(self) -> None:
        """The instance is left as it is stored. `workflow` makes the change."""
