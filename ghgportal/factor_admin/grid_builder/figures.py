"""The forms that choose a way to build a factor and take its figures. A field's name is its input's path in the engine."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ghgportal.core.fields import NumberField, use_number_format
from ghgportal.projects.models import countries
from methodologies.engine import Choice, Default, Input, NoDefault, Quantity, Rows, Scope, Text
from methodologies.engine.inputs import MOST_ROWS, Declarations
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import exact, localise
from methodologies.engine.scope import Setting
from methodologies.engine.units import unit_words, with_unit
from methodologies.engine.words import translated
from methodologies.ifi.parts.grid_from_margins import FROM_MARGINS, Building, Way
from methodologies.ifi.parts.grid_from_mix import FROM_MIX, SPAN, latest_generation
from methodologies.ifi.parts.grid_from_projects import FROM_PROJECTS

WAYS = {way.key: way for way in (FROM_MARGINS, FROM_PROJECTS, FROM_MIX)}
MORE_ROWS = 5


def _country_choices() -> list[tuple[str, str]]:
    return [("", _("Choose a country")), *countries()]


class WayForm(forms.Form):
    country = forms.ChoiceField(
        choices=_country_choices,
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
        self.scope = Scope(Setting(country, tables), Declarations(), {})
        # A way has at most one input that repeats as rows.
        self.rows = next((each for each in way.inputs if isinstance(each, Rows)), None)
        self.singles = [each for each in way.inputs if each is not self.rows]
        self.prefilled = latest_generation(tables, country) if way is FROM_MIX else []
        typed = self._typed_rows(data or {})
        self.filled = len(typed)
        self.paths = [self._paths(index) for index in range(self._rows_to_show(more_rows))]
        self._add_row_fields()
        self._add_single_fields()
        use_number_format(self, locale)
        if data is None:
            self.initial = self._by_path(self.prefilled)
        else:
            names = [*(each.name for each in self.singles), "figures_source"]
            self.data = {name: data.get(name, "") for name in names} | self._by_path(typed)
            self.is_bound = not more_rows  # Asking for more rows shows no errors.
            self.initial = dict(self.data)

    def table(self) -> list[list[forms.BoundField]]:
        return [[self[path] for path in paths] for paths in self.paths]

    def questions(self) -> list[forms.BoundField]:
        return [self[each.name] for each in self.singles]

    @property
    def can_grow(self) -> bool:
        return self.way is FROM_PROJECTS and len(self.paths) < MOST_ROWS

    def warnings(self) -> list[str]:
        lines = []
        for warning in self.building.warnings:
            label = f"{self.fields[warning.input].label}: " if warning.input else ""
            lines.append(label + localise(warning.message, self.locale))
        return lines

    def clean(self) -> None:
        # A field that could not be read goes in as "?", so that the engine does not treat it as empty.
        values = {name: self.cleaned_data.get(name, "?") for name in self.fields}
        inputs = {each.name: values[each.name] for each in self.singles}
        if self.rows:
            filled = self.paths[: self.filled]
            inputs[self.rows.name] = [{each.name: values[path] for path, each in paths.items()} for paths in filled]
        tables = self.scope.tables
        self.building = Building(self.way, self.scope.country, tables.year, inputs, tables.factors)
        for problem in self.building.errors:
            name = problem.input
            if self.rows and name == self.rows.name:  # A problem with the rows as a whole goes on the first field.
                name = next(iter(self.fields))
            if name not in self.errors:
                self.add_error(name, localise(problem.message, self.locale))
        result = self.building.result
        has_own_figures = result.margins.typed if result else not self.prefilled
        if has_own_figures and values["figures_source"] == "":
            self.add_error("figures_source", _("Say where the figures that you entered come from."))

    def _rows_to_show(self, more_rows: bool) -> int:
        if self.rows is None:
            return 0
        if self.way is FROM_MIX:
            return max(SPAN, self.filled)
        spare = MORE_ROWS if more_rows or not self.filled else 1
        return max(self.filled, min(MOST_ROWS, self.filled + spare))

    def _add_row_fields(self) -> None:
        if self.rows is None:
            return
        for number, paths in enumerate(self.paths, 1):
            for path, declared in paths.items():
                label = f"{_(self.rows.item)} {number}, {_(declared.label).lower()}"
                self.fields[path] = _field(declared, label, hint="")

    def _add_single_fields(self) -> None:
        for declared in self.singles:
            self.fields[declared.name] = _field(declared, _label(declared), self._hint(declared))
        if self.prefilled:
            hint = _("The publisher, document and date. Needed only if you change a figure.")
        else:
            hint = _("The publisher, document and date.")
        self.fields["figures_source"] = forms.CharField(
            label=_("Source of your figures"), required=False, max_length=500, help_text=hint
        )

    def _paths(self, index: int) -> dict[str, Input]:
        """The inputs of one row, by the names of their fields."""
        if self.rows is None:
            return {}
        return {f"{self.rows.name}[{index}].{each.name}": each for each in self.rows.inputs}

    def _typed_rows(self, data: Mapping[str, Any]) -> list[dict[str, str]]:
        """The posted rows, without the empty ones."""
        rows = []
        for index in count():
            paths = self._paths(index)
            if not any(path in data for path in paths):
                break
            row = {each.name: data.get(path, "") for path, each in paths.items()}
            if any(text.strip() for text in row.values()):
                rows.append(row)
        return rows

    def _by_path(self, rows: list[dict[str, Any]]) -> dict[str, Any]:
        return {path: row[each.name] for index, row in enumerate(rows) for path, each in self._paths(index).items()}

    def _hint(self, declared: Input) -> str:
        if not isinstance(declared.default, Default):
            return _(declared.help)
        try:
            factor = declared.default.find(self.scope)
        except NoDefault as missing:
            return str(missing)
        value = with_unit(exact(factor.value, self.locale), factor.unit_name)
        return _("If left empty: {value} ({about}).").format(value=value, about=translated(factor.origin.about))


def _label(declared: Input) -> str:
    note = ""
    if isinstance(declared, Quantity):
        note = unit_words(declared.unit)
    elif declared.optional:
        note = _("optional")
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
