"""Merging one step of the wizard. A value, its unit and its source are one field, as none means much alone."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine import Input, Page, Rows
from methodologies.engine.inputs import MOST_ROWS, by_name
from methodologies.forms.merge import merge, seal
from methodologies.wizard.entries import boxes, row_inputs

Entries = Mapping[str, Any]


@dataclass(frozen=True)
class ShownStep:
    """What an open step knows of its draft."""

    identity: str
    methodology: str
    stored: Entries
    untouched: Entries  # What it would save as it stands. A choice that shows its default is here and not in `stored`.
    # What it holds after a save that was held back, with answers that it no longer asks for.
    unsaved: Entries | None = None

    def sealed(self, page: Page) -> str:
        return seal(vars(self), page.key)


@dataclass(frozen=True)
class Difference:
    """An entry or a whole row. `theirs` is None for a row that is gone."""

    path: str
    declarations: Sequence[Input]
    yours: Any
    theirs: Any


@dataclass
class StepMerge:
    conceded: Collection[str] = ()
    confirm: bool = False
    clashes: list[Difference] = field(default_factory=list)
    # Both by a row's path on the page. A row that is gone has no place.
    places: dict[str, str] = field(default_factory=dict)
    changed_rows: set[str] = field(default_factory=set)

    def entries(
        self,
        inputs: Sequence[Input],
        before: Entries,
        untouched: Entries,
        typed: Entries,
        stored: Entries,
        prefix: str = "",
        page_prefix: str = "",
    ) -> dict[str, Any]:
        """`stored` with the person's changes, those that clash too. `before` is what was stored when the page opened."""
        declared = by_name(inputs)
        single = {name: each for name, each in declared.items() if not isinstance(each[0], Rows)}
        shown = _comparable(single, untouched)
        # An entry that nobody has changed counts as it was shown, though it may be stored in another form.
        unchanged = {name: shown[name] for name in single if stored.get(name) == before.get(name)}
        conceded = [name for name in single if page_prefix + name in self.conceded]
        yours = _comparable(single, typed)
        outcome = merge(shown, yours, _comparable(single, stored) | unchanged, conceded, self.confirm)
        merged = dict(stored)
        for name, declarations in declared.items():
            if name not in single:
                sides = [side.get(name) or [] for side in (before, untouched, typed, stored)]
                if name in typed:
                    merged[name] = self._rows(name, declarations, *sides)
            elif yours[name] != shown[name] and name not in outcome.theirs:
                merged[name] = typed.get(name)
            if name in outcome.clashes:
                self.clashes.append(Difference(prefix + name, declarations, typed.get(name), stored.get(name)))
        return {name: entry for name, entry in merged.items() if entry is not None}

    def _rows(
        self,
        name: str,
        declarations: Sequence[Input],
        before: list[Entries],
        untouched: list[Entries],
        typed: list[Entries],
        stored: list[Entries],
    ) -> list[Entries]:
        """The stored rows keep their places. A row that the person changed and that is gone comes back at the end."""
        inputs = row_inputs(declarations)
        declared = by_name(inputs)
        if untouched and not before:  # The page showed an empty row to begin with.
            before = [{}]
            stored = stored or [{}]
        places = _places([_comparable(declared, row) for row in before], [_comparable(declared, row) for row in stored])
        merged = list(stored)
        for index, row in enumerate(typed):
            on_page = f"{name}[{index}]"
            shown = untouched[index] if index < len(untouched) else None
            if index in places and shown is not None:
                place = places[index]
                path = f"{name}[{place}]"
                self.places[on_page] = path
                merged[place] = self.entries(
                    inputs, before[index], shown, row, stored[place], f"{path}.", f"{on_page}."
                )
                if not any(_same(declared, stored[place], known) for known in (before[index], shown)):
                    self.changed_rows.add(on_page)
                continue
            added_or_changed = shown is None or not _same(declared, row, shown)
            if added_or_changed and on_page not in self.conceded:
                path = f"{name}[{len(merged)}]"
                self.places[on_page] = path
                merged.append(row)
                if shown is not None or self.confirm:
                    self.clashes.append(Difference(path, declarations, row, None))
        return merged[:MOST_ROWS]


def on_page(page: Page, entries: Entries) -> dict[str, Any]:
    return {declared.name: entries[declared.name] for declared in page.inputs if declared.name in entries}


def by_path(inputs: Sequence[Input], entries: Entries, prefix: str = "") -> dict[str, Any]:
    """Each entry in a form that can be compared, and how many rows each group has."""
    found: dict[str, Any] = {}
    for name, declarations in by_name(inputs).items():
        if isinstance(declarations[0], Rows):
            rows = entries.get(name) or []
            found[name] = len(rows)
            for index, row in enumerate(rows):
                found |= by_path(row_inputs(declarations), row, f"{name}[{index}].")
        else:
            found[prefix + name] = boxes(declarations[0], entries.get(name), "en")
    return found


def _comparable(declared: Mapping[str, Sequence[Input]], entries: Entries) -> dict[str, Any]:
    """The same for 250, "250 kW" and the long form."""
    return {name: boxes(declarations[0], entries.get(name), "en") for name, declarations in declared.items()}


def _same(declared: Mapping[str, Sequence[Input]], one: Entries, other: Entries) -> bool:
    return _comparable(declared, one) == _comparable(declared, other)


def _places(before: Sequence[Entries], now: Sequence[Entries]) -> dict[int, int]:
    """Where each row is now. Rows have no names, so two are the same row if each is the most like the other."""
    if before == now:
        return {index: index for index in range(len(now))}

    def nearest(index: int, rows: Sequence[Entries], others: Sequence[Entries]) -> int:
        def distance(other: int) -> tuple[int, int]:
            differing = [name for name, entry in rows[index].items() if others[other][name] != entry]
            return len(differing), abs(other - index)

        return min(range(len(others)), key=distance)

    places = {index: nearest(index, before, now) for index in range(len(before)) if now}
    return {index: place for index, place in places.items() if nearest(place, now, before) == index}
