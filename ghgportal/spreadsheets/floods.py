"""Errors of one kind in many rows, summed up so that they do not bury the others."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from methodologies.engine.words import _

FLOOD = 10  # More errors of one kind than this are summed up.
_SHOWN = 3
_PARTICULARS = re.compile(r"“[^”]*”|-?\d[\d.,]*(?:e[+-]?\d+)?|\b[A-Z]{3}\b[\w/-]*")


@dataclass
class Kind:
    """Errors in one column whose messages differ only in their figures, codes and quoted texts."""

    count: int = 0
    first: list[str] = field(default_factory=list)


class Errors:
    def __init__(self) -> None:
        self._kinds: dict[tuple[str, str], Kind] = {}

    def __len__(self) -> int:
        return sum(kind.count for kind in self._kinds.values())

    def add(self, line: str, message: str = "", column: str = "") -> None:
        """`line` is all that is shown, and `message` is the part that does not name the row."""
        kind = self._kinds.setdefault((column, _PARTICULARS.sub("", message or line)), Kind())
        kind.count += 1
        if kind.count <= FLOOD:
            kind.first.append(line)

    def __iter__(self) -> Iterator[str]:
        """Every error, except that a flood gives its first few and the number of the rest."""
        for kind in self._kinds.values():
            if kind.count <= FLOOD:
                yield from kind.first
            else:
                yield from kind.first[:_SHOWN]
                yield _("{count} more rows have the same kind of error.").format(count=kind.count - _SHOWN)

    def floods(self) -> list[Kind]:
        """The largest first."""
        return sorted((kind for kind in self._kinds.values() if kind.count > FLOOD), key=lambda kind: -kind.count)
