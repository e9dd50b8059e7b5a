"""Putting a built factor into a draft edition of the grid table."""

from copy import deepcopy

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import QueryDict
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.changes import inherited_rows
from factors.checks import InvalidRows
from factors.countries import country_names
from factors.editions import lock_draft, start_draft
from factors.edits import RowEdit, edit_rows
from factors.models import Edition, Status, User
from factors.names import folded
from factors.tables import Row
from ghgportal.factor_admin.forms import DetailsForm
from ghgportal.factor_admin.notation import tidy
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact
from methodologies.ifi.parts.grid_from_margins import UNIT, GridFactor

NEW = "new"


def _as_published(value: float) -> float:
    """To four decimals, as the IFIs publish theirs."""
    return round(value, 4)


def cells_of(factor: GridFactor, source: str) -> Row:
    account = factor.account
    if source:
        account += f" Figures entered from: {tidy(source)}"
    return {
        "variable_t_per_mwh": _as_published(factor.variable),
        "firm_t_per_mwh": _as_published(factor.firm),
        "operating_margin_t_per_mwh": _as_published(factor.operating),
        "source": account,
    }


class PlaceForm(forms.Form):
    grid = forms.ChoiceField(label=gettext_lazy("Which grid is it for?"), widget=forms.RadioSelect)
    grid_name = forms.CharField(
        label=gettext_lazy("Name of the new grid"),
        required=False,
        max_length=80,
        help_text=gettext_lazy("Such as Luzon."),
    )
    draft = forms.ChoiceField(
        label=gettext_lazy("Which draft does it go in?"),
        widget=forms.RadioSelect,
        error_messages={
            "invalid_choice": gettext_lazy("That draft has since been published or discarded. Choose another.")
        },
    )
    title = deepcopy(DetailsForm.base_fields["title"])
    applies_from = deepcopy(DetailsForm.base_fields["applies_from"])
    # A tick box whose value names the grid and the draft, so that a tick for one cannot confirm another.
    replace = forms.CharField(label=gettext_lazy("Replace"), required=False)

    def __init__(self, data: QueryDict | None, country: str, tables: Tables, locale: str) -> None:
        super().__init__(data, label_suffix="")
        self.country = country
        self.tables = tables
        self.locale = locale
        self.clash = ""
        drafts = Edition.objects.filter(table="grid", status=Status.DRAFT).order_by("-pk")
        self.drafts = {str(draft.pk): draft for draft in drafts}
        self.names = self._grid_names()
        grids = self.names | {
            country: _("The national grid of {country}").format(country=_(self.names[country])),
            NEW: _("A new sub-national grid"),
        }
        self._offer("grid", grids)
        self._offer("draft", {key: draft.title for key, draft in self.drafts.items()} | {NEW: _("A new draft")})
        self.fields["title"].required = False
        self.fields["title"].label = _("Title of the new draft")
        self.initial = {"grid": country, "draft": next(iter(self.drafts), NEW), "applies_from": tables.year}

    def _grid_names(self) -> dict[str, str]:
        """The country's grids by key, whether published or only in a draft."""
        names = {self.country: country_names()[self.country]}
        in_drafts = [draft.read_rows() for draft in self.drafts.values()]
        for rows in [self.tables.rows("grid"), *in_drafts]:
            names |= {key: row["name"] for key, row in rows.items() if row["country"] == self.country}
        return names

    def _offer(self, name: str, choices: dict[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(choices.items())

    def clean(self) -> None:
        self._check_new_name(
            "grid",
            "grid_name",
            unnamed=_("Give the new grid a name."),
            unwanted=_("You named a new grid but chose an existing one. Choose the new one, or empty this."),
        )
        self._check_new_name(
            "draft",
            "title",
            unnamed=_("Give the new draft a name."),
            unwanted=_("You named a new draft but chose an existing one. Choose the new one, or empty this."),
        )
        if self.cleaned_data.get("draft") != NEW:
            self.errors.pop("applies_from", None)

    def _check_new_name(self, choice_field: str, name_field: str, *, unnamed: str, unwanted: str) -> None:
        """A new grid or draft needs a name, and an existing one must not be given one."""
        choice = self.cleaned_data.get(choice_field)
        name = self.cleaned_data.get(name_field)
        if choice is None or name is None:  # That field has an error already.
            return
        if choice == NEW and not slugify(name, allow_unicode=True):
            self.add_error(name_field, unnamed)
        elif choice != NEW and name:
            self.add_error(name_field, unwanted)

    def save(self, by: User, cells: Row) -> Edition | None:
        """The draft; or None, with nothing saved and the reasons among the form's errors."""
        try:
            with transaction.atomic():
                chosen = self.drafts.get(self.cleaned_data["draft"]) or self._start_draft(by)
                draft = lock_draft(chosen)
                self._write_row(draft, by, cells)
                return draft
        except ValidationError as error:
            self.add_error(None, error)
        except InvalidRows as invalid:
            self.add_error(None, ValidationError([problem.describe(draft.spec) for problem in invalid.problems]))
        return None

    def _write_row(self, draft: Edition, by: User, cells: Row) -> None:
        key, name = self._chosen_grid()
        seen = draft.read_rows().get(key)
        if seen:
            self._require_confirmation(draft, key, seen, cells)
        else:
            cells = {"grid": key, "country": self.country, "name": name, **cells}
        edit_rows(draft, by, {name: RowEdit(seen, cells)}, lambda value: exact(value, self.locale))

    def _chosen_grid(self) -> tuple[str, str]:
        """Its key and its name."""
        key = self.cleaned_data["grid"]
        if key != NEW:
            return key, self.names[key]
        typed = tidy(self.cleaned_data["grid_name"])
        country = self.names[self.country]
        key = f"{self.country}-{slugify(typed, allow_unicode=True)}"
        name = typed if country in typed else f"{typed} ({country})"
        for other_key, other_name in self.names.items():
            if folded(other_key) == folded(key) or folded(other_name) == folded(name):
                message = _("“{other_name}” is already in the list. Choose it there.")
                raise ValidationError({"grid_name": message.format(other_name=other_name)})
        return key, name

    def _start_draft(self, by: User) -> Edition:
        """A copy of the edition that it will replace."""
        year = self.cleaned_data["applies_from"]
        current = Tables(self.tables.factors, year or self.tables.year, {}).editions("grid")[0]
        origin = Edition.objects.get(table="grid", key=current.key)
        source = f"“{origin}”, with grid factors built in the portal"
        return start_draft(origin, by, title=self.cleaned_data["title"], source=source, applies_from=year)

    def _require_confirmation(self, draft: Edition, key: str, seen: Row, cells: Row) -> None:
        """Ask before overwriting figures that exist only in the draft."""
        is_inherited = seen == inherited_rows(draft.based_on).get(key)
        stays_the_same = seen == {**seen, **cells}
        if is_inherited or stays_the_same:
            return
        self.clash = f"{draft.pk}/{key}"
        if self.cleaned_data["replace"] == self.clash:
            return
        variable = exact(seen["variable_t_per_mwh"], self.locale)
        firm = exact(seen["firm_t_per_mwh"], self.locale)
        words = _(
            "“{draft}” already has its own figures for {grid}: {variable} and {firm} {unit}. Tick the box to "
            "replace them."
        )
        message = words.format(draft=draft, grid=seen["name"], variable=variable, firm=firm, unit=UNIT)
        raise ValidationError({"replace": message})
