"""The forms that choose a way and take its figures. A box is named by the engine's path for it."""

from collections.abc import Mapping
from itertools import count, takewhile
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.countries import country_names
from ghgportal.core.fields import NumberField, use_number_format
from methodologies.engine import Choice, Default, Input, NoDefault, Quantity, Rows, Scope, Text
from methodologies.engine.inputs import MOST_ROWS, Declarations
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact, localise
from methodologies.engine.scope import Setting
from methodologies.engine.units import with_unit
from methodologies.engine.words import translated
from methodologies.ifi.parts.grid_from_margins import FROM_MARGINS, Building, Way
from methodologies.ifi.parts.grid_from_mix import FROM_MIX, SPAN, latest_generation
from methodologies.ifi.parts.grid_from_projects import FROM_PROJECTS

WAYS = {way.key: way for way in (FROM_MARGINS, FROM_PROJECTS, FROM_MIX)}
MORE_ROWS = 5


class WayForm(forms.Form):
    country = forms.ChoiceField(
        choices=lambda: [("", _("Choose a country")), *((code, _(name)) for code, name in country_names().items())],
        label=gettext_lazy("Country"),
        help_text=gettext_lazy("For an island or regional grid, the country that it is in."),
        error_messages=dict.fromkeys(["required", "invalid_choice"], gettext_lazy("Choose a country.")),
    )
    way = forms.ChoiceField(
        label=gettext_lazy("How to build it"),
        choices=lambda: [(key, _(way.title)) for key, way in WAYS.items()],
        error_messages=dict.fromkeys(["required", "invalid_choice"], gettext_lazy("Choose one of the three ways.")),
    )


class FiguresForm(forms.Form):
    """Valid when the engine can build a factor from it, which is then in `building`."""

    building: Building

    def __init__(
        self, data: QueryDict | None, way: Way, country: str, tables: Tables, locale: str, more_rows: bool = False
    ) -> None:
        super().__init__(label_suffix="")
        self.way = way
        self.locale = locale
        self.x = Scope(Setting(country, tables), Declarations(), {})
        self.rows = next((each for each in way.inputs if isinstance(each, Rows)), None)
        self.singles = [each for each in way.inputs if each is not self.rows]
        self.prefilled = latest_generation(tables, country) if way is FROM_MIX else []
        self.initial = self._flat(self.prefilled)
        typed = self._typed_rows(data or {})
        self.filled = len(typed)
        spare = MORE_ROWS if more_rows or not typed else 1
        shown = SPAN if way is FROM_MIX else min(MOST_ROWS, self.filled + spare)
        self.paths = [self._paths(index) for index in range(max(shown, self.filled) if self.rows else 0)]
        for index, paths in enumerate(self.paths):
            for path, declared in paths.items():
                assert self.rows is not None
                self.fields[path] = _field(
                    declared, f"{_(self.rows.item)} {index + 1}, {_(declared.label).lower()}", ""
                )
        for declared in self.singles:
            self.fields[declared.name] = _field(declared, _label(declared), self._hint(declared))
        self.fields["figures_source"] = forms.CharField(
            label=_("Source of your figures"),
            required=False,
            max_length=500,
            help_text=_("The publisher, document and date. Needed only if you change a figure.")
            if self.prefilled
            else _("The publisher, document and date."),
        )
        use_number_format(self, locale)
        if data is not None:
            names = [*(each.name for each in self.singles), "figures_source"]
            self.data = {name: data.get(name, "") for name in names} | self._flat(typed)
            self.is_bound = not more_rows
            self.initial = dict(self.data)

    def table(self) -> list[list[forms.BoundField]]:
        return [[self[path] for path in paths] for paths in self.paths]

    def questions(self) -> list[forms.BoundField]:
        return [self[each.name] for each in self.singles]

    @property
    def can_grow(self) -> bool:
        return self.way is FROM_PROJECTS and len(self.paths) < MOST_ROWS

    def warnings(self) -> list[str]:
        return [
            (f"{self.fields[each.input].label}: " if each.input else "") + localise(each.message, self.locale)
            for each in self.building.warnings
        ]

    def clean(self) -> None:
        # A box that could not be read goes in as typed, so that the engine does not take it for empty.
        values = {name: self.cleaned_data.get(name, "?") for name in self.fields}
        inputs = {each.name: values[each.name] for each in self.singles}
        if self.rows:
            filled = self.paths[: self.filled]
            inputs[self.rows.name] = [{each.name: values[path] for path, each in paths.items()} for paths in filled]
        tables = self.x.tables
        self.building = Building(self.way, self.x.country, tables.year, inputs, tables.factors)
        for problem in self.building.errors:
            name = next(iter(self.fields)) if self.rows and problem.input == self.rows.name else problem.input
            if name not in self.errors:
                self.add_error(name, localise(problem.message, self.locale))
        result = self.building.result
        if values["figures_source"] == "" and (result.margins.typed if result else not self.prefilled):
            self.add_error("figures_source", _("Say where the figures that you entered come from."))

    def _paths(self, index: int) -> dict[str, Input]:
        return {f"{self.rows.name}[{index}].{each.name}": each for each in self.rows.inputs} if self.rows else {}

    def _typed_rows(self, data: Mapping[str, Any]) -> list[dict[str, str]]:
        """The rows that hold anything, closed up."""
        posted = takewhile(lambda paths: any(path in data for path in paths), map(self._paths, count()))
        rows = [{each.name: data.get(path, "") for path, each in paths.items()} for paths in posted]
        return [row for row in rows if any(text.strip() for text in row.values())]

    def _flat(self, rows: list[dict[str, Any]]) -> dict[str, Any]:
        return {path: row[each.name] for index, row in enumerate(rows) for path, each in self._paths(index).items()}

    def _hint(self, declared: Input) -> str:
        if not isinstance(declared.default, Default):
            return _(declared.help)
        try:
            factor = declared.default.find(self.x)
        except NoDefault as missing:
            return str(missing)
        value = with_unit(exact(factor.value, self.locale), factor.unit_name)
        return _("If left empty: {value} ({about}).").format(value=value, about=translated(factor.origin.about))


def _label(declared: Input) -> str:
    note = declared.unit if isinstance(declared, Quantity) else _("optional") * declared.optional
    return f"{_(declared.label)} ({note})" if note else _(declared.label)


def _field(declared: Input, label: str, hint: str) -> forms.Field:
    shared: dict[str, Any] = {"label": label, "help_text": hint, "required": False}
    if isinstance(declared, Choice):
        options = [(key, _(words)) for key, words in declared.options.labels.items()]
        return forms.ChoiceField(choices=[("", ""), *options], **shared)
    if isinstance(declared, Quantity):
        return NumberField(widget=forms.TextInput({"inputmode": "decimal", "class": "number"}), **shared)
    attributes = {} if isinstance(declared, Text) else {"inputmode": "numeric", "class": "year"}
    return forms.CharField(widget=forms.TextInput(attributes), **shared)
