"""How a methodology declares its inputs, and how each kind reads what was entered."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

from methodologies.engine.batches import NUMBERS, agreed, for_each
from methodologies.engine.conditions import ALWAYS, Condition
from methodologies.engine.entries import is_object, is_well_formed, unwrap
from methodologies.engine.meanings import Meaning
from methodologies.engine.numbers import LONGEST, parse_number, shorten, split_quantity
from methodologies.engine.problems import NoDefault, Problem, Refusal
from methodologies.engine.ranges import AMOUNT, SHARE, Range, doubt
from methodologies.engine.scope import Scope
from methodologies.engine.spelling import suggest
from methodologies.engine.terms import Given, Term, converted
from methodologies.engine.unit_doubts import Rating, doubt_period, doubt_rating
from methodologies.engine.units import (
    adds_up_over_a_year,
    convert,
    join_unit,
    measures,
    menu_for,
    names_a_unit,
    pretty,
    unit,
)
from methodologies.engine.words import _, either, verbatim

LARGEST = 1e18
SMALLEST = 1e-30  # Low enough for what rounding leaves of a zero in a spreadsheet.
SMALLEST_DIVISOR = 1e-9
MOST_ROWS = 100
MOST_KEYS_LISTED = 12  # In the error for a wrong choice. With more, only the nearest key is suggested.
# What follows the first number of "3 * 250" or "1/2". A scale such as 10^6 is no sum.
_SUM = re.compile(r"[-+*^]|[/(] ?[\d.]|(?!10\^|10[⁰¹²³⁴-⁹]|1[eE])\d")


@dataclass(frozen=True)
class Default:
    """A default from the factor tables or from other inputs. Overriding one asks for a source."""

    words: str
    find: Callable[[Scope], Any]


@dataclass(frozen=True)
class Inferred(Default):
    """A choice that follows from which other inputs were given. The wizard asks it like any other."""


def constant(key: str, errata: tuple[str, ...] = ()) -> Default:
    return Default("a single default", lambda x: x.tables.constant(key, errata))


@dataclass(frozen=True, eq=False)
class Input:
    """A name may be declared more than once: the first declaration whose `when` holds is the one in force."""

    name: str
    label: str  # A noun, as it reads in an equation.
    _: KW_ONLY
    question: str = ""  # What the wizard asks, where the label will not do.
    help: str = ""
    default: Any = None  # A Default, or a plain value that is no factor (an age of 0, a "no").
    optional: bool = False  # May be left out though it has no default, and then reads as None.
    when: Condition = ALWAYS
    check: Callable[[Scope], None] | None = None  # Refuses or warns, once the input has a value.
    means: Meaning | None = None
    fold: str = ""  # For one that few need: the title of a fold, in which the wizard keeps it until it is used.

    @property
    def overridable(self) -> bool:
        return isinstance(self.default, Default) and not self.inferred

    @property
    def inferred(self) -> bool:
        return isinstance(self.default, Inferred)

    def read(self, entry: Any, x: Scope) -> Any:
        """The value of what was entered, or a ValueError that says what is wrong with it."""
        raise NotImplementedError

    def adopt(self, default: Any, x: Scope) -> Any:
        """The value that a default gives this input."""
        return default

    def resolve(self, x: Scope) -> Any:
        """The value in `x`: what was entered, or else the default. Raises a ValueError or a Refusal if there is none."""
        if self.name in x.entries and x.given(self.name):
            entry = x.entries[self.name]
            if not isinstance(self, Rows) and is_object(entry) and not is_well_formed(entry):
                raise ValueError(
                    _("An entry written as an object has a “value”, and may have a “unit” and a “source”.")
                )
            return self.read(entry, x)
        reason = ""
        try:
            default = self.default.find(x) if isinstance(self.default, Default) else self.default
        except NoDefault as missing:
            default = None
            reason = " " + _("There is no default. {missing}").format(missing=missing)
        if default is not None:
            return self.adopt(default, x)
        if self.optional:
            return [] if isinstance(self, Rows) else None
        if isinstance(self, Rows):
            request = _("Add at least one row.")
        else:
            request = _("Choose one.") if isinstance(self, Choice | Flag) else _("Enter a value.")
        raise Refusal(Problem(x.path(self.name), request + reason, unanswered=True, lacks_default=bool(reason)))


@dataclass(frozen=True, eq=False)
class Quantity(Input):
    unit: str = ""
    _: KW_ONLY
    units: tuple[str, ...] = ()  # The rest of the menu, where the usual one will not do. They may measure other things.
    valid: Range | None = None  # By default 0 to 100 for a share, and otherwise not negative.
    plausible: tuple[float, float] | None = None
    typical: float | None = None  # Fills the worked paths of the reference page; needed where there is no default.
    widest_gap: float = 3  # An own value that is more than this many times its default, or as far below, is doubted.
    whole: bool = False
    measured: bool | None = None  # Entered afresh each year. By default, any amount of energy, fuel or emissions.
    is_size: bool = False  # It is no yearly amount, though its unit could be that of one.
    seasonal: bool = False  # A day's or a month's figure is likely to be that of the busy season.
    rating: Rating | None = None  # Which kind of power a capacity is.
    assumes_unit: bool = False  # With no unit chosen it is in `unit`, even if the menu measures several things.
    needs_unit: bool = False  # A bare number is refused.

    @cached_property
    def yearly(self) -> bool:
        """It is a year's total, so it may be typed per day, week or month."""
        return adds_up_over_a_year(self.unit) and not self.is_size

    @cached_property
    def menu(self) -> tuple[str, ...]:
        return (self.unit, *self.units) if self.units else menu_for(self.unit)

    @property
    def measured_yearly(self) -> bool:
        if self.measured is not None:
            return self.measured
        is_amount = any(measures(unit(self.unit), like) for like in ("GJ", "t", "L", "tCO2e"))
        return is_amount and not self.overridable and self.means is not Meaning.BASELINE

    @cached_property
    def mixed(self) -> bool:
        """The menu measures several things, so that a form must not assume its first unit."""
        return not self.assumes_unit and len({unit(name).dimensions for name in self.menu}) > 1

    @cached_property
    def range(self) -> Range:
        return self.valid or (SHARE if self.unit.startswith("%") else AMOUNT)

    def typed(self, entry: Any) -> tuple[float, str]:
        """The number and the unit that were entered, before any conversion."""
        number, typed_unit, __ = unwrap(entry)
        left_unchosen = self.mixed and is_object(entry) and entry.get("unit") == ""
        assumed_unit = "" if left_unchosen or self.needs_unit else self.unit
        if isinstance(number, str):
            typed = number
            number, written_unit = split_quantity(typed)
            if _SUM.match(written_unit):
                raise ValueError(
                    _("“{typed}” is not a number and a unit. Sums are not worked out.").format(typed=shorten(typed))
                )
            number = parse_number(number)
            typed_unit = join_unit(written_unit, typed_unit or assumed_unit)
        if isinstance(number, bool) or not isinstance(number, NUMBERS) or number != number:  # NaN
            raise ValueError(_("“{number}” is not a number.").format(number=shorten(number)))
        _refuse_too_large(number)
        if left_unchosen and not names_a_unit(typed_unit):
            raise ValueError(_("Choose a unit."))
        if self.needs_unit and not names_a_unit(typed_unit):
            raise ValueError(_("This needs its unit, such as {units}.").format(units=self._usual_units()))
        return for_each(float, number) + 0.0, typed_unit or self.unit  # Adding 0.0 turns -0.0 into 0.0.

    def _usual_units(self) -> str:
        return either(map(pretty, self.menu[:3]))

    def read(self, entry: Any, x: Scope) -> Term:
        number, typed_unit = self.typed(entry)
        value, unit_name = convert(number, typed_unit, self.menu, self.yearly)
        _refuse_too_large(value)
        in_declared_unit = unit_name == self.unit
        limits = self.range if in_declared_unit else Range(above=self.range.above)
        if fault := limits.fault(value, unit_name):
            raise ValueError(fault)
        if 0 < abs(value) < (SMALLEST_DIVISOR if limits.above and limits.low == 0 else SMALLEST):
            raise ValueError(_("This is too near zero to be a real amount."))
        if self.whole and not agreed(_is_whole, value):
            raise ValueError(_("This must be a whole number."))
        if in_declared_unit and self.plausible and (message := doubt(value, unit_name, self.plausible)):
            x.warn(self.name, message)
        if self.seasonal and (message := doubt_period(typed_unit)):
            x.warn(self.name, message)
        if self.rating and (message := doubt_rating(typed_unit, self.rating)):
            x.warn(self.name, message)
        return Given(value, unit_name, self.label, x.path(self.name))

    def adopt(self, default: Term | float, x: Scope) -> Term:
        if not isinstance(default, Term):
            return Given(float(default), self.unit, self.label, x.path(self.name))
        term = converted(default, unit(self.unit))
        if fault := self.range.fault(term.value, self.unit):
            raise ValueError(_("The default cannot be used, so enter a value. {fault}").format(fault=fault))
        if self.overridable and isinstance(default, Given):
            # As a step, it can be told from the input that it repeats.
            return x.step(self.label, self.unit, term)
        return term


def _is_whole(number: float) -> bool:
    return math.isclose(number, round(number))


def _refuse_too_large(number: float) -> None:
    if abs(number) > LARGEST:
        raise ValueError(_("This is too large to be a real amount."))


class Options:
    """What a choice offers: each key's label, or its label and a hint."""

    tables: Sequence[str] = ()  # Those whose rows are options too.

    def __init__(self, options: Mapping[str, str | tuple[str, str]]) -> None:
        self.labels = {key: words if isinstance(words, str) else words[0] for key, words in options.items()}
        self.hints = {key: words[1] for key, words in options.items() if not isinstance(words, str)}

    def label(self, x: Scope, key: str) -> str | None:
        """None if `key` is not allowed."""
        return self.labels.get(key)

    def offered(self, x: Scope) -> Mapping[str, str]:
        """What the wizard lists, likeliest first."""
        return self.labels

    def option_in(self, key: str, row: Mapping[str, Any]) -> tuple[str, str]:
        """The key and the label that a row of one of its `tables` gives."""
        return key, row["name"]

    def hint(self, x: Scope, key: str) -> str:
        """What the wizard says beside one option."""
        return self.hints.get(key, "")

    def remark(self, x: Scope) -> str:
        """What the wizard points out under the options, whichever is chosen."""
        return ""


class FromTable(Options):
    """The rows of factor tables, labelled by their `name` column, after any fixed options."""

    def __init__(self, *tables: str, first: Sequence[str] = (), fixed: Mapping[str, str] | None = None) -> None:
        super().__init__(fixed or {})
        self.tables = tables
        self.first = first

    def label(self, x: Scope, key: str) -> str | None:
        rows = (x.tables.row(table, key) for table in self.tables)
        return self.labels.get(key) or next((row["name"] for row in rows if row), None)

    def offered(self, x: Scope) -> Mapping[str, str]:
        names = {key: row["name"] for table in self.tables for key, row in x.tables.rows(table).items()}
        if self.first:
            alphabetical = sorted(names, key=lambda key: names[key])
            names = {key: names[key] for key in [*self.first, *alphabetical] if key in names}
        return self.labels | names


@dataclass(frozen=True, eq=False)
class Choice(Input):
    choices: Options | Mapping[str, str | tuple[str, str]]
    _: KW_ONLY
    asks_reason: bool = False
    chooses_default_of: str = (
        ""  # The input whose default it picks a table for. The wizard asks it beside that default.
    )

    @cached_property
    def options(self) -> Options:
        return self.choices if isinstance(self.choices, Options) else Options(self.choices)

    def read(self, entry: Any, x: Scope) -> str:
        typed = shorten(unwrap(entry)[0], LONGEST)
        if self.options.label(x, typed):
            return typed
        offered = self.options.offered(x)
        spellings = {text.casefold(): key for key, label in offered.items() for text in (label, key)}
        if typed.casefold() in spellings:
            return spellings[typed.casefold()]
        listed = (
            " " + _("Use one of: {keys}.").format(keys=", ".join(offered))
            if len(offered) <= MOST_KEYS_LISTED
            else suggest(typed, offered)
        )
        raise ValueError(_("“{typed}” is not one of the choices.").format(typed=shorten(typed)) + listed)


@dataclass(frozen=True, eq=False)
class Flag(Input):
    def read(self, entry: Any, x: Scope) -> bool:
        typed = shorten(unwrap(entry)[0]).lower()
        if typed not in ("true", "yes", "1", "false", "no", "0"):
            raise ValueError(_("“{typed}” is neither true nor false.").format(typed=shorten(typed)))
        return typed in ("true", "yes", "1")


@dataclass(frozen=True, eq=False)
class Text(Input):
    typical: str = ""

    def read(self, entry: Any, x: Scope) -> str:
        typed = unwrap(entry)[0]
        if not isinstance(typed, str) or len(typed) > 80 or not typed.isprintable():
            raise ValueError(_("This must be one line of text, of at most 80 characters."))
        return verbatim(typed.strip())


@dataclass(frozen=True, eq=False)
class Rows(Input):
    """A group of inputs that repeats. It reads as a list of scopes, each of which also sees the inputs outside."""

    item: str  # What one row is called, such as "Herd".
    inputs: Sequence[Input]

    @cached_property
    def declared(self) -> Declarations:
        return by_name(self.inputs)

    def read(self, entry: Any, x: Scope) -> list[Scope]:
        if not isinstance(entry, list) or not all(isinstance(row, Mapping) for row in entry):
            raise ValueError(_("This must be a list of rows, each an object of inputs."))
        if len(entry) > MOST_ROWS:
            raise ValueError(
                _("There are {entry} rows; at most {most_rows} are allowed.").format(
                    entry=len(entry), most_rows=MOST_ROWS
                )
            )
        return [x.row(self, index, row) for index, row in enumerate(entry)]


def only(when: Condition, *inputs: Input) -> list[Input]:
    """The same inputs, asked for only `when`."""
    return [replace(declared, when=when & declared.when) for declared in inputs]


class Declarations(dict[str, list[Input]]):
    """Each name's declarations, in the order that they are tried."""

    @cached_property
    def groups(self) -> list[Rows]:
        return [each for declarations in self.values() for each in declarations if isinstance(each, Rows)]

    def meaning(self, meaning: Meaning) -> list[Input]:
        """Those that were declared with this meaning, whether or not they apply."""
        return [each for declarations in self.values() for each in declarations if each.means is meaning]


def by_name(inputs: Iterable[Input]) -> Declarations:
    declarations = Declarations()
    for declared in inputs:
        declarations.setdefault(declared.name, []).append(declared)
    return declarations
