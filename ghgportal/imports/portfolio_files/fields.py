"""What an import looks for in a portfolio: what names and describes an action, and the inputs of its methodology."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import get_language, gettext_noop, override
from django.utils.translation import gettext as _

from ghgportal.projects.models import Action, Project, ReportingYear, Version, countries, methodology_title
from ghgportal.projects.records import REPORTS_ZERO
from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.rows.columns import declarations_by_path, is_input, root_of, split_path
from ghgportal.spreadsheets.rows.fields import ACTION_FIELDS, ASSUMPTION_FIELDS, FIELD_LABELS, TABLE_112_FIELDS
from methodologies.engine.inputs import Choice, Flag, Input, Options, Quantity
from methodologies.engine.meanings import Meaning
from methodologies.engine.methodology import RESULTS, Methodology
from methodologies.registry import registry

UNIT = "operating_unit"
SUFFIX = "action_suffix"


def _model_field(name: str) -> Any:
    if name == "project_number":
        return Project._meta.get_field("number")
    model = Action if name in ACTION_FIELDS else Version
    return model._meta.get_field(name)


# The model field that each of Table 112's columns goes into.
STORED_IN = {name: _model_field(name) for name in TABLE_112_FIELDS}
_UNITS = {"financing_share": "%", "stated_capacity": "MW"}
_CALLED = {
    "latitude": ("lat",),
    "longitude": ("lon", "lng", "long"),
    "costs.investment": ("capex", "capital cost"),
    "costs.running_cost": ("opex",),
}
_MONEY_WORDS = ("total cost us usd eur gbp thousand thousands million millions mn billion cout costo",)
_TEXTS = ("ramp_up", "currency", "carbon_price", "source")
_PHRASES: dict[Meaning | None, tuple[str, ...]] = {
    Meaning.CAPACITY: ("capacity", "capacité", "capacidad", "puissance", "potencia"),
    Meaning.GENERATION: ("generation", "generación"),
}
# The words that a heading may have beside one of those, and still mean the input.
_CONTEXT = (
    "plant project site system power energy electricity energia electrica solar pv wind hydro geothermal peak",
    "centrale central planta projet proyecto energie electricite electrique electricidad solaire eolienne eolica crete pico",
)


def methodology_titles() -> dict[str, str]:
    """With the results that report zero, which stand where a methodology would."""
    return titles_in(get_language())


@cache
def titles_in(language: str | None) -> dict[str, str]:
    with override(language):
        return {key: str(methodology_title(key)) for key in registry()} | {key: _(RESULTS[key]) for key in REPORTS_ZERO}


def row_fields() -> list[Field]:
    years = tuple((str(each.year), each.label) for each in ReportingYear.objects.filter(closed=False))
    key: dict[str, Any] = {"required": True, "usual": True}
    return [
        Field("project", gettext_noop("Project"), called=("project name", "programme", "program"), **key),
        Field(
            "action",
            gettext_noop("Action"),
            called=("name", "action name", "plant", "plant name", "site", "site name"),
            **key,
        ),
        Field(
            SUFFIX, gettext_noop("Add to the action's name"), hint=_("Such as an id, where names repeat."), usual=True
        ),
        Field(
            "country",
            gettext_noop("Country"),
            called=("country name", "country code", "iso3"),
            choices=tuple(countries()),
            **key,
        ),
        Field("year", gettext_noop("Reporting year"), called=("fiscal year",), choices=years, **key),
        Field(
            "methodology",
            gettext_noop("Methodology"),
            hint=_("Or a column that decides it, such as the fuel."),
            called=("technology", "fuel", "fuel1", "primary fuel"),
            choices=tuple(methodology_titles().items()),
            **key,
        ),
        Field(UNIT, gettext_noop("Operating unit"), hint=_("For rows of another unit than the one you chose.")),
        *map(_description_field, STORED_IN),
        *map(_assumption_field, ASSUMPTION_FIELDS),
    ]


def _assumption_field(name: str) -> Field:
    """It has no unit to ask about, as `assumptions_of` reads that from the heading."""
    key = name.partition(".")[2]
    label = FIELD_LABELS[name]
    called = _CALLED.get(name, ())
    phrases = (key, *called) if key == "investment" else ()
    return Field(name, label, numeric=key not in _TEXTS, called=called, phrases=phrases, context=_MONEY_WORDS)


def _description_field(name: str) -> Field:
    stored = STORED_IN[name]
    label_without_unit = capfirst(str(stored.verbose_name)).partition(" (")[0]
    with override("en"):
        in_english = str(stored.verbose_name)
        choices = tuple((key, str(label)) for key, label in stored.choices or ())
    return Field(
        name,
        label_without_unit,
        unit=_UNITS.get(name, ""),
        numeric=stored.get_internal_type() == "FloatField",
        called=(in_english, in_english.partition(" (")[0], *_CALLED.get(name, ())),
        choices=choices,
    )


def input_fields(methodologies: Sequence[Methodology], named: Iterable[str]) -> list[Field]:
    """`named` are the file's own headings, which may go beyond the first row of a repeating group."""
    found: dict[str, list[Input]] = {}
    for methodology in methodologies:
        for path, declarations in declarations_by_path(methodology).items():
            found.setdefault(path, []).extend(declarations)
    for path in filter(is_input, named):
        in_first_row = split_path(path).in_first_row
        if in_first_row in found:
            found.setdefault(path, found[in_first_row])
    usual = {name for methodology in methodologies for name in methodology.examples[0].inputs}
    return [_input_field(path, declarations, root_of(path) in usual) for path, declarations in found.items()]


def _input_field(path: str, declarations: Sequence[Input], usual: bool) -> Field:
    first = declarations[0]
    units = [unit for each in declarations if isinstance(each, Quantity) for unit in each.menu if unit]
    choices = {"yes": gettext_noop("Yes"), "no": gettext_noop("No")} if isinstance(first, Flag) else {}
    options = [each.options for each in declarations if isinstance(each, Choice)]
    if options and all(type(each) is Options for each in options):
        choices = {key: label for each in options for key, label in each.labels.items()}
    return Field(
        path,
        first.label,
        unit=units[0] if units else "",
        units=tuple(dict.fromkeys(units)),
        numeric=isinstance(first, Quantity),
        phrases=() if "[" in path else _PHRASES.get(first.means, ()),
        context=_CONTEXT,
        hint=path,
        choices=tuple(choices.items()),
        usual=usual,
    )
