"""The forms for what a draft holds beside its inputs: notes, editions, answers to checks, ranges and lifetime."""

from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from factors.stored import StoredFactors
from ghgportal.core.fields import NumberField, lines, mark_optional, use_number_format
from ghgportal.projects.forms.ramp_up import RampUpField
from ghgportal.projects.models import Version
from methodologies.engine.lifetime import LONGEST
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import localise, rounded
from methodologies.engine.schema import Record, Variable
from methodologies.engine.units import with_unit
from methodologies.engine.words import translated
from methodologies.own_lifetime import FIRST_YEARS, MOST_DEGRADATION, SHORTEST
from methodologies.registry import registry

CHOOSABLE = {"grid": gettext_lazy("Grid emission factors"), "gwp": gettext_lazy("Global warming potentials")}


class NotesForm(forms.ModelForm):
    """The rows of Table 112 that belong to one year."""

    class Meta:
        model = Version
        fields = ["stated_capacity", "assumptions", "uncertainty", "revision"]
        field_classes = {"stated_capacity": NumberField}
        widgets = {"assumptions": lines(4), "uncertainty": lines(3), "revision": forms.HiddenInput}
        help_texts = {
            "stated_capacity": gettext_lazy("Reported only where the calculation itself has no capacity."),
            "assumptions": gettext_lazy(
                "Where your figures come from, and anything you assumed. Defaults are listed for you."
            ),
            "uncertainty": gettext_lazy("Which figures you are least sure of, and by how much."),
        }

    def __init__(self, data: Any, instance: Version, locale: str) -> None:
        super().__init__(data, instance=instance)
        use_number_format(self, locale)
        mark_optional(self, "stated_capacity", "assumptions", "uncertainty")


class EditionsForm(forms.ModelForm):
    grid = forms.ChoiceField(label=CHOOSABLE["grid"], required=False)
    gwp = forms.ChoiceField(
        label=CHOOSABLE["gwp"], required=False, help_text=gettext_lazy("CLEER and ADB both prescribe AR4.")
    )
    field_order = ["grid", "gwp", "editions_reason"]

    class Meta:
        model = Version
        fields = ["editions_reason", "revision"]
        widgets = {"editions_reason": lines(2), "revision": forms.HiddenInput}
        help_texts = {
            "editions_reason": gettext_lazy("Needed for anything but the defaults. The reviewer and the report see it.")
        }

    def __init__(self, data: Any, instance: Version) -> None:
        super().__init__(data, instance=instance, initial=instance.editions)
        factors = StoredFactors()
        for table in CHOOSABLE:
            default = Tables(factors, instance.estimate.year.year, {}).editions(table)[0]
            others = [(each.key, translated(each.title)) for each in factors.editions(table) if not each.withdrawn]
            first = ("", _("The default, now {title}").format(title=translated(default.title)))
            self.fields[table].choices = [first, *others]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        chosen = {table: data.pop(table, "") for table in CHOOSABLE}
        data["editions"] = {table: key for table, key in chosen.items() if key}
        if not data["editions"]:
            data["editions_reason"] = ""
        elif data.get("editions_reason") == "":
            self.add_error("editions_reason", _("Say why this estimate should not use the defaults."))
        return data


class DraftForm(forms.ModelForm):
    """Its fields are made from the draft's record, and its cleaned data are a revision and one field of the draft."""

    target: str

    class Meta:
        model = Version
        fields = ["revision"]
        widgets = {"revision": forms.HiddenInput}

    def __init__(self, data: Any, instance: Version, record: Record | None, locale: str) -> None:
        super().__init__(data, instance=instance)
        self.locale = locale
        self.stored = getattr(instance, self.target)
        self.asked = self.questions(record) if record else {}
        for key, field in self.asked.items():
            field.required = False
            field.initial = self.stored.get(key)
            self.fields[key] = field
        use_number_format(self, locale)

    def questions(self, record: Record) -> dict[str, forms.Field]:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        given = {key: self.cleaned_data.get(key) for key in self.asked}
        kept = {key: value for key, value in (self.stored | given).items() if value not in (None, "")}
        return {"revision": self.cleaned_data.get("revision"), self.target: kept}


class AnswersForm(DraftForm):
    target = "answers"

    def questions(self, record: Record) -> dict[str, forms.Field]:
        return {
            check["key"]: forms.CharField(
                label=_(check["title"]),
                help_text=escape(localise(translated(check["message"]), self.locale)),
                max_length=1000,
                widget=lines(2),
            )
            for check in record["checks"]
        }


class RangesForm(DraftForm):
    target = "ranges"

    def questions(self, record: Record) -> dict[str, forms.Field]:
        def hint(variable: Variable) -> str:
            low, value, high = (
                with_unit(rounded(number, self.locale, 4), variable["unit"])
                for number in (variable["low"], variable["value"], variable["high"])
            )
            basis = {"table": _("from its table"), "assumed": _("assumed"), "officer": _("your own")}[variable["basis"]]
            return escape(
                _("{value}. Its range is now {low} to {high} ({basis}).").format(
                    value=value, low=low, high=high, basis=basis
                )
            )

        return {
            variable["key"]: NumberField(
                label=f"{translated(variable['label'])}, ± %",
                help_text=hint(variable),
                min_value=0,
                max_value=100,
            )
            for variable in record["uncertainty"]["variables"]
            if variable["value"]
        }


class LifetimeForm(DraftForm):
    target = "lifetime"

    def questions(self, record: Record) -> dict[str, forms.Field]:
        assumed = record["projection"]["assumed"]
        otherwise = _("Otherwise {value}.").format(value=assumed["first_year"])
        asked: dict[str, forms.Field] = {
            "first_year": forms.IntegerField(
                label=_("First year in service"),
                help_text=escape(f"{otherwise} {translated(assumed.get('first_year_basis', ''))}".strip()),
                min_value=FIRST_YEARS[0],
                max_value=FIRST_YEARS[-1],
                widget=forms.TextInput,
            ),
            "ramp_up": RampUpField(
                # xgettext:no-python-format
                label=_("Ramp-up, in % of full operation"),
                help_text=_(
                    "For a phased start or a part year: one figure for each of the first years, such as “30, 70”. "
                    "Later years are at 100. The estimate's own figure is taken as that of full operation."
                ),
            ),
        }
        if record["projection"]["by_period"]:
            return asked
        return asked | {
            "lifetime": lifetime_field(record, self.locale),
            "degradation": NumberField(
                # xgettext:no-python-format
                label=_("Degradation, in % a year"),
                help_text=_("Otherwise {degradation}. This year's figure is not affected.").format(
                    degradation=rounded(assumed["degradation"], self.locale)
                ),
                min_value=0,
                max_value=MOST_DEGRADATION,
            ),
        }


def lifetime_field(record: Record, locale: str) -> NumberField:
    hint = _lifetime_hint(record, locale)
    return NumberField(label=_("Lifetime, in years"), help_text=hint, min_value=SHORTEST, max_value=LONGEST)


def _lifetime_hint(record: Record, locale: str) -> str:
    if assumed := record["projection"]["assumed"]["lifetime"]:
        return _("Otherwise {value}.").format(value=rounded(assumed, locale))
    if typical := registry()[record["methodology"]].typical_lifetime:
        hint = _("There is no default, so a projection needs this. About {years} years is typical.")
        return hint.format(years=rounded(typical, locale))
    return _("There is no default, so a projection needs this.")


# By the part of the record that each is about: its form, title and introduction.
ASSUMPTIONS: dict[str, tuple[type[DraftForm], str, str]] = {
    "checks": (
        AnswersForm,
        gettext_noop("Answer the checks"),
        gettext_noop("Say why each is as it should be. The reviewer reads your answers."),
    ),
    "uncertainty": (
        RangesForm,
        gettext_noop("How sure are the figures?"),
        gettext_noop(
            # xgettext:no-python-format
            "Give the range, either way, that you are 95% sure of. Leave a box empty to keep the table's or the assumed range."
        ),
    ),
    "projection": (
        LifetimeForm,
        gettext_noop("Start, ramp-up and lifetime"),
        gettext_noop("These shape the projection only. Each is optional."),
    ),
}
