"""Putting a built factor into a draft edition of the grid table."""

from copy import deepcopy
from typing import Any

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
from factors.models import Edition, Status
from factors.names import folded
from factors.tables import Row
from ghgportal.factor_admin.editor.forms import DetailsForm
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact
from methodologies.ifi.parts.grid_from_margins import UNIT, GridFactor

NEW = "new"


def stored(value: float) -> float:
    """To four decimals, as the IFIs publish theirs."""
    return round(value, 4)


def cells_of(factor: GridFactor, source: str) -> Row:
    return {
        "variable_t_per_mwh": stored(factor.variable),
        "firm_t_per_mwh": stored(factor.firm),
        "operating_margin_t_per_mwh": stored(factor.operating),
        "source": factor.account + (f" Figures entered from: {' '.join(source.split())}" if source else ""),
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
    # Holds the grid and draft that it was offered for, so that a tick cannot carry over to another.
    replace = forms.CharField(label=gettext_lazy("Replace"), required=False)

    def __init__(self, data: QueryDict | None, country: str, tables: Tables, locale: str) -> None:
        super().__init__(data, label_suffix="")
        self.country = country
        self.tables = tables
        self.locale = locale
        self.clash = ""
        drafts = Edition.objects.filter(table="grid", status=Status.DRAFT).order_by("-pk")
        self.drafts = {str(draft.pk): draft for draft in drafts}
        known = [tables.rows("grid"), *(draft.read_rows() for draft in drafts)]
        self.names = {country: country_names()[country]} | {
            key: row["name"] for rows in known for key, row in rows.items() if row["country"] == country
        }
        grids = self.names | {
            country: _("The national grid of {country}").format(country=_(self.names[country])),
            NEW: _("A new sub-national grid"),
        }
        self._offer("grid", grids)
        self._offer("draft", {key: draft.title for key, draft in self.drafts.items()} | {NEW: _("A new draft")})
        self.fields["title"].required = False
        self.fields["title"].label = _("Title of the new draft")
        self.initial = {"grid": country, "draft": next(iter(self.drafts), NEW), "applies_from": tables.year}

    def _offer(self, name: str, choices: dict[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(choices.items())

    def clean(self) -> None:
        chosen = self.cleaned_data
        for choice, box, unnamed, unwanted in (
            (
                "grid",
                "grid_name",
                _("Give the new grid a name."),
                _("You named a new grid but chose an existing one. Choose the new one, or empty this."),
            ),
            (
                "draft",
                "title",
                _("Give the new draft a name."),
                _("You named a new draft but chose an existing one. Choose the new one, or empty this."),
            ),
        ):
            if chosen.get(choice) == NEW and box in chosen and not slugify(chosen[box], allow_unicode=True):
                self.add_error(box, unnamed)
            elif chosen.get(choice, NEW) != NEW and chosen.get(box):
                self.add_error(box, unwanted)
        if chosen.get("draft") != NEW:
            self.errors.pop("applies_from", None)

    def save(self, by: Any, cells: Row) -> Edition | None:
        """The draft; or None, with nothing saved and the reasons among the form's errors."""
        try:
            with transaction.atomic():
                draft = lock_draft(self.drafts.get(self.cleaned_data["draft"]) or self._start(by))
                rows = draft.read_rows()
                key, name = self._grid()
                if seen := rows.get(key):
                    self._confirm(draft, key, seen, cells)
                edit = RowEdit(seen, cells if seen else {"grid": key, "country": self.country, "name": name, **cells})
                edit_rows(draft, by, {name: edit}, lambda value: exact(value, self.locale))
                return draft
        except ValidationError as error:
            self.add_error(None, error)
        except InvalidRows as invalid:
            self.add_error(None, ValidationError([problem.describe(draft.spec) for problem in invalid.problems]))
        return None

    def _grid(self) -> tuple[str, str]:
        if (key := self.cleaned_data["grid"]) != NEW:
            return key, self.names[key]
        typed = " ".join(self.cleaned_data["grid_name"].split())
        country = self.names[self.country]
        key = f"{self.country}-{slugify(typed, allow_unicode=True)}"
        name = typed if country in typed else f"{typed} ({country})"
        for other, other_name in self.names.items():
            if folded(other) == folded(key) or folded(other_name) == folded(name):
                raise ValidationError(
                    {
                        "grid_name": _("“{other_name}” is already in the list. Choose it there.").format(
                            other_name=other_name
                        )
                    }
                )
        return key, name

    def _start(self, by: Any) -> Edition:
        """A copy of the edition that it will replace."""
        year = self.cleaned_data["applies_from"]
        current = Tables(self.tables.factors, year or self.tables.year, {}).editions("grid")[0]
        origin = Edition.objects.get(table="grid", key=current.key)
        source = f"“{origin}”, with grid factors built in the portal"
        return start_draft(origin, by, title=self.cleaned_data["title"], source=source, applies_from=year)

    def _confirm(self, draft: Edition, key: str, seen: Row, cells: Row) -> None:
        """Work that exists only in the draft is not overwritten unasked."""
        if seen in (inherited_rows(draft.based_on).get(key), {**seen, **cells}):
            return
        self.clash = f"{draft.pk}/{key}"
        if self.cleaned_data["replace"] != self.clash:
            variable, firm = (exact(seen[f"{output}_t_per_mwh"], self.locale) for output in ("variable", "firm"))
            message = _(
                "“{draft}” already has its own figures for {grid}: {variable} and {firm} {unit}. Tick the box to "
                "replace them."
            )
            raise ValidationError(
                {"replace": message.format(draft=draft, grid=seen["name"], variable=variable, firm=firm, unit=UNIT)}
            )
