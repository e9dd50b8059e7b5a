"""Reading the log, newest first.

A page starts from a position, never an offset, and nothing is counted. Each table gives its next few keys from an
index, and only the rows that make the page are read, so the last page of millions costs the same as the first.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone

from ghgportal.accounts.models import Person
from ghgportal.audit.entries import Entry, entries_of
from ghgportal.audit.sources import Source, sources


class Position(NamedTuple):
    when: datetime
    source: str
    pk: int

    def __str__(self) -> str:
        return f"{self.when.isoformat()}~{self.source}~{self.pk}"

    @classmethod
    def parse(cls, text: str) -> "Position":
        when, source, pk = text.split("~")
        position = cls(datetime.fromisoformat(when), source, int(pk))
        if timezone.is_naive(position.when) or not 1 < position.when.year < 9999:
            raise ValueError(text)
        return position


@dataclass(frozen=True)
class Log:
    person: Person | None = None
    kind: str = ""
    since: date | None = None
    until: date | None = None

    def page(self, size: int, after: Position | None = None) -> tuple[list[Entry], Position | None]:
        """The entries, and where the next page starts if there is one."""
        found: list[Position] = []
        for source in self._sources():
            found += self._positions(source, size + 1, after)
        found.sort(reverse=True)
        shown = found[:size]
        next_page = shown[-1] if len(found) > size else None
        return _entries_at(shown), next_page

    def __iter__(self) -> Iterator[Entry]:
        entries, after = self.page(1000)
        yield from entries
        while after:
            entries, after = self.page(1000, after)
            yield from entries

    def count(self, most: int | None = None) -> int:
        """With `most`, stops counting each table there."""
        return sum(self._rows(source).order_by().values("pk")[:most].count() for source in self._sources())

    def _sources(self) -> list[Source]:
        return [sources()[self.kind]] if self.kind else list(sources().values())

    def _rows(self, source: Source) -> QuerySet:
        zone = timezone.get_current_timezone()
        rows = source.rows()
        if self.person:
            rows = rows.filter(**{source.who: self.person})
        if self.since:
            rows = rows.filter(**{f"{source.when}__gte": datetime.combine(self.since, time.min, zone)})
        if self.until:
            rows = rows.filter(**{f"{source.when}__lte": datetime.combine(self.until, time.max, zone)})
        return rows

    def _positions(self, source: Source, size: int, after: Position | None) -> list[Position]:
        rows = self._rows(source).order_by(f"-{source.when}", "-pk").values_list(source.when, "pk")
        if after is None:
            parts = [rows]
        else:
            # Rows of the same moment are in the order of their sources' keys, and then of their own.
            comparison = "lte" if source.key < after.source else "lt"
            parts = [rows.filter(**{f"{source.when}__{comparison}": after.when})]
            if source.key == after.source:  # A query of its own, because an import gives thousands of rows one time.
                parts.append(rows.filter(**{source.when: after.when}, pk__lt=after.pk))
        return [Position(when, source.key, pk) for part in parts for when, pk in part[:size]]


def _entries_at(positions: list[Position]) -> list[Entry]:
    """In the order given. Each table is read once."""
    pks: dict[str, list[int]] = {}
    for position in positions:
        pks.setdefault(position.source, []).append(position.pk)
    entries = {key: entries_of(sources()[key], pks[key]) for key in pks}
    return [entries[position.source][position.pk] for position in positions]
