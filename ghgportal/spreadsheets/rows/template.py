"""A methodology's xlsx template: a sheet to fill in, a guide to its columns, and the lists behind its drop-downs."""

import io
import math
from collections.abc import Sequence
from textwrap import shorten
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_col_to_name, xl_range_abs
from xlsxwriter.worksheet import Worksheet

from ghgportal.spreadsheets.limits import MAX_ROWS
from ghgportal.spreadsheets.rows.template_columns import Column, Part, columns_for
from methodologies.engine.lookup import Factors
from methodologies.engine.methodology import Methodology
from methodologies.engine.words import _, gettext_noop


class _Look(NamedTuple):
    title: str
    fill: str
    ink: str = "#000000"


_LOOKS: dict[Part, _Look] = {
    "key": _Look(gettext_noop("Which action and year"), "#1F3A5F", ink="#FFFFFF"),
    "input": _Look(gettext_noop("What the methodology asks"), "#CFE2F7"),
    "description": _Look(gettext_noop("The action's description (CLEER Table 112)"), "#DDEEDB"),
    "override": _Look(gettext_noop("Defaults that you may replace"), "#E7E7E7"),
    "costs": _Look(gettext_noop("Lifetime and costs, for a cost per tonne"), "#FCEFD2"),
}
_ADVICE = (
    gettext_noop(
        "Fill in the sheet “{sheet}”, with one row for each action in each year. Replace the example, or "
        "delete its row."
    ),
    gettext_noop(
        "Leave a cell empty to keep its default, or where it does not apply. 0 is a value. Columns that "
        "you do not need can go."
    ),
    gettext_noop(
        "A number is in its heading's unit, unless you type another after it, as in 2.5 MW. Shares are in "
        "percent: 35 is 35%."
    ),
)
_ON_ROWS = gettext_noop(
    "Headings with [0] describe the first of a list, and [1] the second. For more, copy the columns and count on."
)
_GUIDE_WIDTHS = {
    gettext_noop("Column"): 9,
    gettext_noop("Heading"): 38,
    gettext_noop("What to enter"): 62,
    gettext_noop("When it is needed"): 52,
    gettext_noop("Choices"): 52,
}
_MOST_LISTED = 12
# The sheets' names, which are the same in every language.
_ROWS = "Rows"
_GUIDE = "Guide"
_CHOICES = "Choices"

Ranges = dict[tuple[str, ...], str]  # By a list of choices, the cells that hold it.


def template_for(methodology: Methodology, factors: Factors) -> bytes:
    columns = columns_for(methodology, factors)
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        title = f"{methodology.framework.name}: {_(methodology.title)}"
        book.set_properties({"title": title})
        rows = book.add_worksheet(_ROWS)
        guide = book.add_worksheet(_GUIDE)
        lists = book.add_worksheet(_CHOICES)
        ranges = _write_lists(book, lists, columns)
        _write_rows(book, rows, columns, ranges)
        _write_guide(book, guide, columns, title)
    return output.getvalue()


def _heading_format(book: Workbook, part: Part, wrap: bool = True) -> Format:
    look = _LOOKS[part]
    text = {"bold": True, "font_color": look.ink, "text_wrap": wrap, "valign": "vcenter"}
    box = {"bg_color": look.fill, "border": 1, "border_color": "#FFFFFF"}
    return book.add_format(text | box)


def _write_rows(book: Workbook, sheet: Worksheet, columns: Sequence[Column], ranges: Ranges) -> None:
    day = book.add_format({"num_format": "yyyy-mm-dd"})
    text = book.add_format({"num_format": "@"})
    formats = {"start_date": day, "completion_date": day, "project": text, "action": text, "project_number": text}
    formats["lifetime.ramp_up"] = text
    formats["year"] = book.add_format({"align": "left"})
    sheet.set_row(0, 24)
    for index, column in enumerate(columns):
        width = max(len(column.heading) + 3, len(str(column.example or "")) + 2, 10)
        sheet.set_column(index, index, min(width, 56), formats.get(column.heading))
        sheet.write_string(0, index, column.heading, _heading_format(book, column.part, wrap=False))
        if column.example is not None:
            sheet.write(1, index, column.example)
        sheet.data_validation(1, index, MAX_ROWS, index, _hint_and_choices(column, ranges))
    sheet.freeze_panes(1, 2)
    sheet.set_landscape()


def _hint_and_choices(column: Column, ranges: Ranges) -> dict[str, str]:
    """As a validation rule. Excel allows 32 characters in its title, and 255 in its message."""
    hint = shorten(f"{column.hint} {column.needed}", 255, placeholder="… " + _("See the Guide."))
    rule = {"validate": "any", "input_title": column.heading[-32:], "input_message": hint}
    if not column.choices:
        return rule
    # Only a warning: labels, codes and keys published later are read too.
    warning = _("This is not in the list. The sheet “{sheet}” explains each choice.").format(sheet=_CHOICES)
    source = ranges[tuple(column.choices)]
    return rule | {"validate": "list", "source": source, "error_type": "warning", "error_message": warning}


def _write_lists(book: Workbook, sheet: Worksheet, columns: Sequence[Column]) -> Ranges:
    """Each list once, one below the other."""
    ranges: Ranges = {}
    heading = _heading_format(book, "input")
    sheet.set_column(0, 0, 44)
    sheet.set_column(1, 1, 80)
    row = 0
    for column in sorted(columns, key=lambda column: len(column.choices)):
        keys = tuple(column.choices)
        if keys and keys not in ranges:
            sheet.write_row(row, 0, [_("For {heading}").format(heading=column.heading), _("Meaning")], heading)
            sheet.write_column(row + 1, 0, keys)
            sheet.write_column(row + 1, 1, map(_, column.choices.values()))
            ranges[keys] = f"={sheet.name}!{xl_range_abs(row + 1, 0, row + len(keys), 0)}"
            row += len(keys) + 2
    return ranges


def _write_guide(book: Workbook, sheet: Worksheet, columns: Sequence[Column], title: str) -> None:
    wrapped = book.add_format({"text_wrap": True, "valign": "top", "bottom": 1, "bottom_color": "#D9D9D9"})
    for index, width in enumerate(_GUIDE_WIDTHS.values()):
        sheet.set_column(index, index, width)
    advice = list(_ADVICE)
    if any("[" in column.heading for column in columns):
        advice.append(_ON_ROWS)
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 15}))
    sheet.write_column(1, 0, [_(text).format(sheet=_ROWS) for text in advice])
    row = len(advice) + 2
    sheet.write_row(row, 0, map(_, _GUIDE_WIDTHS), book.add_format({"bold": True, "bottom": 1}))
    for index, column in enumerate(columns):
        if index == 0 or column.part != columns[index - 1].part:
            row += 1
            part_title = _(_LOOKS[column.part].title)
            sheet.merge_range(row, 0, row, len(_GUIDE_WIDTHS) - 1, part_title, _heading_format(book, column.part))
        texts = [xl_col_to_name(index), column.heading, column.hint, column.needed, _choices_in_guide(column)]
        lines = max(math.ceil(len(text) / width) for text, width in zip(texts, _GUIDE_WIDTHS.values(), strict=True))
        row += 1
        sheet.set_row(row, 3 + 15 * lines)
        sheet.write_row(row, 0, texts, wrapped)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _choices_in_guide(column: Column) -> str:
    if len(column.choices) > _MOST_LISTED:
        return _("See the sheet “{sheet}”.").format(sheet=_CHOICES)
    return ", ".join(column.choices)
