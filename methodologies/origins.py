"""What a draft's own values were entered for, so that each is asked about again when its fuel or country changes.

An origin holds only what has changed since its value was entered: the earlier answer of each such choice by its name,
and the earlier country under COUNTRY. A value with no origin was entered for things as they stand.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine import Choice, Flag, FromTable, Input, Meaning, Methodology, Quantity, Scope, Term
from methodologies.engine.entries import is_blank, unwrap
from methodologies.engine.inputs import Declarations, by_name
from methodologies.engine.problems import Problem, Undecided
from methodologies.engine.scope import Declaration, Setting
from methodologies.engine.units import convert
from methodologies.engine.words import _

Entries = Mapping[str, Any]
Origin = Mapping[str, Any]
Origins = Mapping[str, Origin]  # By the path of the own value.

COUNTRY = "country"
_NOWHERE = "ZZZ"


@dataclass(frozen=True)
class Answers:
    """A draft at one moment."""

    inputs: Entries
    country: str
    origins: Origins = field(default_factory=dict)


@dataclass(frozen=True)
class _Part:
    """The inputs outside the rows, or one row."""

    entries: Entries
    prefix: str = ""
    outer: Entries = field(default_factory=dict)


def origins_after(methodology: Methodology, before: Answers, inputs: Entries, country: str) -> dict[str, Origin]:
    """The origins once a draft has these inputs and this country. A value that has itself changed has none."""
    if country == before.country and inputs == before.inputs:
        return dict(before.origins)
    origins: dict[str, Origin] = {}
    for declared, old, new in _parts(methodology.declared, before.inputs, inputs):
        changes = _changed_choices(declared, old.entries, new.entries)
        if new.prefix:
            outer = _changed_choices(methodology.declared, old.outer, new.outer)
            changes |= {name: answer for name, answer in outer.items() if name not in declared}
        now = {**new.outer, **new.entries, COUNTRY: country}
        for name in _kept_own_values(declared, old.entries, new.entries):
            earliest = {**changes, COUNTRY: before.country, **before.origins.get(old.prefix + name, {})}
            if origin := {key: answer for key, answer in earliest.items() if answer != _answer(now.get(key))}:
                origins[new.prefix + name] = origin
    return origins


def _parts(declared: Declarations, old: Entries, new: Entries) -> Iterator[tuple[Declarations, _Part, _Part]]:
    """Each part of the inputs as it was and as it is."""
    yield declared, _Part(old), _Part(new)
    for name in dict.fromkeys(rows.name for rows in declared.groups):
        fields = by_name(each for rows in declared.groups if rows.name == name for each in rows.inputs)
        old_rows = _rows(old.get(name))
        new_rows = _rows(new.get(name))
        for was, now in _same_rows(old_rows, new_rows):
            yield fields, _Part(old_rows[was], f"{name}[{was}].", old), _Part(new_rows[now], f"{name}[{now}].", new)


def _rows(entry: Any) -> list[Entries]:
    return entry if isinstance(entry, list) and all(isinstance(row, Mapping) for row in entry) else []


def _same_rows(old: list[Entries], new: list[Entries]) -> list[tuple[int, int]]:
    """Each row's earlier and present index. Rows have no names, so the most alike are paired first, then the nearest."""

    def distance(pair: tuple[int, int]) -> tuple[int, int]:
        was, now = pair
        names = {*old[was], *new[now]}
        return sum(_answer(old[was].get(name)) != _answer(new[now].get(name)) for name in names), abs(was - now)

    pairs = [(index, index) for index in range(min(len(old), len(new))) if old[index] == new[index]]
    left_old = set(range(len(old))) - {was for was, __ in pairs}
    left_new = set(range(len(new))) - {now for __, now in pairs}
    for was, now in sorted(((was, now) for was in sorted(left_old) for now in sorted(left_new)), key=distance):
        if was in left_old and now in left_new:
            pairs.append((was, now))
            left_old.remove(was)
            left_new.remove(now)
    return pairs


def _answer(entry: Any) -> Any:
    return None if is_blank(entry) else unwrap(entry)[0]


def _changed_choices(declared: Declarations, old: Entries, new: Entries) -> dict[str, Any]:
    """The earlier answers. To answer a question for the first time changes nothing, unless a default stood in."""
    changes = {}
    for name, declarations in declared.items():
        answer = _answer(old.get(name))
        if not isinstance(declarations[0], Choice | Flag) or answer == _answer(new.get(name)):
            continue
        if answer is not None or any(each.default is not None for each in declarations):
            changes[name] = answer
    return changes


def _kept_own_values(declared: Declarations, old: Entries, new: Entries) -> Iterator[str]:
    for name, entry in new.items():
        own = next((each for each in declared.get(name, ()) if _takes_own_value(each)), None)
        if own and not is_blank(entry) and _same_value(own, old.get(name), entry):
            yield name


def _takes_own_value(declared: Declaration) -> bool:
    return declared.overridable or (isinstance(declared, Input) and declared.means is Meaning.LOCAL)


def _same_value(declared: Input, old: Any, new: Any) -> bool:
    """However it is written, and whatever its source."""
    if isinstance(declared, Quantity):
        try:
            old_value, old_unit = convert(*declared.typed(old), declared.menu)
            new_value, new_unit = convert(*declared.typed(new), declared.menu)
        except ValueError:
            return False
        return old_unit == new_unit and math.isclose(old_value, new_value)
    return str(_answer(old)).casefold() == str(_answer(new)).casefold()


def unconfirmed(x: Scope, origins: Origins) -> list[Problem]:
    """The own values in use that were entered for another fuel, country or the like."""
    if not origins:
        return []
    problems = []
    for scope, declared in x.questions():
        path = scope.path(declared.name)
        if path not in origins or not _takes_own_value(declared) or not scope.given(declared.name):
            continue
        if change := _change(scope, declared, origins[path]):
            problems.append(Problem(path, change, unconfirmed=True))
    return problems


def _change(x: Scope, declared: Declaration, origin: Origin) -> str:
    """Says what has changed of all that the default depends on, if anything has."""
    for name, answer in origin.items():
        if name != COUNTRY and (change := _changed_choice(x, declared, name, answer)):
            return change
    if COUNTRY in origin and _depends_on_country(x, declared):
        then, now = (_(x.tables.factors.country_name(code) or code) for code in (origin[COUNTRY], x.country))
        message = _("You entered this for {then}, but the country is now {now}. Keep your value or change it.")
        return message.format(then=then, now=now)
    return ""


def _changed_choice(x: Scope, declared: Declaration, name: str, answer: Any) -> str:
    """A row of a table matters if the default reads it, even where two rows hold the same figure."""
    now = _probe(x, x.country, {declared.name: None})
    then = _probe(x, x.country, {declared.name: None, name: answer})
    default = _default(now, declared.name)
    owner = now if name in now.declared else now.parent
    if owner is None or name not in owner.used:
        return ""
    try:
        choice = owner.in_force(name)
        if then.in_force(declared.name) is None or then.get(name) in (None, now[name]):
            return ""
    except Undecided:
        return ""
    from_table = isinstance(choice, Choice) and isinstance(choice.options, FromTable)
    if choice is None or (not from_table and _same_default(_default(then, declared.name), default)):
        return ""
    message = _(
        "You entered this for “{then}”, but the answer to “{question}” is now “{now}”. Keep your value or change it."
    )
    return message.format(then=_in_words(then, choice), question=_(choice.label), now=_in_words(now, choice))


def _depends_on_country(x: Scope, declared: Declaration) -> bool:
    if not declared.overridable:
        return True
    # A grid or a region that was chosen by name is as much tied to the old country as the value is.
    scopes = filter(None, (x, x.parent))
    chosen = [name for scope in scopes for name in scope.declared if _is_own_choice(scope.declared[name][0])]
    left_out = dict.fromkeys([declared.name, *chosen])
    elsewhere = _default(_probe(x, _NOWHERE, left_out), declared.name)
    return elsewhere is None or not _same_default(elsewhere, _default(_probe(x, x.country, left_out), declared.name))


def _is_own_choice(declared: Declaration) -> bool:
    return isinstance(declared, Choice) and declared.overridable


def _probe(x: Scope, country: str, changes: Entries) -> Scope:
    """A scope like `x` with some entries changed. Its errors and warnings go nowhere."""
    setting = Setting(country, x.tables)
    parent = x.parent and Scope(setting, x.parent.declared, {**x.parent.entries, **_outside(x, changes)})
    return Scope(setting, x.declared, {**x.entries, **changes}, parent, x.prefix, x.group)


def _default(probe: Scope, name: str) -> Any:
    try:
        return probe.get(name)
    except Undecided:
        return None


def _outside(row: Scope, changes: Entries) -> Entries:
    return {name: entry for name, entry in changes.items() if name not in row.declared}


def _same_default(one: Any, other: Any) -> bool:
    if isinstance(one, Term) and isinstance(other, Term):
        return math.isclose(one.value, other.value)
    return one is other or (isinstance(one, str) and one == other)


def _in_words(x: Scope, choice: Declaration) -> str:
    answer = x[choice.name]
    if isinstance(choice, Choice):
        return _(choice.options.label(x, answer) or answer)
    return _("Yes") if answer else _("No")
