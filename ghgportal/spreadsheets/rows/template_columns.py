"""The columns of a methodology's template, from its declaration."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from factors.countries import country_names
from ghgportal.spreadsheets.cells import Cell, text_of
from ghgportal.spreadsheets.headings.spelling import without_accents
from ghgportal.spreadsheets.numbers import is_ambiguous
from ghgportal.spreadsheets.rows.columns import EDITIONS
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELD_CHOICES, KEY_FIELDS, TABLE_112_FIELDS
from methodologies.economics.carbon_prices import all_series
from methodologies.engine.conditions import ALWAYS
from methodologies.engine.entries import unwrap
from methodologies.engine.inputs import Choice, Default, Flag, FromTable, Input, Quantity, Rows, by_name
from methodologies.engine.lookup import Factors, Tables
from methodologies.engine.methodology import RESULTS, Methodology
from methodologies.engine.scope import Scope, Setting
from methodologies.engine.units import pretty, unit
from methodologies.engine.words import _, gettext_noop, in_sentence

Part = Literal["key", "input", "description", "override", "costs"]
PARTS: tuple[Part, ...] = ("key", "input", "description", "override", "costs")
FEWEST_ROWS = 2
EXAMPLE_PROJECT = gettext_noop("Example: replace this row")


@dataclass(frozen=True)
class Column:
    heading: str
    part: Part
    hint: str
    needed: str = field(default_factory=lambda: _("Optional."))
    example: Cell = None
    choices: Mapping[str, str] = field(default_factory=dict)  # Labels, by what the cell holds.


def columns_for(methodology: Methodology, factors: Factors) -> list[Column]:
    example = methodology.examples[0]
    x = Scope(Setting(example.country, Tables(factors, example.year, {})), methodology.declared, example.inputs)
    countries = {code: _(name) for code, name in country_names().items()}
    examples: list[Cell] = [
        _(EXAMPLE_PROJECT),
        _(example.title),
        countries[example.country],
        example.year,
        methodology.key,
    ]
    choices: dict[str, Mapping[str, str]] = {
        **{name: dict.fromkeys(keys, "") for name, keys in FIELD_CHOICES.items()},
        "country": dict.fromkeys(sorted(countries.values(), key=without_accents), ""),
        "methodology": {methodology.key: methodology.title},
        "result": {key: RESULTS[key] for key in methodology.results},
    }
    columns = [
        Column(name, "key", _(hint), _("Required."), cell, choices.get(name, {}))
        for (name, hint), cell in zip(KEY_FIELDS.items(), examples, strict=True)
    ]
    columns += _inputs(x, methodology.declared, example.inputs)
    columns += [
        Column(name, "description", _(hint), choices=choices.get(name, {}))
        for name, hint in TABLE_112_FIELDS.items()
        if name not in methodology.declared
    ]
    newest = _("Default: the newest that applies to the year.")
    columns.append(_edition(factors, "grid", _("The edition of the grid factors."), newest))
    prescribed = _("Default: the one that the portal prescribes.")
    columns.append(_edition(factors, "gwp", _("The set of global warming potentials."), prescribed))
    columns += _assumptions(x.tables)
    return sorted(columns, key=lambda column: PARTS.index(column.part))


def _assumptions(tables: Tables) -> Iterator[Column]:
    series = {key: each.title for key, each in all_series(tables).items()}
    for name, hint in ASSUMPTION_FIELDS.items():
        needed = _("Required with any other amount.") if name == "costs.investment" else _("Optional.")
        yield Column(name, "costs", _(hint), needed, choices=series if name == "costs.carbon_price" else {})


def _edition(factors: Factors, table: str, hint: str, needed: str) -> Column:
    choices = {edition.key: edition.title for edition in factors.editions(table) if not edition.withdrawn}
    return Column(EDITIONS + table, "override", hint, needed, choices=choices)


def _inputs(x: Scope, declared: Mapping[str, Sequence[Input]], example: Mapping[str, Any]) -> Iterator[Column]:
    for name, declarations in declared.items():
        groups = [each for each in declarations if isinstance(each, Rows)]
        if not groups:
            yield from _input(x, name, declarations, example.get(name))
            continue
        inner = by_name(each for group in groups for each in group.inputs)
        item = _(groups[0].item)
        only_if_there = _("For this {item} only, if there is one.").format(item=in_sentence(item))
        rows = example.get(name, [])
        for number in range(max(len(rows), FEWEST_ROWS)):
            entries = rows[number] if number < len(rows) else {}
            for column in _inputs(x, inner, entries):
                yield replace(
                    column,
                    heading=f"{name}[{number}].{column.heading}",
                    hint=f"{item} {number + 1}. {column.hint}",
                    needed=f"{column.needed} {only_if_there}",
                )


def _input(x: Scope, name: str, declarations: Sequence[Input], entry: Any) -> Iterator[Column]:
    first = declarations[0]
    overrides = all(each.overridable for each in declarations)
    part: Part = "override" if overrides and entry is None else "input"
    hint = " ".join(filter(None, [_sentence(_(first.question or first.label)), _(first.help)]))
    value, __, source = unwrap(entry)
    heading = name
    choices = {}
    if isinstance(first, Quantity):
        # Where the unit depends on other answers, a bare number is in the one that applies.
        units = [each.unit for each in declarations if isinstance(each, Quantity)]
        shown = first.unit if len({unit(each).dimensions for each in units}) == 1 else ""
        if first.needs_unit and first.mixed:
            shown = ""  # Under a heading in GJ, a bare number of litres would pass.
        heading += f" ({pretty(shown)})" if shown else ""
        if first.needs_unit and not shown:
            hint += " " + _("Type the unit too: {units}.").format(units=", ".join(map(pretty, first.menu)))
        elif len(first.menu) > 1:
            hint += " " + _("Or type a unit too: {units}.").format(units=", ".join(map(pretty, first.menu[1:])))
        value = None if entry is None else _amount(first, entry, shown)
    elif isinstance(first, Flag):
        choices = {"yes": gettext_noop("Yes"), "no": gettext_noop("No")}
        value = None if entry is None else _yes_or_no(value)
    else:
        for each in declarations:
            if isinstance(each, Choice):
                choices |= _choices(x, each)
    needed = dict.fromkeys(map(_when_needed, declarations))
    yield Column(heading, part, hint, " ".join(needed), value, choices)
    if any(isinstance(each, Choice) and each.asks_reason for each in declarations):
        yield Column(f"{name} source", part, _("Why you chose this {name}.").format(name=name), example=source or None)
    elif any(each.overridable for each in declarations):
        hint = _("Where your {name} comes from: a document and its year.").format(name=name)
        yield Column(f"{name} source", part, hint, _("Give it when you replace the default."), source or None)
    elif isinstance(first, Quantity) and (first.measured_yearly or entry is not None):
        hint = _("Where your {name} comes from, such as a report and its page, or a meter.").format(name=name)
        yield Column(f"{name} source", part, hint, example=source or None)


def _amount(declared: Quantity, entry: Any, heading_unit: str) -> Cell:
    number, typed_unit = declared.typed(entry)
    if typed_unit == heading_unit or isinstance(entry, int | float):
        return number
    digits = text_of(number)
    if is_ambiguous(digits):
        digits += "0"  # So that 1.234 is not taken for thousands.
    return f"{digits} {pretty(typed_unit)}"


def _choices(x: Scope, declared: Choice) -> dict[str, str]:
    """Every country's, as a template's rows may be anywhere."""
    options = declared.options
    in_table = FromTable.offered(options, x) if isinstance(options, FromTable) else {}
    return {**in_table, **options.offered(x)}


def _when_needed(declared: Input) -> str:
    default = _default(declared)
    if declared.when is ALWAYS:
        if default is None:
            return _("Optional.") if declared.optional else _("Required.")
        return _("Default: {default}.").format(default=default).replace("`", "")
    if default is not None:
        sentence = _("Default: {default}. Used when {condition}.")
    elif declared.optional:
        sentence = _("Optional when {condition}.")
    else:
        sentence = _("Required when {condition}.")
    return sentence.format(default=default, condition=declared.when.worded(_)).replace("`", "")


def _default(declared: Input) -> str | None:
    default = declared.default
    if isinstance(default, Default):
        return _(default.words).rstrip(".")
    if default is None:
        return None
    return _yes_or_no(default) if isinstance(declared, Flag) else str(default)


def _yes_or_no(value: object) -> str:
    return "yes" if value else "no"


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else text + "."
