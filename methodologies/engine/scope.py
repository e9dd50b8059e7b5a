"""The `x` that a methodology computes with: its inputs by name, the factor tables, and the trace."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NoReturn, Protocol, TypeVar

from methodologies.engine.entries import is_blank
from methodologies.engine.lookup import Tables
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import NotAsked, Problem, Refusal, Undecided
from methodologies.engine.spelling import suggest
from methodologies.engine.terms import Step, Term, same_working
from methodologies.engine.words import Phrase, _, gettext_noop

_FAILED = object()
_ROW_NAME = Phrase(gettext_noop("{item} {number}"))


class Predicate(Protocol):
    @property
    def holds(self) -> Callable[[Scope], bool]: ...


class Declaration(Protocol):
    """What every kind of input has. A scope keeps the values, and leaves it to the declaration to work one out."""

    @property
    def name(self) -> str: ...
    @property
    def label(self) -> str: ...
    @property
    def default(self) -> Any: ...
    @property
    def optional(self) -> bool: ...
    @property
    def overridable(self) -> bool: ...
    @property
    def when(self) -> Predicate: ...
    @property
    def check(self) -> Callable[[Scope], None] | None: ...
    def read(self, entry: Any, x: Scope) -> Any: ...
    def resolve(self, x: Scope) -> Any: ...


class Group(Declaration, Protocol):
    """An input whose value is a list of rows, each with a scope of its own."""

    @property
    def item(self) -> str: ...
    @property
    def declared(self) -> ByName: ...


class ByName(Protocol):
    """The declarations of one scope. A name can have several."""

    @property
    def groups(self) -> Sequence[Group]: ...
    def __getitem__(self, name: str, /) -> Sequence[Declaration]: ...
    def __iter__(self) -> Iterator[str]: ...


Declared = TypeVar("Declared", bound=Declaration)


@dataclass
class Setting:
    """What the scopes of one calculation share."""

    country: str
    tables: Tables
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


class Scope:
    """`x.capacity`, or `x["capacity"]`, is a term, a key, a flag, a list of rows, or None if optional and left out."""

    def __init__(
        self,
        setting: Setting,
        declared: ByName,
        entries: Mapping[str, Any],
        parent: Scope | None = None,
        prefix: str = "",
        group: str = "",
    ) -> None:
        self.setting = setting
        self.country = setting.country
        self.tables = setting.tables
        self.declared = declared
        self.entries = entries
        self.parent = parent
        self.prefix = prefix
        self.group = group
        self.used: set[str] = set()
        # What has been worked out so far, by name. _FAILED stands for something that an error has left undecided.
        self._in_force: dict[str, Any] = {}
        self._values: dict[str, Any] = {}
        self._got: dict[str, Any] = {}
        self._steps: dict[str, Step] = {}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        value = self[name]
        self.__dict__[name] = value  # Next time it is found without coming here.
        return value

    def __getitem__(self, name: str) -> Any:
        owner = self._owner(name)
        declared = owner.in_force(name)
        if declared is None:
            raise NotAsked(owner.path(name))
        owner.used.add(name)
        return owner.value_of(declared)

    def get(self, name: str) -> Any:
        """The input's value, or None where it does not apply."""
        if name not in self._got:
            self._got[name] = self[name] if self._owner(name).in_force(name) else None
        return self._got[name]

    def given(self, name: str) -> bool:
        entry = self._owner(name).entries.get(name)
        return entry is not None and not is_blank(entry) and entry != []

    def step(self, label: str, unit: str, term: Term, reference: str = "", errata: tuple[str, ...] = ()) -> Step:
        """Name a term, so that it becomes a line of the trace. The same step asked for twice is one line."""
        step = Step(label, unit, term, reference, errata, self.group)
        earlier = self._steps.setdefault(label, step)
        return earlier if same_working(earlier.term, step.term) else step

    def warn(self, name: str | None, message: str) -> None:
        warning = Problem(name and self._owner(name).path(name), message)
        if warning not in self.setting.warnings:
            self.setting.warnings.append(warning)

    def refuse(self, name: str | None, message: str, see: str = "", carry: Mapping[str, Any] | None = None) -> NoReturn:
        raise Refusal(Problem(name and self._owner(name).path(name), message, see, carry or {}))

    # The rest is for the engine and the wizard.

    def path(self, name: str) -> str:
        return self.prefix + name

    def row(self, rows: Group, index: int, entries: Mapping[str, Any]) -> Scope:
        prefix = f"{self.path(rows.name)}[{index}]."
        return Scope(self.setting, rows.declared, entries, self, prefix, _ROW_NAME(item=rows.item, number=index + 1))

    def without(self, name: str) -> Scope:
        """A scope in which `name` was left out, to see its default. Its errors and warnings go nowhere."""
        setting = Setting(self.country, self.tables)
        parent = self.parent and Scope(setting, self.parent.declared, self.parent.entries)
        entries = {key: entry for key, entry in self.entries.items() if key != name}
        return Scope(setting, self.declared, entries, parent, self.prefix, self.group)

    def in_force(self, name: str) -> Declaration | None:
        """The declaration of `name` that applies, if any does."""
        found: Any = None
        if name in self._in_force:
            found = self._in_force[name]
        elif name in self.declared:
            try:
                for declared in self.declared[name]:
                    if declared.when.holds(self):
                        found = declared
                        break
            except Undecided:
                found = _FAILED
            self._in_force[name] = found
        if found is _FAILED:
            raise Undecided
        return found

    def asked(self, inputs: Sequence[Declared]) -> Iterator[Declared]:
        """Those of `inputs` that are known to apply."""
        for declared in inputs:
            try:
                if self.in_force(declared.name) is declared:
                    yield declared
            except Undecided:
                continue

    def value_of(self, declared: Declaration) -> Any:
        if declared.name not in self._values:
            self._values[declared.name] = _FAILED
            try:
                self._values[declared.name] = declared.resolve(self)
            except Refusal as refusal:
                self.setting.errors.append(refusal.problem)
            except (ValueError, ArithmeticError) as error:
                message = str(error) if isinstance(error, ValueError) else _("The default cannot be worked out.")
                self.setting.errors.append(Problem(self.path(declared.name), message))
        if self._values[declared.name] is _FAILED:
            raise Undecided
        return self._values[declared.name]

    def peek(self, declared: Declaration) -> Any:
        """The input's value, or None if it has none yet."""
        try:
            return self.value_of(declared)
        except Undecided:
            return None

    def within(self, inputs: dict[str, Any]) -> dict[str, Any]:
        """This scope's part of a copy of the calculation's inputs."""
        rows, __, index = self.prefix.removesuffix("].").partition("[")
        return inputs[rows][int(index)] if rows else inputs

    def applied(self) -> dict[str, Any]:
        """The entries that apply, without the answers to questions that are no longer asked."""
        applied: dict[str, Any] = {}
        for declared in self._applying():
            if not self.given(declared.name):
                continue
            if declared in self.declared.groups:
                applied[declared.name] = [row.applied() for row in self.peek(declared) or ()]
            else:
                applied[declared.name] = self.entries[declared.name]
        return applied

    def questions(self) -> Iterator[tuple[Scope, Declaration]]:
        """Every input that applies, here and in the rows."""
        for scope in self.walk():
            for declared in scope._applying():
                yield scope, declared

    def walk(self) -> Iterator[Scope]:
        """This scope and those of its rows."""
        yield self
        for declared in self.asked(self.declared.groups):
            yield from self.peek(declared) or ()

    def examine(self) -> None:
        """Give every input that applies its value, so that all errors are found at once."""
        for name in self.declared:
            try:
                declared = self.in_force(name)
                if declared and self.value_of(declared) is not None and declared.check:
                    try:
                        declared.check(self)
                    except Refusal as refusal:
                        self.setting.errors.append(refusal.problem)
            except Undecided:
                continue
        for name in self.entries:
            if name not in self.declared:
                message = _("“{name}” is not an input here.").format(name=shorten(name)) + suggest(
                    str(name), self.declared
                )
                self.setting.errors.append(Problem(self.path(str(name)), message))

    def _owner(self, name: str) -> Scope:
        return self.parent if self.parent and name not in self.declared else self

    def _applying(self) -> Iterator[Declaration]:
        for name in self.declared:
            yield from self.asked(self.declared[name])
