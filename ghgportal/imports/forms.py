"""The questions that any import asks: which file, which sheet, which columns and which countries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import sha256
from itertools import islice
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.countries import country_names
from ghgportal.spreadsheets.cells import Cell, Sheet, SheetError, one_line
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.layout import Layout
from ghgportal.spreadsheets.headings.units import BY_ROW, unit_label, units_like
from ghgportal.spreadsheets.limits import MAX_BYTES
from ghgportal.spreadsheets.places import Answers, Mention, Place, Places, name_key, part_of
from ghgportal.spreadsheets.readers.sheets import read_sheets
from methodologies.engine.words import translated

LEAVE_OUT = "-"
QUESTIONS_AT_ONCE = 50
MARKS = {".": gettext_lazy("A point: 1,234.5"), ",": gettext_lazy("A comma: 1.234,5")}


PostedData = Mapping[str, Any] | None


def question_name(prefix: str, subject: str) -> str:
    """A field is named after what it asks about, so that a page left open in another tab answers the right question."""
    return f"{prefix}-{sha256(subject.encode()).hexdigest()[:12]}"


class FileForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("File"),
        help_text=gettext_lazy("A workbook (xlsx, xls or ods) or a CSV file, of up to 20 MB."),
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"}),
        error_messages={"required": gettext_lazy("Choose a file.")},
        max_length=255,
    )

    def clean_file(self) -> tuple[str, bytes]:
        file = self.cleaned_data["file"]
        content = file.read(MAX_BYTES + 1)
        try:
            self.sheets = read_sheets(content, file.name)
        except SheetError as error:
            raise forms.ValidationError(str(error)) from None
        return file.name, content


class SheetForm(forms.Form):
    sheet = forms.ChoiceField()
    header_row = forms.IntegerField(
        label=gettext_lazy("Row of headings"),
        help_text=gettext_lazy("The first, if they take several. Leave it empty to have it found."),
        required=False,
        min_value=1,
        widget=forms.TextInput({"inputmode": "numeric", "class": "year"}),
    )

    def __init__(self, data: PostedData, sheets: Sequence[Sheet], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields["sheet"] = forms.ChoiceField(
            label=_("Sheet"), choices=[(sheet.name, sheet.name) for sheet in sheets]
        )


def _glimpse(cell: Cell) -> str:
    """Enough of a cell to know its column by, without a formula's long tail of decimals."""
    if isinstance(cell, float) and abs(cell) < 1e6:
        cell = float(f"{cell:.6g}")
    return one_line(cell)


class ColumnsForm(forms.Form):
    mark = forms.ChoiceField(
        label=gettext_lazy("Decimal mark"), choices={"": gettext_lazy("Tell from the figures"), **MARKS}, required=False
    )

    def __init__(self, data: PostedData, layout: Layout) -> None:
        super().__init__(data, initial={"mark": layout.answers.get("mark")})
        self.layout = layout
        columns = {
            str(at): heading or _("Column {number}").format(number=at + 1)
            for at, heading in enumerate(layout.table.headings)
        }
        for name, field in layout.fields.items():
            self.fields[f"column-{name}"] = forms.ChoiceField(
                label=translated(field.label),
                choices={"": _("Choose a column"), **layout.other_choices(field), **columns},
                initial=layout.columns.get(name),
                error_messages={"required": _("Choose a column.")},
            )
            if field.unit:
                self.fields[f"unit-{name}"] = self._unit_question(field)

    def _unit_question(self, field: Field) -> forms.ChoiceField:
        proposed = "" if field.name in self.layout.unit_doubts else self.layout.units.get(field.name, "")
        offered = [*units_like(field.unit), *field.units, proposed]
        if self.layout.has_unit_column(field):
            offered.append(BY_ROW)
        units = {unit: unit_label(unit) for unit in offered if unit}
        return forms.ChoiceField(
            label=_("Unit of {label}").format(label=translated(field.label)),
            choices={"": _("Tell from the file"), **units},
            initial=proposed,
            required=False,
        )

    def clean(self) -> None:
        """A column may serve two fields, but not as both text and a number."""
        first_uses: dict[str, Field] = {}
        for name, field in self.layout.fields.items():
            column = self.cleaned_data.get(f"column-{name}", "")
            if not column.isdecimal():
                continue
            first = first_uses.setdefault(column, field)
            if first.numeric != field.numeric:
                message = _("This column is already {label}.").format(label=translated(first.label))
                self.add_error(f"column-{name}", message)

    def answers(self) -> dict[str, Any]:
        columns: dict[str, int | str] = {}
        units = {}
        for name in self.layout.fields:
            choice = self.cleaned_data[f"column-{name}"]
            unit = self.cleaned_data.get(f"unit-{name}")
            columns[name] = int(choice) if choice.isdecimal() else choice
            # The unit that was proposed for one column says nothing about another.
            same_column = columns[name] == self.layout.columns.get(name)
            own_choice = unit != self.layout.units.get(name)
            if unit and (same_column or own_choice):
                units[name] = unit
        return {"columns": columns, "units": units, "mark": self.cleaned_data["mark"]}

    def lines(self) -> Iterator[dict[str, Any]]:
        layout = self.layout
        for name, field in layout.fields.items():
            yield {
                "field": field,
                "column": self[f"column-{name}"],
                "unit": self[f"unit-{name}"] if field.unit else None,
                "doubt": layout.column_doubts.get(name) or layout.unit_doubts.get(name),
                "asks_for_unit": name in layout.unit_doubts,
                "examples": list(islice(self._examples(name), 3)),
            }

    def _examples(self, name: str) -> Iterator[str]:
        """From each row, the first filled cell of the field's columns."""
        positions = self.layout.positions(name)
        for __, cells in self.layout.table.rows:
            for position in positions:
                if text := _glimpse(cells[position]):
                    yield text
                    break


class ValuesForm(ColumnsForm):
    """A field may also be given one value for all rows."""

    takes_values = True

    def __init__(self, data: PostedData, layout: Layout) -> None:
        super().__init__(data, layout)
        self.values = layout.answers.get("values", {})
        for name, field in layout.fields.items():
            about: dict[str, Any] = {
                "label": _("{label} for all rows").format(label=translated(field.label)),
                "initial": self.values.get(name),
            }
            if field.choices:
                choices = [("", ""), *_translated(field.choices)]
                self.fields[f"value-{name}"] = forms.ChoiceField(choices=choices, required=False, **about)
            else:
                self.fields[f"value-{name}"] = forms.CharField(required=False, **about)

    def answers(self) -> dict[str, Any]:
        typed = {name: self.cleaned_data[f"value-{name}"] for name in self.layout.fields}
        values = {name: value for name, value in typed.items() if value}
        return super().answers() | {"values": values}

    def lines(self) -> Iterator[dict[str, Any]]:
        return (line | {"value": self[f"value-{line['field'].name}"]} for line in super().lines())

    def groups(self) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
        """The lines to show, and those to fold away."""
        shown: list[dict[str, Any]] = []
        folded: list[dict[str, Any]] = []
        for line in self.lines():
            in_use = line["examples"] or line["doubt"] or line["value"].value() or line["column"].errors
            if line["field"].usual or in_use:
                shown.append(line)
            else:
                folded.append(line)
        return shown, folded


class PlacesForm(forms.Form):
    """One question for each mention. With `parts`, a name can be a place of its own within a country."""

    def __init__(self, data: PostedData, mentions: Sequence[Mention], places: Places, parts: bool) -> None:
        super().__init__(data)
        self.mentions = {question_name("name", name_key(each.name)): each for each in mentions}
        for name, mention in self.mentions.items():
            self.fields[name] = _place_question(mention, places)
            if parts:
                self.fields[f"{name}-part"] = forms.BooleanField(label=_("Only a part of that country"), required=False)

    def answers(self) -> Answers:
        return {
            name_key(mention.name): _place(self.cleaned_data, name, mention)
            for name, mention in self.mentions.items()
            if self.cleaned_data[name] and {name, f"{name}-part"} & set(self.changed_data)
        }

    def lines(self) -> Iterator[dict[str, Any]]:
        for name, mention in self.mentions.items():
            part = f"{name}-part"
            yield {"mention": mention, "country": self[name], "part": self[part] if part in self.fields else None}


def _place_question(mention: Mention, places: Places) -> forms.ChoiceField:
    place = mention.match.place
    likely = [place] if place else []
    if mention.match.how == "unknown":
        likely = places.suggest(mention.texts)
    choices: list[tuple[str, Any]] = [("", _("Choose a country")), (LEAVE_OUT, _("Leave it out"))]
    if likely:
        choices.append((_("Closest"), [(_choice_for(each), str(each)) for each in likely]))
    choices.append((_("All countries"), _translated(country_names().items())))
    initial = _choice_for(place) if place else None
    if mention.left_out:
        initial = LEAVE_OUT
    return forms.ChoiceField(label=mention.name, choices=choices, required=False, initial=initial)


def _translated(choices: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(key, translated(label)) for key, label in choices]


def _choice_for(place: Place) -> str:
    return f"{place.country} {place.part}".strip()


def _place(data: Mapping[str, Any], name: str, mention: Mention) -> Place | None:
    if data[name] == LEAVE_OUT:
        return None
    country, __, part = data[name].partition(" ")
    return part_of(country, mention.name) if data.get(f"{name}-part") and not part else Place(country, part)
