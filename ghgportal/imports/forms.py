"""The questions that any import asks: which file, which sheet, which columns and which countries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import sha256
from itertools import islice
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from factors.countries import country_names
from ghgportal.spreadsheets.heading_units import FRACTION, units_like
from ghgportal.spreadsheets.layout import Layout, text_of
from ghgportal.spreadsheets.places import Answers, Mention, Place, Places, name_key, part_of
from ghgportal.spreadsheets.reader import MAX_BYTES, Sheet, SheetError, read_sheets
from methodologies.engine.words import translated

LEAVE_OUT = "-"
QUESTIONS_AT_ONCE = 50
MARKS = {".": gettext_lazy("A point: 1,234.5"), ",": gettext_lazy("A comma: 1.234,5")}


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

    def __init__(self, data: Any, sheets: Sequence[Sheet], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields["sheet"] = forms.ChoiceField(
            label=_("Sheet"), choices=[(sheet.name, sheet.name) for sheet in sheets]
        )


def _glimpse(cell: Any) -> str:
    """Enough of a cell to know its column by, without a formula's long tail of decimals."""
    return text_of(float(f"{cell:.6g}") if isinstance(cell, float) and abs(cell) < 1e6 else cell)


class ColumnsForm(forms.Form):
    mark = forms.ChoiceField(
        label=gettext_lazy("Decimal mark"), choices={"": gettext_lazy("Tell from the figures"), **MARKS}, required=False
    )

    def __init__(self, data: Any, layout: Layout) -> None:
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
                unit = "" if name in layout.unit_doubts else layout.units.get(name, "")
                self.fields[f"unit-{name}"] = forms.ChoiceField(
                    label=_("Unit of {label}").format(label=translated(field.label)),
                    choices={"": _("Tell from the file")}
                    | {
                        each: _(each) if each == FRACTION else each
                        for each in (*units_like(field.unit), *field.units, unit)
                        if each
                    },
                    initial=unit,
                    required=False,
                )

    def clean(self) -> None:
        used: dict[str, str] = {}
        for name, field in self.layout.fields.items():
            column = self.cleaned_data.get(f"column-{name}", "")
            if column.isdecimal() and self.layout.fields[used.setdefault(column, name)].numeric != field.numeric:
                self.add_error(
                    f"column-{name}",
                    _("This column is already {label}.").format(
                        label=translated(self.layout.fields[used[column]].label)
                    ),
                )

    def answers(self) -> dict[str, Any]:
        columns: dict[str, int | str] = {}
        units = {}
        for name in self.layout.fields:
            choice = self.cleaned_data[f"column-{name}"]
            unit = self.cleaned_data.get(f"unit-{name}")
            columns[name] = int(choice) if choice.isdecimal() else choice
            # The unit that was proposed for one column says nothing about another.
            if unit and (columns[name] == self.layout.columns.get(name) or unit != self.layout.units.get(name)):
                units[name] = unit
        return {"columns": columns, "units": units, "mark": self.cleaned_data["mark"]}

    def lines(self) -> Iterator[dict[str, Any]]:
        layout = self.layout
        for name, field in layout.fields.items():
            positions = layout.positions(name)
            firsts = (
                next(filter(None, (_glimpse(cells[at]) for at in positions)), "") for __, cells in layout.table.rows
            )
            yield {
                "field": field,
                "column": self[f"column-{name}"],
                "unit": self[f"unit-{name}"] if field.unit else None,
                "doubt": layout.column_doubts.get(name) or layout.unit_doubts.get(name),
                "examples": list(islice(filter(None, firsts), 3)),
            }


class ValuesForm(ColumnsForm):
    """A field may also be given one value for all rows."""

    takes_values = True

    def __init__(self, data: Any, layout: Layout) -> None:
        super().__init__(data, layout)
        self.values = layout.answers.get("values", {})
        for name, field in layout.fields.items():
            about: dict[str, Any] = {
                "label": _("{label} for all rows").format(label=translated(field.label)),
                "initial": self.values.get(name),
            }
            self.fields[f"value-{name}"] = (
                forms.ChoiceField(choices=[("", ""), *_translated(field.choices)], required=False, **about)
                if field.choices
                else forms.CharField(required=False, **about)
            )

    def answers(self) -> dict[str, Any]:
        values = {name: value for name in self.layout.fields if (value := self.cleaned_data[f"value-{name}"])}
        return super().answers() | {"values": values}

    def lines(self) -> Iterator[dict[str, Any]]:
        return (line | {"value": self[f"value-{line['field'].name}"]} for line in super().lines())

    def groups(self) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
        """The lines to show, and those to fold away."""
        shown: list[dict[str, Any]] = []
        folded: list[dict[str, Any]] = []
        for line in self.lines():
            in_use = line["examples"] or line["doubt"] or line["value"].value() or line["column"].errors
            (shown if line["field"].usual or in_use else folded).append(line)
        return shown, folded


class PlacesForm(forms.Form):
    """One question for each mention. With `parts`, a name can be a place of its own within a country."""

    def __init__(self, data: Any, mentions: Sequence[Mention], places: Places, parts: bool) -> None:
        super().__init__(data)
        # Named after what they ask about, so that a page left open in another tab answers the right questions.
        self.mentions = {f"name-{sha256(name_key(each.name).encode()).hexdigest()[:12]}": each for each in mentions}
        for name, mention in self.mentions.items():
            place = mention.match.place
            likely = places.suggest(mention.texts) if mention.match.how == "unknown" else [place] if place else []
            choices: list[tuple[str, Any]] = [("", _("Choose a country")), (LEAVE_OUT, _("Leave it out"))]
            if likely:
                choices.append((_("Closest"), [(_written(each), str(each)) for each in likely]))
            choices.append((_("All countries"), _translated(country_names().items())))
            self.fields[name] = forms.ChoiceField(
                label=mention.name,
                choices=choices,
                required=False,
                initial=LEAVE_OUT if mention.left_out else place and _written(place),
            )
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


def _translated(choices: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(key, translated(label)) for key, label in choices]


def _written(place: Place) -> str:
    return f"{place.country} {place.part}".strip()


def _place(data: Mapping[str, Any], name: str, mention: Mention) -> Place | None:
    if data[name] == LEAVE_OUT:
        return None
    country, __, part = data[name].partition(" ")
    return part_of(country, mention.name) if data.get(f"{name}-part") and not part else Place(country, part)
